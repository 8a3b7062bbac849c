//! The releases of Gradle, and what differs between them.

use super::{Constraint, Version, intervals, resolution};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{
    Abilities, Admission, Error, Law, ParseError, Request, Resolution, Rules, Token, ToolFailure,
};

/// A release of Gradle.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 8.11.1, the only release whose resolution is modelled.
    #[default]
    V8_11_1,
    /// 6.4.1, with fewer keywords and a plain exclusive upper bound.
    V6_4_1,
}

impl Release {
    #[inline]
    pub(super) fn behaviours(self) -> Behaviours {
        // Every one of them came in between the two releases.
        let on = self == Self::V8_11_1;
        let keywords = Keywords { snapshot: on, ga: on, sp: on, final_below_release: on };
        Behaviours { release: self, keywords, open_upper_bound_bars_its_text: on }
    }
}

rules_from_behaviours!(Release);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Behaviours {
    /// The release that these started from, which says how much is modelled.
    release: Release,
    pub keywords: Keywords,
    /// `[1,2.0)` refuses `2.0-rc1`, which starts with the bound's text, but takes `2-rc1`.
    pub open_upper_bound_bars_its_text: bool,
}

/// Which words rank above all others, besides `rc`, `final` and `release`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Keywords {
    pub snapshot: bool,
    pub ga: bool,
    pub sp: bool,
    pub final_below_release: bool,
}

impl Keywords {
    /// The place among those words of the one that a part `spells`.
    #[inline(always)]
    pub(super) fn high_rank(self, spells: impl Fn(&str) -> bool) -> Option<u8> {
        match () {
            () if spells("rc") => Some(0),
            () if spells("snapshot") => self.snapshot.then_some(1),
            () if spells("final") => Some(if self.final_below_release { 2 } else { 5 }),
            () if spells("ga") => self.ga.then_some(3),
            () if spells("release") => Some(4),
            () if spells("sp") => self.sp.then_some(6),
            () => None,
        }
    }
}

impl Sealed for Behaviours {}

impl Rules for Behaviours {
    type Version = Version;
    type Constraint = Constraint;

    forward!(is_regular, decide, compare, accepts);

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
        ParseError::check_length(text)?;
        Ok(Version::new(*self, text))
    }

    fn tokens(&self, version: &Version) -> Vec<Token> {
        version.parts().map(|part| part.to_token()).collect()
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        Some("`dev`, `rc` and `sp` are in lower case, and any other keyword is the last part")
    }

    fn parse_constraint(&self, text: &str) -> Result<Constraint, ParseError> {
        Constraint::parse(*self, text)
    }

    fn admit(&self, constraint: &Constraint, version: &Version) -> Result<Admission, ToolFailure> {
        Ok(constraint.declaration().admit(version))
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        intervals::of_declaration(*self, constraint.declaration())
    }

    fn is_hard(&self, constraint: &Constraint) -> bool {
        constraint.declaration().is_strict
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        resolution::resolve(*self, request)
    }

    fn broken_laws(&self, _mode: &str) -> &'static [Law] {
        &[Law::HardConstraints, Law::RequestOrder, Law::Monotonicity, Law::TwoSteps]
    }
}
