//! Replays recordings against subjects, for `check` and `record --verify`.

use std::path::Path;

use anyhow::{Result, ensure};
use rayon::prelude::*;
use verdiff_core::Scheme;
use verdiff_oracles::recording;
use verdiff_oracles::subject::Settings;
use verdiff_reports::Report;
use verdiff_search::{AcceptedFindings, Plan, Replay};

use crate::flags::RunFlags;
use crate::print::ProgressBar;
use crate::status::Status;

/// The releases that have a recording in `folder`.
pub fn recorded_in(folder: &Path) -> Result<Vec<Scheme>> {
    let mut schemes = recording::recorded_schemes();
    schemes.retain(|scheme| recording::path_in(folder, scheme).exists());
    ensure!(!schemes.is_empty(), "{} has no recording named SCHEME@RELEASE.json", folder.display());
    Ok(schemes)
}

/// Runs the replays in parallel, and prints one report of them all.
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
        let accepted = AcceptedFindings::new(&run, &catalogues, flags.output.baseline.as_ref());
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
