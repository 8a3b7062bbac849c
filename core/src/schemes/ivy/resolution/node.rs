//! The elements of the dependency graph: requests, the modules that make them, and nodes.

use std::collections::BTreeSet;

use super::repository::RevisionId;

/// An index into `DependencyGraph::nodes`.
pub(super) type NodeId = usize;

/// One request for the module.
#[derive(Clone, Copy)]
pub(super) struct Dependency {
    pub(super) requested: RevisionId,
    /// Whether the root makes the request itself. Ivy treats all greater depths alike.
    pub(super) is_direct: bool,
}

/// A module that makes a request.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Caller {
    Root,
    /// The module below the root that makes the request at this index.
    Dependent(usize),
}

impl Caller {
    /// The Ivy configurations that this caller requires of the module, as a bit set. The root
    /// requires different ones than a POM does, and nothing more about them matters here.
    pub(super) fn configurations(self) -> u8 {
        if self == Self::Root { 0b01 } else { 0b10 }
    }
}

/// Whether a node's module descriptor, which is its POM, has been looked for and found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DescriptorState {
    Unread,
    Loaded,
    Missing,
}

/// The module at one requested revision, like Ivy's `IvyNode`. Ivy takes two nodes to be equal if
/// `requested` is the same.
pub(super) struct Node {
    pub(super) requested: RevisionId,
    /// The revision that `requested` resolved to. Until the node is loaded, it equals `requested`.
    pub(super) revision: RevisionId,
    /// The index of the request that created the node.
    pub(super) request: usize,
    pub(super) descriptor: DescriptorState,
    pub(super) evicted_by: Option<NodeId>,
    pub(super) is_blacklisted: bool,
    /// The first of the root's requests that led to this node, or to a node that it replaced.
    pub(super) root_request: Option<usize>,
    /// The other modules' requests that did so. Only `latest-compatible` records them.
    pub(super) dependents: BTreeSet<usize>,
    /// Whether the root's most recent request for this node was static.
    pub(super) is_static_in_root: bool,
    /// The [configurations](Caller::configurations) that its callers require.
    pub(super) required_configurations: u8,
    /// The configurations that it has been loaded for.
    pub(super) loaded_configurations: u8,
}
