#![doc = include_str!("../README.md")]
//!
//! # How a run works
//!
//! `pipeline.rs` has the entry points [`diff`], [`diff_before`] and [`laws`]. Each takes a [`Plan`]
//! (`plan.rs`), runs three stages, and returns [`Results`] (`results.rs`).
//!
//! 1. `explore/` sends generated questions to the subjects, and collects the failing cases in
//!    buckets of similar ones.
//! 2. `minimize/` makes one failing case as small as it can be while it still shows the same fault.
//!    The next stage calls it for each case that it examines.
//! 3. `explain/` finds the causes of the failing cases, and makes one [`Witness`] for each cause.
//!
//! `replay/` runs [`check`]: it takes its questions from a recording in place of stage 1. `report/`
//! turns witnesses into findings, and runs the jobs of `verdiff report`.
//!
//! The stages share `context.rs` (the schemes of the run), `mismatch.rs` (how a case fails),
//! `probe.rs` (sending single cases to the subjects) and `tokens.rs` (splitting a text).
//!
//! # Words used in this crate
//!
//! - A *text* is a version or a constraint. The texts of a question are its constraints, followed
//!   by its versions.
//! - A *bound* is a version inside a constraint, such as `1.0` in `[1.0,2.0)`.
//! - A *lexeme* is a run of digits, a run of letters, or one other character.
//! - A *fault* is one bug of a subject. A *cause* is what the search takes to be one fault.
//! - A subject *refuses* a text that it cannot parse, and *rejects* a version that a constraint
//!   does not match.
//! - A *side* is the index of a subject among the answers to a case: 0 or 1.

mod context;
mod explain;
mod explore;
mod minimize;
mod mismatch;
mod pipeline;
mod plan;
mod probe;
mod progress;
mod replay;
mod report;
mod results;
#[cfg(test)]
mod testing;
mod tokens;

pub use self::context::Reason;
pub use self::pipeline::{diff, diff_before, laws};
pub use self::plan::{Budget, Plan};
pub use self::progress::Progress;
pub use self::replay::{Replay, check, check_before};
pub use self::report::{AcceptedFindings, ReportPlan};
pub use self::results::{EarlierFinding, Observation, Results, Witness};
