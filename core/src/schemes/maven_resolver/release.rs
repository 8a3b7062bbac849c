//! The releases of Maven Resolver. Each is a set of values for the settings in which they differ.

/// A release of Maven Resolver.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Release {
    /// Any Unicode digit of the Basic Multilingual Plane is a digit: `1.٣ = 1.3`.
    pub(super) reads_any_digits: bool,
    /// Qualifiers are matched as Java's `equalsIgnoreCase` does, and not by their lower case:
    /// `1-ſp = 1-sp`.
    pub(super) folds_qualifiers: bool,
    /// Against a version that starts with a number, one that starts with a word counts as all
    /// zeros: `x = 0 = y`.
    pub(super) pads_a_leading_word: bool,
}

impl Release {
    /// Maven Resolver 2.0.26, the default.
    pub const V2_0_26: Self =
        Self { reads_any_digits: false, folds_qualifiers: false, pads_a_leading_word: false };

    /// Maven Resolver 1.9.27, which Maven 3.9.16 ships.
    pub const V1_9_27: Self =
        Self { reads_any_digits: true, folds_qualifiers: true, pads_a_leading_word: true };
}

impl Default for Release {
    fn default() -> Self {
        Self::V2_0_26
    }
}
