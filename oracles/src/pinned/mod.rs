//! Pinned answers: what a subject answered to each recorded request, kept so that a later run can
//! be compared with it case by case.
//!
//! The recorded answers are kept too. Without them, a corrected recording could not be told from a
//! regression in the same matrix.
//!
//! [`Pinned`] maps each request's id (`request_id`) to its `answers`. `change` compares a run with
//! the pinned answers, and `encoding` is their stored form.

mod answers;
mod change;
mod encoding;
mod request_id;

use std::collections::BTreeMap;

use verdiff_core::Matrix;

use self::answers::Dimensions;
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
    pub fn merge(&mut self, later: Self) {
        for (id, mut answers) in later.requests {
            if let Some(earlier) = self.get(id, answers.dimensions()) {
                let left_out: Vec<_> =
                    (0..answers.cases()).filter(|at| !answers.is_included(*at)).collect();
                answers.set(&left_out, &earlier.only(&left_out, None));
            }
            self.requests.insert(id, answers);
        }
    }

    /// How many cases have a wrong answer or no answer.
    pub fn differences(&self) -> u64 {
        self.requests.values().map(|answers| answers.differences() as u64).sum()
    }

    /// How many cases have a wrong answer. Unanswered ones do not count.
    pub fn wrong_answers(&self) -> u64 {
        self.differences() - self.unanswered()
    }

    /// How many cases have no answer, because of a mishap or because they were never sent.
    pub fn unanswered(&self) -> u64 {
        let of_request = |it: &Answers| {
            (0..it.cases()).filter(|at| it.is_included(*at) && !it.is_answered(*at)).count()
        };
        self.requests.values().map(|answers| of_request(answers) as u64).sum()
    }

    /// Counts the changes from `earlier` to these answers. The result lists no cases.
    pub fn changes_since(&self, earlier: &Self) -> Changes {
        let mut changes = Changes::default();
        for (id, answers) in &self.requests {
            changes.count(&CaseChange::of_each(
                answers,
                earlier.get(*id, answers.dimensions()).as_slice(),
            ));
        }
        changes
    }

    /// Keeps the right answers, and marks each wrong one as unanswered.
    pub fn without_wrong_answers(self) -> Self {
        Self {
            requests: self
                .requests
                .into_iter()
                .map(|(id, it)| (id, it.without_wrong_answers()))
                .collect(),
        }
    }

    /// The answers to the request `id`, if they are pinned and have these `dimensions`.
    pub fn get(&self, id: RequestId, dimensions: Dimensions) -> Option<&Answers> {
        self.requests.get(&id).filter(|it| it.dimensions() == dimensions)
    }

    pub fn has(&self, id: RequestId) -> bool {
        self.requests.contains_key(&id)
    }

    pub fn insert(&mut self, id: RequestId, answers: Answers) {
        self.requests.insert(id, answers);
    }

    /// Pins the answers to a part of the request `id`, whose recorded answer is `whole`. `cells`
    /// has the index in `whole` of each case of `part`.
    pub fn insert_part(&mut self, id: RequestId, whole: &Matrix, cells: &[usize], part: &Answers) {
        let nothing = || vec![UNANSWERED; whole.cells().len()];
        let blank =
            || Answers { width: Some(whole.width()), expected: nothing(), given: nothing() };
        self.requests.entry(id).or_insert_with(blank).set(cells, part);
    }
}
