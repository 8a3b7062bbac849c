#![doc = include_str!("../README.md")]

mod baseline;
mod cause;
mod finding;
mod known;
mod merge;
mod render;
mod report;
mod scope;
mod section;
mod shard;
mod summary;
mod tally;
pub mod text;
mod vectors;
pub mod words;

pub use baseline::{Baseline, FindingStatus};
pub use cause::Cause;
pub use finding::{Case, Finding, FindingKind, short_digest};
pub use known::{Known, KnownFindings};
pub use report::{FORMAT, RECORDED, Report, Run, Selection};
pub use scope::{CloserRelease, Newest, Overlap, Refutation, Scope};
pub use section::Section;
pub use shard::Shard;
pub use summary::{CaseList, SectionSummary};
pub use tally::{Counts, Tally};
pub use vectors::VectorFile;
