//! The releases of `packaging` that this scheme reproduces.

/// A release of `packaging`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 26.4.
    #[default]
    V26_4,
}
