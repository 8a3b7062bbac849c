//! Maven and Maven Resolver, which read the same texts differently.

mod fixed;
mod requests;

use verdiff_core::Request;

use crate::grammar::{Grammar, Vocabulary};
use crate::{Draw, Ecosystem, Generator, Question};

pub(super) struct Maven;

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
    word_frames: &["1.0-{}", "1.0.{}", "1.0-{}1", "1.0.{}1", "1.0-{}-1", "1.0.{}.1", "{}.1"],
    number_frames: &["1.{}", "{}.1", "1-{}.1", "1.0-rc{}", "1.0.{}-rc"],
    ecosystem: Ecosystem::Jvm,
};

impl Grammar for Maven {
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

    fn request(&self, draw: &mut Draw, generator: &Generator) -> Request {
        requests::request(draw, generator)
    }

    fn fixed_questions(&self) -> Vec<Question> {
        fixed::questions()
    }
}

fn range(draw: &mut Draw, bounds: &[String]) -> String {
    let first = draw.below(bounds.len());
    let (lower, upper) = (&bounds[first], &bounds[draw.between(first, bounds.len() - 1)]);
    let (open, close) = (draw.text(&["[", "[", "("]), draw.text(&[")", "]"]));
    match draw.below(20) {
        0..=9 => format!("{open}{lower},{upper}{close}"),
        10..=12 => format!("{open}{lower},{close}"),
        13..=15 => format!("{open},{upper}{close}"),
        16 | 17 => format!("[{lower}]"),
        18 => format!("[{}.*]", lower.rsplit_once(['.', '-']).map_or(&**lower, |(line, _)| line)),
        _ => format!("{open} {lower} , {upper} {close}"),
    }
}

/// Ranges over successive stretches of `bounds` that share their ends; now and then out of order.
fn union(draw: &mut Draw, bounds: &[String]) -> String {
    let mut ranges = Vec::new();
    let mut start = 0;
    for _ in 0..draw.between(2, 3) {
        let end = draw.between(start, bounds.len() - 1);
        ranges.push(range(draw, &bounds[start..=end]));
        start = end;
    }
    match draw.below(10) {
        0 | 1 => format!("(,{0}),({0},)", bounds[start]),
        2 => ranges.into_iter().rev().collect::<Vec<_>>().join(","),
        _ => ranges.join(draw.text(&[",", ",", ",", ", ", ""])),
    }
}
