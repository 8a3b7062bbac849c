//! Implements [`Rules`] for each release, by calling into the other files.

use super::release::Behaviours;
use super::{Constraint, Release, Version, intervals, resolution};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{Abilities, Error, Law, ParseError, Request, Resolution, Rules};

rules_from_behaviours!(Release);

impl Sealed for Behaviours {}

impl Rules for Behaviours {
    type Version = Version;
    type Constraint = Constraint;

    forward!(tokens, is_regular, decide, compare, admit, accepts);

    fn abilities(&self) -> Abilities {
        match self.release {
            Release::V8_11_1 => {
                Abilities { reconciles: true, modes: resolution::MODES, ..Abilities::SELECT }
            }
            Release::V6_4_1 => Abilities::MATCH,
        }
    }

    #[inline(always)]
    fn parse_version(&self, text: &str) -> Result<Version, ParseError> {
        Version::parse(*self, text)
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        Some(
            "`dev`, `rc` and `sp` are in lower case, and any other keyword, such as `final`, comes \
             last (`1.0-rc1` meets this, `1.0-RC1` does not)",
        )
    }

    fn parse_constraint(&self, text: &str) -> Result<Constraint, ParseError> {
        Constraint::parse(*self, text)
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        intervals::of_declaration(*self, constraint.declaration())
    }

    fn is_hard(&self, constraint: &Constraint) -> bool {
        constraint.declaration().is_strict
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        resolution::resolve(*self, request, request.checked_mode(&self.abilities())?)
    }

    fn broken_laws(&self, _mode: &str) -> &'static [Law] {
        &[Law::HardConstraints, Law::RequestOrder, Law::Monotonicity, Law::TwoSteps]
    }
}
