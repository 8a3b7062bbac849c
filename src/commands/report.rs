//! `verdiff report`

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::{Args, Subcommand};
use verdiff_core::Family;
use verdiff_reports::{Report, Section, Shard};
use verdiff_search::ReportPlan;

use super::output::OutputFlags;
use super::run_flags::{self, RunFlags};
use crate::print::{self, ProgressBar};
use crate::status::Status;

/// Write the full divergence report: the core, tools, releases, laws and published claims
#[derive(Args)]
#[command(
    args_conflicts_with_subcommands = true,
    after_help = "\
Examples:
  verdiff report --out report
  verdiff report -s maven -s gradle --only tools,laws
  verdiff report --live --drift --baseline old/report.json --out report
  verdiff report --shard 1/2 --out one; verdiff report --shard 2/2 --out two
  verdiff report merge one two --out report"
)]
pub struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
    /// The schemes to cover, each in all its releases [default: all]
    #[arg(short, long = "scheme", value_name = "NAME", value_parser = family)]
    schemes: Vec<&'static Family>,
    /// The questions to answer [default: core,tools,releases,laws,claims]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    only: Vec<Section>,
    /// Ask the real tools, instead of the core and the recordings alone
    #[arg(long)]
    live: bool,
    /// Also compare each tool's newest release with the one that the core models
    #[arg(long)]
    drift: bool,
    /// Where the generators start
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Another seed for the searches for faults alone, so that the rest stays as in the baseline
    #[arg(long, value_name = "N")]
    fresh_seed: Option<u64>,
    /// How many generated cases each search has
    #[arg(long, value_name = "N", default_value_t = 200_000)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=100_000_000))]
    cases: u64,
    /// Share this long among the searches for faults, in place of their cases
    #[arg(long, value_name = "SECONDS", value_parser = run_flags::seconds)]
    time: Option<Duration>,
    #[command(flatten)]
    run: RunFlags,
}

#[derive(Subcommand)]
enum Action {
    Merge(Merge),
}

/// Join the shards of a report, check, diff or laws
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff report merge shards/*/report.json --out report
  verdiff report merge shards/* --baseline old/report.json --out report")]
struct Merge {
    /// The report.json of every shard, or the folders that hold them
    #[arg(value_name = "SHARD", required = true)]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if let Some(Action::Merge(arguments)) = &arguments.action {
        return merge(arguments);
    }
    let flags = &arguments.run;
    let mut sections = arguments.only.clone();
    if sections.is_empty() {
        sections.extend(Section::ALL.into_iter().filter(|section| *section != Section::Drift));
    }
    sections.extend(arguments.drift.then_some(Section::Drift));
    let named = &arguments.schemes[..];
    let report_plan = ReportPlan {
        sections,
        families: if named.is_empty() { Family::all() } else { named }.to_vec(),
        ops: flags.ops.clone(),
        seed: arguments.seed,
        fresh_seed: arguments.fresh_seed,
        cases: arguments.cases,
        time: arguments.time,
        live: arguments.live,
        shard: flags.shard.unwrap_or(Shard::WHOLE),
        catalogues: flags.known.catalogues()?,
        baseline: flags.output.baseline.clone(),
        settings: flags.begin()?,
    };

    let bar = ProgressBar::new("surveying");
    let (report, cut_short) = report_plan.run(&|share| bar.set(share))?;
    drop(bar);
    flags.conclude(report, cut_short)
}

fn merge(arguments: &Merge) -> Result<Status> {
    let load = |path: &PathBuf| {
        let path = if path.is_dir() { path.join("report.json") } else { path.clone() };
        Report::load(&path).map(|report| (path.display().to_string(), report))
    };
    let mut report = Report::merge(arguments.shards.iter().map(load).collect::<Result<_, _>>()?)?;
    arguments.output.save(&mut report)?;
    arguments.output.show(&report, report.write_known.is_some())?;
    let Some(reason) = &report.cut_short else { return Ok(Status::fine_if(report.passes())) };
    print::error(&format!("a shard was cut short: {reason}"));
    Ok(Status::Broken)
}

fn family(name: &str) -> Result<&'static Family, String> {
    Family::named(name).ok_or_else(|| {
        let names: Vec<_> = Family::all().iter().map(|family| family.name()).collect();
        format!("name a scheme without a release: {}", names.join(", "))
    })
}
