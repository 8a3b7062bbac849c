//! An audit, on the terminal and as JSON.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::inspect::{Audit, Disagreement, Fault, Standing};
use crate::list_file::List;
use anstyle::Style;
use serde_json::{Value, json};
use verdiff_core::{Cell, ParseError, Scheme};
use verdiff_reports::text::visible;

use super::{BAD, FAINT, GOOD, NOTABLE, STRONG, Table, brief, counted};

const ITEMS_SHOWN: usize = 10;
const VERSIONS_NAMED: usize = 5;

/// An audit, with the lines of its versions.
pub struct Sheet<'a> {
    audit: &'a Audit<'a>,
    lines: HashMap<&'a str, usize>,
    /// Schemes that were not audited, each with the versions that it refuses.
    left_out: Vec<(&'a Scheme, Vec<&'a str>)>,
}

/// One problem, as rows of a table.
type Item = Vec<Vec<String>>;

/// One kind of problem.
struct Section {
    style: Style,
    title: &'static str,
    items: Vec<Item>,
}

impl<'a> Sheet<'a> {
    pub fn new(audit: &'a Audit<'a>, list: &'a List, left_out: &'a [Scheme]) -> Self {
        let places = (0..list.versions().len()).rev();
        let lines = places.map(|place| (list.version(place), list.line(place))).collect();
        let with_refused = |scheme: &'a Scheme| {
            let versions = audit.versions.iter().copied();
            (scheme, versions.filter(|version| scheme.check_version(version).is_err()).collect())
        };
        Self { audit, lines, left_out: left_out.iter().map(with_refused).collect() }
    }

    pub fn write(&self, out: &mut dyn Write, in_full: bool) -> io::Result<()> {
        let problem = |title, items| Section { style: BAD, title, items };
        let problems = [
            problem("The tools disagree on the latest version", self.latest()),
            problem("The tools order these in opposite ways", self.disagreements(in_full)),
            problem("These tie: a tool cannot tell them apart", self.ties()),
            problem("These are refused", self.refusals()),
            problem("These break sorting", self.faults()),
        ];
        let title = "These can break sorting beside other versions";
        let risks = Section { style: NOTABLE, title, items: self.risks(in_full) };
        let title = "Other ecosystems would refuse these; -s SCHEME audits one";
        let elsewhere = Section { style: FAINT, title, items: self.refusals_elsewhere(in_full) };
        problems
            .iter()
            .chain([&risks, &elsewhere])
            .try_for_each(|section| section.write(out, in_full))?;

        let count = problems.iter().map(|section| section.items.len() as u64).sum();
        let (style, found) = if count == 0 {
            (GOOD, "No problems".to_owned())
        } else {
            (BAD, counted(count, "problem"))
        };
        let versions = counted(self.audit.versions.len() as u64, "version");
        let schemes: Vec<_> = self.audit.standings.iter().map(|it| it.scheme.to_string()).collect();
        writeln!(out, "{style}{found}{style:#} in {versions} under {}.", schemes.join(", "))?;
        match &self.audit.standings[0].latest[..] {
            [latest] if count == 0 => writeln!(out, "The latest is {}.", brief(latest)),
            _ => Ok(()),
        }
    }

    fn shared(&self, of: impl Fn(&Standing) -> Vec<String>) -> Vec<Item> {
        beside_schemes(self.audit.standings.iter().map(|standing| (standing.scheme, of(standing))))
    }

    fn latest(&self) -> Vec<Item> {
        if self.audit.agrees_on_latest() {
            return Vec::new();
        }
        let latest =
            |it: &Standing| Vec::from_iter((!it.latest.is_empty()).then(|| tie(&it.latest)));
        vec![self.shared(latest).concat()]
    }

    fn disagreements(&self, in_full: bool) -> Vec<Item> {
        let item = |cause: &Disagreement| {
            let pair = |pair: &[&str; 2]| format!("{} and {}", brief(pair[0]), brief(pair[1]));
            let more = match cause.count - 1 {
                0 => String::new(),
                others => format!(", and {} like them", counted(others, "more pair")),
            };
            let mut rows =
                vec![vec![format!("{STRONG}{}{STRONG:#}{more}", pair(&cause.examples[0]))]];
            let [left, right] = cause.examples[0].map(brief);
            for (standing, (cell, rule)) in self.audit.standings.iter().zip(&cause.answers) {
                if cell.ordering().is_some() {
                    let (verdict, rule) =
                        (format!("  {left} {cell} {right}"), format!("{FAINT}{rule}{FAINT:#}"));
                    rows.push(vec![verdict, standing.scheme.to_string(), rule]);
                }
            }
            let others = cause.examples.iter().skip(1).filter(|_| in_full);
            rows.extend(others.map(|other| vec![format!("  also {}", pair(other))]));
            rows
        };
        self.audit.disagreements.iter().map(item).collect()
    }

    fn ties(&self) -> Vec<Item> {
        self.shared(|standing| standing.ties.iter().map(|versions| tie(versions)).collect())
    }

    fn refusals(&self) -> Vec<Item> {
        let refusal = |error: &ParseError| {
            let line = self.lines.get(error.text()).map(|line| format!("line {line}: "));
            let (text, reason) = (brief(error.text()), visible(error.reason()));
            format!(
                "{}{text}, at character {}: {reason}",
                line.unwrap_or_default(),
                error.position()
            )
        };
        self.shared(|standing| standing.refused.iter().map(refusal).collect())
    }

    fn refusals_elsewhere(&self, in_full: bool) -> Vec<Item> {
        let refusing = self.left_out.iter().filter(|(_, refused)| !refused.is_empty());
        beside_schemes(refusing.map(|(scheme, refused)| (*scheme, vec![some_of(refused, in_full)])))
    }

    fn faults(&self) -> Vec<Item> {
        let fault = |fault: &Fault| visible(&fault.description).into_owned();
        self.shared(|standing| standing.sorting.faults.iter().map(fault).collect())
    }

    fn risks(&self, in_full: bool) -> Vec<Item> {
        let item = |standing: &Standing| {
            let (versions, condition) =
                (at_risk(standing), standing.scheme.total_order_condition()?);
            let advice = format!("  {FAINT}its order is safe when {condition}{FAINT:#}");
            let named = format!("{}: {}", standing.scheme, some_of(&versions, in_full));
            (!versions.is_empty()).then(|| vec![vec![named], vec![advice]])
        };
        self.audit.standings.iter().filter_map(item).collect()
    }

    pub fn to_json(&self) -> Value {
        let refusal = |error: &ParseError| {
            let mut entry = super::json::refusal(error);
            entry["line"] = json!(self.lines.get(error.text()));
            entry
        };
        let fault = |it: &Fault| json!({"versions": it.versions, "description": it.description});
        let standing = |it: &Standing| {
            json!({
                "scheme": it.scheme.to_string(),
                "latest": it.latest,
                "ties": it.ties,
                "refused": Value::from_iter(it.refused.iter().map(refusal)),
                "breaks_sorting": Value::from_iter(it.sorting.faults.iter().map(fault)),
                "at_risk": at_risk(it),
            })
        };
        let answer = |(it, (cell, rule)): (&Standing, &(Cell, &str))| json!({"scheme": it.scheme.to_string(), "answer": cell.as_char(), "rule": rule});
        let disagreement = |cause: &Disagreement| {
            let answers =
                Value::from_iter(self.audit.standings.iter().zip(&cause.answers).map(answer));
            json!({"count": cause.count, "examples": cause.examples, "answers": answers})
        };
        let left_out = self.left_out.iter();
        let left_out =
            left_out.map(|(it, refused)| json!({"scheme": it.to_string(), "refused": refused}));
        json!({
            "passes": self.audit.passes(),
            "version_count": self.audit.versions.len(),
            "agree_on_latest": self.audit.agrees_on_latest(),
            "disagreements": Value::from_iter(self.audit.disagreements.iter().map(disagreement)),
            "schemes": Value::from_iter(self.audit.standings.iter().map(standing)),
            "not_audited": Value::from_iter(left_out),
        })
    }
}

