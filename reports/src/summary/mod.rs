//! Summarizes a report in sentences and tables that the HTML page, Markdown and terminal share.
//!
//! This file has the headline and the totals. `sections` summarizes each section of `verdiff
//! report`, `changes` the comparison with pinned answers, and `heat_map` how much subjects
//! disagree. They all build the format-neutral tables of `table`.

mod changes;
mod heat_map;
mod sections;
pub(crate) mod table;

pub use self::changes::CaseList;
pub use self::sections::SectionSummary;
use self::table::SummaryTable;
use crate::text::visible;
use crate::words::{counted, thousands};
use crate::{CloserRelease, Finding, FindingStatus, Report, Run, Section};

impl Report {
    /// The headline, such as "No findings" or "2 new findings".
    pub fn verdict(&self) -> String {
        let (failing, new_cases) = (self.count(Finding::fails), self.changed(|it| it.new));
        let is_of_real_tool =
            |run: &Run| run.section == Some(Section::Core) && !run.is_of_published_rules();
        let core_matches = self.runs.iter().any(is_of_real_tool)
            && self.count(|finding| finding.section == Some(Section::Core)) == 0;
        match () {
            () if self.cut_short.is_some() => "The run was cut short".to_owned(),
            () if failing > 0 => counted(failing, "new finding"),
            () if new_cases > 0 => counted(new_cases, "new case"),
            () if !self.stale.is_empty() => {
                format!(
                    "{} no longer reproduced",
                    counted(self.stale.len() as u64, "known finding")
                )
            }
            () if self.fixed.is_some() => "Nothing new since the baseline".to_owned(),
            () if core_matches => "The core matches the real tools".to_owned(),
            () if self.findings.is_empty() => "No findings".to_owned(),
            () => "No new findings".to_owned(),
        }
    }

    /// The totals below the headline, each with its label: `("1,200", "answers checked")`.
    pub fn figures(&self) -> Vec<(String, &'static str)> {
        let answers = self.runs.iter().map(|run| run.tally.total().checked).sum();
        let mut figures = vec![
            (answers, if answers == 1 { "answer checked" } else { "answers checked" }),
            (
                self.findings.len() as u64,
                if self.findings.len() == 1 { "finding" } else { "findings" },
            ),
            (self.count(|finding| finding.published_count > 0), "on published versions"),
            (self.count(|finding| finding.known), "known"),
            (self.count(Finding::fails), "new"),
        ];
        if let Some(fixed) = &self.fixed {
            figures
                .push((self.count(|it| it.status == Some(FindingStatus::Unchanged)), "unchanged"));
            figures.push((fixed.len() as u64, "fixed"));
        }
        figures.into_iter().map(|(count, label)| (thousands(count), label)).collect()
    }

    /// A summary of each section of `verdiff report`. Other commands have no sections.
    pub fn sections(&self) -> Vec<SectionSummary> {
        Section::ALL.into_iter().filter_map(|section| sections::summary(self, section)).collect()
    }

    /// A sentence for each subject that is closer to another release.
    pub fn closer_releases(&self) -> Vec<String> {
        self.runs.iter().filter_map(closer_release_sentence).collect()
    }

    /// How it was made: `verdiff report`, `seed 1`, `shard 2/4`.
    pub(crate) fn provenance(&self) -> Vec<String> {
        let scope = self.scope.as_ref();
        let source = |live| if live { "the real tools" } else { "the core and the recordings" };
        let parts = [
            Some(format!("verdiff {}", self.command)),
            scope.map(|scope| format!("from {}", source(scope.live))),
            self.runs
                .first()
                .and_then(|run| Some(format!("regressions since {}", run.before.as_ref()?))),
            self.seed.map(|seed| format!("seed {seed}")),
            scope.and_then(|scope| scope.fresh_seed).map(|seed| format!("fresh seed {seed}")),
            self.shard.as_ref().map(|shard| format!("shard {shard}")),
        ];
        parts.iter().flatten().map(|part| visible(part).into_owned()).collect()
    }

    /// Whether it passes, and did all its work.
    pub fn passes_in_full(&self) -> bool {
        self.passes() && self.cut_short.is_none()
    }

    /// The overview table: tool against tool for `verdiff report`, and otherwise a row for each
    /// run.
    pub(crate) fn heat_map(&self) -> Option<SummaryTable> {
        match self.scope {
            Some(_) => heat_map::tool_matrix(self),
            None => Some(heat_map::run_table(&self.runs.iter().collect::<Vec<_>>())),
        }
    }

    fn count(&self, is_counted: impl Fn(&Finding) -> bool) -> u64 {
        self.findings.iter().filter(|finding| is_counted(finding)).count() as u64
    }
}

fn closer_release_sentence(run: &Run) -> Option<String> {
    let (CloserRelease { release, cases, agreeing }, own) =
        (run.closer_to.as_ref()?, run.schemes.first()?);
    let sentence = format!(
        "The subject is closer to {release} than to {own}: it answers as {release} does in \
         {agreeing} of {} on which the two differ.",
        counted(*cases, "case")
    );
    Some(visible(&sentence).into_owned())
}
