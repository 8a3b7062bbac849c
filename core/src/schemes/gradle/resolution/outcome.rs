//! Runs selection and conflict resolution, decides whether the build fails, and gives each request
//! its [`Fate`].

use super::candidate::CandidateVersion;
use super::conflict::choose_winner;
use super::dependencies::Dependencies;
use super::repository::{Repository, VersionId};
use super::selection::SelectionState;
use crate::gradle::rule_texts;
use crate::{Error, Failure, Fate, Outcome, Resolution};

/// Resolves the dependencies on one module.
pub(super) struct ModuleResolver {
    pub(super) dependencies: Dependencies,
    pub(super) repository: Repository,
}

impl ModuleResolver {
    /// If the build has both a conflict and an unavailable version, the conflict is reported.
    pub(super) fn resolve(&self, fails_on_conflict: bool) -> Result<Resolution, Error> {
        let Self { dependencies, repository } = self;
        let mut state = SelectionState::new(dependencies, repository);
        let candidates = state.select_last()?;
        let lookup_failed: Vec<_> = (0..dependencies.len())
            .map(|index| {
                dependencies.finds_no_match(index, repository) || state.failed_to_fetch(index)
            })
            .collect();
        // The dependency whose version wins and is not published.
        let mut unpublished = None;
        if let Some(winner) = choose_winner(repository, &candidates)? {
            let is_published = repository.is_published(winner.id);
            let mut opponents = dependencies.vetoing(repository.version(winner.id));
            // `fail-on-conflict` checks only a version that some dependency really resolves to: it
            // must be published, and not every lookup may have failed.
            if opponents.is_empty()
                && fails_on_conflict
                && is_published
                && lookup_failed.contains(&false)
            {
                opponents = self.beaten_by(winner.id, &candidates)?;
            }
            if !opponents.is_empty() {
                return Ok(self.conflict(winner.dependency, &opponents));
            }
            if is_published && !lookup_failed.contains(&true) {
                return Ok(self.success(winner));
            }
            unpublished = (!is_published).then_some(winner.dependency);
        }
        if let Some(failure) = repository.sort_failure
            && lookup_failed.contains(&true)
            && unpublished.is_none()
        {
            return Err(failure.into());
        }
        Ok(self.failure(Failure::Unavailable, |index| {
            (lookup_failed[index] || unpublished == Some(index)).then_some(Fate::Unavailable)
        }))
    }

    /// The dependencies whose candidates lost to `winner` in the `last` selection. If that one had
    /// no conflict, replays the selections to find the first conflict that `winner` won.
    fn beaten_by(&self, winner: VersionId, last: &[CandidateVersion]) -> Result<Vec<usize>, Error> {
        let losers = |candidates: &[CandidateVersion]| {
            candidates.iter().filter(|c| c.id != winner).map(|c| c.dependency).collect()
        };
        if last.len() > 1 {
            return Ok(losers(last));
        }
        let mut state = SelectionState::new(&self.dependencies, &self.repository);
        while let Some(candidates) = state.select_next()? {
            let chosen = choose_winner(&self.repository, &candidates)?;
            if candidates.len() > 1 && chosen.is_some_and(|chosen| chosen.id == winner) {
                return Ok(losers(&candidates));
            }
        }
        Ok(Vec::new())
    }

    fn success(&self, winner: CandidateVersion) -> Resolution {
        let version = self.repository.version(winner.id);
        let by = self.dependencies[winner.dependency].request;
        let fates = self.dependencies.of_each_request().enumerate().map(|(request, index)| {
            let dependency = &self.dependencies[index];
            match dependency.overridden_by {
                Some(by) => Fate::Overridden { by, rule: rule_texts::ROOT_STRICT_WINS },
                None if request == by => Fate::Won,
                None if dependency.is_met_by(winner.id, version) => Fate::Met,
                None => Fate::Overridden { by, rule: rule_texts::NEWEST_WINS },
            }
        });
        let outcome =
            if self.repository.has_listing() { Outcome::Selected } else { Outcome::Reconciled };
        Resolution::new(outcome(version.to_string()), fates.collect())
    }

    /// A conflict between the dependency `winner` and each of `opponents`. Those include `winner`
    /// itself if it vetoes its own version, as `{require 1; reject 1}` does.
    fn conflict(&self, winner: usize, opponents: &[usize]) -> Resolution {
        let mut opponent_of = vec![None; self.dependencies.len()];
        for &opponent in opponents {
            opponent_of[opponent] = Some(winner);
        }
        opponent_of[winner] =
            opponents.iter().copied().find(|&opponent| opponent != winner).or(Some(winner));
        self.failure(Failure::Conflict, |index| {
            let opponent = opponent_of[index]?;
            Some(Fate::Conflict {
                with: (opponent != index).then(|| self.dependencies[opponent].request),
            })
        })
    }

    /// `fate_of` gives the fate of each dependency that is to blame. The others stay undecided.
    fn failure(&self, failure: Failure, fate_of: impl Fn(usize) -> Option<Fate>) -> Resolution {
        let fate = |index| fate_of(index).unwrap_or(Fate::Undecided);
        let fates = self.dependencies.of_each_request().map(fate);
        Resolution::new(Outcome::Failed(failure), fates.collect())
    }
}
