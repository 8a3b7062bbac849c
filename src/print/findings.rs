//! Prints a report: its findings, a table of totals, and the verdict.

use std::io::{self, Write};
use std::path::Path;

use verdiff_corpus::Op;
use verdiff_reports::text::visible;
use verdiff_reports::words::{answer_in_a_word, inputs};
use verdiff_reports::{Finding, FindingStatus, InputSelection, Report, Run};

use super::{
    BAD, FAINT, GOOD, NOTABLE, STRONG, TextTable, counted, pinned_answers, report_sections,
    thousands,
};

const FINDINGS_SHOWN: usize = 20;
/// These keep the summary of a run that passes within 15 lines.
const FIXED_IN_SUMMARY: usize = 2;
const RUNS_IN_SUMMARY: usize = 2;

/// How much of a report is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verbosity {
    /// What is new since the user's known findings or baseline, and a summary of the rest.
    NewOnly,
    /// The first findings, known ones too.
    Findings,
    /// Every finding, with its further cases.
    Full,
}

/// Prints `report`. `folder` is where its files were written, if anywhere.
pub fn report(
    out: &mut dyn Write,
    report: &Report,
    verbosity: Verbosity,
    folder: Option<&Path>,
) -> io::Result<()> {
    let show_all = verbosity == Verbosity::Full;
    pinned_answers::new_cases(out, report, show_all)?;
    let mut findings: Vec<_> = report.findings.iter().collect();
    // `verdiff report` notes hundreds of harmless differences between tools. Those have a section,
    // and are printed only on request.
    let is_wanted = |it: &Finding| verbosity == Verbosity::Findings && it.section.is_none();
    findings.retain(|finding| show_all || finding.fails() || is_wanted(finding));
    findings.sort_by_key(|finding| !finding.fails());
    let limit = if show_all { findings.len() } else { FINDINGS_SHOWN };
    for one in findings.iter().take(limit) {
        finding(out, one, show_all)?;
    }
    if let Some(hidden @ 1..) = findings.len().checked_sub(limit) {
        writeln!(out, "... and {hidden} more; --explain, --json or --out gives them all\n")?;
    }
    for stale in &report.stale {
        writeln!(out, "{BAD}no longer reproduces{BAD:#}  {}", visible(&stale.title()))?;
        let answers =
            stale.answers.iter().map(|answer| answer_in_a_word(stale.request.op(), answer));
        writeln!(
            out,
            "  {} gave {}\n",
            inputs(&stale.request),
            answers.collect::<Vec<_>>().join(" and ")
        )?;
    }
    let is_summary = verbosity == Verbosity::NewOnly && report.passes_in_full();
    let max_fixed = match report.scope {
        _ if !is_summary => usize::MAX,
        None => FIXED_IN_SUMMARY,
        Some(_) => 0,
    };
    for fixed in report.fixed.iter().flatten().take(max_fixed) {
        let (id, summary) = (visible(&fixed.id), fixed.summary());
        let (summary, case) = (visible(&summary), fixed.witness.in_one_line());
        writeln!(out, "{GOOD}fixed{GOOD:#} {FAINT}{id}{FAINT:#}  {summary}: {case}")?;
    }
    if report.scope.is_some() {
        report_sections::write(out, report, folder)?;
    } else {
        if !is_summary || report.runs.len() <= RUNS_IN_SUMMARY {
            totals(out, report)?;
            writeln!(out)?;
        }
        verdict(out, report)?;
        if !is_summary {
            report.closer_releases().iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
        }
    }
    pinned_answers::harmless_changes(out, report, show_all)
}

fn finding(out: &mut dyn Write, finding: &Finding, show_all: bool) -> io::Result<()> {
    let (style, state) = (if finding.fails() { BAD } else { NOTABLE }, finding.status_label());
    let (kind, id) = (finding.kind.name(), visible(&finding.id));
    writeln!(
        out,
        "{style}{state} {kind} finding{style:#} {FAINT}{id}{FAINT:#}  {}",
        visible(&finding.summary())
    )?;

    let mut table = TextTable::default();
    table.push([
        "input".to_owned(),
        format!("{STRONG}{}{STRONG:#}", inputs(&finding.witness.request)),
    ]);
    for (subject, answer) in &finding.witness.answers {
        table.push([
            "answer".to_owned(),
            format!("{}: {}", visible(subject), finding.witness.in_words(answer)),
        ]);
    }
    let mut row = |label: &str, text: &str| {
        if !text.is_empty() {
            table.push([label, &visible(text)]);
        }
    };
    row("decided by", &finding.decision());
    row("failure", finding.mishap.as_deref().unwrap_or(""));
    row("note", finding.own_note());
    row("upstream", finding.upstream.as_deref().unwrap_or(""));
    let caveat = if finding.confirmed { "" } else { "; shown as first seen, not minimized" };
    row("class", finding.class().name());
    row("covers", &format!("{}{caveat}", counted(finding.count, "case")));
    if let Some(published) = &finding.published {
        let example = (*published != finding.witness)
            .then(|| format!(", such as {}", published.in_one_line()));
        row(
            "published",
            &(counted(finding.published_count, "case") + &example.unwrap_or_default()),
        );
    }
    if let Some(realistic) = finding.realistic.as_ref().filter(|it| **it != finding.witness) {
        row("realistic", &realistic.in_one_line());
    }
    if show_all || !finding.confirmed {
        finding.examples.iter().for_each(|example| row("also", &example.in_one_line()));
    }
    row("reproduce", &finding.reproduce);
    table.write(out, "  ")?;
    writeln!(out)
}

