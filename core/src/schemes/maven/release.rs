//! The releases of Maven. Each is a set of values for the settings in which they differ.

/// A release of Maven, or the rules that its POM reference publishes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Release {
    /// A qualifier at the end or before a digit reads as if a hyphen preceded it: `1.x = 1-x`.
    pub(super) qualifier_implies_hyphen: bool,
    /// A qualifier and its number are one item: `1-rc.2 < 1-rc1`, and `1-ga1 = 1`.
    pub(super) number_attaches_to_qualifier: bool,
    /// Any Unicode digit of the Basic Multilingual Plane is a digit: `1.٣ = 1.3`.
    pub(super) reads_any_digits: bool,
    /// Numbers compare by their Java type (`int`, `long`, `BigInteger`) before their value:
    /// `1.0000000000.1 > 1.5`.
    pub(super) width_outranks_value: bool,
    /// `release` is one more spelling of `ga`: `1-release = 1`.
    pub(super) release_means_ga: bool,
    pub(super) trimming: Trimming,
    pub(super) padding: Padding,
    pub(super) equal_bounds: EqualBounds,
    /// The ranges of a union must ascend: `[3,4),(,2)` is refused.
    pub(super) unions_must_ascend: bool,
    /// `None` where resolution is not modelled.
    pub(super) resolver: Option<SelectionRule>,
}

/// Where the parser drops the null items, `0` and `ga`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Trimming {
    /// Before a hyphen or the end. The hyphen before a dropped item stays: `1-ga-1 < 1-1`.
    BeforeHyphen,
    /// Before a hyphen or the end. The hyphen before a dropped item goes too: `1-ga-1 = 1-1`.
    WithOwnHyphen,
    /// Only `0` is dropped, and only before a qualifier or the end: `1.0-1 > 1-1`.
    ZerosBeforeQualifier,
}

/// How two versions compare when one ends and the other has more items.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Padding {
    /// The first extra item that is not `0`, `ga` or a hyphen decides: `1-0.1 > 1`.
    WholeRest,
    /// The same, but a `0` or `ga` right after a hyphen ends the comparison in a tie: `1-0.1 = 1`.
    UpToFirstHyphen,
    /// An extra item is compared with `0` if it follows a dot, and with `ga` if it follows a
    /// hyphen: `1.foo < 1`.
    BySeparator,
}

/// Which ranges with two equal bounds are refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum EqualBounds {
    /// Those that contain no version: `[1,1.0)`.
    RefusedIfEmpty,
    /// Those whose bounds are the same text: `[1,1]`, and even `(,)`.
    RefusedIfSpelledAlike,
}

/// How resolution picks one version for several requests.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum SelectionRule {
    /// As in a real build: the request nearest to the root wins, among those with a version that
    /// every hard requirement allows.
    Nearest,
    /// As in the POM reference: the highest version that every hard requirement allows.
    Highest,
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
        resolver: Some(SelectionRule::Nearest),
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
        resolver: Some(SelectionRule::Highest),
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
