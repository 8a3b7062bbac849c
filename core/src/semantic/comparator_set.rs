//! A set of comparators that must all hold, such as `>=1.2.3 <2.0.0`.
//!
//! Besides its bounds, a set applies the pre-release rule of npm and Cargo: it accepts `1.2.3-b`
//! only if one of its comparators names a pre-release of `1.2.3`.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

use super::{LeadingNumbers, NumberComparison, Parts, SemverReader};
use crate::Admission;
use crate::shared_rules;

/// How a version must compare with a bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Below,
    AtMost,
    Exactly,
    AtLeast,
    Above,
}

impl Relation {
    /// Reads `<`, `<=`, `=`, `>=` or `>`, if one comes next.
    pub(crate) fn read(reader: &mut SemverReader) -> Option<Self> {
        let (strict, or_equal) = if reader.eat("<") {
            (Some(Self::Below), Self::AtMost)
        } else if reader.eat(">") {
            (Some(Self::Above), Self::AtLeast)
        } else {
            (None, Self::Exactly)
        };
        if reader.eat("=") { Some(or_equal) } else { strict }
    }

    #[inline]
    fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Below => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Exactly => ordering.is_eq(),
            Self::AtLeast => ordering.is_ge(),
            Self::Above => ordering.is_gt(),
        }
    }

    fn rejection_rule(self) -> &'static str {
        match self {
            Self::Below => shared_rules::NOT_BELOW_UPPER_BOUND,
            Self::AtMost => shared_rules::ABOVE_UPPER_BOUND,
            Self::Exactly => shared_rules::NOT_REQUIRED_VERSION,
            Self::AtLeast => shared_rules::BELOW_LOWER_BOUND,
            Self::Above => shared_rules::NOT_ABOVE_LOWER_BOUND,
        }
    }
}

/// One bound, and the byte range in the constraint of the clause that it comes from.
#[derive(Debug, Clone)]
pub(super) struct Limit {
    pub(super) relation: Relation,
    pub(super) bound: Parts,
    clause: Range<usize>,
}

/// The bounds of a list of comparators, and the pre-releases that it allows. An empty set accepts
/// every release.
#[derive(Debug, Clone)]
pub(crate) struct ComparatorSet {
    span: Range<usize>,
    numbers: NumberComparison,
    pub(super) limits: Vec<Limit>,
    /// The half-open range of the [plain keys](Parts::plain_key) that meet every limit.
    plain_keys: (u64, u64),
    /// The numbers of each pre-release that a comparator names: `[1, 2, 3]` for `>=1.2.3-a`.
    named_pre_releases: BTreeSet<[u64; 3]>,
    /// Partial versions whose pre-releases are rejected even if named, each with its clause.
    excluded_pre_releases: Vec<(LeadingNumbers, Range<usize>)>,
}

impl ComparatorSet {
    /// An empty set for the comparators at byte range `span` of the constraint.
    pub(crate) fn new(span: Range<usize>, numbers: NumberComparison) -> Self {
        Self {
            span,
            numbers,
            limits: Vec::new(),
            plain_keys: (0, u64::MAX),
            named_pre_releases: BTreeSet::new(),
            excluded_pre_releases: Vec::new(),
        }
    }

    /// Adds a bound. If it is a pre-release, pre-releases of the same three numbers become allowed.
    pub(crate) fn add_limit(&mut self, relation: Relation, bound: Parts, clause: &Range<usize>) {
        if bound.is_pre_release() {
            self.named_pre_releases.insert(bound.numbers());
        }
        self.add_limit_only(relation, bound, clause);
    }

    /// Adds a bound without allowing any pre-release.
    pub(crate) fn add_limit_only(
        &mut self,
        relation: Relation,
        bound: Parts,
        clause: &Range<usize>,
    ) {
        let (at, after) = (bound.key, bound.key.saturating_add(1));
        let (start, end) = match relation {
            Relation::Below => (0, at),
            Relation::AtMost => (0, after),
            Relation::Exactly => (at, after),
            Relation::AtLeast => (at, u64::MAX),
            Relation::Above => (after, u64::MAX),
        };
        self.plain_keys = (self.plain_keys.0.max(start), self.plain_keys.1.min(end));
        self.limits.push(Limit { relation, bound, clause: clause.clone() });
    }

    /// Rejects every pre-release that begins with `leading`, even if another clause names it.
    pub(crate) fn exclude_pre_releases(&mut self, leading: LeadingNumbers, clause: &Range<usize>) {
        self.excluded_pre_releases.push((leading, clause.clone()));
    }

    pub(crate) fn is_unlimited(&self) -> bool {
        self.limits.is_empty()
    }

    /// Whether `version` meets every bound, leaving aside the rule on pre-releases.
    pub(crate) fn is_within_limits(&self, version: &Parts) -> bool {
        self.first_unmet_limit(version).is_none()
    }

    /// Gives the same answer as [`admit`](Self::admit), but for a plain version needs only its key.
    #[inline]
    pub(crate) fn accepts(&self, version: &Parts) -> bool {
        match version.plain_key() {
            Some(key) => (self.plain_keys.0 <= key) & (key < self.plain_keys.1),
            None if version.is_pre_release() && self.named_pre_releases.is_empty() => false,
            None => self.admit(version).is_accepted(),
        }
    }

    pub(crate) fn admit(&self, version: &Parts) -> Admission {
        let rejection = match self.first_unmet_limit(version) {
            Some(limit) => Some((&limit.clause, limit.relation.rejection_rule())),
            None if version.is_pre_release() => self.pre_release_rejection(version.numbers()),
            None => None,
        };
        match rejection {
            Some((clause, rule)) => Admission::Rejected { clause: clause.clone(), rule },
            None => Admission::Accepted,
        }
    }

    #[inline]
    fn first_unmet_limit(&self, version: &Parts) -> Option<&Limit> {
        let holds =
            |limit: &Limit| limit.relation.holds(version.precedence(&limit.bound, self.numbers));
        self.limits.iter().find(|limit| !holds(limit))
    }

    /// The clause and the rule that reject the pre-releases of `release`; `None` if they are
    /// allowed.
    pub(super) fn pre_release_rejection(
        &self,
        release: [u64; 3],
    ) -> Option<(&Range<usize>, &'static str)> {
        if !self.named_pre_releases.contains(&release) {
            return Some((&self.span, shared_rules::PRE_RELEASE_NOT_NAMED));
        }
        let (_, clause) = self
            .excluded_pre_releases
            .iter()
            .find(|(leading, _)| release.starts_with(leading.numbers()))?;
        Some((clause, shared_rules::PARTIAL_EXCLUDES_PRE_RELEASES))
    }
}
