//! Test vectors: the few recorded cases that tell the most apart.
//!
//! Each candidate has topics, such as a rule, a shape, a keyword, or a bound of some notation. The
//! plainest case of each topic is taken, the broad topics first, for as long as there is room.

mod look;
mod membership;
mod order;

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};
use verdiff_core::{Cell, Error, Scheme};
use verdiff_corpus::{Class, Inputs, Op, Question};

use self::look::Looks;
use crate::protocol::Answer;
use crate::recording::Recording;

/// The most cases of a set.
pub const MOST: usize = 5000;
/// The most of them that are about order, where a scheme has constraints too.
const MOST_ORDERS: usize = 2700;

/// One recorded case.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vector {
    /// Two versions, or a constraint and a version.
    pub case: Question,
    /// What the real tool answered.
    pub answer: Cell,
    /// The class of its inputs.
    pub class: Class,
    /// The shapes of its inputs and the rule that decides it, in words.
    pub tests: String,
}

/// Where a case stands in a recording. In an order, its row is not after its column.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub exchange: usize,
    pub row: usize,
    pub column: usize,
}

/// The vectors of `recording` that are among `inputs`: by operation and class, and then as recorded.
pub fn of(recording: &Recording, scheme: &Scheme, inputs: &Inputs) -> Vec<Vector> {
    let vector = |Place { exchange, row, column }| {
        let (question, Answer::Matrix(matrix)) = &recording.exchanges[exchange] else {
            return None;
        };
        let case = question.cell(row, column);
        let tests = match (case.constraints(), case.versions()) {
            ([], [left, right]) => order::describe(scheme, left, right),
            (constraints, versions) => {
                membership::describe(scheme, &inputs.classifier, &constraints[0], &versions[0])
            }
        };
        let class = inputs.classifier.of(&case);
        Some(Vector { case, answer: matrix.at(row, column), class, tests })
    };
    let mut vectors: Vec<_> =
        choose(recording, scheme, inputs).into_iter().filter_map(vector).collect();
    vectors.sort_by_key(|it| (it.case.op(), it.class));
    vectors
}

fn in_words(shapes: &str, rule: Result<&str, Error>) -> String {
    match rule {
        Ok(rule) => format!("{shapes}: {rule}"),
        Err(Error::Parse(error)) => format!("{shapes}: {}", error.reason()),
        Err(_) => format!("{shapes}: the tool fails"),
    }
}

/// The places of the vectors, in the order of the recording.
pub fn choose(recording: &Recording, scheme: &Scheme, inputs: &Inputs) -> Vec<Place> {
    let choose_of = |op: Op| {
        let (mut topics, mut looks) = (Topics::default(), Looks::new(scheme, inputs));
        for (exchange, (question, answer)) in recording.exchanges.iter().enumerate() {
            match answer {
                Answer::Matrix(matrix) if question.op() == op => {
                    let offer = if op == Op::Order { order::offer } else { membership::offer };
                    offer(exchange, question, matrix, &mut looks, &mut topics);
                }
                _ => {}
            }
        }
        topics
    };
    let case = |Place { exchange, row, column }| {
        let mut case = recording.exchanges[exchange].0.cell(row, column);
        if let Question::Order { versions } = &mut case {
            versions.sort();
        }
        case
    };
    let (orders, matches) = std::thread::scope(|scope| {
        let matches = scope.spawn(|| choose_of(Op::Match));
        (choose_of(Op::Order), matches.join().unwrap_or_else(|it| std::panic::resume_unwind(it)))
    });
    let most_orders = match matches.plainest.is_empty() {
        // Such an order is that of the request, and says nothing about two versions.
        _ if scheme.abilities().orders_by_publication => 0,
        true => MOST,
        false => MOST_ORDERS,
    };
    let mut places = orders.take(most_orders, case);
    places.extend(matches.take(MOST - places.len(), case));
    places.sort_unstable();
    places
}

/// How broad a topic is. Those that are listed first are served first.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Tier {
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

fn digest(what: impl Hash) -> u64 {
    FixedState::default().hash_one(what)
}

/// The lower it is, the more a case is like those that people meet every day.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Weight {
    is_odd: bool,
    /// How far its releases are from having three numbers.
    unusual_arity: usize,
    class: Class,
    bytes: usize,
}

impl Weight {
    fn new(class: Class, arity: usize, text: &str) -> Self {
        Self {
            is_odd: class == Class::Odd,
            unusual_arity: arity.abs_diff(3),
            class,
            bytes: text.len(),
        }
    }

    /// That of a case with both texts.
    fn and(self, other: Self) -> Self {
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
struct Topics {
    candidates: Vec<Candidate>,
    /// For each topic, the index of its plainest candidate.
    plainest: HashMap<Topic, usize>,
    /// Those of the case that is offered next.
    pending: Vec<Topic>,
}

impl Topics {
    fn add(&mut self, tier: Tier, what: impl Hash) {
        self.pending.push((tier, digest(what)));
    }

    /// Offers a case for the topics that were added since the last one.
    fn offer(&mut self, place: Place, weight: Weight) {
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
    fn take(&self, most: usize, case: impl Fn(Place) -> Question) -> Vec<Place> {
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