fn totals(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let is_replay = matches!(report.command.as_str(), "check" | "record");
    let labels = if is_replay { &["scheme", "release"][..] } else { &["subjects"] };
    let last_heading = if report.command == "laws" { "violations" } else { "divergences" };
    let mut table = TextTable::right_aligning(labels.len()..labels.len() + 5);
    let counts = ["order", "match", "resolve", "answers checked", last_heading];
    table.push(labels.iter().chain(&counts).map(|heading| format!("{STRONG}{heading}{STRONG:#}")));
    for run in &report.runs {
        let mut cells = match (is_replay, run.schemes.first()) {
            (true, Some(scheme)) => {
                let (name, release) = scheme.split_once('@').unwrap_or((scheme, "-"));
                vec![visible(name).into_owned(), release.to_owned()]
            }
            _ => vec![visible(&run.subjects.join(" against ")).into_owned()],
        };
        let total = run.tally.total();
        let checked = Op::ALL.map(|op| run.tally[op].checked).into_iter().chain([total.checked]);
        cells.extend(
            checked.map(|count| if count == 0 { "-".to_owned() } else { thousands(count) }),
        );
        let style = if total.diverged == 0 { GOOD } else { BAD };
        cells.extend([format!("{style}{}{style:#}", thousands(total.diverged)), remark(run)]);
        table.push(cells);
    }
    table.write(out, "")
}

fn remark(run: &Run) -> String {
    match run.tally.total().skipped {
        _ if run.is_of_published_rules() => "published rules only".to_owned(),
        0 => String::new(),
        skipped => format!("{} skipped", thousands(skipped)),
    }
}

fn verdict(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let known = report.findings.iter().filter(|finding| finding.known).count();
    let new = report.findings.iter().filter(|finding| finding.fails()).count() as u64;
    let answers = counted(report.runs.iter().map(|run| run.tally.total().checked).sum(), "answer");
    let style = if report.passes() { GOOD } else { BAD };
    let before = report.runs.first().and_then(|run| run.before.as_ref());
    let found = match (new, report.changed(|changes| changes.new)) {
        (0, cases @ 1..) => counted(cases, "new case"),
        _ if report.findings.is_empty() => "No findings".to_owned(),
        _ => counted(new, "new finding"),
    };
    write!(out, "{style}{found}{style:#} in {answers}")?;
    if let Some(seed) = report.seed {
        write!(out, " from seed {seed}")?;
    }
    if let Some(InputSelection { inputs, listed_versions, quick, .. }) =
        report.runs.first().map(|run| &run.selection)
    {
        let limits = [
            quick.then(|| "the test vectors".to_owned()),
            inputs.map(|class| format!("{class} inputs")),
            listed_versions.map(|count| counted(count as u64, "listed version")),
        ];
        limits.iter().flatten().try_for_each(|limit| write!(out, "; {limit} only"))?;
    }
    if let Some(old) = before {
        write!(out, "; counting only the cases that {} gets right", visible(old))?;
    }
    if known > 0 {
        write!(out, "; {known} known")?;
    }
    if let accepted @ 1.. = report.changed(|changes| changes.accepted) {
        write!(out, "; {} as before", counted(accepted, "accepted difference"))?;
    }
    if let Some(fixed) = &report.fixed {
        let unchanged =
            report.findings.iter().filter(|it| it.status == Some(FindingStatus::Unchanged));
        write!(out, "; {} unchanged and {} fixed", unchanged.count(), fixed.len())?;
    }
    if !report.stale.is_empty() {
        let stale = counted(report.stale.len() as u64, "known finding");
        write!(out, "; {stale} no longer reproduced, and must be removed from the file")?;
    }
    writeln!(out, "{}.", if report.cut_short.is_some() { "; the run was cut short" } else { "" })
}
