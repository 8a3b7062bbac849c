//! The one release of Ivy that is modelled, with each of its three latest strategies.

use super::strategy::Strategy;

/// Ivy 2.6.0, configured with one of its latest strategies as the default.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Release {
    pub(super) strategy: Strategy,
}

impl Release {
    /// Revisions compare part by part. This is Ivy's default.
    pub const LATEST_REVISION: Self = Self { strategy: Strategy::Revision };
    /// Revisions compare as plain text.
    pub const LATEST_LEXICO: Self = Self { strategy: Strategy::Lexico };
    /// Revisions compare by publication order, as set by
    /// [`Rules::published_at`](crate::Rules::published_at).
    pub const LATEST_TIME: Self = Self { strategy: Strategy::Time };
}
