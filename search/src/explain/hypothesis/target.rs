//! TODO

/// The texts that a rewrite applies to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Versions,
    /// The versions inside constraints.
    Bounds,
    Constraints,
}
