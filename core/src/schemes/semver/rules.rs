//! Implements [`Rules`] for Semantic Versioning.

use super::{Release, Version};
use crate::rules::Sealed;
use crate::semantic::{NumberComparison, SemanticVersion};
use crate::{Decision, Rules, Token, ToolFailure};

const NO_CONSTRAINTS: &str = "SemVer has no notation for constraints; use npm's or cargo's";

impl Sealed for Release {}

impl Rules for Release {
    type Version = Version;

    without_constraints!(NO_CONSTRAINTS);
    forward!(parse_version, compare_by_ord);

    fn tokens(&self, version: &Version) -> Vec<Token> {
        version.parts().precedence_tokens()
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(left.parts().decide_precedence(right.parts(), NumberComparison::Exact))
    }
}
