//! Summarizes each section of `verdiff report`: a short answer to its heading, and tables.

use indexmap::{IndexMap, IndexSet};
use verdiff_corpus::{Class, Op};

use super::heat_map;
use super::table::{SummaryCell, SummaryTable};
use crate::subject_names::tool_name;
use crate::words::{counted, inputs, listed, thousands};
use crate::{Case, Finding, FindingKind, Report, Run, Section};

const FINDINGS_PER_PAIR: usize = 3;

/// The summary of one section.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SectionSummary {
    /// The section.
    pub section: Section,
    /// The answer to the section's [question](Section::question), in a sentence or two.
    pub answer: String,
    /// Whether none of its findings fails the run.
    pub passes: bool,
    pub(crate) tables: Vec<SummaryTable>,
}

/// The runs and findings of one section.
struct SectionResults<'a> {
    runs: Vec<&'a Run>,
    findings: Vec<&'a Finding>,
}

type AnswerAndTables = (String, Vec<SummaryTable>);

/// The summary of `section`, if the report has a run in it.
pub(super) fn summary(report: &Report, section: Section) -> Option<SectionSummary> {
    let is_in_section = |run: &&Run| match section {
        // A drift run is filed under `core` if the core models the newest release.
        Section::Drift => run.newest.is_some(),
        _ => run.section == Some(section),
    };
    let results = SectionResults {
        runs: report.runs.iter().filter(is_in_section).collect(),
        findings: report.findings.iter().filter(|it| it.section == Some(section)).collect(),
    };
    if results.runs.is_empty() {
        return None;
    }
    let (answer, mut tables) = match section {
        Section::Core => results.core(),
        Section::Tools => results.tools(),
        Section::Releases => results.releases(),
        Section::Laws => results.laws(),
        Section::Claims => results.claims(),
        Section::Drift => results.drift(),
    };
    tables.retain(|table| !table.rows.is_empty());
    let passes = !results.findings.iter().any(|finding| finding.fails());
    Some(SectionSummary { section, answer, passes, tables })
}

