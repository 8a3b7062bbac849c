//! The grammar of Pub: SemVer's versions, whose build suffixes Pub also orders, and constraints
//! that describe one interval.

use crate::edge_cases::{Grammar, Vocabulary};
use crate::{Draw, Ecosystem};

pub(super) struct PubGrammar;

static VOCABULARY: Vocabulary = Vocabulary {
    keywords: &["alpha", "beta", "dev", "rc"],
    separators: &[".", "-", "+", "."],
    operators: &["^", "<", "<=", ">", ">=", " ", "any", "=", ","],
    word_templates: &["1.0.0-{}", "1.0.0+{}", "1.0.0-rc+1.{}"],
    number_templates: &[
        "1.0.0-{}",
        "{}.0.0",
        "0.{}.0",
        "1.0.{}",
        "1.0.0+{}",
        "1.0.0--{}",
        "1.0.0+0x{}",
    ],
    ecosystem: Ecosystem::Dart,
};

impl Grammar for PubGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let mut version = draw.dotted_numbers(3, 3);
        for sign in ["-", "+"] {
            for index in 0..*draw.pick(&[0, 0, 0, 1, 1, 2, 3]) {
                version += if index == 0 { sign } else { "." };
                version +=
                    &if draw.percent(50) { draw.number() } else { draw.word(VOCABULARY.keywords) };
            }
        }
        version
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        let lower = draw.below(bounds.len());
        let upper = draw.between(lower, bounds.len() - 1);
        let (lower, upper) = (&bounds[lower], &bounds[upper]);
        let from = clause(draw, &[">=", ">"], lower);
        let to = clause(draw, &["<", "<", "<="], upper);
        match draw.below(16) {
            0..=3 => clause(draw, &["^"], lower),
            4..=7 => format!("{from} {to}"),
            8 => format!("{to}{from}"),
            9 => format!("{from} {to} {}", clause(draw, &["<", "<=", ">", ">=", ""], upper)),
            10 | 11 => from,
            12 | 13 => to,
            14 => lower.clone(),
            _ => "any".to_owned(),
        }
    }
}

fn clause(draw: &mut Draw, operators: &[&'static str], bound: &str) -> String {
    let release = bound.split(['-', '+']).next().unwrap_or(bound);
    let operand = if draw.percent(35) { release } else { bound };
    format!("{}{}{operand}", draw.text(operators), draw.text(&["", "", "", " "]))
}
