//! Sends one question to a subject that may crash, and keeps as much of the answer as it can.
//!
//! Replays and the regression judge use it. Both know the subject's earlier answers, and so can
//! tell a new mishap from an old one.

use verdiff_core::Matrix;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::pinned::Answers;
use verdiff_oracles::protocol::{Answer, Mishap, MishapKind};
use verdiff_oracles::subject::Subject;

use super::buckets::Buckets;
use super::crash_isolation::{ISOLATIONS_PER_OP, PartialAnswer};
use super::matrix_pair::MatrixPair;
use crate::context::Context;
use crate::mismatch::Mismatch;

/// The result of sending one question.
pub(crate) struct Attempt {
    /// The answers case by case, in the form in which they are pinned.
    pub answers: Answers,
    /// The subject's first reply. `None` if the question was not sent.
    pub reply: Option<Answer>,
    /// As much of a matrix as could be had. Texts that were lost in earlier answers too are not
    /// listed as culprits.
    pub partial: PartialAnswer,
}

/// After this many mishaps, the rest of an operation is skipped. Each costs a restart or a wait.
const MISHAPS_PER_OP: usize = 40;
/// How many restarts may be spent on recovering the other cases of matrices that end in a mishap.
const RESTARTS_PER_OP: usize = 200;

/// How hard to try for the answers of a subject that crashes or hangs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// An operation is given up after many mishaps.
    Limited,
    /// Every question is sent, but only so many restarts are spent on recovering cases.
    EveryRequest,
    /// Crashes may cost any number of restarts, but an operation is given up after many hangs.
    EveryCrash,
    /// Every question is sent, and any number of restarts is spent on recovering cases.
    EveryCase,
}

/// Counts what a subject's mishaps have cost, and limits that according to an [`Effort`].
pub(crate) struct MishapBudget {
    effort: Effort,
    /// For each operation, the costs of questions that had no earlier answer, and of those that had
    /// one. They are counted apart so that old mishaps cannot use up the budget that is needed to
    /// show a regression.
    spent: [[MishapCosts; 2]; Op::ALL.len()],
}

#[derive(Clone, Copy, Default)]
struct MishapCosts {
    mishaps: usize,
    isolations: usize,
    restarts: usize,
}

impl MishapCosts {
    fn is_used_up(&self, effort: Effort) -> bool {
        matches!(effort, Effort::Limited | Effort::EveryCrash) && self.mishaps >= MISHAPS_PER_OP
    }
}

impl MishapBudget {
    pub fn new(effort: Effort) -> Self {
        Self { effort, spent: Default::default() }
    }

    /// Whether every question of `op` is still being sent.
    pub fn sends_all(&self, op: Op) -> bool {
        !self.spent[op as usize].iter().any(|spent| spent.is_used_up(self.effort))
    }

    /// Sends `question`, unless the budget is used up, and fills in the blank `answers`. A mishap
    /// that the `earlier` answers had too is not isolated again, and is not counted.
    pub fn attempt(
        &mut self,
        subject: &mut dyn Subject,
        question: &Question,
        mut answers: Answers,
        earlier: &[&Answers],
    ) -> Result<Attempt, Error> {
        let had_answers = earlier.iter().any(|it| it.is_answered_at_all());
        let spent = &mut self.spent[question.op() as usize][usize::from(had_answers)];
        let mut partial = PartialAnswer::whole(question, None);
        if spent.is_used_up(self.effort) {
            return Ok(Attempt { answers, reply: None, partial });
        }
        let reply = answer_or_decline(subject, question)?;
        match &reply {
            _ if question.op() == Op::Resolve => {
                answers = answers.with_outcome(&reply);
                let is_old = earlier.iter().any(|it| it.given == answers.given);
                let counts =
                    |it: &Mishap| self.effort != Effort::EveryCrash || it.kind == MishapKind::Hang;
                spent.mishaps +=
                    usize::from(matches!(&reply, Answer::Mishap(it) if counts(it)) && !is_old);
            }
            Answer::Matrix(matrix) => partial.matrix = Some(matrix.clone()),
            Answer::Mishap(mishap) => {
                let mut losses: Vec<_> =
                    earlier.iter().map(|it| it.unanswered_texts(question)).collect();
                losses.sort_by_key(|lost| lost.iter().filter(|it| **it).count());
                let old_loss = partial.try_without(subject, question, &losses)?;
                let is_old = old_loss.is_some();
                if !is_old && spent.isolations < ISOLATIONS_PER_OP {
                    spent.isolations += 1;
                    partial.isolate(subject, question)?;
                }
                // Nothing is to be recovered if only the texts of the smallest earlier loss are
                // lost. After a larger loss, some file has answers for texts that are lost now.
                let may_restart = match self.effort {
                    Effort::EveryCase => true,
                    _ if old_loss == Some(0) => false,
                    Effort::EveryCrash => true,
                    _ => spent.restarts < RESTARTS_PER_OP,
                };
                if may_restart && mishap.kind != MishapKind::Hang {
                    spent.restarts += partial.recover_lost_texts(subject, question)?;
                } else {
                    spent.mishaps += usize::from(!is_old);
                }
            }
            _ => {}
        }
        if let Some(cells) = partial.cells(question) {
            answers.given = cells;
        }
        Ok(Attempt { answers, reply: Some(reply), partial })
    }
}

impl Attempt {
    /// Counts the cases in the tally, and adds to `buckets` each wrong answer whose index
    /// `is_wanted`. If both answers are matrices, returns the result of calling `then` on them.
    pub fn add_to_buckets<T>(
        &self,
        question: &Question,
        expected: &Answer,
        is_wanted: impl Fn(usize) -> bool,
        context: &Context,
        buckets: &mut Buckets,
        then: impl FnOnce(&MatrixPair) -> T,
    ) -> Option<T> {
        let op = question.op();
        match (expected, &self.partial.matrix, &self.reply) {
            (Answer::Matrix(right), Some(given), _) => {
                let cell = |row, column| {
                    let is_wanted = is_wanted(row * right.width() + column);
                    (if is_wanted { given } else { right }).at(row, column)
                };
                let wanted =
                    (given != right).then(|| Matrix::from_fn(right.height(), right.width(), cell));
                let lost = self.partial.lost.clone();
                let pair = MatrixPair {
                    question,
                    matrices: [right, wanted.as_ref().unwrap_or(right)],
                    lost,
                    context,
                };
                pair.add_differences(buckets);
                return Some(then(&pair));
            }
            (Answer::Matrix(_), ..) | (.., None | Some(Answer::Declined(_))) => {
                buckets.tally[op].skipped += question.cases();
            }
            (.., Some(reply)) => {
                buckets.tally[op].checked += 1;
                let mismatch = Mismatch::of_answers(&[expected.clone(), reply.clone()]);
                if let Some(mismatch) = mismatch.filter(|_| is_wanted(0)) {
                    buckets.add(question.clone(), mismatch, context);
                }
            }
        }
        None
    }
}

/// The subject's answer, or `Declined` without sending the question if it does not offer the
/// operation.
pub(crate) fn answer_or_decline(
    subject: &mut dyn Subject,
    question: &Question,
) -> Result<Answer, Error> {
    match question.op() {
        op if subject.supports(op) => subject.answer(question),
        op => Ok(Answer::Declined(format!("its reply to `hello` no longer lists `{op}`"))),
    }
}
