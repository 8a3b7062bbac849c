//! The releases of the `semver` crate that this scheme reproduces.

/// A release of the `semver` crate.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 1.0.28.
    #[default]
    V1_0_28,
}
