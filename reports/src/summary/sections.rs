//! The answer to each question, and the tables that bear it out.

use indexmap::{IndexMap, IndexSet};
use verdiff_corpus::{Class, Op};

use super::heat_map;
use super::table::{Cell, Table};
use crate::subject_names::tool_name;
use crate::words::{counted, inputs, listed, thousands};
use crate::{Case, Finding, FindingKind, Report, Run, Section};

const RULES_PER_PAIR: usize = 3;

/// One question and its answer.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SectionSummary {
    /// The question.
    pub section: Section,
    /// The answer, in a sentence or two.
    pub answer: String,
    /// Whether none of its findings fails the run.
    pub passes: bool,
    pub(crate) tables: Vec<Table>,
}

/// The runs and findings of one section.
struct Material<'a> {
    runs: Vec<&'a Run>,
    findings: Vec<&'a Finding>,
}

type Answer = (String, Vec<Table>);

pub(super) fn summary(report: &Report, section: Section) -> Option<SectionSummary> {
    let is_ours = |run: &&Run| match section {
        Section::Drift => run.newest.is_some(),
        _ => run.section == Some(section),
    };
    let material = Material {
        runs: report.runs.iter().filter(is_ours).collect(),
        findings: report.findings.iter().filter(|it| it.section == Some(section)).collect(),
    };
    if material.runs.is_empty() {
        return None;
    }
    let (answer, mut tables) = match section {
        Section::Core => material.core(),
        Section::Tools => material.tools(),
        Section::Releases => material.releases(),
        Section::Laws => material.laws(),
        Section::Claims => material.claims(),
        Section::Drift => material.drift(),
    };
    tables.retain(|table| !table.rows.is_empty());
    let passes = !material.findings.iter().any(|finding| finding.fails());
    Some(SectionSummary { section, answer, passes, tables })
}

