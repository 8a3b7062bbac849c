use std::collections::HashSet;

use super::{Constraint, Version};
use crate::test_tables::{Tables, refusals};

const PEP440: Tables = Tables("pep440");

#[test]
fn the_order_of_the_survey() {
    PEP440.chain(
        "1.dev0 < 1.0.dev456 < 1.0a1 < 1.0a2.dev456 < 1.0a12.dev456 < 1.0a12 < 1.0b1.dev456 \
         < 1.0b2 < 1.0b2.post345.dev456 < 1.0b2.post345 < 1.0rc1.dev456 < 1.0rc1 < 1.0 \
         < 1.0+abc.5 < 1.0+abc.7 < 1.0+5 < 1.0.post456.dev34 < 1.0.post456 < 1.0.15 < 1.1.dev1",
    );
}

#[test]
fn different_spellings_are_equal() {
    PEP440.chain(
        "1dev = 1-DEV_0 = 1.dev. < 1a = 1.Alpha.0 = 1a- < 1a.post1 = 1a--1 = 1a0-1 < 1a-1 = 1a1 \
         < 1b = 1_beta < 1c = 1rc = 1pre = 1PREVIEW < 1 = v1.0.0 = V01 = 0!1 \
         < 1r = 1rev = 1.post = 1-0 < 1.0.0.1 < 2024 < 1!0",
    );
}

#[test]
fn local_parts() {
    PEP440.chain("1 < 1+0a < 1+a = 1+A < 1+a.b = 1+a-b = 1+a_B < 1+a.0 < 1+a0 < 1+9 = 1+09 < 1+10");
}

#[test]
fn numbers_have_any_size() {
    PEP440.chain(
        "0.2.1.dev768230559194918072045 < 0.2.1.dev768230559194918072046 < 0.2.1 \
         < 18446744073709551615 < 18446744073709551616 = 018446744073709551616",
    );
}

#[test]
fn python_converts_4300_digits_and_no_more() {
    let (most, over) = ("0".repeat(4300), "0".repeat(4301));
    for prefix in ["", "1.", "1a", "1-", "1.dev", "1+a."] {
        assert!(format!("{prefix}{most}").parse::<Version>().is_ok());
        refusals(str::parse::<Version>, &[(&format!("{prefix}{over}"), prefix.len() + 1, "4,300")]);
    }
    assert!(format!("1+{over}a").parse::<Version>().is_ok());
}

#[test]
fn a_specifier_past_the_digit_limit_throws_once_it_is_read() {
    let rows = [
        ("<N", "1", None),
        (">2,<N", "1", Some(false)),
        (">2,<N", "3", None),
        (">2,<N", "1+local", None),
        ("~=2.0,<N", "1", None),
        ("~=2.0,===1,<N", "1", Some(false)),
        ("~=2.0,<1,<N", "1", Some(false)),
        ("<0.dev0,<N", "1+local", None),
        ("<1.post1,<N", "1.post2", None),
        ("<1.post1,<N", "2", Some(false)),
        ("===N", "1", Some(false)),
    ];
    for (template, version, expected) in rows {
        let constraint: Constraint = template.replace('N', &"9".repeat(4301)).parse().unwrap();
        assert_eq!(constraint.accepts_text(version).ok(), expected, "{template} on {version}");
    }
    PEP440.selections(&[(&[&format!("!={}", "9".repeat(4301))], "1", "fails: invalid")]);
}

#[test]
fn white_space_is_pythons_and_letters_are_ascii() {
    PEP440.chain("1 = \u{1c}1\u{85} = \u{a0}\t1\u{3000}");
    refusals(
        str::parse::<Version>,
        &[
            ("\u{feff}1", 1, "release number"),
            ("١", 1, "release number"),
            ("1.poſt1", 2, "after the release"),
            ("1+\u{212a}", 3, "local part"),
        ],
    );
}

#[test]
fn refusals_name_the_part() {
    refusals(
        str::parse::<Version>,
        &[
            ("", 1, "release number"),
            ("1!", 3, "release number"),
            ("1..2", 2, "after the release"),
            ("1.0a1b2", 6, "after the pre-release"),
            ("1.0-1-2", 6, "after the post-release"),
            ("1.dev1.post1", 7, "after the dev"),
            ("1+a..b", 5, "local part"),
        ],
    );
    refusals(
        str::parse::<Constraint>,
        &[
            ("1.0", 1, "operator"),
            (">=1, =2", 6, "operator"),
            ("~= 1", 4, "two release numbers"),
            ("<1.0+a", 5, "local part"),
            (">=1.*", 4, "`.*`"),
            ("==1a1.*", 6, "`.*`"),
            ("===", 4, "needs a text"),
            ("===a;b", 5, "no space"),
            (">=1 <2", 5, "after the release"),
        ],
    );
}

#[test]
fn prints_the_normal_form_and_hashes_by_value() {
    let version: Version = " V00!01.0-Preview_2-3DEV+Ab_007 ".parse().unwrap();
    assert_eq!(version.to_string(), "1.0rc2.post3.dev0+ab.7");
    assert_eq!(HashSet::from([version, "1c2r3.dev+ab.7".parse().unwrap()]).len(), 1);
}

