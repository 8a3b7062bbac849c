//! The grammar of Maven and Maven Resolver, which share a notation but interpret it differently.
//!
//! `ranges` writes the constraints, `requests` the random dependency graphs, and `fixed` the
//! questions that need no seed.

mod fixed;
mod ranges;
mod requests;

use self::ranges::{range, union};
pub(super) use self::requests::request;
use crate::edge_cases::{Grammar, Vocabulary};
use crate::{Draw, Ecosystem, Question};

pub(super) struct MavenGrammar;

static VOCABULARY: Vocabulary = Vocabulary {
    keywords: &[
        "alpha",
        "a",
        "beta",
        "b",
        "milestone",
        "m",
        "rc",
        "cr",
        "snapshot",
        "ga",
        "final",
        "release",
        "sp",
        "min",
        "max",
    ],
    separators: &[".", "-", ".", "-", "", "_"],
    operators: &["[", "]", "(", ")", ",", ".*", "*", "],[", " "],
    word_templates: &["1.0-{}", "1.0.{}", "1.0-{}1", "1.0.{}1", "1.0-{}-1", "1.0.{}.1", "{}.1"],
    number_templates: &["1.{}", "{}.1", "1-{}.1", "1.0-rc{}", "1.0.{}-rc"],
    ecosystem: Ecosystem::Jvm,
};

impl Grammar for MavenGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let mut version = if draw.percent(4) {
            draw.word(VOCABULARY.keywords)
        } else {
            draw.dotted_numbers(1, 4)
        };
        for _ in 0..*draw.pick(&[0, 1, 1, 1, 2, 2, 3, 4]) {
            version += draw.text(VOCABULARY.separators);
            version += &match draw.below(20) {
                0..=8 => draw.word(VOCABULARY.keywords),
                9..=12 => draw.word(VOCABULARY.keywords) + &draw.number(),
                13..=18 => draw.number(),
                _ => String::new(),
            };
        }
        version
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        match draw.below(20) {
            0..=12 => range(draw, bounds),
            13 | 14 => draw.pick(bounds).clone(),
            _ => union(draw, bounds),
        }
    }

    fn fixed_questions(&self) -> Vec<Question> {
        fixed::questions()
    }
}
