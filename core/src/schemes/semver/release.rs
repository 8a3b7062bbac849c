//! The editions of Semantic Versioning that this scheme reproduces.

/// A release of Semantic Versioning.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 2.0.0.
    #[default]
    V2_0_0,
}
