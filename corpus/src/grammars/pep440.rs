//! The grammar of PEP 440, with every spelling of every part of a version, and every operator.

use verdiff_core::Request;

use crate::edge_cases::{Grammar, NearTies, Vocabulary, selection_request};
use crate::{Draw, Ecosystem, Question};

pub(super) struct Pep440Grammar;

const PRE_LABELS: &[&str] = &["a", "b", "rc", "alpha", "beta", "c", "pre", "preview"];
const POST_LABELS: &[&str] = &["post", "rev", "r"];
const LOCAL_WORDS: &[&str] = &["a", "A", "b", "cpu", "1a", "a1", "a10", "a9", "k", "Z"];

static VOCABULARY: Vocabulary = Vocabulary {
    keywords: &["a", "alpha", "b", "beta", "c", "rc", "pre", "preview", "post", "rev", "r", "dev"],
    separators: &[".", "", "-", "_", ".", "+"],
    operators: &["==", "!=", "~=", "===", "<", "<=", ">", ">=", ",", ".*", "*", "=", "v", ";", ")"],
    word_templates: &["1.0{}1", "1.0-{}", "1.0a1.{}_2", "1.0+{}"],
    number_templates: &[
        "1.{}",
        "{}",
        "{}!1",
        "1.2.3.{}",
        "1.0rc{}",
        "1.0-{}",
        "1.0.post{}.dev1",
        "1.0.dev{}",
        "1.0+x.{}",
    ],
    ecosystem: Ecosystem::Python,
};

impl Grammar for Pep440Grammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let mut version = String::new();
        if draw.percent(5) {
            version += draw.text(&["v", "V"]);
        }
        if draw.percent(8) {
            version += &(draw.number() + "!");
        }
        version += &draw.dotted_numbers(1, 4);
        if draw.percent(35) {
            version += &suffix(draw, PRE_LABELS);
        }
        if draw.percent(6) {
            version += &format!("-{}", draw.number());
        } else if draw.percent(22) {
            version += &suffix(draw, POST_LABELS);
        }
        if draw.percent(25) {
            version += &suffix(draw, &["dev"]);
        }
        if draw.percent(18) {
            version += &local(draw);
        }
        version
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        let lower = draw.below(bounds.len());
        let upper = draw.between(lower, bounds.len() - 1);
        let mut clauses = match draw.below(16) {
            0..=9 => vec![any_clause(draw, bounds)],
            10..=13 => vec![
                clause(draw, &[">=", ">", "~="], &bounds[lower]),
                clause(draw, &["<", "<=", "!="], &bounds[upper]),
            ],
            14 => (0..draw.between(2, 4)).map(|_| any_clause(draw, bounds)).collect(),
            _ => (0..draw.below(4)).map(|_| clause(draw, &["!="], &bounds[lower])).collect(),
        };
        if draw.percent(4) {
            clauses.push(String::new());
        }
        draw.shuffle(&mut clauses);
        clauses.join(draw.text(&[",", ", ", ",", ", ", " , ", ",\u{a0}"]))
    }

    fn fixed_questions(&self) -> Vec<Question> {
        vec![operator_grid(), local_order(), digit_limit_order(), digit_limit_membership()]
    }
}

/// A selection with extra versions. The fallback to pre-releases only shows if a final release lies
/// below a pre-release, which is rare among near-ties.
pub(super) fn request(draw: &mut Draw, near_ties: &NearTies) -> Request {
    let mut request = selection_request(draw, near_ties);
    if draw.percent(25) {
        request.constraints[0] = format!(">={}", draw.small_number());
    }
    if let Some(available) = request.available.as_mut().filter(|it| !it.is_empty()) {
        for _ in 0..draw.below(3) {
            let release = release_of(&available[draw.below(available.len())]);
            let suffix = draw.text(&["", ".0", ".1rc1", ".1.dev0", ".post1", ".post1.dev1"]);
            available.push(format!("{release}{suffix}"));
        }
    }
    request
}

