//! What a step of minimizing is, and the plain lexemes that steps prefer.

use std::ops::ControlFlow;

use verdiff_corpus::Question;

/// `Break` holds the candidate that was accepted. It ends the step, so later ones are never built.
pub(super) type StepResult = ControlFlow<Question>;
/// Tests one candidate, and breaks with it if it is smaller and still fails.
pub(super) type TryCandidate<'a> = &'a mut dyn FnMut(Question) -> StepResult;

/// Makes candidates from a case, and tries each until one is accepted.
pub(super) type Step = fn(&Question, TryCandidate) -> StepResult;

/// What a lexeme may be replaced by, the plainest first. No scheme ranks these words, and a keyword
/// is never swapped for another, since that could turn one fault into a different one.
pub(super) const PLAINEST: &[&str] =
    &["1", "2", "0", "x", "y", "q", "z", "e", "f", ".", "-", ANY_SYMBOL];

/// A symbol that means nothing in any scheme. It replaces any symbol whose identity does not
/// matter.
pub(super) const ANY_SYMBOL: &str = "#";
