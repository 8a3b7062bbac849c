//! The interface of the step that picks the winning request and version.

use super::dependency::Dependency;
use crate::Error;
use crate::maven_resolver::Version;

/// An implementation of Maven's `NearestVersionSelector`.
pub(super) trait VersionSelector {
    /// Whether a request without a fixed version accepts any published version.
    fn has_candidate(&self, dependency: &Dependency) -> bool;

    /// Picks the winner. Fails if that needs the published versions, and they were not given.
    fn select(&self) -> Result<SelectorResult<'_>, Error>;
}

pub(super) enum SelectorResult<'a> {
    /// The request at this index wins, with this version.
    Winner(usize, &'a Version),
    /// The request at `index` leaves no candidate. `with` is an earlier request that it conflicts
    /// with, where a single one is known to be the cause.
    Conflict { index: usize, with: Option<usize> },
}

/// The error for a request that cannot be answered without the published versions.
pub(super) fn needs_repository() -> Error {
    Error::Unsupported("the result depends on the repository: give the available versions".into())
}
