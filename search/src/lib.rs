#![doc = include_str!("../README.md")]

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
pub use self::report::{Accepted, ReportPlan};
pub use self::results::{EarlierFinding, Observation, Results, Witness};
