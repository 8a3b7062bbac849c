//! A version, ordered by precedence and then by build metadata.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::ParseError;
use crate::semantic::{Parts, parse_strictly, semantic_version};

/// `MAJOR.MINOR.PATCH[-PRE][+BUILD]`. Two versions are equal only if they are spelled alike.
#[derive(Debug, Clone)]
pub struct Version(Parts);

semantic_version!(Version);
text_conversions!(Version, parse);
equality_from_ord!(Version);

#[inline(always)]
fn parse(text: &str) -> Result<Version, ParseError> {
    parse_strictly(text).map(Version)
}

impl Ord for Version {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare_with_build(&other.0)
    }
}

impl Hash for Version {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.0, self.0.build()).hash(state);
    }
}
