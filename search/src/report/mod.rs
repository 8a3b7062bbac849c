//! Turns the results of a run into a report, and does the work of `verdiff report`.
//!
//! Every command that reports findings uses the first part:
//!
//! - `accepted.rs` gives a plan the known findings and the baseline, and adds the results to a
//!   report.
//! - `finding.rs` turns a witness into a finding, with a command from `reproduce.rs`.
//! - `selection.rs` describes the inputs that a run was limited to.
//!
//! `verdiff report` runs a fixed list of independent jobs. A shard takes whole jobs, so the shards
//! add up to exactly the findings of one run.
//!
//! 1. `report_plan.rs` has the settings, and `jobs.rs` lists the jobs that they call for.
//! 2. `schedule.rs` runs the jobs in parallel, and merges their reports.
//! 3. `job_runner.rs` does those that are replays or searches, with questions from `comparison.rs`.
//!    `claims.rs` tests the published claims, and `resolvers.rs` compares the JVM resolvers.

mod accepted;
mod claims;
mod comparison;
mod finding;
mod job_runner;
mod jobs;
mod report_plan;
mod reproduce;
mod resolvers;
mod schedule;
mod selection;

pub use self::accepted::AcceptedFindings;
pub use self::report_plan::ReportPlan;
