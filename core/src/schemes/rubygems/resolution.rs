//! Selects the highest version that meets every constraint. A pre-release is selected only if a
//! constraint names one.

use super::{Constraint, Version};
use crate::select::{self, Preference, Ties};
use crate::{Error, Law, Request, Resolution, Rules};

/// Adding a constraint can remove a conflict. With `1`, `2.a` and `3` available, `> 1` and `< 3`
/// conflict, but adding `>= 1.a` selects `2.a`.
pub(super) const BROKEN_LAWS: &[Law] = &[Law::Monotonicity];

pub(super) fn resolve<R>(rules: &R, request: &Request) -> Result<Resolution, Error>
where
    R: Rules<Version = Version, Constraint = Constraint>,
{
    select::best(rules, request, Ties::First, |constraints| {
        let wants_prereleases = constraints.iter().any(Constraint::names_prerelease);
        move |version: &Version| {
            if version.is_prerelease() && !wants_prereleases {
                Preference::Ineligible
            } else {
                Preference::Preferred
            }
        }
    })
}
