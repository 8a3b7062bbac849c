//! Answers a large `order` by sorting the versions once and comparing their ranks.
//!
//! Only the pairs that have an irregular version are compared one by one.

use std::cmp::Ordering;

use verdiff_core::{Cell, Matrix, Scheme, VersionList, merge_sort_by};

/// Gives the same result as [`Scheme::order_matrix`]. It assumes that regular versions are totally
/// ordered, so nothing that tests the laws of order may use it.
pub(super) fn order_matrix(scheme: &Scheme, versions: &[String]) -> Matrix {
    let list = scheme.parse_list(&Vec::from_iter(versions.iter().map(String::as_str)));
    let indices = Vec::from_iter(0..versions.len());
    let (regular, irregular): (Vec<_>, Vec<_>) =
        indices.iter().partition(|at| list.is_regular(**at));
    let ranks = ranks_of(regular, &list, versions.len());
    Matrix::from_rows(indices.len(), indices.len(), |row, cells| {
        for (cell, rank) in cells.iter_mut().zip(&ranks) {
            *cell = ranks[row].cmp(rank).into();
        }
        let unranked = if irregular.binary_search(&row).is_ok() { &indices } else { &irregular };
        for &column in unranked {
            cells[column] = list.compare(row, column);
        }
    })
}

/// The rank of each of `count` versions. Only those at the indices `regular` get a meaningful one,
/// and ties share theirs.
fn ranks_of(mut regular: Vec<usize>, list: &VersionList, count: usize) -> Vec<u32> {
    merge_sort_by(&mut regular, |a, b| list.compare(*a, *b).ordering().unwrap_or(Ordering::Equal));
    let mut ranks = vec![0; count];
    for (rank, ties) in (0..).zip(regular.chunk_by(|a, b| list.compare(*a, *b) == Cell::Equal)) {
        ties.iter().for_each(|index| ranks[*index] = rank);
    }
    ranks
}

#[cfg(test)]
mod tests {
    use verdiff_core::Family;
    use verdiff_corpus::{Entropy, Generator, Op};

    use super::*;

    #[test]
    fn it_equals_the_comparison_of_every_pair() {
        for scheme in Family::all().iter().flat_map(|family| family.releases()) {
            for seed in 0..8 {
                let mut entropy = Entropy::new(seed, 0);
                let question =
                    Generator::new(&scheme).question(&mut entropy.draw(100), Op::Order, 100, &[]);
                let versions = question.versions();
                assert!(versions.len() > 10);
                assert!(
                    order_matrix(&scheme, versions) == scheme.order_matrix(versions),
                    "{scheme} {seed}"
                );
            }
        }
    }
}