impl Material<'_> {
    fn core(&self) -> Answer {
        let of_tools = || self.runs.iter().filter(|run| !run.is_of_published_rules());
        let releases = of_tools().flat_map(|run| &run.schemes).collect::<IndexSet<_>>().len();
        let answers = counted(of_tools().map(|run| run.tally.total().checked).sum(), "answer");
        let scope = format!("{answers} of {}", counted(releases as u64, "release"));
        let answer = match self.findings.len() as u64 {
            0 if releases == 0 => "There is no real tool here, only published rules.".to_owned(),
            0 => format!("Yes. There is no divergence in {scope}."),
            count => {
                format!("No. There are divergences with {} in {scope}.", counted(count, "cause"))
            }
        };
        (
            answer,
            vec![Table { is_folded: self.findings.is_empty(), ..heat_map::of_runs(&self.runs) }],
        )
    }

    fn tools(&self) -> Answer {
        let (panels, pairs): (Vec<&Run>, Vec<_>) =
            self.runs.iter().partition(|run| run.tally[Op::Resolve].checked > 0);
        let differ = pairs.iter().filter(|run| run.tally.total().diverged > 0).count();
        let on_published = some(pairs.iter().filter(|run| changes_published(run)).count());
        let mut sentences = Vec::from_iter((!pairs.is_empty()).then(|| {
            let all = counted(pairs.len() as u64, "pair");
            format!("{differ} of {all} of tools disagree, {on_published} on published versions.")
        }));
        sentences.extend(panels.iter().map(|run| {
            let counts = run.tally[Op::Resolve];
            let (split, all) = (thousands(counts.diverged), counted(counts.checked, "case"));
            format!("The {} resolvers split on {split} of {all}.", run.subjects.len())
        }));

        let rows = |run: &&Run| {
            let names: Vec<_> = run.subjects.iter().map(|subject| tool_name(subject)).collect();
            let mut rows = Vec::from_iter(self.of(run).take(RULES_PER_PAIR).map(|finding| {
                vec![
                    Cell::default(),
                    Cell::default(),
                    title(finding),
                    Cell::code(finding.witness.in_one_line()),
                ]
            }));
            if let Some(first) = rows.first_mut() {
                first.splice(..2, [Cell::words(names.join(" and ")), self.count_of(run)]);
            }
            rows
        };
        let caption = format!("Pair by pair: the first {RULES_PER_PAIR} rules of each");
        let by_pair = Table::new(&caption, ["Tools", "All rules", "Rule", "Witness"])
            .with_rows(pairs.iter().flat_map(rows));
        let tables = panels.iter().map(|run| self.splits(run));
        (sentences.join(" "), tables.chain([Table { is_folded: true, ..by_pair }]).collect())
    }

    fn splits(&self, run: &Run) -> Table {
        let row = |finding: &Finding| {
            let Case { constraints, versions, answers, .. } = &finding.witness;
            let inputs =
                [Cell::code(listed(constraints)).leading_to(finding), Cell::code(listed(versions))];
            let sides: IndexSet<_> = answers.values().collect();
            let answer =
                |answer: &String| Cell { side: sides.get_index_of(answer), ..Cell::code(answer) };
            inputs.into_iter().chain(answers.values().map(answer)).collect()
        };
        let names = run.subjects.iter().map(|subject| tool_name(subject));
        Table::new("Where the resolvers split", ["Requests", "Available"].into_iter().chain(names))
            .with_rows(self.of(run).map(row))
    }

    fn releases(&self) -> Answer {
        let changed = self.runs.iter().filter(|run| run.tally.total().diverged > 0).count();
        let on_published = some(self.runs.iter().filter(|run| changes_published(run)).count());
        let answer = format!(
            "{changed} of {} changed some answer; {on_published} reordered published versions.",
            counted(self.runs.len() as u64, "upgrade")
        );
        let changes = |run: &&Run| {
            let caption = match run.published.filter(|it| it.differing > 0) {
                Some(overlap) => format!(
                    "{}, reordering {} of published pairs",
                    upgrade(run),
                    heat_map::share(overlap, "%").text
                ),
                None => upgrade(run),
            };
            Table::new(&caption, ["Change", "Input", "Before", "After"])
                .with_rows(self.changes(run, true))
        };
        let odd = self.runs.iter().flat_map(|run| self.changes(run, false));
        let odd = Table::new("Changes on odd inputs alone", ["Change", "Input", "Before", "After"])
            .with_rows(odd);
        (answer, self.runs.iter().map(changes).chain([Table { is_folded: true, ..odd }]).collect())
    }

    /// A row for each finding of `run` on realistic inputs, or else for each of the others.
    fn changes(&self, run: &Run, are_realistic: bool) -> impl Iterator<Item = Vec<Cell>> {
        let findings = self.of(run).filter(move |it| (it.class() < Class::Odd) == are_realistic);
        findings.map(|finding| std::iter::once(title(finding)).chain(witness(finding)).collect())
    }

    fn count_of(&self, run: &Run) -> Cell {
        Cell::number(thousands(self.of(run).count() as u64)).leading_into(run, None)
    }

    fn drift(&self) -> Answer {
        let is_ahead = |run: &&&Run| run.newest.as_ref().is_some_and(|newest| !newest.modelled);
        let ahead: Vec<_> = self.runs.iter().filter(is_ahead).collect();
        let differ = some(ahead.iter().filter(|run| run.tally.total().diverged > 0).count());
        let tools = counted(self.runs.len() as u64, "tool");
        let answer = match ahead.len() {
            0 => format!("No. Of {tools}, the core models the newest release of each."),
            count => format!(
                "The core lacks the newest release for {count} of {tools}; the answers differ for {differ}."
            ),
        };
        let row = |run: &&Run| match run.subjects.first() {
            Some(model) if !is_ahead(&run) => {
                self.comparison(run, &format!("{model} is the newest"))
            }
            _ => self.comparison(run, &upgrade(run)),
        };
        let headings = ["Release", "Findings", "Published pairs", "Witness", "Model", "Newest"];
        (answer, vec![Table::new("Newest releases", headings).with_rows(self.runs.iter().map(row))])
    }

    /// How far two subjects differ, and their first finding.
    fn comparison(&self, run: &Run, name: &str) -> Vec<Cell> {
        let share = run
            .published
            .map_or_else(|| Cell::number("-"), |overlap| heat_map::share(overlap, "%"));
        let mut row = vec![Cell::words(name), self.count_of(run), share];
        row.extend(self.of(run).take(1).flat_map(witness));
        row.resize_with(6, Cell::default);
        row
    }

    fn laws(&self) -> Answer {
        let of_laws = || self.findings.iter().copied().filter(|it| it.kind == FindingKind::Law);
        let breaking = |op: Op| {
            let findings = of_laws().filter(|finding| finding.cause.op == op);
            some(findings.map(|finding| &finding.subjects).collect::<IndexSet<_>>().len())
        };
        let answer = format!(
            "Of {}, a law of order is broken by {}, and a law of resolution by {}.",
            counted(self.runs.len() as u64, "release"),
            breaking(Op::Order),
            breaking(Op::Resolve)
        );

        let mut by_witness = IndexMap::<_, Vec<_>>::new();
        for finding in of_laws().filter(|finding| finding.cause.op == Op::Order) {
            by_witness.entry((law(finding), account(finding))).or_default().push(finding);
        }
        let of_order = by_witness.iter().map(|((law, account), findings)| {
            let subjects = findings.iter().flat_map(|finding| &finding.subjects);
            let witness = Cell::code(account).leading_to(findings[0]);
            vec![Cell::words(releases(subjects)), Cell::words(law), witness]
        });

        let mut seen = IndexSet::new();
        let of_resolution = of_laws()
            .filter(|it| it.cause.op == Op::Resolve && seen.insert((&it.subjects, law(it))))
            .map(|it| {
                let requests = Cell::code(inputs(&it.witness.request)).leading_to(it);
                let release = Cell::words(releases(&it.subjects));
                vec![release, Cell::words(law(it)), requests, Cell::words(account(it))]
            });
        let of_resolution =
            Table::new("Laws of resolution", ["Release", "Law", "Requests", "Result"])
                .with_rows(of_resolution);
        let of_order =
            Table::new("Laws of order", ["Releases", "Law", "Witness"]).with_rows(of_order);
        (answer, vec![of_order, Table { is_folded: true, ..of_resolution }])
    }

    fn claims(&self) -> Answer {
        let judged = self.runs.iter().map(|run| run.tally.total().checked).sum();
        let refutations = || self.findings.iter().filter_map(|finding| finding.claim.as_ref());
        let answer = format!(
            "{} of {} are false for some release, {} of them for every release.",
            refutations().count(),
            counted(judged, "claim"),
            refutations().filter(|claim| claim.upheld_by.is_empty()).count()
        );
        let row = |finding: &Finding| {
            let claim = finding.claim.as_ref()?;
            let upheld =
                if claim.upheld_by.is_empty() { "none".into() } else { releases(&claim.upheld_by) };
            Some(vec![
                Cell::code(&claim.statement).leading_to(finding),
                Cell::words(releases(&claim.refuted_by)),
                Cell::words(upheld),
                Cell::words(&claim.source),
            ])
        };
        let table = |(place, run): (usize, &&Run)| {
            let scheme = run.subjects.last().map_or("", String::as_str);
            let all = counted(run.tally.total().checked, "claim");
            let caption = format!("{scheme}: {} of {all}", self.of(run).count());
            let table = Table::new(&caption, ["Claim", "False for", "True for", "Source"]);
            Table { is_folded: place > 0, ..table.with_rows(self.of(run).filter_map(row)) }
        };
        (answer, self.runs.iter().enumerate().map(table).collect())
    }

    fn of(&self, run: &Run) -> impl Iterator<Item = &Finding> {
        self.findings
            .iter()
            .copied()
            .filter(|it| (it.job, &it.subjects) == (run.job, &run.subjects))
    }
}

