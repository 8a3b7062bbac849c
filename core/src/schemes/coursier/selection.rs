//! A whole resolution: reconcile, look the result up among the available versions, check the mode.

use std::collections::HashMap;

use super::constraint::{Kind, Latest};
use super::fate;
use super::order::compare;
use super::reconcile::{Clash, Demand, Named, merge, merge_from_the_top};
use super::release::Behaviours;
use super::{Constraint, Release, Version};
use crate::{Error, ParseError, Request, Resolution, Rules, ToolFailure, java};

/// coursier gives up after 200 steps, of which each level of the graph takes two.
const DEEPEST_REQUEST: u32 = 99;

pub(super) fn resolve(behaviours: &Behaviours, request: &Request) -> Result<Resolution, Error> {
    let mode = request.checked_mode(&behaviours.abilities())?;
    let walks_the_graph = behaviours.walks_the_graph && request.available.is_some();
    let depth = |index| if walks_the_graph { request.depth(index) } else { 1 };
    if (0..request.constraints.len()).any(|index| depth(index) > DEEPEST_REQUEST) {
        return Err(Error::Unsupported(format!("depths above {DEEPEST_REQUEST} are not modelled")));
    }
    let parse = |index, text: &str| {
        if walks_the_graph {
            parse_dependency(behaviours, text, depth(index))
        } else {
            behaviours.parse_constraint(text)
        }
    };
    let constraints = match request.parse_constraints(parse) {
        Ok(constraints) => constraints,
        Err(invalid) => return Ok(invalid),
    };
    if behaviours.release == Release::Docs
        && constraints.iter().any(|c| matches!(c.kind, Kind::Latest(_)))
    {
        return Err(Error::Unsupported("the pages do not say how `latest.*` is resolved".into()));
    }
    let resolver = Resolver { behaviours, mode, constraints: &constraints };
    let ending = match &request.available {
        Some(available) => resolver.select(&Repository::new(behaviours, available), depth),
        None => resolver.reconcile_only(),
    };
    ending.or_else(|halt| match halt {
        Halt::Conflict(clashes) => Ok(fate::conflict(constraints.len(), clashes)),
        Halt::Missing(demand) => Ok(fate::unavailable(constraints.len(), &demand)),
        Halt::Tool(failure) => Err(failure.into()),
    })
}

/// A constraint as a dependency carries it. All but the root's own come out of POMs, trimmed.
fn parse_dependency(
    behaviours: &Behaviours,
    text: &str,
    depth: u32,
) -> Result<Constraint, ParseError> {
    if let Some(slash) = text.find(['/', '\\']) {
        return Err(ParseError::new(text, slash, "a dependency's version cannot hold a slash"));
    }
    behaviours.parse_constraint(if depth == 1 { text } else { java::trim(text) })
}

struct Resolver<'a> {
    behaviours: &'a Behaviours,
    mode: &'static str,
    constraints: &'a [Constraint],
}

/// Why a resolution ends without a result.
enum Halt<'a> {
    Conflict(Vec<Clash>),
    Missing(Demand<'a>),
    Tool(ToolFailure),
}

