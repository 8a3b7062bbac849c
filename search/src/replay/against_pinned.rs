//! Sorts the wrong answers of a replay by how they compare with the pinned answers.
//!
//! Whether the run fails depends only on the counts in `Changes`. The findings that are made here
//! only make that result readable.

use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::pinned::{Answers, CaseChange, Changes};
use verdiff_oracles::protocol::Answer;
use verdiff_reports::Tally;

use super::remaining_faults::RemainingFaults;
use crate::Results;
use crate::context::Context;
use crate::explain::Explainer;
use crate::explore::attempt::Attempt;
use crate::explore::buckets::Buckets;
use crate::probe::Prober;

#[derive(Default)]
pub(super) struct AgainstPinned {
    /// Cases whose answer changed to a wrong one, or that are no longer answered.
    pub new: Buckets,
    /// Wrong answers to cases that are not pinned. Its tally also counts all checked and skipped
    /// cases.
    pub unreviewed: Buckets,
    /// Cases with the same wrong answer as the pinned one.
    accepted: Buckets,
    changes: Changes,
    /// For each operation, whether a matrix still ends in an accepted mishap.
    has_old_mishap: [bool; Op::ALL.len()],
}

impl AgainstPinned {
    pub fn add(
        &mut self,
        question: &Question,
        recorded: &Answer,
        attempt: &Attempt,
        changes: Vec<CaseChange>,
        earlier: &[&Answers],
        context: &Context,
    ) {
        let add_wanted = |is_wanted: &dyn Fn(usize) -> bool, buckets| {
            attempt.add_to_buckets(question, recorded, is_wanted, context, buckets, |_| ());
        };
        add_wanted(&|at| changes[at] == CaseChange::New, &mut self.new);
        add_wanted(&|at| changes[at] == CaseChange::UnreviewedWrong, &mut self.unreviewed);
        add_wanted(&|at| changes[at] == CaseChange::Accepted, &mut self.accepted);
        let width = question.dimensions().1;
        let inputs = |at: usize| question.cell(at / width, at % width);
        self.changes.add(
            &changes,
            &attempt.answers,
            earlier.first().copied(),
            inputs,
            &context.inputs.classifier,
        );
        self.has_old_mishap[question.op() as usize] |=
            matches!(attempt.reply, Some(Answer::Mishap(_)))
                && changes.contains(&CaseChange::StillSkipped);
    }

    pub fn clear_novel_cases(&mut self) {
        let all = [&mut self.new, &mut self.unreviewed, &mut self.accepted];
        all.into_iter().for_each(|buckets| buckets.novel_cases.clear());
    }

    /// Makes findings of the new cases, and counts the accepted ones towards the plan's earlier
    /// findings.
    pub fn into_results(
        self,
        prober: Prober,
        sources: &[String],
        cut_short: Option<Error>,
    ) -> Results {
        let (plan, tally, is_whole) = (prober.plan, self.tally(), cut_short.is_none());
        let Self { new, mut accepted, unreviewed, changes, has_old_mishap } = self;
        let regroups = plan.is_for_pinning && !changes.is_empty();
        if regroups {
            accepted.merge(unreviewed);
        }
        // While no answer of the subject has changed, none of its findings can be gone.
        let may_be_gone = is_whole && (regroups || changes.fixed + changes.new > 0);
        let awaits_fix = changes.new > 0 && !regroups;
        let pinned = || plan.pinned.iter().map(|it| it.wrong_answers()).sum::<u64>();
        let has_left_out = plan.is_quick
            || (!plan.limits.is_unlimited()
                && changes.accepted + changes.fixed + changes.new < pinned());
        let may_be_gone = may_be_gone && !has_left_out;
        let remaining = RemainingFaults { has_old_mishap, may_be_gone, has_left_out, awaits_fix };

        // The accepted cases are explained first, so that new cases get causes of their own.
        let mut explainer = Explainer::new(prober, &accepted, sources, cut_short);
        let (found, not_reproduced) = explainer.explain_with_earlier_findings(accepted);
        let (old, stale) =
            remaining.accepted_and_stale(found, not_reproduced, &mut explainer.prober, sources);
        let mut witnesses = explainer.explain_new_cases(new);
        witnesses.extend(old);
        Results { tally, witnesses, stale, changes: Some(changes), ..explainer.finish() }
    }

    fn tally(&self) -> Tally {
        let mut tally = self.unreviewed.tally;
        for op in Op::ALL {
            let others = [&self.new, &self.accepted];
            tally[op].diverged += others.iter().map(|it| it.tally[op].diverged).sum::<u64>();
        }
        tally
    }
}
