//! The distinct requests, in the order in which Gradle visits them: by depth, then as declared.

use std::collections::HashMap;
use std::ops::Deref;

use super::parse::ROOT_DEPTH;
use super::repository::{Repository, VersionId};
use crate::Request;
use crate::gradle::Version;
use crate::gradle::declaration::Declaration;
use crate::gradle::release::Behaviours;
use crate::gradle::selector::{Selector, SelectorKind};

/// One request, or several equal ones, which Gradle resolves only once.
#[derive(Debug)]
pub(super) struct Dependency {
    /// The index in [`Request::constraints`] of the one that is visited first.
    pub(super) request: usize,
    pub(super) declaration: Declaration,
    /// The index of the root's strict request, if that overrides this deeper one. `declaration` is
    /// then empty, and accepts any version.
    pub(super) overridden_by: Option<usize>,
    /// The version that the required selector resolves to if nothing is vetoed.
    pub(super) required_match: Option<VersionId>,
    /// The same for the preferred selector.
    pub(super) preferred_match: Option<VersionId>,
}

impl Dependency {
    /// Whether the selected `version`, whose id is `id`, satisfies the required selector.
    pub(super) fn is_met_by(&self, id: VersionId, version: &Version) -> bool {
        match self.declaration.required.kind {
            SelectorKind::Latest { .. } => self.required_match == Some(id),
            _ => self.declaration.required.accepts(version),
        }
    }

    /// Whether it reuses a version that another dependency resolved to, if it accepts that version.
    /// A range and the empty selector do. A prefix and `latest.*` always look up their own.
    pub(super) fn is_flexible(&self) -> bool {
        matches!(self.declaration.required.kind, SelectorKind::Any | SelectorKind::Range { .. })
    }
}

/// Every dependency on the module, in visiting order. Other files refer to one by its index here.
#[derive(Debug)]
pub(super) struct Dependencies {
    list: Vec<Dependency>,
    of_each_request: Vec<usize>,
    /// How many are the root's own. They come first, and Gradle visits them all at once.
    root_count: usize,
}

impl Deref for Dependencies {
    type Target = [Dependency];

    fn deref(&self) -> &[Dependency] {
        &self.list
    }
}

impl Dependencies {
    /// Also adds to `repository` each version that a request names and that is not listed.
    pub(super) fn new(
        behaviours: Behaviours,
        request: &Request,
        declarations: &[Declaration],
        repository: &mut Repository,
    ) -> Self {
        let mut breadth_first: Vec<usize> = (0..declarations.len()).collect();
        breadth_first.sort_by_key(|&index| request.depth(index));
        let is_from_root = |index: usize| request.depth(index) == ROOT_DEPTH;
        let strict_root =
            (0..declarations.len()).find(|&i| is_from_root(i) && declarations[i].is_strict);

        let mut list = Vec::new();
        let mut of_each_request = vec![0; declarations.len()];
        let mut known = HashMap::new();
        for index in breadth_first {
            let overridden_by = strict_root.filter(|_| !is_from_root(index));
            let identity = (declarations[index].identity(), overridden_by);
            of_each_request[index] = *known.entry(identity).or_insert_with(|| {
                let declaration = match overridden_by {
                    Some(_) => Declaration::plain(behaviours, ""),
                    None => declarations[index].clone(),
                };
                let required_match = repository.best_match(&declaration.required);
                let preferred_match =
                    declaration.preferred.as_ref().and_then(|p| repository.best_match(p));
                list.push(Dependency {
                    request: index,
                    declaration,
                    overridden_by,
                    required_match,
                    preferred_match,
                });
                list.len() - 1
            });
        }
        let root_count = list.partition_point(|dependency| is_from_root(dependency.request));
        Self { list, of_each_request, root_count }
    }

    /// For each request, in the order of [`Request::constraints`], the index of its dependency.
    pub(super) fn of_each_request(&self) -> impl Iterator<Item = usize> {
        self.of_each_request.iter().copied()
    }

    /// How many dependencies take part in the first selection that includes the one at `index`.
    pub(super) fn count_in_first_selection(&self, index: usize) -> usize {
        self.root_count.max(index + 1)
    }

    /// The indexes of the dependencies that veto `version`.
    pub(super) fn vetoing(&self, version: &Version) -> Vec<usize> {
        (0..self.len()).filter(|&index| self[index].declaration.vetoes(version)).collect()
    }

    /// Whether the dependency at `index` has to look a selector up, and nothing matches. That fails
    /// the build whatever the others resolve to, and even if the selector is only preferred.
    pub(super) fn finds_no_match(&self, index: usize, repository: &Repository) -> bool {
        let Dependency { declaration, required_match, preferred_match, .. } = &self[index];
        // Without a listing, a required selector that needs a lookup has already caused an error.
        let required_fails = required_match.is_none() && repository.has_listing();
        let preferred_fails = declaration.preferred.is_some() && preferred_match.is_none();
        preferred_fails || (required_fails && !self.reuses_exact_version(index))
    }

    /// Whether a range is never looked up, because from its first selection on it can reuse the
    /// exact version of another dependency. That version need not be published.
    fn reuses_exact_version(&self, index: usize) -> bool {
        let visited = &self[..self.count_in_first_selection(index)];
        let selectors = visited.iter().map(|dependency| &dependency.declaration.required);
        let range = &self[index].declaration.required;
        self[index].is_flexible()
            && selectors.filter_map(Selector::exact_version).any(|version| range.accepts(version))
    }
}
