//! Selects the highest version that meets every constraint. A pre-release is selected only if a
//! constraint names one, or if no other version is accepted.

use super::{Constraint, Version};
use crate::select::{self, Preference, Ties};
use crate::{Error, Failure, Fate, Outcome, ParseError, Request, Resolution, Rules};

pub(super) fn resolve<R>(rules: &R, request: &Request) -> Result<Resolution, Error>
where
    R: Rules<Version = Version, Constraint = Constraint>,
{
    request.checked_mode(&rules.abilities())?;
    let errors: Vec<_> = request.constraints.iter().map(|text| constraint_error(text)).collect();
    if errors.iter().any(Option::is_some) {
        let fates = errors.into_iter().map(|error| error.map_or(Fate::Undecided, Fate::Invalid));
        return Ok(Resolution::new(Outcome::Failed(Failure::Invalid), fates.collect()));
    }
    select::best(rules, request, Ties::First, |constraints| {
        let wants_prereleases = constraints.iter().any(Constraint::names_prerelease);
        move |version: &Version| {
            if version.is_prerelease() && !wants_prereleases {
                Preference::Fallback
            } else {
                Preference::Preferred
            }
        }
    })
}

/// Why `text` cannot be used in a resolution: it does not parse, or it has a number over Python's
/// digit limit, which the parser allows.
fn constraint_error(text: &str) -> Option<ParseError> {
    text.parse::<Constraint>().map_or_else(Some, |constraint| constraint.digit_limit_error(text))
}
