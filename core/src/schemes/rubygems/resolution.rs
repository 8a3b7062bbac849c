//! The highest version that fits; a pre-release only if some requirement names one.

use super::{Constraint, Version};
use crate::select::{self, Standing, Ties};
use crate::{Error, Law, Request, Resolution, Rules};

/// Among `1 2.a 3`, the requests `> 1` and `< 3` conflict until `>= 1.a` joins them.
pub(super) const BROKEN_LAWS: &[Law] = &[Law::Monotonicity];

pub(super) fn resolve<R>(rules: &R, request: &Request) -> Result<Resolution, Error>
where
    R: Rules<Version = Version, Constraint = Constraint>,
{
    select::best(rules, request, Ties::First, |constraints| {
        let wants_prereleases = constraints.iter().any(Constraint::names_prerelease);
        move |version: &Version| {
            if version.is_prerelease() && !wants_prereleases {
                Standing::Barred
            } else {
                Standing::Preferred
            }
        }
    })
}
