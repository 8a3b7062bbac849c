#![doc = include_str!("../README.md")]
#![deny(missing_docs)]

#[macro_use]
mod conversions;

pub mod algebra;
mod byte_key;
mod digits;
mod error;
mod explain;
mod java;
mod law;
#[macro_use]
mod quirk;
mod registry;
mod resolve;
mod rules;
mod scanner;
mod scheme;
mod schemes;
mod select;
#[doc(hidden)]
pub mod self_check;
mod semantic;
mod short_release;
mod sort;
mod suggest;
#[cfg(test)]
mod test_tables;

pub use error::{Error, MAX_TEXT_BYTES, ParseError, ToolFailure};
pub use explain::{Admission, Decision, Explanation, Token, TokenKind};
pub use law::Law;
#[doc(hidden)]
pub use quirk::Quirk;
pub use registry::{Family, SchemeError, Truth};
pub use resolve::{Failure, Fate, Outcome, Request, Resolution};
pub use rules::{Abilities, Rules};
pub use scheme::{Cell, Combine, Matrix, Range, Scheme, VersionList};
pub use schemes::*;
pub use sort::merge_sort_by;
