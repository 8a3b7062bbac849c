//! Puts one request to a subject whose earlier answers may be known, and keeps all that it can.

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

/// What a subject made of one request.
pub(crate) struct Attempt {
    pub answers: Answers,
    /// The reply as it came, if the request was put.
    pub reply: Option<Answer>,
    /// What was left of a matrix. Its culprits are among the texts that had answers before.
    pub partial: PartialAnswer,
}

/// Each costs a restart or a wait. Past this many, the rest of that operation is skipped.
const MISHAPS_PER_OP: usize = 40;
/// How many restarts may go into saving the other cases of matrices that end in a mishap.
const RESTARTS_PER_OP: usize = 200;

/// How much a subject's mishaps may cost.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// An operation is given up after many mishaps.
    Limited,
    /// Every request is put.
    EveryRequest,
    /// Crashes may cost any number of restarts, but an operation is given up after many hangs.
    EveryCrash,
    /// Every case is put that has no part in a crash.
    EveryCase,
}

/// Limits the restarts that a subject's mishaps cost.
pub(crate) struct MishapBudget {
    effort: Effort,
    /// For each operation: on requests that had no answer before, and on those that had one. The
    /// first kind must not use up what it takes to show a regression.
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

    /// Whether it still puts every request of `op`.
    pub fn sends_all(&self, op: Op) -> bool {
        !self.spent[op as usize].iter().any(|spent| spent.is_used_up(self.effort))
    }

    /// A mishap that the `earlier` answers had too is not isolated again, and costs nothing.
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
                let mut losses: Vec<_> = earlier.iter().map(|it| it.lost_texts(question)).collect();
                losses.sort_by_key(|lost| lost.iter().filter(|it| **it).count());
                let old_loss = partial.try_without(subject, question, &losses)?;
                let is_old = old_loss.is_some();
                if !is_old && spent.isolations < ISOLATIONS_PER_OP {
                    spent.isolations += 1;
                    partial.isolate(subject, question)?;
                }
                // Where one file has answers that another lost, those must still be put.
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
    /// Counts its cases, and files the wrong answers among those that `is_wanted` by their index.
    /// Where there are matrices, returns what `then` makes of their table.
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

/// A subject that does not offer an operation is not sent it.
pub(crate) fn answer_or_decline(
    subject: &mut dyn Subject,
    question: &Question,
) -> Result<Answer, Error> {
    match question.op() {
        op if subject.offers(op) => subject.answer(question),
        op => Ok(Answer::Declined(format!("its reply to `hello` no longer lists `{op}`"))),
    }
}
