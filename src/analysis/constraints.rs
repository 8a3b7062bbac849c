//! Recognises constraints that a scheme reads differently from how they look.

use verdiff_core::Scheme;
use verdiff_oracles::plain_version::{is_plain_version, is_unbounded_preference};

/// Whether `constraint` recommends a version and yet accepts any, as Maven's `1.0` does.
pub fn is_mere_preference(scheme: &Scheme, constraint: &str) -> bool {
    constraint.contains(|c: char| c.is_ascii_digit()) && is_unbounded_preference(scheme, constraint)
}

/// Whether `constraint` looks like a range, and yet the scheme takes it for one version's name.
///
/// The JVM tools do that with a range that is malformed or in another tool's notation.
pub fn is_range_read_as_version(scheme: &Scheme, constraint: &str) -> bool {
    let is_rich_version = constraint.contains('{');
    constraint.contains(['[', ']', '(', ')', ',', '<', '>', '^', '~'])
        && !is_rich_version
        && is_plain_version(scheme, constraint)
}
