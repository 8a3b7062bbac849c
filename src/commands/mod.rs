//! One file for each command, with its `Arguments` and its `run`. `cli.rs` lists them.
//!
//! The doc comments of an `Arguments` and its fields are the command's help. `-h` shows the first
//! paragraph of each, and `--help` all of them. `replay` is shared by `check` and `record`.

pub mod audit;
pub mod check;
pub mod compare;
pub mod completions;
pub mod diff;
pub mod doctor;
pub mod export;
pub mod laws;
pub mod man;
pub mod matching;
pub mod range;
pub mod record;
mod replay;
pub mod report;
pub mod resolve;
pub mod schemes;
pub mod serve;
pub mod sort;
