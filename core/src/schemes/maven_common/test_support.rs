//! Assertions for the tests of both Maven schemes.
//!
//! `Tables::chain` checks every pair of a chain, so it cannot describe an order with cycles. The
//! chains here are checked only between neighbours.

use crate::self_check::Property;
use crate::test_tables::refusals;
use crate::{Cell, Scheme};

pub(crate) fn scheme(name: &str) -> Scheme {
    name.parse().unwrap()
}

/// Checks the neighbours in chains such as `1-rc < 1 = 1.0`, with `compare` in both directions and
/// with `explain`.
#[track_caller]
pub(crate) fn assert_chains(name: &str, chains: &[&str]) {
    let scheme = scheme(name);
    for chain in chains {
        let words: Vec<_> = chain.split_whitespace().collect();
        for link in words.windows(3).step_by(2) {
            let [left, sign, right] = [link[0], link[1], link[2]];
            let expected = Cell::from_byte(sign.as_bytes()[0]).and_then(Cell::ordering).unwrap();
            let answers = [
                scheme.compare(left, right).unwrap(),
                scheme.compare(right, left).unwrap().reverse(),
                scheme.explain(left, right).unwrap().decision.ordering,
            ];
            assert_eq!(answers, [expected; 3], "{name}: {left} {sign} {right}");
        }
    }
}

/// Each row is a constraint, the character at which it is refused, and a part of the reason.
#[track_caller]
pub(crate) fn assert_refused(name: &str, rows: &[(&str, usize, &str)]) {
    refusals(|text| scheme(name).print_constraint(text), rows);
}

/// Checks that keys agree with the plain comparison, and that regular versions are totally ordered.
#[track_caller]
pub(crate) fn assert_consistent_order(scheme: &Scheme, versions: &[String]) {
    for neighbours in versions.chunks(20) {
        scheme.self_check(Property::FastPaths, &[""; 0], neighbours).unwrap();
    }
    let regular: Vec<_> = versions.iter().filter(|v| scheme.is_regular(v) == Ok(true)).collect();
    assert!(regular.len() > versions.len() / 4, "{scheme}: only {} are regular", regular.len());
    // In a total order, the number of versions below each one tells how any two compare.
    let matrix = scheme.order_matrix(&regular);
    let below = |row| matrix.row(row).iter().filter(|cell| **cell == Cell::Greater).count();
    let ranks: Vec<_> = (0..regular.len()).map(below).collect();
    for (row, left) in regular.iter().enumerate() {
        for (column, right) in regular.iter().enumerate() {
            let expected = Cell::from(ranks[row].cmp(&ranks[column]));
            assert_eq!(matrix.at(row, column), expected, "{scheme}: {left} against {right}");
        }
    }
}

/// Checks that the `total_order_condition` of `name` gives these two examples, and that they are
/// true.
#[track_caller]
pub(crate) fn assert_condition_examples(name: &str, regular: &str, irregular: &str) {
    let scheme = scheme(name);
    let condition = scheme.total_order_condition().unwrap();
    assert!(condition.contains(&format!("`{regular}` meets this")), "{name}: {condition}");
    assert!(condition.ends_with(&format!("`{irregular}` does not")), "{name}: {condition}");
    assert_eq!(
        [regular, irregular].map(|it| scheme.is_regular(it)),
        [Ok(true), Ok(false)],
        "{name}"
    );
}
