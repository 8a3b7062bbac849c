//! Lists the jobs of a report, and starts each.

use std::cmp::Ordering;
use std::time::Duration;

use verdiff_core::{Family, Scheme, Truth};
use verdiff_corpus::{Ecosystem, Op};
use verdiff_oracles::Error;
use verdiff_reports::{Report, Section};

use super::comparison::Comparison;
use super::job_runner::JobRunner;
use super::{ReportPlan, claims, resolvers};

pub(super) enum Job {
    /// Checks the core against the recording and, in a live report, against the real tool.
    Core(Scheme),
    /// Compares all the JVM resolvers on everyday requests.
    Resolvers(Vec<Scheme>),
    /// Compares two tools.
    Tools([Scheme; 2]),
    /// Compares two consecutive releases of one tool.
    Releases([Scheme; 2]),
    /// Searches one release for broken laws.
    Laws(Scheme),
    /// Tests the published claims about one family.
    Claims(&'static Family),
    /// Compares a tool's newest release with the core's model of the nearest of these.
    Drift(Vec<Scheme>),
}

impl Job {
    pub fn all(report_plan: &ReportPlan) -> Vec<Self> {
        let families = || report_plan.chosen_families();
        let mut tools = Scheme::defaults();
        tools.retain(|tool| families().any(|it| it.name() == tool.name()) && reads_numbers(tool));
        let resolvers: Vec<_> = tools.iter().filter(|it| is_jvm_resolver(it)).cloned().collect();
        let histories = || families().map(real_releases).filter(|releases| !releases.is_empty());

        let mut jobs: Vec<_> = families().flat_map(Family::releases).map(Self::Core).collect();
        jobs.extend((resolvers.len() > 1).then_some(Self::Resolvers(resolvers)));
        for (place, tool) in tools.iter().enumerate() {
            let pair = |other: &Scheme| Self::Tools([tool.clone(), other.clone()]);
            jobs.extend(tools[place + 1..].iter().map(pair));
        }
        for releases in histories() {
            jobs.extend(releases.array_windows().cloned().map(Self::Releases));
        }
        jobs.extend(histories().flatten().map(Self::Laws));
        jobs.extend(families().map(Self::Claims));
        jobs.extend(histories().map(Self::Drift));
        jobs.retain(|job| {
            report_plan.sections.contains(&job.section()) && job.has_work(&report_plan.ops)
        });
        jobs
    }

    pub fn searches_for_faults(&self, report_plan: &ReportPlan) -> bool {
        match self {
            Self::Core(scheme) => report_plan.live && scheme.truth() == Truth::RealTool,
            _ => matches!(self, Self::Laws(_)),
        }
    }

    /// Adds its runs to `report`. A search for faults takes `time`, if that is given.
    pub fn run(
        &self,
        report_plan: &ReportPlan,
        time: Option<Duration>,
        report: &mut Report,
    ) -> Result<(), Error> {
        let mut runner = JobRunner { report_plan, section: self.section(), time, report };
        match self {
            Self::Core(scheme) => runner.core(scheme),
            Self::Resolvers(schemes) => resolvers::add_splits(report_plan, schemes, runner.report),
            Self::Tools(pair) => runner.tools(pair),
            Self::Releases(pair) => runner.releases(pair),
            Self::Laws(scheme) => runner.laws(scheme),
            Self::Claims(family) => claims::add_refutations(report_plan, family, runner.report),
            Self::Drift(releases) => runner.drift(releases),
        }
    }

    fn section(&self) -> Section {
        match self {
            Self::Core(_) => Section::Core,
            Self::Resolvers(_) | Self::Tools(_) => Section::Tools,
            Self::Releases(_) => Section::Releases,
            Self::Laws(_) => Section::Laws,
            Self::Claims(_) => Section::Claims,
            Self::Drift(_) => Section::Drift,
        }
    }

    fn has_work(&self, ops: &[Op]) -> bool {
        ops.iter().any(|&op| match self {
            Self::Core(scheme) => op.is_supported_by(scheme),
            Self::Resolvers(_) => op == Op::Resolve,
            Self::Tools(pair) => Comparison::suits_tools(op, pair),
            Self::Releases(pair) => pair.iter().all(|release| op.is_supported_by(release)),
            Self::Laws(scheme) => op != Op::Match && op.is_supported_by(scheme),
            Self::Claims(_) => true,
            Self::Drift(releases) => releases.iter().any(|release| op.is_supported_by(release)),
        })
    }
}

/// The releases that have a tool, oldest first by the tool's own order.
fn real_releases(family: &'static Family) -> Vec<Scheme> {
    let mut releases = family.releases();
    releases.retain(|release| release.truth() == Truth::RealTool);
    releases.sort_by(|one, other| {
        one.default_release().compare(one.release(), other.release()).unwrap_or(Ordering::Equal)
    });
    releases
}

/// Whether a scheme orders numbers by value. One that orders by text or by date disagrees with
/// every other all the time, so it is not compared with them.
fn reads_numbers(scheme: &Scheme) -> bool {
    !scheme.abilities().orders_by_publication
        && scheme.compare("1.9.0", "1.10.0").is_ok_and(Ordering::is_lt)
}

fn is_jvm_resolver(scheme: &Scheme) -> bool {
    scheme.abilities().selects && Ecosystem::of(scheme) == Ecosystem::Jvm
}
