//! TODO

use std::ops::ControlFlow;

use verdiff_corpus::Question;

/// Breaks with the candidate that was taken, so that the later ones are never built.
pub(super) type StepResult = ControlFlow<Question>;
pub(super) type TryCandidate<'a> = &'a mut dyn FnMut(Question) -> StepResult;

pub(super) type Step = fn(&Question, TryCandidate) -> StepResult;

/// What a lexeme may be replaced by, the plainest first. No scheme ranks these words, and a keyword
/// is never swapped for another, since that could turn one fault into a different one.
pub(super) const PLAINEST: &[&str] =
    &["1", "2", "0", "x", "y", "q", "z", "e", "f", ".", "-", ANY_SYMBOL];

/// Means nothing in any scheme, and so stands for all symbols that are only there to be odd.
pub(super) const ANY_SYMBOL: &str = "#";
