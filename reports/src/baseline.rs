//! Compares a report with an earlier one (`--baseline`): which findings are new, unchanged or
//! fixed.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use verdiff_oracles::Error;
use verdiff_oracles::pinned::Pinned;

use crate::subject_names::run_key;
use crate::{Finding, FindingStatus, Report, Run};

/// The findings of an earlier report, and the answers that it pins.
#[derive(Debug, Clone)]
pub struct Baseline {
    runs: Vec<Run>,
    findings_by_run: HashMap<String, Vec<Finding>>,
}

impl From<Report> for Baseline {
    fn from(report: Report) -> Self {
        let mut findings_by_run: HashMap<_, Vec<_>> = HashMap::new();
        for finding in report.findings {
            findings_by_run.entry(run_key(&finding.subjects)).or_default().push(finding);
        }
        Self { runs: report.runs, findings_by_run }
    }
}

impl Baseline {
    /// Reads a `report.json`.
    pub fn load(path: &Path) -> Result<Self, Error> {
        Report::load(path).map(Self::from)
    }

    /// Marks every finding of `report` as new or unchanged, and lists those that are fixed.
    pub fn mark(&self, report: &mut Report) {
        for run in &mut report.runs {
            let is_of_run = |it: &&mut Finding| it.subjects == run.subjects;
            let findings: Vec<_> = report.findings.iter_mut().filter(is_of_run).collect();
            self.mark_run(run, findings);
        }
        self.keep_baseline_ids(&mut report.findings);
        // Only work that was done in full can show that a finding is gone.
        let has_whole_runs = report.shard.is_none() || report.scope.is_some();
        let runs = report.runs.iter().filter(|_| has_whole_runs && report.cut_short.is_none());
        let mut fixed: Vec<Finding> = Vec::new();
        let had_the_same_inputs = |run: &&Run| {
            run.selection.is_everything()
                || self.runs.iter().all(|old| old.selection == run.selection)
        };
        for run in runs.filter(had_the_same_inputs) {
            for old in self.missing(&run.key(), &report.findings) {
                let was_tried = run.section == old.section && run.tally[old.cause.op].checked > 0;
                if was_tried && fixed.iter().all(|listed| listed.id != old.id) {
                    fixed.push(Finding { status: Some(FindingStatus::Fixed), ..old.clone() });
                }
            }
        }
        report.fixed = Some(fixed);
    }

    /// Gives each unchanged finding the id that it has in the baseline, since people refer to it by
    /// that. The two differ if, for example, the baseline was written before causes had codes.
    fn keep_baseline_ids(&self, findings: &mut [Finding]) {
        let mut taken: HashSet<_> = findings.iter().map(|it| it.id.clone()).collect();
        for finding in findings.iter_mut().filter(|it| it.status == Some(FindingStatus::Unchanged))
        {
            let key = run_key(&finding.subjects);
            let is_listed = self.findings_of(&key).any(|old| old.id == finding.id);
            let old = self
                .findings_of(&key)
                .find(|old| is_same_finding(old, finding) && !taken.contains(&old.id));
            if let Some(old) = old.filter(|_| !is_listed) {
                finding.former_ids.retain(|id| *id != old.id);
                finding.id.clone_from(&old.id);
                taken.insert(old.id.clone());
            }
        }
    }

    /// Marks the findings of one run, unless the run already compared its answers with the
    /// baseline.
    fn mark_run(&self, run: &mut Run, findings: Vec<&mut Finding>) {
        if run.changes.as_ref().is_some_and(|changes| changes.against_baseline) {
            return;
        }
        // Shards that ran without the baseline are compared with it here, by their pinned answers.
        let both = run.pinned.as_ref().zip(self.pinned_for(run));
        let changes = both.map(|(now, (earlier, _))| now.changes_since(earlier));
        let has_no_new_case = changes.as_ref().is_some_and(|changes| changes.new == 0);
        for finding in findings {
            let is_old = match run.changes {
                _ if has_no_new_case => true,
                Some(_) if !finding.known => false,
                _ => self.findings_of(&run.key()).any(|old| is_same_finding(old, finding)),
            };
            finding.status =
                Some(if is_old { FindingStatus::Unchanged } else { FindingStatus::New });
        }
        if has_no_new_case || run.changes.is_none() {
            run.changes = changes;
        }
    }

    /// The baseline's pinned answers for the same replay as `run`, and that replay's findings.
    pub fn pinned_for(&self, run: &Run) -> Option<(&Pinned, Vec<&Finding>)> {
        // A live report replays one recording against both the core and the real tool. Those runs
        // have the same key, so prefer the one with the very same subjects.
        let same_replays = || {
            self.runs
                .iter()
                .filter(|old| run.is_replay() && old.is_replay() && old.key() == run.key())
        };
        let old = same_replays()
            .find(|old| old.subjects == run.subjects)
            .or_else(|| same_replays().next())?;
        let findings =
            self.findings_of(&old.key()).filter(|finding| finding.subjects == old.subjects);
        Some((old.pinned.as_ref()?, findings.collect()))
    }

    /// The findings of the run with this [key](Run::key).
    pub fn findings_of(&self, key: &str) -> std::slice::Iter<'_, Finding> {
        self.findings_by_run.get(key).map(Vec::as_slice).unwrap_or_default().iter()
    }

    /// The baseline's findings for the run with this key that are not among `found`.
    fn missing(&self, key: &str, found: &[Finding]) -> impl Iterator<Item = &Finding> {
        let found: Vec<_> = found.iter().filter(|new| run_key(&new.subjects) == key).collect();
        self.findings_of(key).filter(move |old| !found.iter().any(|new| is_same_finding(old, new)))
    }
}

/// Ids are not enough to tell: the baseline may list the same cause under another id, or several.
fn is_same_finding(old: &Finding, new: &Finding) -> bool {
    let has_same_witness = || {
        old.cause.fault == new.cause.fault
            && old.witness.request == new.witness.request
            && old.witness.answers.values().eq(new.witness.answers.values())
    };
    old.id == new.id
        || new.former_ids.contains(&old.id)
        || old.cause.covers(&new.cause)
        || has_same_witness()
}
