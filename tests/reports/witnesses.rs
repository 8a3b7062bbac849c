//! Well-known divergences and broken laws that `verdiff report` must find.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::{TestDir, findings};

fn answers(finding: &Value) -> Vec<&str> {
    finding["answers"].as_object().unwrap().values().filter_map(Value::as_str).collect()
}

/// The findings of a report that must pass.
fn found(flags: &str) -> Vec<Value> {
    let (status, report) = TestDir::new().report(&format!("report --cases 1000 {flags}"), "out");
    assert_eq!(status, 0);
    findings(&report).to_vec()
}

#[test]
fn the_core_is_checked_against_each_recording() {
    let (status, report) = TestDir::new().report("report -s semver -s pub --only core", "out");
    assert_eq!((status, findings(&report).len()), (0, 0));
    assert_eq!(report["runs"][0]["subjects"], json!(["recorded:semver@2.0.0", "semver@2.0.0"]));
    assert!(report["runs"][0]["order"]["checked"].as_u64() > Some(200_000));
}

#[test]
fn intransitive_orders_of_maven_and_gradle_fail_unless_known() {
    let laws = "report -s maven -s gradle --only laws --ops order --cases 100000 --no-catalogue";
    let (status, report) = TestDir::new().report(laws, "out");
    let has = |subject: &str, sign: &str| {
        let mut theirs = findings(&report).iter().filter(|it| it["subjects"] == json!([subject]));
        theirs.any(|it| it["law"] == "transitivity" && answers(it)[0].matches(sign).count() == 2)
    };
    assert!(has("maven@3.9.16", " < ") && has("gradle@8.11.1", " = "));
    assert_eq!(status, 1);
}

#[test]
fn maven_against_maven_resolver_on_published_versions() {
    let found = found("-s maven -s maven-resolver --only tools --ops order");
    assert_eq!(found[0]["subjects"], json!(["maven@3.9.16", "maven-resolver@2.0.26"]));
    let published = answers(&found[0]["published"]);
    assert_ne!(published[0], published[1]);
}

#[test]
fn coursiers_changes_of_order() {
    let found = found("-s coursier --only releases --ops order");
    let mut upgrades: Vec<_> = found.iter().map(|finding| &finding["subjects"]).collect();
    upgrades.dedup();
    let [first, second, third] =
        ["2.0.0-RC2-6", "2.0.16", "2.1.25"].map(|it| format!("coursier@{it}"));
    assert_eq!(upgrades, [&json!([first, second]), &json!([second, third])]);
}

#[test]
fn the_refuted_claims_of_the_coursier_page() {
    let found = found("-s coursier --only claims");
    let about_final =
        found.iter().find(|it| it["versions"] == json!(["1.1-final", "1.1"])).unwrap();
    assert_eq!(answers(about_final)[0], "<");
    assert_eq!(about_final["claim"]["refuted_by"].as_array().unwrap().len(), 3);
}

#[test]
fn a_case_on_which_all_four_resolvers_differ() {
    let found = found("-s coursier -s maven -s gradle -s ivy --only tools --ops resolve");
    assert_eq!(BTreeSet::from_iter(answers(&found[0])).len(), 4);
}

#[test]
fn the_summary_says_where_the_witnesses_are() {
    let last_line = |line: &str| {
        let printed = String::from_utf8(TestDir::new().run(line).stdout).unwrap();
        printed.lines().last().unwrap().to_owned()
    };
    let report = "report -s semver --only core";
    assert!(last_line(report).starts_with("--out DIR writes a page"));
    assert_eq!(last_line(&format!("{report} --out out")), "The witnesses are in out/report.html.");
}
