//! Conflict resolution: chooses one of several candidates, and not always the highest.
//!
//! This is the job of Gradle's `LatestModuleConflictResolver`.

use super::candidate::CandidateVersion;
use super::repository::{Repository, has_release_status};
use crate::{ToolFailure, java};

/// Only the candidates with the highest base version can win. So `1.0.0-rc1`, whose base is
/// `1.0.0`, beats the higher version `1.0-1`, whose base is `1.0`.
pub(super) fn choose_winner(
    repository: &Repository,
    candidates: &[CandidateVersion],
) -> Result<Option<CandidateVersion>, ToolFailure> {
    let version = |candidate: CandidateVersion| repository.version(candidate.id);
    let Some((&first, rest)) = candidates.split_first() else { return Ok(None) };
    let mut highest = version(first).base_version();
    let mut finalists = vec![first];
    for &candidate in rest {
        let base = version(candidate).base_version();
        if base.compare(&highest).is_gt() {
            highest = base;
            finalists.clear();
        }
        // A base that ties with the highest but is spelled differently, as `1.01` and `1.1` are,
        // drops out.
        if base.text == highest.text {
            finalists.push(candidate);
        }
    }
    java::sort_by(&mut finalists, |a, b| Ok(version(b).compare(version(a))))?;

    // The newest finalist that is unqualified (`1.0`, not `1.0-rc1`) or a published release wins.
    // Below a published `-SNAPSHOT`, only an unqualified one can. Failing that, the newest wins.
    let is_unqualified =
        |candidate: CandidateVersion| version(candidate).base_version().is_whole_version();
    let is_published = |candidate: CandidateVersion| repository.is_published(candidate.id);
    let is_release = |candidate: CandidateVersion| {
        is_published(candidate) && has_release_status(version(candidate))
    };
    let is_snapshot =
        |candidate| is_published(candidate) && version(candidate).as_str().ends_with("-SNAPSHOT");
    let place = (finalists.iter().take_while(|&&candidate| !is_snapshot(candidate)))
        .position(|&candidate| is_unqualified(candidate) || is_release(candidate))
        .or_else(|| finalists.iter().position(|&candidate| is_unqualified(candidate)))
        .unwrap_or(0);
    Ok(Some(finalists[place]))
}
