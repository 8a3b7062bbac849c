//! Selects one revision of a module for several requests, as `Ivy.resolve` does over a Maven
//! repository.
//!
//! Ivy has no rule that maps a set of requests to a winner. It traverses the dependency graph and
//! resolves each conflict when it meets it, so the result depends on the order of events. This
//! module therefore simulates Ivy's `ResolveEngine`, for a root module whose dependencies all lead
//! to one module.
//!
//! # Steps
//!
//! 1. The mode names a *conflict manager* (`mode.rs`). Each distinct text among the published
//!    revisions and the requests gets an id (`repository.rs`).
//! 2. The requests are visited in order (`traversal.rs`). Requests with the same text share a node.
//! 3. A node is compared with the nodes that are already selected, first under the module that
//!    requests it and then under the root (`eviction.rs`). The conflict manager picks the winner,
//!    or leaves the conflict pending (`conflict_managers.rs`). The losers are *evicted*.
//! 4. A node that is not evicted is *loaded* (`loading.rs`): its revision is looked up in the
//!    repository, where a dynamic request picks the latest one that it accepts. Step 3 then runs
//!    again, now that the revision is known.
//! 5. `latest-compatible` may *blacklist* a revision and restart from step 2. A restart, a conflict
//!    and a tool failure each end the traversal with an `Interruption` (`interruption.rs`).
//! 6. The final state gives the outcome, and the fate of each request (`outcome.rs`).
//!
//! # State
//!
//! Steps 2 to 6 are methods of the `DependencyGraph` in `graph.rs`. It holds the nodes (`node.rs`)
//! and the map from a revision id to its node (`node_index.rs`). Where Ivy iterates over a
//! `HashSet` of nodes, `hash_order.rs` gives the same order.

mod conflict_managers;
mod eviction;
mod graph;
mod hash_order;
mod interruption;
mod loading;
mod mode;
mod node;
mod node_index;
mod outcome;
mod repository;
#[cfg(test)]
mod tests;
mod traversal;

pub(super) use self::mode::{broken_laws, modes};

use self::graph::DependencyGraph;
use self::node::Dependency;
use self::repository::Repository;
use super::strategy::Strategy;
use crate::{Error, Outcome, Request, Resolution, java};

pub(super) fn resolve(
    strategy: Strategy,
    mode: &str,
    request: &Request,
) -> Result<Resolution, Error> {
    let manager = mode::manager_of(mode);
    let mut repository = Repository::new(strategy);
    for (place, version) in request.available.iter().flatten().enumerate() {
        repository.publish(version, place)?;
    }
    let mut dependencies = Vec::with_capacity(request.constraints.len());
    for (index, text) in request.constraints.iter().enumerate() {
        let is_direct = request.depth(index) == 1;
        let text = if is_direct { text } else { read_from_pom(text)? };
        dependencies.push(Dependency { requested: repository.intern(text), is_direct });
    }
    if request.available.is_none() {
        repository.publish_all_requested(manager.needs_dates())?;
    }

    let mut graph = DependencyGraph::new(repository, dependencies, manager);
    let result = graph.traverse();
    let mut resolution = graph.to_resolution(result)?;
    if let (None, Outcome::Selected(version)) = (&request.available, &resolution.outcome) {
        resolution.outcome = Outcome::Reconciled(version.clone());
    }
    Ok(resolution)
}

/// A constraint as Ivy reads it from a POM, which trims it. Every request but the root's own comes
/// from a POM.
fn read_from_pom(text: &str) -> Result<&str, Error> {
    match java::trim(text) {
        trimmed if trimmed.is_empty() || trimmed.contains("${") => {
            Err(Error::Unsupported(format!(
                "{text:?} is blank or has a property, so its meaning depends on the rest of its POM"
            )))
        }
        trimmed => Ok(trimmed),
    }
}
