//! Starts a replay: against the scheme's recording, or against its published rules if it has no
//! real tool.

use std::path::Path;

use verdiff_core::{Scheme, Truth};
use verdiff_oracles::recording::Recording;
use verdiff_oracles::subject::{Settings, SubjectName};
use verdiff_oracles::{Error, claims};
use verdiff_reports::{RECORDED, Run};

use super::{published_rules, recorded};
use crate::{Budget, Plan, Progress, Results};

/// A subject, and the scheme to check it against.
#[derive(Debug, Clone)]
pub struct Replay<'a> {
    /// The subject to check.
    pub subject: SubjectName,
    /// An earlier build of the subject. If given, only the cases that it gets right count.
    pub before: Option<&'a SubjectName>,
    /// The scheme whose answers are the right ones.
    pub scheme: &'a Scheme,
    /// The folder of the recording, unless it is the built-in one.
    pub recordings: Option<&'a Path>,
}

impl Replay<'_> {
    /// Its entry in a report's list of runs.
    pub fn run(&self) -> Run {
        let source = match self.scheme.truth() {
            Truth::RealTool => format!("{RECORDED}{}", self.scheme),
            Truth::PublishedRules => format!("{} of {}", claims::PUBLISHED, self.scheme),
        };
        let run =
            Run::new(vec![source, self.subject.to_string()], std::slice::from_ref(self.scheme));
        Run { before: self.before.map(SubjectName::to_string), ..run }
    }

    /// A plan without a search, since the questions are given.
    pub fn plan() -> Plan {
        Plan::new(0, Budget::Questions(Vec::new()))
    }

    /// Starts the subject, and runs the replay.
    pub fn results(
        &self,
        plan: &Plan,
        settings: &Settings,
        progress: Progress,
    ) -> Result<Results, Error> {
        let Self { subject, before, scheme, recordings } = self;
        let is_recorded = scheme.truth() == Truth::RealTool;
        let recording = is_recorded.then(|| Recording::load(scheme, *recordings)).transpose()?;
        let (new, old) =
            (subject.start(settings)?, before.map(|it| it.start(settings)).transpose()?);
        let mut results = match (&recording, old) {
            (Some(it), None) => recorded::check(new, scheme, it, plan, progress),
            (Some(it), Some(old)) => recorded::check_before([new, old], scheme, it, plan, progress),
            (None, None) => published_rules::check(new, scheme, plan),
            (None, Some(old)) => published_rules::check_before([new, old], scheme, plan),
        }?;
        // The core agrees with its built-in recordings, so any later divergence is new even without
        // pinned answers. Pinning them would add a megabyte to each report.
        let is_the_core = recordings.is_none() && subject.scheme().as_ref() == Some(*scheme);
        let is_wanted = plan.is_for_pinning || !plan.pinned.is_empty();
        if is_the_core && !is_wanted && results.tally.total().diverged == 0 {
            results.answers = None;
        }
        Ok(results)
    }
}
