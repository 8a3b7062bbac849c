//! Reconciliation: merges several requests into one constraint, or finds two that conflict.

use std::borrow::Cow;
use std::collections::HashSet;

use super::bounds::Bounds;
use super::constraint::{ConstraintKind, Latest};
use super::order::{compare, compare_bounds};
use super::release::{Behaviours, UpperBoundCheck};
use super::{Constraint, Version};
use crate::{ToolFailure, java};

/// A part of a [`MergedConstraint`], and the index of the request that it comes from.
#[derive(Debug, Clone, Copy)]
pub(super) struct Requested<T> {
    pub value: T,
    pub request: usize,
}

/// What one or more requests ask for together: an interval, and perhaps a specific version and a
/// `latest.*`.
#[derive(Debug, Clone, Copy)]
pub(super) struct MergedConstraint<'a> {
    pub bounds: Bounds<'a>,
    pub specific: Option<Requested<&'a Version>>,
    pub latest: Option<Requested<Latest>>,
    /// The text of the request, if this is a single request that has not been merged.
    written: Option<&'a str>,
}

/// A merged constraint and the [text](MergedConstraint::text) by which coursier identifies it.
pub(super) type WithText<'a> = (MergedConstraint<'a>, Cow<'a, str>);

/// The indexes of two requests that cannot both be met. They are equal if one request cannot be met
/// even on its own.
#[derive(Debug, Clone, Copy)]
pub(super) struct ConflictingPair(pub usize, pub usize);

impl<'a> MergedConstraint<'a> {
    pub(super) fn from_request(constraint: &'a Constraint, request: usize) -> Self {
        let (specific, latest) = match &constraint.kind {
            ConstraintKind::Specific(version) => {
                (Some(Requested { value: version, request }), None)
            }
            ConstraintKind::Latest(latest) => (None, Some(Requested { value: *latest, request })),
            ConstraintKind::Interval(_) => (None, None),
        };
        let written = Some(constraint.as_str());
        Self { bounds: constraint.bounds(request), specific, latest, written }
    }

    /// The text by which coursier identifies it: as written for one request, and like `[1,2)&1.4`
    /// for several. To coursier, two constraints with one text are the same, even if their parts
    /// differ.
    pub(super) fn text(&self, behaviours: &Behaviours) -> Cow<'a, str> {
        if let Some(written) = self.written {
            return written.into();
        }
        let specific = self.specific.map(|requested| requested.value.as_str());
        let wanted: Vec<_> = specific.into_iter().chain(self.latest_text()).collect();
        self.print(behaviours, &wanted).into()
    }

    /// The text for `Outcome::Reconciled`, which has only the parts that decide what is selected:
    /// `1.4` for `[1,2)` with `1.4`.
    pub(super) fn outcome_text(&self, behaviours: &Behaviours) -> String {
        match (self.latest_text(), self.specific) {
            (None, Some(specific)) => specific.value.to_string(),
            (latest, _) => self.print(behaviours, latest.as_slice()),
        }
    }

    fn latest_text(&self) -> Option<&'static str> {
        self.latest.map(|requested| requested.value.as_str())
    }

    /// Prints the interval together with the versions in `wanted`.
    fn print(&self, behaviours: &Behaviours, wanted: &[&str]) -> String {
        let Bounds { lower, upper } = self.bounds;
        let is_the_empty_constraint =
            lower.version.is_none() && upper.version.is_some_and(|to| to.as_str().is_empty());
        match (self.bounds.is_unbounded(), wanted) {
            (true, []) => behaviours.syntax.unbounded_text.to_owned(),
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
    requests: &[MergedConstraint<'a>],
) -> Result<MergedConstraint<'a>, ConflictingPair> {
    let mut texts = HashSet::with_capacity(requests.len());
    let distinct: Vec<_> =
        requests.iter().filter(|one| texts.insert(one.text(behaviours))).collect();
    let checked = |bounds: Bounds<'a>| {
        let pair = ConflictingPair(bounds.lower.request, bounds.upper.request);
        if bounds.is_valid() { Ok(bounds) } else { Err(pair) }
    };
    if let [only] = distinct.as_slice()
        && behaviours.equal_requests_skip_merging
    {
        return checked(only.bounds).map(|_| **only);
    }
    let mut bounds = Bounds::UNBOUNDED;
    for request in &distinct {
        bounds = checked(bounds.intersection(request.bounds))?;
    }
    let specifics = distinct.iter().filter_map(|request| request.specific);
    let specific = pick_specific(behaviours, bounds, specifics)?;
    Ok(MergedConstraint { bounds, specific, latest: widest_latest(requests), written: None })
}

