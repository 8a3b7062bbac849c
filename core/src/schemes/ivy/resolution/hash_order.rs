//! The order in which Java's `HashSet` yields Ivy's nodes.
//!
//! In a conflict among three or more nodes, that order can decide a tie. It can also decide whether
//! Ivy reports a conflict, or first meets an unresolved request and leaves the conflict pending.
//! The hashes depend on the names of the modules, which a `Request` does not have, so this file
//! uses the names in the repository that the adapter generates.

use crate::java;

const ORGANISATION: &str = "verdiff";

/// The hash of the requested module, at `revision`.
pub(super) fn of_module(revision: &str) -> u32 {
    hash("module", revision)
}

/// The hash of the root's dependency that leads to the request at `index`.
pub(super) fn of_dependent(index: usize) -> u32 {
    hash(&format!("request{index}-depth1"), "1")
}

/// Reorders `items` from insertion order into the iteration order of a `HashSet` of `size` members.
pub(super) fn sort_as_hash_set<T>(items: &mut [T], size: usize, hash: impl Fn(&T) -> u32) {
    items.sort_by_cached_key(|item| java::bucket_of_hash(hash(item), size));
}

fn hash(module: &str, revision: &str) -> u32 {
    let module = combine([java::hash_code(ORGANISATION), java::hash_code(module)]);
    let (no_branch, no_attributes) = (0, 0);
    combine([no_branch, java::hash_code(revision), module, no_attributes])
}

fn combine(fields: impl IntoIterator<Item = u32>) -> u32 {
    fields.into_iter().fold(31, |hash: u32, field| hash.wrapping_mul(13).wrapping_add(field))
}
