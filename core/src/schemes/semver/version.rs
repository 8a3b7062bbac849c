//! A version, ordered by precedence.

use std::cmp::Ordering;

use crate::ParseError;
use crate::semantic::{NumberComparison, Parts, parse_strictly, semantic_version};

/// `MAJOR.MINOR.PATCH[-PRE][+BUILD]`. Versions that differ only in build metadata are equal.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Version(Parts);

semantic_version!(Version);
text_conversions!(Version, parse);

#[inline(always)]
fn parse(text: &str) -> Result<Version, ParseError> {
    parse_strictly(text).map(Version)
}

impl Ord for Version {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.precedence(&other.0, NumberComparison::Exact)
    }
}

impl PartialOrd for Version {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
