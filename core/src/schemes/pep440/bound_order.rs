//! The order of versions without the constraints, for building intervals.
//!
//! The [algebra](crate::algebra) compares bounds through [`Rules`]. `Constraint` needs the algebra
//! even to parse, and the rules of `Release` are built on `Constraint`, so it uses these instead.

use super::Version;
use crate::Rules;
use crate::rules::Sealed;

#[derive(Debug)]
pub(super) struct BoundOrder;

impl Sealed for BoundOrder {}

impl Rules for BoundOrder {
    type Version = Version;

    without_constraints!("these rules only order versions");
    forward!(parse_version, tokens, decide, compare_by_ord);

    /// Only the interval below `0.dev0`, the lowest version, is reported as empty.
    fn nothing_between(&self, lower: Option<&Version>, upper: Option<&Version>) -> bool {
        lower.is_none() && upper.is_some_and(Version::is_lowest)
    }
}
