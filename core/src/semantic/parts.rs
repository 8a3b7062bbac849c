//! How a parsed version is stored.
//!
//! More than four in five published npm versions are three small numbers and nothing else. These
//! are "plain": they fit in a 64-bit sort key, and take 16 bytes with no allocation. Any other
//! version also has boxed `Details`.

use std::fmt;
use std::hash::{Hash, Hasher};

use compact_str::CompactString;

use super::identifier::is_number;
use crate::short_release::short_release;
use crate::{ParseError, Token, TokenKind};

const FIELD_BITS: usize = 21;
const FIELD_MAX: u64 = (1 << FIELD_BITS) - 1;

/// The three numbers and what follows them. Equality and hashing ignore build metadata.
#[derive(Clone)]
pub(crate) struct Parts {
    /// The sort key, from [`pack`]. If two keys differ, they decide the order.
    pub(super) key: u64,
    details: Option<Box<Details>>,
}

/// Everything about a version that is not plain.
#[derive(Clone)]
struct Details {
    numbers: [u64; 3],
    /// The text after the numbers, such as `-rc.1+linux`.
    suffix: CompactString,
    /// Where in `suffix` the pre-release ends.
    pre_release_end: u32,
    /// The byte offset of the major version in the parsed text: 1 for `v1.2.3`.
    start: u32,
}

impl Parts {
    /// Tries the fast [`short_release`] parser, which is right for every scheme, and then `parse`.
    #[inline(always)]
    pub(crate) fn short_release_or(
        text: &str,
        parse: fn(&str) -> Result<Self, ParseError>,
    ) -> Result<Self, ParseError> {
        Ok(match short_release(text.as_bytes()) {
            Some(numbers) => Self::parsed_at(0, numbers, "", 0),
            None => parse(text)?,
        })
    }

    /// The caller must have checked the syntax and the length of `suffix`.
    pub(crate) fn new(numbers: [u64; 3], suffix: &str) -> Self {
        Self::parsed_at(0, numbers, suffix, suffix.find('+').unwrap_or(suffix.len()))
    }

    pub(crate) fn release(numbers: [u64; 3]) -> Self {
        Self::new(numbers, "")
    }

    #[inline(always)]
    pub(super) fn parsed_at(
        start: usize,
        numbers: [u64; 3],
        suffix: &str,
        pre_release_end: usize,
    ) -> Self {
        let is_plain = start == 0 && suffix.is_empty() && numbers.iter().all(|it| *it < FIELD_MAX);
        let (start, pre_release_end) = (start as u32, pre_release_end as u32);
        let details = (!is_plain)
            .then(|| Box::new(Details { numbers, suffix: suffix.into(), pre_release_end, start }));
        Self { key: pack(numbers, pre_release_end == 0), details }
    }

    /// The key, if the version is plain. Only a version of equal precedence has the same key.
    #[inline]
    pub(super) fn plain_key(&self) -> Option<u64> {
        self.details.is_none().then_some(self.key)
    }

    #[inline]
    pub(crate) fn numbers(&self) -> [u64; 3] {
        let from_key = || [0, 1, 2].map(|index| self.key >> field_shift(index) & FIELD_MAX);
        self.details.as_ref().map_or_else(from_key, |details| details.numbers)
    }

    #[inline]
    fn suffix(&self) -> &str {
        self.details.as_ref().map_or("", |details| &details.suffix)
    }

    #[inline]
    fn pre_release_end(&self) -> usize {
        self.details.as_ref().map_or(0, |details| details.pre_release_end as usize)
    }

    #[inline]
    pub(crate) fn is_pre_release(&self) -> bool {
        self.pre_release_end() != 0
    }

    /// The pre-release without its `-`; empty for a release.
    #[inline]
    pub(crate) fn pre_release(&self) -> &str {
        self.suffix().get(1..self.pre_release_end()).unwrap_or("")
    }

