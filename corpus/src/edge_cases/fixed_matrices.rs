//! Matrices in which exactly one thing varies, so that each keyword, width and character decides.

use verdiff_core::Scheme;

use super::grammar::Grammar;
use crate::samples::{self, EDGE_NUMBERS, ODD_CHARACTERS, PADDED_NUMBERS, PLAIN_WORDS};
use crate::{Entropy, Question};

/// Deep enough to pass any fixed number of slots that an implementation might reserve.
const DEPTHS: &[usize] = &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 15, 16, 31, 32];
const ODD_CHARACTERS_PER_MATRIX: usize = 12;

pub(crate) fn questions(grammar: &dyn Grammar, scheme: &Scheme) -> Vec<Question> {
    let vocabulary = grammar.vocabulary();
    let mut ladders = Vec::new();
    ladders.extend(vocabulary.word_frames.iter().map(|frame| words(frame, vocabulary.keywords)));
    ladders.extend(vocabulary.number_frames.iter().map(|frame| numbers(frame)));
    let frames = vocabulary.number_frames.first().into_iter().chain(vocabulary.word_frames.first());
    let samples: Vec<_> = frames.map(|frame| frame.replace("{}", "1")).collect();
    ladders.extend(samples.iter().map(|sample| depths(sample)));

    let memberships: Vec<_> =
        ladders.iter().map(|ladder| bounded(grammar, scheme, ladder)).collect();
    for sample in &samples {
        ladders.extend(
            ODD_CHARACTERS.chunks(ODD_CHARACTERS_PER_MATRIX).map(|odd| oddities(sample, odd)),
        );
    }
    ladders.into_iter().map(|versions| Question::Order { versions }).chain(memberships).collect()
}

fn words(frame: &str, keywords: &[&str]) -> Vec<String> {
    let spellings =
        |word: &&str| [(*word).to_owned(), word.to_uppercase(), samples::capitalize(word)];
    let plain = PLAIN_WORDS.iter().chain(&["X", "Foo", "0", "1"]).map(|word| (*word).to_owned());
    fill(frame, keywords.iter().flat_map(spellings).chain(plain))
}

fn numbers(frame: &str) -> Vec<String> {
    fill(frame, EDGE_NUMBERS.iter().chain(PADDED_NUMBERS).map(|number| (*number).to_owned()))
}

/// The frame with each filler, and what is left of it without one.
fn fill(frame: &str, fillers: impl Iterator<Item = String>) -> Vec<String> {
    let stem = frame.split("{}").next().unwrap_or(frame);
    let mut versions: Vec<_> = fillers.map(|filler| frame.replace("{}", &filler)).collect();
    versions.push(stem.trim_end_matches(|c: char| c.is_ascii_punctuation()).to_owned());
    versions.dedup();
    versions
}

fn depths(sample: &str) -> Vec<String> {
    let at_depth = |depth: &usize| {
        let (zeros, ones) = (".0".repeat(*depth), ".1".repeat(*depth));
        [
            format!("{sample}{zeros}"),
            format!("{sample}{zeros}.1"),
            format!("{sample}{ones}.1"),
            format!("{sample}{ones}.2"),
        ]
    };
    DEPTHS.iter().flat_map(at_depth).collect()
}

fn oddities(sample: &str, characters: &[&str]) -> Vec<String> {
    let placed = |odd: &&str| {
        [format!("{odd}{sample}"), format!("{sample}{odd}"), format!("{sample}{odd}1")]
    };
    let plain = ["", "1", ".1", "x", "z"].map(|tail| format!("{sample}{tail}"));
    characters.iter().flat_map(placed).chain(plain).collect()
}

/// Constraints whose bounds are the rungs of a ladder, against the whole ladder.
fn bounded(grammar: &dyn Grammar, scheme: &Scheme, ladder: &[String]) -> Question {
    let mut entropy = Entropy::new(0, ladder.concat().len() as u64);
    let mut draw = entropy.draw(ladder.len());
    let mut constraints = Vec::new();
    if scheme.abilities().constraints {
        for rungs in ladder.windows(2) {
            let mut bounds = rungs.to_vec();
            if scheme.compare(&bounds[0], &bounds[1]).is_ok_and(std::cmp::Ordering::is_gt) {
                bounds.reverse();
            }
            constraints.push(grammar.constraint(&mut draw, &bounds));
        }
    }
    Question::Match { constraints, versions: ladder.to_vec() }
}
