//! Selects the part of a recording that one replay sends.
//!
//! A part of a matrix keeps the id of the whole question, so the same pinned answers serve a full
//! run, a quick one and one with limits.

use std::borrow::Cow;

use verdiff_core::{Matrix, Scheme};
use verdiff_corpus::{AllowedInputs, Question};
use verdiff_oracles::pinned::{Answers, Pinned, RequestId, RequestIds};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::recording::Recording;
use verdiff_oracles::vectors::{self, CasePosition};

use crate::Plan;

/// A recorded question, or some rows and columns of one.
pub(super) struct Excerpt<'a> {
    pub question: Cow<'a, Question>,
    pub recorded: Cow<'a, Answer>,
    id: RequestId,
    /// For a part of a matrix: the whole recorded answer, and the index in it of each of the part's
    /// cells.
    origin: Option<(&'a Matrix, Vec<usize>)>,
}

/// The excerpts within the plan's operations, shard and limits. A quick plan gets only the test
/// vectors.
pub(super) fn of<'a>(
    recording: &'a Recording,
    scheme: &Scheme,
    plan: &Plan,
    inputs: &AllowedInputs,
) -> Vec<Excerpt<'a>> {
    let (exchanges, mut ids) = (&recording.exchanges, RequestIds::default());
    let ids: Vec<_> = exchanges.iter().map(|(question, _)| ids.next_id(question)).collect();
    let is_planned =
        |at: &usize| plan.ops.contains(&exchanges[*at].0.op()) && plan.shard.has(*at as u64);
    if plan.is_quick {
        let single = |CasePosition { exchange, row, column }| {
            let column = exchanges[exchange].0.constraints().len() + column;
            Excerpt::new(ids[exchange], &exchanges[exchange], |at| at == row || at == column)
        };
        let places = vectors::choose(recording, scheme, inputs).into_iter();
        return places.filter(|it| is_planned(&it.exchange)).filter_map(single).collect();
    }
    let within_limits = |at: usize| {
        let kept: Vec<_> = inputs.allows_each_text(&exchanges[at].0).collect();
        Excerpt::new(ids[at], &exchanges[at], |text| kept[text])
    };
    (0..exchanges.len()).filter(is_planned).filter_map(within_limits).collect()
}

impl<'a> Excerpt<'a> {
    /// A question and its recorded answer, cut down to the texts whose index passes `keeps`. `None`
    /// if no case is left.
    fn new(
        id: RequestId,
        (question, recorded): &'a (Question, Answer),
        keeps: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        if (0..question.texts().count()).all(&keeps) {
            let (question, recorded) = (Cow::Borrowed(question), Cow::Borrowed(recorded));
            return Some(Self { question, recorded, id, origin: None });
        }
        let Answer::Matrix(whole) = recorded else { return None };
        let first_column = question.constraints().len();
        let rows: Vec<_> = (0..whole.height()).filter(|row| keeps(*row)).collect();
        let columns: Vec<_> = (0..whole.width()).filter(|it| keeps(first_column + it)).collect();
        let cells =
            rows.iter().flat_map(|row| columns.iter().map(move |it| row * whole.width() + it));
        let part = Matrix::from_fn(rows.len(), columns.len(), |i, j| whole.at(rows[i], columns[j]));
        (!part.cells().is_empty()).then(|| Self {
            question: Cow::Owned(question.map_texts(|at, text| keeps(at).then(|| text.to_owned()))),
            recorded: Cow::Owned(Answer::Matrix(part)),
            id,
            origin: Some((whole, cells.collect())),
        })
    }

    /// The pinned answers to this excerpt's cases, in the shape of `blank`.
    pub fn pinned_in<'p>(&self, pinned: &'p Pinned, blank: &Answers) -> Option<Cow<'p, Answers>> {
        let Some((whole, cells)) = &self.origin else {
            return pinned.get(self.id, blank.dimensions()).map(Cow::Borrowed);
        };
        let all = pinned.get(self.id, (Some(whole.width()), whole.cells().len()))?;
        Some(Cow::Owned(all.only(cells, blank.width)))
    }

    pub fn pin(&self, answers: Answers, pinned: &mut Pinned) {
        match &self.origin {
            Some((whole, cells)) => pinned.insert_part(self.id, whole, cells, &answers),
            None => pinned.insert(self.id, answers),
        }
    }
}
