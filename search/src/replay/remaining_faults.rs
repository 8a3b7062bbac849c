//! After a replay with pinned answers, decides which earlier findings remain and which are gone.
//!
//! A finding whose witness no longer reproduces is not always fixed: it may have other cases, or
//! the run may not have seen all of them.

use verdiff_corpus::Op;
use verdiff_oracles::protocol::MishapKind;

use crate::context::Context;
use crate::probe::Prober;
use crate::results::sort;
use crate::{EarlierFinding, Observation, Witness};

/// What a replay has shown about the faults that the pinned answers accept.
pub(super) struct RemainingFaults {
    /// For each operation, whether a matrix still ends in an accepted mishap.
    pub has_old_mishap: [bool; Op::ALL.len()],
    /// Whether any finding can be gone. That needs a complete replay in which some answer changed.
    pub may_be_gone: bool,
    /// Whether some accepted cases lie outside the run's limits.
    pub has_left_out: bool,
    /// Whether a finding stays until its witness is answered correctly. It is set when there are
    /// regressions, since one of those may merely hide the old fault.
    pub awaits_fix: bool,
}

impl RemainingFaults {
    /// Returns the accepted findings, and the indexes of the earlier findings that are gone.
    ///
    /// `not_reproduced` are the earlier findings whose witness got other answers this time. One of
    /// them can be gone only if no witness in `found` has its cause.
    pub fn accepted_and_stale(
        &self,
        mut found: Vec<Witness>,
        not_reproduced: Vec<usize>,
        prober: &mut Prober,
        sources: &[String],
    ) -> (Vec<Witness>, Vec<usize>) {
        let (context, mut stale) = (prober.context, Vec::new());
        for index in not_reproduced {
            let earlier_finding = &prober.plan.earlier_findings[index];
            let is_mishap = |answer: &String| MishapKind::ALL.iter().any(|it| it.name() == answer);
            let may_remain = !self.may_be_gone
                || prober.cut_short.is_some()
                || (self.awaits_fix && prober.mismatch(&earlier_finding.case).is_some())
                || (earlier_finding.answers.iter().any(is_mishap)
                    && self.has_old_mishap[earlier_finding.case.op() as usize]);
            if let Some(successor) =
                found.iter_mut().find(|it| earlier_finding.cause.covers(&it.cause))
            {
                successor.earlier_findings.push(index);
            } else if self.has_left_out || !context.inputs.allows(&earlier_finding.case) {
                // Neither listed nor gone: it may still have cases outside the run's limits.
            } else if may_remain {
                found.push(as_stored(earlier_finding, index, sources, context));
            } else {
                stale.push(index);
            }
        }
        found.iter_mut().for_each(|witness| witness.is_accepted = true);
        sort(&mut found);
        (found, stale)
    }
}

/// A witness that repeats an earlier finding as it was stored.
fn as_stored(
    earlier_finding: &EarlierFinding,
    index: usize,
    sources: &[String],
    context: &Context,
) -> Witness {
    let answers = sources.iter().cloned().zip(earlier_finding.answers.iter().cloned()).collect();
    let observation = Observation { case: earlier_finding.case.clone(), answers };
    let witness = Witness::new(earlier_finding.cause.clone(), observation, context);
    Witness { count: 1, earlier_findings: vec![index], ..witness }
}
