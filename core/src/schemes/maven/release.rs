//! The releases, as sets of named behaviours.

use super::resolution::{self, Resolver};
use super::{Constraint, Version};
use crate::algebra::VersionSet;
use crate::rules::Sealed;
use crate::{Abilities, Error, Law, ParseError, Request, Resolution, Rules};

/// A release of Maven, or its published page.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Release {
    /// A qualifier at the end or before a digit reads as if a hyphen preceded it: `1.x = 1-x`.
    pub(super) qualifier_implies_hyphen: bool,
    /// A qualifier and its number are one item: `1-rc.2 < 1-rc1`, and `1-ga1 = 1`.
    pub(super) number_attaches_to_qualifier: bool,
    /// The digits of every script in the BMP make numbers: `1.٣ = 1.3`.
    pub(super) reads_any_digits: bool,
    /// A number's Java type outranks its value: `1.0000000000.1 > 1.5`.
    pub(super) width_outranks_value: bool,
    /// `release` is one more spelling of `ga`: `1-release = 1`.
    pub(super) release_means_ga: bool,
    pub(super) trimming: Trimming,
    pub(super) padding: Padding,
    pub(super) equal_bounds: EqualBounds,
    /// The ranges of a union must ascend: `[3,4),(,2)` is refused.
    pub(super) unions_must_ascend: bool,
    /// `None` where resolution is not modelled.
    pub(super) resolver: Option<Resolver>,
}

/// Which items that stand for nothing are dropped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Trimming {
    /// `0` and `ga`, before a hyphen or the end. Their own hyphen stays: `1-ga-1 < 1-1`.
    BeforeHyphen,
    /// The same, and their own hyphen with them: `1-ga-1 = 1-1`.
    WithOwnHyphen,
    /// `0` alone, before a qualifier or the end: `1.0-1 > 1-1`.
    ZerosBeforeQualifier,
}

/// How the rest of the longer version compares with the end of the shorter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Padding {
    /// By its first item that is not `0` or `ga`: `1-0.1 > 1`.
    WholeRest,
    /// The same, but the first item after a hyphen has the last word: `1-0.1 = 1`.
    UpToFirstHyphen,
    /// Against `.0` after a dot and `-ga` after a hyphen: `1.foo < 1`.
    BySeparator,
}

/// Which ranges from a version to an equal one are refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum EqualBounds {
    /// Those that hold nothing: `[1,1.0)`.
    RefusedIfEmpty,
    /// Those whose sides are the same text: `[1,1]`, and even `(,)`.
    RefusedIfSpelledAlike,
}

impl Release {
    /// Maven 3.9.16, the default.
    pub const V3_9_16: Self = Self {
        qualifier_implies_hyphen: true,
        number_attaches_to_qualifier: false,
        reads_any_digits: true,
        width_outranks_value: true,
        release_means_ga: true,
        trimming: Trimming::BeforeHyphen,
        padding: Padding::WholeRest,
        equal_bounds: EqualBounds::RefusedIfEmpty,
        unions_must_ascend: true,
        resolver: Some(Resolver::Nearest),
    };

    /// Maven 3.10.2, which orders and matches as 3.9.16 does.
    pub const V3_10_2: Self = Self { resolver: None, ..Self::V3_9_16 };

    /// Maven 4.0.0-rc-6.
    pub const V4_0_0_RC_6: Self = Self {
        number_attaches_to_qualifier: true,
        reads_any_digits: false,
        trimming: Trimming::ZerosBeforeQualifier,
        ..Self::V3_10_2
    };

    /// Maven 3.8.6.
    pub const V3_8_6: Self = Self {
        qualifier_implies_hyphen: false,
        equal_bounds: EqualBounds::RefusedIfSpelledAlike,
        ..Self::V3_10_2
    };

    /// Maven 3.6.3.
    pub const V3_6_3: Self = Self { padding: Padding::UpToFirstHyphen, ..Self::V3_8_6 };

    /// The version order specification of the POM reference, which no release follows.
    pub const DOCS: Self = Self {
        qualifier_implies_hyphen: false,
        reads_any_digits: false,
        width_outranks_value: false,
        release_means_ga: false,
        trimming: Trimming::WithOwnHyphen,
        padding: Padding::BySeparator,
        unions_must_ascend: false,
        resolver: Some(Resolver::Highest),
        ..Self::V3_9_16
    };

    /// In the order of [`FAMILY`](super::FAMILY).
    pub(super) const ALL: [Self; 6] =
        [Self::V3_9_16, Self::V3_10_2, Self::V4_0_0_RC_6, Self::V3_8_6, Self::V3_6_3, Self::DOCS];
}

impl Default for Release {
    fn default() -> Self {
        Self::V3_9_16
    }
}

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
                "no zero that is kept, or that starts the version, makes it a pre-release"
            }
            Padding::UpToFirstHyphen => {
                "only pre-release qualifiers follow a dot, no zero or empty part that is kept \
                 leads up to one, and no `0` or `ga` that is kept follows a hyphen"
            }
            Padding::WholeRest if self.number_attaches_to_qualifier => {
                "only pre-release qualifiers are read as following a dot, no zero or empty part \
                 that is kept leads up to one, and `ga` has no number"
            }
            Padding::WholeRest => {
                "only pre-release qualifiers are read as following a dot, and no zero or empty \
                 part that is kept leads up to one"
            }
        })
    }

    fn parse_constraint(&self, text: &str) -> Result<Constraint, ParseError> {
        Constraint::parse(*self, text)
    }

    fn version_set(&self, constraint: &Constraint) -> VersionSet<Version> {
        constraint.version_set(self)
    }

    fn is_hard(&self, constraint: &Constraint) -> bool {
        constraint.preferred().is_none()
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        request.checked_mode(&self.abilities())?;
        match self.resolver {
            Some(Resolver::Highest) => resolution::highest(self, request),
            _ => resolution::nearest(request),
        }
    }

    fn broken_laws(&self, _mode: &str) -> &'static [Law] {
        self.resolver.map_or(&[], Resolver::broken_laws)
    }
}
