//! Which kind of text a rewrite applies to.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RewriteTarget {
    Versions,
    /// The versions inside constraints.
    Bounds,
    Constraints,
}
