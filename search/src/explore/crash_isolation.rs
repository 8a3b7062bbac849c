//! Handles a crash or a hang on a matrix: finds the texts to blame, and gets answers for the
//! others.

use verdiff_core::{Cell, Matrix};
use verdiff_corpus::Question;
use verdiff_oracles::Error;
use verdiff_oracles::pinned::{UNANSWERED, cell_bytes};
use verdiff_oracles::protocol::{Answer, Mishap, MishapKind};
use verdiff_oracles::subject::Subject;

/// How many matrices are searched for culprits, each at the cost of about a dozen restarts.
pub(super) const ISOLATIONS_PER_OP: usize = 8;
const CULPRITS_PER_MATRIX: usize = 2;
const PROBES_PER_CULPRIT: usize = 60;

/// The answer to a matrix, of which some rows and columns may be missing.
pub(crate) struct PartialAnswer {
    /// The answer in its full shape, if any of it could be had.
    pub matrix: Option<Matrix>,
    /// For each text of the question, whether its row or column is unanswered.
    pub lost: Vec<bool>,
    /// The smallest questions found that still cause the mishap.
    pub culprits: Vec<Question>,
}

impl PartialAnswer {
    pub fn whole(question: &Question, matrix: Option<Matrix>) -> Self {
        Self { matrix, lost: vec![false; question.texts().count()], culprits: Vec::new() }
    }

    pub fn after_mishap(subject: &mut dyn Subject, question: &Question) -> Result<Self, Error> {
        let mut partial = Self::whole(question, None);
        partial.isolate(subject, question)?;
        Ok(partial)
    }

    /// Looks for culprits among the texts that are not lost yet, until the rest is answered.
    pub fn isolate(&mut self, subject: &mut dyn Subject, question: &Question) -> Result<(), Error> {
        for _ in 0..CULPRITS_PER_MATRIX {
            let blamed = isolate(subject, question, self.answerable())?;
            blamed.iter().for_each(|at| self.lost[*at] = true);
            self.culprits.push(as_case(with_only_texts(question, &blamed)));
            if self.answer_rest(subject, question)? {
                break;
            }
        }
        Ok(())
    }

    /// Tests whether the mishap is an old one. Each of `losses` marks the texts that an earlier run
    /// lost. Returns the index of the first one without whose texts the question is answered. If
    /// there is none, the texts of `losses[0]` stay lost.
    pub fn try_without(
        &mut self,
        subject: &mut dyn Subject,
        question: &Question,
        losses: &[Vec<bool>],
    ) -> Result<Option<usize>, Error> {
        for (index, lost) in losses.iter().enumerate().filter(|(_, lost)| lost.contains(&true)) {
            self.lost.clone_from(lost);
            if self.answer_rest(subject, question)? {
                return Ok(Some(index));
            }
        }
        if let Some(lost) = losses.first() {
            self.lost.clone_from(lost);
        }
        Ok(None)
    }

    /// Sends the texts that are not lost. Returns whether all their cases were answered.
    fn answer_rest(
        &mut self,
        subject: &mut dyn Subject,
        question: &Question,
    ) -> Result<bool, Error> {
        let kept = self.answerable();
        let rest = with_only_texts(question, &kept);
        if rest.cases() == 0 {
            return Ok(true);
        }
        if let Answer::Matrix(matrix) = subject.answer(&rest)? {
            self.matrix = Some(expand_to_full_shape(question, &kept, &matrix));
        }
        Ok(self.matrix.is_some())
    }

