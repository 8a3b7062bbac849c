//! Hypotheses about resolution: the subject ignores a part of the request, or picks another
//! version.

use std::cmp::Ordering;

use verdiff_core::{Failure, Outcome, Request, Scheme};

use super::rule_change::is_pre_release;

/// Which of several versions the subject selects.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pick {
    Highest,
    Lowest,
    First,
    Last,
    /// The highest that is no pre-release, if there is one.
    HighestRelease,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Policy {
    /// Ignores this mode, or every mode if it is `None`.
    IgnoresMode(Option<String>),
    IgnoresDepths,
    ReversesRequests,
    ReversesAvailable,
    DropsLastRequest,
    FirstRequests(usize),
    FirstAvailable(usize),
    LastAvailable(usize),
    DepthLimit(u32),
    /// Picks among the requests, if each is just an available version.
    AmongRequests(Pick),
    /// Picks among the available versions that meet every constraint.
    AmongMatches(Pick),
    ConflictIsUnavailable,
    UnavailableIsConflict,
}

impl Policy {
    /// The policies that could apply to `request`. It is minimal, so each limit is guessed to be
    /// one less than what it has.
    pub fn of(request: &Request) -> Vec<Self> {
        let picks = [Pick::Highest, Pick::Lowest, Pick::First, Pick::Last, Pick::HighestRelease];
        let mut all = vec![Self::IgnoresMode(None), Self::IgnoresMode(request.mode.clone())];
        all.extend([Self::IgnoresDepths, Self::ReversesRequests, Self::ReversesAvailable]);
        all.extend([
            Self::ConflictIsUnavailable,
            Self::UnavailableIsConflict,
            Self::DropsLastRequest,
        ]);
        let below = |count: usize| count.checked_sub(1).filter(|limit| *limit > 0);
        all.extend(below(request.constraints.len()).map(Self::FirstRequests));
        let available = below(request.available.as_ref().map_or(0, Vec::len));
        all.extend(
            available
                .into_iter()
                .flat_map(|it| [Self::FirstAvailable(it), Self::LastAvailable(it)]),
        );
        let deepest = request.depths.iter().flatten().max();
        all.extend(deepest.map(|depth| Self::DepthLimit(depth.saturating_sub(1))));
        all.extend(picks.map(Self::AmongRequests).into_iter().chain(picks.map(Self::AmongMatches)));
        all.dedup();
        all
    }

    /// Changes `request` into what the subject would see under this policy.
    pub fn misread(&self, request: &mut Request) {
        let count = request.constraints.len();
        match self {
            Self::IgnoresMode(mode) if mode.is_none() || *mode == request.mode => {
                request.mode = None
            }
            Self::IgnoresDepths => request.depths = None,
            Self::ReversesRequests => {
                request.constraints.reverse();
                request.depths.iter_mut().for_each(|depths| depths.reverse());
            }
            Self::DropsLastRequest => keep_requests(request, |at, _| at + 1 < count),
            Self::FirstRequests(limit) => keep_requests(request, |at, _| at < *limit),
            Self::DepthLimit(limit) => keep_requests(request, |_, depth| depth <= *limit),
            _ => {}
        }
        match (self, &mut request.available) {
            (Self::ReversesAvailable, Some(all)) => all.reverse(),
            (Self::FirstAvailable(limit), Some(all)) => all.truncate(*limit),
            (Self::LastAvailable(limit), Some(all)) => {
                drop(all.drain(..all.len().saturating_sub(*limit)))
            }
            _ => {}
        }
    }

