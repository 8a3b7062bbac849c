//! Looks up the version that one selector resolves to: for a dynamic selector, the newest listed
//! match that no dependency vetoes.
//!
//! Vetoes are only ever added, so a lookup resumes where it stopped in the previous selection.

use super::candidate::CandidateVersion;
use super::dependencies::{Dependencies, Dependency};
use super::repository::{Repository, VersionId};
use crate::Error;
use crate::gradle::selector::{Selector, SelectorKind};

/// Which of a dependency's selectors is looked up.
#[derive(Debug, Clone, Copy)]
pub(super) enum SelectorRole {
    Required,
    Preferred,
}

/// How far down the listing the lookup of one dynamic selector has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum LookupState {
    /// Every match that is newer than this version is vetoed.
    At(VersionId),
    /// Vetoes leave no match that can be fetched. The selector then resolves to its newest match
    /// all the same, which is a conflict if that version wins.
    Vetoed,
    /// The newest match cannot be fetched, so the selector resolves to nothing.
    FetchFailed,
}

/// The vetoes in force, and the state of every lookup.
pub(super) struct Lookups<'a> {
    dependencies: &'a Dependencies,
    repository: &'a Repository,
    /// The visited dependencies that can veto a version.
    vetoers: Vec<&'a Dependency>,
    /// For each version, how many `vetoers`, counted from the first, are known not to veto it.
    vetoers_passed: Vec<usize>,
    /// Indexed by dependency, and then by [`SelectorRole`].
    states: Vec<[LookupState; 2]>,
}

impl<'a> Lookups<'a> {
    pub(super) fn new(dependencies: &'a Dependencies, repository: &'a Repository) -> Self {
        Self {
            dependencies,
            repository,
            vetoers: Vec::new(),
            vetoers_passed: vec![0; repository.len()],
            states: vec![[LookupState::At(0); 2]; dependencies.len()],
        }
    }

    /// Makes all later lookups skip the versions that the dependency at `index` vetoes.
    pub(super) fn add_vetoes_of(&mut self, index: usize) {
        let dependency = &self.dependencies[index];
        if dependency.declaration.is_strict || !dependency.declaration.rejected.is_empty() {
            self.vetoers.push(dependency);
        }
    }

    pub(super) fn failed_to_fetch(&self, index: usize) -> bool {
        self.states[index].contains(&LookupState::FetchFailed)
    }

    /// The version that one selector of the dependency at `index` resolves to, if any. An exact
    /// selector resolves to the version that it names, even if that is vetoed or not published.
    pub(super) fn look_up(
        &mut self,
        index: usize,
        role: SelectorRole,
    ) -> Result<Option<CandidateVersion>, Error> {
        let Dependency { declaration, required_match, preferred_match, .. } =
            &self.dependencies[index];
        let (selector, newest) = match (role, &declaration.preferred) {
            (SelectorRole::Required, _) => (&declaration.required, *required_match),
            (SelectorRole::Preferred, Some(selector)) => (selector, *preferred_match),
            (SelectorRole::Preferred, None) => return Ok(None),
        };
        let candidate = |id| CandidateVersion { id, dependency: index };
        if !selector.is_dynamic() {
            return Ok(newest.map(candidate));
        }
        if !self.repository.has_listing() {
            return Err(Error::Unsupported(format!(
                "what Gradle makes of {} depends on the available versions",
                selector.text
            )));
        }
        let Some(newest) = newest else { return Ok(None) };
        let mut state = self.states[index][role as usize];
        if let LookupState::At(first) = state {
            state = self.skip_vetoed(selector, first.max(newest), newest);
            self.states[index][role as usize] = state;
        }
        Ok(match state {
            LookupState::At(id) => Some(candidate(id)),
            LookupState::Vetoed => Some(candidate(newest)),
            LookupState::FetchFailed => None,
        })
    }

    /// Goes down the matches of `selector`, from `first`, to one that is not vetoed. `newest` is
    /// the selector's newest match of all.
    fn skip_vetoed(
        &mut self,
        selector: &Selector,
        first: VersionId,
        newest: VersionId,
    ) -> LookupState {
        let repository = self.repository;
        // `latest.*` fetches a version, to read its status, before it considers the vetoes.
        let fetches_first = matches!(selector.kind, SelectorKind::Latest { .. });
        let stops = |&id: &VersionId| {
            (fetches_first && !repository.is_published(id)) || !self.is_vetoed(id)
        };
        match repository.matches(selector, first).find(stops) {
            Some(id) if repository.is_published(id) => LookupState::At(id),
            Some(id) if id == newest => LookupState::FetchFailed,
            _ => LookupState::Vetoed,
        }
    }

    fn is_vetoed(&mut self, id: VersionId) -> bool {
        let version = self.repository.version(id);
        let passed = &mut self.vetoers_passed[id];
        let rest = self.vetoers[*passed..].iter();
        *passed += rest.take_while(|vetoer| !vetoer.declaration.vetoes(version)).count();
        *passed < self.vetoers.len()
    }
}
