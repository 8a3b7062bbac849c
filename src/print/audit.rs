//! Prints the result of `verdiff audit`, as text or as JSON.

use std::collections::HashMap;
use std::io::{self, Write};

use anstyle::Style;
use serde_json::{Value, json};
use verdiff_core::{Cell, ParseError, Scheme};
use verdiff_reports::text::visible;

use super::{BAD, FAINT, GOOD, NOTABLE, STRONG, TextTable, counted, shortened};
use crate::analysis::{Audit, OppositeOrder, OrderProblem, SchemeAudit};
use crate::list_file::ListFile;

const ITEMS_SHOWN: usize = 10;
const VERSIONS_NAMED: usize = 5;

/// An audit, with what else is needed to print it.
pub struct AuditOutput<'a> {
    audit: &'a Audit<'a>,
    /// The first line of the file on which each version stands.
    lines: HashMap<&'a str, usize>,
    /// Schemes that were not audited, each with the versions that it refuses.
    not_audited: Vec<(&'a Scheme, Vec<&'a str>)>,
}

/// One problem, as rows of a table.
type Rows = Vec<Vec<String>>;

/// The problems of one kind, under their title.
struct ProblemGroup {
    style: Style,
    title: &'static str,
    items: Vec<Rows>,
}

impl<'a> AuditOutput<'a> {
    pub fn new(audit: &'a Audit<'a>, list: &'a ListFile, not_audited: &'a [Scheme]) -> Self {
        let indexes = (0..list.versions().len()).rev();
        let lines = indexes.map(|index| (list.version(index), list.line(index))).collect();
        let with_refused = |scheme: &'a Scheme| {
            let versions = audit.versions.iter().copied();
            (scheme, versions.filter(|version| scheme.check_version(version).is_err()).collect())
        };
        Self { audit, lines, not_audited: not_audited.iter().map(with_refused).collect() }
    }

    pub fn write(&self, out: &mut dyn Write, show_all: bool) -> io::Result<()> {
        let problem = |title, items| ProblemGroup { style: BAD, title, items };
        let problems = [
            problem("The tools disagree on the latest version", self.latest()),
            problem("The tools order these in opposite ways", self.disagreements(show_all)),
            problem("These tie: a tool cannot tell them apart", self.ties()),
            problem("These are refused", self.refusals()),
            problem("These break sorting", self.order_problems()),
        ];
        let title = "These could break sorting once other versions are added";
        let risks = ProblemGroup { style: NOTABLE, title, items: self.risks(show_all) };
        let title = "Schemes that were not audited would refuse these (audit one with -s SCHEME)";
        let elsewhere =
            ProblemGroup { style: FAINT, title, items: self.refusals_elsewhere(show_all) };
        problems
            .iter()
            .chain([&risks, &elsewhere])
            .try_for_each(|group| group.write(out, show_all))?;

        let count = problems.iter().map(|group| group.items.len() as u64).sum();
        let (style, found) = if count == 0 {
            (GOOD, "No problems".to_owned())
        } else {
            (BAD, counted(count, "problem"))
        };
        let versions = counted(self.audit.versions.len() as u64, "version");
        let schemes: Vec<_> = self.audit.by_scheme.iter().map(|it| it.scheme.to_string()).collect();
        writeln!(out, "{style}{found}{style:#} in {versions} under {}.", schemes.join(", "))?;
        match &self.audit.by_scheme[0].latest[..] {
            [latest] if count == 0 => writeln!(out, "The latest is {}.", shortened(latest)),
            _ => Ok(()),
        }
    }

    /// The texts that `of` gives for each scheme, each beside the schemes that share it.
    fn per_scheme(&self, of: impl Fn(&SchemeAudit) -> Vec<String>) -> Vec<Rows> {
        rows_with_schemes(self.audit.by_scheme.iter().map(|result| (result.scheme, of(result))))
    }

    fn latest(&self) -> Vec<Rows> {
        if self.audit.agrees_on_latest() {
            return Vec::new();
        }
        let latest =
            |it: &SchemeAudit| Vec::from_iter((!it.latest.is_empty()).then(|| tie(&it.latest)));
        vec![self.per_scheme(latest).concat()]
    }

    fn disagreements(&self, show_all: bool) -> Vec<Rows> {
        let item = |cause: &OppositeOrder| {
            let pair =
                |pair: &[&str; 2]| format!("{} and {}", shortened(pair[0]), shortened(pair[1]));
            let more = match cause.count - 1 {
                0 => String::new(),
                others => format!(", and {} like them", counted(others, "more pair")),
            };
            let mut rows =
                vec![vec![format!("{STRONG}{}{STRONG:#}{more}", pair(&cause.examples[0]))]];
            let [left, right] = cause.examples[0].map(shortened);
            for (result, (cell, rule)) in self.audit.by_scheme.iter().zip(&cause.answers) {
                if cell.ordering().is_some() {
                    let (comparison, rule) =
                        (format!("  {left} {cell} {right}"), format!("{FAINT}{rule}{FAINT:#}"));
                    rows.push(vec![comparison, result.scheme.to_string(), rule]);
                }
            }
            let others = cause.examples.iter().skip(1).filter(|_| show_all);
            rows.extend(others.map(|other| vec![format!("  also {}", pair(other))]));
            rows
        };
        self.audit.disagreements.iter().map(item).collect()
    }

    fn ties(&self) -> Vec<Rows> {
        self.per_scheme(|result| result.ties.iter().map(|versions| tie(versions)).collect())
    }

    fn refusals(&self) -> Vec<Rows> {
        let refusal = |error: &ParseError| {
            let line = self.lines.get(error.text()).map(|line| format!("line {line}: "));
            let (text, reason) = (shortened(error.text()), visible(error.reason()));
            format!(
                "{}{text}, at character {}: {reason}",
                line.unwrap_or_default(),
                error.position()
            )
        };
        self.per_scheme(|result| result.refused.iter().map(refusal).collect())
    }

    fn refusals_elsewhere(&self, show_all: bool) -> Vec<Rows> {
        let refusing = self.not_audited.iter().filter(|(_, refused)| !refused.is_empty());
        rows_with_schemes(
            refusing.map(|(scheme, refused)| (*scheme, vec![list_some(refused, show_all)])),
        )
    }

    fn order_problems(&self) -> Vec<Rows> {
        let problem = |problem: &OrderProblem| visible(&problem.description).into_owned();
        self.per_scheme(|result| result.order_check.problems.iter().map(problem).collect())
    }

    fn risks(&self, show_all: bool) -> Vec<Rows> {
        let item = |result: &SchemeAudit| {
            let (versions, condition) = (at_risk(result), result.scheme.total_order_condition()?);
            let advice = format!("  {FAINT}sorting is safe when {condition}{FAINT:#}");
            let named = format!("{}: {}", result.scheme, list_some(&versions, show_all));
            (!versions.is_empty()).then(|| vec![vec![named], vec![advice]])
        };
        self.audit.by_scheme.iter().filter_map(item).collect()
    }

    pub fn to_json(&self) -> Value {
        let refusal = |error: &ParseError| {
            let mut entry = super::json::refusal(error);
            entry["line"] = json!(self.lines.get(error.text()));
            entry
        };
        let problem =
            |it: &OrderProblem| json!({"versions": it.versions, "description": it.description});
        let result = |it: &SchemeAudit| {
            json!({
                "scheme": it.scheme.to_string(),
                "latest": it.latest,
                "ties": it.ties,
                "refused": Value::from_iter(it.refused.iter().map(refusal)),
                "breaks_sorting": Value::from_iter(it.order_check.problems.iter().map(problem)),
                "at_risk": at_risk(it),
            })
        };
        let answer = |(it, (cell, rule)): (&SchemeAudit, &(Cell, &str))| {
            json!({
                "scheme": it.scheme.to_string(),
                "answer": cell.as_char(),
                "rule": rule,
                "rule_code": verdiff_core::rule_code(rule),
            })
        };
        let disagreement = |cause: &OppositeOrder| {
            let answers =
                Value::from_iter(self.audit.by_scheme.iter().zip(&cause.answers).map(answer));
            json!({"count": cause.count, "examples": cause.examples, "answers": answers})
        };
        let not_audited = self.not_audited.iter();
        let not_audited =
            not_audited.map(|(it, refused)| json!({"scheme": it.to_string(), "refused": refused}));
        json!({
            "passes": self.audit.passes(),
            "version_count": self.audit.versions.len(),
            "agree_on_latest": self.audit.agrees_on_latest(),
            "disagreements": Value::from_iter(self.audit.disagreements.iter().map(disagreement)),
            "schemes": Value::from_iter(self.audit.by_scheme.iter().map(result)),
            "not_audited": Value::from_iter(not_audited),
        })
    }
}

