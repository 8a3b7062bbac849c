//! `verdiff record`: records the real tools' answers, or verifies the recordings.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_core::Scheme;
use verdiff_corpus::Op;
use verdiff_oracles::files::write_atomically;
use verdiff_oracles::install::Tool;
use verdiff_oracles::recording::{self, Recording};
use verdiff_oracles::subject::{Settings, SubjectName};
use verdiff_search::Replay;

use super::replay::{recorded_in, replay_all};
use crate::flags::RunFlags;
use crate::print::{self, ProgressBar};
use crate::status::Status;

const RECORDINGS_IN_CHECKOUT: &str = "oracles/recordings";
const ADAPTERS_IN_CHECKOUT: &str = "oracles/adapters";

/// Run the real tools and record their answers for `check`
///
/// Each release of a tool has one recording. If it exists, its questions are asked again, and any
/// new questions from --seed are added. The tools are installed on first use.
///
/// The flags for operations, shards, known findings and output apply only with --verify. The
/// exception is --out, which otherwise means the same as --recordings.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff record --verify
  verdiff record -s maven@3.6.3
  verdiff record -s npm --seed 7 --recordings my-recordings")]
pub struct Arguments {
    /// The tool to run, such as maven or maven@3.6.3; repeat for several [default: every release of
    /// every tool]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Record nothing; ask the recorded questions again, and fail if an answer has changed
    #[arg(long)]
    verify: bool,
    /// Record nothing; write the checksums of the tools' packages into verdiff's source tree
    #[arg(long, conflicts_with = "verify")]
    pin: bool,
    /// The seed for generating random questions
    #[arg(long, value_name = "N", default_value_t = recording::DEFAULT_SEED, conflicts_with = "verify")]
    seed: u64,
    /// The folder of the recordings [default: oracles/recordings in verdiff's source tree; with
    /// --verify, the built-in recordings]
    #[arg(long, value_name = "DIR")]
    recordings: Option<PathBuf>,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let recordings = arguments.recordings.as_deref();
    let schemes = match recordings {
        _ if !arguments.schemes.is_empty() => arguments.schemes.clone(),
        Some(folder) if arguments.verify => recorded_in(folder)?,
        _ => recording::recorded_schemes(),
    };
    let tools = schemes.iter().map(Tool::of).collect::<Result<Vec<_>, _>>()?;
    if arguments.verify {
        let replay = |(tool, scheme)| Replay {
            subject: SubjectName::Real(tool),
            before: None,
            scheme,
            recordings,
        };
        let replays: Vec<_> = tools.into_iter().zip(&schemes).map(replay).collect();
        return replay_all("record", &replays, &Replay::plan(), &arguments.run);
    }
    let (settings, output) = (arguments.run.begin()?, &arguments.run.output);
    let written: Result<Vec<_>> = if arguments.pin {
        let folder = in_checkout(ADAPTERS_IN_CHECKOUT, "")?;
        tools.iter().map(|tool| Ok(tool.pin(folder, print::note)?)).collect()
    } else {
        let default = || in_checkout(RECORDINGS_IN_CHECKOUT, ", or give --recordings DIR");
        let folder = recordings.or(output.out.as_deref()).map_or_else(default, Ok)?;
        schemes.iter().map(|scheme| record(scheme, arguments.seed, &settings, folder)).collect()
    };
    print::written(&written?, output.json)?;
    Ok(Status::Fine)
}

fn record(scheme: &Scheme, seed: u64, settings: &Settings, folder: &Path) -> Result<PathBuf> {
    let bar = ProgressBar::new(&format!("recording {scheme}"));
    let recording = recording::record(scheme, seed, folder, settings, &|share| bar.set(share))?;
    drop(bar);
    let path = recording::path_in(folder, scheme);
    write_atomically(&path, &recording.to_json())?;
    print::note(&format!("{scheme}: {}", contents(&recording)));
    Ok(path)
}

fn in_checkout<'a>(folder: &'a str, alternative: &str) -> Result<&'a Path> {
    let path = Path::new(folder);
    ensure!(
        path.is_dir(),
        "there is no {folder} here: run this at the root of verdiff's source tree{alternative}"
    );
    Ok(path)
}

fn contents(recording: &Recording) -> String {
    let count = |op: Op| {
        let questions =
            recording.exchanges.iter().map(|(question, _)| question).filter(|it| it.op() == op);
        format!("{} {op}", print::thousands(questions.map(|question| question.cases()).sum()))
    };
    Op::ALL.map(count).join(", ")
}
