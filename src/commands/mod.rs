//! One file for each command.

pub mod audit;
pub mod check;
pub mod compare;
pub mod completions;
pub mod diff;
pub mod doctor;
pub mod export;
mod known;
pub mod laws;
mod limits;
pub mod man;
pub mod matching;
mod output;
pub mod range;
pub mod record;
pub mod report;
pub mod resolve;
mod run_flags;
pub mod schemes;
pub mod serve;
pub mod sort;
