//! The name of what the cases of one finding have in common.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use verdiff_corpus::Op;

/// What the cases of one finding have in common.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cause {
    /// The operation.
    pub op: Op,
    /// The kind of fault: `different answers`, `refused by the second`, `transitivity`.
    pub fault: String,
    /// What the fault needs: `the word cr`, `a number from 2^31`.
    pub marks: BTreeSet<String>,
}
