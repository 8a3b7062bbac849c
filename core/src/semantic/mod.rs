//! What SemVer, Cargo and npm have in common: the syntax of a version, its precedence, and
//! comparators that keep pre-releases out unless one of them asks for it.

mod identifier;
mod intervals;
mod parts;
mod precedence;
mod reader;
mod requirement;
mod stem;

pub(crate) use identifier::is_identifier_byte;
pub(crate) use intervals::{nothing_between, version_set};
pub(crate) use parts::{Parts, Semantic, semantic_version};
pub(crate) use precedence::Numbers;
pub(crate) use reader::{Component, Fault, Reader, parse_strictly};
pub(crate) use requirement::{Relation, Requirement};
pub(crate) use stem::Stem;
