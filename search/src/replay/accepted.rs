//! Findings for the cases that pinned answers accept, and the precedents that are wholly gone.

use verdiff_corpus::Op;
use verdiff_oracles::Error;
use verdiff_oracles::protocol::MishapKind;

use crate::context::Context;
use crate::explain::distil::Still;
use crate::explore::buckets::Buckets;
use crate::explore::judge::Judge;
use crate::explore::pair::Pair;
use crate::results::sort;
use crate::{Observation, Plan, Precedent, Results, Witness};

/// What is left of the accepted faults.
pub(super) struct Remains {
    pub buckets: Buckets,
    /// For each operation, whether a matrix still ends in an accepted mishap.
    pub has_old_mishap: [bool; Op::ALL.len()],
    /// Whether to look for causes that the precedents lack.
    pub regroups: bool,
    pub may_be_gone: bool,
    /// Whether some accepted cases lie outside the run's limits.
    pub has_left_out: bool,
    /// Whether a finding stays until its witness is right, since a regression may only be covering it.
    pub awaits_fix: bool,
}

/// A precedent is gone once its witness is fixed, and no remaining case shrinks to its cause.
pub(super) fn findings(
    pair: &mut Pair,
    context: &Context,
    Remains { buckets, has_old_mishap, regroups, may_be_gone, has_left_out, awaits_fix }: Remains,
    sources: &[String],
    plan: &Plan,
    cut_short: Option<Error>,
) -> Results {
    let mut still = Still::new(pair, context, buckets, plan, cut_short);
    let lapsed = still.replay_precedents();
    if regroups || (may_be_gone && !lapsed.is_empty()) {
        still.follow_leads(false);
    } else {
        still.keep_to_precedents();
    }
    let (mut found, mut results) = still.finish(sources);

    let unclaimed: Vec<_> =
        (0..found.len()).filter(|at| found[*at].0.precedent.is_none()).collect();
    for index in lapsed {
        let precedent = &plan.precedents[index];
        let has_its_cause = |at: &usize| found[*at].1.has_all_of(&precedent.cause);
        let heirs: Vec<_> = unclaimed.iter().copied().filter(has_its_cause).collect();
        let is_mishap = |answer: &String| MishapKind::ALL.iter().any(|it| it.name() == answer);
        let may_remain = !may_be_gone
            || results.cut_short.is_some()
            || (awaits_fix && !matches!(pair.mismatch(&precedent.case), Ok(None)))
            || (precedent.answers.iter().any(is_mishap)
                && has_old_mishap[precedent.case.op() as usize]);
        if let Some(&at) = heirs.iter().find(|at| found[**at].0.precedent.is_none()) {
            (found[at].0.precedent, found[at].0.cause) = (Some(index), precedent.cause.clone());
        } else if has_left_out || !context.inputs.has(&precedent.case) {
            // It is not seen here, and may still have cases outside the run's limits.
        } else if may_remain || !heirs.is_empty() {
            results.witnesses.push(as_stored(precedent, index, sources, context));
        } else {
            results.stale.push(index);
        }
    }
    results.witnesses.extend(found.into_iter().map(|(witness, _)| witness));
    results.witnesses.iter_mut().for_each(|witness| witness.is_accepted = true);
    sort(&mut results.witnesses);
    results
}

fn as_stored(
    precedent: &Precedent,
    index: usize,
    sources: &[String],
    context: &Context,
) -> Witness {
    let answers = sources.iter().cloned().zip(precedent.answers.iter().cloned()).collect();
    let observation = Observation { case: precedent.case.clone(), answers };
    let witness = Witness::new(precedent.cause.clone(), observation, context);
    Witness { count: 1, precedent: Some(index), ..witness }
}
