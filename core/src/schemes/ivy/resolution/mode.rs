//! The modes of resolution. Each names one of Ivy's conflict managers, whose logic is in
//! `conflict_managers.rs`.

use crate::Law;
use crate::ivy::strategy::Strategy;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ConflictManager {
    /// The latest revision wins, whatever the other requests accept.
    Latest(Strategy),
    /// Revisions that dynamic requests picked are blacklisted until one revision suits every
    /// request.
    LatestCompatible,
    /// Two revisions are an error, even if one of them would suit both requests.
    Strict,
}

impl ConflictManager {
    /// Whether it compares publication dates, which Ivy knows only for revisions that it has
    /// loaded.
    pub(super) fn needs_dates(self) -> bool {
        self == Self::Latest(Strategy::Time)
    }
}

/// The names of the modes, the default first. The default manager compares by `strategy`, while
/// `latest-revision` and `latest-compatible` always compare part by part.
pub(in crate::schemes::ivy) fn modes(strategy: Strategy) -> &'static [&'static str] {
    match strategy {
        Strategy::Revision => &["latest-revision", "latest-compatible", "strict"],
        Strategy::Lexico => &["latest-lexico", "latest-revision", "latest-compatible", "strict"],
        Strategy::Time => &["latest-time", "latest-revision", "latest-compatible", "strict"],
    }
}

pub(super) fn manager_of(mode: &str) -> ConflictManager {
    match mode {
        "strict" => ConflictManager::Strict,
        "latest-compatible" => ConflictManager::LatestCompatible,
        "latest-lexico" => ConflictManager::Latest(Strategy::Lexico),
        "latest-time" => ConflictManager::Latest(Strategy::Time),
        _ => ConflictManager::Latest(Strategy::Revision),
    }
}

pub(in crate::schemes::ivy) fn broken_laws(strategy: Strategy, mode: &str) -> &'static [Law] {
    match manager_of(mode) {
        // This manager loads every revision to get its date, so a missing one is always noticed.
        // The order of requests still matters if a published revision is spelled like a dynamic
        // one.
        ConflictManager::Latest(Strategy::Time) => &[Law::HardConstraints, Law::RequestOrder],
        ConflictManager::Latest(_) => &[Law::HardConstraints, Law::RequestOrder, Law::TwoSteps],
        ConflictManager::LatestCompatible if matches!(strategy, Strategy::Time) => {
            &[Law::HardConstraints, Law::RequestOrder, Law::Repetition, Law::Monotonicity]
        }
        ConflictManager::LatestCompatible => {
            &[Law::HardConstraints, Law::RequestOrder, Law::Monotonicity]
        }
        ConflictManager::Strict => &[],
    }
}
