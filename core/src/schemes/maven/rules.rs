//! The implementation of [`Rules`] for a release of Maven.

use super::release::{Padding, SelectionRule};
use super::{Constraint, Release, Version, resolution};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{Abilities, Error, Law, ParseError, Request, Resolution, Rules};

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;
    type Constraint = Constraint;

    forward!(tokens, is_regular, decide, compare, admit, accepts);

    fn abilities(&self) -> Abilities {
        self.resolver
            .map_or(Abilities::MATCH, |_| Abilities { reconciles: true, ..Abilities::SELECT })
    }

    #[inline(always)]
    fn parse_version(&self, text: &str) -> Result<Version, ParseError> {
        Version::parse(*self, text)
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        Some(match self.padding {
            Padding::BySeparator => {
                "no zero is followed by a dot and a qualifier, and the version is not a \
                 pre-release of `0`; `1.0-rc1` meets this and `1.0.rc1` does not"
            }
            Padding::UpToFirstHyphen => {
                "no pre-release qualifier follows a zero or empty part that Maven keeps, each \
                 qualifier after a dot is a pre-release, and Maven keeps no `0` or `ga` after a \
                 hyphen; `1.0-rc1` meets this, as its zero is dropped, and `1-0.1` does not"
            }
            Padding::WholeRest if self.number_attaches_to_qualifier => {
                "no pre-release qualifier follows a zero or empty part that Maven keeps, each \
                 qualifier that it reads after a dot is a pre-release, and `ga` has no number; \
                 `1.0-rc1` meets this, as its zero is dropped, and `1-ga1` does not"
            }
            Padding::WholeRest => {
                "no pre-release qualifier follows a zero or empty part that Maven keeps, and each \
                 qualifier that it reads after a dot is a pre-release; `1.0-rc1` meets this, as \
                 its zero is dropped, and `1.0.rc.1` does not"
            }
        })
    }

    fn parse_constraint(&self, text: &str) -> Result<Constraint, ParseError> {
        Constraint::parse(*self, text)
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        match constraint.ranges() {
            Some(ranges) => VersionSet::new(self, ranges.intervals().cloned()),
            None => VersionSet::all(),
        }
    }

    fn is_hard(&self, constraint: &Constraint) -> bool {
        constraint.preferred().is_none()
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        request.checked_mode(&self.abilities())?;
        match self.resolver {
            Some(SelectionRule::Highest) => resolution::highest(self, request),
            _ => resolution::nearest(request),
        }
    }

    fn broken_laws(&self, _mode: &str) -> &'static [Law] {
        match self.resolver {
            Some(SelectionRule::Nearest) => {
                &[Law::HardConstraints, Law::RequestOrder, Law::TwoSteps]
            }
            Some(SelectionRule::Highest) => &[Law::RequestOrder],
            None => &[],
        }
    }
}
