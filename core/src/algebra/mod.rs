//! Sets of versions: intersection, union, complement, emptiness and subset, for every scheme.
//!
//! A [`VersionSet`] is a sorted list of disjoint [`Interval`]s. Not every constraint is such a list,
//! and not every order can carry one, so a set also holds [`Caveat`]s that say for which versions it
//! may be wrong. They pass through every operation.

mod cut;
mod set_operations;

pub(crate) use set_operations::IRREGULAR_BOUND;

pub(crate) use crate::version_set::write_union;
pub use crate::version_set::{Caveat, Interval, VersionSet};
