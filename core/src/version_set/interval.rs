//! The versions between two bounds, and their notation.

use std::fmt;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

/// The versions between two bounds.
#[derive(Debug, Clone)]
pub struct Interval<V> {
    /// Where it starts.
    pub lower: Bound<V>,
    /// Where it ends.
    pub upper: Bound<V>,
}

impl<V> Interval<V> {
    /// Every version.
    pub const ALL: Self = Self::new(Unbounded, Unbounded);

    /// The versions from `lower` to `upper`.
    pub const fn new(lower: Bound<V>, upper: Bound<V>) -> Self {
        Self { lower, upper }
    }

    /// `version` and those that tie with it.
    pub fn exactly(version: V) -> Self
    where
        V: Clone,
    {
        Self::new(Included(version.clone()), Included(version))
    }

    pub(crate) fn bound_versions(&self) -> impl Iterator<Item = &V> {
        [&self.lower, &self.upper].into_iter().filter_map(|bound| match bound {
            Included(version) | Excluded(version) => Some(version),
            Unbounded => None,
        })
    }
}

/// Maven's notation: `[1,2)`, `(,2]`, `[1]`.
impl<V: fmt::Display> fmt::Display for Interval<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.lower, &self.upper) {
            (Included(lower), Included(upper)) if lower.to_string() == upper.to_string() => {
                return write!(f, "[{lower}]");
            }
            (Included(lower), _) => write!(f, "[{lower},")?,
            (Excluded(lower), _) => write!(f, "({lower},")?,
            (Unbounded, _) => f.write_str("(,")?,
        }
        match &self.upper {
            Included(upper) => write!(f, "{upper}]"),
            Excluded(upper) => write!(f, "{upper})"),
            Unbounded => f.write_str(")"),
        }
    }
}
