//! The second stage: makes a failing case smaller, for as long as it shows the same fault.
//!
//! 1. `minimizer.rs` has the entry points, as methods of `Prober`. It decides whether a smaller
//!    case still shows the same fault. That case must keep its symptom (`symptom.rs`), and may gain
//!    neither a rare feature (`features.rs`) nor a second reason to be refused (`defects.rs`).
//! 2. `greedy.rs` runs the steps in turn and takes each candidate that passes, until none does.
//! 3. The steps make the candidates. `step.rs` has their type, and `STEPS` in `greedy.rs` lists
//!    them. Those of `drop.rs` leave something out, and those of `simplify.rs` replace a lexeme
//!    with a plainer one. Both use the helpers of `edit.rs`.
//! 4. `oddities.rs` then tries the minimal case without an oddity that shortening cannot remove,
//!    such as an empty part.

pub(crate) mod defects;
mod drop;
pub(crate) mod edit;
pub(crate) mod features;
pub(crate) mod greedy;
pub(crate) mod minimizer;
pub(crate) mod oddities;
mod simplify;
mod step;
pub(crate) mod symptom;
