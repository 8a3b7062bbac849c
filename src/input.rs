//! Says what is wrong or doubtful about the user's own versions and constraints.

use std::fmt::Display;

use crate::inspect;
use anyhow::{Result, anyhow, ensure};
use verdiff_core::{Error, ParseError, Scheme};
use verdiff_reports::text::visible;

use crate::print::{self, brief};

/// The error of a question that the scheme does not answer. A refusal keeps its position.
pub fn unanswered(scheme: &dyn Display, error: impl Into<Error>) -> anyhow::Error {
    match error.into() {
        Error::Parse(refusal) => anyhow::Error::new(refusal).context(scheme.to_string()),
        other => anyhow!("{scheme}: {other}"),
    }
}

/// The same as a table's cell.
pub fn unanswered_in_brief(error: &Error) -> String {
    match error {
        Error::Parse(refusal) => {
            let reason = visible(refusal.reason());
            format!(
                "refuses {} at character {}: {reason}",
                brief(refusal.text()),
                refusal.position()
            )
        }
        other => other.to_string(),
    }
}

/// Refuses at once what is past the limit on a string.
pub fn check_lengths<'a>(texts: impl IntoIterator<Item = &'a String>) -> Result<()> {
    for text in texts {
        ensure!(
            ParseError::check_length(text).is_ok(),
            "a string of {} bytes is past the limit of 64 KiB",
            text.len()
        );
    }
    Ok(())
}

/// Warns of each constraint that looks like a range, but to one of `schemes` is not.
pub fn warn_of_names(schemes: &[Scheme], constraints: &[String]) {
    for (constraint, readers) in read_as(inspect::is_taken_for_a_name, schemes, constraints) {
        print::warning(&format!("to {readers}, {constraint} is not a range but a version's name"));
    }
}

/// Says why a constraint that names one version accepts them all.
pub fn note_preferences(schemes: &[Scheme], constraints: &[String]) {
    for (constraint, readers) in read_as(inspect::is_mere_preference, schemes, constraints) {
        print::note(&format!("to {readers}, {constraint} is a preference that any version meets"));
    }
}

/// The constraints that some scheme reads in a certain way, each with the names of those schemes.
fn read_as(
    is_read_so: fn(&Scheme, &str) -> bool,
    schemes: &[Scheme],
    constraints: &[String],
) -> impl Iterator<Item = (String, String)> {
    constraints.iter().filter_map(move |constraint| {
        let readers = schemes.iter().filter(|scheme| is_read_so(scheme, constraint));
        let names: Vec<_> = readers.map(Scheme::to_string).collect();
        (!names.is_empty()).then(|| (brief(constraint), names.join(", ")))
    })
}
