//! Turns results into a report, and does the work behind `verdiff report`.
//!
//! That work is a fixed list of jobs that know nothing of each other. A shard takes whole jobs, so the
//! shards add up to exactly the findings of one run.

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

pub use self::accepted::Accepted;
pub use self::report_plan::ReportPlan;
