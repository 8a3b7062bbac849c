//! Sends the questions of a recording to a subject, and collects the answers that differ.

use verdiff_core::Scheme;
use verdiff_corpus::Question;
use verdiff_oracles::pinned::{Answers, CaseChange, Pinned};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::recording::Recording;
use verdiff_oracles::subject::{Core, Subject};
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::RECORDED;

use super::against_pinned::AgainstPinned;
use super::excerpt::{self, Excerpt};
use crate::context::Context;
use crate::explain::explain;
use crate::explore::attempt::{Attempt, Effort, MishapBudget};
use crate::explore::buckets::Buckets;
use crate::explore::judge::Judge;
use crate::explore::pair_judge::PairJudge;
use crate::explore::regression_judge::RegressionJudge;
use crate::mismatch::Mismatch;
use crate::probe::Prober;
use crate::{Plan, Progress, Results};

/// How many questions are sent ahead for each copy of a program. Answers are read in order, so a
/// copy needs a queue to stay busy while another is slow.
const POSTED_PER_JOB: usize = 4;

/// Compares a subject's answers with those that the real tool behind `scheme` gave in `recording`,
/// and with the plan's pinned answers if it has any.
///
/// A recording cannot answer new questions, so the core stands in for it while a case is explained.
/// Where the core itself differs from the recording, the case is reported as it was recorded.
pub fn check(
    subject: Box<dyn Subject>,
    scheme: &Scheme,
    recording: &Recording,
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    let must_answer_all = [scheme.to_string(), format!("real:{scheme}")].contains(&subject.name());
    let names = [format!("{RECORDED}{scheme}"), subject.name()];
    let context = Context::new(std::slice::from_ref(scheme), &plan.limits);
    let effort = match plan {
        Plan { is_for_pinning: true, .. } => Effort::EveryCase,
        Plan { is_stored: true, .. } => Effort::EveryCrash,
        _ => Effort::Limited,
    };
    let excerpts = excerpt::of(recording, scheme, plan, &context.inputs);
    let mut replayer = Replayer {
        pair: PairJudge::new([Box::new(Core(scheme.clone())), subject]),
        mishap_budget: MishapBudget::new(effort),
        must_answer_all,
        plan,
        context: &context,
        against_pinned: AgainstPinned::default(),
        answers: Pinned::default(),
    };
    let replay_one = |excerpt, upcoming| {
        replayer.post(upcoming);
        replayer.replay(excerpt)
    };
    let cut_short = for_each_excerpt(&excerpts, plan, progress, replay_one).err();

    let Replayer { mut pair, against_pinned, answers, .. } = replayer;
    // The answers of an incomplete replay are not pinned, or later runs would take the remaining
    // cases for unreviewed ones.
    let answers = cut_short.is_none().then_some(answers);
    let prober = Prober::new(&mut pair, &context, plan);
    let results = match plan.pinned.is_empty() {
        true => explain(prober, against_pinned.unreviewed, &names, cut_short),
        false => against_pinned.into_results(prober, &names, cut_short),
    };
    Ok(Results { answers, ..results })
}

/// Finds the recorded cases that `old` answers rightly and `new` does not.
pub fn check_before(
    [new, old]: [Box<dyn Subject>; 2],
    scheme: &Scheme,
    recording: &Recording,
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    let names = [format!("{RECORDED}{scheme}"), new.name()];
    let context = Context::new(std::slice::from_ref(scheme), &plan.limits);
    let mut judge =
        RegressionJudge::new([Box::new(Core(scheme.clone())), new], old, Effort::EveryCase);
    let mut buckets = Buckets::default();
    let replay_one = |Excerpt { question, recorded, .. }: &Excerpt, upcoming: &[Excerpt]| {
        for next in upcoming {
            if judge.supports(next.question.op()) && next.recorded.is_given() {
                judge.post_to_builds(&next.question);
            }
        }
        match judge.supports(question.op()) {
            true if recorded.is_given() => {
                judge.compare_answers(question, recorded, &context, &mut buckets)?;
                buckets.novel_cases.clear();
            }
            true => buckets.tally[question.op()].skipped += question.cases(),
            false => {}
        }
        Ok(())
    };
    let excerpts = excerpt::of(recording, scheme, plan, &context.inputs);
    let cut_short = for_each_excerpt(&excerpts, plan, progress, replay_one).err();
    Ok(explain(Prober::new(&mut judge, &context, plan), buckets, &names, cut_short))
}

