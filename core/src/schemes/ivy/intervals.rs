//! Turns a constraint into the interval of versions that comes closest to it.
//!
//! Ivy matches by spelling as well as by order, so most of these sets carry a caveat. Except under
//! latest-time, the caveat applies to exactly those versions on which the interval and the
//! constraint disagree.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::constraint::{ConstraintForm, Limit};
use super::strategy::Strategy;
use super::{Constraint, Version};
use crate::algebra::{Caveat, Interval, VersionSet};
use crate::{Rules, digits};

const BY_SPELLING: &str = "a version that ties with a bound is matched by its spelling";
const BY_PREFIX: &str = "a prefix is matched as text";
const UNDATED: &str = "a constraint names revisions, which say nothing about publication order";

/// `rules` must be the release that uses `strategy`.
pub(super) fn version_set(
    rules: impl Rules<Version = Version, Constraint = Constraint>,
    strategy: Strategy,
    constraint: &Constraint,
) -> VersionSet<Version> {
    let has_ties = strategy == Strategy::Revision;
    let (interval, inexact) = match constraint.form() {
        ConstraintForm::Latest { .. } => return VersionSet::all(),
        ConstraintForm::Prefix(prefix) if prefix.is_empty() => return VersionSet::all(),
        _ if strategy == Strategy::Time => {
            return VersionSet::all().with_caveat(Caveat::everywhere(UNDATED));
        }
        ConstraintForm::Exact(revision) => {
            (Interval::exactly(Version::new(revision)), has_ties.then_some(BY_SPELLING))
        }
        ConstraintForm::Range { lower, upper } => {
            let interval = Interval::new(to_bound(lower.as_ref()), to_bound(upper.as_ref()));
            // Ivy takes another spelling of a bound to be above it. That agrees with the interval
            // only for an included lower bound and an excluded upper bound, as in `[1,2)`.
            let depends_on_spelling =
                matches!(interval.lower, Excluded(_)) || matches!(interval.upper, Included(_));
            (interval, (has_ties && depends_on_spelling).then_some(BY_SPELLING))
        }
        ConstraintForm::Prefix(prefix) if has_ties => {
            (interval_for_prefix(prefix), Some(BY_PREFIX))
        }
        ConstraintForm::Prefix(prefix) => match next_text(prefix) {
            Some(next) => (from_to(prefix, &next), None),
            None => (Interval::ALL, Some(BY_PREFIX)),
        },
    };
    let set = VersionSet::new(&rules, [interval.clone()]);
    let Some(reason) = inexact else { return set };
    let constraint = constraint.clone();
    set.with_caveat(Caveat::on(reason, move |version| {
        rules.accepts(&constraint, version) != Ok(interval.contains(&rules, version))
    }))
}

fn to_bound(limit: Option<&Limit>) -> Bound<Version> {
    match limit {
        Some(limit) if limit.is_inclusive => Included(limit.bound.clone()),
        Some(limit) => Excluded(limit.bound.clone()),
        None => Unbounded,
    }
}

fn from_to(lower: &str, upper: &str) -> Interval<Version> {
    Interval::new(Included(Version::new(lower)), Excluded(Version::new(upper)))
}

/// The interval from a prefix up to the next value of its last number: `[1.0,1.1)` for `1.0.`, and
/// `[1.0-rc,1.1)` for `1.0-rc`.
fn interval_for_prefix(prefix: &str) -> Interval<Version> {
    let numbered = prefix.trim_end_matches(|character: char| !character.is_ascii_digit());
    let head = numbered.trim_end_matches(|character: char| character.is_ascii_digit());
    if numbered.is_empty() {
        return Interval::ALL;
    }
    let lower = prefix.trim_end_matches(['.', '_', '-', '+']);
    from_to(lower, &format!("{head}{}", digits::increment(&numbered[head.len()..])))
}

/// The lowest text above all those that start with `prefix`: `1/` for `1.`. It is found by
/// incrementing the last character; `None` if that is not possible.
fn next_text(prefix: &str) -> Option<String> {
    let last = prefix.chars().next_back()?;
    let next = char::from_u32(u32::from(last) + 1)?;
    // Java compares UTF-16 units, by which U+10000 sorts below U+FFFF. So an increment must not
    // leave the Basic Multilingual Plane.
    (next.len_utf16() == last.len_utf16())
        .then(|| format!("{}{next}", &prefix[..prefix.len() - last.len_utf8()]))
}
