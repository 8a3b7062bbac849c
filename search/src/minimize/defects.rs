//! Tells a refused text with one defect from one with several.
//!
//! The reference reports only the first defect that it meets. `1.00` has two as a semantic version:
//! a leading zero and a missing part. A subject that accepts it has two faults, so it is a poor
//! witness for either.

use verdiff_core::Scheme;
use verdiff_corpus::{Question, lexeme};

/// A longer text is refused for its length, or takes too long to repair.
const MOST_BYTES: usize = 80;

/// Whether `scheme` refuses a text of `case`, and no single small repair makes that text valid.
pub(crate) fn has_several(case: &Question, scheme: &Scheme) -> bool {
    let mut constraints = case.constraints().iter().filter(|it| it.len() <= MOST_BYTES);
    let mut versions = case.versions().iter().filter(|it| it.len() <= MOST_BYTES);
    constraints.any(|it| !is_repairable(it, |text| scheme.is_hard(text).is_ok()))
        || versions.any(|it| !is_repairable(it, |text| scheme.check_version(text).is_ok()))
}

fn is_repairable(text: &str, is_valid: impl Fn(&str) -> bool) -> bool {
    if ["", ".0", ".0.0"].iter().any(|end| is_valid(&format!("{text}{end}"))) {
        return true;
    }
    let lexemes: Vec<_> = lexeme::split(text).collect();
    let repaired = |at: usize, (removed, added): (usize, &str)| {
        Some([&lexemes[..at].concat(), added, &lexemes.get(at + removed..)?.concat()].concat())
    };
    let repairs = [(1, ""), (2, ""), (1, "1"), (0, "1"), (0, " ")];
    (0..=lexemes.len())
        .any(|at| repairs.iter().any(|it| repaired(at, *it).is_some_and(|it| is_valid(&it))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::case;

    #[test]
    fn tells_one_defect_from_several() {
        for (written, expected) in [
            ("1.1.1 vs 1.1.1", false),
            ("1.00.1 vs 1", false),
            ("1.00 vs 1.1.1", true),
            ("1^1 on 1.1.1", false),
            ("1^1^1 on 1.1.1", true),
        ] {
            assert_eq!(has_several(&case(written), &"npm".parse().unwrap()), expected, "{written}");
        }
    }
}