    /// The build metadata without its `+`; empty if there is none.
    #[inline]
    pub(crate) fn build(&self) -> &str {
        self.suffix().get(self.pre_release_end() + 1..).unwrap_or("")
    }

    /// The numbers, then the identifiers of the pre-release.
    pub(crate) fn precedence_tokens(&self) -> Vec<Token> {
        let mut tokens = self.tokens();
        tokens.truncate(self.precedence_token_count());
        tokens
    }

    pub(super) fn precedence_token_count(&self) -> usize {
        self.numbers().len() + self.pre_release().split_terminator('.').count()
    }

    /// The numbers, then the identifiers of the pre-release and of the build metadata.
    pub(crate) fn tokens(&self) -> Vec<Token> {
        let numbers = self.numbers().map(|number| number.to_string());
        let identifiers = [self.pre_release(), self.build()].map(|all| all.split_terminator('.'));
        let mut next_start = self.details.as_ref().map_or(0, |details| details.start as usize);
        let token = |text: &str| {
            let span = next_start..next_start + text.len();
            next_start = span.end + 1;
            let kind = if is_number(text.as_bytes()) { TokenKind::Number } else { TokenKind::Word };
            Token::new(kind, text, span)
        };
        numbers
            .iter()
            .map(String::as_str)
            .chain(identifiers.into_iter().flatten())
            .map(token)
            .collect()
    }
}

/// The sort key: 21 bits for each number, and a last bit that puts a release above its
/// pre-releases. A number too large for its field sets all the remaining bits, which leaves the
/// order of such numbers to the full comparison.
#[inline]
fn pack(numbers: [u64; 3], is_release: bool) -> u64 {
    let mut key = 0;
    for (index, number) in numbers.into_iter().enumerate() {
        if number >= FIELD_MAX {
            return key | u64::MAX >> (FIELD_BITS * index);
        }
        key |= number << field_shift(index);
    }
    key | u64::from(is_release)
}

const fn field_shift(index: usize) -> usize {
    FIELD_BITS * (2 - index) + 1
}

impl PartialEq for Parts {
    fn eq(&self, other: &Self) -> bool {
        self.numbers() == other.numbers() && self.pre_release() == other.pre_release()
    }
}

impl Eq for Parts {}

impl Hash for Parts {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.numbers(), self.pre_release()).hash(state);
    }
}

impl fmt::Display for Parts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, patch] = self.numbers();
        write!(f, "{major}.{minor}.{patch}{}", self.suffix())
    }
}

impl fmt::Debug for Parts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

/// A scheme's public `Version`, which wraps [`Parts`].
pub(crate) trait SemanticVersion: Clone + Send + Sync + 'static {
    fn from_parts(parts: Parts) -> Self;
    fn parts(&self) -> &Parts;
}

/// Gives `struct Version(Parts)` its accessors, `Display` and [`SemanticVersion`].
macro_rules! semantic_version {
    ($type:ty) => {
        impl $type {
            /// The first number.
            pub fn major(&self) -> u64 {
                self.0.numbers()[0]
            }

            /// The second number.
            pub fn minor(&self) -> u64 {
                self.0.numbers()[1]
            }

            /// The third number.
            pub fn patch(&self) -> u64 {
                self.0.numbers()[2]
            }

            /// The `rc.1` of `1.0.0-rc.1+linux`.
            pub fn pre_release(&self) -> Option<&str> {
                Some(self.0.pre_release()).filter(|text| !text.is_empty())
            }

            /// The `linux` of `1.0.0-rc.1+linux`.
            pub fn build(&self) -> Option<&str> {
                Some(self.0.build()).filter(|text| !text.is_empty())
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.0, f)
            }
        }

        impl $crate::semantic::SemanticVersion for $type {
            fn from_parts(parts: $crate::semantic::Parts) -> Self {
                Self(parts)
            }

            fn parts(&self) -> &$crate::semantic::Parts {
                &self.0
            }
        }
    };
}

pub(crate) use semantic_version;
