//! Runs a whole resolution.
//!
//! 1. Parse the constraints, and merge them into one (`reconcile.rs`). Without available versions,
//!    that is the result.
//! 2. Look the merged constraint up among the available versions. coursier also does this after
//!    each depth of the graph, and each of those lookups must succeed.
//! 3. In the modes `strict` and `semver`, check each request against the selected version.

use std::collections::HashMap;

use super::constraint::{ConstraintKind, Latest};
use super::fate;
use super::order::compare;
use super::reconcile::{ConflictingPair, MergedConstraint, WithText, merge, merge_relaxed};
use super::release::Behaviours;
use super::{Constraint, Release, Version};
use crate::{Error, ParseError, Request, Resolution, ToolFailure, java};

/// coursier gives up after 200 steps, of which each level of the graph takes two.
const DEEPEST_REQUEST: u32 = 99;

/// Resolves `request`, which has passed [`Request::checked_mode`] with the result `mode`.
pub(super) fn resolve(
    behaviours: &Behaviours,
    request: &Request,
    mode: &'static str,
) -> Result<Resolution, Error> {
    let walks_the_graph = behaviours.walks_the_graph && request.available.is_some();
    let depth = |index| if walks_the_graph { request.depth(index) } else { 1 };
    if (0..request.constraints.len()).any(|index| depth(index) > DEEPEST_REQUEST) {
        return Err(Error::Unsupported(format!("depths above {DEEPEST_REQUEST} are not modelled")));
    }
    let parse = |index, text: &str| {
        if walks_the_graph {
            parse_dependency(behaviours, text, depth(index))
        } else {
            Constraint::parse(text, behaviours)
        }
    };
    let constraints = match request.parse_constraints(parse) {
        Ok(constraints) => constraints,
        Err(invalid) => return Ok(invalid),
    };
    if behaviours.release == Release::Docs
        && constraints.iter().any(|c| matches!(c.kind, ConstraintKind::Latest(_)))
    {
        return Err(Error::Unsupported("the pages do not say how `latest.*` is resolved".into()));
    }
    let resolver = ModuleResolver { behaviours, mode, constraints: &constraints };
    let result = match &request.available {
        Some(available) => resolver.select(&Repository::new(behaviours, available), depth),
        None => resolver.reconcile_only(),
    };
    result.or_else(|error| match error {
        Unresolved::Conflict(pairs) => Ok(fate::conflict(constraints.len(), pairs)),
        Unresolved::Unavailable(merged) => Ok(fate::unavailable(constraints.len(), &merged)),
        Unresolved::Tool(failure) => Err(failure.into()),
    })
}

/// Parses the constraint of a dependency. One below the root comes from a POM, and so is trimmed.
fn parse_dependency(
    behaviours: &Behaviours,
    text: &str,
    depth: u32,
) -> Result<Constraint, ParseError> {
    if let Some(slash) = text.find(['/', '\\']) {
        return Err(ParseError::new(text, slash, "a dependency's version cannot hold a slash"));
    }
    Constraint::parse(if depth == 1 { text } else { java::trim(text) }, behaviours)
}

/// Resolves the requests for one module.
struct ModuleResolver<'a> {
    behaviours: &'a Behaviours,
    mode: &'static str,
    constraints: &'a [Constraint],
}

/// Why a resolution ends without a result.
enum Unresolved<'a> {
    Conflict(Vec<ConflictingPair>),
    Unavailable(MergedConstraint<'a>),
    Tool(ToolFailure),
}

