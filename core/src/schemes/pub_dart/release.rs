//! The editions of Pub's rules that this scheme reproduces.

/// An edition of Pub's rules.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// The published rules.
    #[default]
    Docs,
}
