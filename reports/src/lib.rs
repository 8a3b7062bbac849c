#![doc = include_str!("../README.md")]

mod accepted;
mod baseline;
mod digest;
mod finding;
mod known;
mod merge;
mod render;
mod replay;
mod report;
mod reproduce;
mod scope;
mod section;
mod survey;
pub mod text;
mod vectors;
pub mod words;

pub use accepted::Accepted;
pub use baseline::{Baseline, Change};
pub use digest::{CaseList, Chapter};
pub use finding::{Case, Finding, Kind};
pub use known::{Catalogue, Known};
pub use replay::Replay;
pub use report::{FORMAT, Report, Run, Selection};
pub use scope::{Newest, Overlap, Refutation, Scope};
pub use section::Section;
pub use survey::Survey;
pub use vectors::VectorFile;
