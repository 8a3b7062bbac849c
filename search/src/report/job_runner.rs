//! Runs the jobs that are replays and searches, as `check`, `diff` and `laws` would.

use std::cmp::Ordering;
use std::time::Duration;

use verdiff_core::{Scheme, Truth};
use verdiff_oracles::Error;
use verdiff_oracles::install::Tool;
use verdiff_oracles::subject::SubjectName;
use verdiff_reports::{NewestRelease, Report, Run, Section};

use super::comparison::Comparison;
use super::{AcceptedFindings, ReportPlan};
use crate::{Budget, Plan, Replay, Results};

/// One job under way.
pub(super) struct JobRunner<'a> {
    pub report_plan: &'a ReportPlan,
    pub section: Section,
    pub time: Option<Duration>,
    pub report: &'a mut Report,
}

impl JobRunner<'_> {
    pub(super) fn core(&mut self, scheme: &Scheme) -> Result<(), Error> {
        let (core, settings) = (SubjectName::Core(scheme.clone()), &self.report_plan.settings);
        let is_live = self.report_plan.live && scheme.truth() == Truth::RealTool;
        let real = is_live.then(|| self.report_plan.subject(scheme)).transpose()?;
        for subject in std::iter::once(&core).chain(&real) {
            let replay =
                Replay { subject: subject.clone(), before: None, scheme, recordings: None };
            self.add(replay.run(), Replay::plan(), |plan| replay.results(plan, settings, &|_| {}))?;
        }
        let Some(real) = real else { return Ok(()) };
        let schemes = std::slice::from_ref(scheme);
        let run = Run::new(vec![real.to_string(), core.to_string()], schemes);
        self.add(run, self.fault_search_plan(), |plan| {
            crate::diff([real.start(settings)?, core.start(settings)?], schemes, plan, &|_| {})
        })
    }

    pub(super) fn laws(&mut self, scheme: &Scheme) -> Result<(), Error> {
        let (subject, settings) = (self.report_plan.subject(scheme)?, &self.report_plan.settings);
        let run = Run::new(vec![subject.to_string()], std::slice::from_ref(scheme));
        self.add(run, self.fault_search_plan(), |plan| {
            crate::laws(subject.start(settings)?, scheme, plan, &|_| {})
        })
    }

    pub(super) fn drift(&mut self, releases: &[Scheme]) -> Result<(), Error> {
        let default = releases[0].default_release();
        // SemVer's release is that of a specification, so no registry has a newer one.
        let tool = Tool::of(&default)?;
        if !tool.has_other_releases() {
            return Ok(());
        }
        let release = tool.newest_release()?;
        let newest: Tool = format!("{}@{release}", default.name()).parse()?;
        let is_earlier =
            |it: &&Scheme| default.compare(it.release(), &release).is_ok_and(Ordering::is_le);
        let model = releases.iter().rfind(is_earlier).unwrap_or(&default);
        let modelled = model.release() == release;
        if modelled {
            // A difference is then no change in the tool, but a fault in the core.
            self.section = Section::Core;
        }
        let subjects = [SubjectName::Core(model.clone()), SubjectName::Real(newest)];
        let schemes = std::slice::from_ref(model);
        let ending = self.differences(
            &subjects,
            schemes,
            Comparison::of_releases(schemes, self.report_plan),
        );
        if let Some(run) = self.report.runs.last_mut() {
            run.newest = Some(NewestRelease { release, modelled });
        }
        ending
    }

    pub(super) fn releases(&mut self, schemes: &[Scheme; 2]) -> Result<(), Error> {
        self.pair(schemes, Comparison::of_releases(schemes, self.report_plan))
    }

    pub(super) fn tools(&mut self, schemes: &[Scheme; 2]) -> Result<(), Error> {
        self.pair(schemes, Comparison::of_tools(schemes, self.report_plan))
    }

    fn pair(&mut self, schemes: &[Scheme; 2], comparison: Comparison) -> Result<(), Error> {
        let subjects =
            [self.report_plan.subject(&schemes[0])?, self.report_plan.subject(&schemes[1])?];
        self.differences(&subjects, schemes, comparison)
    }

    fn differences(
        &mut self,
        subjects: &[SubjectName; 2],
        schemes: &[Scheme],
        comparison: Comparison,
    ) -> Result<(), Error> {
        let settings = &self.report_plan.settings;
        let mut started = [subjects[0].start(settings)?, subjects[1].start(settings)?];
        let mut run = Run::new(subjects.iter().map(SubjectName::to_string).collect(), schemes);
        run.published = comparison.overlap(&mut started)?;
        let plan = comparison.into_plan(self.report_plan.seed);
        self.add(run, plan, |plan| crate::diff(started, schemes, plan, &|_| {}))
    }

    fn fault_search_plan(&self) -> Plan {
        let ReportPlan { seed, fresh_seed, cases, .. } = *self.report_plan;
        Plan::new(fresh_seed.unwrap_or(seed), self.time.map_or(Budget::Cases(cases), Budget::Time))
    }

    fn add(
        &mut self,
        mut run: Run,
        mut plan: Plan,
        search: impl FnOnce(&Plan) -> Result<Results, Error>,
    ) -> Result<(), Error> {
        run.section = Some(self.section);
        let accepted = AcceptedFindings::new(
            &run,
            &self.report_plan.catalogues,
            self.report_plan.baseline.as_ref(),
        );
        plan.ops.retain(|op| self.report_plan.ops.contains(op));
        accepted.apply_to(&mut plan);
        accepted.add(self.report, run, search(&plan)?).map_or(Ok(()), Err)
    }
}
