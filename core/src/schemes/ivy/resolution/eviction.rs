//! Finds the nodes that a node conflicts with, asks the conflict manager for the winner, and evicts
//! the losers, like `ResolveEngine.resolveConflict`.

use std::collections::HashSet;

use super::graph::DependencyGraph;
use super::hash_order;
use super::interruption::Interruption;
use super::node::{Caller, NodeId};

impl DependencyGraph {
    /// Resolves the conflicts of `node` below `caller` and then, if it wins there, below the root.
    /// Returns false if a conflict stays pending.
    pub(super) fn resolve_conflict(
        &mut self,
        node: NodeId,
        request: usize,
        caller: Caller,
    ) -> Result<bool, Interruption> {
        let revision = self.nodes[node].revision;
        if self.conflict_state(caller).evicted.contains(&revision) {
            return Ok(true);
        }
        let selected = self.conflict_state(caller).selected;
        let was_selected = self.matches_revision(selected, node);
        if !was_selected {
            match self.compete(node, request, caller)? {
                Some(winner) if self.have_same_request(winner, node) => {}
                winner => return Ok(winner.is_some()),
            }
        }
        if caller != Caller::Root && !self.resolve_conflict(node, request, Caller::Root)? {
            return Ok(false);
        }
        if let Some(winner) = self.root.selected.map(|selected| self.current(selected))
            && was_selected
            && self.nodes[winner].revision != revision
        {
            self.evict(node, winner);
        }
        Ok(true)
    }

    /// Has the conflict manager choose between `node` and its rivals below `caller`, and records
    /// the result. Returns the winner, or `None` if the conflict stays pending.
    fn compete(
        &mut self,
        node: NodeId,
        request: usize,
        caller: Caller,
    ) -> Result<Option<NodeId>, Interruption> {
        let previous = self.selected_and_pending(caller);
        let rivals = match caller {
            Caller::Root if previous.is_empty() => self.initial_rivals(request),
            _ => previous.clone(),
        };
        let conflicting = self.distinct([node].into_iter().chain(rivals));
        let Some(winner) = self.pick_winner(&conflicting)? else {
            self.conflict_state(caller).pending = conflicting;
            return Ok(None);
        };
        // If `node` loses, Ivy evicts only `node`. Pending nodes that lost too stay on the
        // classpath.
        let losers = if self.have_same_request(winner, node) { previous } else { vec![node] };
        for loser in losers {
            if !self.have_same_request(loser, winner) {
                self.evict(loser, winner);
                let revision = self.nodes[loser].revision;
                self.conflict_state(caller).evicted.insert(revision);
            }
        }
        let revision = self.nodes[winner].revision;
        let state = self.conflict_state(caller);
        state.evicted.remove(&revision);
        state.pending.clear();
        state.selected = Some(winner);
        Ok(Some(winner))
    }

    /// The selected and the pending nodes below `caller`, in the order of Ivy's `HashSet`.
    fn selected_and_pending(&mut self, caller: Caller) -> Vec<NodeId> {
        let state = self.conflict_state(caller);
        let recorded: Vec<_> = state.selected.iter().chain(&state.pending).copied().collect();
        let mut nodes = self.distinct(recorded.into_iter().map(|node| self.current(node)));
        let size = nodes.len();
        hash_order::sort_as_hash_set(&mut nodes, size, |node| self.hash(*node));
        nodes
    }

    /// The rivals of a node while the root has nothing selected or pending. They are the root's own
    /// requests and, unless `request` is one of those, the nodes selected below the root's other
    /// dependencies. Those selections may date from before a restart.
    fn initial_rivals(&mut self, request: usize) -> Vec<NodeId> {
        let mut rivals = Vec::new();
        for other in 0..self.dependencies.len() {
            if self.dependencies[other].is_direct {
                let node = self.node_for(other);
                rivals.push((self.hash(node), node));
            } else if let Some(selected) = self.dependents[other].selected
                && !self.dependencies[request].is_direct
            {
                rivals.push((hash_order::of_dependent(other), self.current(selected)));
            }
        }
        hash_order::sort_as_hash_set(&mut rivals, self.dependencies.len(), |(hash, _)| *hash);
        rivals.into_iter().map(|(_, node)| node).collect()
    }

    fn hash(&self, node: NodeId) -> u32 {
        hash_order::of_module(self.repository.version(self.nodes[node].requested).as_str())
    }

    /// `nodes` without those that equal an earlier one, in the sense of `have_same_request`.
    fn distinct(&self, nodes: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
        let mut seen = HashSet::new();
        nodes.filter(|node| seen.insert(self.nodes[*node].requested)).collect()
    }
}
