//! Implements [`Rules`] for each release, by calling into the other files.

use std::cmp::Ordering;

use super::constraint::ConstraintKind;
use super::item::Rank;
use super::release::{Behaviours, Metadata, Zeros};
use super::{Constraint, Release, Version, order, resolution};
use crate::algebra::{Caveat, VersionSet};
use crate::rules::Sealed;
use crate::{
    Abilities, Decision, Error, Law, ParseError, Request, Resolution, Rules, Token, ToolFailure,
};

rules_from_behaviours!(Release);

impl Sealed for Behaviours {}

impl Rules for Behaviours {
    type Version = Version;
    type Constraint = Constraint;

    forward!(admit, accepts);

    fn abilities(&self) -> Abilities {
        let both = Abilities { reconciles: true, ..Abilities::SELECT };
        match self.release {
            Release::V2_1_25 => {
                Abilities { modes: &["default", "relaxed", "strict", "semver"], ..both }
            }
            Release::V2_0_16 | Release::V2_0_0Rc2_6 => Abilities { selects: false, ..both },
            Release::Docs => both,
        }
    }

    #[inline(always)]
    fn parse_version(&self, text: &str) -> Result<Version, ParseError> {
        Version::parse(text, self)
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        version.tokens(self)
    }

    fn decide(&self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        Ok(order::decide(self, left, right))
    }

    #[inline]
    fn compare(&self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        Ok(order::compare(self, left, right))
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        if !self.has_keyword(Rank::Release) && self.metadata != Metadata::AboveNumbers {
            return None;
        }
        Some(match self.zeros {
            Zeros::Padded if self.metadata != Metadata::AboveNumbers => {
                "`ga` or `final`, if present, comes directly after the leading numbers (`1.0.Final` \
                 meets this, `1-rc-final` does not)"
            }
            Zeros::DroppedAfterDot => {
                "`ga` or `final` comes only last and not alone, `+` is not last, and the next \
                 non-zero item after each zero ranks above zero, unless that zero comes first or \
                 is a dropped `.0` (`1.0.1` meets this, `1.0-rc1` does not)"
            }
            _ => {
                "there is no `ga` or `final`, and `+` is not the last character (`1.0-rc1` meets \
                 this, `1-ga-1+` does not)"
            }
        })
    }

    fn is_regular(&self, version: &Version) -> bool {
        order::is_regular(self.zeros, version)
    }

    fn parse_constraint(&self, text: &str) -> Result<Constraint, ParseError> {
        Constraint::parse(text, self)
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        let set = VersionSet::new(self, [constraint.interval()]);
        let bounds = constraint.bounds(0);
        let mut versions = [bounds.lower.version, bounds.upper.version].into_iter().flatten();
        if self.zeros != Zeros::Padded || !versions.any(order::has_zero_after_word) {
            return set;
        }
        let zeros = self.zeros;
        set.with_caveat(Caveat::on(
            "a zero after a word in a bound is above `ga` and `final`, which otherwise tie with it",
            move |version| !order::is_regular(zeros, version),
        ))
    }

    #[inline]
    fn compare_bounds(&self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        Ok(order::compare_bounds(left, right))
    }

    fn is_hard(&self, constraint: &Constraint) -> bool {
        matches!(constraint.kind, ConstraintKind::Interval(_)) && !constraint.as_str().is_empty()
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        resolution::resolve(self, request, request.checked_mode(&self.abilities())?)
    }

    fn broken_laws(&self, mode: &str) -> &'static [Law] {
        match (self.release, mode) {
            (Release::V2_1_25, "relaxed") => {
                &[Law::HardConstraints, Law::RequestOrder, Law::Repetition, Law::TwoSteps]
            }
            (Release::V2_1_25, _) => &[Law::Repetition, Law::Monotonicity, Law::TwoSteps],
            (Release::Docs, _) => &[Law::RequestOrder, Law::TwoSteps],
            _ => &[Law::TwoSteps],
        }
    }
}
