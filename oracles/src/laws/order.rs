//! Checks reflexivity, antisymmetry and transitivity on the matrix of an `order` answer.

use verdiff_core::{Cell, Law, Matrix};

/// Versions that break a law together.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The law.
    pub law: Law,
    /// The rows of those versions. For transitivity: `a`, `b` and `c`, with `a <= b <= c` and yet
    /// `a > c`.
    pub places: Vec<usize>,
}

impl Violation {
    /// The violation, if the versions in the rows `places`, taken in this order, break `law`.
    pub fn among(law: Law, places: &[usize], matrix: &Matrix) -> Option<Self> {
        let order = |row: usize, column: usize| matrix.at(row, column).ordering();
        let is_broken = match (law, places) {
            (Law::Reflexivity, &[a]) => order(a, a)?.is_ne(),
            (Law::Antisymmetry, &[a, b]) => order(a, b)? != order(b, a)?.reverse(),
            (Law::Transitivity, &[a, b, c]) => {
                order(a, b)?.is_le() && order(b, c)?.is_le() && order(a, c)?.is_gt()
            }
            _ => false,
        };
        is_broken.then(|| Self { law, places: places.to_vec() })
    }

    /// The contradiction in words: `1 < 1-a < 1-0RC, yet 1 > 1-0RC`.
    pub fn describe(&self, versions: &[impl AsRef<str>], matrix: &Matrix) -> String {
        let name = |place: usize| versions[place].as_ref();
        let step = |from: usize, to: usize| format!("{} {}", matrix.at(from, to), name(to));
        match self.places[..] {
            [a, b, c] => {
                format!("{0} {1} {2}, yet {0} {3}", name(a), step(a, b), step(b, c), step(a, c))
            }
            [a, b] => format!("{} {}, yet {} {}", name(a), step(a, b), name(b), step(b, a)),
            _ => format!("{} {}", name(self.places[0]), step(self.places[0], self.places[0])),
        }
    }

    /// Whether it breaks transitivity with a tie as one of its two steps.
    pub fn is_through_tie(&self, matrix: &Matrix) -> bool {
        self.law == Law::Transitivity
            && self.places.windows(2).any(|step| matrix.at(step[0], step[1]) == Cell::Equal)
    }
}

/// Finds up to `limit` violations of each law. Cells without an ordering (`!` and `E`) are ignored.
///
/// A lawful matrix takes only quadratic time. Each version is scored by the number of versions
/// below it, and if every cell agrees with the scores, no triple needs to be checked.
pub fn violations(matrix: &Matrix, limit: usize) -> Vec<Violation> {
    let size = matrix.height();
    let scores: Vec<_> = (0..size)
        .map(|row| matrix.row(row).iter().filter(|cell| **cell == Cell::Greater).count())
        .collect();
    let agrees_with_scores = |row: usize| {
        let cells = matrix.row(row).iter().zip(&scores);
        cells.fold(true, |all, (cell, score)| {
            all & cell.ordering().is_none_or(|it| it == scores[row].cmp(score))
        })
    };
    if (0..size).all(agrees_with_scores) {
        return Vec::new();
    }
    let singles = (0..size).filter_map(|a| Violation::among(Law::Reflexivity, &[a], matrix));
    let pairs = (0..size).flat_map(|a| (a + 1..size).map(move |b| [a, b]));
    let pairs = pairs.filter_map(|pair| Violation::among(Law::Antisymmetry, &pair, matrix));
    singles
        .take(limit)
        .chain(pairs.take(limit))
        .chain(intransitive_triples(matrix, limit))
        .collect()
}

fn intransitive_triples(matrix: &Matrix, limit: usize) -> Vec<Violation> {
    let size = matrix.height();
    let bit_rows = |wanted: fn(Cell) -> bool| -> Vec<Vec<u64>> {
        let bits = |cells: &[Cell]| {
            cells.iter().rev().fold(0, |bits, cell| bits << 1 | u64::from(wanted(*cell)))
        };
        (0..size).map(|row| matrix.row(row).chunks(64).map(bits).collect()).collect()
    };
    // With a bit for each cell, one `&` tests 64 candidates for the third version.
    let at_most = bit_rows(|cell| matches!(cell, Cell::Less | Cell::Equal));
    let above = bit_rows(|cell| cell == Cell::Greater);
    // At most one triple starts at each version, so that the violations come from all over the
    // matrix.
    let triple_from = |a: usize| {
        let is_step = |b: &usize| matches!(matrix.at(a, *b), Cell::Less | Cell::Equal) && *b != a;
        (0..size).filter(is_step).find_map(|b| {
            let shared = at_most[b].iter().zip(&above[a]).map(|(one, other)| one & other);
            let (word, bits) = shared.enumerate().find(|(_, bits)| *bits != 0)?;
            Violation::among(
                Law::Transitivity,
                &[a, b, word * 64 + bits.trailing_zeros() as usize],
                matrix,
            )
        })
    };
    (0..size).filter_map(triple_from).take(limit).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix(rows: &[&str]) -> Matrix {
        Matrix::from_fn(rows.len(), rows.len(), |row, column| {
            Cell::from_byte(rows[row].as_bytes()[column]).unwrap()
        })
    }

    #[test]
    fn names_the_first_broken_law() {
        for (rows, expected) in [
            (&["=<<", ">==", ">=="][..], None),
            (&["=!<", "!!!", ">!="], None),
            (&["=E<", "E=>", "><="], None),
            (&["<"], Some("a < a")),
            (&["=<", "<="], Some("a < b, yet b < a")),
            (&["=<>", ">=<", "<>="], Some("a < b < c, yet a > c")),
            (&["==<", "===", ">=="], Some("c = b = a, yet c > a")),
        ] {
            let matrix = matrix(rows);
            let found =
                violations(&matrix, 9).first().map(|it| it.describe(&["a", "b", "c"], &matrix));
            assert_eq!(found.as_deref(), expected, "{rows:?}");
        }
    }

    #[test]
    fn finds_one_flipped_pair_far_into_a_large_matrix() {
        let flipped = Matrix::from_fn(200, 200, |row, column| match (row, column) {
            (130, 132) | (132, 130) => column.cmp(&row).into(),
            _ => row.cmp(&column).into(),
        });
        assert_eq!(violations(&flipped, 9)[0].places, [130, 131, 132]);
    }
}