impl<'a> ModuleResolver<'a> {
    fn request(&self, index: usize) -> MergedConstraint<'a> {
        MergedConstraint::from_request(&self.constraints[index], index)
    }

    fn with_text(&self, merged: MergedConstraint<'a>) -> WithText<'a> {
        (merged, merged.text(self.behaviours))
    }

    fn reconcile(&self, requests: &[MergedConstraint<'a>]) -> Result<WithText<'a>, Unresolved<'a>> {
        match merge(self.behaviours, requests) {
            Ok(merged) => Ok(self.with_text(merged)),
            Err(_) if self.mode == "relaxed" => {
                merge_relaxed(self.behaviours, requests).map_err(Unresolved::Tool)
            }
            Err(pair) => Err(Unresolved::Conflict(vec![pair])),
        }
    }

    fn reconcile_only(&self) -> Result<Resolution, Unresolved<'a>> {
        let requests: Vec<_> = (0..self.constraints.len()).map(|i| self.request(i)).collect();
        let (merged, _) = self.reconcile(&requests)?;
        Ok(fate::reconciled(self.behaviours, self.constraints, &merged))
    }

    /// The constraint that coursier looks up once it has seen `requests`.
    fn target(&self, requests: &[MergedConstraint<'a>]) -> Result<WithText<'a>, Unresolved<'a>> {
        // A lone request is not reconciled, so `[1,]` resolves, and twice `[1,]` does not.
        if let [only] = requests
            && self.behaviours.lone_request_skips_merging
        {
            return Ok(self.with_text(*only));
        }
        let (merged, text) = self.reconcile(requests)?;
        // coursier identifies a constraint by its text, so a request with the same text as the
        // merged constraint replaces it.
        let same_text = requests.iter().find(|request| request.text(self.behaviours) == text);
        Ok((same_text.copied().unwrap_or(merged), text))
    }

    /// Walks the graph one depth at a time, and fetches what the requests seen so far merge to. If
    /// that is unavailable the resolution fails, even if a deeper request would override it.
    fn select(
        &self,
        repository: &Repository,
        depth: impl Fn(usize) -> u32,
    ) -> Result<Resolution, Unresolved<'a>> {
        let count = self.constraints.len();
        let mut by_depth: Vec<_> = (0..count).collect();
        by_depth.sort_by_key(|&request| depth(request));
        let requests: Vec<_> = by_depth.iter().map(|&index| self.request(index)).collect();
        // This comes first, so that a final conflict is reported instead of an unavailable version.
        let last = self.target(&requests)?;

        let mut fetched = HashMap::new();
        let mut fetch = |(merged, text): WithText<'a>| {
            let entry = fetched.entry(text).or_insert_with(|| (merged, repository.find(&merged)));
            let (merged, found) = *entry;
            found.map(|version| (merged, version)).ok_or(Unresolved::Unavailable(merged))
        };
        let level_ends = (1..count).filter(|&end| depth(by_depth[end - 1]) != depth(by_depth[end]));
        for seen in level_ends.map(|end| &requests[..end]) {
            let targets = match self.target(seen) {
                // Requests in conflict are each fetched as they are.
                Err(Unresolved::Conflict(_)) => {
                    seen.iter().map(|one| self.with_text(*one)).collect()
                }
                target => vec![target?],
            };
            for target in targets {
                fetch(target)?;
            }
        }
        let (merged, selected) = fetch(last)?;

        let evicted = (0..count).filter(|&request| self.is_evicted(request, selected));
        let pairs: Vec<_> =
            evicted.map(|request| ConflictingPair(request, fate::winner(&merged))).collect();
        if !pairs.is_empty() {
            return Err(Unresolved::Conflict(pairs));
        }
        Ok(fate::selected(self.constraints, &merged, selected))
    }

    /// Whether the mode is `strict` or `semver`, and fails because `selected` does not suit this
    /// request. Both modes always fail on `(,)` and `latest.*`.
    fn is_evicted(&self, request: usize, selected: &Version) -> bool {
        let constraint = &self.constraints[request];
        if !matches!(self.mode, "strict" | "semver")
            || ["", selected.as_str()].contains(&constraint.as_str())
        {
            return false;
        }
        match &constraint.kind {
            ConstraintKind::Specific(wanted) => {
                self.mode == "strict" || !wanted.shares_first_two_items(selected, self.behaviours)
            }
            _ => constraint.bounds(request).is_unbounded() || !constraint.accepts(selected),
        }
    }
}

/// The available versions. Their metadata is taken to have no `<latest>` or `<release>`, which
/// coursier would prefer to the highest version.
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

    fn find(&self, merged: &MergedConstraint) -> Option<&Version> {
        match (merged.latest, merged.specific) {
            // If the interval rejects the latest version, coursier does not try an older one.
            (Some(latest), _) => self
                .highest(|version| has_status(version.as_str(), latest.value))
                .filter(|version| merged.bounds.contains(version)),
            (None, Some(specific)) => {
                self.versions.iter().find(|version| version.as_str() == specific.value.as_str())
            }
            (None, None) => self.highest(|version| merged.bounds.contains(version)),
        }
    }

    fn highest(&self, fits: impl Fn(&Version) -> bool) -> Option<&Version> {
        let fitting = self.versions.iter().filter(|version| fits(version));
        fitting.max_by(|left, right| compare(self.behaviours, left, right))
    }
}

/// Whether `version` has the status that `latest` asks for.
fn has_status(version: &str, latest: Latest) -> bool {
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
