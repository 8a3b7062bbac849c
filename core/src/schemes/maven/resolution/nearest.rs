//! The choice of Maven 3.9.16.
//!
//! Each request offers versions. Those that a hard requirement rejects drop out, and the nearest
//! request with an offer left wins, with its highest.

use std::collections::HashSet;

use super::ask::{Ask, RESOLVER};
use super::failed;
use super::replay::Replay;
use super::sweep::Sweep;
use crate::maven_resolver::Version;
use crate::schemes::maven::rule_texts;
use crate::{Error, Failure, Fate, Outcome, ParseError, Request, Resolution, Rules, java};

/// A way to work out what Maven's `NearestVersionSelector` does.
pub(super) trait Selector {
    /// Whether a request that names no version accepts a published one.
    fn has_offer(&self, ask: &Ask) -> bool;

    fn choose(&self) -> Result<Choice<'_>, Error>;
}

pub(super) enum Choice<'a> {
    /// The request at this index wins, with this version.
    Winner(usize, &'a Version),
    /// No offer is left once the request at `index` is read.
    Conflict { index: usize, with: Option<usize> },
}

pub(crate) fn resolve(request: &Request) -> Result<Resolution, Error> {
    resolve_by(request, true)
}

/// Without `may_sweep`, replays Maven's own steps even where the fast way gives the same.
pub(crate) fn resolve_by(request: &Request, may_sweep: bool) -> Result<Resolution, Error> {
    let read = |(index, text): (usize, &String)| Ask::read(text, request.depth(index));
    let readings: Vec<_> =
        request.constraints.iter().enumerate().map(read).collect::<Result<_, _>>()?;
    let asks: Vec<_> = readings.iter().flatten().collect();
    let available = request.available.as_deref();
    let published = available.map(as_the_resolver_lists_them).transpose()?;
    let versions = asks.iter().flat_map(|ask| ask.versions()).chain(published.iter().flatten());
    let selector: &dyn Selector = if may_sweep && Version::are_in_total_order(versions) {
        &Sweep::new(&asks, published.as_deref())
    } else {
        &Replay::new(&asks, published.as_deref())
    };
    if let Some(failure) = failure_to_collect(&readings, available, selector) {
        return Ok(failure);
    }
    match selector.choose()? {
        Choice::Winner(index, version) => Ok(match outcome(version.as_str(), available)? {
            Some(outcome) => Resolution::new(outcome, fates(&asks, index, version)),
            None => failed(Failure::Unavailable, asks.len(), [(index, Fate::Unavailable)]),
        }),
        Choice::Conflict { index, with } => {
            let opponent = with.map(|other| (other, Fate::Conflict { with: Some(index) }));
            let blamed = opponent.into_iter().chain([(index, Fate::Conflict { with })]);
            Ok(failed(Failure::Conflict, asks.len(), blamed))
        }
    }
}

pub(super) fn needs_repository() -> Error {
    Error::Unsupported("the result depends on the repository: give the available versions".into())
}

/// The versions pass through a `HashMap`, whose order decides between equal ones.
fn as_the_resolver_lists_them(available: &[String]) -> Result<Vec<Version>, ParseError> {
    let mut seen = HashSet::new();
    let mut texts: Vec<_> = available.iter().filter(|text| seen.insert(*text)).collect();
    texts.sort_by_cached_key(|text| java::bucket(text, seen.len()));
    texts.into_iter().map(|text| RESOLVER.parse_version(text)).collect()
}

/// A request that offers nothing fails the build, however far from the root it is.
fn failure_to_collect(
    readings: &[Result<Ask, ParseError>],
    available: Option<&[String]>,
    selector: &dyn Selector,
) -> Option<Resolution> {
    let has_offer = |ask: &Ask| match (&ask.named, available) {
        (_, None) => true,
        (Some(named), Some(available)) => look_up(named.as_str(), available).is_some(),
        (None, Some(_)) => selector.has_offer(ask),
    };
    let fault = |(index, reading): (usize, &Result<Ask, ParseError>)| match reading {
        Ok(ask) => (!has_offer(ask)).then_some((index, Fate::Unavailable)),
        Err(error) => Some((index, Fate::Invalid(error.clone()))),
    };
    let faults: Vec<_> = readings.iter().enumerate().filter_map(fault).collect();
    let failure = match faults.first()? {
        (_, Fate::Unavailable) => Failure::Unavailable,
        _ => Failure::Invalid,
    };
    Some(failed(failure, readings.len(), faults))
}

/// `None` if the winner is not published under that very spelling.
fn outcome(winner: &str, available: Option<&[String]>) -> Result<Option<Outcome>, Error> {
    let Some(available) = available else {
        let text = look_up(winner, &[]).ok_or_else(needs_repository)?;
        return Ok(Some(Outcome::Reconciled(text.to_owned())));
    };
    let text = look_up(winner, available);
    Ok(available.iter().find(|one| Some(one.as_str()) == text).cloned().map(Outcome::Selected))
}

/// What the metadata makes of a version. The two aliases take part in conflicts as mere words.
fn look_up<'a>(version: &'a str, available: &'a [String]) -> Option<&'a str> {
    let mut newest_first = available.iter().rev().map(String::as_str);
    match version {
        "LATEST" => newest_first.next(),
        "RELEASE" => newest_first.find(|published| !published.ends_with("SNAPSHOT")),
        _ => Some(version),
    }
}

fn fates(asks: &[&Ask], winner: usize, version: &Version) -> Vec<Fate> {
    let depth = asks[winner].depth;
    let fate = |(index, ask): (usize, &&Ask)| {
        let rule = match &ask.named {
            _ if index == winner => return Fate::Won,
            _ if ask.constraint.accepts(version) => return Fate::Met,
            _ if ask.depth > depth => rule_texts::NEARER_TO_ROOT,
            Some(named) if depth == 1 && named < version => rule_texts::HIGHER_ROOT_REQUEST,
            _ if depth > 1 && ask.depth == depth && index > winner => rule_texts::DECLARED_FIRST,
            _ => rule_texts::RULED_OUT_BY_HARD,
        };
        Fate::Overridden { by: winner, rule }
    };
    asks.iter().enumerate().map(fate).collect()
}
