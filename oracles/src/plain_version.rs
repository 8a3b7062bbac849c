//! Recognises a constraint that its scheme reads as just one version.
//!
//! Appearance does not tell: a tool may read an unknown notation, such as `^1.2`, as a version.

use verdiff_core::{Combine, Range, Scheme};

/// Whether `constraint` only states a preference and rules out no version, as Maven's `1.0` does.
pub fn is_unbounded_preference(scheme: &Scheme, constraint: &str) -> bool {
    scheme.is_hard(constraint) == Ok(false)
        && scheme.range(Combine::Complement, &[constraint]).is_ok_and(|it| it.intervals.is_empty())
}

/// Whether the scheme reads all of `constraint`, any brackets and operators included, as a version.
pub fn is_plain_version(scheme: &Scheme, constraint: &str) -> bool {
    let is_the_name = |range: Range| range.to_string() == format!("[{constraint}]");
    is_unbounded_preference(scheme, constraint)
        || scheme.range(Combine::Union, &[constraint]).is_ok_and(is_the_name)
}
