//! The settings of `verdiff report`.

use std::time::Duration;

use verdiff_core::{Family, Scheme, Truth};
use verdiff_corpus::Op;
use verdiff_oracles::Error;
use verdiff_oracles::install::Tool;
use verdiff_oracles::subject::{Settings, SubjectName};
use verdiff_reports::{Baseline, KnownFindings, Scope, Section, Shard};

/// The settings of a divergence report.
pub struct ReportPlan {
    /// The sections to produce.
    pub sections: Vec<Section>,
    /// The schemes to cover, each in all its releases.
    pub families: Vec<&'static Family>,
    /// The operations to try.
    pub ops: Vec<Op>,
    /// The seed of the generators.
    pub seed: u64,
    /// Another seed, for the searches for faults only. They should find nothing new from any seed.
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
    /// An earlier report. Its witnesses are sent again, in case a search misses them this time.
    pub baseline: Option<Baseline>,
    /// How the real tools are run.
    pub settings: Settings,
}

impl ReportPlan {
    pub(super) fn scope(&self) -> Scope {
        Scope {
            sections: Section::ALL.into_iter().filter(|it| self.sections.contains(it)).collect(),
            schemes: self.chosen_families().map(|family| family.name().to_owned()).collect(),
            ops: Op::ALL.into_iter().filter(|op| self.ops.contains(op)).collect(),
            cases: self.cases,
            live: self.live,
            fresh_seed: self.fresh_seed,
        }
    }

    /// The chosen families, each once and in the registry's order.
    pub(super) fn chosen_families(&self) -> impl Iterator<Item = &'static Family> {
        let is_chosen =
            |family: &&Family| self.families.iter().any(|it| it.name() == family.name());
        Family::all().iter().copied().filter(is_chosen)
    }

    /// The subject for `scheme`: its real tool in a live report if it has one, and otherwise the
    /// core.
    pub(super) fn subject(&self, scheme: &Scheme) -> Result<SubjectName, Error> {
        match scheme.truth() {
            Truth::RealTool if self.live => Tool::of(scheme).map(SubjectName::Real),
            _ => Ok(SubjectName::Core(scheme.clone())),
        }
    }
}
