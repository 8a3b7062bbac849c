//! The divergences of a replay, sorted by how they stand against pinned answers.
//!
//! The verdict is in the counts. The findings that are made here only serve to read it.

use std::collections::HashSet;

use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::pinned::{Answers, Change, Changes};
use verdiff_oracles::protocol::Answer;
use verdiff_reports::Tally;

use super::accepted::{self, Remains};
use super::new_cases;
use crate::context::Context;
use crate::explain::lab::Lab;
use crate::explain::needs::Symptom;
use crate::explore::attempt::Attempt;
use crate::explore::buckets::{Bucket, Buckets};
use crate::explore::pair::Pair;
use crate::mismatch::{Mismatch, MismatchKind};
use crate::{Plan, Results};

#[derive(Default)]
pub(super) struct AgainstPinned<'a> {
    /// The new cases that were right before.
    pub new: Buckets,
    /// The new cases that had another wrong answer before.
    wrong_again: Buckets,
    /// Also counts the cases that were checked and skipped.
    pub unreviewed: Buckets,
    accepted: Buckets,
    changes: Changes,
    /// Each request, with how each of its cases stands.
    requests: Vec<(&'a Question, Vec<Change>)>,
    /// For each operation, whether a matrix still ends in an accepted mishap.
    has_old_mishap: [bool; Op::ALL.len()],
}

impl<'a> AgainstPinned<'a> {
    pub fn file(
        &mut self,
        question: &'a Question,
        recorded: &Answer,
        attempt: &Attempt,
        changes: Vec<Change>,
        earlier: &[&Answers],
        context: &Context,
    ) {
        let was_wrong = |at| earlier.iter().any(|it| it.case(at)[0] != it.case(at)[1]);
        let file = |is_wanted: &dyn Fn(usize) -> bool, buckets| {
            attempt.file(question, recorded, is_wanted, context, buckets, |_| ());
        };
        file(&|at| changes[at] == Change::New && !was_wrong(at), &mut self.new);
        file(&|at| changes[at] == Change::New && was_wrong(at), &mut self.wrong_again);
        file(&|at| changes[at] == Change::UnreviewedWrong, &mut self.unreviewed);
        file(&|at| changes[at] == Change::Accepted, &mut self.accepted);
        let width = question.shape().1;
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
                && changes.contains(&Change::StillSkipped);
        self.requests.push((question, changes));
    }

    pub fn forget_novelties(&mut self) {
        let all = [&mut self.new, &mut self.wrong_again, &mut self.unreviewed, &mut self.accepted];
        all.into_iter().for_each(|buckets| buckets.novelties.clear());
    }

    /// Makes findings of the new cases, and counts the accepted ones towards the plan's precedents.
    pub fn into_results(
        mut self,
        pair: &mut Pair,
        context: &Context,
        sources: &[String],
        plan: &Plan,
        cut_short: Option<Error>,
    ) -> Results {
        let (tally, is_whole) = (self.tally(), cut_short.is_none());
        let new = [&mut self.new, &mut self.wrong_again].map(std::mem::take);
        let (mut witnesses, cut_short) = if new.iter().all(|it| it.by_signature.is_empty()) {
            (Vec::new(), cut_short)
        } else {
            let only_new =
                symptoms_of_only(&new[0], [&new[1], &self.accepted, &self.unreviewed], context);
            // The earlier build cannot be asked. So an unrecorded case counts as new only if it goes
            // wrong as some new case does, and as no old case does.
            let is_new = |case: &Question, mismatch: &Mismatch| match self.change_of(case) {
                Some(change) => change == Change::New,
                None if matches!(mismatch.kind, MismatchKind::Mishap { .. })
                    && self.has_old_mishap[case.op() as usize] =>
                {
                    false
                }
                None => only_new.contains(&Symptom::of(case, mismatch, context)),
            };
            let is_recorded = |case: &Question| self.change_of(case).is_some();
            let mut lab = Lab::new(pair, context, plan, cut_short).keeping_to(&is_new);
            (new_cases::findings(&mut lab, new, &is_recorded, sources), lab.cut_short)
        };

        let Self { mut accepted, unreviewed, changes, has_old_mishap, .. } = self;
        let regroups = plan.is_for_pinning && !changes.is_empty();
        if regroups {
            accepted.absorb(unreviewed);
        }
        // While no answer of the subject has changed, none of its findings can be gone.
        let may_be_gone = is_whole && (regroups || changes.fixed + changes.new > 0);
        let awaits_fix = changes.new > 0 && !regroups;
        let pinned = || plan.pinned.iter().map(|it| it.wrong_answers()).sum::<u64>();
        let has_left_out = plan.is_quick
            || (!plan.limits.is_none()
                && changes.accepted + changes.fixed + changes.new < pinned());
        let (buckets, may_be_gone) = (accepted, may_be_gone && !has_left_out);
        let remains =
            Remains { buckets, has_old_mishap, regroups, may_be_gone, has_left_out, awaits_fix };
        let mut results = accepted::findings(pair, context, remains, sources, plan, cut_short);
        witnesses.append(&mut results.witnesses);
        Results { tally, witnesses, changes: Some(changes), ..results }
    }

    fn tally(&self) -> Tally {
        let mut tally = self.unreviewed.tally;
        for op in Op::ALL {
            let others = [&self.new, &self.wrong_again, &self.accepted];
            tally[op].diverged += others.iter().map(|it| it.tally[op].diverged).sum::<u64>();
        }
        tally
    }

    /// How a single case stands, if it is a recorded one.
    fn change_of(&self, case: &Question) -> Option<Change> {
        let find = |texts: &[String], text: &str| texts.iter().position(|it| it == text);
        let in_request = |(request, changes): &(&Question, Vec<Change>)| {
            let (rows, columns) = match (request, case.op()) {
                (Question::Order { versions }, Op::Order) => (versions, versions),
                (Question::Match { constraints, versions }, Op::Match) => (constraints, versions),
                _ => return (*request == case).then(|| changes[0]),
            };
            let (row, column) = (case.texts().next()?, case.texts().last()?);
            Some(changes[find(rows, row)? * columns.len() + find(columns, column)?])
        };
        let is_single = case.op() == Op::Resolve || case.texts().count() == 2;
        self.requests.iter().filter(|_| is_single).find_map(in_request)
    }
}

/// The ways in which `new` cases go wrong, and no `old` ones. Refusals are not told apart by their
/// rule, because a bucket's one case does not show all the rules of the others.
fn symptoms_of_only(new: &Buckets, old: [&Buckets; 3], context: &Context) -> HashSet<Symptom> {
    let symptom = |it: &Bucket| Symptom::of(&it.case, &it.mismatch, context);
    let mut symptoms: HashSet<_> = new.by_signature.values().map(symptom).collect();
    for old in old.iter().flat_map(|it| it.by_signature.values()).map(symptom) {
        let is_of_kind = |it: &Symptom| (it.op, it.kind) == (old.op, old.kind);
        symptoms.retain(|it| *it != old && (old.kind == MismatchKind::Answers || !is_of_kind(it)));
    }
    symptoms
}
