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
