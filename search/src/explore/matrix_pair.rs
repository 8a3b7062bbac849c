//! Finds the cells in which two answers to one matrix differ, and adds them to the buckets.
//!
//! This is a hot path: between two different schemes, most cells can differ.

use verdiff_core::{Cell, Matrix};
use verdiff_corpus::{Op, Question};

use super::buckets::Buckets;
use super::judge::Sample;
use super::signature::{Signature, TextSummary};
use crate::context::Context;
use crate::mismatch::{Mismatch, MismatchKind};

const SAMPLES_PER_MATRIX: usize = 16;

pub(crate) struct MatrixPair<'a> {
    pub question: &'a Question,
    pub matrices: [&'a Matrix; 2],
    /// For each text of the question, whether its row or column is unanswered.
    pub lost: Vec<bool>,
    pub context: &'a Context,
}

/// A group of cells with one signature: the position of the smallest, and how many there are.
#[derive(Clone, Copy)]
struct CellGroup {
    row: usize,
    column: usize,
    count: u64,
}

impl<'a> MatrixPair<'a> {
    pub fn add_differences(&self, buckets: &mut Buckets) {
        let (op, (height, width)) = (self.question.op(), self.question.dimensions());
        let lost_columns = &self.lost[self.question.constraints().len()..];
        let mut rows: Vec<_> = (0..height).filter(|row| !self.lost[*row]).collect();
        let columns: Vec<_> = (0..width).filter(|column| !lost_columns[*column]).collect();
        let checked = rows.len() as u64 * columns.len() as u64;
        buckets.tally[op].checked += checked;
        buckets.tally[op].skipped += self.question.cases() - checked;

        rows.retain(|row| {
            let [first, second] = self.rows(*row);
            // Without an early exit this compiles to vector instructions.
            first.iter().zip(second).fold(false, |differs, (one, other)| differs | (one != other))
        });
        if rows.is_empty() {
            return;
        }
        let summaries: Vec<_> = (0..width).map(|column| self.column_summary(column)).collect();
        if op == Op::Order {
            self.add_orders(&rows, &columns, &summaries, buckets);
        } else {
            self.add_matches(&rows, columns, &summaries, buckets);
        }
    }

    fn add_orders(
        &self,
        rows: &[usize],
        columns: &[usize],
        summaries: &[TextSummary],
        buckets: &mut Buckets,
    ) {
        // A refused version makes its whole row and column differ. All those cells are counted as
        // the one case of that version against itself.
        let mut spoiled = vec![0; summaries.len()];
        let mut differing = vec![0; columns.len()];
        for &row in rows {
            for &column in &*self.differing_columns(row, columns, &mut differing) {
                match self.refused_version(row, column) {
                    Some(at) => spoiled[at] += 1,
                    None => {
                        let sides = [&summaries[row], &summaries[column]];
                        self.add_group(CellGroup { row, column, count: 1 }, sides, buckets);
                    }
                }
            }
        }
        for (at, count) in spoiled.into_iter().enumerate().filter(|(_, count)| *count > 0) {
            self.add_group(CellGroup { row: at, column: at, count }, [&summaries[at]; 2], buckets);
        }
    }

    /// Groups the versions by their column key, so that each row needs one signature for each group
    /// and pair of answers, and not one for each cell.
    fn add_matches(
        &self,
        rows: &[usize],
        mut columns: Vec<usize>,
        summaries: &[TextSummary],
        buckets: &mut Buckets,
    ) {
        columns
            .sort_by_key(|column| (summaries[*column].column_key(), summaries[*column].text.len()));
        let has_same_key =
            |a: &usize, b: &usize| summaries[*a].column_key() == summaries[*b].column_key();
        let groups: Vec<_> = columns.chunk_by(has_same_key).collect();
        let mut buffer = vec![0; columns.len()];
        for &row in rows {
            let (constraint, [first, second]) = (self.row_summary(row), self.rows(row));
            for group in &groups {
                let mut rest = self.differing_columns(row, group, &mut buffer);
                while let Some(&column) = rest.first() {
                    let (cells, before) = ((first[column], second[column]), rest.len());
                    rest = retain_branchless(rest, |other| (first[other], second[other]) != cells);
                    let cells_alike =
                        CellGroup { row, column, count: (before - rest.len()) as u64 };
                    self.add_group(cells_alike, [&constraint, &summaries[column]], buckets);
                }
            }
        }
    }

