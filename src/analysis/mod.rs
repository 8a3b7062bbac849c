//! The computations behind `sort`, `audit`, `resolve` and the warnings about constraints.
//!
//! They ask the core about a user's own versions, and print nothing.
//!
//! - `sorted_list` sorts a list, and checks that the scheme's order is consistent on it.
//! - `audit` does that under several schemes, and compares the results.
//! - `constraints` recognises constraints that do not mean what they seem to.
//! - `resolution` says what can be known of a resolution without the available versions.

mod audit;
mod constraints;
mod resolution;
mod sorted_list;
#[cfg(test)]
mod tests;

pub use self::audit::{Audit, OppositeOrder, SchemeAudit};
pub use self::constraints::{is_mere_preference, is_range_read_as_version};
pub use self::resolution::ResolutionEstimate;
pub use self::sorted_list::{OrderCheck, OrderProblem, SortedList};
