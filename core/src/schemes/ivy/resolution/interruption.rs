//! The ways in which a traversal can end early. Ivy throws an exception for each.

use crate::ToolFailure;

pub(super) enum Interruption {
    /// A revision was blacklisted, so the traversal must start again.
    Restart,
    /// The requests at these indexes cannot be met together.
    Conflict([usize; 2]),
    /// Ivy itself crashes, or never ends.
    Failure(ToolFailure),
}

impl From<ToolFailure> for Interruption {
    fn from(failure: ToolFailure) -> Self {
        Self::Failure(failure)
    }
}
