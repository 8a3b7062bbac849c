#![doc = include_str!("../README.md")]

mod baseline;
mod cause;
mod digest;
mod finding;
mod known;
mod merge;
mod render;
mod report;
mod scope;
mod section;
mod shard;
mod tally;
pub mod text;
mod vectors;
pub mod words;

pub use baseline::{Baseline, Change};
pub use cause::Cause;
pub use digest::{CaseList, Chapter};
pub use finding::{Case, Finding, Kind, short_digest};
pub use known::{Catalogue, Known};
pub use report::{FORMAT, RECORDED, Report, Run, Selection};
pub use scope::{CloserRelease, Newest, Overlap, Refutation, Scope};
pub use section::Section;
pub use shard::Shard;
pub use tally::{Counts, Tally};
pub use vectors::VectorFile;
