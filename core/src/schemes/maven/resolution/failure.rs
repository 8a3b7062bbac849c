//! Builds the result of a resolution that fails.

use crate::{Failure, Fate, Outcome, Resolution};

/// A failed resolution of `count` requests. `blamed` gives the index and the fate of each request
/// that caused the failure, and the others are undecided.
pub(super) fn failed(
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
