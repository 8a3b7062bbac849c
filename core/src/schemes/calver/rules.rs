//! Implements [`Rules`] for CalVer.

use super::{Format, Version, order};
use crate::rules::Sealed;
use crate::{Decision, ParseError, Rules, Token, ToolFailure};

const NO_CONSTRAINTS: &str = "CalVer has no notation for constraints";

impl Sealed for Format {}

impl Rules for Format {
    type Version = Version;

    without_constraints!(NO_CONSTRAINTS);
    forward!(compare_by_ord);

    #[inline(always)]
    fn parse_version(&self, text: &str) -> Result<Version, ParseError> {
        self.version(text)
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        order::tokens(&version.parts())
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(order::decide(&left.parts(), &right.parts()))
    }
}