    /// The outcome that this policy gives in place of the `right` one, if it gives another.
    pub fn outcome(&self, scheme: &Scheme, request: &Request, right: &Outcome) -> Option<Outcome> {
        let available = || request.available.iter().flatten();
        match (self, right) {
            (Self::ConflictIsUnavailable, Outcome::Failed(Failure::Conflict)) => {
                Some(Outcome::Failed(Failure::Unavailable))
            }
            (Self::UnavailableIsConflict, Outcome::Failed(Failure::Unavailable)) => {
                Some(Outcome::Failed(Failure::Conflict))
            }
            (Self::AmongRequests(pick), _) => {
                let is_plain =
                    request.constraints.iter().all(|it| available().any(|one| one == it));
                pick.among(scheme, request.constraints.iter().filter(|_| is_plain))
            }
            (Self::AmongMatches(pick), Outcome::Selected(_)) => {
                let accepts = |it, version| scheme.accepts(it, version) == Ok(true);
                let mut matches = Vec::from_iter(available());
                matches.retain(|version| request.constraints.iter().all(|it| accepts(it, version)));
                pick.among(scheme, matches.into_iter())
            }
            _ => None,
        }
    }

    pub fn code(&self) -> String {
        let code = match self {
            Self::IgnoresMode(Some(mode)) => return format!("mode({mode})"),
            Self::IgnoresMode(None) => "mode",
            Self::IgnoresDepths | Self::DepthLimit(_) => "depths",
            Self::ReversesRequests | Self::AmongRequests(_) => "pick(requests)",
            Self::ReversesAvailable | Self::AmongMatches(_) => "pick(available)",
            Self::DropsLastRequest | Self::FirstRequests(_) => "limit(requests)",
            Self::FirstAvailable(_) | Self::LastAvailable(_) => "limit(available)",
            Self::ConflictIsUnavailable | Self::UnavailableIsConflict => "failure",
        };
        code.to_owned()
    }

    pub fn title(&self) -> String {
        match self {
            Self::IgnoresMode(Some(mode)) => format!("ignores the mode `{mode}`"),
            Self::IgnoresMode(None) => "ignores the mode".into(),
            Self::IgnoresDepths => "ignores the depths of requests".into(),
            Self::ReversesRequests => "takes the requests in reverse order".into(),
            Self::ReversesAvailable => "takes the available versions in reverse order".into(),
            Self::DropsLastRequest => "ignores the last request".into(),
            Self::FirstRequests(limit) => format!("ignores every request after the first {limit}"),
            Self::FirstAvailable(limit) => {
                format!("sees only the first {limit} available versions")
            }
            Self::LastAvailable(limit) => format!("sees only the last {limit} available versions"),
            Self::DepthLimit(limit) => format!("ignores requests below depth {limit}"),
            Self::AmongRequests(pick) => format!("lets the {} requested version win", pick.name()),
            Self::AmongMatches(pick) => format!("selects the {} version that matches", pick.name()),
            Self::ConflictIsUnavailable => "reports a conflict as an unavailable version".into(),
            Self::UnavailableIsConflict => "reports an unavailable version as a conflict".into(),
        }
    }
}

/// Keeps the requests whose index and depth pass `is_wanted`. If none does, it keeps all, since a
/// resolution needs a request.
fn keep_requests(request: &mut Request, is_wanted: impl Fn(usize, u32) -> bool) {
    let places = 0..request.constraints.len();
    let kept: Vec<_> = places.filter(|at| is_wanted(*at, request.depth(*at))).collect();
    if !kept.is_empty() {
        request.depths =
            request.depths.as_ref().map(|_| kept.iter().map(|at| request.depth(*at)).collect());
        request.constraints = kept.iter().map(|at| request.constraints[*at].clone()).collect();
    }
}

impl Pick {
    fn among<'a>(
        self,
        scheme: &Scheme,
        mut all: impl Iterator<Item = &'a String>,
    ) -> Option<Outcome> {
        let beats = |wanted| {
            move |best: &'a String, it: &'a String| {
                if scheme.compare(it, best) == Ok(wanted) { it } else { best }
            }
        };
        let picked = match self {
            Self::Highest => all.reduce(beats(Ordering::Greater)),
            Self::Lowest => all.reduce(beats(Ordering::Less)),
            Self::First => all.next(),
            Self::Last => all.last(),
            Self::HighestRelease => {
                all.filter(|it| !is_pre_release(scheme, it)).reduce(beats(Ordering::Greater))
            }
        };
        picked.cloned().map(Outcome::Selected)
    }

    fn name(self) -> &'static str {
        ["highest", "lowest", "first", "last", "highest stable"][self as usize]
    }
}
