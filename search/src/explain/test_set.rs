//! Texts and cases to test hypotheses on, which are independent of the case that a hypothesis came
//! from.

use std::cell::OnceCell;

use indexmap::IndexSet;
use verdiff_core::Scheme;
use verdiff_corpus::{Op, Question, QuestionSource, lexeme};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::core_answer;

use crate::context::Context;

/// How many cases are kept for each operation.
const MOST_CASES: usize = 4000;
const MOST_TEXTS: usize = 4000;
/// Longer texts and lists are left out. They exist to test size limits, and are slow to answer.
const LONGEST_TEXT: usize = 60;
const LONGEST_LEXEME: usize = 32;
const MOST_TEXTS_OF_A_REQUEST: usize = 48;

fn is_short(text: &str) -> bool {
    text.len() <= LONGEST_TEXT && lexeme::split(text).all(|it| it.len() <= LONGEST_LEXEME)
}

/// A sample of the schemes' fixed questions. It needs no seed, and so is the same in every run.
pub(super) struct TestSet {
    pub versions: Vec<String>,
    pub constraints: Vec<String>,
    cases: [Vec<Question>; Op::ALL.len()],
    /// For each case, the rule by which the reference decides it.
    rules: [OnceCell<Vec<Option<&'static str>>>; Op::ALL.len()],
    questions: Vec<Question>,
}

impl TestSet {
    pub fn new(context: &Context) -> Self {
        let of_scheme = |scheme| QuestionSource::new(scheme, &context.inputs).fixed_questions();
        let questions: Vec<_> = context.schemes.iter().flat_map(of_scheme).collect();
        let texts = |of: fn(&Question) -> &[String]| {
            let all = questions.iter().flat_map(of).filter(|text| is_short(text));
            let distinct: IndexSet<_> = all.collect();
            scattered(distinct.len(), MOST_TEXTS).map(|at| distinct[at].clone()).collect()
        };
        let cases = Op::ALL.map(|op| {
            let is_small =
                |it: &Question| op != Op::Resolve || it.texts().count() <= MOST_TEXTS_OF_A_REQUEST;
            let of_op =
                questions.iter().filter(|it| it.op() == op && it.cases() > 0 && is_small(it));
            let places: Vec<_> =
                of_op.flat_map(|it| cells_of(it).map(move |cell| (it, cell))).collect();
            let case = |at: usize| places[at].0.cell(places[at].1.0, places[at].1.1);
            let cases = scattered(places.len(), MOST_CASES).map(case);
            cases.filter(|it| it.texts().all(is_short)).collect()
        });
        let (versions, constraints) = (texts(Question::versions), texts(Question::constraints));
        Self { versions, constraints, cases, rules: Default::default(), questions }
    }

    /// Up to `most` cases of `op` on which two schemes differ, however rare those are.
    pub fn differing(&self, op: Op, schemes: [&Scheme; 2], most: usize) -> Vec<Question> {
        let differing_in = |question: &Question| match schemes.map(|it| core_answer(it, question)) {
            [Answer::Matrix(one), Answer::Matrix(other)] => {
                let cells = one.cells().iter().zip(other.cells()).enumerate();
                let places: Vec<_> = cells.filter(|(_, (a, b))| a != b).map(|(at, _)| at).collect();
                let case =
                    |at: usize| question.cell(places[at] / one.width(), places[at] % one.width());
                scattered(places.len(), most.div_ceil(2)).map(case).collect()
            }
            [one, other] => Vec::from_iter((one != other).then(|| question.clone())),
        };
        self.questions.iter().filter(|it| it.op() == op).flat_map(differing_in).take(most).collect()
    }

    /// A sample of the cases of `op`.
    pub fn cases(&self, op: Op) -> &[Question] {
        &self.cases[op as usize]
    }

    /// The sampled cases of `op` that the reference decides by `rule`.
    pub fn decided_by(&self, op: Op, rule: &str, context: &Context) -> Vec<&Question> {
        let cases = self.cases(op);
        let rules = self.rules[op as usize]
            .get_or_init(|| cases.iter().map(|it| context.rules(it)[0]).collect());
        cases.iter().zip(rules).filter(|(_, it)| **it == Some(rule)).map(|(case, _)| case).collect()
    }
}

/// A few cells of each row: near the diagonal, where the versions resemble each other, and far from
/// it.
fn cells_of(question: &Question) -> impl Iterator<Item = (usize, usize)> + use<> {
    let (height, width) = question.dimensions();
    let steps = [1, 2, 5, width / 3, width / 2].into_iter().take(width.div_ceil(2));
    (0..height).flat_map(move |row| steps.clone().map(move |step| (row, (row + step) % width)))
}

/// Up to `most` indexes below `count`, ordered so that even the first few are spread over the whole
/// range.
fn scattered(count: usize, most: usize) -> impl Iterator<Item = usize> {
    const PRIME: u64 = 2_654_435_761;
    (0..count.min(most) as u64).map(move |step| (step * PRIME % count as u64) as usize)
}
