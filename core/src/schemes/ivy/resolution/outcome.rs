//! Turns the state after a traversal into a `Resolution`: the outcome, and the fate of each
//! request.

use std::collections::BTreeSet;

use super::graph::DependencyGraph;
use super::interruption::Interruption;
use super::mode::ConflictManager;
use super::node::{DescriptorState, Node, NodeId};
use super::repository::RevisionId;
use crate::schemes::ivy::rule_texts;
use crate::{Failure, Fate, Outcome, Resolution, ToolFailure};

const NO_WINNER: ToolFailure = ToolFailure("Ivy loses track of the module, and reports no error");

impl DependencyGraph {
    pub(super) fn to_resolution(
        &self,
        result: Result<(), Interruption>,
    ) -> Result<Resolution, ToolFailure> {
        match result {
            Err(Interruption::Failure(failure)) => Err(failure),
            Err(Interruption::Conflict(conflicting)) => Ok(self.conflict_failure(conflicting)),
            Ok(()) | Err(Interruption::Restart) => {
                self.unavailable_failure().map_or_else(|| self.success(), Ok)
            }
        }
    }

    fn fates(&self, fate: impl Fn(usize, RevisionId) -> Fate) -> Vec<Fate> {
        self.dependencies
            .iter()
            .enumerate()
            .map(|(index, dependency)| fate(index, dependency.requested))
            .collect()
    }

    fn conflict_failure(&self, [one, other]: [usize; 2]) -> Resolution {
        let fates = self.fates(|request, _| {
            if request != one && request != other {
                return Fate::Undecided;
            }
            Fate::Conflict { with: [one, other].into_iter().find(|it| *it != request) }
        });
        Resolution::new(Outcome::Failed(Failure::Conflict), fates)
    }

    /// The failure for the revisions that were looked up and not found, if there are any. They fail
    /// the build even if they were evicted later.
    fn unavailable_failure(&self) -> Option<Resolution> {
        // Ivy's report omits a blacklisted node that resolved to another revision than it
        // requested, because a new node has replaced it under the requested text.
        let is_reported = |node: &Node| !node.is_blacklisted || node.revision == node.requested;
        let is_missing =
            |node: &&Node| node.descriptor == DescriptorState::Missing && is_reported(node);
        let missing: BTreeSet<_> =
            self.nodes.iter().filter(is_missing).map(|it| it.requested).collect();
        let fate = |_, requested| match missing.contains(&requested) {
            true => Fate::Unavailable,
            false => Fate::Undecided,
        };
        (!missing.is_empty())
            .then(|| Resolution::new(Outcome::Failed(Failure::Unavailable), self.fates(fate)))
    }

    fn is_retained(&self, node: NodeId) -> bool {
        !self.nodes[node].is_blacklisted && self.evictor(node).is_none()
    }

    /// The one revision that is left or, where Ivy leaves several, the one that the root selected.
    fn winner(&self) -> Option<&Node> {
        let nodes = self.index.entries().map(|(_, node)| node);
        let retained: Vec<_> = nodes.filter(|node| self.is_retained(*node)).collect();
        let revision = |node: NodeId| self.nodes[node].revision;
        let first = *retained.first()?;
        let is_alone = retained.iter().all(|node| revision(*node) == revision(first));
        let chosen = revision(if is_alone { first } else { self.current(self.root.selected?) });
        let retained_nodes = retained.iter().map(|node| &self.nodes[*node]);
        retained_nodes
            .filter(|node| node.revision == chosen && node.descriptor == DescriptorState::Loaded)
            .min_by_key(|node| node.request)
    }

    fn success(&self) -> Result<Resolution, ToolFailure> {
        let winner = self.winner().ok_or(NO_WINNER)?;
        let fates = self.fates(|request, requested| {
            let is_left_over = self.index.get(requested).is_some_and(|node| {
                self.is_retained(node) && self.nodes[node].revision != winner.revision
            });
            let rule = match self.manager {
                _ if request == winner.request => return Fate::Won,
                _ if is_left_over => rule_texts::WINS_BUT_BOTH_KEPT,
                _ if self.repository.satisfies(requested, winner.revision) == Ok(true) => {
                    return Fate::Met;
                }
                ConflictManager::Latest(_) => rule_texts::LATER_REVISION_WINS,
                _ => rule_texts::DROPPED_UNCHECKED,
            };
            Fate::Overridden { by: winner.request, rule }
        });
        let version = self.repository.version(winner.revision).to_string();
        Ok(Resolution::new(Outcome::Selected(version), fates))
    }
}
