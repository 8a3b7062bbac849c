//! Applies the known findings and the baseline to one run: to its plan before, and to its results
//! after.

use std::sync::Arc;

use verdiff_core::Law;
use verdiff_oracles::Error;
use verdiff_oracles::pinned::Pinned;
use verdiff_reports::{Baseline, Finding, FindingStatus, KnownFinding, KnownFindings, Report, Run};

use crate::{EarlierFinding, Plan, Results, Witness};

/// What one run may find without failing.
///
/// If any file pins the answers of a replay, those alone decide whether it fails. Otherwise the
/// causes of its findings do.
#[derive(Debug, Default)]
pub struct AcceptedFindings {
    known: Vec<KnownFinding>,
    /// The baseline's findings for the run, with their ids. Their witnesses are sent again, or a
    /// fault would count as fixed whenever the search happened to miss it.
    from_baseline: Vec<(String, KnownFinding)>,
    is_pinned_by_baseline: bool,
    pinned: Vec<Arc<Pinned>>,
}

impl AcceptedFindings {
    /// Collects the entries of `catalogues` and `baseline` that are about `run`.
    pub fn new(run: &Run, catalogues: &[KnownFindings], baseline: Option<&Baseline>) -> Self {
        let known: Vec<_> = catalogues.iter().flat_map(|it| it.entries_for(run)).collect();
        let mut pinned: Vec<_> = catalogues.iter().filter_map(|it| it.pinned_for(run)).collect();
        let (answers, findings) = baseline.and_then(|it| it.pinned_for(run)).unzip();
        pinned.extend(answers);
        let key = run.key();
        let findings =
            findings.or_else(|| Some(baseline?.findings_of(&key).collect())).unwrap_or_default();
        Self {
            known,
            from_baseline: findings
                .iter()
                .map(|it| (it.id.clone(), KnownFinding::of(it)))
                .collect(),
            is_pinned_by_baseline: answers.is_some(),
            pinned: pinned.into_iter().cloned().map(Arc::new).collect(),
        }
    }

    /// Gives `plan` the earlier findings and the pinned answers.
    pub fn apply_to(&self, plan: &mut Plan) {
        let earlier_finding = |known: &KnownFinding| EarlierFinding {
            cause: known.cause.clone(),
            law: Law::ALL.iter().copied().find(|law| Some(law.name()) == known.law.as_deref()),
            case: known.request.clone(),
            answers: known.answers.clone(),
        };
        let entries = self.known.iter().chain(self.from_baseline.iter().map(|(_, old)| old));
        plan.earlier_findings = entries.map(earlier_finding).collect();
        plan.pinned.clone_from(&self.pinned);
    }

    fn finding(&self, witness: Witness, run: &Run) -> Finding {
        let entries: Vec<_> =
            witness.earlier_findings.iter().filter_map(|at| self.known.get(*at)).collect();
        let is_unlisted = witness.earlier_findings.is_empty();
        let entry = entries.iter().find(|it| it.has_own_note()).or(entries.first()).copied();

        let old = witness
            .earlier_findings
            .iter()
            .filter_map(|at| self.from_baseline.get(at.checked_sub(self.known.len())?));
        let (old_ids, is_accepted) =
            (Vec::from_iter(old.map(|(id, _)| id.clone())), witness.is_accepted);
        let mut finding = witness.into_finding(run, entry);
        finding.former_ids = old_ids.into_iter().filter(|id| *id != finding.id).collect();
        if self.is_pinned_by_baseline {
            finding.status =
                Some(if is_accepted { FindingStatus::Unchanged } else { FindingStatus::New });
        } else if is_accepted {
            (finding.known, finding.is_unlisted) = (true, is_unlisted);
        }
        finding
    }

    /// Adds `run` and its `results` to `report`. Its plan must have gone through
    /// [`apply_to`](Self::apply_to). Returns the error that ended the run early, if one did.
    pub fn add(&self, report: &mut Report, mut run: Run, results: Results) -> Option<Error> {
        (run.tally, run.changes, run.closer_to) =
            (results.tally, results.changes, results.closer_to);
        if let Some(changes) = &mut run.changes {
            changes.against_baseline = self.is_pinned_by_baseline;
        }
        let finding = |witness| self.finding(witness, &run);
        let mut findings: Vec<_> = results.witnesses.into_iter().map(finding).collect();
        // A new case can have the cause of an accepted finding, and must not be taken for it.
        let passing: Vec<_> =
            findings.iter().filter(|it| !it.fails()).map(|it| it.id.clone()).collect();
        let colliding = findings.iter_mut().filter(|it| it.fails() && passing.contains(&it.id));
        colliding.filter(|_| run.changes.is_some()).for_each(Finding::take_another_id);
        report.findings.extend(findings);

        // Only known findings are listed as stale. Those of the baseline are listed as fixed later,
        // when the report is compared with it.
        let stale = results.stale.iter().filter_map(|index| self.known.get(*index));
        report
            .stale
            .extend(stale.map(|entry| KnownFinding { affects: vec![run.key()], ..entry.clone() }));
        report.cut_short =
            report.cut_short.take().or(results.cut_short.as_ref().map(Error::to_string));
        report.runs.push(Run { pinned: results.answers, ..run });
        results.cut_short
    }
}
