//! What the commands that produce findings share: their flags, and how they end.

use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::subject::Settings;
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::{Report, Run, Shard, Tally};
use verdiff_search::{Accepted, Budget, Plan, Results};

use super::known::{KnownFlags, note_unanswered};
use super::limits::LimitFlags;
use super::output::OutputFlags;
use crate::print;
use crate::status::Status;

/// `--before` is exact as it is, and accepts nothing.
pub const CONFLICTS_WITH_BEFORE: [&str; 3] = ["known", "write_known", "baseline"];
const DEFAULT_TIME: Duration = Duration::from_secs(10);

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    /// Where the generators start
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How long to search [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, conflicts_with = "cases")]
    time: Option<Duration>,
    /// Search at least this many answers, and repeat exactly for the same seed
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// Put just this request of the protocol, and do not search
    #[arg(long, value_name = "JSON", value_parser = question, conflicts_with_all = ["time", "cases", "inputs"])]
    case: Vec<Question>,
    /// Show faulty cases as they were found
    #[arg(long)]
    no_shrink: bool,
    #[command(flatten)]
    jobs: JobsFlag,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Args)]
pub struct JobsFlag {
    /// How many copies of a cmd: subject run at once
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

#[derive(Args)]
#[command(next_help_heading = "Run")]
pub struct RunFlags {
    /// The operations to try
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "order,match,resolve")]
    pub ops: Vec<Op>,
    /// Do one of N parts of the work
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// How long a reply may take [default: 5 for cmd:, 120 for real:]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    pub known: KnownFlags,
    #[command(flatten)]
    pub output: OutputFlags,
}

impl RunFlags {
    /// Makes Ctrl-C end the run in good order, and returns how its programs are to be run.
    pub fn begin(&self) -> Result<Settings> {
        let mut presses = 0;
        ctrlc::set_handler(move || {
            presses += 1;
            interrupt::raise();
            // The core stops between questions, and a single one can take it minutes.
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

    /// `plan`, narrowed by these flags and told what is `accepted`.
    pub fn apply_to(&self, mut plan: Plan, accepted: &Accepted) -> Plan {
        plan.ops = Op::ALL.into_iter().filter(|op| self.ops.contains(op)).collect();
        plan.shard = self.shard.unwrap_or(Shard::WHOLE);
        plan.is_for_pinning = self.known.writes();
        plan.is_stored = self.output.out.is_some();
        accepted.apply_to(&mut plan);
        plan
    }

    /// Does the one run of a `command` that searches, and concludes it.
    pub fn search(
        &self,
        command: &str,
        mut run: Run,
        plan: Plan,
        search_with: impl Fn(&Plan, &Settings) -> Result<Results, Error>,
    ) -> Result<Status> {
        let accepted =
            Accepted::new(&run, &self.known.catalogues()?, self.output.baseline.as_ref());
        let settings = Settings { jobs: plan.jobs, ..self.begin()? };
        run.selection = plan.selection();
        let plan = self.apply_to(plan, &accepted);

        let mut report = Report::new(command);
        report.seed = Some(plan.seed);
        let cut_short = accepted.add(&mut report, run, search_with(&plan, &settings)?);
        self.conclude(report, cut_short)
    }

    /// Writes and prints the report, even of a run that was `cut_short`.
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

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("a number of seconds above 0 is needed")
}

fn question(json: &str) -> Result<Question, String> {
    let question = serde_json::from_str(json).map_err(|error| error.to_string())?;
    verdiff_oracles::protocol::check_limits(&question).map(|()| question)
}
