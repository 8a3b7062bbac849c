//! Tables whose cells are coloured by how often subjects disagree.

use indexmap::IndexSet;
use verdiff_corpus::Op;

use super::table::{SummaryCell, SummaryTable};
use crate::subject_names::tool_name;
use crate::text::visible;
use crate::words::{counted, thousands};
use crate::{PublishedAgreement, Report, Run, Section};

const LEVEL_LABELS: [&str; 6] =
    ["none", "under 0.1%", "under 0.5%", "under 2%", "under 5%", "more"];
/// The share of disagreement at which each of the heat levels 1 to 5 starts.
const LEVEL_THRESHOLDS: [f64; 5] = [f64::MIN_POSITIVE, 0.001, 0.005, 0.02, 0.05];

/// A row and a column for each tool. A cell says how differently the two order published versions.
pub(super) fn tool_matrix(report: &Report) -> Option<SummaryTable> {
    let is_pair = |run: &&Run| run.section == Some(Section::Tools) && run.published.is_some();
    let runs: Vec<_> = report.runs.iter().filter(is_pair).collect();
    let tools: IndexSet<_> = runs.iter().flat_map(|run| &run.subjects).collect();
    let cell = |row: &String, column: &String| {
        let is_theirs = |run: &&&Run| run.subjects.contains(row) && run.subjects.contains(column);
        let run = runs.iter().find(is_theirs).filter(|_| row != column)?;
        let agreement = run.published?;
        let tooltip = format!(
            "{} and {} order {} of {} differently",
            tool_name(row),
            tool_name(column),
            thousands(agreement.differing),
            counted(agreement.pairs, "pair")
        );
        Some(SummaryCell {
            tooltip: visible(&tooltip).into_owned(),
            is_duplicate: run.subjects[0] == *row,
            ..percentage_cell(agreement, "").linked_to_run(run, None)
        })
    };
    let rows = tools.iter().map(|row| {
        let cells = tools.iter().map(|column| cell(row, column).unwrap_or_default());
        std::iter::once(SummaryCell::plain(tool_name(row))).chain(cells).collect()
    });
    let headings = std::iter::once("Tool").chain(tools.iter().map(|tool| tool_name(tool)));
    let legend = "Each cell is the percentage of pairs that two tools order differently, \
                  among neighbouring published versions that both accept.";
    let table = SummaryTable::new("Disagreement between tools", headings).with_rows(rows);
    (!runs.is_empty()).then(|| SummaryTable {
        legend: legend.to_owned(),
        heat_labels: &LEVEL_LABELS,
        ..table
    })
}

/// A row for each run and a column for each operation. A cell counts the cases that diverged.
pub(super) fn run_table(runs: &[&Run]) -> SummaryTable {
    let row = |run: &&Run| {
        let cell = |op: Op| {
            let counts = run.tally[op];
            let text = format!("{} of {}", thousands(counts.diverged), thousands(counts.checked));
            let heat = Some(heat_level(counts.diverged as f64 / counts.checked as f64));
            let kind = (run.subjects.len() > 1).then(|| op.name());
            match (counts.checked, counts.diverged) {
                (0, _) => SummaryCell::number("-"),
                (_, 0) => SummaryCell { heat, ..SummaryCell::number(text) },
                _ => SummaryCell { heat, ..SummaryCell::number(text) }.linked_to_run(run, kind),
            }
        };
        std::iter::once(SummaryCell::plain(run.subjects.join(" against ")))
            .chain(Op::ALL.map(cell))
            .collect()
    };
    let headings = ["Subjects", "Order", "Match", "Resolve"];
    SummaryTable::new("Divergences and law violations among the answers checked", headings)
        .with_rows(runs.iter().map(row))
}

/// The percentage of the pairs that differ, followed by `unit`.
pub(super) fn percentage_cell(agreement: PublishedAgreement, unit: &str) -> SummaryCell {
    let figure = match agreement.differing_share() * 100.0 {
        0.0 => "0".to_owned(),
        ..0.1 => "<0.1".to_owned(),
        percent @ ..9.95 => format!("{percent:.1}"),
        percent => format!("{percent:.0}"),
    };
    SummaryCell {
        heat: Some(heat_level(agreement.differing_share())),
        ..SummaryCell::number(figure + unit)
    }
}

fn heat_level(share: f64) -> usize {
    LEVEL_THRESHOLDS.iter().filter(|step| share >= **step).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_pair_in_a_million_is_not_shown_as_none() {
        for (differing, text, heat) in
            [(0, "0", 0), (1, "<0.1", 1), (4_000, "0.4", 2), (99_700, "10", 5)]
        {
            let cell = percentage_cell(
                PublishedAgreement { versions: 0, pairs: 1_000_000, differing },
                "",
            );
            assert_eq!((cell.text.as_str(), cell.heat), (text, Some(heat)));
        }
    }
}
