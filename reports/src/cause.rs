//! The cause of a finding, and how to tell whether two causes are the same.
//!
//! A cause is identified by its `code`. "Older files" were written before causes had codes; their
//! causes are identified by operation, fault and features.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use verdiff_corpus::Op;

use crate::subject_names::side_names;

/// What the cases of one finding have in common.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cause {
    /// A stable name, such as `drop(v)`, from which the finding's id is made. Older files lack it.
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
    /// The features of its minimized case: `the word cr`, `a number from 2^31`.
    #[serde(rename = "marks")]
    pub features: BTreeSet<String>,
}

impl Cause {
    /// Whether it has a code. A cause from an older file has none.
    pub fn has_code(&self) -> bool {
        !self.code.is_empty()
    }

    /// Whether the two have the same code or, if either has none, are equal in every field.
    pub fn is_same(&self, other: &Self) -> bool {
        if self.has_code() && other.has_code() { self.code == other.code } else { self == other }
    }

    /// Whether this stored cause covers one that a run `found`.
    ///
    /// Every cause covers itself. One without a code also covers a cause that has the same fault
    /// and all of its features, in the same or a later operation (order, match, resolve).
    pub fn covers(&self, found: &Self) -> bool {
        let has_its_features =
            !self.features.is_empty() && self.features.is_subset(&found.features);
        let is_alike = self.op <= found.op && self.fault == found.fault;
        self.is_same(found) || (!self.has_code() && is_alike && has_its_features)
    }

    /// The cause in one line: its title, or for a cause from an older file, its fault and features.
    ///
    /// Those call the subjects "the first" and "the second", which `subjects` replaces with names.
    pub(crate) fn summary(&self, subjects: &[String]) -> String {
        match self.explained {
            _ if self.title.is_empty() => {}
            Some(false) => return format!("{} (unexplained)", self.title),
            _ => return self.title.clone(),
        }
        let names = side_names(subjects);
        let features: Vec<_> =
            self.features.iter().map(|feature| with_side_name(feature, &names)).collect();
        let fault = with_side_name(&self.fault, &names);
        if features.is_empty() {
            fault
        } else {
            format!("{fault}, with {}", features.join(" and "))
        }
    }
}

/// Replaces a final "the first" or "the second" with a name: `refused by the second` becomes
/// `refused by gradle`.
fn with_side_name(part: &str, names: &[String]) -> String {
    let named = ["the first", "the second"].iter().zip(names).find_map(|(place, name)| {
        let start = part.strip_suffix(place)?;
        [" for ", " by ", " of "]
            .iter()
            .any(|it| start.ends_with(it))
            .then(|| format!("{start}{name}"))
    });
    named.unwrap_or_else(|| part.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn calls_each_side_by_a_name() {
        for (subjects, part, expected) in [
            (["recorded:maven@3.9.16", "cmd:./a"], "a tie for the first", "a tie for maven"),
            (["real:maven@3.9.16", "cmd:./a"], "refused by the second", "refused by yours"),
            (["maven@3.9.16", "gradle@8.11.1"], "crash of the second", "crash of gradle"),
            (["maven@3.6.3", "maven@3.9.16"], "a tie for the first", "a tie for maven@3.6.3"),
            (["cmd:./a", "cmd:./b"], "a match for the second", "a match for cmd:./b"),
            (["maven@3.9.16", "cmd:./a"], "the rule \"of the first\"", "the rule \"of the first\""),
        ] {
            assert_eq!(with_side_name(part, &side_names(&subjects.map(String::from))), expected);
        }
    }
}
