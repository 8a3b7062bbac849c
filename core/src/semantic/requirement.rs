//! Comparators that must all hold, and the rule that keeps pre-releases out.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

use super::{Numbers, Parts, Reader, Stem};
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
    pub(crate) fn read(reader: &mut Reader) -> Option<Self> {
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

    fn complaint(self) -> &'static str {
        match self {
            Self::Below => shared_rules::NOT_BELOW_UPPER_BOUND,
            Self::AtMost => shared_rules::ABOVE_UPPER_BOUND,
            Self::Exactly => shared_rules::NOT_REQUIRED_VERSION,
            Self::AtLeast => shared_rules::BELOW_LOWER_BOUND,
            Self::Above => shared_rules::NOT_ABOVE_LOWER_BOUND,
        }
    }
}

/// One bound, and the bytes of the clause that set it.
#[derive(Debug, Clone)]
pub(super) struct Limit {
    pub(super) relation: Relation,
    pub(super) bound: Parts,
    clause: Range<usize>,
}

/// What a list of comparators comes down to. A new one accepts every release.
#[derive(Debug, Clone)]
pub(crate) struct Requirement {
    span: Range<usize>,
    numbers: Numbers,
    pub(super) limits: Vec<Limit>,
    /// The [plain keys](Parts::plain_key) that meet every limit, from the first to before the second.
    plain_keys: (u64, u64),
    /// The releases whose pre-releases a comparator has asked for.
    invited: BTreeSet<[u64; 3]>,
    /// Stems whose pre-releases stay out even then, each with the clause that says so.
    barred: Vec<(Stem, Range<usize>)>,
}

impl Requirement {
    /// Starts the requirement that stands at `span` in its constraint.
    pub(crate) fn new(span: Range<usize>, numbers: Numbers) -> Self {
        Self {
            span,
            numbers,
            limits: Vec::new(),
            plain_keys: (0, u64::MAX),
            invited: BTreeSet::new(),
            barred: Vec::new(),
        }
    }

    /// Adds a bound that, if it is a pre-release, lets in the other pre-releases of its release.
    pub(crate) fn limit(&mut self, relation: Relation, bound: Parts, clause: &Range<usize>) {
        if bound.is_pre_release() {
            self.invited.insert(bound.numbers());
        }
        self.limit_only(relation, bound, clause);
    }

    /// Adds a bound that lets in no pre-release.
    pub(crate) fn limit_only(&mut self, relation: Relation, bound: Parts, clause: &Range<usize>) {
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

    /// Keeps out every pre-release that begins with `stem`, whatever other clauses say.
    pub(crate) fn bar_pre_releases(&mut self, stem: Stem, clause: &Range<usize>) {
        self.barred.push((stem, clause.clone()));
    }

    pub(crate) fn is_unlimited(&self) -> bool {
        self.limits.is_empty()
    }

    /// Whether `version` meets every bound, leaving aside the rule on pre-releases.
    pub(crate) fn is_within_limits(&self, version: &Parts) -> bool {
        self.broken_limit(version).is_none()
    }

    /// The verdict of [`admit`](Self::admit), mostly from the key alone.
    #[inline]
    pub(crate) fn accepts(&self, version: &Parts) -> bool {
        match version.plain_key() {
            Some(key) => (self.plain_keys.0 <= key) & (key < self.plain_keys.1),
            None if version.is_pre_release() && self.invited.is_empty() => false,
            None => self.admit(version).is_accepted(),
        }
    }

    pub(crate) fn admit(&self, version: &Parts) -> Admission {
        let obstacle = match self.broken_limit(version) {
            Some(limit) => Some((&limit.clause, limit.relation.complaint())),
            None if version.is_pre_release() => self.obstacle_to_pre_releases(version.numbers()),
            None => None,
        };
        match obstacle {
            Some((clause, rule)) => Admission::Rejected { clause: clause.clone(), rule },
            None => Admission::Accepted,
        }
    }

    #[inline]
    fn broken_limit(&self, version: &Parts) -> Option<&Limit> {
        let holds =
            |limit: &Limit| limit.relation.holds(version.precedence(&limit.bound, self.numbers));
        self.limits.iter().find(|limit| !holds(limit))
    }

    /// The clause and the rule that keep out the pre-releases of `release`.
    pub(super) fn obstacle_to_pre_releases(
        &self,
        release: [u64; 3],
    ) -> Option<(&Range<usize>, &'static str)> {
        if !self.invited.contains(&release) {
            return Some((&self.span, shared_rules::PRE_RELEASE_NOT_NAMED));
        }
        let (_, clause) =
            self.barred.iter().find(|(stem, _)| release.starts_with(stem.numbers()))?;
        Some((clause, shared_rules::PARTIAL_EXCLUDES_PRE_RELEASES))
    }
}
