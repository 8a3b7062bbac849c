//! Everything that one command found.

use std::path::Path;

use serde::{Deserialize, Serialize};
use verdiff_core::Scheme;
use verdiff_corpus::Class;
use verdiff_oracles::pinned::{Changes, Pinned};
use verdiff_oracles::stored::StoredJson;
use verdiff_oracles::{Error, claims};

use crate::{CloserRelease, Finding, Known, Newest, Overlap, Scope, Section, Tally};

/// The format of `report.json` that this release writes.
pub const FORMAT: u32 = 1;
/// What the name of a recording starts with among the answers of a case.
pub const RECORDED: &str = "recorded:";

/// Which inputs a run was limited to; by default, to none in particular.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Selection {
    /// The widest class of input, unless that was all of them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inputs: Option<Class>,
    /// How many versions the user's list had.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub listed_versions: Option<usize>,
    /// A digest of that list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list_id: Option<String>,
    /// Whether it replayed the test vectors alone.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub quick: bool,
}

impl Selection {
    /// Whether the run could use any input.
    pub fn is_everything(&self) -> bool {
        *self == Self::default()
    }
}

/// One comparison of subjects, or one examination of a single subject.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    /// Who answered.
    pub subjects: Vec<String>,
    /// The schemes whose inputs they were given.
    pub schemes: Vec<String>,
    /// What it was limited to.
    #[serde(flatten)]
    pub selection: Selection,
    /// How many cases there were.
    #[serde(flatten)]
    pub tally: Tally,
    /// The question of `verdiff report` that it answers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub section: Option<Section>,
    /// The job of `verdiff report` that it belongs to, from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub job: Option<u32>,
    /// How its two subjects order published versions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub published: Option<Overlap>,
    /// In a drift run, what the package manager offered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub newest: Option<Newest>,
    /// Another release that its subject follows more closely.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closer_to: Option<CloserRelease>,
    /// The earlier build, if only the cases that it gets right were held against the subject.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub before: Option<String>,
    /// How its cases stand against pinned answers, if it was held to any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub changes: Option<Changes>,
    /// The subject's answers in a replay, which make the report an exact baseline.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pinned: Option<Pinned>,
}

impl Run {
    /// A run that has yet to start.
    pub fn new(subjects: Vec<String>, schemes: &[Scheme]) -> Self {
        Self {
            subjects,
            schemes: schemes.iter().map(Scheme::to_string).collect(),
            selection: Selection::default(),
            tally: Tally::default(),
            section: None,
            job: None,
            published: None,
            newest: None,
            closer_to: None,
            before: None,
            changes: None,
            pinned: None,
        }
    }

    /// Its subjects as catalogues and ids know them: `maven@3.9.16 against cmd`.
    ///
    /// A tool, its recording and its model are one, and so are all commands, whose paths change.
    pub fn key(&self) -> String {
        key_of(&self.subjects)
    }

    /// Whether its cases are given, by a recording or by published rules, and so can be pinned.
    pub fn is_replay(&self) -> bool {
        self.is_of_published_rules()
            || self.subjects.first().is_some_and(|it| it.starts_with(RECORDED))
    }

    /// Whether it was held to published rules, for want of a tool.
    pub fn is_of_published_rules(&self) -> bool {
        self.subjects.first().is_some_and(|name| name.starts_with(claims::PUBLISHED))
    }
}

pub(crate) fn key_of(subjects: &[String]) -> String {
    fn plain(name: &str) -> &str {
        let tool = name.strip_prefix("real:").or(name.strip_prefix(RECORDED));
        if name.starts_with("cmd:") { "cmd" } else { tool.unwrap_or(name) }
    }
    subjects.iter().map(|name| plain(name)).collect::<Vec<_>>().join(" against ")
}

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
    pub stale: Vec<Known>,
    /// Known findings of which this shard has no case left. Only the merge can call them gone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stale_in_shard: Vec<Known>,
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