    /// Adds the lost texts back one by one, and keeps each that the subject survives. Each text
    /// that stays lost costs one restart. Returns the number of restarts.
    pub fn recover_lost_texts(
        &mut self,
        subject: &mut dyn Subject,
        question: &Question,
    ) -> Result<usize, Error> {
        // A match has no case without both a row and a column, so it starts from a pair.
        let (rows, columns) = (question.constraints().len(), question.versions().len());
        let pairs = (0..rows.max(columns)).filter(|_| rows > 0 && columns > 0);
        let pairs = pairs.map(|at| vec![at % rows, rows + at % columns]);
        if self.matrix.is_none() {
            self.lost.fill(true);
        }
        let mut restarts = 0;
        for added in pairs.chain((0..rows + columns).map(|at| vec![at])) {
            let is_next = added.len() == if self.matrix.is_none() && rows > 0 { 2 } else { 1 };
            if !is_next || !self.lost[added[0]] {
                continue;
            }
            let mut kept = [self.answerable(), added.clone()].concat();
            kept.sort_unstable();
            match subject.answer(&with_only_texts(question, &kept))? {
                Answer::Matrix(matrix) => {
                    self.matrix = Some(expand_to_full_shape(question, &kept, &matrix));
                    added.into_iter().for_each(|at| self.lost[at] = false);
                }
                Answer::Mishap(Mishap { kind: MishapKind::Hang, .. }) => return Ok(restarts + 1),
                _ => restarts += 1,
            }
        }
        Ok(restarts)
    }

    /// The cells of the matrix as bytes, row by row, with [`UNANSWERED`] for each that is lost.
    pub fn cells(&self, question: &Question) -> Option<Vec<u8>> {
        let (matrix, first_column) = (self.matrix.as_ref()?, question.constraints().len());
        let mut cells = cell_bytes(matrix);
        if self.lost.contains(&true) {
            let width = matrix.width();
            let is_lost = |at: usize| self.lost[at / width] || self.lost[first_column + at % width];
            (0..cells.len()).filter(|at| is_lost(*at)).for_each(|at| cells[at] = UNANSWERED);
        }
        Some(cells)
    }

    fn answerable(&self) -> Vec<usize> {
        (0..self.lost.len()).filter(|at| !self.lost[*at]).collect()
    }
}

/// The mishap that `subject` has on `question`, if any.
pub(super) fn mishap_on(
    subject: &mut dyn Subject,
    question: &Question,
) -> Result<Option<Mishap>, Error> {
    Ok(match subject.answer(question)? {
        Answer::Mishap(mishap) => Some(mishap),
        _ => None,
    })
}

/// Delta debugging: drops ever shorter runs of `suspects`, which are indexes of texts, for as long
/// as the mishap still happens.
fn isolate(
    subject: &mut dyn Subject,
    question: &Question,
    mut suspects: Vec<usize>,
) -> Result<Vec<usize>, Error> {
    let (mut run, mut start) = (suspects.len().div_ceil(2), 0);
    for _ in 0..PROBES_PER_CULPRIT {
        if start >= suspects.len() {
            if run <= 1 {
                break;
            }
            (run, start) = (run.min(suspects.len()).div_ceil(2), 0);
        }
        let mut fewer = suspects.clone();
        fewer.drain(start..(start + run).min(fewer.len()));
        let smaller = with_only_texts(question, &fewer);
        if smaller.cases() > 0 && mishap_on(subject, &smaller)?.is_some() {
            suspects = fewer;
        } else {
            start += run;
        }
    }
    Ok(suspects)
}

fn with_only_texts(question: &Question, kept: &[usize]) -> Question {
    question.map_texts(|at, text| kept.binary_search(&at).is_ok().then(|| text.to_owned()))
}

fn as_case(question: Question) -> Question {
    if question.cases() == 1 { question.cell(0, 0) } else { question }
}

/// Expands `part`, the answer for the `kept` texts, to the shape of the whole `question`.
fn expand_to_full_shape(question: &Question, kept: &[usize], part: &Matrix) -> Matrix {
    let first_column = question.constraints().len();
    let (rows, columns) = kept.split_at(kept.partition_point(|at| *at < first_column));
    let rows = if matches!(question, Question::Order { .. }) { columns } else { rows };
    let (height, width) = question.dimensions();
    Matrix::from_fn(height, width, |row, column| {
        match (rows.binary_search(&row), columns.binary_search(&(first_column + column))) {
            (Ok(row), Ok(column)) => part.at(row, column),
            _ => Cell::Failed,
        }
    })
}
