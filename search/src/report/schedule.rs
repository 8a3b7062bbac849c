//! Runs the jobs of a report in parallel, and merges what they found.

use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;
use rayon::prelude::*;
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::Report;

use super::ReportPlan;
use super::jobs::Job;
use crate::Progress;

/// A live job runs up to five JVMs.
const LIVE_JOBS_AT_ONCE: usize = 4;

impl ReportPlan {
    /// Runs the jobs of this plan's shard. A job that fails does not stop the others, and the first
    /// such error is returned beside the report.
    pub fn run(&self, progress: Progress) -> Result<(Report, Option<Error>), Error> {
        let jobs = Job::all(self);
        if jobs.is_empty() {
            let reason =
                "the chosen sections have nothing to test for the chosen schemes and operations";
            return Err(Error::Usage(reason.to_owned()));
        }
        let searches = jobs.iter().filter(|job| job.searches_for_faults(self)).count() as u32;
        let time = self.time.map(|time| time / searches.max(1));
        let shard_jobs: Vec<_> =
            (0..).zip(jobs).filter(|(at, _)| self.shard.has(u64::from(*at))).collect();

        let done = AtomicUsize::new(0);
        let work = |(number, job): &(u32, Job)| {
            let mut part = Report::new("report");
            let ending = interrupt::check().and_then(|()| job.run(self, time, &mut part));
            part.runs.iter_mut().for_each(|run| run.job = Some(*number));
            part.findings.iter_mut().for_each(|finding| finding.job = Some(*number));
            progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / shard_jobs.len() as f64);
            (part, ending.err())
        };
        let most = if self.live { LIVE_JOBS_AT_ONCE } else { usize::MAX };
        let threads = rayon::current_num_threads().min(most);
        let parts: Vec<_> = match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
            Ok(pool) => pool.install(|| shard_jobs.par_iter().with_max_len(1).map(work).collect()),
            Err(_) => shard_jobs.iter().map(work).collect(),
        };

        let (mut report, mut errors) = (Report::new("report"), IndexMap::new());
        (report.seed, report.scope) = (Some(self.seed), Some(self.scope()));
        for (part, error) in parts {
            report.add(part);
            // One missing tool fails many jobs in the same words.
            errors.extend(error.map(|error| (error.to_string(), error)));
        }
        for message in errors.keys().skip(1) {
            (self.settings.notify)(&format!("another job failed: {message}"));
        }
        let cut_short = errors.into_values().next();
        report.deduplicate();
        report.cut_short = cut_short.as_ref().map(Error::to_string);
        Ok((report, cut_short))
    }
}