/// The highest of the specific versions inside `bounds`. One below them is ignored, and one above
/// them is a conflict, as far as the release checks for that.
fn pick_specific<'a>(
    behaviours: &Behaviours,
    bounds: Bounds,
    specifics: impl Iterator<Item = Requested<&'a Version>> + Clone,
) -> Result<Option<Requested<&'a Version>>, ConflictingPair> {
    let higher = |best: Requested<&'a Version>, next: Requested<&'a Version>| {
        if compare(behaviours, best.value, next.value).is_ge() { best } else { next }
    };
    let is_rejected = |requested: &Requested<&Version>| !bounds.meets_upper(requested.value);
    let is_above = |requested: &Requested<&Version>| {
        bounds.upper.version.is_some_and(|to| compare_bounds(requested.value, to).is_gt())
    };
    let high_enough = specifics.clone().filter(|requested| bounds.meets_lower(requested.value));
    let too_high = match behaviours.upper_bound_check {
        UpperBoundCheck::Any => specifics.clone().find(is_rejected),
        UpperBoundCheck::AnyAbove => specifics.clone().find(is_above),
        UpperBoundCheck::HighestOnly => high_enough.clone().reduce(higher).filter(is_rejected),
    };
    match too_high {
        Some(requested) => Err(ConflictingPair(requested.request, bounds.upper.request)),
        None => Ok(high_enough.filter(|requested| !is_rejected(requested)).reduce(higher)),
    }
}

/// The `latest.*` that accepts the most versions; the first one if several are the same.
fn widest_latest(requests: &[MergedConstraint]) -> Option<Requested<Latest>> {
    requests
        .iter()
        .rev()
        .filter_map(|request| request.latest)
        .max_by_key(|requested| requested.value)
}

/// What the `relaxed` mode does when [`merge`] finds a conflict. It sorts the requests by their
/// specific version or lower bound, and merges them from the highest down until one conflicts. That
/// one and all lower ones are dropped.
///
/// The result gets the widest `latest.*` of all requests, even of a dropped one. Its text is made
/// before that, from the kept requests alone.
pub(super) fn merge_relaxed<'a>(
    behaviours: &Behaviours,
    requests: &[MergedConstraint<'a>],
) -> Result<WithText<'a>, ToolFailure> {
    let zero = Version::new("", behaviours);
    let start = |request: &MergedConstraint<'a>| {
        request.specific.map(|s| s.value).or(request.bounds.lower.version)
    };
    let mut ascending: Vec<_> = requests.iter().collect();
    java::sort_by(&mut ascending, |a, b| {
        Ok(compare_bounds(start(a).unwrap_or(&zero), start(b).unwrap_or(&zero)))
    })?;
    let nothing =
        MergedConstraint { bounds: Bounds::UNBOUNDED, specific: None, latest: None, written: None };
    let mut kept = ascending.pop().copied().unwrap_or(nothing);
    while let Some(Ok(merged)) = ascending.pop().map(|next| merge(behaviours, &[kept, *next])) {
        kept = merged;
    }
    Ok((MergedConstraint { latest: widest_latest(requests), ..kept }, kept.text(behaviours)))
}
