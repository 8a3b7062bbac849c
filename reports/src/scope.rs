//! What `verdiff report` was asked to cover.

use serde::{Deserialize, Serialize};
use verdiff_corpus::Op;

use crate::Section;

/// The settings of `verdiff report` that all its shards must share.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scope {
    /// The sections that it has.
    pub sections: Vec<Section>,
    /// The schemes that it covers.
    pub schemes: Vec<String>,
    /// The operations that it tried.
    pub ops: Vec<Op>,
    /// How many generated cases each search had.
    pub cases: u64,
    /// Whether the real tools answered, rather than the core.
    pub live: bool,
    /// The separate seed (`--fresh-seed`) of the searches in the `core` and `laws` sections.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fresh_seed: Option<u64>,
}
