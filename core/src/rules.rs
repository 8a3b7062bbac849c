//! The trait that each release of each scheme implements.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};

use crate::algebra::VersionSet;
use crate::{
    Abilities, Admission, Decision, Error, Explanation, Law, ParseError, Request, Resolution,
    Token, ToolFailure, merge_sort_by,
};

/// Stops other crates from implementing [`Rules`], so that adding a method breaks nobody.
pub trait Sealed {}

/// The version rules of one release of one tool.
///
/// Versions and constraints belong to the release that parsed them. Mixing releases gives a
/// meaningless answer, but never a panic. Only this crate implements the trait.
pub trait Rules: Sealed + Debug + Send + Sync + 'static {
    /// A parsed version. It prints as a text that parses to an equal version.
    type Version: Clone + Debug + Display + Send + Sync + 'static;
    /// A parsed constraint. It prints as a text that accepts the same versions.
    type Constraint: Clone + Debug + Display + Send + Sync + 'static;

    /// What this release can do.
    fn abilities(&self) -> Abilities;

    /// Parses a version.
    fn parse_version(&self, text: &str) -> Result<Self::Version, ParseError>;

    /// Records that `version` is at this index in the list of published versions, oldest first.
    /// It has an effect only under [`Abilities::orders_by_publication`].
    #[inline]
    fn published_at(&self, version: Self::Version, _place: usize) -> Self::Version {
        version
    }

    /// Splits a version into tokens. A [`Decision`] refers to them by their index.
    fn tokens(&self, version: &Self::Version) -> Vec<Token>;

    /// Compares two versions and says what decided.
    fn decide(&self, left: &Self::Version, right: &Self::Version) -> Result<Decision, ToolFailure>;

    /// Compares two versions. A faster override must agree with [`decide`](Self::decide).
    #[inline]
    fn compare(
        &self,
        left: &Self::Version,
        right: &Self::Version,
    ) -> Result<Ordering, ToolFailure> {
        self.decide(left, right).map(|decision| decision.ordering)
    }

    /// Sorts versions in ascending order, with [`merge_sort_by`]. Ties keep their order.
    ///
    /// If the tool fails on a pair, that pair counts as a tie, and the first failure is returned.
    fn sort(&self, versions: &mut [Self::Version]) -> Result<(), ToolFailure> {
        let mut first_failure = None;
        merge_sort_by(versions, |left, right| {
            self.compare(left, right).unwrap_or_else(|failure| {
                first_failure.get_or_insert(failure);
                Ordering::Equal
            })
        });
        first_failure.map_or(Ok(()), Err)
    }

    /// `None` if the order is total. Otherwise a condition in words, such that the order is total
    /// among the versions that meet it.
    fn total_order_condition(&self) -> Option<&'static str> {
        None
    }

    /// Whether `version` meets the [`total_order_condition`](Self::total_order_condition).
    ///
    /// Among regular versions, both [`compare`](Self::compare) and
    /// [`compare_bounds`](Self::compare_bounds) never fail and keep every law of order. A version
    /// can be irregular because of `compare_bounds` alone, even where there is no condition.
    fn is_regular(&self, _version: &Self::Version) -> bool {
        true
    }

    /// Parses a constraint.
    fn parse_constraint(&self, text: &str) -> Result<Self::Constraint, ParseError>;

    /// Tests a version against a constraint and says which clause rejects it.
    fn admit(
        &self,
        constraint: &Self::Constraint,
        version: &Self::Version,
    ) -> Result<Admission, ToolFailure>;

    /// Tests a version against a constraint. A faster override must agree with
    /// [`admit`](Self::admit).
    #[inline]
    fn accepts(
        &self,
        constraint: &Self::Constraint,
        version: &Self::Version,
    ) -> Result<bool, ToolFailure> {
        self.admit(constraint, version).map(|admission| admission.is_accepted())
    }

    /// The versions that a constraint accepts, as intervals.
    fn version_set(&self, constraint: &Self::Constraint) -> VersionSet<Self::Version>;

    /// Compares two versions as constraints do. This differs from [`compare`](Self::compare) in
    /// some tools: Cargo's constraints ignore build metadata, and its order does not.
    #[inline]
    fn compare_bounds(
        &self,
        left: &Self::Version,
        right: &Self::Version,
    ) -> Result<Ordering, ToolFailure> {
        self.compare(left, right)
    }

    /// Whether no version at all lies strictly between `lower` and the higher `upper`, as between
    /// `1.0.0` and `1.0.1-0` in SemVer. `None` means that there is no bound on that side.
    fn nothing_between(
        &self,
        _lower: Option<&Self::Version>,
        _upper: Option<&Self::Version>,
    ) -> bool {
        false
    }

    /// Whether a constraint must be met. A soft one is a preference that another can override.
    fn is_hard(&self, _constraint: &Self::Constraint) -> bool {
        true
    }

    /// Reconciles the constraints and, given available versions, selects one.
    fn resolve(&self, request: &Request) -> Result<Resolution, Error>;

    /// The laws of resolution that the tool breaks in `mode` even on regular versions.
    fn broken_laws(&self, _mode: &str) -> &'static [Law] {
        &[]
    }
}

impl Explanation {
    /// Compares two versions under `rules`.
    pub fn of<R: Rules>(
        rules: &R,
        left: &R::Version,
        right: &R::Version,
    ) -> Result<Self, ToolFailure> {
        let decision = rules.decide(left, right)?;
        Ok(Self { left: rules.tokens(left), right: rules.tokens(right), decision })
    }
}
