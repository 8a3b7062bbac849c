//! The minimizing steps that leave something out.

use std::ops::ControlFlow::Continue;

use verdiff_corpus::Question;
use verdiff_corpus::lexeme::{self, splice};

use super::edit::{Runs, drop_texts, replace_everywhere, replace_text};
use super::step::{StepResult, TryCandidate};

/// Drops a resolution's requests, available versions, mode and depths, and then moves each depth
/// towards the default.
pub(super) fn resolution_fields(case: &Question, try_candidate: TryCandidate) -> StepResult {
    let Question::Resolve(request) = case else { return Continue(()) };
    let (constraints, all) = (request.constraints.len(), case.texts().count());
    let middle = constraints.midpoint(all);
    let singles = (usize::from(constraints == 1)..all).map(|at| at..at + 1);
    for span in [constraints..middle, middle..all].into_iter().chain(singles) {
        try_candidate(drop_texts(case, span))?;
    }
    let mut without = [request.clone(), request.clone()];
    (without[0].mode, without[1].depths) = (None, None);
    without.into_iter().try_for_each(|request| try_candidate(Question::Resolve(request)))?;
    for at in 0..request.depths.as_ref().map_or(0, Vec::len) {
        let mut nearer = request.clone();
        nearer.depths.iter_mut().for_each(|depths| depths[at] = (depths[at] - 1).max(2));
        try_candidate(Question::Resolve(nearer))?;
    }
    Continue(())
}

/// Drops runs of requests or of available versions, the longest first, at a few places each.
pub(super) fn runs_of_texts(case: &Question, try_candidate: TryCandidate) -> StepResult {
    const PLACES: usize = 4;
    let (constraints, all) = (case.constraints().len(), case.texts().count());
    for length in (0..=all.ilog2()).rev().map(|power| 1 << power) {
        for list in [0..constraints, constraints..all].into_iter().filter(|it| it.len() > length) {
            for place in 0..=PLACES {
                let start = list.start + (list.len() - length) * place / PLACES;
                try_candidate(drop_texts(case, start..start + length))?;
            }
        }
    }
    Continue(())
}

/// Drops runs of lexemes, from all texts at once and then from one.
pub(super) fn lexemes(case: &Question, try_candidate: TryCandidate) -> StepResult {
    for (index, text) in case.texts().enumerate() {
        let lexemes: Vec<_> = lexeme::split(text).collect();
        let count = lexemes.len();
        // Long texts lose big spans first; trying every length on them would be quadratic.
        let lengths = (1..count).rev().filter(|length| *length <= 8 || length.is_power_of_two());
        for length in lengths {
            for start in (0..=count - length).rev().step_by(length.div_ceil(8)) {
                let span = start..start + length;
                for runs in [Runs::All, if start == 0 { Runs::First } else { Runs::Last }] {
                    try_candidate(replace_everywhere(case, &lexemes[span.clone()], "", runs))?;
                }
                try_candidate(replace_text(case, index, splice(&lexemes, span, "")))?;
            }
        }
    }
    Continue(())
}

pub(super) fn characters(case: &Question, try_candidate: TryCandidate) -> StepResult {
    for (index, text) in case.texts().enumerate() {
        let characters: Vec<_> = text.split_inclusive(|_| true).collect();
        // Any character of a run of equal ones gives the same text, and some runs have thousands.
        for at in
            (0..characters.len()).filter(|at| *at == 0 || characters[at - 1] != characters[*at])
        {
            try_candidate(replace_text(case, index, splice(&characters, at..at + 1, "")))?;
        }
    }
    Continue(())
}
