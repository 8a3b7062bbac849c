//! A run: which subjects were tested, on which inputs, and how many cases they answered.

use serde::{Deserialize, Serialize};
use verdiff_core::Scheme;
use verdiff_corpus::Class;
use verdiff_oracles::claims;
use verdiff_oracles::pinned::{Changes, Pinned};

use crate::subject_names::{RECORDED, run_key};
use crate::{Section, Tally};

/// One comparison of subjects, or one test of a single subject against the laws.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    /// The names of the subjects.
    pub subjects: Vec<String>,
    /// The schemes whose inputs they were given.
    pub schemes: Vec<String>,
    /// Which inputs it was limited to.
    #[serde(flatten)]
    pub selection: InputSelection,
    /// How many cases there were.
    #[serde(flatten)]
    pub tally: Tally,
    /// The section of `verdiff report` that it belongs to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub section: Option<Section>,
    /// The job of `verdiff report` that it belongs to, from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub job: Option<u32>,
    /// How its two subjects order published versions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub published: Option<PublishedAgreement>,
    /// In a drift run, the tool's newest release.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub newest: Option<NewestRelease>,
    /// Another release that its subject follows more closely.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closer_to: Option<CloserRelease>,
    /// The earlier build given with `--before`. Only cases that it gets right can diverge.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub before: Option<String>,
    /// How its answers compare with pinned answers, if there were any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub changes: Option<Changes>,
    /// The subject's answers in a replay. A later run can be compared with them case by case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pinned: Option<Pinned>,
}

impl Run {
    /// A run that has yet to start.
    pub fn new(subjects: Vec<String>, schemes: &[Scheme]) -> Self {
        Self {
            subjects,
            schemes: schemes.iter().map(Scheme::to_string).collect(),
            selection: InputSelection::default(),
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

    /// What identifies it in known-findings files and finding ids: `maven@3.9.16 against cmd`.
    ///
    /// The core, the real tool and the recording of one release have the same name here. Every
    /// `cmd:` subject is `cmd`, so that moving an adapter changes nothing.
    pub fn key(&self) -> String {
        run_key(&self.subjects)
    }

    /// Whether its cases are a fixed set, from a recording or published rules, and so can be
    /// pinned.
    pub fn is_replay(&self) -> bool {
        self.is_of_published_rules()
            || self.subjects.first().is_some_and(|it| it.starts_with(RECORDED))
    }

    /// Whether its reference is the published rules, as for a scheme that has no real tool.
    pub fn is_of_published_rules(&self) -> bool {
        self.subjects.first().is_some_and(|name| name.starts_with(claims::PUBLISHED))
    }
}

/// Which inputs a run was limited to. The default is no limit.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct InputSelection {
    /// The widest input class that `--inputs` allowed; `None` for all classes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inputs: Option<Class>,
    /// How many versions the list of `--versions` had.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub listed_versions: Option<usize>,
    /// A hash of that list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list_id: Option<String>,
    /// Whether it replayed only the test vectors (`--quick`).
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub quick: bool,
}

impl InputSelection {
    /// Whether the run could use any input.
    pub fn is_everything(&self) -> bool {
        *self == Self::default()
    }
}

/// How two subjects order the published versions that both accept.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PublishedAgreement {
    /// How many such versions there are.
    pub versions: u64,
    /// How many pairs of neighbours among them were compared.
    pub pairs: u64,
    /// How many of those pairs the two order differently.
    pub differing: u64,
}

impl PublishedAgreement {
    /// The share of the pairs that differ, from 0 to 1.
    pub fn differing_share(self) -> f64 {
        self.differing as f64 / self.pairs.max(1) as f64
    }
}

/// A release that the subject follows more closely than it follows the reference.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CloserRelease {
    /// That release: `maven@3.6.3`.
    pub release: String,
    /// How many cases were tried on which that release and the reference differ.
    pub cases: u64,
    /// On how many of those the subject answers as that release does.
    pub agreeing: u64,
}

/// A tool's newest release, according to its package manager.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct NewestRelease {
    /// The tool's newest release.
    pub release: String,
    /// Whether the core lists that release.
    pub modelled: bool,
}
