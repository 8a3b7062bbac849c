//! An npm range: alternatives separated by `||`, each a hyphen range or a list of comparators.
//!
//! node-semver has no grammar. It rewrites a range with regular expressions until only plain
//! comparators remain, and accepts the range if those parse. To accept the same texts, each
//! alternative goes through the same steps here:
//!
//! 1. `cleaned_text` collapses white space and deletes build metadata.
//! 2. `spacing` deletes the space after an operator, so that `>= 1.2` becomes one word.
//! 3. `comparators` turns each word into bounds, with `partial` to parse its version.

mod cleaned_text;
mod comparators;
mod partial;
mod spacing;

use compact_str::CompactString;

use self::cleaned_text::CleanedText;
use super::Version;
use crate::schemes::npm::rule_texts;
use crate::semantic::{ComparatorSet, SemanticVersion};
use crate::{Admission, ParseError};

/// A range such as `^1.2.3`, `1.x || >=2.5.0 <3` or `1.2 - 2`. It prints as it was written.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    alternatives: Vec<ComparatorSet>,
}

text_conversions!(Constraint, parse);
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);

impl Constraint {
    /// Whether `version` meets one of the alternatives. A pre-release also needs a comparator in
    /// that alternative that names a pre-release of the same three numbers.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        match self.alternatives.as_slice() {
            [only] => only.accepts(version.parts()),
            several => several.iter().any(|one| one.accepts(version.parts())),
        }
    }

    /// Of several alternatives, a rejection names the first whose bounds `version` meets, which
    /// only the pre-release rule rejects. If there is none, it names the whole range.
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

    pub(super) fn alternatives(&self) -> &[ComparatorSet] {
        &self.alternatives
    }
}

fn parse(text: &str) -> Result<Constraint, ParseError> {
    ParseError::check_length(text)?;
    let mut alternatives = Vec::new();
    let mut start = 0;
    for alternative in text.split("||") {
        let comparators = comparators::read(CleanedText::new(alternative, start));
        alternatives.push(comparators.map_err(|error| error.into_parse_error(text))?);
        start += alternative.len() + "||".len();
    }
    // An unlimited alternative replaces the rest: `* || ^1.2.3-alpha` rejects `1.2.3-alpha.1`.
    if let Some(unlimited) = alternatives.iter().position(ComparatorSet::is_unlimited) {
        alternatives = vec![alternatives.swap_remove(unlimited)];
    }
    Ok(Constraint { text: text.into(), alternatives })
}
