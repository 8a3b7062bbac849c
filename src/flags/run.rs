//! The flags of every command that produces findings, and the first and last steps of its run.

use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_corpus::Op;
use verdiff_oracles::subject::Settings;
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::{Report, Run, Shard, Tally};
use verdiff_search::{AcceptedFindings, Plan, Results};

use super::known::{KnownFlags, note_unanswered};
use super::output::OutputFlags;
use super::parse;
use crate::print;
use crate::status::Status;

/// `--before` reports exactly the regressions, so it takes no list of accepted findings.
pub const CONFLICTS_WITH_BEFORE: [&str; 3] = ["known", "write_known", "baseline"];
#[derive(Args)]
#[command(next_help_heading = "Run")]
pub struct RunFlags {
    /// What to test: order (comparing versions), match (constraints), resolve (selecting a version)
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "order,match,resolve")]
    pub ops: Vec<Op>,
    /// Split the work into N shards and do only shard I; `verdiff report merge` joins the results
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// How long to wait for each reply [default: 5 for your cmd: program, 120 for a real tool]
    #[arg(long, value_name = "SECONDS", value_parser = parse::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    pub known: KnownFlags,
    #[command(flatten)]
    pub output: OutputFlags,
}

impl RunFlags {
    /// Sets up Ctrl-C and the output folder, and returns the settings for starting subjects.
    pub fn begin(&self) -> Result<Settings> {
        let mut presses = 0;
        ctrlc::set_handler(move || {
            presses += 1;
            interrupt::raise();
            // The core notices Ctrl-C only between questions, and one question can take minutes.
            if presses > 2 {
                std::process::exit(Status::Interrupted as i32);
            }
        })?;
        if let Some(folder) = &self.output.out {
            // Better to learn of a bad folder now than after a long search.
            std::fs::create_dir_all(folder).map_err(Error::at(folder))?;
        }
        Ok(Settings { timeout: self.timeout, notify: print::note, ..Settings::default() })
    }

    /// Adds these flags, and the findings that are already `accepted`, to `plan`.
    pub fn apply_to(&self, mut plan: Plan, accepted: &AcceptedFindings) -> Plan {
        plan.ops = Op::ALL.into_iter().filter(|op| self.ops.contains(op)).collect();
        plan.shard = self.shard.unwrap_or(Shard::WHOLE);
        plan.is_for_pinning = self.known.writes();
        plan.is_stored = self.output.out.is_some();
        accepted.apply_to(&mut plan);
        plan
    }

    /// Runs `diff` or `laws` from start to end. `search_with` does the search itself.
    pub fn search(
        &self,
        command: &str,
        mut run: Run,
        plan: Plan,
        search_with: impl Fn(&Plan, &Settings) -> Result<Results, Error>,
    ) -> Result<Status> {
        let accepted =
            AcceptedFindings::new(&run, &self.known.catalogues()?, self.output.baseline.as_ref());
        let settings = Settings { jobs: plan.jobs, ..self.begin()? };
        run.selection = plan.selection();
        let plan = self.apply_to(plan, &accepted);

        let mut report = Report::new(command);
        report.seed = Some(plan.seed);
        let cut_short = accepted.add(&mut report, run, search_with(&plan, &settings)?);
        self.conclude(report, cut_short)
    }

    /// Writes and prints the report, even if an error cut the run short, and returns the status.
    pub fn conclude(&self, mut report: Report, cut_short: Option<Error>) -> Result<Status> {
        let is_limited = report.runs.iter().any(|run| !run.selection.is_everything());
        let is_empty = report.runs.iter().all(|run| run.tally == Tally::default());
        ensure!(
            !(is_limited && is_empty) || self.shard.is_some() || cut_short.is_some(),
            "no case is left to try; widen --inputs, --versions or --ops, or leave out --quick"
        );
        if let Some(shard) = self.shard {
            report.mark_as_shard(shard);
        }
        report.cut_short = cut_short.as_ref().map(Error::to_string);
        report.write_known = self.known.command_to_write();
        self.output.save(&mut report)?;
        let is_whole = self.shard.is_none_or(|shard| shard == Shard::WHOLE) && !is_limited;
        self.known.write(&report, if is_whole { &self.ops } else { &[] })?;
        self.output.show(&report, self.known.has_files())?;
        self.known.note_inexact(&report, self.output.baseline.is_some());
        if self.known.has_files() || self.output.baseline.is_some() {
            note_unanswered(&report);
        }
        cut_short.map_or(Ok(Status::fine_if(report.passes())), |error| Err(error.into()))
    }
}
