//! Draws a random text again until it passes a check, such as being a valid version.

use crate::Draw;

/// How often a text is used unchecked. The check relies on the core, so if every text had to pass
/// it, a text that the core wrongly refuses would never be tried.
const UNCHECKED_PERCENT: usize = 8;
const ATTEMPTS: usize = 6;

/// Calls `attempt` until its text `fits`. After a few failures, and now and then at once, it
/// returns an unchecked text.
pub(crate) fn retry_until(
    draw: &mut Draw,
    mut attempt: impl FnMut(&mut Draw) -> String,
    fits: impl Fn(&String) -> bool,
) -> String {
    let retries = if draw.percent(UNCHECKED_PERCENT) { 0 } else { ATTEMPTS };
    let fitting = (0..retries).map(|_| attempt(draw)).find(fits);
    fitting.unwrap_or_else(|| attempt(draw))
}
