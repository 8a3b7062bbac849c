//! Finds the stable code of a rule from its text.

use crate::schemes::FAMILIES;
use crate::{Admission, Decision, Fate, shared_rules};

/// The code and the text of every rule that an explanation can give, in the order of the codes.
pub fn rule_codes() -> Vec<(&'static str, &'static str)> {
    let mut all: Vec<_> = every_table().collect();
    all.sort_unstable();
    // The families of one folder share a table.
    all.dedup();
    all
}

/// The stable code of a `rule` text, for a program to match on. `None` for any other text.
///
/// ```
/// assert_eq!(verdiff_core::rule_code("below the lower bound"), Some("below-lower-bound"));
/// ```
pub fn rule_code(rule: &str) -> Option<&'static str> {
    every_table().find(|(_, text)| *text == rule).map(|(code, _)| code)
}

fn every_table() -> impl Iterator<Item = (&'static str, &'static str)> {
    let of_schemes = FAMILIES.iter().flat_map(|family| family.rule_codes);
    shared_rules::CODES.iter().chain(of_schemes).copied()
}

impl Decision {
    /// The [stable code](rule_code) of its rule. `None` only if the caller has replaced the rule.
    pub fn rule_code(&self) -> Option<&'static str> {
        rule_code(self.rule)
    }
}

impl Admission {
    /// The [stable code](rule_code) of the rule that rejects the version, if one does.
    pub fn rule_code(&self) -> Option<&'static str> {
        match self {
            Self::Accepted => None,
            Self::Rejected { rule, .. } => rule_code(rule),
        }
    }
}

impl Fate {
    /// The [stable code](rule_code) of the rule by which the constraint is ignored or overridden.
    pub fn rule_code(&self) -> Option<&'static str> {
        match self {
            Self::Ignored(rule) | Self::Overridden { rule, .. } => rule_code(rule),
            _ => None,
        }
    }
}
