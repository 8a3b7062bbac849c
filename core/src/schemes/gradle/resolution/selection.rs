//! Selection: resolves each dependency visited so far to a version, and returns the candidates.
//!
//! This is the job of Gradle's `SelectorStateResolver`.

use std::cmp::Ordering;

use super::candidate::CandidateVersion;
use super::dependencies::Dependencies;
use super::lookup::{Lookups, SelectorRole};
use super::repository::Repository;
use super::selector_order;
use super::selector_results::SelectorResults;
use crate::{Error, merge_sort_by};

/// The state that is carried from one selection to the next.
pub(super) struct SelectionState<'a> {
    dependencies: &'a Dependencies,
    repository: &'a Repository,
    /// The indexes of the dependencies visited so far, in the order in which they are resolved.
    order: Vec<usize>,
    lookups: Lookups<'a>,
}

impl<'a> SelectionState<'a> {
    pub(super) fn new(dependencies: &'a Dependencies, repository: &'a Repository) -> Self {
        let lookups = Lookups::new(dependencies, repository);
        Self { dependencies, repository, order: Vec::new(), lookups }
    }

    /// Visits the next dependency, or all of the root's at once, and runs a selection. `None` if
    /// all have been visited.
    pub(super) fn select_next(&mut self) -> Result<Option<Vec<CandidateVersion>>, Error> {
        if self.order.len() == self.dependencies.len() {
            return Ok(None);
        }
        self.select(self.dependencies.count_in_first_selection(self.order.len())).map(Some)
    }

    /// Visits all remaining dependencies, and runs the last selection.
    pub(super) fn select_last(&mut self) -> Result<Vec<CandidateVersion>, Error> {
        // Vetoes only accumulate, so earlier selections do not change the last one. The exception
        // is a lookup that fails to fetch a version: it stays failed even if a veto later covers
        // that.
        if self.repository.lists_unfetchable_version() {
            while self.select_next()?.is_some() {}
        }
        self.select(self.dependencies.len())
    }

    /// Whether a lookup for `dependency` has matched a listed version and failed to fetch it.
    pub(super) fn failed_to_fetch(&self, dependency: usize) -> bool {
        self.lookups.failed_to_fetch(dependency)
    }

    /// Runs one selection among the first `count` dependencies.
    fn select(&mut self, count: usize) -> Result<Vec<CandidateVersion>, Error> {
        for dependency in self.order.len()..count {
            selector_order::insert(&mut self.order, self.dependencies, dependency);
            self.lookups.add_vetoes_of(dependency);
        }
        let mut results = SelectorResults::new(self.dependencies, self.repository);
        let mut preferences: Vec<CandidateVersion> = Vec::new();
        for &dependency in &self.order {
            if !results.try_reuse(dependency)
                && let Some(required) = self.lookups.look_up(dependency, SelectorRole::Required)?
            {
                results.register(required);
            }
            if let Some(preferred) = self.lookups.look_up(dependency, SelectorRole::Preferred)?
                && !preferences.iter().any(|other| self.compare(*other, preferred).is_eq())
            {
                preferences.push(preferred);
            }
        }
        merge_sort_by(&mut preferences, |a, b| self.compare(*b, *a));
        // Preferred versions are tried from the newest down, until some dependency resolves to one.
        preferences.into_iter().find(|&preferred| results.lower_to(preferred));
        Ok(results.into_candidates())
    }

    fn compare(&self, left: CandidateVersion, right: CandidateVersion) -> Ordering {
        self.repository.version(left.id).compare(self.repository.version(right.id))
    }
}
