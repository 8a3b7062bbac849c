//! The releases of coursier, and the settings in which they differ.

use std::borrow::Cow;

use super::item::Rank;

/// A release of coursier.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 2.1.25, whose rules live in the `versions` library, 0.6.1.
    #[default]
    V2_1_25,
    /// 2.0.16.
    V2_0_16,
    /// 2.0.0-RC2-6.
    V2_0_0Rc2_6,
    /// Exactly what the documentation pages "Version handling" and "Version selection" say.
    Docs,
}

impl Release {
    pub(super) const ALL: [Self; 4] = [Self::V2_1_25, Self::V2_0_16, Self::V2_0_0Rc2_6, Self::Docs];

    #[inline]
    pub(super) fn behaviours(self) -> &'static Behaviours {
        match self {
            Self::V2_1_25 => &V2_1_25,
            Self::V2_0_16 => &V2_0_16,
            Self::V2_0_0Rc2_6 => &V2_0_0_RC2_6,
            Self::Docs => &DOCS,
        }
    }
}

/// The settings of one release. `quirks.rs` switches them one at a time.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Behaviours {
    /// The release before any quirk was switched. It decides how much of resolution is modelled.
    pub release: Release,
    /// The words with a rank of their own. If two share a rank, explanations show the first.
    pub keywords: Cow<'static, [(&'static str, Rank)]>,
    /// The rank of every other word: `1.1a > 1.1`, but not in 2.0.16.
    pub unknown_word_rank: Rank,
    pub initials: Initials,
    /// What stands for `max` after a dot: `1.x > 1.999`.
    pub wildcards: &'static [&'static str],
    pub metadata: Metadata,
    pub zeros: Zeros,
    /// Versions whose items tie are ordered by their text: `1.1.0 > 1.1`. Intervals ignore this.
    pub ties_break_on_text: bool,
    pub syntax: ConstraintSyntax,
    pub upper_bound_check: UpperBoundCheck,
    /// Requests that are all equal are checked for validity without being intersected. Intersecting
    /// would turn the invalid `[1,]` into `[1,)`, so two of those are a conflict.
    pub equal_requests_skip_merging: bool,
    /// A single request is looked up unchecked, so `[2,1]` is unavailable and not a conflict.
    pub lone_request_skips_merging: bool,
    /// The dependency graph is fetched one depth at a time, so an unavailable version fails the
    /// resolution even if a deeper request overrides it.
    pub walks_the_graph: bool,
}

impl Behaviours {
    pub(super) fn has_keyword(&self, rank: Rank) -> bool {
        // Searches from the end, where `max` is: parsing a prefix such as `2.12+` asks for it.
        self.keywords.iter().rev().any(|(_, known)| *known == rank)
    }
}

/// When `a`, `b` and `m` stand for `alpha`, `beta` and `milestone`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Initials {
    /// Directly before a digit.
    BeforeDigit,
    /// Directly before a number other than zero: `1-a1 < 1 < 1-a0`.
    BeforeNonZero,
    /// Only where [`Behaviours::keywords`] lists the letter, and then whatever follows it.
    AsKeywords,
}

/// What becomes of the text from a `+` on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Metadata {
    /// `1+b` ties with `1`.
    Ignored,
    /// It is one item, above any number: `1+b > 1.9`.
    AboveNumbers,
    /// `+` is a character like any letter.
    Unknown,
}

/// How a release treats zeros, so that `1-rc` and `1.0.0-rc` tie.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Zeros {
    /// The shorter run of leading numbers is padded with zeros.
    Padded,
    /// `.0` is dropped unless a later number lacks a hyphen: `1.0-1 = 1.1`, yet
    /// `1-rc1 < 1.0-beta1`.
    DroppedAfterDot,
    /// Any zero is dropped before a word.
    DroppedBeforeWord,
}

/// How a release parses and prints constraints.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct ConstraintSyntax {
    /// A bound that ties with `0` is dropped: `(,0]` accepts `5`.
    pub zero_bounds_vanish: bool,
    /// In `[1,]` and `[,2]`, the end without a version counts as included, which makes the interval
    /// invalid until it is intersected with another.
    pub includes_missing_bounds: bool,
    /// The empty constraint means "below the empty version": it accepts `0-rc` and not `1`.
    pub empty_is_below_zero: bool,
    /// A malformed interval such as `[1,2` is a specific version, and not an error.
    pub malformed_is_a_version: bool,
    /// `latest.*` is recognised. Otherwise `latest.release` is a specific version.
    pub knows_latest: bool,
    /// How the interval without bounds is written.
    pub unbounded_text: &'static str,
}

/// Which specific versions conflict with an upper bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum UpperBoundCheck {
    /// Any version that the bound rejects.
    Any,
    /// Only the highest version is checked: `1-final` hides that `1-ga-1` is above `(,1]`.
    HighestOnly,
    /// Any version above the bound. One on an excluded bound is ignored: `[1,2)` and `2` give
    /// `[1,2)`.
    AnyAbove,
}

