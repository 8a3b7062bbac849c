//! How Gradle 8.11.1 settles the requests for one module.
//!
//! Gradle walks the graph breadth first, and each time that it meets a new request it chooses again
//! from all that it has met: one round. The last round gives the version. Earlier ones leave two
//! traces: a selector that found nothing fails the build for good, and a version that won a conflict
//! stays marked for `fail-on-conflict`.

mod demands;
mod repository;
mod round;
mod table;
mod winner;

use self::demands::Demands;
use self::repository::{Candidate, Repository};
use self::round::{Offer, Rounds};
use super::release::Behaviours;
use crate::schemes::gradle::rule_texts;
use crate::{Error, Failure, Fate, Outcome, Request, Resolution, Rules};

const FAIL_ON_CONFLICT: &str = "fail-on-conflict";
pub(super) const MODES: &[&str] = &["default", FAIL_ON_CONFLICT];

pub(super) fn resolve(behaviours: Behaviours, request: &Request) -> Result<Resolution, Error> {
    let mode = request.checked_mode(&behaviours.abilities())?;
    let declarations = demands::declare(behaviours, request)?;
    if declarations.iter().any(Result::is_err) {
        let fates =
            declarations.into_iter().map(|d| d.map_or_else(Fate::Invalid, |_| Fate::Undecided));
        return Ok(Resolution::new(Outcome::Failed(Failure::Invalid), fates.collect()));
    }
    let declarations: Vec<_> = declarations.into_iter().flatten().collect();
    let mut repository = Repository::new(behaviours, request.available.as_deref())?;
    let demands = Demands::new(behaviours, request, &declarations, &mut repository);
    Graph { demands, repository }.resolve(mode == FAIL_ON_CONFLICT)
}

struct Graph {
    demands: Demands,
    repository: Repository,
}

impl Graph {
    fn resolve(&self, fails_on_conflict: bool) -> Result<Resolution, Error> {
        let mut rounds = Rounds::new(&self.demands, &self.repository);
        let offers = rounds.last()?;
        let is_starved: Vec<_> = (0..self.demands.len())
            .map(|demand| {
                self.demands.is_starved(demand, &self.repository) || rounds.is_stuck(demand)
            })
            .collect();
        let winner = winner::choose(&self.repository, &offers)?;
        let mut missing = None;
        if let Some(winner) = winner {
            let is_published = self.repository.is_published(winner.candidate);
            let mut rivals = self.demands.vetoing(self.repository.version(winner.candidate));
            // Gradle looks for conflicts only among the versions that some dependency has reached.
            if rivals.is_empty() && fails_on_conflict && is_published && is_starved.contains(&false)
            {
                rivals = self.beaten_by(winner.candidate, &offers)?;
            }
            if !rivals.is_empty() {
                return Ok(self.conflict(winner.demand, &rivals));
            }
            if is_published && !is_starved.contains(&true) {
                return Ok(self.success(winner));
            }
            missing = (!is_published).then_some(winner.demand);
        }
        if let Some(failure) = self.repository.sort_failure
            && is_starved.contains(&true)
            && missing.is_none()
        {
            return Err(failure.into());
        }
        Ok(self.failure(Failure::Unavailable, |demand| {
            (is_starved[demand] || missing == Some(demand)).then_some(Fate::Unavailable)
        }))
    }

    /// The demands whose offers lost to `candidate` in the last round, or failing that in any.
    fn beaten_by(&self, candidate: Candidate, last: &[Offer]) -> Result<Vec<usize>, Error> {
        let losers = |offers: &[Offer]| {
            offers.iter().filter(|o| o.candidate != candidate).map(|o| o.demand).collect()
        };
        if last.len() > 1 {
            return Ok(losers(last));
        }
        let mut rounds = Rounds::new(&self.demands, &self.repository);
        while let Some(offers) = rounds.next()? {
            let winner = winner::choose(&self.repository, &offers)?;
            if offers.len() > 1 && winner.is_some_and(|winner| winner.candidate == candidate) {
                return Ok(losers(&offers));
            }
        }
        Ok(Vec::new())
    }

    fn success(&self, winner: Offer) -> Resolution {
        let version = self.repository.version(winner.candidate);
        let by = self.demands[winner.demand].request;
        let fates = self.demands.of_each_request().enumerate().map(|(request, demand)| {
            let demand = &self.demands[demand];
            match demand.silenced_by {
                Some(by) => Fate::Overridden { by, rule: rule_texts::ROOT_STRICT_WINS },
                None if request == by => Fate::Won,
                None if demand.is_met_by(winner.candidate, version) => Fate::Met,
                None => Fate::Overridden { by, rule: rule_texts::NEWEST_WINS },
            }
        });
        let outcome =
            if self.repository.is_listed() { Outcome::Selected } else { Outcome::Reconciled };
        Resolution::new(outcome(version.to_string()), fates.collect())
    }

    /// `rivals` holds `winner` if that rejects its own version.
    fn conflict(&self, winner: usize, rivals: &[usize]) -> Resolution {
        let mut opponents = vec![None; self.demands.len()];
        for &rival in rivals {
            opponents[rival] = Some(winner);
        }
        opponents[winner] = rivals.iter().copied().find(|&rival| rival != winner).or(Some(winner));
        self.failure(Failure::Conflict, |demand| {
            let opponent = opponents[demand]?;
            Some(Fate::Conflict {
                with: (opponent != demand).then(|| self.demands[opponent].request),
            })
        })
    }

    fn failure(&self, failure: Failure, blame: impl Fn(usize) -> Option<Fate>) -> Resolution {
        let fates = self.demands.of_each_request().map(|d| blame(d).unwrap_or(Fate::Undecided));
        Resolution::new(Outcome::Failed(failure), fates.collect())
    }
}
