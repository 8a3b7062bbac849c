//! `--shard` and `report merge`: merged shards must equal one whole run.

use serde_json::json;

use crate::{HUGE, PREVIEW, TestDir, column, findings};

#[test]
fn the_shards_of_a_report_merge_into_the_bytes_of_one_run() {
    let dir = TestDir::new();
    let report = "report -s maven-resolver -s gradle -s ivy --only tools,claims,laws --ops resolve --cases 200";
    let (status, whole) = dir.report(report, "whole");
    assert!(findings(&whole).len() > 3);
    for number in 1..=3 {
        dir.report(&format!("{report} --shard {number}/3"), &number.to_string());
    }
    assert_eq!(dir.report("report merge 3 1/report.json 2", "merged").0, status);
    for file in ["report.json", "report.csv", "report.md", "report.html", "junit.xml"] {
        assert_eq!(dir.read(&format!("merged/{file}")), dir.read(&format!("whole/{file}")));
    }
}

#[test]
fn the_shards_of_a_check_add_up() {
    let (dir, check) = (TestDir::new(), "check -s pub");
    let (_, whole) = dir.report(check, "whole");
    let (_, first) = dir.report(&format!("{check} --shard 1/2"), "1");
    dir.report(&format!("{check} --shard 2/2"), "2");
    assert_ne!(first["runs"], whole["runs"]);
    assert_eq!(dir.report("report merge 1 2", "merged"), (0, whole));
}

#[test]
fn findings_with_one_id_become_one() {
    let dir = TestDir::new();
    let [preview, both] =
        [(1, PREVIEW), (2, &format!("{PREVIEW} {HUGE}"))].map(|(number, cases)| {
            let (_, mut report) = dir.report(&format!("diff maven gradle {cases}"), "out");
            report["shard"] = json!(format!("{number}/2"));
            dir.write(&number.to_string(), &report);
            report
        });
    let (status, merged) = dir.report("report merge 1 2", "merged");
    assert_eq!((status, findings(&merged).len()), (1, 2));
    let id = column(&preview["findings"], "id")[0];
    let count = |report| {
        findings(report).iter().find(|it| it["id"] == id).unwrap()["count"].as_u64().unwrap()
    };
    assert_eq!(count(&merged), count(&preview) + count(&both));
}

#[test]
fn refuses_shards_that_are_not_one_whole_run() {
    let dir = TestDir::new();
    for (name, flags) in [
        ("first", "--shard 1/2"),
        ("second", "--shard 2/2"),
        ("third", "--shard 3/3"),
        ("seeded", "--shard 2/2 --seed 2"),
        ("wider", "--shard 2/2 -s pub"),
        ("whole", "--seed 1"),
    ] {
        dir.report(&format!("report -s npm --only claims {flags}"), name);
    }
    for (shards, message) in [
        ("first", "shard 2/2 is missing"),
        ("third", "several shards are missing, including 1/3, 2/3"),
        ("first second first", "shard 1/2 is repeated"),
        ("first second third", "not from the same run"),
        ("first seeded", "not from the same run"),
        ("first wider", "not from the same run"),
        ("whole", "is not a shard"),
        ("first nowhere", "nowhere"),
    ] {
        let output = dir.run(&format!("report merge {shards} --out merged"));
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && error.contains(message), "{shards}: {error}");
    }
    assert!(!dir.0.path().join("merged").exists());
}

#[test]
fn a_shard_that_was_cut_short_does_not_pass() {
    let dir = TestDir::new();
    let (_, mut shard) = dir.report("check -s pub --shard 1/1", "out");
    shard["cut_short"] = json!("interrupted");
    dir.write("shard.json", &shard);
    assert_eq!(dir.run("report merge shard.json --out merged").status.code(), Some(3));
    assert!(dir.read("merged/report.md").contains("The run was cut short"));
    assert!(dir.read("merged/junit.xml").contains(r#"errors="1""#));
}
