//! Puts earlier findings to the subjects again.

use verdiff_core::Law;
use verdiff_oracles::Error;
use verdiff_reports::{Baseline, Known, Report};

use crate::{Budget, Plan, Precedent, Results};

impl From<&Known> for Precedent {
    /// The entry as a run replays it.
    fn from(known: &Known) -> Self {
        Self {
            cause: known.cause.clone(),
            law: Law::ALL.iter().copied().find(|law| Some(law.name()) == known.law.as_deref()),
            case: known.request.clone(),
            answers: known.answers.clone(),
        }
    }
}

/// Adds to the last run of `report` the old findings that its search missed, and that still
/// reproduce. Without this, a fault would count as fixed whenever chance did not lead to it.
///
/// `search` must be the one that was given `plan`.
pub fn recall(
    baseline: &Baseline,
    report: &mut Report,
    plan: &Plan,
    search: impl FnOnce(&Plan) -> Result<Results, Error>,
) -> Option<Error> {
    let run = report.runs.last()?;
    let mut plan = plan.clone();
    plan.budget = Budget::Questions(Vec::new());
    plan.precedents = baseline
        .missing(&run.key(), &report.findings)
        .map(|old| Precedent::from(&Known::of(old)))
        .collect();
    if plan.precedents.is_empty() {
        return None;
    }
    let results = match search(&plan) {
        Ok(results) => results,
        Err(error) => return Some(error),
    };
    let recalled = results.witnesses.into_iter().map(|witness| witness.into_finding(run, None));
    report.findings.extend(recalled);
    results.cut_short
}
