//! `verdiff check`

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use rayon::prelude::*;
use verdiff_core::Scheme;
use verdiff_oracles::recording;
use verdiff_oracles::subject::{Settings, SubjectName};
use verdiff_reports::Report;
use verdiff_search::{Accepted, Plan, Replay};

use super::limits::InputsFlag;
use super::run_flags::{CONFLICTS_WITH_BEFORE, JobsFlag, RunFlags};
use crate::print::ProgressBar;
use crate::status::Status;

/// Replay the real tools' recorded answers against a subject
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff check
  verdiff check -s maven -s gradle@6.4.1 --out report
  verdiff check 'cmd:python3 my_adapter.py' -s maven
  verdiff check 'cmd:python3 my_adapter.py' -s maven --quick --inputs realistic
  verdiff check 'cmd:python3 my_adapter.py' -s maven --known verdiff-known.json")]
pub struct Arguments {
    /// SCHEME, real:SCHEME or cmd:COMMAND [default: the core]
    subject: Option<SubjectName>,
    /// The recordings to replay [default: that of the subject, or all]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Report only the cases that this earlier build gets right
    #[arg(long, value_name = "OLD", conflicts_with_all = CONFLICTS_WITH_BEFORE)]
    before: Option<SubjectName>,
    /// Read the recordings from this folder instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    recordings: Option<PathBuf>,
    /// Replay only the test vectors that `verdiff export` writes
    #[arg(long)]
    quick: bool,
    #[command(flatten)]
    inputs: InputsFlag,
    #[command(flatten)]
    jobs: JobsFlag,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let recordings = arguments.recordings.as_deref();
    let schemes = match &arguments.subject {
        _ if !arguments.schemes.is_empty() => arguments.schemes.clone(),
        Some(subject) => subject.scheme().into_iter().collect(),
        None => recordings.map_or_else(|| Ok(Scheme::all()), recorded_in)?,
    };
    ensure!(
        !schemes.is_empty(),
        "say with -s SCHEME which recordings the command should be held to"
    );
    let replays = schemes.iter().map(|scheme| {
        let subject = arguments.subject.clone().unwrap_or(SubjectName::Core(scheme.clone()));
        Replay { subject, before: arguments.before.as_ref(), scheme, recordings }
    });
    let mut plan = Replay::plan();
    (plan.limits, plan.is_quick) = (arguments.inputs.limits(), arguments.quick);
    plan.jobs = arguments.jobs.jobs.into();
    replay_all("check", &replays.collect::<Vec<_>>(), &plan, &arguments.run)
}

/// The releases that have a recording in `folder`.
pub fn recorded_in(folder: &Path) -> Result<Vec<Scheme>> {
    let mut schemes = recording::recorded_schemes();
    schemes.retain(|scheme| recording::path_in(folder, scheme).exists());
    ensure!(!schemes.is_empty(), "{} has no recording named SCHEME@RELEASE.json", folder.display());
    Ok(schemes)
}

pub fn replay_all(
    command: &str,
    replays: &[Replay],
    plan: &Plan,
    flags: &RunFlags,
) -> Result<Status> {
    let catalogues = flags.known.catalogues()?;
    let settings = Settings { jobs: plan.jobs, ..flags.begin()? };
    let bar = ProgressBar::in_parts("replaying", replays.len());
    let work = |(part, replay): (usize, &Replay)| {
        let mut run = replay.run();
        run.selection = plan.selection();
        let accepted = Accepted::new(&run, &catalogues, flags.output.baseline.as_ref());
        let plan = flags.apply_to(plan.clone(), &accepted);
        (run, accepted, replay.results(&plan, &settings, &|share| bar.set_part(part, share)))
    };
    let replayed: Vec<_> = replays.par_iter().enumerate().with_max_len(1).map(work).collect();
    drop(bar);

    let (mut report, mut cut_short) = (Report::new(command), None);
    for (run, accepted, results) in replayed {
        let error = results.map_or_else(Some, |results| accepted.add(&mut report, run, results));
        cut_short = cut_short.or(error);
    }
    match cut_short {
        Some(error) if report.runs.is_empty() => Err(error.into()),
        cut_short => flags.conclude(report, cut_short),
    }
}
