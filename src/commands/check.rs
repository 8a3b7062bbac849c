//! `verdiff check`: compares a subject with the real tools' recorded answers.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_core::Scheme;
use verdiff_oracles::subject::SubjectName;
use verdiff_search::Replay;

use super::replay::{recorded_in, replay_all};
use crate::flags::{CONFLICTS_WITH_BEFORE, InputsFlag, JobsFlag, RunFlags, help};
use crate::status::Status;

/// Test an implementation against the real tools' recorded answers
///
/// The recordings are built into verdiff, so the real tools need not be installed. Wrong answers
/// with the same cause are reported together, as one finding. Exits with 1 if there is a new one.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff check
  verdiff check -s maven -s gradle@6.4.1 --out report
  verdiff check 'cmd:python3 my_adapter.py' -s maven
  verdiff check 'cmd:python3 my_adapter.py' -s maven --quick --inputs realistic
  verdiff check 'cmd:python3 my_adapter.py' -s maven --known verdiff-known.json")]
pub struct Arguments {
    #[arg(help = format!(
        "The implementation to test [default: verdiff's own]{}", help::SUBJECT_FORMS
    ))]
    subject: Option<SubjectName>,
    /// The tool whose answers count as right, such as maven; repeat for several [default: the one
    /// that SUBJECT names, or all if there is no SUBJECT]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Report only regressions: cases that SUBJECT gets wrong and OLD, its earlier build, gets
    /// right
    ///
    /// OLD is written like SUBJECT, such as 'cmd:python3 old/adapter.py'.
    #[arg(long, value_name = "OLD", conflicts_with_all = CONFLICTS_WITH_BEFORE)]
    before: Option<SubjectName>,
    /// Use the answers that `verdiff record` wrote into this folder, not the built-in ones
    #[arg(long, value_name = "DIR")]
    recordings: Option<PathBuf>,
    /// Test only the cases that `verdiff export` writes, at most 5,000 for each tool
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
        "add -s SCHEME to say which tool's answers your cmd: program should give"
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
