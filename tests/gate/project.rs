//! A temporary project folder in which tests run verdiff, and assertions on a finished run.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::recording::{Recording, path_in};

use crate::subject::{self, FakeSubject, misreads};

/// Maven as a library might have it, with faults in every operation.
pub fn faulty_maven() -> FakeSubject {
    let faults = [("cr", "crx"), ("sp", "rc"), ("_", "."), ("00", "01"), ("(,", "[1,"), ("ga", "")];
    faults.iter().fold(FakeSubject::like("maven"), |it, (from, to)| it.with(misreads(from, to)))
}

/// Every `step`th exchange of Maven's recording, which replays in a moment.
pub fn part_of_recording(step: usize) -> Recording {
    let mut recording = Recording::load(&"maven".parse().unwrap(), None).unwrap();
    recording.exchanges = recording.exchanges.into_iter().step_by(step).collect();
    recording
}

pub struct Project {
    folder: TempDir,
    /// The flags that select the recording for `check` and `export`.
    recording_flags: String,
}

pub struct Finished {
    pub status: i32,
    /// Standard output, followed by standard error.
    pub printed: String,
    pub report: Value,
}

impl Project {
    /// A project that is checked against the built-in recording of `scheme`.
    pub fn of(scheme: &str) -> Self {
        Self { folder: tempfile::tempdir().unwrap(), recording_flags: format!("-s {scheme}") }
    }

    pub fn with(recording: &Recording) -> Self {
        let project = Self::of("maven --recordings .");
        project.record(recording);
        project
    }

    pub fn small() -> Self {
        Self::with(&part_of_recording(12))
    }

    pub fn record(&self, recording: &Recording) {
        let path = path_in(self.folder.path(), &"maven".parse().unwrap());
        fs::write(path, recording.to_json()).unwrap();
    }

    /// Saves `subject` in the file `name`, and returns the quoted `cmd:` argument that starts it.
    pub fn install(&self, name: &str, subject: &FakeSubject) -> String {
        self.write(name, &serde_json::to_string(subject).unwrap());
        let program = std::env::current_exe().unwrap();
        let command = shlex::try_join([program.to_str().unwrap(), subject::FLAG, name]).unwrap();
        shlex::try_quote(&format!("cmd:{command}")).unwrap().into_owned()
    }

    pub fn check(&self, subject: &FakeSubject, flags: &str) -> Finished {
        let subject = self.install("subject.json", subject);
        self.run(&format!("check {subject} {} --timeout 120 {flags}", self.recording_flags))
    }

    /// Runs `check --write-known known.json`.
    pub fn write_known(&self, subject: &FakeSubject) -> Finished {
        self.check(subject, "--write-known known.json")
    }

    /// Runs `check --known known.json`.
    pub fn check_known(&self, subject: &FakeSubject) -> Finished {
        self.check(subject, "--known known.json")
    }

    /// Runs verdiff with the arguments in `line`. Adds `--out out` unless it has an `--out`.
    pub fn run(&self, line: &str) -> Finished {
        let mut words = shlex::split(line).unwrap();
        if !line.contains("--out ") {
            words.extend(["--out".into(), "out".into()]);
        }
        let out = &words[words.iter().position(|word| word == "--out").unwrap() + 1];
        let report = self.path(out).join("report.json");
        let mut verdiff = Command::new(env!("CARGO_BIN_EXE_verdiff"));
        let output = verdiff.current_dir(&self.folder).args(&words).output().unwrap();
        let status = output.status.code().unwrap();
        let report = match status {
            0 | 1 => serde_json::from_slice(&fs::read(report).unwrap()).unwrap(),
            _ => Value::Null,
        };
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        Finished { status, printed, report }
    }

    /// The test vectors of its recording.
    pub fn export(&self) -> Value {
        let mut verdiff = Command::new(env!("CARGO_BIN_EXE_verdiff"));
        verdiff
            .current_dir(&self.folder)
            .args(["export", "--json"])
            .args(self.recording_flags.split(' '));
        serde_json::from_slice(&verdiff.output().unwrap().stdout).unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: &str) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn edit(&self, name: &str, edit: impl FnOnce(&mut Value)) {
        let mut document = self.json(name);
        edit(&mut document);
        self.write(name, &format!("{document:#}"));
    }
}

impl Finished {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.printed);
        self
    }

    #[track_caller]
    pub fn prints(self, words: &str) -> Self {
        assert!(self.printed.contains(words), "{words:?} is not in:\n{}", self.printed);
        self
    }

    #[track_caller]
    pub fn passes_briefly(self) -> Self {
        assert!(self.printed.lines().count() <= 15, "{}", self.printed);
        self.exits(0)
    }

    /// A count from the comparison with pinned answers, such as `new`, `fixed` or `accepted`.
    #[track_caller]
    pub fn changed(&self, count: &str) -> u64 {
        self.report["runs"][0]["changes"][count].as_u64().unwrap()
    }

    pub fn total(&self, count: &str) -> u64 {
        Op::ALL.iter().map(|op| self.report["runs"][0][op.name()][count].as_u64().unwrap()).sum()
    }

    pub fn new_cases(&self) -> Vec<Question> {
        self.report["runs"][0]["changes"]["new_cases"]
            .as_array()
            .unwrap()
            .iter()
            .map(case)
            .collect()
    }

    /// The findings that fail the run.
    pub fn new_findings(&self) -> Vec<&Value> {
        let is_new = |it: &&Value| it["known"] == false && it["status"] != "unchanged";
        self.report["findings"].as_array().unwrap().iter().filter(is_new).collect()
    }

    pub fn new_witnesses(&self) -> Vec<Question> {
        self.new_findings().into_iter().map(case).collect()
    }

    /// The command that it suggests for the known-findings file, without the program's name.
    pub fn suggestion(&self) -> &str {
        let command = self.report["write_known"].as_str().unwrap();
        assert!(self.printed.contains(command), "{}", self.printed);
        command.strip_prefix("verdiff ").unwrap()
    }
}

fn case(entry: &Value) -> Question {
    serde_json::from_value(entry["request"].clone()).unwrap()
}
