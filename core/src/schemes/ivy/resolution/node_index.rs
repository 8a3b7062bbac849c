//! The map from a revision id to its node, like the `visitData` of Ivy's `ResolveData`.
//!
//! A node is registered under the text that requested it and, once loaded, under the revision that
//! it resolved to.

use std::collections::{BTreeMap, HashSet};

use super::node::{Caller, NodeId};
use super::repository::RevisionId;

/// A node, and the callers that have visited it. Ids that resolved to the same revision can share
/// one of these, so registering another node under one of them redirects them all.
struct VisitData {
    node: NodeId,
    visitors: HashSet<Caller>,
}

struct Registration {
    /// An index into `NodeIndex::slots`.
    slot: usize,
    /// The value that `slot` had at first. It gives the order of registration.
    first_slot: usize,
}

#[derive(Default)]
pub(super) struct NodeIndex {
    slots: Vec<VisitData>,
    ids: BTreeMap<RevisionId, Registration>,
}

impl NodeIndex {
    fn slot(&self, id: RevisionId) -> Option<&VisitData> {
        self.ids.get(&id).map(|entry| &self.slots[entry.slot])
    }

    pub(super) fn get(&self, id: RevisionId) -> Option<NodeId> {
        self.slot(id).map(|slot| slot.node)
    }

    pub(super) fn has_visitor(&self, id: RevisionId, caller: Caller) -> bool {
        self.slot(id).is_some_and(|slot| slot.visitors.contains(&caller))
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (RevisionId, NodeId)> {
        self.ids.iter().map(|(id, entry)| (*id, self.slots[entry.slot].node))
    }

    /// The node of each id, in the order in which the ids were registered.
    pub(super) fn oldest_first(&self) -> impl Iterator<Item = NodeId> {
        let mut entries: Vec<_> = self.ids.values().collect();
        entries.sort_unstable_by_key(|entry| entry.first_slot);
        entries.into_iter().map(|entry| self.slots[entry.slot].node)
    }

    pub(super) fn register(&mut self, id: RevisionId, node: NodeId, visitor: Caller) {
        let entry = self.ids.entry(id).or_insert_with(|| {
            let slot = self.slots.len();
            self.slots.push(VisitData { node, visitors: HashSet::new() });
            Registration { slot, first_slot: slot }
        });
        self.slots[entry.slot].node = node;
        self.slots[entry.slot].visitors.insert(visitor);
    }

    /// Makes `id` share the slot of `target`.
    pub(super) fn alias(&mut self, id: RevisionId, target: RevisionId) {
        if let Some(shared) = self.ids.get(&target).map(|entry| entry.slot)
            && let Some(entry) = self.ids.get_mut(&id)
        {
            let visitors = self.slots[entry.slot].visitors.clone();
            self.slots[shared].visitors.extend(visitors);
            entry.slot = shared;
        }
    }

    /// Removes every id that leads to `node`, except `kept`.
    pub(super) fn unregister(&mut self, node: NodeId, kept: RevisionId) {
        self.ids.retain(|id, entry| *id == kept || self.slots[entry.slot].node != node);
    }
}
