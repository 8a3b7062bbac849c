//! Errors, warnings and notes about the versions and constraints that the user has given.

use std::fmt::Display;

use anyhow::{Result, anyhow, ensure};
use verdiff_core::{Error, ParseError, Scheme};
use verdiff_reports::text::visible;

use crate::analysis;
use crate::print::{self, shortened};

/// `error`, prefixed with the scheme that raised it. A [`ParseError`] keeps its type, so that a
/// caret can be printed under the bad character.
pub fn scheme_error(scheme: &dyn Display, error: impl Into<Error>) -> anyhow::Error {
    match error.into() {
        Error::Parse(refusal) => anyhow::Error::new(refusal).context(scheme.to_string()),
        other => anyhow!("{scheme}: {other}"),
    }
}

/// `error` in one line, for a table that has a row for each scheme.
pub fn scheme_error_cell(error: &Error) -> String {
    match error {
        Error::Parse(refusal) => {
            let reason = visible(refusal.reason());
            format!(
                "refuses {} at character {}: {reason}",
                shortened(refusal.text()),
                refusal.position()
            )
        }
        other => other.to_string(),
    }
}

/// Fails if a version or constraint is longer than verdiff accepts.
pub fn check_lengths<'a>(texts: impl IntoIterator<Item = &'a String>) -> Result<()> {
    for text in texts {
        ensure!(
            ParseError::check_length(text).is_ok(),
            "a version or constraint has {} bytes, and the limit is 64 KiB",
            text.len()
        );
    }
    Ok(())
}

/// Warns of each constraint that looks like a range, but that one of `schemes` reads as a version.
pub fn warn_if_not_ranges(schemes: &[Scheme], constraints: &[String]) {
    for (constraint, affected) in
        affected_constraints(analysis::is_range_read_as_version, schemes, constraints)
    {
        print::warning(&format!(
            "{constraint} is read as a single version, not as a range, by {affected}"
        ));
    }
}

/// Says why a constraint that names one version accepts them all.
pub fn note_preferences(schemes: &[Scheme], constraints: &[String]) {
    for (constraint, affected) in
        affected_constraints(analysis::is_mere_preference, schemes, constraints)
    {
        print::note(&format!(
            "{constraint} accepts every version, as it is only a preference in {affected}"
        ));
    }
}

/// The constraints for which `is_affected` holds under some scheme, each with those schemes' names.
fn affected_constraints(
    is_affected: fn(&Scheme, &str) -> bool,
    schemes: &[Scheme],
    constraints: &[String],
) -> impl Iterator<Item = (String, String)> {
    constraints.iter().filter_map(move |constraint| {
        let affected = schemes.iter().filter(|scheme| is_affected(scheme, constraint));
        let names: Vec<_> = affected.map(Scheme::to_string).collect();
        (!names.is_empty()).then(|| (shortened(constraint), names.join(", ")))
    })
}
