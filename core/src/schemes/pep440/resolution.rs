//! The highest version that fits; a pre-release only on request, or when nothing else fits.

use super::{Constraint, Version};
use crate::select::{self, Standing, Ties};
use crate::{Error, Failure, Fate, Outcome, ParseError, Request, Resolution, Rules};

pub(super) fn resolve<R>(rules: &R, request: &Request) -> Result<Resolution, Error>
where
    R: Rules<Version = Version, Constraint = Constraint>,
{
    request.checked_mode(&rules.abilities())?;
    let faults: Vec<_> = request.constraints.iter().map(|text| fault(text)).collect();
    if faults.iter().any(Option::is_some) {
        let fates = faults.into_iter().map(|fault| fault.map_or(Fate::Undecided, Fate::Invalid));
        return Ok(Resolution::new(Outcome::Failed(Failure::Invalid), fates.collect()));
    }
    select::best(rules, request, Ties::First, |constraints| {
        let wants_prereleases = constraints.iter().any(Constraint::names_prerelease);
        move |version: &Version| {
            if version.is_prerelease() && !wants_prereleases {
                Standing::Fallback
            } else {
                Standing::Preferred
            }
        }
    })
}

/// A number past Python's limit gets through the parser, but no resolution can use it.
fn fault(text: &str) -> Option<ParseError> {
    text.parse::<Constraint>().map_or_else(Some, |constraint| constraint.digit_limit_error(text))
}
