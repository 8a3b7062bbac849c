//! Which version a Maven build gets, and which one the published page says that it gets.

mod ask;
mod highest;
mod ladder;
mod nearest;
mod pin;
mod replay;
mod sweep;

pub(super) use highest::resolve as highest;
pub(super) use nearest::resolve as nearest;
#[cfg(test)]
pub(super) use nearest::resolve_by as nearest_by;

use crate::{Failure, Fate, Law, Outcome, Resolution};

/// The rule that picks among the requests.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Resolver {
    /// A real build: the nearest request that every hard requirement allows.
    Nearest,
    /// The page: the highest version that every hard requirement allows.
    Highest,
}

impl Resolver {
    pub(super) fn broken_laws(self) -> &'static [Law] {
        match self {
            Self::Nearest => &[Law::HardConstraints, Law::RequestOrder, Law::TwoSteps],
            Self::Highest => &[Law::RequestOrder],
        }
    }
}

/// A failure among `count` requests that is blamed on some of them.
fn failed(
    failure: Failure,
    count: usize,
    blamed: impl IntoIterator<Item = (usize, Fate)>,
) -> Resolution {
    let mut fates = vec![Fate::Undecided; count];
    for (index, fate) in blamed {
        fates[index] = fate;
    }
    Resolution::new(Outcome::Failed(failure), fates)
}
