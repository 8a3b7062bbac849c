//! A report: the runs of one command and all that they found. It is stored as `report.json`.

use std::path::Path;

use serde::{Deserialize, Serialize};
use verdiff_oracles::Error;
use verdiff_oracles::stored::StoredJson;

use crate::{Finding, KnownFinding, Run, Scope};

/// The format of `report.json` that this release writes.
pub const FORMAT: u32 = 1;

/// The contents of `report.json`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// See [`FORMAT`].
    pub format: u32,
    /// The command that wrote it: `check`, `diff`, `laws`, `record` or `report`.
    pub command: String,
    /// The seed of its searches.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The part of the work that it holds, as `I/N`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<String>,
    /// What `verdiff report` was asked to cover.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scope: Option<Scope>,
    /// Why it ended early.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cut_short: Option<String>,
    /// What was tried.
    pub runs: Vec<Run>,
    /// What was found.
    pub findings: Vec<Finding>,
    /// If there was a baseline, those of its findings that are gone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fixed: Option<Vec<Finding>>,
    /// Known findings that no longer reproduce.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stale: Vec<KnownFinding>,
    /// Known findings with no case left in this shard. Only the merge can tell whether they are
    /// gone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stale_in_shard: Vec<KnownFinding>,
    /// The shell command that brings the run's known-findings file up to date.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub write_known: Option<String>,
}

impl Report {
    /// An empty report.
    pub fn new(command: &str) -> Self {
        Self {
            format: FORMAT,
            command: command.to_owned(),
            seed: None,
            shard: None,
            scope: None,
            cut_short: None,
            runs: Vec::new(),
            findings: Vec::new(),
            fixed: None,
            stale: Vec::new(),
            stale_in_shard: Vec::new(),
            write_known: None,
        }
    }

    /// Reads a `report.json`.
    pub fn load(path: &Path) -> Result<Self, Error> {
        let json = std::fs::read(path).map_err(Error::at(path))?;
        let parsed = StoredJson::open(&json, FORMAT).and_then(|document| document.read());
        parsed.map_err(|fault| Error::Usage(format!("{} is not a report: {fault}", path.display())))
    }

    /// Whether no case is new, no finding [fails](Finding::fails), and no known one is gone.
    pub fn passes(&self) -> bool {
        self.changed(|changes| changes.new) == 0
            && self.stale.is_empty()
            && !self.findings.iter().any(Finding::fails)
    }

    pub(crate) fn findings_and_fixed(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().chain(self.fixed.iter().flatten())
    }
}
