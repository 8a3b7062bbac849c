//! The grammar of Cargo: SemVer's versions, and requirements such as `>=1.2, <2`.

use super::semver::{self, partial, product, two_bounds};
use crate::edge_cases::{Grammar, Vocabulary};
use crate::samples::ODD_CHARACTERS;
use crate::{Draw, Ecosystem, Question};

pub(super) struct CargoGrammar;

static VOCABULARY: Vocabulary = Vocabulary {
    operators: &["=", "<", ">", "<=", ">=", "~", "^", ",", "*", ".*", "x", "v", "||", "~>", "!="],
    ecosystem: Ecosystem::Rust,
    ..semver::VOCABULARY
};

const OPERATORS: &[&str] = &["", "^", "~", "=", ">=", ">", "<", "<="];

impl Grammar for CargoGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        semver::version(draw)
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        let [lower, upper] = two_bounds(draw, bounds);
        let mut comparators = match draw.below(8) {
            0..=4 => vec![comparator(draw, OPERATORS, lower)],
            _ => vec![comparator(draw, &[">=", ">"], lower), comparator(draw, &["<", "<="], upper)],
        };
        if draw.percent(25) {
            let bound = draw.pick(bounds);
            comparators.push(comparator(draw, OPERATORS, bound));
            draw.shuffle(&mut comparators);
        }
        comparators.join(draw.text(&[", ", ",", " , "]))
    }

    fn fixed_questions(&self) -> Vec<Question> {
        let mut questions = semver::order_questions();
        questions.extend(semver::operator_questions(OPERATORS, ", "));
        questions.push(semver::limit_question(OPERATORS, u64::MAX));

        let mut constraints =
            product(&["", " ", "*,", "1,", "1 "], &["", "*", "x ", "X", "1", ",1"]);
        constraints.extend([31, 32, 33].map(|count| vec![">=1"; count].join(",")));
        constraints
            .extend(product(&["==", "=>", "> =", "~>", "^=", "!=", "v", ">=  "], &["1.2.3"]));
        for template in ["{}1.2.3", ">={}1.2.3", "1.2.3{}", "1,{}1"] {
            constraints.extend(ODD_CHARACTERS.iter().map(|odd| template.replace("{}", odd)));
        }
        let versions = ["0.9.0", "1.2.3", "1.2.3--", "2.0.0"].map(String::from).into();
        questions.push(Question::Match { constraints, versions });
        questions
    }
}

fn comparator(draw: &mut Draw, operators: &[&'static str], bound: &str) -> String {
    let (operator, gap) = (draw.text(operators), if draw.percent(15) { " " } else { "" });
    format!("{operator}{gap}{}", partial(draw, bound))
}