impl SectionResults<'_> {
    fn core(&self) -> AnswerAndTables {
        let of_tools = || self.runs.iter().filter(|run| !run.is_of_published_rules());
        let releases = of_tools().flat_map(|run| &run.schemes).collect::<IndexSet<_>>().len();
        let answers = counted(of_tools().map(|run| run.tally.total().checked).sum(), "answer");
        let scope = format!("{answers} from {}", counted(releases as u64, "release"));
        let answer = match self.findings.len() as u64 {
            0 if releases == 0 => "Only published rules were checked, and no real tool.".to_owned(),
            0 => format!("Yes. There is no divergence in {scope}."),
            count => {
                format!("No. {scope} gave {}.", counted(count, "finding"))
            }
        };
        let table = heat_map::run_table(&self.runs);
        (answer, vec![SummaryTable { is_folded: self.findings.is_empty(), ..table }])
    }

    fn tools(&self) -> AnswerAndTables {
        let (resolver_runs, pairs): (Vec<&Run>, Vec<_>) =
            self.runs.iter().partition(|run| run.tally[Op::Resolve].checked > 0);
        let differ = pairs.iter().filter(|run| run.tally.total().diverged > 0).count();
        let on_published =
            count_or_none(pairs.iter().filter(|run| reorders_published(run)).count());
        let mut sentences = Vec::from_iter((!pairs.is_empty()).then(|| {
            let all = counted(pairs.len() as u64, "pair");
            format!("{differ} of {all} of tools disagree, {on_published} on published versions.")
        }));
        sentences.extend(resolver_runs.iter().map(|run| {
            let counts = run.tally[Op::Resolve];
            let (split, all) = (thousands(counts.diverged), counted(counts.checked, "case"));
            format!("The {} resolvers disagree on {split} of {all}.", run.subjects.len())
        }));

        let rows = |run: &&Run| {
            let names: Vec<_> = run.subjects.iter().map(|subject| tool_name(subject)).collect();
            let mut rows =
                Vec::from_iter(self.findings_of(run).take(FINDINGS_PER_PAIR).map(|finding| {
                    vec![
                        SummaryCell::default(),
                        SummaryCell::default(),
                        title_cell(finding),
                        SummaryCell::code(finding.witness.in_one_line()),
                    ]
                }));
            if let Some(first) = rows.first_mut() {
                first.splice(
                    ..2,
                    [SummaryCell::plain(names.join(" and ")), self.finding_count_cell(run)],
                );
            }
            rows
        };
        let caption = format!("The first {FINDINGS_PER_PAIR} findings for each pair of tools");
        let by_pair = SummaryTable::new(&caption, ["Tools", "Findings", "Cause", "Witness"])
            .with_rows(pairs.iter().flat_map(rows));
        let tables = resolver_runs.iter().map(|run| self.resolver_table(run));
        (sentences.join(" "), tables.chain([SummaryTable { is_folded: true, ..by_pair }]).collect())
    }

    fn resolver_table(&self, run: &Run) -> SummaryTable {
        let row = |finding: &Finding| {
            let Case { constraints, versions, answers, .. } = &finding.witness;
            let inputs = [
                SummaryCell::code(listed(constraints)).linked_to_finding(finding),
                SummaryCell::code(listed(versions)),
            ];
            let distinct_answers: IndexSet<_> = answers.values().collect();
            let answer = |answer: &String| SummaryCell {
                answer_group: distinct_answers.get_index_of(answer),
                ..SummaryCell::code(answer)
            };
            inputs.into_iter().chain(answers.values().map(answer)).collect()
        };
        let names = run.subjects.iter().map(|subject| tool_name(subject));
        SummaryTable::new(
            "Where the resolvers disagree",
            ["Requests", "Available"].into_iter().chain(names),
        )
        .with_rows(self.findings_of(run).map(row))
    }

    fn releases(&self) -> AnswerAndTables {
        let changed = self.runs.iter().filter(|run| run.tally.total().diverged > 0).count();
        let on_published =
            count_or_none(self.runs.iter().filter(|run| reorders_published(run)).count());
        let answer = format!(
            "{changed} of {} changed some answer; {on_published} reordered published versions.",
            counted(self.runs.len() as u64, "upgrade")
        );
        let changes = |run: &&Run| {
            let caption = match run.published.filter(|it| it.differing > 0) {
                Some(overlap) => format!(
                    "{}, reordering {} of published pairs",
                    upgrade_label(run),
                    heat_map::percentage_cell(overlap, "%").text
                ),
                None => upgrade_label(run),
            };
            SummaryTable::new(&caption, ["Change", "Input", "Before", "After"])
                .with_rows(self.change_rows(run, true))
        };
        let odd = self.runs.iter().flat_map(|run| self.change_rows(run, false));
        let odd = SummaryTable::new(
            "Changes seen only on odd inputs",
            ["Change", "Input", "Before", "After"],
        )
        .with_rows(odd);
        let odd = SummaryTable { is_folded: true, ..odd };
        (answer, self.runs.iter().map(changes).chain([odd]).collect())
    }

    /// A row for each finding of `run` on published or realistic inputs. If `are_realistic` is
    /// false, a row for each finding on odd inputs instead.
    fn change_rows(
        &self,
        run: &Run,
        are_realistic: bool,
    ) -> impl Iterator<Item = Vec<SummaryCell>> {
        let findings =
            self.findings_of(run).filter(move |it| (it.class() < Class::Odd) == are_realistic);
        findings.map(|finding| {
            std::iter::once(title_cell(finding)).chain(witness_cells(finding)).collect()
        })
    }

    fn finding_count_cell(&self, run: &Run) -> SummaryCell {
        SummaryCell::number(thousands(self.findings_of(run).count() as u64))
            .linked_to_run(run, None)
    }

    fn drift(&self) -> AnswerAndTables {
        let is_unmodelled =
            |run: &&&Run| run.newest.as_ref().is_some_and(|newest| !newest.modelled);
        let unmodelled: Vec<_> = self.runs.iter().filter(is_unmodelled).collect();
        let differ =
            count_or_none(unmodelled.iter().filter(|run| run.tally.total().diverged > 0).count());
        let tools = counted(self.runs.len() as u64, "tool");
        let answer = match unmodelled.len() {
            0 => format!("No. The core models the newest release of every tool ({tools} checked)."),
            count => format!(
                "The core lacks the newest release for {count} of {tools}; the answers differ for {differ} of those."
            ),
        };
        let row = |run: &&Run| match run.subjects.first() {
            Some(model) if !is_unmodelled(&run) => {
                self.drift_row(run, &format!("{model} is the newest"))
            }
            _ => self.drift_row(run, &upgrade_label(run)),
        };
        let headings =
            ["Release", "Findings", "Published pairs reordered", "Witness", "Core", "Newest"];
        let table = SummaryTable::new("Newest releases", headings);
        (answer, vec![table.with_rows(self.runs.iter().map(row))])
    }

    /// How much a newest release differs from the core, with the witness of the first finding.
    fn drift_row(&self, run: &Run, name: &str) -> Vec<SummaryCell> {
        let share = run.published.map_or_else(
            || SummaryCell::number("-"),
            |overlap| heat_map::percentage_cell(overlap, "%"),
        );
        let mut row = vec![SummaryCell::plain(name), self.finding_count_cell(run), share];
        row.extend(self.findings_of(run).take(1).flat_map(witness_cells));
        row.resize_with(6, SummaryCell::default);
        row
    }

    fn laws(&self) -> AnswerAndTables {
        let of_laws = || self.findings.iter().copied().filter(|it| it.kind == FindingKind::Law);
        let breaking = |op: Op| {
            let findings = of_laws().filter(|finding| finding.cause.op == op);
            count_or_none(findings.map(|finding| &finding.subjects).collect::<IndexSet<_>>().len())
        };
        let answer = format!(
            "Of {}, a law of order is broken by {}, and a law of resolution by {}.",
            counted(self.runs.len() as u64, "release"),
            breaking(Op::Order),
            breaking(Op::Resolve)
        );

        let mut by_witness = IndexMap::<_, Vec<_>>::new();
        for finding in of_laws().filter(|finding| finding.cause.op == Op::Order) {
            by_witness.entry((law(finding), violation(finding))).or_default().push(finding);
        }
        let of_order = by_witness.iter().map(|((law, violation), findings)| {
            let subjects = findings.iter().flat_map(|finding| &finding.subjects);
            let witness = SummaryCell::code(violation).linked_to_finding(findings[0]);
            vec![SummaryCell::plain(release_list(subjects)), SummaryCell::plain(law), witness]
        });

        let mut seen = IndexSet::new();
        let of_resolution = of_laws()
            .filter(|it| it.cause.op == Op::Resolve && seen.insert((&it.subjects, law(it))))
            .map(|it| {
                let requests = SummaryCell::code(inputs(&it.witness.request)).linked_to_finding(it);
                let release = SummaryCell::plain(release_list(&it.subjects));
                vec![
                    release,
                    SummaryCell::plain(law(it)),
                    requests,
                    SummaryCell::plain(violation(it)),
                ]
            });
        let of_resolution =
            SummaryTable::new("Laws of resolution", ["Release", "Law", "Requests", "Result"])
                .with_rows(of_resolution);
        let of_order =
            SummaryTable::new("Laws of order", ["Releases", "Law", "Witness"]).with_rows(of_order);
        (answer, vec![of_order, SummaryTable { is_folded: true, ..of_resolution }])
    }

    fn claims(&self) -> AnswerAndTables {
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
            let upheld = if claim.upheld_by.is_empty() {
                "none".into()
            } else {
                release_list(&claim.upheld_by)
            };
            Some(vec![
                SummaryCell::code(&claim.statement).linked_to_finding(finding),
                SummaryCell::plain(release_list(&claim.refuted_by)),
                SummaryCell::plain(upheld),
                SummaryCell::plain(&claim.source),
            ])
        };
        let table = |(place, run): (usize, &&Run)| {
            let scheme = run.subjects.last().map_or("", String::as_str);
            let all = counted(run.tally.total().checked, "claim");
            let caption = format!("{scheme}: {} of {all} refuted", self.findings_of(run).count());
            let table = SummaryTable::new(&caption, ["Claim", "False for", "True for", "Source"]);
            SummaryTable {
                is_folded: place > 0,
                ..table.with_rows(self.findings_of(run).filter_map(row))
            }
        };
        (answer, self.runs.iter().enumerate().map(table).collect())
    }

    fn findings_of(&self, run: &Run) -> impl Iterator<Item = &Finding> {
        self.findings
            .iter()
            .copied()
            .filter(|it| (it.job, &it.subjects) == (run.job, &run.subjects))
    }
}

