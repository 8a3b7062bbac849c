//! The error of a list that cannot be read.

/// Why a file, or one entry of it, cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {reason}")]
pub struct ListError {
    /// Counted from 1.
    pub line: usize,
    pub reason: String,
}

impl ListError {
    pub(super) fn new(line: usize, reason: impl Into<String>) -> Self {
        Self { line, reason: reason.into() }
    }
}
