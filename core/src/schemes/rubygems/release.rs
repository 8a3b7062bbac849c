//! The releases of RubyGems that this scheme reproduces.

/// A release of RubyGems.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 3.3.15.
    #[default]
    V3_3_15,
}
