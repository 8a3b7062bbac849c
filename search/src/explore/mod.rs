//! The first stage, a guided search: cases that behave in a new way become the parents of later ones.
//!
//! Work is cut into streams, each with its own seed and parents. They can run on any thread or
//! shard in any order, and add up to the same buckets.

pub(crate) mod attempt;
pub(crate) mod buckets;
mod crash_isolation;
pub(crate) mod input_flags;
pub(crate) mod judge;
pub(crate) mod law_judge;
mod matrix_pair;
pub(crate) mod pair_judge;
pub(crate) mod regression_judge;
pub(crate) mod signature;
mod streams;

pub(crate) use self::streams::run;
