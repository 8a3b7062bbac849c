//! `verdiff report`: runs the full divergence report, or merges shards.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::{Args, Subcommand};
use verdiff_core::Family;
use verdiff_reports::{Report, Section, Shard};
use verdiff_search::ReportPlan;

use crate::flags::{OutputFlags, RunFlags, parse};
use crate::print::{self, ProgressBar};
use crate::status::Status;

/// Report on all the tools: where they disagree, and where they contradict themselves
///
/// Differences with the same cause are reported together, as one finding. Exits with 1 on a new
/// finding in the `core` or `laws` section, or with --baseline in any section.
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
    command: Option<ReportCommand>,
    /// Cover only this tool, such as maven, in all its releases; repeat for several [default: all]
    #[arg(short, long = "scheme", value_name = "NAME", value_parser = family)]
    schemes: Vec<&'static Family>,
    /// Write only these sections, separated by commas [default: all but drift]
    ///   core      Does verdiff's own implementation match the real tools?
    ///   tools     Where do two tools disagree?
    ///   releases  What changed from one release of a tool to the next?
    ///   laws      Which laws, such as transitivity, does each tool break?
    ///   claims    Which published statements about a tool are false?
    ///   drift     Does a tool's newest release differ from verdiff?
    #[arg(long, value_name = "LIST", value_delimiter = ',', verbatim_doc_comment)]
    only: Vec<Section>,
    /// Install and run the real tools, instead of relying on verdiff's own implementation and the
    /// recorded answers
    #[arg(long)]
    live: bool,
    /// Add the drift section, which installs and runs each tool's newest release
    #[arg(long)]
    drift: bool,
    /// The seed for generating random inputs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Use this seed for the searches of the core and laws sections only
    ///
    /// Change it nightly to try new inputs. Keep --seed the same, so that the other sections still
    /// match the --baseline.
    #[arg(long, value_name = "N")]
    fresh_seed: Option<u64>,
    /// How many cases to generate for each search
    #[arg(long, value_name = "N", default_value_t = 200_000)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=100_000_000))]
    cases: u64,
    /// Run the searches of the core and laws sections for this long in total, instead of for
    /// --cases each
    #[arg(long, value_name = "SECONDS", value_parser = parse::seconds)]
    time: Option<Duration>,
    #[command(flatten)]
    run: RunFlags,
}

#[derive(Subcommand)]
enum ReportCommand {
    Merge(MergeArguments),
}

/// Join the results of runs with --shard into one report
///
/// The shards may come from `report`, `check`, `diff` or `laws`. Give each shard exactly once.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff report merge shards/*/report.json --out report
  verdiff report merge shards/* --baseline old/report.json --out report")]
struct MergeArguments {
    /// The report.json of every shard, or the folders that hold them
    #[arg(value_name = "SHARD", required = true)]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if let Some(ReportCommand::Merge(arguments)) = &arguments.command {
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

    let bar = ProgressBar::new("reporting");
    let (report, cut_short) = report_plan.run(&|share| bar.set(share))?;
    drop(bar);
    flags.conclude(report, cut_short)
}

fn merge(arguments: &MergeArguments) -> Result<Status> {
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
