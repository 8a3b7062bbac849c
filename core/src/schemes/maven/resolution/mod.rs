//! Selects one version of a module for several requests.
//!
//! # A real build
//!
//! `nearest.rs` runs the steps of Maven 3.9.16. They use the versions and constraints of the scheme
//! `maven-resolver`, as a build does.
//!
//! 1. Parse each request (`dependency.rs`), which gives it *candidates*: the versions that it could
//!    resolve to. `1.0` and `[1.0]` have one, their *fixed version* (`exact_range.rs` recognises
//!    the second form). For any other range they are the published versions inside it.
//! 2. Fail if a request is malformed or has no candidate (`nearest.rs`).
//! 3. Drop the candidates that a hard requirement rejects. The request nearest to the root that
//!    still has one wins, with its highest. `selector.rs` is the interface of this step, and it has
//!    two implementations:
//!    - `stepwise_selector.rs` follows Maven candidate by candidate. Read it first.
//!    - `fast_selector.rs` gets the same winner by binary search in `sorted_versions.rs`. It is
//!      used whenever the order is total on the versions involved.
//! 4. Check that the winner is published, and give each request its fate (`nearest.rs`).
//!
//! # The POM reference
//!
//! `highest.rs` implements the simpler rule that Maven's documentation states, for `maven@docs`.
//! Both it and `nearest.rs` build their failures with `failure.rs`.

mod dependency;
mod exact_range;
mod failure;
mod fast_selector;
mod highest;
mod nearest;
mod selector;
mod sorted_versions;
mod stepwise_selector;

pub(super) use highest::resolve as highest;
pub(super) use nearest::resolve as nearest;
#[cfg(test)]
pub(super) use nearest::resolve_with as nearest_with;
