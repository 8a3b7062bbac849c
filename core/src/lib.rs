#![doc = include_str!("../README.md")]
#![deny(missing_docs)]

// A macro is visible only below its module, so the modules with macros come first.
#[macro_use]
mod value_traits;
#[macro_use]
mod forward;
#[macro_use]
mod quirk;
#[macro_use]
mod release_names;
#[macro_use]
mod shared_rules;

mod abilities;
pub mod algebra;
mod any_scheme;
mod byte_key;
mod digits;
mod error;
mod explain;
mod java;
mod law;
mod registry;
mod resolve;
mod rule_code;
mod rules;
mod scanner;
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
mod version_set;
mod with_release;

pub use abilities::Abilities;
pub use any_scheme::{
    Cell, Combine, Family, Matrix, Range, Scheme, SchemeError, Truth, VersionList,
};
pub use error::{Error, MAX_TEXT_BYTES, ParseError, ToolFailure};
pub use explain::{Admission, Decision, Explanation, Token, TokenKind};
pub use law::Law;
#[doc(hidden)]
pub use quirk::Quirk;
pub use resolve::{Failure, Fate, Outcome, Request, Resolution};
pub use rule_code::{rule_code, rule_codes};
pub use rules::Rules;
pub use schemes::*;
pub use sort::merge_sort_by;
pub use with_release::{ConstraintWithRelease, VersionWithRelease};
