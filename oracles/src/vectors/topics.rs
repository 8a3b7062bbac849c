//! Keeps the simplest case of each topic, and then picks cases that cover the topics.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};
use verdiff_corpus::{Class, Question};

/// Where a case stands in a recording. In an order, its row is not after its column.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub exchange: usize,
    pub row: usize,
    pub column: usize,
}

/// How broad a topic is. Those that are listed first are served first.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Tier {
    /// A rule of the scheme.
    Rule,
    /// A shape, a keyword, a width or a bound.
    Shape,
    /// One of those in a particular spelling.
    Variant,
    Detail,
}

/// Something that a case tests, by its digest.
type Topic = (Tier, u64);

pub(super) fn digest(what: impl Hash) -> u64 {
    FixedState::default().hash_one(what)
}

/// The lower it is, the more a case is like those that people meet every day.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Weight {
    is_odd: bool,
    /// How far its releases are from having three numbers.
    unusual_arity: usize,
    class: Class,
    bytes: usize,
}

impl Weight {
    pub fn new(class: Class, arity: usize, text: &str) -> Self {
        Self {
            is_odd: class == Class::Odd,
            unusual_arity: arity.abs_diff(3),
            class,
            bytes: text.len(),
        }
    }

    /// That of a case with both texts.
    pub fn and(self, other: Self) -> Self {
        Self {
            is_odd: self.is_odd || other.is_odd,
            unusual_arity: self.unusual_arity + other.unusual_arity,
            class: self.class.max(other.class),
            bytes: self.bytes + other.bytes,
        }
    }
}

struct Candidate {
    weight: Weight,
    place: Place,
    topics: Vec<Topic>,
}

#[derive(Default)]
pub(super) struct Topics {
    candidates: Vec<Candidate>,
    /// For each topic, the index of its plainest candidate.
    plainest: HashMap<Topic, usize>,
    /// Those of the case that is offered next.
    pending: Vec<Topic>,
}

impl Topics {
    pub fn is_empty(&self) -> bool {
        self.plainest.is_empty()
    }

    pub fn add(&mut self, tier: Tier, what: impl Hash) {
        self.pending.push((tier, digest(what)));
    }

    /// Offers a case for the topics that were added since the last one.
    pub fn offer(&mut self, place: Place, weight: Weight) {
        let (index, mut is_taken) = (self.candidates.len(), false);
        for topic in &self.pending {
            let holder = self.plainest.entry(*topic).or_insert(index);
            if self.candidates.get(*holder).is_none_or(|holder| weight < holder.weight) {
                (*holder, is_taken) = (index, true);
            }
        }
        let candidate = || Candidate { weight, place, topics: self.pending.clone() };
        self.candidates.extend(is_taken.then(candidate));
        self.pending.clear();
    }

    /// Several places can hold one `case`, which is taken once.
    pub fn take(&self, most: usize, case: impl Fn(Place) -> Question) -> Vec<Place> {
        let mut wanted: Vec<_> = self.plainest.iter().collect();
        wanted.sort_unstable_by_key(|((tier, _), at)| (*tier, self.candidates[**at].weight, **at));
        let (mut covered, mut places) = (HashSet::<Topic>::default(), Vec::new());
        let mut taken = HashSet::default();
        for (topic, index) in wanted {
            if places.len() < most && !covered.contains(topic) {
                let Candidate { place, topics, .. } = &self.candidates[*index];
                covered.extend(topics);
                places.extend(taken.insert(case(*place)).then_some(place));
            }
        }
        places
    }
}
