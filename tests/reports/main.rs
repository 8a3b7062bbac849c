//! Runs verdiff, and tests the report files that it writes.

mod baseline;
mod hostile;
mod schemas;
mod shards;
mod vectors;
mod witnesses;

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// Pairs that Maven and Gradle order differently, each for a cause of its own.
const PREVIEW: &str = r#"--case {"op":"order","versions":["1-preview","1"]}"#;
const HUGE: &str = r#"--case {"op":"order","versions":["1","9223372036854775808"]}"#;

/// A temporary folder to run verdiff in.
struct TestDir(TempDir);

impl TestDir {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Runs a command whose arguments hold no spaces.
    fn run(&self, line: &str) -> Output {
        let mut verdiff = Command::new(env!("CARGO_BIN_EXE_verdiff"));
        verdiff.current_dir(self.0.path()).args(line.split(' ')).output().unwrap()
    }

    /// Runs a command with `--out`. Returns its status and report, which must fit the schema.
    fn report(&self, line: &str, out: &str) -> (i32, Value) {
        let output = self.run(&format!("{line} --out {out}"));
        let status = output.status.code().unwrap();
        assert!(status <= 1, "{line}: {}", String::from_utf8_lossy(&output.stderr));
        let report = serde_json::from_str(&self.read(&format!("{out}/report.json"))).unwrap();
        schemas::assert_valid("report.schema.json", [&report]);
        (status, report)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, json: &Value) {
        fs::write(self.0.path().join(name), json.to_string()).unwrap();
    }
}

fn findings(report: &Value) -> &[Value] {
    report["findings"].as_array().unwrap()
}

/// The value of one string field in each object of a JSON array.
fn column<'a>(findings: &'a Value, field: &str) -> Vec<&'a str> {
    findings.as_array().unwrap().iter().map(|finding| finding[field].as_str().unwrap()).collect()
}
