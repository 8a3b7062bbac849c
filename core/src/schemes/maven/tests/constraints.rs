use super::REAL_RELEASES;
use crate::schemes::maven_common::test_support::{assert_refused, scheme};
use crate::test_tables::Tables;
use crate::{Admission, Combine};

#[test]
fn every_release_reads_the_same_notation() {
    for release in REAL_RELEASES {
        Tables(release).membership(&[
            ("1.0", "0.1 1.0 9", ""),
            (" [1]", "1 2", ""),
            ("", "", "0 1"),
            ("[]", "0", "1"),
            ("[1.0,2.0)", "1 2.0-rc1", "1-rc1 2 2.0.0"),
            ("( 1 ,\t2 ] ", "1-sp 2.0", "1.0 2-sp"),
            ("[1][3], ", "1 3", "2"),
            ("[1,2],[2,3]", "2", "4"),
            ("[3,),[1,2]", "1 3", "2.5"),
            ("[1,2,3]", "2", "2.1"),
            ("[1.2.*]", "1.2.*", "1.2.1"),
        ]);
        assert_refused(
            release,
            &[
                ("[1,2", 5, "closing"),
                ("(1)", 1, "square brackets"),
                ("[1],[2)", 5, "square brackets"),
                ("[2, 1]", 5, "below the lower"),
                ("[1],2", 5, "another range"),
                ("[1],,[2]", 5, "another range"),
                ("[1,3],[2,4]", 7, "previous"),
                ("[3.0.0,3.1.1),(,2.3.4)", 15, "previous"),
            ],
        );
    }
}

#[test]
fn equal_bounds_are_refused_by_spelling_up_to_3_8_6() {
    for release in ["maven@3.6.3", "maven@3.8.6"] {
        assert_refused(release, &[("[1,1]", 4, "repeats"), ("(,)", 3, "repeats")]);
        Tables(release).membership(&[("[1,1.0]", "1", "2"), ("[1,1.0)", "", "1")]);
    }
    Tables("maven").membership(&[("[1,1]", "1", "2"), ("(,)", "1", "")]);
    assert_refused("maven", &[("[1,1.0)", 4, "equal bounds"), ("(1,1]", 4, "equal bounds")]);
}

#[test]
fn a_bound_that_maven_4_cannot_read_is_refused_in_place() {
    assert_refused("maven@4.0.0-rc-6", &[("[1, 2.𝟤)", 7, "follows a number")]);
}

#[test]
fn a_rejection_names_its_clause() {
    for (constraint, version, clause, rule) in [
        ("[1,2) ", "0", 0..5, "below the lower bound"),
        ("(1,2)", "1", 0..5, "not above the lower bound"),
        ("[1,2]", "3", 0..5, "above the upper bound"),
        ("[1,2)", "2", 0..5, "not below the upper bound"),
        ("[1],[3],", "2", 0..7, "in no range of the union"),
    ] {
        assert_eq!(
            scheme("maven").admit(constraint, version),
            Ok(Admission::Rejected { clause, rule })
        );
    }
}

#[test]
fn constraints_are_sets_of_intervals() {
    for (constraint, intervals) in
        [("1.0", "(,)"), ("", "empty"), ("[1,2],[2,3)", "[1,3)"), ("[3,),[1]", "[1],[3,)")]
    {
        let range = scheme("maven").range(Combine::Union, &[constraint]).unwrap();
        assert_eq!(range.to_string(), intervals);
    }
    assert_eq!(["1", "[1]"].map(|text| scheme("maven").is_hard(text)), [Ok(false), Ok(true)]);
}
