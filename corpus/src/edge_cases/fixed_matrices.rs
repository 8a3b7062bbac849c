//! Fixed matrices in which the versions differ in one place only, such as `1.0-alpha`, `1.0-beta`
//! and `1.0-rc`. Every keyword, integer width and odd character then decides some comparison.

use verdiff_core::Scheme;

use super::grammar::Grammar;
use crate::samples::{self, EDGE_NUMBERS, ODD_CHARACTERS, PADDED_NUMBERS, PLAIN_WORDS};
use crate::{Entropy, Question};

/// How many components to append: enough to overflow a fixed-size array in an implementation.
const EXTRA_COMPONENTS: &[usize] = &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 15, 16, 31, 32];
const ODD_CHARACTERS_PER_MATRIX: usize = 12;

pub(crate) fn questions(grammar: &dyn Grammar, scheme: &Scheme) -> Vec<Question> {
    let vocabulary = grammar.vocabulary();
    let mut lists = Vec::new();
    lists.extend(
        vocabulary
            .word_templates
            .iter()
            .map(|template| with_each_word(template, vocabulary.keywords)),
    );
    lists.extend(vocabulary.number_templates.iter().map(|template| with_each_number(template)));
    let templates =
        vocabulary.number_templates.first().into_iter().chain(vocabulary.word_templates.first());
    let samples: Vec<_> = templates.map(|template| template.replace("{}", "1")).collect();
    lists.extend(samples.iter().map(|sample| with_extra_components(sample)));

    let memberships: Vec<_> = lists.iter().map(|list| membership(grammar, scheme, list)).collect();
    for sample in &samples {
        lists.extend(
            ODD_CHARACTERS
                .chunks(ODD_CHARACTERS_PER_MATRIX)
                .map(|odd| with_odd_characters(sample, odd)),
        );
    }
    lists.into_iter().map(|versions| Question::Order { versions }).chain(memberships).collect()
}

fn with_each_word(template: &str, keywords: &[&str]) -> Vec<String> {
    let spellings =
        |word: &&str| [(*word).to_owned(), word.to_uppercase(), samples::capitalize(word)];
    let plain = PLAIN_WORDS.iter().chain(&["X", "Foo", "0", "1"]).map(|word| (*word).to_owned());
    fill(template, keywords.iter().flat_map(spellings).chain(plain))
}

fn with_each_number(template: &str) -> Vec<String> {
    fill(template, EDGE_NUMBERS.iter().chain(PADDED_NUMBERS).map(|number| (*number).to_owned()))
}

/// The template with each of `fillers`, and the version before its `{}`: `1.0` for `1.0-{}1`.
fn fill(template: &str, fillers: impl Iterator<Item = String>) -> Vec<String> {
    let stem = template.split("{}").next().unwrap_or(template);
    let mut versions: Vec<_> = fillers.map(|filler| template.replace("{}", &filler)).collect();
    versions.push(stem.trim_end_matches(|c: char| c.is_ascii_punctuation()).to_owned());
    versions.dedup();
    versions
}

fn with_extra_components(sample: &str) -> Vec<String> {
    let extended = |count: &usize| {
        let (zeros, ones) = (".0".repeat(*count), ".1".repeat(*count));
        [
            format!("{sample}{zeros}"),
            format!("{sample}{zeros}.1"),
            format!("{sample}{ones}.1"),
            format!("{sample}{ones}.2"),
        ]
    };
    EXTRA_COMPONENTS.iter().flat_map(extended).collect()
}

fn with_odd_characters(sample: &str, characters: &[&str]) -> Vec<String> {
    let placed = |odd: &&str| {
        [format!("{odd}{sample}"), format!("{sample}{odd}"), format!("{sample}{odd}1")]
    };
    let plain = ["", "1", ".1", "x", "z"].map(|tail| format!("{sample}{tail}"));
    characters.iter().flat_map(placed).chain(plain).collect()
}

/// Tests all of `list` against constraints whose bounds are neighbours in it.
fn membership(grammar: &dyn Grammar, scheme: &Scheme, list: &[String]) -> Question {
    let mut entropy = Entropy::new(0, list.concat().len() as u64);
    let mut draw = entropy.draw(list.len());
    let mut constraints = Vec::new();
    if scheme.abilities().constraints {
        for pair in list.windows(2) {
            let mut bounds = pair.to_vec();
            if scheme.compare(&bounds[0], &bounds[1]).is_ok_and(std::cmp::Ordering::is_gt) {
                bounds.reverse();
            }
            constraints.push(grammar.constraint(&mut draw, &bounds));
        }
    }
    Question::Match { constraints, versions: list.to_vec() }
}
