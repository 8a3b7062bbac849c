//! The code that the `semver`, `cargo` and `npm` schemes share.
//!
//! Versions: `reader` parses a text into the `Parts` of `parts`, and `precedence` orders them.
//! `identifier` classifies the items of a pre-release or of build metadata.
//!
//! Constraints: each scheme's parser turns its notation into the bounds of `comparator_set`, with
//! the help of `leading_numbers` for partial versions such as `1.2`. `intervals` converts the
//! bounds for the algebra.

mod comparator_set;
mod identifier;
mod intervals;
mod leading_numbers;
mod parts;
mod precedence;
mod reader;

pub(crate) use comparator_set::{ComparatorSet, Relation};
pub(crate) use identifier::is_identifier_byte;
pub(crate) use intervals::{nothing_between, version_set};
pub(crate) use leading_numbers::LeadingNumbers;
pub(crate) use parts::{Parts, SemanticVersion, semantic_version};
pub(crate) use precedence::NumberComparison;
pub(crate) use reader::{ComponentName, SemverReader, SyntaxError, parse_strictly};
