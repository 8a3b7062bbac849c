//! What the known-findings files and the baseline accept of one run, and how its result is filed.

use std::sync::Arc;

use verdiff_oracles::Error;
use verdiff_oracles::pinned::Pinned;
use verdiff_reports::{Baseline, Catalogue, Change, Finding, Known, Report, Run};

use crate::{Plan, Precedent, Results, Witness};

/// What one run may find without failing.
///
/// If any file pins the answers of a replay, those alone give the verdict. Otherwise it goes by the
/// causes of the findings.
#[derive(Debug, Default)]
pub struct Accepted {
    known: Vec<Known>,
    /// If the baseline pins the run, its findings that `known` lacks.
    from_baseline: Option<Vec<Known>>,
    pinned: Vec<Arc<Pinned>>,
}

impl Accepted {
    /// What applies to `run`.
    pub fn new(run: &Run, catalogues: &[Catalogue], baseline: Option<&Baseline>) -> Self {
        let known: Vec<_> = catalogues.iter().flat_map(|it| it.about(run)).collect();
        let mut pinned: Vec<_> = catalogues.iter().filter_map(|it| it.pinned_for(run)).collect();
        let old = baseline.and_then(|baseline| baseline.pinned_for(run));
        let from_baseline = old.map(|(answers, findings)| {
            pinned.push(answers);
            let is_new = |old: &Known| known.iter().all(|entry| !entry.has_witness_of(old));
            findings.into_iter().map(Known::of).filter(is_new).collect()
        });
        Self { known, from_baseline, pinned: pinned.into_iter().cloned().map(Arc::new).collect() }
    }

    /// Gives `plan` the precedents and the pinned answers.
    pub fn apply_to(&self, plan: &mut Plan) {
        let entries = self.known.iter().chain(self.from_baseline.iter().flatten());
        plan.precedents = entries.map(Precedent::from).collect();
        plan.pinned.clone_from(&self.pinned);
    }

    fn finding(&self, witness: Witness, run: &Run) -> Finding {
        let entry = witness.precedent.and_then(|index| self.known.get(index));
        let (is_accepted, is_unlisted) = (witness.is_accepted, witness.precedent.is_none());
        let mut finding = witness.into_finding(run, entry);
        if self.from_baseline.is_some() {
            finding.status = Some(if is_accepted { Change::Unchanged } else { Change::New });
        } else if is_accepted {
            (finding.known, finding.is_unlisted) = (true, is_unlisted);
        }
        finding
    }

    /// Adds to `report` a run whose plan this was applied to. Returns why it ended early, if it did.
    pub fn add(&self, report: &mut Report, mut run: Run, results: Results) -> Option<Error> {
        (run.tally, run.changes) = (results.tally, results.changes);
        if let Some(changes) = &mut run.changes {
            changes.against_baseline = self.from_baseline.is_some();
        }
        let mut findings: Vec<_> =
            results.witnesses.into_iter().map(|witness| self.finding(witness, &run)).collect();
        // A new case can have the cause of an accepted finding, and must not be taken for it.
        let passing: Vec<_> =
            findings.iter().filter(|it| !it.fails()).map(|it| it.id.clone()).collect();
        let colliding = findings.iter_mut().filter(|it| it.fails() && passing.contains(&it.id));
        colliding.filter(|_| run.changes.is_some()).for_each(Finding::take_another_id);
        report.findings.extend(findings);

        // What is gone from the baseline is listed as fixed, when the report is marked against it.
        let stale = results.stale.iter().filter_map(|index| self.known.get(*index));
        report.stale.extend(stale.map(|entry| Known { affects: vec![run.key()], ..entry.clone() }));
        report.cut_short =
            report.cut_short.take().or(results.cut_short.as_ref().map(Error::to_string));
        report.runs.push(Run { pinned: results.answers, ..run });
        results.cut_short
    }
}
