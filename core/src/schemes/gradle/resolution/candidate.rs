//! The type that selection produces and conflict resolution chooses among.

use super::repository::VersionId;

/// A version that a dependency has resolved to, and that may therefore win.
#[derive(Debug, Clone, Copy)]
pub(super) struct CandidateVersion {
    pub(super) id: VersionId,
    /// The index of the dependency that named this version or looked it up.
    pub(super) dependency: usize,
}
