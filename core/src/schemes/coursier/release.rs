//! The releases, and the behaviours in which they differ.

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
    /// The pages "Version handling" and "Version selection", to the letter.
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

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Behaviours {
    /// The release that these started from, which says how much is modelled.
    pub release: Release,
    /// The words with a rank of their own. Of two with one rank, the first names it.
    pub keywords: Cow<'static, [(&'static str, Rank)]>,
    /// The rank of every other word: `1.1a > 1.1`, but not in 2.0.16.
    pub word: Rank,
    pub initials: Initials,
    /// What stands for `max` after a dot: `1.x > 1.999`.
    pub wildcards: &'static [&'static str],
    pub metadata: Metadata,
    pub zeros: Zeros,
    /// `1.1.0 > 1.1`, although an interval cannot tell them apart.
    pub ties_break_on_text: bool,
    pub notation: Notation,
    pub ceiling: Ceiling,
    /// Equal requests skip the intersection that would mend `[1,]`, so two of those conflict.
    pub equal_requests_skip_merging: bool,
    /// A lone request is looked up as it is, so `[2,1]` is a miss and not a conflict.
    pub lone_request_skips_merging: bool,
    /// Requests are dependencies, met and fetched a level at a time.
    pub walks_the_graph: bool,
}

impl Behaviours {
    pub(super) fn has_keyword(&self, rank: Rank) -> bool {
        // From the top, where `max` is.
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
    /// Only as far as the keywords say.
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

/// How `1-rc` and `1.0.0-rc` come to tie.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Zeros {
    /// The shorter run of leading numbers is padded with zeros.
    Padded,
    /// `.0` is dropped unless a later number lacks a hyphen: `1.0-1 = 1.1`, yet `1-rc1 < 1.0-beta1`.
    DroppedAfterDot,
    /// Any zero is dropped before a word.
    DroppedBeforeWord,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Notation {
    /// A bound that ties with `0` is no bound: `(,0]` accepts `5`.
    pub zero_bounds_vanish: bool,
    /// `[1,]` and `[,2]` include a bound that is not there, which makes them invalid on their own.
    pub includes_missing_bounds: bool,
    /// The empty constraint means "below the empty version": it accepts `0-rc` and not `1`.
    pub empty_is_below_zero: bool,
    /// `[1,2` asks for the version of that name.
    pub malformed_is_a_version: bool,
    /// `latest.release` and its kin are not mere versions.
    pub knows_latest: bool,
    /// How the interval without bounds is written.
    pub everything: &'static str,
}

/// Which specific versions conflict with an upper bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ceiling {
    /// Any that it rejects.
    Any,
    /// The highest alone is looked at: `1-final` hides that `1-ga-1` is above `(,1]`.
    HighestOnly,
    /// One that sits on an excluded bound is ignored instead: `[1,2)` and `2` give `[1,2)`.
    AnyBeyond,
}

const NOTATION_OF_2_0: Notation = Notation {
    zero_bounds_vanish: true,
    includes_missing_bounds: true,
    empty_is_below_zero: false,
    malformed_is_a_version: true,
    knows_latest: false,
    everything: "",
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
    word: Rank::Word,
    initials: Initials::BeforeDigit,
    wildcards: &["x", "*", "+"],
    metadata: Metadata::Ignored,
    zeros: Zeros::Padded,
    ties_break_on_text: true,
    notation: Notation {
        empty_is_below_zero: true,
        knows_latest: true,
        everything: "(,)",
        ..NOTATION_OF_2_0
    },
    ceiling: Ceiling::HighestOnly,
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
    word: Rank::EarlyWord,
    initials: Initials::AsKeywords,
    wildcards: &["x", "*", "+"],
    metadata: Metadata::Ignored,
    zeros: Zeros::Padded,
    ties_break_on_text: false,
    notation: NOTATION_OF_2_0,
    ceiling: Ceiling::Any,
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
    word: Rank::Word,
    initials: Initials::BeforeNonZero,
    wildcards: &[],
    metadata: Metadata::AboveNumbers,
    zeros: Zeros::DroppedAfterDot,
    ties_break_on_text: false,
    notation: NOTATION_OF_2_0,
    ceiling: Ceiling::AnyBeyond,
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
    word: Rank::Word,
    initials: Initials::BeforeDigit,
    // The pages have no `max`, yet the upper bound of `2.12+` needs a spelling.
    wildcards: &["+"],
    metadata: Metadata::Unknown,
    zeros: Zeros::DroppedBeforeWord,
    ties_break_on_text: false,
    notation: Notation {
        zero_bounds_vanish: false,
        includes_missing_bounds: false,
        empty_is_below_zero: false,
        malformed_is_a_version: false,
        knows_latest: true,
        everything: "(,)",
    },
    ceiling: Ceiling::Any,
    equal_requests_skip_merging: false,
    lone_request_skips_merging: false,
    walks_the_graph: false,
};
