//! The state that Ivy keeps while it traverses the dependency graph, and the basic operations on
//! it.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::interruption::Interruption;
use super::mode::ConflictManager;
use super::node::{Caller, Dependency, DescriptorState, Node, NodeId};
use super::node_index::NodeIndex;
use super::repository::{Repository, RevisionId};

/// What is selected, pending and evicted in the part of the graph below one caller, like Ivy's
/// `IvyNodeEviction`.
#[derive(Default)]
pub(super) struct ConflictState {
    pub(super) selected: Option<NodeId>,
    /// The nodes of a conflict that cannot be decided until more of them are loaded.
    pub(super) pending: Vec<NodeId>,
    pub(super) evicted: HashSet<RevisionId>,
}

pub(super) struct DependencyGraph {
    pub(super) repository: Repository,
    pub(super) dependencies: Vec<Dependency>,
    pub(super) manager: ConflictManager,
    pub(super) nodes: Vec<Node>,
    pub(super) root: ConflictState,
    /// The state below the caller of each request, by the request's index. The entries for the
    /// root's own requests stay empty.
    pub(super) dependents: Vec<ConflictState>,
    pub(super) index: NodeIndex,
    /// How often each revision has caused a restart.
    pub(super) restarts: BTreeMap<RevisionId, usize>,
}

impl DependencyGraph {
    pub(super) fn new(
        repository: Repository,
        dependencies: Vec<Dependency>,
        manager: ConflictManager,
    ) -> Self {
        let dependents = dependencies.iter().map(|_| ConflictState::default()).collect();
        let (nodes, root, index, restarts) = Default::default();
        Self { repository, dependencies, manager, nodes, root, dependents, index, restarts }
    }

    pub(super) fn caller(&self, request: usize) -> Caller {
        if self.dependencies[request].is_direct { Caller::Root } else { Caller::Dependent(request) }
    }

    pub(super) fn conflict_state(&mut self, caller: Caller) -> &mut ConflictState {
        match caller {
            Caller::Root => &mut self.root,
            Caller::Dependent(request) => &mut self.dependents[request],
        }
    }

    /// The node for a request, which is created if no node has its text yet. Also records the
    /// caller.
    pub(super) fn node_for(&mut self, request: usize) -> NodeId {
        let (requested, caller) = (self.dependencies[request].requested, self.caller(request));
        let id = self.index.get(requested).unwrap_or_else(|| {
            self.nodes.push(Node {
                requested,
                revision: requested,
                request,
                descriptor: DescriptorState::Unread,
                evicted_by: None,
                is_blacklisted: false,
                root_request: None,
                dependents: BTreeSet::new(),
                is_static_in_root: false,
                required_configurations: 0,
                loaded_configurations: 0,
            });
            self.nodes.len() - 1
        });
        let node = &mut self.nodes[id];
        node.required_configurations |= caller.configurations();
        match caller {
            Caller::Root => {
                node.root_request = node.root_request.or(Some(request));
                node.is_static_in_root = !self.repository.is_dynamic(requested);
            }
            // Only blacklisting needs to know the callers.
            _ if self.manager == ConflictManager::LatestCompatible => {
                _ = node.dependents.insert(request)
            }
            _ => {}
        }
        self.index.register(node.requested, id, caller);
        id
    }

    /// The node that has replaced `node` in the index, or else `node` itself.
    pub(super) fn current(&self, node: NodeId) -> NodeId {
        self.index.get(self.nodes[node].requested).unwrap_or(node)
    }

    /// Ivy's equality of nodes: both were requested with the same text.
    pub(super) fn have_same_request(&self, one: NodeId, other: NodeId) -> bool {
        self.nodes[one].requested == self.nodes[other].requested
    }

    /// Whether the node is dynamic and has not been resolved to a static revision.
    pub(super) fn is_unresolved(&self, node: NodeId) -> bool {
        self.repository.is_dynamic(self.nodes[node].revision)
    }

    /// Whether the revision of `node` is the one that `selected` requested or resolved to.
    pub(super) fn matches_revision(&self, selected: Option<NodeId>, node: NodeId) -> bool {
        let ids = selected.map(|it| [self.nodes[it].requested, self.nodes[it].revision]);
        ids.is_some_and(|ids| ids.contains(&self.nodes[node].revision))
    }

    /// The node that evicted `node`. `None` if none did, or if the root has since selected the
    /// revision of `node`.
    pub(super) fn evictor(&self, node: NodeId) -> Option<NodeId> {
        self.nodes[node].evicted_by.filter(|_| !self.matches_revision(self.root.selected, node))
    }

    pub(super) fn evict(&mut self, node: NodeId, winner: NodeId) {
        self.nodes[node].evicted_by = Some(winner);
        self.copy_callers(node, winner);
    }

    /// Makes the callers of `from`, and the configurations that they require, count for `to` as
    /// well.
    pub(super) fn copy_callers(&mut self, from: NodeId, to: NodeId) {
        if let Ok([from, to]) = self.nodes.get_disjoint_mut([from, to]) {
            to.root_request = to.root_request.or(from.root_request);
            to.dependents.extend(&from.dependents);
            to.required_configurations |= from.required_configurations;
        }
    }

    pub(super) fn conflict_between(&self, one: NodeId, other: NodeId) -> Interruption {
        Interruption::Conflict([one, other].map(|node| self.nodes[node].request))
    }
}
