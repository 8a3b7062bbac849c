//! Tests of the whole stage, each with a few failing cases and a subject that misreads its texts.

use super::*;
use crate::testing::{Fixture, case};

type Misread = fn(&str) -> String;

fn findings(scheme: &str, misread: fn(&str) -> String, written: &[&str]) -> Vec<Witness> {
    let mut fixture = Fixture::new(scheme, misread);
    let (mut prober, mut buckets) = (fixture.prober(), Buckets::default());
    for case in written.iter().map(|it| case(it)) {
        let mismatch = prober.mismatch(&case).unwrap_or_else(|| panic!("{case:?} passes"));
        buckets.add(case, mismatch, prober.context);
    }
    let sources = prober.judge.subject_names();
    explain(prober, buckets, &sources, None).witnesses
}

fn drops_v(text: &str) -> String {
    text.strip_prefix('v').unwrap_or(text).to_owned()
}

fn drops_v_and_jre(text: &str) -> String {
    drops_v(text.strip_suffix("-jre").unwrap_or(text))
}

#[test]
fn a_title_says_what_the_subject_does() {
    let table: [(&str, Misread, &str, &str); 7] = [
        ("maven", drops_v, "v1.2 vs 1.1", "behaves as if a leading `v` were removed"),
        ("maven", |it| it.replace('_', "-"), "1.0_2 vs 1.0-1", "behaves as if `_` were `-`"),
        (
            "maven",
            |it| it.replace("nightly", "snapshot"),
            "2.1-nightly vs 2.1",
            "`nightly` were `snapshot`",
        ),
        ("gradle", str::to_lowercase, "1.0-B vs 1.0-a", "behaves as if capitals were lower case"),
        ("maven", |it| it.replace(')', "]"), "[1.0,2.0) on 2.0", "as if `)` were `]`"),
        (
            "npm",
            |it| it.split("||").take(2).collect::<Vec<_>>().join("||"),
            "1||2||3 on 3.0.0",
            "first 2 clauses",
        ),
        ("semver", |it| it.replace('+', "!"), "1.0.0+b vs 1.0.0", "refuses a version with `+`"),
    ];
    for (scheme, misread, written, expected) in table {
        let [witness] = &findings(scheme, misread, &[written])[..] else { panic!("{written}") };
        assert!(witness.cause.title.contains(expected), "{written}: {}", witness.cause.title);
        assert_eq!(witness.cause.explained, Some(true));
    }
}

#[test]
fn a_case_with_two_faults_gives_a_finding_for_each() {
    let found = findings("maven", drops_v_and_jre, &["v3.1-jre vs 3.1"]);
    let mut codes: Vec<_> = found.iter().map(|it| it.cause.code.as_str()).collect();
    codes.sort_unstable();
    assert_eq!(codes, ["drop(v)", "drop(word)"]);
}

#[test]
fn a_code_depends_neither_on_the_witness_nor_on_other_faults() {
    let codes =
        |misread, written| findings("maven", misread, written).into_iter().map(|it| it.cause.code);
    assert!(codes(drops_v, &["v20240212 vs 9.4-rc1"]).eq(["drop(v)"]));
    assert!(codes(drops_v_and_jre, &["1.0-jre vs 1.0", "v2 vs 1"]).any(|code| code == "drop(v)"));
}

#[test]
fn a_hypothesis_that_fresh_cases_refute_is_not_reported() {
    // Dropping `-jre` gives this very answer, but the subject does so for one release alone.
    let misread = |text: &str| text.replace("7.31.4-jre", "7.31.4");
    let [witness] = &findings("maven", misread, &["7.31.4-jre vs 7.31.4"])[..] else { panic!() };
    assert!(!witness.cause.title.contains("a trailing `-jre` were"), "{}", witness.cause.title);
}

#[test]
fn what_no_hypothesis_explains_is_marked() {
    let misread = |text: &str| text.split('.').rev().collect::<Vec<_>>().join(".");
    let found = findings("maven", misread, &["1.2 vs 2.1"]);
    assert_eq!(found[0].cause.explained, Some(false), "{found:?}");
    assert!(found[0].cause.title.contains("numbers compare by value"));
}
