//! The grammar of npm: SemVer's versions and npm's ranges, with the prefixes, spaces and stray
//! characters that node-semver happens to accept.

use super::semver::{self, PARTIALS, around_partials, partial, product, two_bounds};
use crate::edge_cases::{Grammar, Vocabulary};
use crate::samples::ODD_CHARACTERS;
use crate::{Draw, Question};

pub(super) struct NpmGrammar;

static VOCABULARY: Vocabulary = Vocabulary {
    operators: &[
        "=", "<", ">", "<=", ">=", "~", "~>", "^", "||", "|", " - ", "*", "=*", ">*", "x", ".x",
        "v", "+b", " +b", "+", ",",
    ],
    ..semver::VOCABULARY
};

const OPERATORS: &[&str] = &["^", "~", "", "=", ">=", ">", "<", "<=", "~>"];
const PREFIXES: &[&str] = &["v", "=", "v=", "=v", "vv", "= ", "v ", "V"];
/// Unusual gaps between words. node-semver deletes build metadata after it collapses spaces, so
/// ` +b ` leaves two spaces in a row.
const GAPS: &[&str] = &["  ", "\t", "\u{a0}", " +b ", " +b +b "];
const WHITE_SPACE_AND_LOOKALIKES: &[&str] = &[
    "\u{1680}", "\u{180e}", "\u{2000}", "\u{200a}", "\u{200b}", "\u{2029}", "\u{202f}", "\u{205f}",
    "\u{3000}",
];

impl Grammar for NpmGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let prefix = if draw.percent(4) { "v" } else { "" };
        prefix.to_owned() + &semver::version(draw)
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        let count = *draw.pick(&[1, 1, 1, 1, 1, 2, 2, 3]);
        let alternatives: Vec<_> = (0..count).map(|_| alternative(draw, bounds)).collect();
        alternatives.join(draw.text(&[" || ", "||"]))
    }

    fn fixed_questions(&self) -> Vec<Question> {
        let mut questions = semver::order_questions();
        let padded = product(&product(&["1.0.0"], WHITE_SPACE_AND_LOOKALIKES), &["", "+a"]);
        questions.push(Question::Order { versions: padded });
        questions.extend(semver::operator_questions(OPERATORS, " "));
        questions.push(semver::limit_question(OPERATORS, (1 << 53) - 1));
        let hyphens = [
            product(PARTIALS, &[" - 1.2.4"]),
            product(&["0.0.1 - ", "1.3.0-0 - ", "2.0.0-0 - "], PARTIALS),
        ];
        questions.push(around_partials(hyphens.concat()));
        for constraints in [prefixed(), spaced(), with_stray_text(), nearly_unbounded(), overlong()]
        {
            let versions = ["0.0.0-a", "1.0.0", "1.2.3-dev", "1.2.3", "1.2.4", "2.0.0"];
            questions
                .push(Question::Match { constraints, versions: versions.map(String::from).into() });
        }
        questions
    }
}

fn alternative(draw: &mut Draw, bounds: &[String]) -> String {
    let [lower, upper] = two_bounds(draw, bounds);
    let mut words = match draw.below(32) {
        0..=15 => vec![comparator(draw, OPERATORS, lower)],
        16..=23 => {
            vec![comparator(draw, &[">=", ">"], lower), comparator(draw, &["<", "<="], upper)]
        }
        24..=30 => {
            return [bound(draw, lower), gap(draw), "-".into(), gap(draw), bound(draw, upper)]
                .concat();
        }
        _ => vec![draw.text(&["", "*", ">=0.0.0", ">=v0.0.0", "<*"]).to_owned()],
    };
    if draw.percent(20) {
        let other = draw.pick(bounds);
        words.push(comparator(draw, OPERATORS, other));
        draw.shuffle(&mut words);
    }
    words.join(&gap(draw))
}

fn comparator(draw: &mut Draw, operators: &[&'static str], version: &str) -> String {
    let gap = if draw.percent(15) { gap(draw) } else { String::new() };
    [draw.text(operators), &gap, &bound(draw, version)].concat()
}

fn bound(draw: &mut Draw, version: &str) -> String {
    let prefix = if draw.percent(7) { draw.text(PREFIXES) } else { "" };
    prefix.to_owned() + &partial(draw, version)
}

fn gap(draw: &mut Draw) -> String {
    if draw.percent(8) { draw.text(GAPS) } else { " " }.to_owned()
}

/// Each of `templates` with each of `fillers` in place of its `{}`.
fn fill(templates: &[&str], fillers: &[impl AsRef<str>]) -> Vec<String> {
    let filled = |template: &&str| -> Vec<_> {
        fillers.iter().map(|filler| template.replace("{}", filler.as_ref())).collect()
    };
    templates.iter().flat_map(filled).collect()
}

fn prefixed() -> Vec<String> {
    let templates = ["{}", "={}", ">={}", "< {}", "^{}", "~{}", "~> {}", "{} - 2", "1 - {}"];
    fill(&templates, &product(PREFIXES, &["1.2", "1.2.3", "1.2.3-dev"]))
}

#[rustfmt::skip]
fn spaced() -> Vec<String> {
    let templates = [
        ">{}1", ">{}=1", ">{}= 1", "={}1", "~{}1", "~{}>1", "~>{}>1", "^{}1", "1{}1.2", "1{}= 1.2",
        "1.2.3-dev{}= 1.2.3-dev", "1.2.x-dev{}= 1.2", "1{}- 2", "1 -{}2.0.0", "+b{}1.0.0 - 2",
        "1 - 2{}+b", "1 - 2{}<2", "1 |{}| 2",
    ];
    let odd = [ODD_CHARACTERS, WHITE_SPACE_AND_LOOKALIKES].concat();
    [fill(&templates, &[&["", " "], GAPS].concat()), fill(&["1{}1.2", "1.2.3{}"], &odd)].concat()
}

/// A star or build metadata at every place in a comparator.
fn with_stray_text() -> Vec<String> {
    let mut constraints = Vec::new();
    for whole in [">=1.2.3-dev", "^1.2", "1.2.3-dev = 1.2.3-dev"] {
        for (before, after) in (0..=whole.len()).map(|at| whole.split_at(at)) {
            let starts = product(&[before], &["*", "<=*", "**", "+b", "+*b", "+"]);
            constraints.extend(product(&starts, &[after]));
        }
    }
    constraints
}

#[rustfmt::skip]
fn nearly_unbounded() -> Vec<String> {
    let nearly_anything = [
        "", "*", "x.x", "^*", "~x", ">=*", "<=*", "<*", ">*", "* *", "* - *", ">=0", ">=0.0.0", ">=v0.0.0",
        ">=v0", ">=0.0.0+b", ">=0.0.0-0", "0.0.0 - *", "v0.0.0 - *", "^0", "<0.0.0-0", "junk",
    ];
    fill(&["{} || ^1.2.3-a", "^1.2.3-a ||{}", "{} <0.0.0-b"], &nearly_anything)
}

fn overlong() -> Vec<String> {
    let letters = [249, 250, 251, 252].map(|length| "a".repeat(length));
    let digits = [256, 257, 258].map(|length| "1".repeat(length));
    let bounds = [">1.0.0-{}", ">v1.0.0-{}", "^v1.0.0-{}", "1.x.x-{}", "1.0.0+{}", "1 - v2.0.0-{}"];
    [fill(&bounds, &letters), fill(&["^1.x.{}", "1.x.x-{}", "1.x.x-{}a"], &digits)].concat()
}
