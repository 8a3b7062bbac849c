//! The logic of Ivy's conflict managers, which pick the winner among conflicting nodes.

use super::graph::{ConflictState, DependencyGraph};
use super::interruption::Interruption;
use super::mode::ConflictManager;
use super::node::{DescriptorState, NodeId};
use crate::ivy::strategy::Strategy;
use crate::{ToolFailure, java};

/// Ivy can blacklist one revision several times and still finish. After more restarts than this for
/// one revision, the core takes it to be in an endless loop.
const MAX_RESTARTS_PER_REVISION: usize = 8;
const ENDLESS_RESTARTS: ToolFailure = ToolFailure("latest-compatible restarts without end");

/// The winner; `None` if the manager cannot decide until more nodes are loaded.
type WinnerIfKnown = Result<Option<NodeId>, Interruption>;

impl DependencyGraph {
    /// Runs the conflict manager. The first of `conflicting` is the node that is being visited.
    pub(super) fn pick_winner(&mut self, conflicting: &[NodeId]) -> WinnerIfKnown {
        match (self.manager, conflicting) {
            (ConflictManager::Latest(strategy), _) => self.pick_latest(strategy, conflicting),
            (_, []) => Ok(None),
            (ConflictManager::Strict, [newcomer, ..]) if self.is_unresolved(*newcomer) => Ok(None),
            (ConflictManager::Strict, [_, rival, ..]) if self.is_unresolved(*rival) => Ok(None),
            (ConflictManager::Strict, [one, other, ..]) => Err(self.conflict_between(*one, *other)),
            (_, [alone]) => Ok(Some(*alone)),
            (ConflictManager::LatestCompatible, [newcomer, rivals @ ..]) => {
                self.pick_compatible(*newcomer, rivals)
            }
        }
    }

    fn pick_latest(&self, strategy: Strategy, conflicting: &[NodeId]) -> WinnerIfKnown {
        if conflicting.len() > 1 && conflicting.iter().any(|node| self.is_unresolved(*node)) {
            return Ok(None);
        }
        let mut candidates = conflicting.to_vec();
        if conflicting.iter().any(|node| self.evictor(*node).is_none()) {
            candidates.retain(|node| self.evictor(*node).is_none());
        }
        let is_undated = |node: &NodeId| self.nodes[*node].descriptor != DescriptorState::Loaded;
        if strategy == Strategy::Time && candidates.len() > 1 && candidates.iter().any(is_undated) {
            return Ok(None);
        }
        self.sort_nodes(strategy, &mut candidates)?;
        Ok(candidates.pop())
    }

    fn sort_nodes(&self, strategy: Strategy, nodes: &mut [NodeId]) -> Result<(), ToolFailure> {
        let version = |node: NodeId| self.repository.version(self.nodes[node].revision);
        java::sort_by(nodes, |left, right| strategy.compare(version(left), version(right)))
    }

    /// The `latest-compatible` manager. It tests nodes against each other by their `revision`, so a
    /// loaded node no longer has its constraint, and accepts only the revision that it resolved to.
    fn pick_compatible(&mut self, newcomer: NodeId, rivals: &[NodeId]) -> WinnerIfKnown {
        let is_unresolved = self.is_unresolved(newcomer);
        for &rival in rivals {
            if is_unresolved && self.is_unresolved(rival) {
                return Ok(None);
            }
            let (requester, candidate) =
                if is_unresolved { (newcomer, rival) } else { (rival, newcomer) };
            let [requested, found] = [requester, candidate].map(|node| self.nodes[node].revision);
            if !self.repository.accepts(requested, found)? {
                return Err(self.handle_incompatible(newcomer, rival));
            }
        }
        if is_unresolved {
            self.pick_latest(Strategy::Revision, rivals)
        } else {
            Ok(Some(newcomer))
        }
    }

    /// Blacklists the later of two incompatible nodes or, if that is not allowed, the earlier. If
    /// neither is allowed, they are a conflict.
    fn handle_incompatible(&mut self, newcomer: NodeId, rival: NodeId) -> Interruption {
        let mut pair = [newcomer, rival];
        if let Err(failure) = self.sort_nodes(Strategy::Revision, &mut pair) {
            return failure.into();
        }
        let [earlier, later] = pair;
        let options = [(later, earlier), (earlier, later)];
        match options.into_iter().find(|(dropped, _)| self.can_be_blacklisted(*dropped)) {
            Some((dropped, kept)) => self.blacklist(dropped, kept),
            None => self.conflict_between(newcomer, rival),
        }
    }

    /// Whether the node is not evicted, and every request that led to it is dynamic and so could
    /// pick another revision.
    fn can_be_blacklisted(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        let mut requests = node.root_request.iter().chain(&node.dependents);
        self.evictor(id).is_none()
            && requests
                .all(|request| self.repository.is_dynamic(self.dependencies[*request].requested))
    }

    /// Blacklists a node in favour of `kept`, and asks for a restart.
    ///
    /// Blacklisting a node that is not loaded excludes no revision, so the traversal can reach the
    /// same point again. `]2.0,2.1[` followed by `]1.0,2.1]` never ends if the first range has no
    /// published revision.
    fn blacklist(&mut self, id: NodeId, kept: NodeId) -> Interruption {
        let node = &mut self.nodes[id];
        node.is_blacklisted = true;
        let restarts = self.restarts.entry(node.revision).or_default();
        *restarts += 1;
        if *restarts > MAX_RESTARTS_PER_REVISION {
            return ENDLESS_RESTARTS.into();
        }
        self.root = ConflictState::default();
        for &request in &node.dependents {
            self.dependents[request] = ConflictState::default();
        }
        self.index.unregister(id, node.revision);
        self.evict(id, kept);
        Interruption::Restart
    }
}
