//! Loads a node, like `IvyNode.loadData`: finds the published revision that it stands for, and
//! merges it with an earlier node for that revision.

use super::graph::DependencyGraph;
use super::interruption::Interruption;
use super::node::{Caller, DescriptorState, NodeId};
use super::repository::RevisionId;

impl DependencyGraph {
    pub(super) fn needs_loading(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        node.descriptor != DescriptorState::Missing
            && node.required_configurations != node.loaded_configurations
            && self.evictor(id).is_none()
    }

    /// Returns the node that holds the loaded revision, which is an earlier node if one has that
    /// revision already. `None` if no revision is found.
    pub(super) fn load(
        &mut self,
        id: NodeId,
        caller: Caller,
    ) -> Result<Option<NodeId>, Interruption> {
        if self.nodes[id].descriptor == DescriptorState::Unread {
            let found = self.find_revision(id)?;
            let node = &mut self.nodes[id];
            node.revision = found.unwrap_or(node.requested);
            // A published revision such as `1.0+` can be picked, but Ivy then mistakes it for an
            // unresolved dynamic request, and reports it as missing.
            let Some(found) = found.filter(|found| !self.repository.is_dynamic(*found)) else {
                node.descriptor = DescriptorState::Missing;
                return Ok(None);
            };
            node.descriptor = DescriptorState::Loaded;
            let requested = node.requested;
            if let Some(earlier) = self.index.get(found).filter(|_| found != requested) {
                if self.nodes[earlier].descriptor == DescriptorState::Unread {
                    self.nodes[earlier].descriptor = DescriptorState::Loaded;
                }
                self.nodes[earlier].is_static_in_root &= caller != Caller::Root;
                self.copy_callers(id, earlier);
                self.index.alias(requested, self.nodes[earlier].requested);
            }
        }
        let id = self.current(id);
        let revision = self.nodes[id].revision;
        if self.index.get(revision).is_none_or(|holder| self.nodes[holder].requested != revision) {
            self.index.register(revision, id, caller);
        }
        Ok(Some(id))
    }

    /// The published revision that the node's request picks, skipping blacklisted ones.
    fn find_revision(&mut self, id: NodeId) -> Result<Option<RevisionId>, Interruption> {
        let is_blacklisted = |node: NodeId| self.nodes[node].is_blacklisted;
        let is_excluded = |revision| self.index.get(revision).is_some_and(is_blacklisted);
        // Ivy treats any exception during the search as "not found".
        let Ok(found) = self.repository.find(self.nodes[id].requested, is_excluded) else {
            return Ok(None);
        };
        let dynamic_looking = found.filter(|revision| self.repository.is_dynamic(*revision));
        if let Some(node) = dynamic_looking.and_then(|revision| self.index.get(revision))
            && self.repository.is_published(self.nodes[node].revision)
            && self.nodes[node].descriptor != DescriptorState::Unread
        {
            // Ivy mistakes a published `1+` for the earlier request `1+`, and returns the revision
            // which that request loaded. It tests that revision against this request, except under
            // latest-time, for which the adapter fills Ivy's cache in advance.
            let (requested, loaded) = (self.nodes[id].requested, self.nodes[node].revision);
            let is_cached = self.manager.needs_dates();
            let passes = is_cached || self.repository.satisfies(requested, loaded) == Ok(true);
            return Ok(passes.then_some(loaded));
        }
        // A dynamic request that finds nothing is a conflict if a revision is blacklisted. So is a
        // pick that looks dynamic: Ivy starts a second search for its jar, which finds nothing.
        if self.repository.is_dynamic(found.unwrap_or(self.nodes[id].requested)) {
            // Any blacklisted revision is blamed, even one that the request would not have taken.
            let is_listed = |revision| self.repository.is_published(revision);
            let blamed = self.index.entries().find(|it| is_blacklisted(it.1) && is_listed(it.0));
            if let Some((_, node)) = blamed {
                return Err(self.conflict_between(node, self.nodes[node].evicted_by.unwrap_or(id)));
            }
        }
        Ok(found)
    }
}
