//! What the cases of one finding have in common.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use verdiff_corpus::Op;

/// What the cases of one finding have in common.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cause {
    /// What the finding's id is made of: `drop(v)`. Older files lack it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub code: String,
    /// What the subject does, in plain words. Older files lack it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// For a wrong answer, whether a hypothesis that was confirmed on fresh cases predicts it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub explained: Option<bool>,
    /// The operation.
    pub op: Op,
    /// The kind of fault: `different answers`, `refused by the second`, `transitivity`.
    pub fault: String,
    /// What its minimal case has: `the word cr`, `a number from 2^31`.
    pub marks: BTreeSet<String>,
}

impl Cause {
    /// Whether it has a code, as those of older files do not.
    pub fn has_code(&self) -> bool {
        !self.code.is_empty()
    }

    /// Whether both name one cause.
    pub fn is_same(&self, other: &Self) -> bool {
        if self.has_code() && other.has_code() { self.code == other.code } else { self == other }
    }

    /// Whether `found` is this cause or, if this one has no code, has all the marks that it lists.
    pub fn stands_for(&self, found: &Self) -> bool {
        let has_its_marks = !self.marks.is_empty() && self.marks.is_subset(&found.marks);
        let is_alike = self.op <= found.op && self.fault == found.fault;
        self.is_same(found) || (!self.has_code() && is_alike && has_its_marks)
    }
}
