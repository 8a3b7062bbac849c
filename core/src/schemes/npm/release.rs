//! The releases of node-semver that this scheme reproduces.

/// A release of node-semver.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 7.8.6.
    #[default]
    V7_8_6,
}
