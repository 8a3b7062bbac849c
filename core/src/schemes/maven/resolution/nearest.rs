//! Resolution as Maven 3.9.16 does it. The header of `mod.rs` lists the steps.

use std::collections::HashSet;

use super::dependency::{Dependency, RESOLVER};
use super::failure::failed;
use super::fast_selector::FastSelector;
use super::selector::{SelectorResult, VersionSelector, needs_repository};
use super::stepwise_selector::StepwiseSelector;
use crate::maven_resolver::Version;
use crate::schemes::maven::rule_texts;
use crate::{Error, Failure, Fate, Outcome, ParseError, Request, Resolution, Rules, java};

pub(crate) fn resolve(request: &Request) -> Result<Resolution, Error> {
    resolve_with(request, true)
}

/// Tests set `allow_fast` to false, to run the stepwise selector where the fast one would do.
pub(crate) fn resolve_with(request: &Request, allow_fast: bool) -> Result<Resolution, Error> {
    let read = |(index, text): (usize, &String)| Dependency::read(text, request.depth(index));
    let parsed: Vec<_> =
        request.constraints.iter().enumerate().map(read).collect::<Result<_, _>>()?;
    let dependencies: Vec<_> = parsed.iter().flatten().collect();
    let available = request.available.as_deref();
    let published = available.map(parse_in_hash_map_order).transpose()?;
    let versions = dependencies
        .iter()
        .flat_map(|dependency| dependency.versions())
        .chain(published.iter().flatten());
    let selector: &dyn VersionSelector = if allow_fast && Version::are_in_total_order(versions) {
        &FastSelector::new(&dependencies, published.as_deref())
    } else {
        &StepwiseSelector::new(&dependencies, published.as_deref())
    };
    if let Some(failure) = collection_failure(&parsed, available, selector) {
        return Ok(failure);
    }
    match selector.select()? {
        SelectorResult::Winner(index, version) => Ok(match outcome(version.as_str(), available)? {
            Some(outcome) => Resolution::new(outcome, fates(&dependencies, index, version)),
            None => failed(Failure::Unavailable, dependencies.len(), [(index, Fate::Unavailable)]),
        }),
        SelectorResult::Conflict { index, with } => {
            let other_side = with.map(|other| (other, Fate::Conflict { with: Some(index) }));
            let blamed = other_side.into_iter().chain([(index, Fate::Conflict { with })]);
            Ok(failed(Failure::Conflict, dependencies.len(), blamed))
        }
    }
}

/// Parses the published versions, in the order in which Maven lists them. It passes them through a
/// `HashMap`, whose order decides between equal versions such as `1` and `1.0`.
fn parse_in_hash_map_order(available: &[String]) -> Result<Vec<Version>, ParseError> {
    let mut seen = HashSet::new();
    let mut texts: Vec<_> = available.iter().filter(|text| seen.insert(*text)).collect();
    texts.sort_by_cached_key(|text| java::bucket(text, seen.len()));
    texts.into_iter().map(|text| RESOLVER.parse_version(text)).collect()
}

/// The failure that Maven reports while it collects the dependencies, before any conflict is
/// resolved. A request that is malformed or has no candidate fails the build, at any depth.
fn collection_failure(
    parsed: &[Result<Dependency, ParseError>],
    available: Option<&[String]>,
    selector: &dyn VersionSelector,
) -> Option<Resolution> {
    let has_candidate = |dependency: &Dependency| match (&dependency.fixed_version, available) {
        (_, None) => true,
        (Some(fixed_version), Some(available)) => {
            resolve_alias(fixed_version.as_str(), available).is_some()
        }
        (None, Some(_)) => selector.has_candidate(dependency),
    };
    let problem = |(index, result): (usize, &Result<Dependency, ParseError>)| match result {
        Ok(dependency) => (!has_candidate(dependency)).then_some((index, Fate::Unavailable)),
        Err(error) => Some((index, Fate::Invalid(error.clone()))),
    };
    let problems: Vec<_> = parsed.iter().enumerate().filter_map(problem).collect();
    let failure = match problems.first()? {
        (_, Fate::Unavailable) => Failure::Unavailable,
        _ => Failure::Invalid,
    };
    Some(failed(failure, parsed.len(), problems))
}

/// The outcome for the winning version; `None` if it is not published with exactly that spelling.
fn outcome(winner: &str, available: Option<&[String]>) -> Result<Option<Outcome>, Error> {
    let Some(available) = available else {
        let text = resolve_alias(winner, &[]).ok_or_else(needs_repository)?;
        return Ok(Some(Outcome::Reconciled(text.to_owned())));
    };
    let text = resolve_alias(winner, available);
    Ok(available.iter().find(|one| Some(one.as_str()) == text).cloned().map(Outcome::Selected))
}

/// Replaces `LATEST` and `RELEASE` by the published version that each stands for; `None` if there
/// is none. Other versions stay as they are. The selectors compare the two aliases as ordinary
/// words.
fn resolve_alias<'a>(version: &'a str, available: &'a [String]) -> Option<&'a str> {
    let mut newest_first = available.iter().rev().map(String::as_str);
    match version {
        "LATEST" => newest_first.next(),
        "RELEASE" => newest_first.find(|published| !published.ends_with("SNAPSHOT")),
        _ => Some(version),
    }
}

fn fates(dependencies: &[&Dependency], winner: usize, version: &Version) -> Vec<Fate> {
    let depth = dependencies[winner].depth;
    let fate = |(index, dependency): (usize, &&Dependency)| {
        let rule = match &dependency.fixed_version {
            _ if index == winner => return Fate::Won,
            _ if dependency.constraint.accepts(version) => return Fate::Met,
            _ if dependency.depth > depth => rule_texts::NEARER_TO_ROOT,
            Some(fixed_version) if depth == 1 && fixed_version < version => {
                rule_texts::HIGHER_ROOT_REQUEST
            }
            _ if depth > 1 && dependency.depth == depth && index > winner => {
                rule_texts::DECLARED_FIRST
            }
            _ => rule_texts::RULED_OUT_BY_HARD,
        };
        Fate::Overridden { by: winner, rule }
    };
    dependencies.iter().enumerate().map(fate).collect()
}