fn suffix(draw: &mut Draw, labels: &[&'static str]) -> String {
    let before = draw.text(&["", ".", "", ".", "-", "_"]);
    let label = draw.text(labels);
    let label = if draw.percent(10) { draw.recase(label) } else { label.to_owned() };
    let after = if draw.percent(20) { draw.text(&[".", "-", "_"]) } else { "" };
    let number = if draw.percent(15) { String::new() } else { draw.number() };
    format!("{before}{label}{after}{number}")
}

fn local(draw: &mut Draw) -> String {
    let mut local = String::new();
    for index in 0..draw.between(1, 3) {
        local += if index == 0 { "+" } else { draw.text(&[".", "-", "_"]) };
        local += &if draw.percent(50) { draw.number() } else { draw.text(LOCAL_WORDS).to_owned() };
    }
    local
}

/// The epoch and release numbers.
fn release_of(version: &str) -> &str {
    let end = version.find(|c: char| !c.is_ascii_digit() && !".!vV".contains(c));
    version[..end.unwrap_or(version.len())].trim_end_matches('.')
}

fn any_clause(draw: &mut Draw, bounds: &[String]) -> String {
    let bound = draw.pick(bounds);
    clause(draw, &["==", "!=", "~=", "<", ">", "<=", ">=", "==", "~=", "<", ">", "==="], bound)
}

fn clause(draw: &mut Draw, operators: &[&'static str], bound: &str) -> String {
    let operator = draw.text(operators);
    let (public, release) = (bound.split('+').next().unwrap_or(bound), release_of(bound));
    let operand = match operator {
        "===" if draw.percent(30) => draw.recase(bound),
        "===" => bound.to_owned(),
        "==" | "!=" if draw.percent(40) => match release.rsplit_once('.') {
            Some((prefix, _)) if draw.percent(50) => format!("{prefix}.*"),
            _ => format!("{release}{}.*", draw.text(&["", "", ".0"])),
        },
        "==" | "!=" if draw.percent(50) => bound.to_owned(),
        "~=" if !release.contains('.') || draw.percent(20) => {
            format!("{release}.0{}", &public[release.len()..])
        }
        _ if draw.percent(20) => release.to_owned(),
        _ => public.to_owned(),
    };
    format!("{operator}{}{operand}", draw.text(&["", "", "", "", " ", " ", "\t", "\u{1f}"]))
}

fn texts(list: &str) -> Vec<String> {
    list.split_whitespace().map(str::to_owned).collect()
}

/// Every operator with every shape of operand, against every shape of version next to it.
fn operator_grid() -> Question {
    let operands = "1.2 1.2.0 1.2a1 1.2a1.dev1 1.2a1.post1 1.2.dev1 1.2.post1 1.2.post1.dev1 \
                    1.2+k 1.2+\u{212a} 1.2.* 1.2.0.* 1.* 1.2a1.* 1!1.2 1!1.* 1 0 0.dev0";
    let operators = ["==", "!=", "~=", "===", "<", "<=", ">", ">="];
    let with_operators = |operand: String| operators.map(|operator| format!("{operator}{operand}"));
    let mut versions = texts("0.dev0 0 1 1.1.9 1.2.0 1.2.0.1.dev0 1.2.1.dev0 1.2.1 1.3.dev0 1.3");
    versions.extend(texts("1.20 2.dev0 2 1!0 1!1.2 1!1.3 1!2 1.2+K 1.2+k.0 1.2+j"));
    for pre in ["a0", "a1", "a2", "b0", ""] {
        for post in ["", ".post0", ".post1", ".post2"] {
            for dev in [".dev0", ".dev1", ".dev2", ""] {
                versions.extend(["", "+k"].map(|local| format!("1.2{pre}{post}{dev}{local}")));
            }
        }
    }
    Question::Match {
        constraints: texts(operands).into_iter().flat_map(with_operators).collect(),
        versions,
    }
}

fn local_order() -> Question {
    let locals =
        texts("0 00 1 9 10 0a 1a a A a0 a9 a10 b Z a.0 a.a a-a a_a a.b a.1 1.a 1.0 1.0.0 a. .a");
    Question::Order { versions: locals.iter().map(|local| format!("1+{local}")).collect() }
}

/// `templates` with a number of 4,301 digits in place of each `N`. Python converts at most 4,300.
fn past_digit_limit(templates: &str) -> Vec<String> {
    texts(templates).iter().map(|template| template.replace('N', &"1".repeat(4301))).collect()
}

fn digit_limit_order() -> Question {
    let mut versions = past_digit_limit("1 N 1aN 1+N 1+Na");
    versions.extend(["1".repeat(4300), "0".repeat(4301)]);
    Question::Order { versions }
}

fn digit_limit_membership() -> Question {
    let constraints =
        past_digit_limit("<N >2,<N ~=2.0,<N ~=2.0,===1,<N >2,<=2,<N <0,<N <1-1,<N ===N");
    Question::Match { constraints, versions: texts("1 1+local 1.post2 3") }
}
