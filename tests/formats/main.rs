//! Compatibility with the stored files that earlier and later releases of verdiff write.
//!
//! The files in `1/` stand for what users keep, so they are never rewritten. verdiff 0.1.0 wrote
//! them; the recording is a few whole exchanges of a real one. A new format gets a new folder:
//! `2/` has known findings and a report that pin answers to that recording.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

const RECORDING: &str = "ivy@2.6.0.json";
const REPORT: &str = "report.json";
const KNOWN: &str = "known.json";

/// A temporary folder with copies of the files in `1/`.
struct FixtureDir(TempDir);

impl FixtureDir {
    fn new() -> Self {
        let (dir, root) = (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")));
        for name in [RECORDING, REPORT, KNOWN] {
            fs::copy(root.join("tests/formats/1").join(name), dir.path().join(name)).unwrap();
        }
        Self(dir)
    }

    fn read(&self, name: &str) -> Value {
        serde_json::from_slice(&fs::read(self.0.path().join(name)).unwrap()).unwrap()
    }

    fn change(&self, name: &str, change: impl FnOnce(&mut Value)) {
        let mut document = self.read(name);
        change(&mut document);
        fs::write(self.0.path().join(name), document.to_string()).unwrap();
    }

    /// The exit status and the error output.
    fn run(&self, line: &str) -> (i32, String) {
        let mut verdiff = Command::new(env!("CARGO_BIN_EXE_verdiff"));
        let output = verdiff.current_dir(&self.0).args(line.split(' ')).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    /// The report of a run that passes.
    fn report(&self, line: &str) -> Value {
        let (status, errors) = self.run(&format!("{line} --out out"));
        assert_eq!(status, 0, "{line}: {errors}");
        self.read("out/report.json")
    }
}

/// Asserts that `new` has every field of `old`, with the same value. It may have more.
fn assert_keeps(new: &Value, old: &Value, place: &str) {
    match old {
        Value::Object(fields) => {
            for (name, field) in fields.iter().filter(|(name, _)| *name != "format") {
                assert_keeps(&new[name], field, &format!("{place}/{name}"));
            }
        }
        Value::Array(items) => {
            assert_eq!(new.as_array().map(Vec::len), Some(items.len()), "{place}");
            for (index, item) in items.iter().enumerate() {
                assert_keeps(&new[index], item, &format!("{place}/{index}"));
            }
        }
        _ => assert_eq!(new, old, "{place}"),
    }
}

fn column<'a>(list: &'a Value, field: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|item| &item[field]).collect()
}

#[test]
fn every_answer_of_a_recording_is_replayed() {
    let report = FixtureDir::new().report("check --recordings .");
    let counts = |what| ["order", "match", "resolve"].map(|op| &report["runs"][0][op][what]);
    assert_eq!(counts("checked"), [2105, 4, 7]);
    assert_eq!(counts("skipped"), [0, 0, 1]);
}

#[test]
fn a_report_is_merged_with_nothing_lost() {
    let dir = FixtureDir::new();
    let mut old = dir.read(REPORT);
    old.as_object_mut().unwrap().remove("shard");
    assert_keeps(&dir.report("report merge report.json"), &old, "");
}

#[test]
fn a_report_serves_as_a_baseline() {
    let dir = FixtureDir::new();
    let new =
        dir.report("report -s rubygems --only laws,claims --cases 1000 --baseline report.json");
    let ids = column(&new["findings"], "id");
    for old in column(&dir.read(REPORT)["findings"], "id") {
        let place = ids.iter().position(|id| *id == old).expect("the same id");
        assert_eq!(new["findings"][place]["status"], "unchanged");
    }
    assert_eq!(new["fixed"], json!([]));
}

#[test]
fn known_findings_apply_and_survive_a_rewrite() {
    let dir = FixtureDir::new();
    let old = dir.read(KNOWN);
    let harmless = r#"--case {"op":"order","versions":["1","2"]}"#;
    let mut accepted = Vec::new();
    for command in ["diff maven@3.9.16 gradle@8.11.1", "laws maven@3.9.16"] {
        let report =
            dir.report(&format!("{command} {harmless} --no-catalogue --write-known {KNOWN}"));
        accepted.extend(column(&report["findings"], "request").into_iter().map(Value::to_string));
    }
    for request in column(&old["known"], "request") {
        assert!(accepted.contains(&request.to_string()), "{request} is not in {accepted:?}");
    }
    assert_keeps(&dir.read(KNOWN), &old, "");
}

#[test]
fn pinned_answers_apply_and_survive_a_rewrite() {
    let (dir, root) = (FixtureDir::new(), Path::new(env!("CARGO_MANIFEST_DIR")));
    for name in [KNOWN, REPORT] {
        fs::copy(root.join("tests/formats/2").join(name), dir.0.path().join(name)).unwrap();
    }
    let old = dir.read(KNOWN);
    for flag in ["--known known.json", "--baseline report.json", "--write-known known.json"] {
        let report = dir.report(&format!("check ivy-lexico -s ivy --recordings . {flag}"));
        let counts = json!({"new": 0, "accepted": 780, "fixed": 0, "unreviewed": 0});
        assert_keeps(&report["runs"][0]["changes"], &counts, flag);
    }
    assert_keeps(&dir.read(KNOWN), &old, "");
}

/// Each command that reads a file, with that file.
const READERS: [(&str, &str); 6] = [
    (RECORDING, "check --recordings ."),
    (REPORT, "report merge report.json"),
    (REPORT, "check -s pub --baseline report.json"),
    (KNOWN, "check -s pub --known known.json"),
    (KNOWN, "check -s pub --write-known known.json"),
    (KNOWN, "report -s pub --only claims --known known.json"),
];

#[test]
fn a_newer_format_is_refused_and_left_as_it_is() {
    for (name, command) in READERS {
        let (dir, newer) = (FixtureDir::new(), json!({"format": 3, "laid out": "otherwise"}));
        dir.change(name, |document| *document = newer.clone());
        let (status, error) = dir.run(command);
        let is_clear = [name, "format 3", "upgrade verdiff"].iter().all(|it| error.contains(it));
        assert!(status == 2 && is_clear, "{command}: {error}");
        assert_eq!(dir.read(name), newer);
    }
}

#[test]
fn a_field_that_a_later_release_adds_is_ignored() {
    for (name, command) in READERS {
        let dir = FixtureDir::new();
        dir.change(name, |document| {
            document["added"] = json!(true);
            let lists =
                document.as_object_mut().unwrap().values_mut().flat_map(Value::as_array_mut);
            lists.flatten().for_each(|entry| entry["added"] = json!(true));
        });
        assert_eq!(dir.run(command).0, 0, "{command}");
    }
}
