//! Test vectors: the few recorded cases that tell the most apart.
//!
//! Each candidate has topics, such as a rule, a shape, a keyword, or a bound of some notation. The
//! plainest case of each topic is taken, the broad topics first, for as long as there is room.

mod description;
mod membership;
mod order;
mod topics;
mod version_profile;

use verdiff_core::{Cell, Scheme};
use verdiff_corpus::{Class, Inputs, Op, Question};

pub use self::topics::Place;
use self::topics::Topics;
use self::version_profile::Looks;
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

/// The vectors of `recording` that are among `inputs`: by operation and class, and then as recorded.
pub fn of(recording: &Recording, scheme: &Scheme, inputs: &Inputs) -> Vec<Vector> {
    let vector = |Place { exchange, row, column }| {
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
    let most_orders = match matches.is_empty() {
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
