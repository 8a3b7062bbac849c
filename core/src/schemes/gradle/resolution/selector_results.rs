//! The version that each dependency has resolved to so far in one selection.
//!
//! Gradle never computes the intersection of two ranges. Instead a range reuses an earlier result
//! that it accepts, and moves down to a later, lower one that it accepts. So `[1.0,1.6]` first
//! resolves to `1.6`, and moves to `1.4` when `[1.1,1.4]` resolves to that. This is the job of
//! Gradle's `SelectorStateResolverResults`.

use std::collections::HashSet;

use super::candidate::CandidateVersion;
use super::dependencies::{Dependencies, Dependency};
use super::repository::{Repository, VersionId};
use crate::gradle::selector::Selector;

pub(super) struct SelectorResults<'a> {
    dependencies: &'a Dependencies,
    repository: &'a Repository,
    /// One for each dependency that has resolved to a version, in the order of resolving.
    results: Vec<CandidateVersion>,
    /// The index in `results` and the required selector of each [flexible](Dependency::is_flexible)
    /// dependency. Only these results can still change.
    flexible: Vec<(usize, &'a Selector)>,
    /// The versions of all other results.
    fixed: HashSet<VersionId>,
}

impl<'a> SelectorResults<'a> {
    pub(super) fn new(dependencies: &'a Dependencies, repository: &'a Repository) -> Self {
        Self {
            dependencies,
            repository,
            results: Vec::new(),
            flexible: Vec::new(),
            fixed: HashSet::new(),
        }
    }

    fn accepts(&self, selector: &Selector, candidate: CandidateVersion) -> bool {
        !self.repository.is_empty_version(candidate.id)
            && selector.accepts(self.repository.version(candidate.id))
    }

    /// Resolves the dependency at `index` to the first earlier result that it accepts, and returns
    /// whether there is one. A prefix and `latest.*` never reuse a result.
    pub(super) fn try_reuse(&mut self, index: usize) -> bool {
        let dependency = &self.dependencies[index];
        let selector = &dependency.declaration.required;
        let reused = match dependency.required_match {
            _ if dependency.is_flexible() => {
                self.results.iter().copied().find(|&result| self.accepts(selector, result))
            }
            Some(id) if !selector.is_dynamic() && self.fixed.contains(&id) => {
                Some(CandidateVersion { id, dependency: index })
            }
            _ => None,
        };
        reused.inspect(|&result| self.push(dependency, result)).is_some()
    }

    /// Adds the result of a lookup, after lowering the earlier results to it where they allow that.
    pub(super) fn register(&mut self, result: CandidateVersion) {
        self.lower_to(result);
        self.push(&self.dependencies[result.dependency], result);
    }

    fn push(&mut self, dependency: &'a Dependency, result: CandidateVersion) {
        if dependency.is_flexible() {
            self.flexible.push((self.results.len(), &dependency.declaration.required));
        } else {
            self.fixed.insert(result.id);
        }
        self.results.push(result);
    }

    /// Moves a flexible dependency to `candidate` if its result is the empty version, or if it
    /// accepts `candidate` and its result is newer. Returns whether any dependency has that version
    /// as its result afterwards.
    pub(super) fn lower_to(&mut self, candidate: CandidateVersion) -> bool {
        let version = self.repository.version(candidate.id);
        let mut is_used = self.fixed.contains(&candidate.id);
        for &(place, selector) in &self.flexible {
            let current = self.results[place].id;
            if self.repository.is_empty_version(current)
                || (self.accepts(selector, candidate)
                    && version.compare(self.repository.version(current)).is_lt())
            {
                self.results[place] = candidate;
            }
            is_used |= self.results[place].id == candidate.id;
        }
        is_used
    }

    /// The first result for each distinct version.
    pub(super) fn into_candidates(mut self) -> Vec<CandidateVersion> {
        let mut seen = HashSet::new();
        self.results.retain(|result| seen.insert(result.id));
        self.results
    }
}
