//! The flags of `diff` and `laws` that say what to search and for how long, and `--jobs`.

use std::time::Duration;

use anyhow::Result;
use clap::Args;
use verdiff_corpus::Question;
use verdiff_search::{Budget, Plan};

use super::inputs::InputLimitFlags;
use super::parse;

const DEFAULT_TIME: Duration = Duration::from_secs(10);

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    /// The seed for generating random inputs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How long to search; analysing what is found takes extra time [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = parse::seconds, conflicts_with = "cases")]
    time: Option<Duration>,
    /// Check at least N cases instead of searching for a set time
    ///
    /// The same --seed then always gives the same findings.
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// Run one JSON request instead of searching
    ///
    /// For example: {"op":"order","versions":["1.0","1.0-rc1"]}
    #[arg(long, value_name = "JSON", value_parser = parse::question, conflicts_with_all = ["time", "cases", "inputs"])]
    case: Vec<Question>,
    /// Show failing inputs as they were found, without minimizing them
    #[arg(long)]
    no_shrink: bool,
    #[command(flatten)]
    jobs: JobsFlag,
    #[command(flatten)]
    limits: InputLimitFlags,
}

#[derive(Args)]
pub struct JobsFlag {
    /// How many copies of your cmd: program to run in parallel
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    pub jobs: u8,
}

impl SearchFlags {
    pub fn plan(&self) -> Result<Plan> {
        let budget = match self.cases {
            Some(cases) => Budget::Cases(cases),
            None if self.case.is_empty() => Budget::Time(self.time.unwrap_or(DEFAULT_TIME)),
            None => Budget::Questions(self.case.clone()),
        };
        let mut plan = Plan::new(self.seed, budget);
        plan.minimizes = !self.no_shrink;
        (plan.limits, plan.jobs) = (self.limits.limits()?, self.jobs.jobs.into());
        Ok(plan)
    }
}
