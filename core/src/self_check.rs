//! Checks that a scheme is consistent with itself. They are here because they need its typed
//! values.
//!
//! verdiff's property tests and fuzz targets reach them through `Scheme::self_check`.

use std::fmt::Display;

use crate::algebra::VersionSet;
use crate::{Admission, ParseError, Rules};

/// What to check.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Property {
    /// `compare` and `accepts` agree with `decide` and `admit`, whose spans lie inside the inputs.
    FastPaths,
    /// Parse, print, parse changes nothing.
    RoundTrip,
    /// The operations on sets keep their laws and agree with plain membership.
    Algebra,
}

macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {
        if !$holds {
            return Err(format!($($message)+));
        }
    };
}

type Parsed<'a, T> = Vec<(&'a str, T)>;

/// Returns how many cases reached a check, or the first one that fails.
pub(crate) fn run<R: Rules>(
    rules: &R,
    property: Property,
    constraints: &[&str],
    versions: &[&str],
) -> Result<usize, String> {
    let constraints = parse_all(constraints, |text| rules.parse_constraint(text));
    let versions = parse_all(versions, |text| rules.parse_version(text));
    match property {
        Property::FastPaths => fast_paths(rules, &constraints, &versions),
        Property::RoundTrip => round_trip(rules, &constraints, &versions),
        Property::Algebra => algebra(rules, &constraints, &versions),
    }
}

fn parse_all<'a, T>(
    texts: &[&'a str],
    parse: impl Fn(&str) -> Result<T, ParseError>,
) -> Parsed<'a, T> {
    texts.iter().filter_map(|text| Some((*text, parse(text).ok()?))).collect()
}

fn fast_paths<R: Rules>(
    rules: &R,
    constraints: &Parsed<R::Constraint>,
    versions: &Parsed<R::Version>,
) -> Result<usize, String> {
    for (text, version) in versions {
        let tokens = rules.tokens(version);
        let in_text = tokens.iter().all(|token| text.get(token.span.clone()).is_some());
        ensure!(in_text, "a token lies outside {text:?}: {tokens:?}");
        for (other_text, other) in versions {
            let decision = rules.decide(version, other);
            let agree = rules.compare(version, other) == decision.map(|made| made.ordering);
            ensure!(agree, "compare and decide differ on {text:?} and {other_text:?}");
            let index = decision.ok().and_then(|made| made.left);
            let in_tokens = index.is_none_or(|index| index < tokens.len());
            ensure!(in_tokens, "{text:?} against {other_text:?} is decided by a missing token");
        }
        for (constraint_text, constraint) in constraints {
            let admission = rules.admit(constraint, version);
            let agree =
                rules.accepts(constraint, version) == admission.clone().map(|a| a.is_accepted());
            ensure!(agree, "accepts and admit differ on {constraint_text:?} and {text:?}");
            if let Ok(Admission::Rejected { clause, .. }) = admission {
                let in_text = constraint_text.get(clause).is_some();
                ensure!(in_text, "the clause that rejects {text:?} is not in {constraint_text:?}");
            }
        }
    }
    Ok(versions.len() * (versions.len() + constraints.len()))
}

fn reparse<T: Display>(
    text: &str,
    value: &T,
    parse: impl Fn(&str) -> Result<T, ParseError>,
) -> Result<T, String> {
    let printed = value.to_string();
    let again =
        parse(&printed).map_err(|error| format!("{text:?} prints as a refusal: {error}"))?;
    ensure!(again.to_string() == printed, "{text:?} prints as {printed:?}, and that as {again}");
    Ok(again)
}

fn round_trip<R: Rules>(
    rules: &R,
    constraints: &Parsed<R::Constraint>,
    versions: &Parsed<R::Version>,
) -> Result<usize, String> {
    for (text, version) in versions {
        let again = reparse(text, version, |printed| rules.parse_version(printed))?;
        for (other_text, other) in versions {
            let same = rules.compare(version, other) == rules.compare(&again, other);
            ensure!(same, "{text:?} and its print {again} differ against {other_text:?}");
        }
    }
    for (text, constraint) in constraints {
        let again = reparse(text, constraint, |printed| rules.parse_constraint(printed))?;
        for (version_text, version) in versions {
            let same = rules.accepts(constraint, version) == rules.accepts(&again, version);
            ensure!(same, "{text:?} and its print {again} differ on {version_text:?}");
        }
    }
    Ok(versions.len() + constraints.len())
}

fn algebra<R: Rules>(
    rules: &R,
    constraints: &Parsed<R::Constraint>,
    versions: &Parsed<R::Version>,
) -> Result<usize, String> {
    let sets: Vec<_> = constraints.iter().map(|(_, one)| rules.version_set(one)).collect();
    let mut checked = 0;
    for first in 0..sets.len() {
        let [second, third] = [1, 2].map(|step| (first + step) % sets.len());
        let [a, b, c] = [first, second, third].map(|index| &sets[index]);
        let texts = [first, second, third].map(|index| constraints[index].0);
        let both = a.intersection(rules, b);
        let either = a.union(rules, b);
        let outside = a.complement(rules);
        for (text, version) in versions {
            let accepts = |index: usize| rules.accepts(&constraints[index].1, version) == Ok(true);
            let (in_a, in_b) = (accepts(first), accepts(second));
            for (name, set, expected) in [
                ("the first", a, in_a),
                ("the complement of the first", &outside, !in_a),
                ("the intersection of the first two", &both, in_a && in_b),
                ("the union of the first two", &either, in_a || in_b),
            ] {
                let Some(held) = set.contains(rules, version) else { continue };
                ensure!(held == expected, "of {texts:?}, {name} is {set}, wrongly for {text:?}");
                checked += 1;
            }
        }
        if [a, b, c].iter().all(|set| set.has_regular_bounds(rules)) {
            set_laws(rules, [a, b, c]).map_err(|law| format!("{texts:?} break {law}"))?;
        }
    }
    Ok(checked)
}

fn set_laws<R: Rules>(rules: &R, [a, b, c]: [&VersionSet<R::Version>; 3]) -> Result<(), String> {
    let same =
        |x: &VersionSet<_>, y: &VersionSet<_>| x.is_subset(rules, y) && y.is_subset(rules, x);
    let both = a.intersection(rules, b);
    ensure!(both.is_subset(rules, a) && both.is_subset(rules, b), "monotonicity");
    ensure!(same(&both, &b.intersection(rules, a)), "commutativity");
    let regrouped = a.intersection(rules, &b.intersection(rules, c));
    ensure!(same(&both.intersection(rules, c), &regrouped), "associativity");
    ensure!(same(&a.intersection(rules, a), a), "idempotence");
    ensure!(same(&a.union(rules, &a.complement(rules)), &VersionSet::all()), "the excluded middle");
    ensure!(a.is_subset(rules, b) == same(&both, a), "the link between subset and intersection");
    Ok(())
}
