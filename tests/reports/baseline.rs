//! `--baseline`: which findings count as new, unchanged or fixed.

use serde_json::json;

use crate::{HUGE, PREVIEW, TestDir, column};

const DIFF: &str = "diff maven gradle";
const BASELINE: &str = "--baseline old/report.json";

#[test]
fn only_a_new_finding_fails() {
    let dir = TestDir::new();
    assert_eq!(dir.report(&format!("{DIFF} {PREVIEW}"), "old").0, 1);

    let (status, same) = dir.report(&format!("{DIFF} {PREVIEW} {BASELINE}"), "same");
    assert_eq!((status, column(&same["findings"], "status")), (0, vec!["unchanged"]));

    let (status, more) = dir.report(&format!("{DIFF} {PREVIEW} {HUGE} {BASELINE}"), "more");
    let mut statuses = column(&more["findings"], "status");
    statuses.sort_unstable();
    assert_eq!((status, statuses), (1, vec!["new", "unchanged"]));
    assert!(dir.read("more/junit.xml").contains(r#"failures="1""#));
}

#[test]
fn a_finding_that_the_search_misses_is_not_fixed() {
    let dir = TestDir::new();
    let (_, old) = dir.report(&format!("{DIFF} {PREVIEW}"), "old");
    let elsewhere = r#"--case {"op":"order","versions":["1","2"]}"#;
    let (status, new) = dir.report(&format!("{DIFF} {elsewhere} {BASELINE}"), "new");
    assert_eq!((status, &new["fixed"]), (0, &json!([])));
    assert_eq!(column(&new["findings"], "id"), column(&old["findings"], "id"));
}

#[cfg(unix)]
#[test]
fn a_finding_is_fixed_once_the_program_is_corrected() {
    let dir = TestDir::new();
    let diff_with = |scheme: &str, flags: &str| {
        let path = dir.0.path().join("subject");
        let script = format!("exec '{}' serve -s {scheme}", env!("CARGO_BIN_EXE_verdiff"));
        std::fs::write(path, script).unwrap();
        // `TestDir::run` splits at spaces, so a tab separates the words of the `cmd:` subject.
        format!("diff maven cmd:sh\tsubject {flags}")
    };
    let (_, old) = dir.report(&diff_with("gradle", PREVIEW), "old");
    let (status, new) = dir.report(&diff_with("maven", &format!("{HUGE} {BASELINE}")), "new");
    assert_eq!((status, &new["findings"]), (0, &json!([])));
    assert_eq!(column(&new["fixed"], "id"), column(&old["findings"], "id"));
    assert_eq!(column(&new["fixed"], "status"), ["fixed"]);
    assert!(dir.read("new/report.md").contains("### Fixed"));
}

#[test]
fn what_was_not_tried_is_not_fixed() {
    let dir = TestDir::new();
    dir.report(&format!("{DIFF} {PREVIEW}"), "old");
    let membership =
        r#"--ops match --case {"op":"match","constraints":["[1,3]"],"versions":["2"]}"#;
    for line in [format!("diff maven maven@3.6.3 {PREVIEW}"), format!("{DIFF} {membership}")] {
        assert_eq!(dir.report(&format!("{line} {BASELINE}"), "new").1["fixed"], json!([]));
    }
}

#[test]
fn a_refuted_claim_fails_only_if_the_baseline_lacks_it() {
    let (dir, claims) = (TestDir::new(), "report -s npm --only claims");
    let (status, mut old) = dir.report(claims, "old");
    assert_eq!(status, 0);
    assert_eq!(dir.report(&format!("{claims} {BASELINE}"), "same").0, 0);

    let dropped = old["findings"].as_array_mut().unwrap().remove(0);
    dir.write("old/report.json", &old);
    let (status, new) = dir.report(&format!("{claims} {BASELINE}"), "new");
    assert_eq!((status, &new["findings"][0]["id"]), (1, &dropped["id"]));
    assert_eq!(column(&new["findings"], "status")[..2], ["new", "unchanged"]);
}

#[test]
fn a_baseline_must_be_a_report() {
    let dir = TestDir::new();
    dir.write("other.json", &json!({"format": 1}));
    for file in ["missing.json", "other.json"] {
        let output = dir.run(&format!("{DIFF} --baseline {file}"));
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(file));
    }
}
