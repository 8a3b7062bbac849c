//! What a subject answered to each recorded request, kept so that a later run can be held to it.
//!
//! The recorded answers are kept too. Without them, a corrected recording could not be told from a
//! regression in the same matrix.

mod answers;
mod change;
mod encoding;
mod request_id;

use std::collections::BTreeMap;

use verdiff_core::Matrix;

use self::answers::Shape;
pub use self::answers::{Answers, UNANSWERED, cell_bytes};
pub use self::change::{CaseChange, ChangedCase, Changes};
pub use self::request_id::{RequestId, RequestIds};

/// One subject's answers to the requests of one recording.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Pinned {
    requests: BTreeMap<RequestId, Answers>,
}

impl Pinned {
    /// Adds the cases of `later`, which replace those that both have.
    pub fn absorb(&mut self, later: Self) {
        for (id, mut answers) in later.requests {
            if let Some(earlier) = self.get(id, answers.shape()) {
                let left_out: Vec<_> =
                    (0..answers.cases()).filter(|at| !answers.is_included(*at)).collect();
                answers.set(&left_out, &earlier.only(&left_out, None));
            }
            self.requests.insert(id, answers);
        }
    }

    /// How many cases have another answer than the recorded one, or none.
    pub fn differences(&self) -> u64 {
        self.requests.values().map(|answers| answers.differences() as u64).sum()
    }

    /// How many cases have a wrong answer, and not just none.
    pub fn wrong_answers(&self) -> u64 {
        self.differences() - self.unanswered()
    }

    /// How many cases were lost with a mishap, or were never put.
    pub fn unanswered(&self) -> u64 {
        let of_request = |it: &Answers| {
            (0..it.cases()).filter(|at| it.is_included(*at) && !it.is_answered(*at)).count()
        };
        self.requests.values().map(|answers| of_request(answers) as u64).sum()
    }

    /// How its answers stand against `earlier` ones, in counts alone.
    pub fn changes_since(&self, earlier: &Self) -> Changes {
        let mut changes = Changes::default();
        for (id, answers) in &self.requests {
            changes
                .count(&CaseChange::of_each(answers, earlier.get(*id, answers.shape()).as_slice()));
        }
        changes
    }

    /// The same, with each wrong answer taken for no answer.
    pub fn right_ones(self) -> Self {
        Self { requests: self.requests.into_iter().map(|(id, it)| (id, it.right_ones())).collect() }
    }

    /// The answers to the request `id`, unless they have another `shape`.
    pub fn get(&self, id: RequestId, shape: Shape) -> Option<&Answers> {
        self.requests.get(&id).filter(|it| it.shape() == shape)
    }

    pub fn has(&self, id: RequestId) -> bool {
        self.requests.contains_key(&id)
    }

    pub fn insert(&mut self, id: RequestId, answers: Answers) {
        self.requests.insert(id, answers);
    }

    /// Pins `part` as these `cells` of the answer `whole`.
    pub fn insert_part(&mut self, id: RequestId, whole: &Matrix, cells: &[usize], part: &Answers) {
        let nothing = || vec![UNANSWERED; whole.cells().len()];
        let blank =
            || Answers { width: Some(whole.width()), expected: nothing(), given: nothing() };
        self.requests.entry(id).or_insert_with(blank).set(cells, part);
    }
}
