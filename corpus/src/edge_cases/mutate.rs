//! Small random changes to a version or a constraint. A changed version usually nearly ties with
//! the original.

use super::grammar::Grammar;
use crate::Draw;
use crate::lexeme::{self, LexemeKind, splice};
use crate::relatives::usual_upper_bounds;
use crate::samples::{self, EDGE_NUMBERS};

/// A longer version is replaced instead of changed, so that repeated changes cannot grow it without
/// end.
const LONGEST_PARENT: usize = 90;

/// `version` with one thing changed.
pub(crate) fn version(draw: &mut Draw, grammar: &dyn Grammar, version: &str) -> String {
    let vocabulary = grammar.vocabulary();
    let lexemes = lexemes_of(version);
    if lexemes.is_empty() || version.len() > LONGEST_PARENT {
        return grammar.version(draw);
    }
    let separator = draw.text(vocabulary.separators);
    let (release, suffix) = split_release(version);
    let at = late_index(draw, lexemes.len());
    match draw.below(32) {
        0..=10 => splice(&lexemes, at..at + 1, &lexeme_like(draw, grammar, lexemes[at])),
        11 | 12 => [version, separator, &draw.number()].concat(),
        13..=15 => [version, separator, &draw.word(vocabulary.keywords)].concat(),
        16..=19 => [release, split_release(&grammar.version(draw)).1].concat(),
        20 => release.to_owned(),
        21 => format!("{release}.0{suffix}"),
        22 => format!("{}{suffix}", release.rsplit_once('.').map_or(release, |(head, _)| head)),
        23..=25 => {
            draw.pick(&usual_upper_bounds(release)).clone()
                + if draw.percent(35) { suffix } else { "" }
        }
        26 => splice(&lexemes, at..lexemes.len(), ""),
        27 => splice(&lexemes, at..(at + draw.between(1, 2)).min(lexemes.len()), ""),
        28 => splice(&lexemes, at..at, &format!("{}{separator}", draw.small_number())),
        29 => splice(&lexemes, at..at, separator),
        30 => format!("{version}{}.{}", ".0".repeat(draw.between(1, 12)), draw.small_number()),
        _ => format!("{version}{separator}0"),
    }
}

/// `text` with an odd character inserted, or in place of one of its own.
pub(crate) fn damage(draw: &mut Draw, text: &str) -> String {
    let characters: Vec<_> = text.split_inclusive(|_| true).collect();
    let at = match draw.below(4) {
        0 => 0,
        1 => characters.len(),
        _ => draw.between(0, characters.len()),
    };
    let replaced = usize::from(at < characters.len() && draw.percent(30));
    splice(&characters, at..at + replaced, &draw.odd_character())
}

/// `constraint` with its syntax or one of its bounds changed.
pub(crate) fn constraint(draw: &mut Draw, grammar: &dyn Grammar, constraint: &str) -> String {
    let lexemes = lexemes_of(constraint);
    let operator = draw.text(grammar.vocabulary().operators);
    if lexemes.is_empty() || constraint.len() > 2 * LONGEST_PARENT {
        return operator.to_owned();
    }
    let at = draw.below(lexemes.len());
    let gap = draw.between(0, lexemes.len());
    match draw.below(8) {
        0 | 1 => splice(&lexemes, gap..gap, operator),
        2 => splice(&lexemes, at..at + 1, operator),
        3 => splice(&lexemes, at..at + 1, ""),
        4 => splice(&lexemes, gap..gap, " "),
        5 | 6 => splice(&lexemes, at..at + 1, &lexeme_like(draw, grammar, lexemes[at])),
        _ => damage(draw, constraint),
    }
}

fn lexemes_of(text: &str) -> Vec<&str> {
    let mut lexemes = Vec::with_capacity(text.len());
    lexemes.extend(lexeme::split(text));
    lexemes
}

/// A replacement for `lexeme`, usually of the same kind.
fn lexeme_like(draw: &mut Draw, grammar: &dyn Grammar, lexeme: &str) -> String {
    let vocabulary = grammar.vocabulary();
    match (LexemeKind::of(lexeme), draw.below(16)) {
        (LexemeKind::Number, 0..=8) => samples::step(lexeme, draw.percent(55)),
        (LexemeKind::Number, 9 | 10) => draw.text(EDGE_NUMBERS).to_owned(),
        (LexemeKind::Number, 11) => format!("0{lexeme}"),
        (LexemeKind::Number, 12) | (LexemeKind::Word, 0..=9) => draw.word(vocabulary.keywords),
        (LexemeKind::Word, 10..=13) => draw.recase(lexeme),
        (LexemeKind::Word, 14) => lexeme[..lexeme.len() - 1].to_owned(),
        (LexemeKind::Number | LexemeKind::Word, _) => draw.number(),
        (LexemeKind::Symbol, _) => draw.text(vocabulary.separators).to_owned(),
    }
}

/// A random index that favours the end of a version, where a change affects its rank least.
fn late_index(draw: &mut Draw, count: usize) -> usize {
    draw.below(count).max(draw.below(count))
}

/// The leading dotted numbers of a version, and the rest.
fn split_release(version: &str) -> (&str, &str) {
    let end = version.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(version.len());
    version.split_at(version[..end].trim_end_matches('.').len())
}