fn title(finding: &Finding) -> Cell {
    Cell::sentence(&finding.summary()).leading_to(finding)
}

/// Its inputs, and then each answer.
fn witness(finding: &Finding) -> impl Iterator<Item = Cell> {
    let case = &finding.witness;
    let answers = case.answers.values().map(|answer| Cell::code(case.in_words(answer)));
    std::iter::once(Cell::code(inputs(&case.request))).chain(answers)
}

fn some(count: usize) -> String {
    if count == 0 { "none".to_owned() } else { count.to_string() }
}

fn changes_published(run: &Run) -> bool {
    run.published.is_some_and(|overlap| overlap.differing > 0)
}

fn law(finding: &Finding) -> &str {
    finding.law.as_deref().unwrap_or_default()
}

fn account(finding: &Finding) -> &str {
    finding.witness.answers.values().next().map_or("", String::as_str)
}

/// `maven 3.6.3 to 3.8.6`
fn upgrade(run: &Run) -> String {
    releases(&run.subjects).replacen(", ", " to ", 1)
}

/// `maven 3.6.3, 3.8.6; gradle 6.4.1`
fn releases<'a>(subjects: impl IntoIterator<Item = &'a String>) -> String {
    let mut by_tool = IndexMap::<_, IndexSet<_>>::new();
    for subject in subjects {
        let release = subject.split_once('@').map(|(_, release)| release);
        by_tool.entry(tool_name(subject)).or_default().extend(release);
    }
    let line = |(tool, releases): (&str, IndexSet<&str>)| {
        format!("{tool} {}", Vec::from_iter(releases).join(", ")).trim_end().to_owned()
    };
    by_tool.into_iter().map(line).collect::<Vec<_>>().join("; ")
}
