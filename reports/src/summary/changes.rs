//! Describes how a replay's answers differ from the pinned ones: new, fixed and unreviewed cases.

use verdiff_oracles::pinned::{ChangedCase, Changes};

use super::table::{SummaryCell, SummaryTable};
use crate::text::visible;
use crate::words::{answer_in_a_word, counted, inputs, side_names, thousands};
use crate::{Report, Run};

/// Cases of one run, with their answers, as rows of text.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CaseList {
    /// What they have in common, and how many there are.
    pub caption: String,
    /// `input`, the names of the two subjects, and `before` if any case has a pinned answer.
    pub headings: Vec<String>,
    /// A row for each case, the simplest first.
    pub rows: Vec<Vec<String>>,
}

impl Report {
    /// For each run, the cases that fail it.
    pub fn new_cases(&self) -> Vec<CaseList> {
        let list = |(run, changes): (&Run, &Changes)| {
            let (cases, source) = (counted(changes.new, "case"), run.schemes.join(", "));
            let caption =
                format!("New: {cases} in which the answer changed and differs from {source}");
            CaseList::new(&caption, run, &changes.new_cases)
        };
        self.changes().filter(|(_, changes)| changes.new > 0).map(list).collect()
    }

    /// For each run, the diverging cases that have not been reviewed.
    pub fn unreviewed_cases(&self) -> Vec<CaseList> {
        let list = |(run, changes): (&Run, &Changes)| {
            let (cases, source) =
                (counted(changes.unreviewed_diverging, "case"), run.schemes.join(", "));
            let caption =
                format!("Not yet reviewed: {cases} in which the answer differs from {source}");
            CaseList::new(&caption, run, &changes.unreviewed_cases)
        };
        self.changes().filter(|(_, changes)| changes.unreviewed_diverging > 0).map(list).collect()
    }

    /// A sentence for each kind of change that does not fail the run.
    pub fn progress(&self) -> Vec<String> {
        let (fixed, unreviewed) = (self.changed(|it| it.fixed), self.changed(|it| it.unreviewed));
        let diverging = match self.changed(|it| it.unreviewed_diverging) {
            0 => "none".to_owned(),
            count => thousands(count),
        };
        let sentences = [
            (fixed > 0).then(|| format!("Progress: {} fixed.", counted(fixed, "case"))),
            (unreviewed > 0).then(|| {
                let cases = counted(unreviewed, "case");
                format!("{cases} not yet reviewed (no pinned answer, or the recording changed); {diverging} diverging.")
            }),
        ];
        sentences.into_iter().flatten().collect()
    }

    /// If the known-findings file is out of date: why to update it, and the command that does so.
    pub fn advice(&self) -> Option<(&'static str, &str)> {
        let purpose = match () {
            () if self.cut_short.is_some() => return None,
            () if self.changed(|it| it.new) > 0 => "If the change is intended, accept it",
            () if self.changed(|it| it.fixed) > 0 || !self.stale.is_empty() => {
                "Update the known-findings file"
            }
            () if self.changed(|it| it.unreviewed) > 0 => "After review, accept these cases",
            () => return None,
        };
        Some((purpose, self.write_known.as_deref()?))
    }

    /// Sums one count over all runs: `report.changed(|changes| changes.fixed)`.
    pub fn changed(&self, count: impl Fn(&Changes) -> u64) -> u64 {
        self.changes().map(|(_, changes)| count(changes)).sum()
    }

    fn changes(&self) -> impl Iterator<Item = (&Run, &Changes)> {
        self.runs.iter().filter_map(|run| Some((run, run.changes.as_ref()?)))
    }
}

impl CaseList {
    fn new(caption: &str, run: &Run, cases: &[ChangedCase]) -> Self {
        let has_before = cases.iter().any(|case| case.before.is_some());
        let row = |case: &ChangedCase| {
            let before = has_before.then(|| case.before.as_deref().unwrap_or("no answer"));
            let answers = [&*case.recorded, &*case.answer].into_iter().chain(before);
            let answers = answers.map(|answer| answer_in_a_word(case.request.op(), answer));
            std::iter::once(inputs(&case.request)).chain(answers).collect()
        };
        let sides = side_names(&run.subjects).into_iter().map(|name| visible(&name).into_owned());
        let headings = std::iter::once("input".to_owned()).chain(sides);
        Self {
            caption: visible(caption).into_owned(),
            headings: headings.chain(has_before.then(|| "before".to_owned())).collect(),
            rows: cases.iter().map(row).collect(),
        }
    }

    pub(crate) fn table(&self, max_rows: usize) -> SummaryTable {
        let rows =
            self.rows.iter().take(max_rows).map(|row| row.iter().map(SummaryCell::code).collect());
        SummaryTable::new(&self.caption, self.headings.iter().map(String::as_str)).with_rows(rows)
    }
}