impl<'a> Resolver<'a> {
    fn demand(&self, request: usize) -> Demand<'a> {
        Demand::of(&self.constraints[request], request)
    }

    fn named(&self, demand: Demand<'a>) -> Named<'a> {
        (demand, demand.name(self.behaviours))
    }

    fn reconcile(&self, demands: &[Demand<'a>]) -> Result<Named<'a>, Halt<'a>> {
        match merge(self.behaviours, demands) {
            Ok(demand) => Ok(self.named(demand)),
            Err(_) if self.mode == "relaxed" => {
                merge_from_the_top(self.behaviours, demands).map_err(Halt::Tool)
            }
            Err(clash) => Err(Halt::Conflict(vec![clash])),
        }
    }

    fn reconcile_only(&self) -> Result<Resolution, Halt<'a>> {
        let demands: Vec<_> = (0..self.constraints.len()).map(|i| self.demand(i)).collect();
        let (demand, _) = self.reconcile(&demands)?;
        Ok(fate::reconciled(self.behaviours, self.constraints, &demand))
    }

    /// What the resolver fetches when it has met these requests.
    fn target(&self, demands: &[Demand<'a>]) -> Result<Named<'a>, Halt<'a>> {
        // A lone request is not reconciled, so `[1,]` resolves, and twice `[1,]` does not.
        if let [only] = demands
            && self.behaviours.lone_request_skips_merging
        {
            return Ok(self.named(*only));
        }
        let (demand, name) = self.reconcile(demands)?;
        // Dependencies are interned by name, so a request that is spelled the same stands in.
        let namesake = demands.iter().find(|request| request.name(self.behaviours) == name);
        Ok((namesake.copied().unwrap_or(demand), name))
    }

    /// Walks the graph a level at a time. Whatever the requests so far come down to is fetched, and
    /// a miss fails the resolution even if a deeper request then overrides it.
    fn select(
        &self,
        repository: &Repository,
        depth: impl Fn(usize) -> u32,
    ) -> Result<Resolution, Halt<'a>> {
        let count = self.constraints.len();
        let mut by_depth: Vec<_> = (0..count).collect();
        by_depth.sort_by_key(|&request| depth(request));
        let demands: Vec<_> = by_depth.iter().map(|&request| self.demand(request)).collect();
        // A conflict at the end is reported in preference to any miss on the way.
        let last = self.target(&demands)?;

        let mut fetched = HashMap::new();
        let mut fetch = |(demand, name): Named<'a>| {
            let entry = fetched.entry(name).or_insert_with(|| (demand, repository.find(&demand)));
            let (demand, found) = *entry;
            found.map(|version| (demand, version)).ok_or(Halt::Missing(demand))
        };
        let level_ends = (1..count).filter(|&end| depth(by_depth[end - 1]) != depth(by_depth[end]));
        for met in level_ends.map(|end| &demands[..end]) {
            let targets = match self.target(met) {
                // Requests in conflict are each fetched as they are.
                Err(Halt::Conflict(_)) => met.iter().map(|one| self.named(*one)).collect(),
                target => vec![target?],
            };
            for target in targets {
                fetch(target)?;
            }
        }
        let (demand, selected) = fetch(last)?;

        let evicted = (0..count).filter(|&request| self.is_evicted(request, selected));
        let clashes: Vec<_> =
            evicted.map(|request| Clash(request, fate::winner(&demand))).collect();
        if !clashes.is_empty() {
            return Err(Halt::Conflict(clashes));
        }
        Ok(fate::selected(self.constraints, &demand, selected))
    }

    /// Whether `strict` or `semver` objects. Both object to `(,)` and `latest.*`, whatever is selected.
    fn is_evicted(&self, request: usize, selected: &Version) -> bool {
        let constraint = &self.constraints[request];
        if !matches!(self.mode, "strict" | "semver")
            || ["", selected.as_str()].contains(&constraint.as_str())
        {
            return false;
        }
        match &constraint.kind {
            Kind::Specific(wanted) => {
                self.mode == "strict" || !wanted.starts_like(selected, self.behaviours)
            }
            _ => constraint.bounds(request).is_none() || !constraint.accepts(selected),
        }
    }
}

/// The available versions, listed without a `<latest>` or `<release>` to prefer.
struct Repository<'a> {
    behaviours: &'a Behaviours,
    versions: Vec<Version>,
}

impl<'a> Repository<'a> {
    fn new(behaviours: &'a Behaviours, available: &[String]) -> Self {
        Self {
            behaviours,
            versions: available.iter().map(|text| Version::new(text, behaviours)).collect(),
        }
    }

    fn find(&self, demand: &Demand) -> Option<&Version> {
        match (demand.latest, demand.specific) {
            // The interval can only veto the latest version; it does not steer to an older one.
            (Some(latest), _) => self
                .highest(|version| qualifies(version.as_str(), latest.what))
                .filter(|version| demand.bounds.contains(version)),
            (None, Some(specific)) => {
                self.versions.iter().find(|version| version.as_str() == specific.what.as_str())
            }
            (None, None) => self.highest(|version| demand.bounds.contains(version)),
        }
    }

    fn highest(&self, fits: impl Fn(&Version) -> bool) -> Option<&Version> {
        let fitting = self.versions.iter().filter(|version| fits(version));
        fitting.max_by(|left, right| compare(self.behaviours, left, right))
    }
}

fn qualifies(version: &str, latest: Latest) -> bool {
    // Longer parts are taken for dates and commit counts.
    let is_short = |part: &str| part.encode_utf16().count() <= 5;
    match latest {
        Latest::Integration => true,
        Latest::Release => !version.ends_with("SNAPSHOT"),
        Latest::Stable => {
            !version.contains(java::is_letter) && version.split(['.', '-']).all(is_short)
        }
    }
}
