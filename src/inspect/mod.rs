//! What the core has to say about a user's own versions and constraints.

mod audit;
mod constraints;
mod ranking;
#[cfg(test)]
mod tests;

pub use self::audit::{Audit, Disagreement, Standing};
pub use self::constraints::{Prospect, is_mere_preference, is_taken_for_a_name};
pub use self::ranking::{Fault, Ranking, Search};