fn title_cell(finding: &Finding) -> SummaryCell {
    SummaryCell::sentence(&finding.summary()).linked_to_finding(finding)
}

/// A cell for the inputs of the witness, and then one for each answer.
fn witness_cells(finding: &Finding) -> impl Iterator<Item = SummaryCell> {
    let case = &finding.witness;
    let answers = case.answers.values().map(|answer| SummaryCell::code(case.in_words(answer)));
    std::iter::once(SummaryCell::code(inputs(&case.request))).chain(answers)
}

fn count_or_none(count: usize) -> String {
    if count == 0 { "none".to_owned() } else { count.to_string() }
}

fn reorders_published(run: &Run) -> bool {
    run.published.is_some_and(|overlap| overlap.differing > 0)
}

fn law(finding: &Finding) -> &str {
    finding.law.as_deref().unwrap_or_default()
}

/// The text that shows how a law is broken. A law finding stores it as its only answer.
fn violation(finding: &Finding) -> &str {
    finding.witness.answers.values().next().map_or("", String::as_str)
}

/// The two releases that `run` compares: `maven 3.6.3 to 3.8.6`.
fn upgrade_label(run: &Run) -> String {
    release_list(&run.subjects).replacen(", ", " to ", 1)
}

/// The subjects grouped by tool: `maven 3.6.3, 3.8.6; gradle 6.4.1`.
fn release_list<'a>(subjects: impl IntoIterator<Item = &'a String>) -> String {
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
