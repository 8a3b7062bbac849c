//! Visits the requests in order, like `ResolveEngine.fetchDependencies`. For each, it resolves
//! conflicts, loads the node, and resolves conflicts again.

use std::collections::HashSet;

use super::graph::DependencyGraph;
use super::interruption::Interruption;
use super::node::{Caller, DescriptorState, NodeId};
use crate::ToolFailure;

const ENDLESS_EVICTION: ToolFailure = ToolFailure("two revisions evict each other without end");

impl DependencyGraph {
    /// Traverses the graph, again after each restart.
    pub(super) fn traverse(&mut self) -> Result<(), Interruption> {
        loop {
            match self.traverse_once() {
                Err(Interruption::Restart) => {}
                result => return result.and_then(|()| Ok(self.check_final_sort()?)),
            }
        }
    }

    /// Ivy ends by sorting the graph. To do so, it tests each dependent's request against the
    /// loaded revisions, the most recently registered first, until one matches. This cannot change
    /// the result, but it fails if a number overflows.
    fn check_final_sort(&self) -> Result<(), ToolFailure> {
        let nodes = self.index.oldest_first().map(|node| &self.nodes[node]);
        let mut seen = HashSet::new();
        let loaded: Vec<_> = nodes
            .filter(|node| node.descriptor == DescriptorState::Loaded && !node.is_blacklisted)
            .map(|node| node.revision)
            .filter(|revision| seen.insert(*revision))
            .collect();
        let all_are_regular = loaded.iter().all(|revision| self.repository.is_regular(*revision));
        for dependency in &self.dependencies {
            let cannot_overflow =
                all_are_regular && self.repository.is_regular(dependency.requested);
            if !dependency.is_direct && !cannot_overflow {
                let mut answers =
                    loaded.iter().map(|it| self.repository.accepts(dependency.requested, *it));
                answers.rfind(|answer| *answer != Ok(false)).transpose()?;
            }
        }
        Ok(())
    }

    fn traverse_once(&mut self) -> Result<(), Interruption> {
        // The root's own requests get their nodes first, so they can take part in conflicts before
        // they are visited.
        let direct_nodes: Vec<_> = (0..self.dependencies.len())
            .map(|request| self.dependencies[request].is_direct.then(|| self.node_for(request)))
            .collect();
        for (request, direct_node) in direct_nodes.into_iter().enumerate() {
            if let Some(node) = direct_node {
                self.visit(self.current(node), request)?;
                continue;
            }
            // A POM asks once for each of its compile and runtime configurations.
            for _ in 0..2 {
                let node = self.node_for(request);
                self.resolve_conflict(node, request, Caller::Dependent(request))?;
                self.visit(node, request)?;
            }
        }
        Ok(())
    }

    /// Loads `node` for a request and resolves its conflicts. A node that is evicted before it is
    /// loaded is never looked up, so `1.4` followed by a missing `1.3` succeeds.
    fn visit(&mut self, mut node: NodeId, request: usize) -> Result<(), Interruption> {
        let caller = self.caller(request);
        for _ in 0..=self.nodes.len() {
            // A static request of the root has its conflicts resolved before it is loaded, and a
            // dynamic one only afterwards. `traverse_once` has done this for the other callers.
            if caller == Caller::Root && self.nodes[node].is_static_in_root {
                self.resolve_conflict(node, request, caller)?;
            }
            if self.needs_loading(node) {
                let Some(loaded) = self.load(node, caller)? else { return Ok(()) };
                node = loaded;
                self.resolve_conflict(node, request, caller)?;
                if self.evictor(node).is_none() {
                    self.nodes[node].loaded_configurations =
                        self.nodes[node].required_configurations;
                }
            }
            // If the node was evicted, visit the winner, which has taken over the configurations
            // that the caller required.
            let is_loaded =
                |winner: &NodeId| self.nodes[*winner].descriptor == DescriptorState::Loaded;
            let Some(winner) = self.evictor(node).filter(is_loaded) else { return Ok(()) };
            node = winner;
            if !self.index.has_visitor(self.nodes[node].requested, caller) {
                self.index.register(self.nodes[node].requested, node, caller);
            }
        }
        Err(ENDLESS_EVICTION.into())
    }
}
