//! Constraints as intervals. Gradle often goes by text instead of order, which earns a caveat.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::Version;
use super::declaration::Declaration;
use super::parts::{LOWEST_KEYWORD, Rank, is_separator};
use super::release::Behaviours;
use super::selector::{Kind, Limit, Selector};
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
    let (interval, shortfall) = match &selector.kind {
        Kind::Any | Kind::Latest { .. } => return VersionSet::all(),
        Kind::Prefix(prefix) if prefix.is_empty() => return VersionSet::all(),
        Kind::Prefix(prefix) => {
            (around_prefix(behaviours, prefix), Some("a prefix goes by text and not by order"))
        }
        Kind::Exact(version) => (
            Interval::exactly(version.clone()),
            Some("an exact selector takes no other spelling of its version"),
        ),
        Kind::Range { lower, upper } => (
            Interval::new(bound(lower.as_ref()), bound(upper.as_ref())),
            (upper.as_ref().filter(|limit| limit.bars_its_text)).map(
                |_| "an exclusive upper bound also bars the versions that start with its text",
            ),
        ),
    };
    let set = VersionSet::new(&behaviours, [interval.clone()]);
    let Some(reason) = shortfall else { return set };
    let selector = selector.clone();
    let misjudges = move |v: &Version| interval.contains(&behaviours, v) != selector.accepts(v);
    set.with_caveat(Caveat::on(reason, misjudges))
}

fn bound(limit: Option<&Limit>) -> Bound<Version> {
    match limit {
        None => Unbounded,
        Some(limit) if limit.is_inclusive => Included(limit.version.clone()),
        Some(limit) => Excluded(limit.version.clone()),
    }
}

/// The stretch that a prefix is meant to cover: `1.0.+` is `[1.0.dev,1.1.dev)`.
fn around_prefix(behaviours: Behaviours, prefix: &str) -> Interval<Version> {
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
