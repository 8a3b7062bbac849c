//! Heat maps.

use indexmap::IndexSet;
use verdiff_corpus::Op;

use super::table::{Cell, Table};
use crate::subject_names::tool_name;
use crate::text::visible;
use crate::words::{counted, thousands};
use crate::{Overlap, Report, Run, Section};

const SCALE: [&str; 6] = ["none", "under 0.1%", "under 0.5%", "under 2%", "under 5%", "more"];
const STEPS: [f64; 5] = [f64::MIN_POSITIVE, 0.001, 0.005, 0.02, 0.05];

/// Every tool against every other.
pub(super) fn of_tools(report: &Report) -> Option<Table> {
    let is_pair = |run: &&Run| run.section == Some(Section::Tools) && run.published.is_some();
    let runs: Vec<_> = report.runs.iter().filter(is_pair).collect();
    let tools: IndexSet<_> = runs.iter().flat_map(|run| &run.subjects).collect();
    let cell = |row: &String, column: &String| {
        let is_theirs = |run: &&&Run| run.subjects.contains(row) && run.subjects.contains(column);
        let run = runs.iter().find(is_theirs).filter(|_| row != column)?;
        let overlap = run.published?;
        let label = format!(
            "{} and {} order {} of {} differently",
            tool_name(row),
            tool_name(column),
            thousands(overlap.differing),
            counted(overlap.pairs, "pair")
        );
        Some(Cell {
            label: visible(&label).into_owned(),
            is_mirror: run.subjects[0] == *row,
            ..share(overlap, "").leading_into(run, None)
        })
    };
    let rows = tools.iter().map(|row| {
        let cells = tools.iter().map(|column| cell(row, column).unwrap_or_default());
        std::iter::once(Cell::words(tool_name(row))).chain(cells).collect()
    });
    let headings = std::iter::once("Tool").chain(tools.iter().map(|tool| tool_name(tool)));
    let legend = "Of neighbouring published versions that both tools accept, \
                  the percentage of pairs that they order differently.";
    let table = Table::new("Disagreement between tools", headings).with_rows(rows);
    (!runs.is_empty()).then(|| Table { legend: legend.to_owned(), scale: &SCALE, ..table })
}

/// Every run against every operation.
pub(super) fn of_runs(runs: &[&Run]) -> Table {
    let row = |run: &&Run| {
        let cell = |op: Op| {
            let counts = run.tally[op];
            let text = format!("{} of {}", thousands(counts.diverged), thousands(counts.checked));
            let heat = Some(level(counts.diverged as f64 / counts.checked as f64));
            let kind = (run.subjects.len() > 1).then(|| op.name());
            match (counts.checked, counts.diverged) {
                (0, _) => Cell::number("-"),
                (_, 0) => Cell { heat, ..Cell::number(text) },
                _ => Cell { heat, ..Cell::number(text) }.leading_into(run, kind),
            }
        };
        std::iter::once(Cell::words(run.subjects.join(" against ")))
            .chain(Op::ALL.map(cell))
            .collect()
    };
    let headings = ["Subjects", "Order", "Match", "Resolve"];
    Table::new("Faults among the answers checked", headings).with_rows(runs.iter().map(row))
}

/// The percentage of the pairs that differ, followed by `unit`.
pub(super) fn share(overlap: Overlap, unit: &str) -> Cell {
    let figure = match overlap.share() * 100.0 {
        0.0 => "0".to_owned(),
        ..0.1 => "<0.1".to_owned(),
        percent @ ..9.95 => format!("{percent:.1}"),
        percent => format!("{percent:.0}"),
    };
    Cell { heat: Some(level(overlap.share())), ..Cell::number(figure + unit) }
}

fn level(share: f64) -> usize {
    STEPS.iter().filter(|step| share >= **step).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_pair_in_a_million_is_not_shown_as_none() {
        for (differing, text, heat) in
            [(0, "0", 0), (1, "<0.1", 1), (4_000, "0.4", 2), (99_700, "10", 5)]
        {
            let cell = share(Overlap { versions: 0, pairs: 1_000_000, differing }, "");
            assert_eq!((cell.text.as_str(), cell.heat), (text, Some(heat)));
        }
    }
}
