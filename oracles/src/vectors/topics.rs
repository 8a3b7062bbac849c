//! Keeps the simplest case of each topic, and then picks cases that cover the topics.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};
use verdiff_corpus::{Class, Question};

/// The position of a case in a recording. In an order, `row` is at most `column`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct CasePosition {
    pub exchange: usize,
    pub row: usize,
    pub column: usize,
}

/// How broad a topic is. The tiers that are declared first get their cases first.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Tier {
    /// A rule of the scheme.
    Rule,
    /// A shape, a keyword, the width of a number, or a position relative to a bound.
    Shape,
    /// One of those in a particular spelling.
    Variant,
    /// Any finer distinction.
    Detail,
}

/// Something that a case tests. Only a hash of its description is kept.
type Topic = (Tier, u64);

pub(super) fn digest(what: impl Hash) -> u64 {
    FixedState::default().hash_one(what)
}

/// How far a case is from those that people meet every day. The fields are compared in order, and
/// the lowest value wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Complexity {
    is_odd: bool,
    /// How far its base versions are from having three numbers, as `1.2.3` has.
    unusual_number_count: usize,
    class: Class,
    bytes: usize,
}

impl Complexity {
    pub fn new(class: Class, number_count: usize, text: &str) -> Self {
        Self {
            is_odd: class == Class::Odd,
            unusual_number_count: number_count.abs_diff(3),
            class,
            bytes: text.len(),
        }
    }

    /// The complexity of a case that consists of both texts.
    pub fn and(self, other: Self) -> Self {
        Self {
            is_odd: self.is_odd || other.is_odd,
            unusual_number_count: self.unusual_number_count + other.unusual_number_count,
            class: self.class.max(other.class),
            bytes: self.bytes + other.bytes,
        }
    }
}

/// A case that was the simplest of some topic when it was added.
struct CandidateCase {
    complexity: Complexity,
    place: CasePosition,
    topics: Vec<Topic>,
}

/// The topics seen so far. For each case, call `add` with each topic, and then `add_candidate`.
#[derive(Default)]
pub(super) struct Topics {
    candidates: Vec<CandidateCase>,
    /// For each topic, the index of its simplest candidate.
    simplest: HashMap<Topic, usize>,
    /// The topics of the case that will be added next.
    pending: Vec<Topic>,
}

impl Topics {
    pub fn is_empty(&self) -> bool {
        self.simplest.is_empty()
    }

    pub fn add(&mut self, tier: Tier, what: impl Hash) {
        self.pending.push((tier, digest(what)));
    }

    /// Adds a case, whose topics are those added since the previous case. It is kept only if it is
    /// the simplest so far of one of them.
    pub fn add_candidate(&mut self, place: CasePosition, complexity: Complexity) {
        let (index, mut is_best) = (self.candidates.len(), false);
        for topic in &self.pending {
            let best = self.simplest.entry(*topic).or_insert(index);
            if self.candidates.get(*best).is_none_or(|best| complexity < best.complexity) {
                (*best, is_best) = (index, true);
            }
        }
        let candidate = || CandidateCase { complexity, place, topics: self.pending.clone() };
        self.candidates.extend(is_best.then(candidate));
        self.pending.clear();
    }

    /// Chooses up to `limit` cases: the simplest one of each topic that no chosen case covers yet.
    ///
    /// `case` gives the question at a place, so that a case that was recorded twice is chosen once.
    pub fn choose_cases(
        &self,
        limit: usize,
        case: impl Fn(CasePosition) -> Question,
    ) -> Vec<CasePosition> {
        let mut wanted: Vec<_> = self.simplest.iter().collect();
        wanted.sort_unstable_by_key(|((tier, _), at)| {
            (*tier, self.candidates[**at].complexity, **at)
        });
        let (mut covered, mut places) = (HashSet::<Topic>::default(), Vec::new());
        let mut taken = HashSet::default();
        for (topic, index) in wanted {
            if places.len() < limit && !covered.contains(topic) {
                let CandidateCase { place, topics, .. } = &self.candidates[*index];
                covered.extend(topics);
                places.extend(taken.insert(case(*place)).then_some(place));
            }
        }
        places
    }
}
