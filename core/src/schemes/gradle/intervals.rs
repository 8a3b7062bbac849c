//! Converts a constraint to intervals of versions, for the algebra.
//!
//! Where a selector matches by text and not by order, its interval is approximate and has a caveat.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::Version;
use super::declaration::Declaration;
use super::parts::{LOWEST_KEYWORD, Rank, is_separator};
use super::release::Behaviours;
use super::selector::{RangeBound, Selector, SelectorKind};
use crate::algebra::{Caveat, Interval, VersionSet};

pub(super) fn of_declaration(
    behaviours: Behaviours,
    declaration: &Declaration,
) -> VersionSet<Version> {
    let rejected = declaration.rejected.iter().map(|selector| of_selector(behaviours, selector));
    let allowed = VersionSet::union_of(&behaviours, rejected).complement(&behaviours);
    of_selector(behaviours, &declaration.required).intersection(&behaviours, &allowed)
}

fn of_selector(behaviours: Behaviours, selector: &Selector) -> VersionSet<Version> {
    let (interval, caveat) = match &selector.kind {
        SelectorKind::Any | SelectorKind::Latest { .. } => return VersionSet::all(),
        SelectorKind::Prefix(prefix) if prefix.is_empty() => return VersionSet::all(),
        SelectorKind::Prefix(prefix) => {
            (prefix_interval(behaviours, prefix), Some("a prefix goes by text and not by order"))
        }
        SelectorKind::Exact(version) => (
            Interval::exactly(version.clone()),
            Some("an exact selector takes no other spelling of its version"),
        ),
        SelectorKind::Range { lower, upper } => (
            Interval::new(to_bound(lower.as_ref()), to_bound(upper.as_ref())),
            (upper.as_ref().filter(|bound| bound.rejects_by_prefix)).map(
                |_| "an exclusive upper bound also bars the versions that start with its text",
            ),
        ),
    };
    let set = VersionSet::new(&behaviours, [interval.clone()]);
    let Some(reason) = caveat else { return set };
    let selector = selector.clone();
    let is_wrong_for = move |v: &Version| interval.contains(&behaviours, v) != selector.accepts(v);
    set.with_caveat(Caveat::on(reason, is_wrong_for))
}

fn to_bound(bound: Option<&RangeBound>) -> Bound<Version> {
    match bound {
        None => Unbounded,
        Some(bound) if bound.is_inclusive => Included(bound.version.clone()),
        Some(bound) => Excluded(bound.version.clone()),
    }
}

/// The interval that a prefix is meant to cover: `1.0.+` gives `[1.0.dev,1.1.dev)`.
fn prefix_interval(behaviours: Behaviours, prefix: &str) -> Interval<Version> {
    let stem =
        prefix.strip_suffix(|c: char| c.is_ascii() && is_separator(c as u8)).unwrap_or(prefix);
    let lowest_of = |stem: &str| Version::new(behaviours, &format!("{stem}.{LOWEST_KEYWORD}"));
    let version = Version::new(behaviours, stem);
    let upper = match version.parts().last().map(|part| (part.rank, part.start)) {
        Some((Rank::Number(last), start)) => {
            Excluded(lowest_of(&format!("{}{}", &stem[..start], last + 1)))
        }
        _ => Included(Version::new(behaviours, &format!("{stem}.{}", i64::MAX))),
    };
    Interval::new(Included(lowest_of(stem)), upper)
}
