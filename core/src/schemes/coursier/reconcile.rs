//! Reconciliation: from several constraints to a conflict, a version or an interval.

use std::borrow::Cow;
use std::collections::HashSet;

use super::bounds::Bounds;
use super::constraint::{Kind, Latest};
use super::order::{compare, compare_bounds};
use super::release::{Behaviours, Ceiling};
use super::{Constraint, Version};
use crate::{ToolFailure, java};

/// A part of a [`Demand`], and the request that it comes from.
#[derive(Debug, Clone, Copy)]
pub(super) struct Asked<T> {
    pub what: T,
    pub request: usize,
}

/// What one request asks for, or several together.
#[derive(Debug, Clone, Copy)]
pub(super) struct Demand<'a> {
    pub bounds: Bounds<'a>,
    pub specific: Option<Asked<&'a Version>>,
    pub latest: Option<Asked<Latest>>,
    /// The text of a demand that is still one request's own.
    written: Option<&'a str>,
}

/// A demand and the text that coursier knows it by.
pub(super) type Named<'a> = (Demand<'a>, Cow<'a, str>);

/// Two requests that cannot be met together, or twice one that cannot be met at all.
#[derive(Debug, Clone, Copy)]
pub(super) struct Clash(pub usize, pub usize);

impl<'a> Demand<'a> {
    pub(super) fn of(constraint: &'a Constraint, request: usize) -> Self {
        let (specific, latest) = match &constraint.kind {
            Kind::Specific(version) => (Some(Asked { what: version, request }), None),
            Kind::Latest(latest) => (None, Some(Asked { what: *latest, request })),
            Kind::Interval(_) => (None, None),
        };
        let written = Some(constraint.as_str());
        Self { bounds: constraint.bounds(request), specific, latest, written }
    }

    /// The text by which coursier tells demands apart, whatever they mean.
    pub(super) fn name(&self, behaviours: &Behaviours) -> Cow<'a, str> {
        if let Some(written) = self.written {
            return written.into();
        }
        let specific = self.specific.map(|asked| asked.what.as_str());
        let wanted: Vec<_> = specific.into_iter().chain(self.latest_text()).collect();
        self.spell(behaviours, &wanted).into()
    }

    /// The parts that decide what is selected: `1.4` for `[1,2)` with `1.4`.
    pub(super) fn conclusion(&self, behaviours: &Behaviours) -> String {
        match (self.latest_text(), self.specific) {
            (None, Some(specific)) => specific.what.to_string(),
            (latest, _) => self.spell(behaviours, latest.as_slice()),
        }
    }

    fn latest_text(&self) -> Option<&'static str> {
        self.latest.map(|asked| asked.what.as_str())
    }

    fn spell(&self, behaviours: &Behaviours, wanted: &[&str]) -> String {
        let Bounds { lower, upper } = self.bounds;
        let is_the_empty_constraint =
            lower.version.is_none() && upper.version.is_some_and(|to| to.as_str().is_empty());
        match (self.bounds.is_none(), wanted) {
            (true, []) => behaviours.notation.everything.to_owned(),
            (true, _) => wanted.join(";"),
            (false, []) if is_the_empty_constraint => String::new(),
            (false, []) => self.bounds.to_string(),
            (false, _) => format!("{}&{}", self.bounds, wanted.join(";")),
        }
    }
}

/// Intersects the intervals, and keeps the highest specific version inside them.
pub(super) fn merge<'a>(
    behaviours: &Behaviours,
    demands: &[Demand<'a>],
) -> Result<Demand<'a>, Clash> {
    let mut names = HashSet::with_capacity(demands.len());
    let distinct: Vec<_> =
        demands.iter().filter(|one| names.insert(one.name(behaviours))).collect();
    let checked = |bounds: Bounds<'a>| {
        let clash = Clash(bounds.lower.request, bounds.upper.request);
        if bounds.is_valid() { Ok(bounds) } else { Err(clash) }
    };
    if let [only] = distinct.as_slice()
        && behaviours.equal_requests_skip_merging
    {
        return checked(only.bounds).map(|_| **only);
    }
    let mut bounds = Bounds::NONE;
    for demand in &distinct {
        bounds = checked(bounds.intersection(demand.bounds))?;
    }
    let specifics = distinct.iter().filter_map(|demand| demand.specific);
    let specific = pick_specific(behaviours, bounds, specifics)?;
    Ok(Demand { bounds, specific, latest: widest_latest(demands), written: None })
}

fn pick_specific<'a>(
    behaviours: &Behaviours,
    bounds: Bounds,
    specifics: impl Iterator<Item = Asked<&'a Version>> + Clone,
) -> Result<Option<Asked<&'a Version>>, Clash> {
    let higher = |best: Asked<&'a Version>, next: Asked<&'a Version>| {
        if compare(behaviours, best.what, next.what).is_ge() { best } else { next }
    };
    let is_rejected = |asked: &Asked<&Version>| !bounds.meets_upper(asked.what);
    let is_beyond = |asked: &Asked<&Version>| {
        bounds.upper.version.is_some_and(|to| compare_bounds(asked.what, to).is_gt())
    };
    let high_enough = specifics.clone().filter(|asked| bounds.meets_lower(asked.what));
    let too_high = match behaviours.ceiling {
        Ceiling::Any => specifics.clone().find(is_rejected),
        Ceiling::AnyBeyond => specifics.clone().find(is_beyond),
        Ceiling::HighestOnly => high_enough.clone().reduce(higher).filter(is_rejected),
    };
    match too_high {
        Some(asked) => Err(Clash(asked.request, bounds.upper.request)),
        None => Ok(high_enough.filter(|asked| !is_rejected(asked)).reduce(higher)),
    }
}

fn widest_latest(demands: &[Demand]) -> Option<Asked<Latest>> {
    demands.iter().rev().filter_map(|demand| demand.latest).max_by_key(|asked| asked.what)
}

/// The `relaxed` mode's answer to a conflict: start from the demand that begins highest, and merge
/// the next lower ones until one does not fit. All below that one are dropped, fitting or not.
///
/// The result is named before any `latest.*` among the dropped demands is put back into it.
pub(super) fn merge_from_the_top<'a>(
    behaviours: &Behaviours,
    demands: &[Demand<'a>],
) -> Result<Named<'a>, ToolFailure> {
    let zero = Version::new("", behaviours);
    let start =
        |demand: &Demand<'a>| demand.specific.map(|s| s.what).or(demand.bounds.lower.version);
    let mut ascending: Vec<_> = demands.iter().collect();
    java::sort_by(&mut ascending, |a, b| {
        Ok(compare_bounds(start(a).unwrap_or(&zero), start(b).unwrap_or(&zero)))
    })?;
    let nothing = Demand { bounds: Bounds::NONE, specific: None, latest: None, written: None };
    let mut kept = ascending.pop().copied().unwrap_or(nothing);
    while let Some(Ok(merged)) = ascending.pop().map(|next| merge(behaviours, &[kept, *next])) {
        kept = merged;
    }
    Ok((Demand { latest: widest_latest(demands), ..kept }, kept.name(behaviours)))
}
