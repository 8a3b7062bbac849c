//! The outcome of a finished walk, and what became of each request.

use std::collections::BTreeSet;

use super::conflict::Manager;
use super::graph::{Descriptor, Graph, Node, NodeId};
use super::repository::Name;
use super::walk::Stop;
use crate::schemes::ivy::rule_texts;
use crate::{Failure, Fate, Outcome, Resolution, ToolFailure};

const NO_WINNER: ToolFailure = ToolFailure("Ivy loses track of the module, and reports no error");

impl Graph {
    pub(super) fn account(&self, ending: Result<(), Stop>) -> Result<Resolution, ToolFailure> {
        match ending {
            Err(Stop::Failure(failure)) => Err(failure),
            Err(Stop::Conflict(parties)) => Ok(self.conflict(parties)),
            Ok(()) | Err(Stop::Restart) => self.unavailable().map_or_else(|| self.success(), Ok),
        }
    }

    fn fates(&self, fate: impl Fn(usize, Name) -> Fate) -> Vec<Fate> {
        self.demands.iter().enumerate().map(|(index, demand)| fate(index, demand.asked)).collect()
    }

    fn conflict(&self, [one, other]: [usize; 2]) -> Resolution {
        let fates = self.fates(|request, _| {
            if request != one && request != other {
                return Fate::Undecided;
            }
            Fate::Conflict { with: [one, other].into_iter().find(|party| *party != request) }
        });
        Resolution::new(Outcome::Failed(Failure::Conflict), fates)
    }

    /// A revision that was looked for in vain fails the build even if it has been evicted since.
    fn unavailable(&self) -> Option<Resolution> {
        // A blacklisted node drops out of the report once another has taken over its name.
        let is_reported = |node: &Node| !node.is_blacklisted || node.revision == node.asked;
        let is_missing = |node: &&Node| node.descriptor == Descriptor::Missing && is_reported(node);
        let missing: BTreeSet<_> =
            self.nodes.iter().filter(is_missing).map(|it| it.asked).collect();
        let fate = |_, asked| match missing.contains(&asked) {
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
        let holders = retained.iter().map(|node| &self.nodes[*node]);
        holders
            .filter(|node| node.revision == chosen && node.descriptor == Descriptor::Loaded)
            .min_by_key(|node| node.request)
    }

    fn success(&self) -> Result<Resolution, ToolFailure> {
        let winner = self.winner().ok_or(NO_WINNER)?;
        let fates = self.fates(|request, asked| {
            let is_left_over = self.index.get(asked).is_some_and(|node| {
                self.is_retained(node) && self.nodes[node].revision != winner.revision
            });
            let rule = match self.manager {
                _ if request == winner.request => return Fate::Won,
                _ if is_left_over => rule_texts::WINS_BUT_BOTH_KEPT,
                _ if self.repository.satisfies(asked, winner.revision) == Ok(true) => {
                    return Fate::Met;
                }
                Manager::Latest(_) => rule_texts::LATER_REVISION_WINS,
                _ => rule_texts::DROPPED_UNCHECKED,
            };
            Fate::Overridden { by: winner.request, rule }
        });
        let version = self.repository.version(winner.revision).to_string();
        Ok(Resolution::new(Outcome::Selected(version), fates))
    }
}
