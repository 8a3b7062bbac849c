//! A range: alternatives between `||`, each a hyphen range or a list of comparators.
//!
//! node-semver has no grammar. It rewrites a range until only plain comparators remain, and accepts
//! whatever survives. Here, `source` makes the same deletions, `spacing` decides which spaces part
//! two words, `partial` reads a version, and `comparators` turns each word into bounds.

mod comparators;
mod partial;
mod source;
mod spacing;

use compact_str::CompactString;

use self::source::Source;
use super::Version;
use crate::schemes::npm::rule_texts;
use crate::semantic::{Requirement, Semantic};
use crate::{Admission, ParseError};

/// A range such as `^1.2.3`, `1.x || >=2.5.0 <3` or `1.2 - 2`. It prints as it was written.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    alternatives: Vec<Requirement>,
}

text_conversions!(Constraint, parse);
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);

impl Constraint {
    /// Whether `version` meets one of the alternatives, with its rule on pre-releases.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        match self.alternatives.as_slice() {
            [only] => only.accepts(version.parts()),
            several => several.iter().any(|one| one.accepts(version.parts())),
        }
    }

    pub(super) fn admit(&self, version: &Version) -> Admission {
        if self.alternatives.iter().any(|one| one.admit(version.parts()).is_accepted()) {
            return Admission::Accepted;
        }
        let nearest = match self.alternatives.as_slice() {
            [only] => Some(only),
            several => several.iter().find(|one| one.is_within_limits(version.parts())),
        };
        nearest.map_or(
            Admission::Rejected {
                clause: 0..self.text.len(),
                rule: rule_texts::OUTSIDE_EVERY_ALTERNATIVE,
            },
            |alternative| alternative.admit(version.parts()),
        )
    }

    pub(super) fn alternatives(&self) -> &[Requirement] {
        &self.alternatives
    }
}

fn parse(text: &str) -> Result<Constraint, ParseError> {
    ParseError::check_length(text)?;
    let mut alternatives = Vec::new();
    let mut start = 0;
    for alternative in text.split("||") {
        let requirement = comparators::read(Source::new(alternative, start));
        alternatives.push(requirement.map_err(|fault| fault.in_text(text))?);
        start += alternative.len() + "||".len();
    }
    // An unlimited alternative replaces the rest: `* || ^1.2.3-alpha` rejects `1.2.3-alpha.1`.
    if let Some(unlimited) = alternatives.iter().position(Requirement::is_unlimited) {
        alternatives = vec![alternatives.swap_remove(unlimited)];
    }
    Ok(Constraint { text: text.into(), alternatives })
}
