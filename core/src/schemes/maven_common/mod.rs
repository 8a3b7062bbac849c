//! The code that the schemes `maven` and `maven-resolver` share. It is not a scheme itself.
//!
//! `number.rs` and `qualifier.rs` define the items that both find in a version. `brackets.rs`
//! parses the range notation, and `ranges.rs` tests a version against the parsed ranges.

mod brackets;
mod number;
mod qualifier;
mod ranges;
#[cfg(test)]
pub(super) mod test_support;

pub(super) use brackets::{Bracket, BracketContent, brackets};
pub(super) use number::Number;
pub(super) use qualifier::Qualifier;
pub(super) use ranges::Ranges;
