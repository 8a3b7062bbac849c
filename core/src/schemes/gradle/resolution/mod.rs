//! How Gradle 8.11.1 picks one version of a module from all the requests for it.
//!
//! 1. `parse.rs` reads each request as a `Declaration`.
//! 2. `repository.rs` sorts the available versions, newest first, and gives each version an id.
//! 3. `dependencies.rs` lists the requests in the order in which Gradle visits them, which is
//!    breadth first. Equal requests become one `Dependency`.
//! 4. `selection.rs` runs a *selection*: it resolves each dependency visited so far to a version.
//!    The distinct versions are the *candidates* (`candidate.rs`).
//!    - `selector_order.rs` says which dependency is resolved first.
//!    - `selector_results.rs` lets a range reuse a version that another dependency resolved to.
//!    - `lookup.rs` finds a version when none is reused, and skips *vetoed* versions. A
//!      dependency vetoes what it `reject`s and, if it is strict, all that it does not accept.
//! 5. `conflict.rs` chooses the winner among the candidates.
//! 6. `outcome.rs` runs steps 4 and 5, checks that the winner is published and not vetoed, and
//!    gives each request its fate.
//!
//! For example, take `[1,2)`, `1.4` and `1.2`. The exact versions are resolved first, the range
//! reuses `1.4`, the candidates are `1.4` and `1.2`, and `1.4` wins.
//!
//! Gradle repeats steps 4 and 5 whenever it visits a new dependency, and the last selection gives
//! the version. An earlier selection matters in two ways only, so it is usually skipped here: a
//! selector that found nothing still fails the build, and a conflict that the final winner won
//! still counts in the mode `fail-on-conflict`.

mod candidate;
mod conflict;
mod dependencies;
mod lookup;
mod outcome;
mod parse;
mod repository;
mod selection;
mod selector_order;
mod selector_results;

use self::dependencies::Dependencies;
use self::outcome::ModuleResolver;
use self::repository::Repository;
use super::release::Behaviours;
use crate::{Error, Failure, Fate, Outcome, Request, Resolution};

const FAIL_ON_CONFLICT: &str = "fail-on-conflict";
pub(super) const MODES: &[&str] = &["default", FAIL_ON_CONFLICT];

/// Resolves `request`, which has passed [`Request::checked_mode`] with the result `mode`.
pub(super) fn resolve(
    behaviours: Behaviours,
    request: &Request,
    mode: &str,
) -> Result<Resolution, Error> {
    let declarations = parse::declarations(behaviours, request)?;
    if declarations.iter().any(Result::is_err) {
        let fates =
            declarations.into_iter().map(|d| d.map_or_else(Fate::Invalid, |_| Fate::Undecided));
        return Ok(Resolution::new(Outcome::Failed(Failure::Invalid), fates.collect()));
    }
    let declarations: Vec<_> = declarations.into_iter().flatten().collect();
    let mut repository = Repository::new(behaviours, request.available.as_deref())?;
    let dependencies = Dependencies::new(behaviours, request, &declarations, &mut repository);
    ModuleResolver { dependencies, repository }.resolve(mode == FAIL_ON_CONFLICT)
}