    #[inline]
    fn differing_columns<'b>(
        &self,
        row: usize,
        columns: &[usize],
        buffer: &'b mut [usize],
    ) -> &'b mut [usize] {
        let ([first, second], buffer) = (self.rows(row), &mut buffer[..columns.len()]);
        buffer.copy_from_slice(columns);
        retain_branchless(buffer, |column| first[column] != second[column])
    }

    #[inline]
    fn add_group(&self, cells_alike: CellGroup, sides: [&TextSummary; 2], buckets: &mut Buckets) {
        let CellGroup { row, column, count } = cells_alike;
        let cells = self.cells(row, column);
        let Some(kind) = MismatchKind::of_cells(cells) else { return };
        let size = sides[0].text.len() + sides[1].text.len();
        buckets.add_with(Signature::of_cell(self.question.op(), sides, cells), size, count, || {
            let answers = cells.iter().map(Cell::to_string).collect();
            (self.question.cell(row, column), Mismatch { kind, answers, mishap: None })
        });
    }

    /// If a cell is a refusal, the index of whichever of its two versions is refused by itself.
    #[inline]
    fn refused_version(&self, row: usize, column: usize) -> Option<usize> {
        let cells = Some(self.cells(row, column)).filter(|it| it.contains(&Cell::Refused))?;
        let is_to_blame = |at: &usize| {
            MismatchKind::of_cells(self.cells(*at, *at)) == MismatchKind::of_cells(cells)
        };
        [row, column].into_iter().find(is_to_blame)
    }

    /// A few cells next to the diagonal, where the generators put versions that resemble each
    /// other.
    pub fn samples(&self) -> Vec<Sample> {
        let (height, width) = self.question.dimensions();
        let sample = |row: usize| {
            let column = (row + 1).checked_rem(width)?;
            let sides = [&self.row_summary(row), &self.column_summary(column)];
            let signature = Signature::of_cell(self.question.op(), sides, self.cells(row, column));
            Some(Sample { signature, row, column })
        };
        (0..height).step_by(height / SAMPLES_PER_MATRIX + 1).filter_map(sample).collect()
    }

    fn row_summary(&self, row: usize) -> TextSummary<'a> {
        match self.question.constraints().get(row) {
            Some(constraint) => TextSummary::of_constraint(constraint, self.context),
            None => self.column_summary(row),
        }
    }

    fn column_summary(&self, column: usize) -> TextSummary<'a> {
        TextSummary::of_version(&self.question.versions()[column], self.context)
    }

    #[inline]
    fn rows(&self, row: usize) -> [&'a [Cell]; 2] {
        [self.matrices[0].row(row), self.matrices[1].row(row)]
    }

    #[inline]
    fn cells(&self, row: usize, column: usize) -> [Cell; 2] {
        [self.matrices[0].at(row, column), self.matrices[1].at(row, column)]
    }
}

/// Like `Vec::retain`, but without a branch, which would be mispredicted for cell after cell.
#[inline]
fn retain_branchless(columns: &mut [usize], wanted: impl Fn(usize) -> bool) -> &mut [usize] {
    let mut kept = 0;
    for at in 0..columns.len() {
        let column = columns[at];
        columns[kept] = column;
        kept += usize::from(wanted(column));
    }
    &mut columns[..kept]
}

#[cfg(test)]
mod tests {
    use verdiff_core::Scheme;
    use verdiff_corpus::{Entropy, Generator, Limits};
    use verdiff_oracles::protocol::Answer;
    use verdiff_oracles::subject::core_answer;

    use super::*;

    #[test]
    fn adding_in_groups_equals_adding_cell_by_cell() {
        for (names, op) in [
            (["maven", "gradle"], Op::Order),
            (["maven", "npm"], Op::Order),
            (["maven", "gradle"], Op::Match),
            (["pep440", "cargo"], Op::Match),
        ] {
            let schemes = names.map(|name| name.parse::<Scheme>().unwrap());
            let context = Context::new(&schemes, &Limits::NONE);
            let question = Generator::new(&schemes[0]).question(
                &mut Entropy::new(1, 0).draw(200),
                op,
                80,
                &[],
            );
            let [Answer::Matrix(first), Answer::Matrix(second)] =
                schemes.each_ref().map(|scheme| core_answer(scheme, &question))
            else {
                panic!("both schemes answer {op}");
            };
            let lost = vec![false; question.texts().count()];
            let pair = MatrixPair {
                question: &question,
                matrices: [&first, &second],
                lost,
                context: &context,
            };

            let (mut grouped, mut singly) = (Buckets::default(), Buckets::default());
            pair.add_differences(&mut grouped);
            for (row, column) in (0..80).flat_map(|row| (0..80).map(move |column| (row, column))) {
                if first.at(row, column) != second.at(row, column) {
                    let refused = pair.refused_version(row, column).filter(|_| op == Op::Order);
                    let (row, column) = refused.map_or((row, column), |at| (at, at));
                    let sides = [&pair.row_summary(row), &pair.column_summary(column)];
                    pair.add_group(CellGroup { row, column, count: 1 }, sides, &mut singly);
                }
            }
            assert!(grouped.by_signature.len() > 10, "{names:?} {op}");
            assert_eq!(grouped.by_signature.len(), singly.by_signature.len(), "{names:?} {op}");
            for (signature, bucket) in &singly.by_signature {
                let other = &grouped.by_signature[signature];
                assert_eq!((other.count, other.rank().0), (bucket.count, bucket.rank().0));
            }
        }
    }
}
