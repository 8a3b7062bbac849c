//! The laws that an order or a resolver would be expected to keep.

use std::fmt;

/// A property that people expect of version rules, and that real tools sometimes lack.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Law {
    /// `a = a`.
    Reflexivity,
    /// `a < b` exactly when `b > a`.
    Antisymmetry,
    /// `a <= b` and `b <= c` give `a <= c`.
    Transitivity,
    /// The selected version is one of the available ones.
    Availability,
    /// The selected version meets every hard constraint.
    HardConstraints,
    /// The order of the requests does not matter.
    RequestOrder,
    /// Repeating a request changes nothing.
    Repetition,
    /// Adding a request never turns a conflict into a success.
    Monotonicity,
    /// Reconciling some requests first, and the result with the rest, changes nothing.
    TwoSteps,
}

impl Law {
    /// Every law, those of order first.
    pub const ALL: &[Self] = &[
        Self::Reflexivity,
        Self::Antisymmetry,
        Self::Transitivity,
        Self::Availability,
        Self::HardConstraints,
        Self::RequestOrder,
        Self::Repetition,
        Self::Monotonicity,
        Self::TwoSteps,
    ];

    /// The name used in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reflexivity => "reflexivity",
            Self::Antisymmetry => "antisymmetry",
            Self::Transitivity => "transitivity",
            Self::Availability => "availability",
            Self::HardConstraints => "hard-constraints",
            Self::RequestOrder => "request-order",
            Self::Repetition => "repetition",
            Self::Monotonicity => "monotonicity",
            Self::TwoSteps => "two-steps",
        }
    }

    /// Whether this is a law of order rather than of resolution.
    pub fn is_about_order(self) -> bool {
        self <= Self::Transitivity
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