const SYNTAX_OF_2_0: ConstraintSyntax = ConstraintSyntax {
    zero_bounds_vanish: true,
    includes_missing_bounds: true,
    empty_is_below_zero: false,
    malformed_is_a_version: true,
    knows_latest: false,
    unbounded_text: "",
};

static V2_1_25: Behaviours = Behaviours {
    release: Release::V2_1_25,
    keywords: Cow::Borrowed(&[
        ("min", Rank::Min),
        ("dev", Rank::Dev),
        ("alpha", Rank::Alpha),
        ("beta", Rank::Beta),
        ("pre", Rank::Pre),
        ("milestone", Rank::Milestone),
        ("rc", Rank::Rc),
        ("cr", Rank::Rc),
        ("snapshot", Rank::Snapshot),
        ("ga", Rank::Ga),
        ("final", Rank::Final),
        ("sp", Rank::Sp),
        ("max", Rank::Max),
    ]),
    unknown_word_rank: Rank::Word,
    initials: Initials::BeforeDigit,
    wildcards: &["x", "*", "+"],
    metadata: Metadata::Ignored,
    zeros: Zeros::Padded,
    ties_break_on_text: true,
    syntax: ConstraintSyntax {
        empty_is_below_zero: true,
        knows_latest: true,
        unbounded_text: "(,)",
        ..SYNTAX_OF_2_0
    },
    upper_bound_check: UpperBoundCheck::HighestOnly,
    equal_requests_skip_merging: true,
    lone_request_skips_merging: true,
    walks_the_graph: true,
};

static V2_0_16: Behaviours = Behaviours {
    release: Release::V2_0_16,
    keywords: Cow::Borrowed(&[
        ("min", Rank::Min),
        ("dev", Rank::Dev),
        ("alpha", Rank::Alpha),
        ("a", Rank::Alpha),
        ("beta", Rank::Beta),
        ("b", Rank::Beta),
        ("rc", Rank::Rc),
        ("cr", Rank::Rc),
        ("snapshot", Rank::Snapshot),
        ("final", Rank::Release),
        ("ga", Rank::Release),
        ("sp", Rank::Sp),
        ("bin", Rank::Sp),
        ("max", Rank::Max),
    ]),
    unknown_word_rank: Rank::EarlyWord,
    initials: Initials::AsKeywords,
    wildcards: &["x", "*", "+"],
    metadata: Metadata::Ignored,
    zeros: Zeros::Padded,
    ties_break_on_text: false,
    syntax: SYNTAX_OF_2_0,
    upper_bound_check: UpperBoundCheck::Any,
    equal_requests_skip_merging: false,
    lone_request_skips_merging: true,
    walks_the_graph: true,
};

static V2_0_0_RC2_6: Behaviours = Behaviours {
    release: Release::V2_0_0Rc2_6,
    keywords: Cow::Borrowed(&[
        ("min", Rank::Min),
        ("alpha", Rank::Alpha),
        ("beta", Rank::Beta),
        ("milestone", Rank::Milestone),
        ("rc", Rank::Rc),
        ("cr", Rank::Rc),
        ("snapshot", Rank::Snapshot),
        ("final", Rank::Release),
        ("ga", Rank::Release),
        ("sp", Rank::Sp),
        ("max", Rank::Max),
    ]),
    unknown_word_rank: Rank::Word,
    initials: Initials::BeforeNonZero,
    wildcards: &[],
    metadata: Metadata::AboveNumbers,
    zeros: Zeros::DroppedAfterDot,
    ties_break_on_text: false,
    syntax: SYNTAX_OF_2_0,
    upper_bound_check: UpperBoundCheck::AnyAbove,
    equal_requests_skip_merging: false,
    lone_request_skips_merging: true,
    walks_the_graph: true,
};

static DOCS: Behaviours = Behaviours {
    release: Release::Docs,
    keywords: Cow::Borrowed(&[
        ("alpha", Rank::Alpha),
        ("beta", Rank::Beta),
        ("milestone", Rank::Milestone),
        ("rc", Rank::Rc),
        ("cr", Rank::Rc),
        ("snapshot", Rank::Snapshot),
        ("final", Rank::EarlyFinal),
        ("ga", Rank::EarlyFinal),
        ("sp", Rank::EarlySp),
    ]),
    unknown_word_rank: Rank::Word,
    initials: Initials::BeforeDigit,
    // The pages have no `max`, yet the upper bound of `2.12+` needs a spelling.
    wildcards: &["+"],
    metadata: Metadata::Unknown,
    zeros: Zeros::DroppedBeforeWord,
    ties_break_on_text: false,
    syntax: ConstraintSyntax {
        zero_bounds_vanish: false,
        includes_missing_bounds: false,
        empty_is_below_zero: false,
        malformed_is_a_version: false,
        knows_latest: true,
        unbounded_text: "(,)",
    },
    upper_bound_check: UpperBoundCheck::Any,
    equal_requests_skip_merging: false,
    lone_request_skips_merging: false,
    walks_the_graph: false,
};
