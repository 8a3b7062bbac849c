//! The grammar of RubyGems, with zeros before and after words, hyphens, and every operator.

use verdiff_core::Request;

use crate::edge_cases::{Grammar, NearTies, Vocabulary, selection_request};
use crate::{Draw, Ecosystem, Question};

pub(super) struct RubyGemsGrammar;

/// Only `pre` is special, because RubyGems reads `-` as `.pre.`. The others sort on both sides of
/// it.
const WORDS: &[&str] = &["pre", "a", "b", "beta", "pr", "prf", "rc"];
const OPERATORS: [&str; 8] = ["", "=", "!=", "~>", "<", "<=", ">", ">="];

static VOCABULARY: Vocabulary = Vocabulary {
    keywords: WORDS,
    separators: &[".", ".", "-", "", ".0.", "--"],
    operators: &["=", "!=", "~>", "<", "<=", ">", ">=", ",", "~", "=="],
    word_templates: &["1.0.{}", "1-{}", "1.a.0.{}1"],
    number_templates: &["1.{}", "{}", "1.2.3.{}", "1.{}.a", "1.0.rc{}", "1-{}"],
    ecosystem: Ecosystem::Ruby,
};

impl Grammar for RubyGemsGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let mut version = draw.dotted_numbers(1, 4);
        if draw.percent(55) {
            version += draw.text(&[".", ".", ".0.", "-", ".0"]);
            version += &draw.word(WORDS);
            for _ in 0..draw.below(4) {
                version += draw.text(VOCABULARY.separators);
                version += &if draw.percent(65) { draw.number() } else { draw.word(WORDS) };
            }
        }
        version
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        let lower = draw.below(bounds.len());
        let upper = draw.between(lower, bounds.len() - 1);
        let count = *draw.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 0]);
        let mut clauses = if draw.percent(25) {
            vec![
                clause(draw, &[">=", ">", "~>"], &bounds[lower]),
                clause(draw, &["<", "<=", "!="], &bounds[upper]),
            ]
        } else {
            let any_clause = |_| {
                let operators = if draw.percent(20) { &["~>"][..] } else { &OPERATORS };
                let bound = draw.pick(bounds);
                clause(draw, operators, bound)
            };
            (0..count).map(any_clause).collect()
        };
        draw.shuffle(&mut clauses);
        let list = clauses.join(draw.text(&[", ", ",", " , "]));
        if draw.percent(4) { list + draw.text(&[",", ",,", ", "]) } else { list }
    }

    fn fixed_questions(&self) -> Vec<Question> {
        vec![short_versions(), operator_grid()]
    }
}

/// A selection with extra versions. The rule on pre-releases only shows if a final release lies
/// below a pre-release, which is rare among near-ties.
pub(super) fn request(draw: &mut Draw, near_ties: &NearTies) -> Request {
    if draw.percent(8) {
        return only_a_prerelease_fits(draw);
    }
    let mut request = selection_request(draw, near_ties);
    if draw.percent(25) {
        request.constraints[0] = format!(">= {}", draw.small_number());
    }
    if let Some(available) = request.available.as_mut().filter(|it| !it.is_empty()) {
        for _ in 0..draw.below(3) {
            let release = release_of(&available[draw.below(available.len())]);
            let suffix = draw.text(&["", ".0", ".1.a", ".1-1"]);
            available.push(format!("{release}{suffix}"));
        }
    }
    request
}

/// The numbers before the first word.
fn release_of(version: &str) -> &str {
    let end = version.find(|c: char| !c.is_ascii_digit() && c != '.');
    version[..end.unwrap_or(version.len())].trim_end_matches('.')
}

fn clause(draw: &mut Draw, operators: &[&'static str], bound: &str) -> String {
    let operator = draw.text(operators);
    let release = release_of(bound);
    let operand = match draw.below(10) {
        0..=5 => bound,
        6 | 7 => release,
        8 => release.rsplit_once('.').map_or(release, |(prefix, _)| prefix),
        _ => &format!("{release}.0{}", &bound[release.len()..]),
    };
    format!("{operator}{}{operand}", draw.text(&[" ", "", " ", " ", "  ", "\u{b}"]))
}

/// Two requests that leave one pre-release, and a third that may opt in to it.
fn only_a_prerelease_fits(draw: &mut Draw) -> Request {
    let (low, word) = (draw.small_number(), draw.word(WORDS));
    let high = low + 1;
    let last = format!("{} {high}.{}", draw.text(&OPERATORS), draw.text(&["A", "z", "0"]));
    Request::new([format!("> {low}"), format!("< {high}"), last]).among([
        low.to_string(),
        format!("{high}.{word}"),
        high.to_string(),
    ])
}

/// `0` and `1` followed by every sequence of up to three of `.0`, `.1` and `.a`, and a few odd
/// texts.
fn short_versions() -> Question {
    let mut versions = vec!["0".to_owned(), "1".to_owned()];
    let mut longest = 0;
    for _ in 0..3 {
        let extend = |stem: &String| [".0", ".1", ".a"].map(|segment| format!("{stem}{segment}"));
        let longer: Vec<_> = versions[longest..].iter().flat_map(extend).collect();
        longest = versions.len();
        versions.extend(longer);
    }
    versions
        .extend(["", " ", "1-", "1--", "1-a", "1.a-", "1.-a", "1-a.-", "1a"].map(str::to_owned));
    Question::Order { versions }
}

fn operator_grid() -> Question {
    let operands =
        ["0", "0.0", "0.a", "1", "1.0", "1.0.0", "1.9", "1.9.0", "1.9.a", "1.9.0.a.1", "1.9-1"];
    let mut constraints = ["", ",", " ", ",1"].map(str::to_owned).to_vec();
    for operand in operands {
        constraints.extend(OPERATORS.map(|operator| format!("{operator} {operand}")));
    }
    let releases = ["0", "0.1", "1", "1.0.1", "1.1", "1.9", "1.9.1", "1.10", "2"];
    let around =
        |release| ["", ".A.A", ".A", ".a", ".a.1", "-1"].map(|pre| format!("{release}{pre}"));
    Question::Match { constraints, versions: releases.into_iter().flat_map(around).collect() }
}
