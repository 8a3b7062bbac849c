//! What a divergence report covers, and what it holds besides findings.

use serde::{Deserialize, Serialize};
use verdiff_corpus::Op;

use crate::Section;

/// The settings of `verdiff report` that all its shards must share.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scope {
    /// The questions that it answers.
    pub sections: Vec<Section>,
    /// The schemes that it covers.
    pub schemes: Vec<String>,
    /// The operations that it tried.
    pub ops: Vec<Op>,
    /// How many generated cases each search had.
    pub cases: u64,
    /// Whether the real tools answered, rather than the core.
    pub live: bool,
    /// The seed of the searches for faults, where it is not the report's own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fresh_seed: Option<u64>,
}

/// How two subjects order the published versions that both accept.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overlap {
    /// How many such versions there are.
    pub versions: u64,
    /// How many pairs of neighbours among them were compared.
    pub pairs: u64,
    /// How many of those pairs the two order differently.
    pub differing: u64,
}

impl Overlap {
    /// The share of the pairs that differ, from 0 to 1.
    pub fn share(self) -> f64 {
        self.differing as f64 / self.pairs.max(1) as f64
    }
}

/// Another release that a subject follows more closely than the one that it is held to.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CloserRelease {
    /// That release: `maven@3.6.3`.
    pub release: String,
    /// How many cases were put on which the two releases differ.
    pub cases: u64,
    /// On how many of those the subject answers as that release does.
    pub agreeing: u64,
}

/// What a package manager said of a tool.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Newest {
    /// The tool's newest release.
    pub release: String,
    /// Whether the core lists that release.
    pub modelled: bool,
}

/// A published claim that some releases contradict.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refutation {
    /// The claim: `1-a < 1 = 1.0`.
    pub statement: String,
    /// The page or report that makes it.
    pub source: String,
    /// The releases that behave otherwise.
    pub refuted_by: Vec<String>,
    /// The releases that behave so.
    pub upheld_by: Vec<String>,
}
