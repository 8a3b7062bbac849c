//! Sets of versions: intersection, union, complement, emptiness and subset, for every scheme.
//!
//! A [`VersionSet`] is a sorted list of disjoint [`Interval`]s. Some constraints are not exactly
//! such a list, and some orders are not total. So a set also holds [`Caveat`]s, which say for which
//! versions it may be wrong. The result of an operation has the caveats of its inputs.

mod cut;
mod set_operations;

pub(crate) use set_operations::IRREGULAR_BOUND;

pub(crate) use crate::version_set::write_union;
pub use crate::version_set::{Caveat, Interval, VersionSet};
