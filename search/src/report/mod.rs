//! Turns results into a report, and does the work behind `verdiff report`.
//!
//! That work is a fixed list of jobs that know nothing of each other. A shard takes whole jobs, so the
//! shards add up to exactly the findings of one run.

mod accepted;
mod claims;
mod comparison;
mod finding;
mod jobs;
mod reproduce;
mod resolvers;
mod selection;
mod work;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use indexmap::IndexMap;
use rayon::prelude::*;
use verdiff_core::{Family, Scheme, Truth};
use verdiff_corpus::Op;
use verdiff_oracles::install::Tool;
use verdiff_oracles::subject::{Settings, SubjectName};
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::{Baseline, KnownFindings, Report, Scope, Section, Shard};

pub use self::accepted::Accepted;
use self::jobs::Job;
use crate::Progress;

/// A live job runs up to five JVMs.
const LIVE_JOBS_AT_ONCE: usize = 4;

/// The settings of a divergence report.
pub struct ReportPlan {
    /// The questions to answer.
    pub sections: Vec<Section>,
    /// The schemes to cover, each in all its releases.
    pub families: Vec<&'static Family>,
    /// The operations to try.
    pub ops: Vec<Op>,
    /// Where the generators start.
    pub seed: u64,
    /// Where the searches for faults start, if elsewhere. They should find nothing new from any seed.
    pub fresh_seed: Option<u64>,
    /// How many generated cases each search has.
    pub cases: u64,
    /// In place of `cases`, how long the searches for faults take together.
    pub time: Option<Duration>,
    /// Whether the real tools answer, rather than the core.
    pub live: bool,
    /// The part of the work to do.
    pub shard: Shard,
    /// The faults that are known.
    pub catalogues: Vec<KnownFindings>,
    /// Earlier findings, to be put again where a search misses them.
    pub baseline: Option<Baseline>,
    /// How the real tools are run.
    pub settings: Settings,
}

impl ReportPlan {
    /// Does the jobs of its shard. One that fails does not stop the rest: its error comes back too.
    pub fn run(&self, progress: Progress) -> Result<(Report, Option<Error>), Error> {
        let jobs = Job::all(self);
        if jobs.is_empty() {
            let reason = "those sections have nothing to ask of those schemes and operations";
            return Err(Error::Usage(reason.to_owned()));
        }
        let searches = jobs.iter().filter(|job| job.searches_for_faults(self)).count() as u32;
        let time = self.time.map(|time| time / searches.max(1));
        let ours: Vec<_> =
            (0..).zip(jobs).filter(|(at, _)| self.shard.has(u64::from(*at))).collect();

        let done = AtomicUsize::new(0);
        let work = |(number, job): &(u32, Job)| {
            let mut part = Report::new("report");
            let ending = interrupt::check().and_then(|()| job.run(self, time, &mut part));
            part.runs.iter_mut().for_each(|run| run.job = Some(*number));
            part.findings.iter_mut().for_each(|finding| finding.job = Some(*number));
            progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / ours.len() as f64);
            (part, ending.err())
        };
        let most = if self.live { LIVE_JOBS_AT_ONCE } else { usize::MAX };
        let threads = rayon::current_num_threads().min(most);
        let parts: Vec<_> = match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
            Ok(pool) => pool.install(|| ours.par_iter().with_max_len(1).map(work).collect()),
            Err(_) => ours.iter().map(work).collect(),
        };

        let (mut report, mut errors) = (Report::new("report"), IndexMap::new());
        (report.seed, report.scope) = (Some(self.seed), Some(self.scope()));
        for (part, error) in parts {
            report.absorb(part);
            // One missing tool fails many jobs in the same words.
            errors.extend(error.map(|error| (error.to_string(), error)));
        }
        for message in errors.keys().skip(1) {
            (self.settings.notify)(&format!("another job failed: {message}"));
        }
        let cut_short = errors.into_values().next();
        report.settle();
        report.cut_short = cut_short.as_ref().map(Error::to_string);
        Ok((report, cut_short))
    }

    fn scope(&self) -> Scope {
        Scope {
            sections: Section::ALL.into_iter().filter(|it| self.sections.contains(it)).collect(),
            schemes: self.chosen_families().map(|family| family.name().to_owned()).collect(),
            ops: Op::ALL.into_iter().filter(|op| self.ops.contains(op)).collect(),
            cases: self.cases,
            live: self.live,
            fresh_seed: self.fresh_seed,
        }
    }

    /// Each once and in the registry's order, however they were named.
    fn chosen_families(&self) -> impl Iterator<Item = &'static Family> {
        let is_chosen =
            |family: &&Family| self.families.iter().any(|it| it.name() == family.name());
        Family::all().iter().copied().filter(is_chosen)
    }

    /// Who answers for `scheme`.
    fn subject(&self, scheme: &Scheme) -> Result<SubjectName, Error> {
        match scheme.truth() {
            Truth::RealTool if self.live => Tool::of(scheme).map(SubjectName::Real),
            _ => Ok(SubjectName::Core(scheme.clone())),
        }
    }
}
