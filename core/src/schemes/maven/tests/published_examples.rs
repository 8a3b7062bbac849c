//! The examples of the POM reference and of C Thing Software's survey of version schemes.

use super::REAL_RELEASES;
use crate::schemes::maven_common::test_support::{assert_chains, scheme};
use crate::test_tables::Tables;

#[test]
fn splitting_and_trimming() {
    for (text, tokens) in [
        ("1-1.foo-bar1baz-.1", "1-1.foo-bar-1-baz-0.1"),
        ("1.0.0", "1"),
        ("1.ga", "1"),
        ("1.final", "1"),
        ("1.0", "1"),
        ("1.", "1"),
        ("1-", "1"),
        ("1.0.0-foo.0.0", "1-foo"),
        ("1.0.0-0.0.0", "1"),
    ] {
        let read = scheme("maven@docs").tokens(text).unwrap();
        let meanings: Vec<_> = read.into_iter().map(|token| token.meaning).collect();
        assert_eq!(meanings.join(".").replace(".-.", "-"), tokens);
    }
}

#[test]
fn order() {
    assert_chains(
        "maven@docs",
        &[
            "1 < 1.1",
            "1-snapshot < 1 < 1-sp",
            "1-foo2 < 1-foo10",
            "1.foo < 1-foo < 1-1 < 1.1",
            "1.ga = 1-ga = 1-0 = 1.0 = 1",
            "1-sp > 1-ga",
            "1-sp.1 > 1-ga.1",
            "1-sp-1 < 1-ga-1 = 1-1",
            "1-a1 = 1-alpha-1",
            "1-alpha < 1-beta < 1-milestone < 1-rc = 1-cr < 1-snapshot < 1-final < 1-sp < 1-a",
        ],
    );
}

#[test]
fn the_pom_reference_differs_from_every_real_release() {
    assert_chains(
        "maven@docs",
        &["1-0-2 = 1-2", "1.foo < 1 < 1-release", "1.0000000000.1 < 1.1", "1 < 1-0.alpha"],
    );
    for release in REAL_RELEASES {
        assert_chains(release, &["1-ga-1 < 1-1", "1-0-2 < 1-2", "1.foo > 1 = 1-release"]);
    }
}

#[test]
fn requirements() {
    for release in REAL_RELEASES.into_iter().chain(["maven@docs"]) {
        Tables(release).membership(&[
            ("1.0", "0.9 1.0 1.1", ""),
            ("[1.0]", "1.0", "0.9 1.1"),
            ("(,1.0]", "0.9 1.0", "1.1"),
            ("[1.2,1.3]", "1.2 1.2.5 1.3", "1.1 1.4"),
            ("(1.2,1.5)", "1.3", "1.2 1.5"),
            ("[1.0,2.0)", "1.0 1.9", "0.9 2.0"),
            ("[1.5,)", "1.5 9", "1.4"),
            ("(,1.0],[1.2,)", "0.9 1.0 1.2 1.3", "1.1"),
            ("(,1.1),(1.1,)", "1.0 1.2", "1.1"),
        ]);
    }
    Tables("maven@docs").membership(&[("[3,4),(,2)", "1 3", "2 4")]);
}

#[test]
fn the_survey_is_right_except_for_one_tie() {
    assert_chains(
        "maven",
        &[
            "2.0.0 > 1.0.1.0.1 > 1.0.1 > 1.0.1-SNAPSHOT > 1.0.0.1 > 1-something > 1_0_0 > 1-sp > 1",
            "1 = 1.0.0 = 1-0-0 = 1-0.0 = 1-final = 1.0.0-ga > 1-SNAPSHOT > 1.0.0-rc = 1.0.0-cr",
            "1.0.0-cr > 1.0.0-milestone > 1-beta2 > 1beta1 > 1beta > 1.0alpha1",
            // The survey ties `1.beta.1` with `1beta1`.
            "1.beta.1 < 1.0alpha1",
        ],
    );
}
