//! Why a list of intervals does not accept exactly the same versions as its constraint.

use std::fmt;
use std::sync::Arc;

/// A reason why a set may misjudge some versions.
#[derive(Clone)]
pub struct Caveat<V> {
    reason: &'static str,
    affects: Arc<dyn Fn(&V) -> bool + Send + Sync>,
}

impl<V> Caveat<V> {
    /// The set is right about every version but those that `affects` picks.
    pub(crate) fn on(
        reason: &'static str,
        affects: impl Fn(&V) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { reason, affects: Arc::new(affects) }
    }

    /// The set may be wrong about any version.
    pub(crate) fn everywhere(reason: &'static str) -> Self {
        Self::on(reason, |_| true)
    }

    /// What the intervals leave out, as a phrase in lower case.
    pub fn reason(&self) -> &'static str {
        self.reason
    }

    /// Whether the set may be wrong about `version`.
    pub fn affects(&self, version: &V) -> bool {
        (self.affects)(version)
    }
}

impl<V> fmt::Debug for Caveat<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Caveat").field(&self.reason).finish()
    }
}
