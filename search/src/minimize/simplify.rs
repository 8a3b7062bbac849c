//! The minimizing steps that replace a lexeme with a plainer one.

use std::ops::ControlFlow::Continue;

use verdiff_corpus::Question;
use verdiff_corpus::lexeme::{self, LexemeKind, splice};
use verdiff_corpus::samples::{self, EDGE_NUMBERS};

use super::edit::{Runs, map_lexemes, replace_everywhere, replace_text};
use super::step::{ANY_SYMBOL, PLAINEST, StepResult, TryCandidate};

/// Plain replacements for all the numbers or all the words of a case, in ascending order. Often
/// only their relative order matters, and replacing one at a time would not keep it.
const RENAMINGS: &[&[&str]] = &[
    &["1", "2", "3", "4", "5", "6", "7", "8", "9"],
    &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"],
    &["x", "y", "z"],
    &["e", "f", "q", "x", "y", "z"],
];

/// Changes every lexeme of one kind together.
pub(super) fn all_at_once(case: &Question, try_candidate: TryCandidate) -> StepResult {
    try_candidate(case.map_texts(|_, text| Some(text.to_ascii_lowercase())))?;
    // Two spellings of one value, such as `01` and `1` or `cr` and `rc`, may only need to tie.
    try_candidate(map_lexemes(case, |lexeme| Some(without_padding(lexeme).into())))?;
    try_candidate(map_lexemes(case, |lexeme| {
        (LexemeKind::of(lexeme) == LexemeKind::Word).then(|| "x".into())
    }))?;
    for names in RENAMINGS {
        let kind = LexemeKind::of(names[0]);
        let lexemes = case.texts().flat_map(lexeme::split).filter(|it| LexemeKind::of(it) == kind);
        let mut ascending: Vec<_> = lexemes.collect();
        ascending.sort_by_key(|it| (if kind == LexemeKind::Number { it.len() } else { 0 }, *it));
        ascending.dedup();
        try_candidate(map_lexemes(case, |lexeme| {
            names.get(ascending.iter().position(|it| *it == lexeme)?).map(|name| (*name).into())
        }))?;
    }
    Continue(())
}

fn without_padding(lexeme: &str) -> &str {
    let zeros = lexeme.bytes().take_while(|byte| *byte == b'0').count();
    &lexeme[zeros.min(lexeme.len() - 1)..]
}

pub(super) fn each_lexeme(case: &Question, try_candidate: TryCandidate) -> StepResult {
    for (index, text) in case.texts().enumerate() {
        let lexemes: Vec<_> = lexeme::split(text).collect();
        for (at, lexeme) in lexemes.iter().enumerate() {
            let lower = lexeme.to_ascii_lowercase();
            for replacement in std::iter::once(lower.as_str()).chain(plainer_than(lexeme)) {
                try_candidate(replace_everywhere(case, &[lexeme], replacement, Runs::All))?;
                try_candidate(replace_text(
                    case,
                    index,
                    splice(&lexemes, at..at + 1, replacement),
                ))?;
            }
        }
    }
    Continue(())
}

fn plainer_than(lexeme: &str) -> Vec<&str> {
    let kind = LexemeKind::of(lexeme);
    let mut plainer: Vec<_> = PLAINEST.iter().copied().take_while(|it| *it != lexeme).collect();
    plainer.retain(|plain| *plain != ANY_SYMBOL || kind == LexemeKind::Symbol);
    match kind {
        LexemeKind::Number => {
            let is_below = |edge: &&str| (edge.len(), *edge) < (lexeme.len(), lexeme);
            plainer.extend(EDGE_NUMBERS.iter().copied().filter(is_below));
        }
        // Keywords can run together, as in PEP 440's `1postdev`.
        LexemeKind::Word if lexeme.len() <= 16 => {
            plainer.extend((1..lexeme.len()).flat_map(|at| [&lexeme[..at], &lexeme[at..]]));
        }
        LexemeKind::Symbol if ["[", "]"].contains(&lexeme) => plainer.extend(["(", ")"]),
        _ => {}
    }
    plainer
}

/// Lowers two numbers together, to `n` and `n + 1`. A rounding fault needs them to stay adjacent.
pub(super) fn neighbouring_numbers(case: &Question, try_candidate: TryCandidate) -> StepResult {
    let is_long_number =
        |lexeme: &&str| LexemeKind::of(lexeme) == LexemeKind::Number && lexeme.len() > 1;
    let numbers: Vec<_> = case.texts().flat_map(lexeme::split).filter(is_long_number).collect();
    let (Some(first), Some(last)) = (numbers.first(), numbers.last()) else { return Continue(()) };
    EDGE_NUMBERS.iter().try_for_each(|edge| {
        try_candidate(map_lexemes(case, |lexeme| match lexeme {
            _ if lexeme == *first => Some((*edge).into()),
            _ if lexeme == *last => Some(samples::step(edge, true)),
            _ => None,
        }))
    })
}