/// Calls `replay_one` with each excerpt in turn, and with the later excerpts that should now be
/// sent ahead.
fn for_each_excerpt<'a>(
    excerpts: &'a [Excerpt<'a>],
    plan: &Plan,
    progress: Progress,
    mut replay_one: impl FnMut(&'a Excerpt<'a>, &'a [Excerpt<'a>]) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut posted = 0;
    for (index, excerpt) in excerpts.iter().enumerate() {
        interrupt::check()?;
        let ahead = excerpts.len().min(index + POSTED_PER_JOB * plan.jobs);
        replay_one(excerpt, &excerpts[std::mem::replace(&mut posted, ahead)..ahead])?;
        progress((index + 1) as f64 / excerpts.len() as f64);
    }
    Ok(())
}

struct Replayer<'a> {
    pair: PairJudge,
    mishap_budget: MishapBudget,
    /// Whether the subject is the recorded tool itself, or the core's model of it.
    must_answer_all: bool,
    plan: &'a Plan,
    context: &'a Context,
    /// Without pinned answers, every divergence is an unreviewed one.
    against_pinned: AgainstPinned,
    answers: Pinned,
}

impl<'a> Replayer<'a> {
    fn post(&mut self, upcoming: &[Excerpt]) {
        for Excerpt { question, recorded, .. } in upcoming {
            let (subject, op) = (self.pair.second(), question.op());
            if recorded.is_given() && subject.supports(op) && self.mishap_budget.sends_all(op) {
                subject.post(question);
            }
        }
    }

    fn replay(&mut self, excerpt: &'a Excerpt) -> Result<(), Error> {
        let (question, recorded) = (&*excerpt.question, &*excerpt.recorded);
        let (op, blank) = (question.op(), Answers::unanswered(recorded));
        let earlier: Vec<_> =
            self.plan.pinned.iter().filter_map(|it| excerpt.pinned_in(it, &blank)).collect();
        let earlier: Vec<_> = earlier.iter().map(|it| &**it).collect();
        // A subject that stops offering an operation loses the answers that it had.
        if !self.pair.second().supports(op) && earlier.is_empty() {
            return Ok(());
        }
        if !recorded.is_given() {
            self.against_pinned.unreviewed.tally[op].skipped += question.cases();
            return Ok(());
        }
        let attempt = self.mishap_budget.attempt(self.pair.second(), question, blank, &earlier)?;
        let mut is_new = false;
        if self.plan.pinned.is_empty() {
            attempt.add_to_buckets(
                question,
                recorded,
                |_| true,
                self.context,
                &mut self.against_pinned.unreviewed,
                |_| (),
            );
        } else {
            let changes = CaseChange::of_each(&attempt.answers, &earlier);
            is_new = changes.contains(&CaseChange::New);
            self.against_pinned.add(question, recorded, &attempt, changes, &earlier, self.context);
        }
        self.add_missing_answer(question, recorded, &attempt, is_new, earlier.is_empty())?;
        self.against_pinned.clear_novel_cases();
        excerpt.pin(attempt.answers, &mut self.answers);
        Ok(())
    }

    /// Adds to the buckets a question that was declined, or the culprits of a mishap.
    fn add_missing_answer(
        &mut self,
        question: &Question,
        recorded: &Answer,
        Attempt { reply, partial, .. }: &Attempt,
        is_new: bool,
        has_no_pinned_answer: bool,
    ) -> Result<(), Error> {
        let buckets =
            if is_new { &mut self.against_pinned.new } else { &mut self.against_pinned.unreviewed };
        let op = question.op();
        match reply {
            // One case is enough to show that a whole operation was dropped.
            _ if !self.pair.second().supports(op) && buckets.tally[op].diverged > 0 => Ok(()),
            // Other subjects may decline a mode that they lack. The recorded tool and its model
            // must answer every recorded question.
            Some(Answer::Declined(message))
                if is_new || (self.must_answer_all && has_no_pinned_answer) =>
            {
                let Some(case) = question.single_cases().next() else { return Ok(()) };
                let right = match recorded {
                    Answer::Matrix(matrix) => matrix.at(0, 0).to_string(),
                    outcome => outcome.brief(),
                };
                buckets.add(case, Mismatch::declined(right, message.clone()), self.context);
                Ok(())
            }
            Some(mishap) => self.pair.add_culprits(1, partial, mishap, self.context, buckets),
            None => Ok(()),
        }
    }
}
