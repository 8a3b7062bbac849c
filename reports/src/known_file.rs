//! Reads, updates and writes known-findings files (`--known`, `--write-known`). The built-in
//! catalogue, `known.json`, is such a file too.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use serde_json::json;
use verdiff_oracles::Error;
use verdiff_oracles::files::write_atomically;
use verdiff_oracles::pinned::{Changes, Pinned};
use verdiff_oracles::stored::StoredJson;

use crate::{Finding, KnownFinding, Report, Run, Section};

/// The format number of a file with pinned answers. It is higher, so that an older verdiff refuses
/// the file instead of ignoring them.
const FORMAT: u32 = 2;
const FORMAT_WITHOUT_PINNED: u32 = 1;

/// The contents of a known-findings file.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct KnownFindings {
    /// Its entries.
    pub known: Vec<KnownFinding>,
    /// The accepted answers of each replay, by its [key](Run::key).
    #[serde(default)]
    pub pinned: BTreeMap<String, Pinned>,
}

impl KnownFindings {
    /// The built-in catalogue, which lists the laws that the real tools break.
    pub fn built_in() -> Self {
        Self::parse(include_bytes!("../known.json")).expect("a test reads the built-in catalogue")
    }

    /// Reads a known-findings file.
    pub fn load(path: &Path) -> Result<Self, Error> {
        let json = std::fs::read(path).map_err(Error::at(path))?;
        Self::parse(&json).map_err(|fault| {
            Error::Usage(format!("{} is not a known-findings file: {fault}", path.display()))
        })
    }

    fn parse(json: &[u8]) -> Result<Self, String> {
        let document = StoredJson::open(json, FORMAT)?;
        document.read().map_err(|fault| match document.read::<Report>() {
            Ok(_) => "it is a report, which goes with --baseline".to_owned(),
            Err(_) => fault,
        })
    }

    /// Writes a known-findings file.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let document = match self.pinned.is_empty() {
            true => json!({"format": FORMAT_WITHOUT_PINNED, "known": self.known}),
            false => json!({"format": FORMAT, "known": self.known, "pinned": self.pinned}),
        };
        write_atomically(path, format!("{document:#}\n").as_bytes())
    }

    /// The pinned answers for `run`, if it is a replay and the file has any.
    pub fn pinned_for(&self, run: &Run) -> Option<&Pinned> {
        self.pinned.get(&run.key()).filter(|_| run.is_replay())
    }

    /// The entries that apply to `run`.
    pub fn entries_for(&self, run: &Run) -> Vec<KnownFinding> {
        let key = run.key();
        self.known.iter().filter(|entry| entry.affects.contains(&key)).cloned().collect()
    }

    /// Accepts what `report` found outside the descriptive sections, and drops the entries that are
    /// gone. Notes stay as they are.
    pub fn update(&mut self, report: &Report) {
        let found: Vec<_> = report.findings.iter().map(KnownFinding::of).collect();
        let is_unchanged = |finding: &Finding| {
            let run = report.runs.iter().find(|run| run.subjects == finding.subjects);
            finding.known && run.and_then(|it| it.changes.as_ref()).is_some_and(Changes::is_empty)
        };
        let mut to_add = Vec::new();
        for (finding, new) in report.findings.iter().zip(&found) {
            if is_unchanged(finding) || finding.section.is_some_and(Section::is_descriptive) {
                continue;
            }
            self.renew_witness(new, &found);
            to_add.extend((!finding.known || finding.is_unlisted).then(|| new.clone()));
        }
        for stale in &report.stale {
            for entry in
                self.known.iter_mut().filter(|entry| entry.has_same_cause_and_witness(stale))
            {
                entry.affects.retain(|key| !stale.affects.contains(key));
            }
        }
        self.known.retain(|entry| !entry.affects.is_empty());
        to_add.into_iter().for_each(|new| self.add(new));
        for run in &report.runs {
            if let Some(answers) = &run.pinned {
                self.pinned.entry(run.key()).or_default().merge(answers.clone());
            }
        }
    }

    /// Replaces the outdated witness of the entry that has the cause of `new`, and keeps its note.
    /// A witness is outdated if none of the findings in `found` has it.
    fn renew_witness(&mut self, new: &KnownFinding, found: &[KnownFinding]) {
        let affects_same_run = |entry: &KnownFinding| entry.affects.contains(&new.affects[0]);
        let is_found = |entry: &KnownFinding| {
            found.iter().any(|it| affects_same_run(it) && it.has_same_witness(entry))
        };
        if self.known.iter().any(|entry| affects_same_run(entry) && entry.has_same_witness(new)) {
            return;
        }
        let is_outdated = |it: &KnownFinding| {
            affects_same_run(it) && it.cause.is_same(&new.cause) && !is_found(it)
        };
        let Some(at) = self.known.iter().position(is_outdated) else { return };
        let mut old = self.known.remove(at);
        let renewed =
            KnownFinding { note: old.note.clone(), upstream: old.upstream.clone(), ..new.clone() };
        // The other runs that the entry affects keep the old witness.
        old.affects.retain(|key| *key != new.affects[0]);
        self.known.splice(at..at, [old, renewed]);
    }

    /// Adds `new`, unless its cause is listed for that run. Runs share an entry where they can.
    fn add(&mut self, new: KnownFinding) {
        let is_listed = |entry: &KnownFinding| {
            entry.cause.is_same(&new.cause) && entry.affects.contains(&new.affects[0])
        };
        if self.known.iter().any(is_listed) {
            return;
        }
        match self.known.iter_mut().find(|entry| entry.has_same_cause_and_witness(&new)) {
            Some(entry) => entry.affects.extend(new.affects),
            None => self.known.push(new),
        }
    }
}
