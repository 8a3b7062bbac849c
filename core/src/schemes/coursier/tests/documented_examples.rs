//! Every example on coursier's two documentation pages, under the release `docs` and under 2.1.25.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::*;

#[test]
fn ordering_examples() {
    for (left, right, on_the_page, in_the_tool) in [
        ("1.0.1", "1.0-1", Equal, Greater),
        ("1.0.1", "1.0.1e", Less, Less),
        ("1.0.1.0", "1.0.1e", Less, Less),
        ("1.0.1e", "1.0.1.2", Less, Less),
        ("1.1.0", "1.1", Equal, Greater),
        ("1-RC", "1-rc", Equal, Less),
        ("1.1-alpha", "1.1-rc", Less, Less),
        ("1.1-rc", "1.1-final", Less, Less),
        ("1.1-final", "1.1", Less, Greater),
        ("1.1", "1.1a", Less, Less),
        ("1.1a", "1.1-foo", Less, Less),
        ("1.1a", "1.1-alpha", Greater, Greater),
        ("1.1a1", "1.1-alpha-1", Equal, Greater),
        ("1.1a-1", "1.1-alpha-1", Greater, Greater),
        ("1.0-alpha-1", "1-beta", Less, Less),
        ("1.0-alpha-1", "1.0-beta", Less, Less),
        ("1.0-alpha-1", "1.0.0-beta", Less, Less),
        ("1.0.0-alpha-1", "1-beta", Less, Less),
        ("1.0.0-alpha-1", "1.0-beta", Less, Less),
        ("1.0.0-alpha-1", "1.0.0-beta", Less, Less),
    ] {
        assert_eq!(ordering(Docs, left, right), on_the_page, "{left} and {right} on the page");
        assert_eq!(ordering(V2_1_25, left, right), in_the_tool, "{left} and {right} in the tool");
    }
}

#[test]
fn list_of_qualifiers() {
    assert_chain(
        Docs,
        "1-alpha1 = 1-a1 < 1-beta1 = 1-b1 < 1-milestone1 = 1-m1 < 1-cr = 1-rc < 1-snapshot \
         < 1-ga = 1-final < 1-sp < 1 = 1_0 < 1-a < 1-max < 1-min < 1-1",
    );
    assert_chain(
        V2_1_25,
        "1-a1 < 1-alpha1 < 1-b1 < 1-beta1 < 1-m1 < 1-milestone1 < 1-cr < 1-rc < 1-snapshot \
         < 1 < 1-ga < 1-final < 1-sp < 1-a < 1-1",
    );
}

#[test]
fn reconciliation_examples() {
    for (constraints, expected) in [
        ("[1.0,2.0) [3.0,4.0)", CONFLICT),
        ("[1.0,2.0) [1.5,2.5) [2.0,3.0)", CONFLICT),
        ("[1.0,2.0) 0.9", "[1.0,2.0)"),
        ("[1.0,3.0) [2.0,4.0) 1.3", "[2.0,3.0)"),
        ("[1.0,2.0) 2.2", CONFLICT),
        ("[1.0,2.0) [1.4,3.0)", "[1.4,2.0)"),
        ("[1.0,2.0) [1.4,3.0) 2.1", CONFLICT),
        ("[1.0,2.0) 1.4", "1.4"),
        ("[1.0,2.0) 1.4 1.6", "1.6"),
        ("[1.0,1.2),[1.3,1.4)", "[1.3,1.4)"),
        ("[2.12.1,2.12.7] [2.12.2,2.12.8]", "[2.12.2,2.12.7]"),
    ] {
        for release in Release::ALL {
            assert_eq!(outcome(release, &request(constraints)), expected, "{release:?}");
        }
    }
}

#[test]
fn selection_examples() {
    const SMALL: &str = "1.0 1.1 1.2";
    const SHAPELESS: &str = "2.3.2 2.3.3";
    const SCALA: &str = "2.12.0 2.12.1 2.12.2 2.12.4 2.12.6 2.12.7 2.12.8 2.13.0";
    for (constraints, available, expected) in [
        ("1.0 1.1 1.2", SMALL, "1.2"),
        ("1.1", SMALL, "1.1"),
        ("[1.1,)", SMALL, "1.2"),
        ("2.3.3 2.3.2@1", SHAPELESS, "2.3.3"),
        ("2.3.2 2.3.3@1", SHAPELESS, "2.3.3"),
        ("[1.0,2.0)", SMALL, "1.2"),
        ("[2.12,)@1", SCALA, "2.13.0"),
        ("2.12+@1", SCALA, "2.12.8"),
        ("[1.0,2.0) 1.2", "1.0 1.2 1.4", "1.2"),
        ("2.12+@1 2.12.4@1", SCALA, "2.12.4"),
        ("[1.0,2.0) 2.1", "1.0 2.1", CONFLICT),
        ("2.12+@1 2.13.0@1", SCALA, CONFLICT),
        ("[1.0,2.0) 0.9", SMALL, "1.2"),
        ("2.12.0 [2.12.1,2.12.8]@1", SCALA, "2.12.8"),
        ("2.12.0 [2.12.1,2.12.8]@1 2.12.7@1", SCALA, "2.12.7"),
        ("[2.12.1,2.12.7]@1 [2.12.2,2.12.8]@1", SCALA, "2.12.7"),
        ("[2.12.1,2.12.8]@1 2.13+@1", SCALA, CONFLICT),
        ("[2.12.1,2.12.7]@1 [2.12.2,2.12.8]@1 2.12.0@1", SCALA, "2.12.7"),
        ("[2.12.1,2.12.7]@1 [2.12.2,2.12.8]@1 2.12.0@1 2.12.6@1", SCALA, "2.12.6"),
    ] {
        let request = request(constraints).among(available.split(' '));
        for release in [Docs, V2_1_25] {
            assert_eq!(outcome(release, &request), expected, "{release:?}: {constraints}");
        }
    }
}

#[test]
fn the_docs_do_not_define_latest() {
    assert!(matches!(Docs.resolve(&request("latest.release")), Err(crate::Error::Unsupported(_))));
}
