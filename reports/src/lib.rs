#![doc = include_str!("../README.md")]

mod baseline;
mod case;
mod cause;
mod finding;
mod known_file;
mod known_finding;
mod merge;
mod render;
mod report;
mod run;
mod scope;
mod section;
mod shard;
mod subject_names;
mod summary;
mod tally;
pub mod text;
mod vectors;
pub mod words;

pub use baseline::Baseline;
pub use case::Case;
pub use cause::Cause;
pub use finding::{Finding, FindingKind, FindingStatus, Refutation, short_digest};
pub use known_file::KnownFindings;
pub use known_finding::KnownFinding;
pub use report::{FORMAT, Report};
pub use run::{CloserRelease, InputSelection, NewestRelease, PublishedAgreement, Run};
pub use scope::Scope;
pub use section::Section;
pub use shard::Shard;
pub use subject_names::RECORDED;
pub use summary::{CaseList, SectionSummary};
pub use tally::{Counts, Tally};
pub use vectors::VectorFile;
