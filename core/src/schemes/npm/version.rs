//! An npm version: SemVer with an optional `v`, and node-semver's limits on size and length.

use std::cmp::Ordering;

use crate::semantic::{NumberComparison, Parts, SemverReader, semantic_version};
use crate::{ParseError, digits};

/// `Number.MAX_SAFE_INTEGER`.
pub(super) const LARGEST_NUMBER: u64 = (1 << 53) - 1;

/// The longest version, in UTF-16 units.
pub(super) const MAX_LENGTH: usize = 256;

/// `[v]MAJOR.MINOR.PATCH[-PRE][+BUILD]`, with any white space around it.
///
/// The order is not total, so there is [`compare`](Self::compare) instead of `Ord`. Versions are
/// `==` if they have the same numbers and the same pre-release.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Version(Parts);

semantic_version!(Version);
text_conversions!(Version, parse);

impl Version {
    /// Compares by SemVer precedence, except that two numbers in a pre-release that round to the
    /// same double end the comparison in a tie.
    #[inline]
    pub fn compare(&self, other: &Self) -> Ordering {
        self.0.precedence(&other.0, NumberComparison::AsDoubles)
    }

    /// Whether the pre-release has a number above 2^53, which a double may not hold exactly.
    pub(super) fn has_inexact_number(&self) -> bool {
        const TWO_TO_THE_53: &str = "9007199254740992";
        self.0.pre_release().split('.').any(|identifier| {
            identifier.bytes().all(|byte| byte.is_ascii_digit())
                && digits::compare(identifier, TWO_TO_THE_53).is_gt()
        })
    }
}

/// JavaScript's white space: Unicode's, plus the byte order mark, minus U+0085 (next line).
#[inline]
pub(super) fn is_white_space(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

#[inline(always)]
fn parse(text: &str) -> Result<Version, ParseError> {
    Parts::short_release_or(text, parse_any).map(Version)
}

fn parse_any(text: &str) -> Result<Parts, ParseError> {
    if text.len() > MAX_LENGTH {
        check_length(text)?;
    }
    let is_bare = matches!(text.as_bytes(), [b'0'..=b'9', .., b'!'..=b'~']);
    let reader = if is_bare { SemverReader::new(text, 0) } else { skip_white_space_and_v(text) };
    reader.version(LARGEST_NUMBER).map_err(|error| error.into_parse_error(text))
}

/// A reader for `text` without the white space around it and without a leading `v`.
#[cold]
fn skip_white_space_and_v(text: &str) -> SemverReader<'_> {
    let trimmed = text.trim_end_matches(is_white_space);
    let unprefixed = trimmed.trim_start_matches(is_white_space);
    SemverReader::new(
        trimmed,
        trimmed.len() - unprefixed.len() + usize::from(unprefixed.starts_with('v')),
    )
}

/// Checks the length, including any white space. It counts characters where JavaScript counts
/// UTF-16 units; the two differ only for characters that no valid version has.
#[cold]
fn check_length(text: &str) -> Result<(), ParseError> {
    ParseError::check_length(text)?;
    match text.char_indices().nth(MAX_LENGTH) {
        Some((offset, _)) => {
            Err(ParseError::new(text, offset, "the version is longer than 256 characters"))
        }
        None => Ok(()),
    }
}