impl Section {
    fn write(&self, out: &mut dyn Write, in_full: bool) -> io::Result<()> {
        let Self { style, title, items } = self;
        if items.is_empty() {
            return Ok(());
        }
        writeln!(out, "{style}{title}{style:#}")?;
        let limit = if in_full { items.len() } else { ITEMS_SHOWN };
        let rows: Vec<_> = items.iter().take(limit).flatten().collect();
        // A row of one cell is a caption, which must not widen the first column.
        for block in rows.chunk_by(|one, next| one.len() == next.len()) {
            let mut table = Table::default();
            block.iter().for_each(|row| table.push(*row));
            table.write(out, "  ")?;
        }
        if items.len() > limit {
            writeln!(
                out,
                "  ... and {} more; --explain and --json have them all",
                items.len() - limit
            )?;
        }
        writeln!(out)
    }
}

/// Each different thing that is said about some schemes, beside their names.
fn beside_schemes<'a>(said: impl Iterator<Item = (&'a Scheme, Vec<String>)>) -> Vec<Item> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    let mut row_of = HashMap::new();
    for (scheme, things) in said {
        for thing in things {
            let row = *row_of.entry(thing.clone()).or_insert(rows.len());
            match rows.get_mut(row) {
                Some(row) => row[1] += &format!(", {scheme}"),
                None => rows.push(vec![thing, scheme.to_string()]),
            }
        }
    }
    rows.into_iter().map(|row| vec![row]).collect()
}

fn some_of(versions: &[&str], in_full: bool) -> String {
    let limit = if in_full { versions.len() } else { VERSIONS_NAMED };
    let mut named: Vec<_> = versions.iter().take(limit).map(|version| brief(version)).collect();
    named.extend((versions.len() > limit).then(|| format!("and {} more", versions.len() - limit)));
    named.join(", ")
}

fn tie(versions: &[&str]) -> String {
    versions.iter().map(|version| brief(version)).collect::<Vec<_>>().join(" = ")
}

/// The irregular versions that no fault names.
fn at_risk<'a>(standing: &Standing<'a>) -> Vec<&'a str> {
    let sorting = &standing.sorting;
    let is_named =
        |version: &&str| sorting.faults.iter().any(|fault| fault.versions.contains(version));
    sorting.irregular.iter().copied().filter(|version| !is_named(version)).collect()
}
