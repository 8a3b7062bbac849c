//! A project's folder, in which verdiff is run as its CI would.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::recording::{Recording, path_in};

use crate::subject::{self, Subject, misreads};

/// Maven as a library might have it, with faults in every operation.
pub fn faulty_maven() -> Subject {
    let faults = [("cr", "crx"), ("sp", "rc"), ("_", "."), ("00", "01"), ("(,", "[1,"), ("ga", "")];
    faults.iter().fold(Subject::like("maven"), |it, (from, to)| it.with(misreads(from, to)))
}

/// Every `step`th exchange of Maven's recording, which replays in a moment.
pub fn part_of_recording(step: usize) -> Recording {
    let mut recording = Recording::load(&"maven".parse().unwrap(), None).unwrap();
    recording.exchanges = recording.exchanges.into_iter().step_by(step).collect();
    recording
}

pub struct Desk {
    folder: TempDir,
    /// What says which cases `check` replays.
    source: String,
}

pub struct Ran {
    pub status: i32,
    /// Its output, and then its notes.
    pub printed: String,
    pub report: Value,
}

impl Desk {
    /// With the built-in recording of `scheme`.
    pub fn of(scheme: &str) -> Self {
        Self { folder: tempfile::tempdir().unwrap(), source: format!("-s {scheme}") }
    }

    pub fn with(recording: &Recording) -> Self {
        let desk = Self::of("maven --recordings .");
        desk.record(recording);
        desk
    }

    pub fn small() -> Self {
        Self::with(&part_of_recording(12))
    }

    pub fn record(&self, recording: &Recording) {
        let path = path_in(self.folder.path(), &"maven".parse().unwrap());
        fs::write(path, recording.to_json()).unwrap();
    }

    /// Returns the subject as a word of a command line.
    pub fn install(&self, name: &str, subject: &Subject) -> String {
        self.write(name, &serde_json::to_string(subject).unwrap());
        let program = std::env::current_exe().unwrap();
        let command = shlex::try_join([program.to_str().unwrap(), subject::FLAG, name]).unwrap();
        shlex::try_quote(&format!("cmd:{command}")).unwrap().into_owned()
    }

    pub fn check(&self, subject: &Subject, flags: &str) -> Ran {
        let subject = self.install("subject.json", subject);
        self.run(&format!("check {subject} {} --timeout 120 {flags}", self.source))
    }

    /// Writes `known.json`.
    pub fn accept(&self, subject: &Subject) -> Ran {
        self.check(subject, "--write-known known.json")
    }

    /// Applies `known.json`.
    pub fn gate(&self, subject: &Subject) -> Ran {
        self.check(subject, "--known known.json")
    }

    /// Its report goes into the folder `out`, unless `line` names another.
    pub fn run(&self, line: &str) -> Ran {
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
        Ran { status, printed, report }
    }

    /// The test vectors of its recording.
    pub fn export(&self) -> Value {
        let mut verdiff = Command::new(env!("CARGO_BIN_EXE_verdiff"));
        verdiff.current_dir(&self.folder).args(["export", "--json"]).args(self.source.split(' '));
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

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.printed);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.printed.contains(words), "{words:?} is not in:\n{}", self.printed);
        self
    }

    #[track_caller]
    pub fn passes_briefly(self) -> Self {
        assert!(self.printed.lines().count() <= 15, "{}", self.printed);
        self.exits(0)
    }

    /// One of the counts of how the cases stand against pinned answers.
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