impl ProblemGroup {
    fn write(&self, out: &mut dyn Write, show_all: bool) -> io::Result<()> {
        let Self { style, title, items } = self;
        if items.is_empty() {
            return Ok(());
        }
        writeln!(out, "{style}{title}{style:#}")?;
        let limit = if show_all { items.len() } else { ITEMS_SHOWN };
        let rows: Vec<_> = items.iter().take(limit).flatten().collect();
        // A row of one cell is a caption, which must not widen the first column.
        for block in rows.chunk_by(|one, next| one.len() == next.len()) {
            let mut table = TextTable::default();
            block.iter().for_each(|row| table.push(*row));
            table.write(out, "  ")?;
        }
        if items.len() > limit {
            writeln!(
                out,
                "  ... and {} more; --explain or --json gives them all",
                items.len() - limit
            )?;
        }
        writeln!(out)
    }
}

/// One row for each distinct text, beside the names of all the schemes that have it.
fn rows_with_schemes<'a>(
    texts_by_scheme: impl Iterator<Item = (&'a Scheme, Vec<String>)>,
) -> Vec<Rows> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    let mut row_of = HashMap::new();
    for (scheme, texts) in texts_by_scheme {
        for text in texts {
            let row = *row_of.entry(text.clone()).or_insert(rows.len());
            match rows.get_mut(row) {
                Some(row) => row[1] += &format!(", {scheme}"),
                None => rows.push(vec![text, scheme.to_string()]),
            }
        }
    }
    rows.into_iter().map(|row| vec![row]).collect()
}

fn list_some(versions: &[&str], show_all: bool) -> String {
    let limit = if show_all { versions.len() } else { VERSIONS_NAMED };
    let mut named: Vec<_> = versions.iter().take(limit).map(|version| shortened(version)).collect();
    named.extend((versions.len() > limit).then(|| format!("and {} more", versions.len() - limit)));
    named.join(", ")
}

fn tie(versions: &[&str]) -> String {
    versions.iter().map(|version| shortened(version)).collect::<Vec<_>>().join(" = ")
}

/// The irregular versions that are not part of a problem yet.
fn at_risk<'a>(result: &SchemeAudit<'a>) -> Vec<&'a str> {
    let order_check = &result.order_check;
    let is_named = |version: &&str| {
        order_check.problems.iter().any(|problem| problem.versions.contains(version))
    };
    order_check.irregular.iter().copied().filter(|version| !is_named(version)).collect()
}
