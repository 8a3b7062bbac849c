//! Chooses test vectors: a few thousand recorded cases that together test as much as possible.
//! `verdiff export` writes them, and `check --quick` replays them.
//!
//! A topic is something that a case tests, such as a rule, a shape or a keyword. `order` and
//! `membership` list the topics of each case, with the help of `version_profile`. `topics` takes
//! the simplest case of each topic, broad topics first, until the set is full. `description` says
//! in words what each chosen case tests.

mod description;
mod membership;
mod order;
mod topics;
mod version_profile;

use verdiff_core::{Cell, Scheme};
use verdiff_corpus::{AllowedInputs, Class, Op, Question};

pub use self::topics::CasePosition;
use self::topics::Topics;
use self::version_profile::VersionProfiles;
use crate::protocol::Answer;
use crate::recording::Recording;

/// The largest number of vectors in a set.
pub const MAX_VECTORS: usize = 5000;
/// The largest number of `order` vectors, if the scheme has `match` vectors too.
const MAX_ORDER_VECTORS: usize = 2700;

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

/// The test vectors of `recording`, using only cases within the limits of `inputs`. They are sorted
/// by operation and input class, and otherwise keep the recording's order.
pub fn of(recording: &Recording, scheme: &Scheme, inputs: &AllowedInputs) -> Vec<Vector> {
    let vector = |CasePosition { exchange, row, column }| {
        let (question, Answer::Matrix(matrix)) = &recording.exchanges[exchange] else {
            return None;
        };
        let case = question.cell(row, column);
        let tests = match (case.constraints(), case.versions()) {
            ([], [left, right]) => description::of_order(scheme, left, right),
            (constraints, versions) => description::of_membership(
                scheme,
                &inputs.classifier,
                &constraints[0],
                &versions[0],
            ),
        };
        let class = inputs.classifier.of(&case);
        Some(Vector { case, answer: matrix.at(row, column), class, tests })
    };
    let mut vectors: Vec<_> =
        choose(recording, scheme, inputs).into_iter().filter_map(vector).collect();
    vectors.sort_by_key(|it| (it.case.op(), it.class));
    vectors
}

/// Where the vectors are in `recording`, in ascending order.
pub fn choose(recording: &Recording, scheme: &Scheme, inputs: &AllowedInputs) -> Vec<CasePosition> {
    let topics_of = |op: Op| {
        let (mut topics, mut profiles) = (Topics::default(), VersionProfiles::new(scheme, inputs));
        for (exchange, (question, answer)) in recording.exchanges.iter().enumerate() {
            match answer {
                Answer::Matrix(matrix) if question.op() == op => {
                    let add_candidates = if op == Op::Order {
                        order::add_candidates
                    } else {
                        membership::add_candidates
                    };
                    add_candidates(exchange, question, matrix, &mut profiles, &mut topics);
                }
                _ => {}
            }
        }
        topics
    };
    let case = |CasePosition { exchange, row, column }| {
        let mut case = recording.exchanges[exchange].0.cell(row, column);
        if let Question::Order { versions } = &mut case {
            versions.sort();
        }
        case
    };
    let (orders, matches) = std::thread::scope(|scope| {
        let matches = scope.spawn(|| topics_of(Op::Match));
        (topics_of(Op::Order), matches.join().unwrap_or_else(|it| std::panic::resume_unwind(it)))
    });
    let max_orders = match matches.is_empty() {
        // This order depends on positions in the request, so a pair by itself tests nothing.
        _ if scheme.abilities().orders_by_publication => 0,
        true => MAX_VECTORS,
        false => MAX_ORDER_VECTORS,
    };
    let mut places = orders.choose_cases(max_orders, case);
    places.extend(matches.choose_cases(MAX_VECTORS - places.len(), case));
    places.sort_unstable();
    places
}
