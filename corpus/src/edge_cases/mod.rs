//! The parts of edge-case generation that are the same for every scheme.
//!
//! `grammar` is the trait that each scheme implements in `crate::grammars`. Given a grammar,
//! `fixed_matrices` writes the questions that need no seed, and `mutate` makes one small change to
//! a text. `near_ties` repeats such changes to grow a group of similar versions, and `selection`
//! builds a resolution request from a group. [`Generator`](crate::Generator) puts them together.

pub(crate) mod fixed_matrices;
mod grammar;
pub(crate) mod mutate;
mod near_ties;
mod selection;

pub(crate) use grammar::{Grammar, Vocabulary};
pub(crate) use near_ties::{NearTies, ascending};
pub(crate) use selection::selection_request;