#[test]
fn names_the_deciding_tokens() {
    PEP440.deciding_tokens(&[
        ("1!1", "2", ["1!", ""]),
        ("1", "1.0.3", ["", "3"]),
        ("1.0c1", "1beta2", ["rc", "b"]),
        ("0!1a1-2", "1.0a1.post3", ["2", "3"]),
        ("1a1.dev1", "1a1", ["dev", ""]),
        ("1+a.X", "1+a.1", ["x", "1"]),
    ]);
}

#[test]
fn the_constraints_of_the_survey() {
    PEP440.membership(&[
        ("== 1.2.3", "1.2.3 1.2.3.0 1.2.3+cpu", "1.2.3rc1 1.2.3.post0.dev0"),
        ("~= 3.0.3", "3.0.3 3.0.99", "3.0.3rc1 3.1.dev0 3.1"),
        ("~= 1.1", "1.1 1.99a1", "1.0.9 2a1 2.0"),
        ("!= 1.2.3", "1.2.3rc1 1.2.3.post0", "1.2.3 1.2.3+cpu"),
        (">= 1.2.3", "1.2.3 2a1", "1.2.3rc1"),
        ("> 1.2.3", "1.2.3.0.1.dev0", "1.2.3 1.2.3+cpu 1.2.3.post9"),
        ("<= 1.2.3", "1.2.3rc1 1.2.3 1.2.3+cpu", "1.2.3.post0.dev0"),
        ("< 1.2.3", "1.2.2.post9", "1.2.3.dev0 1.2.3rc1 1.2.3"),
        (">= 2.2.0, < 3.0", "2.2 2.9", "2.1 3.0a1 3.0"),
        ("== 1.2.*", "1.2.dev0 1.2 1.2.9+cpu", "1.1.9 1.3.dev0 1.20 1!1.2"),
    ]);
    let arbitrary: Constraint = "=== 1.2.3Z".parse().unwrap();
    let answers = ["1.2.3Z", "1.2.3z", "1.2.3"].map(|text| arbitrary.accepts_text(text));
    assert_eq!(answers, [Ok(true), Ok(true), Ok(false)]);
}

#[test]
fn bounds_with_suffixes() {
    PEP440.membership(&[
        (">1a1", "1a2.dev0 1 1.post1", "1a1+x 1a1.post9"),
        (">1.post1", "1.post2.dev0", "1.post1+x"),
        (">1.dev1", "1.dev2 1.post1", "1.dev1+x"),
        ("<1rc1", "1a1 1rc1.dev0", "1rc1"),
        ("<1.post1", "1a1 1+x 1.post0", "1.post1.dev0"),
        ("==1+a", "1.0+A", "1 1+a.0"),
        ("!=1.0.*", "0.9 1.1.dev0", "1 1.0.9"),
        ("~=1!1.9.0a1", "1!1.9a1 1!1.9.9", "1.9.1 1!1.10.dev0"),
        ("===1.0A1", "1.0a1", "1a1 1.0alpha1 v1.0a1"),
        ("===1+\u{212a}", "1+k 1+K", "1"),
        (" ,, ", "0.dev0 1", ""),
    ]);
    PEP440.objections(&[
        (">=1, <2", "2rc1", "<2", "pre-release of"),
        (">1, <2", "1.post1", ">1", "post-release"),
        ("~=1.2", "2", "~=1.2", "compatible"),
        ("~=1.2", "1", "~=1.2", "below"),
    ]);
}

#[test]
fn equivalent_intervals() {
    PEP440.intervals(&[
        ("==1.2.3", "[1.2.3,1.2.3.post0.dev0)", true),
        ("~=3.0.3", "[3.0.3,3.1.dev0)", true),
        ("!=1.2.*", "(,1.2.dev0),[1.3.dev0,)", true),
        (">1a9,<2", "[1a10.dev0,2.dev0)", true),
        ("<0", "empty", true),
        (">1,<=1.post5", "empty", true),
        (">1.2.3", "(1.2.3,)", false),
        ("===1.0", "[1.0]", false),
    ]);
}

#[test]
fn prereleases_are_a_fallback_unless_one_is_named() {
    PEP440.selections(&[
        (&[">=1"], "1.0 2.0rc1 1.5 nonsense", "1.5"),
        (&[">=1.6"], "1.5 2.0rc1 2.0b1", "2.0rc1"),
        (&[">=1", "<3.dev0"], "1.5 2.0rc1", "2.0rc1"),
        (&[">=1", "!=3a1"], "1.5 2.0rc1", "1.5"),
        (&[""], "1.0 1 1.0.0", "1.0"),
        (&[">1", "<2"], "1 2", "fails: conflict"),
        (&[">2"], "1 2", "fails: unavailable"),
        (&["2"], "1 2", "fails: invalid"),
    ]);
}
