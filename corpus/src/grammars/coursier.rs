//! The grammar of coursier. Any text is a version, and a constraint is an interval, a prefix, a
//! version or a `latest.*`.

use verdiff_core::Request;

use crate::edge_cases::{Grammar, NearTies, Vocabulary, mutate};
use crate::{Draw, Ecosystem, Question};

pub(super) struct CoursierGrammar;

#[rustfmt::skip]
static VOCABULARY: Vocabulary = Vocabulary {
    keywords: &[
        "rc", "alpha", "beta", "snapshot", "final", "ga", "sp", "milestone", "cr", "a", "b", "m",
        "dev", "pre", "bin", "min", "max", "x", "*",
    ],
    separators: &[".", "-", "", ".", "-", "_", "+"],
    operators: &["[", "]", "(", ")", ",", "+", ".+", "-+", "),[", "&", "latest."],
    word_templates: &["1.0-{}", "1.{}", "1.0{}1", "1-{}0", "1_{}-1", "1-rc.{}", "1-rc-{}-1", "{}"],
    number_templates: &["1.{}", "{}.1", "1-rc{}", "1-a{}", "1.0.0.0.{}-rc"],
    ecosystem: Ecosystem::Jvm,
};

const LATEST: &[&str] =
    &["latest.release", "latest.stable", "latest.integration", "RELEASE", "LATEST"];
/// Bounds that equal zero in some release, or nearly do.
const ZEROS: &[&str] = &["0", "0.0", "00", "0-ga", "final", "0+b", "0+", "-", "0-rc", "0.1", ""];
/// Constraints that are barely valid or barely invalid.
#[rustfmt::skip]
const ODD_CONSTRAINTS: &[&str] = &[
    "", "+", ".+", "_+", "1..+", "1-.+", "1_+", "1+1+", "1++", " 1+", "1 +", "\n1+", "\r1+", "\t1+",
    "(,)", "[,]", "[,)", "(,]", "[]", "()", "(1)", "[1)", "(1]", "[ 1 ]", "[ ,2]", "[1, ]", " [1,2]",
    "[1,2] ", "[1,2,3]", "]1,2[", "[1,2", "[1,*]", "[1,2.*]", "[1,2.+]", "[1,2),3", "[1,2), [2,3)",
    "[1,2)[2,3)", "[[1,2),[2,3)", "1),[2,3),(", "[!),[2,3)", "[2,3),[!)", "[0,1),[1,2),[2,3)",
    "[1,2)&1.5", "latest.milestone", "Latest.release", "latest", "release",
];

impl Grammar for CoursierGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let mut version = draw.dotted_numbers(1, 4);
        for _ in 0..*draw.pick(&[0, 0, 1, 1, 1, 2, 2, 3, 4]) {
            version += draw.text(VOCABULARY.separators);
            version += &match draw.below(10) {
                0..=3 => draw.word(VOCABULARY.keywords),
                4 | 5 => draw.word(VOCABULARY.keywords) + &draw.number(),
                6 | 7 => draw.number(),
                // Each of these can tie with the end of a version without tying with the others.
                _ => draw.text(&["0", "ga", "Final", "SNAPSHOT", ""]).to_owned(),
            };
        }
        version
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        match draw.below(32) {
            0..=19 => interval(draw, bounds),
            20..=24 => prefix(draw, bounds),
            25 | 26 => format!("[{}]", draw.pick(bounds)),
            27 | 28 => format!("{},{}", interval(draw, bounds), interval(draw, bounds)),
            29 => draw.pick(bounds).clone(),
            30 => draw.text(LATEST).to_owned(),
            _ => draw.text(ODD_CONSTRAINTS).to_owned(),
        }
    }

    fn fixed_questions(&self) -> Vec<Question> {
        let owned = |texts: &[&str]| texts.iter().map(|text| (*text).to_owned()).collect();
        let around_zero = |zero| {
            ["[{}]", "[{},2)", "({},2)", "(,{}]", "(,{})", "{}+"]
                .map(|template| template.replace("{}", zero))
        };
        let mut constraints: Vec<_> = owned(ODD_CONSTRAINTS);
        constraints.extend(ZEROS.iter().copied().flat_map(around_zero));
        let versions = owned(&["0-rc", "0", "0.0.1", "0.5", "1", "1.5", "2", "2.5", "3", "max"]);

        let tails =
            ["", ".0", "-0", "_0", ".", "-1", ".1", "-rc", ".rc", "rc", ".ga", "+", "+b", ".min"];
        let zeros = tails.iter().flat_map(|first| tails.map(|second| format!("1{first}{second}")));
        let mut questions = vec![
            Question::Match { constraints, versions },
            Question::Order { versions: zeros.collect() },
        ];
        questions.extend(rare_requests().map(Question::Resolve));
        questions
    }
}

pub(super) fn request(draw: &mut Draw, near_ties: &NearTies) -> Request {
    let abilities = near_ties.scheme.abilities();
    let size = draw.between(3, 10);
    let versions = near_ties.ascending_group(draw, size);
    let mut request = Request::new(constraints(draw, near_ties, &versions));
    if abilities.modes.len() > 1 && draw.percent(60) {
        request = request.in_mode(draw.text(&["relaxed", "strict", "semver", "relaxed"]));
    }
    if draw.percent(35) {
        let depth = |_| *draw.pick(&[1, 2, 3, 1, 2, 4]);
        request.depths = Some(request.constraints.iter().map(depth).collect());
    }
    if abilities.selects && !draw.percent(20) {
        request = request.among(available(draw, versions));
    }
    request
}

/// One to five constraints. Most accept one target version, since otherwise nearly all requests
/// would conflict.
fn constraints(draw: &mut Draw, near_ties: &NearTies, versions: &[String]) -> Vec<String> {
    let target = draw.below(versions.len());
    let attempts = *draw.pick(&[4, 4, 0]);
    let admits =
        |constraint: &String| near_ties.scheme.accepts(constraint, &versions[target]) == Ok(true);
    let mut constraints: Vec<String> = Vec::new();
    for _ in 0..*draw.pick(&[2, 1, 2, 3, 3, 4, 5]) {
        let constraint = match draw.below(32) {
            0..=7 => draw.pick(&versions[..=target]).clone(),
            8 | 9 => draw.pick(versions).clone(),
            10 | 11 if !constraints.is_empty() => draw.pick(&constraints).clone(),
            12 | 13 => draw.text(LATEST).to_owned(),
            14 => {
                let well_formed = near_ties.grammar.constraint(draw, versions);
                mutate::constraint(draw, near_ties.grammar.as_ref(), &well_formed)
            }
            _ => {
                let fitting = (0..attempts)
                    .map(|_| near_ties.grammar.constraint(draw, versions))
                    .find(admits);
                fitting.unwrap_or_else(|| near_ties.grammar.constraint(draw, versions))
            }
        };
        constraints.push(constraint);
    }
    constraints
}

fn interval(draw: &mut Draw, bounds: &[String]) -> String {
    let lower = draw.below(bounds.len());
    let upper = if draw.percent(4) {
        draw.below(bounds.len())
    } else {
        draw.between(lower, bounds.len() - 1)
    };
    let [from, to] = [lower, upper].map(|index| match draw.below(32) {
        0..=25 => bounds[index].clone(),
        26..=29 => String::new(),
        30 => draw.text(ZEROS).to_owned(),
        _ => format!(" {} ", bounds[index]),
    });
    format!("{}{from},{to}{}", draw.text(&["[", "(", "["]), draw.text(&[")", "]"]))
}

/// A prefix constraint such as `1.2+`: a bound, whole or cut at a separator, and a `+`.
fn prefix(draw: &mut Draw, bounds: &[String]) -> String {
    let bound = draw.pick(bounds);
    let mut ends: Vec<_> = bound.match_indices(['.', '-']).map(|(at, _)| at).collect();
    ends.push(bound.len());
    format!("{}{}", &bound[..*draw.pick(&ends)], draw.text(&["+", ".+", "-+"]))
}

fn available(draw: &mut Draw, mut versions: Vec<String>) -> Vec<String> {
    let missing_percent = *draw.pick(&[0, 0, 0, 10, 10, 10, 30, 30, 30, 90]);
    versions.retain(|_| !draw.percent(missing_percent));
    if draw.percent(15) {
        // The kinds of `latest.*` differ in which of these suffixes they skip.
        let tail = draw.text(&["-SNAPSHOT", "-snapshot", "-RC1", ".12345", ".123456", "_1"]);
        versions.push(format!("{}{tail}", versions.last().map_or("1", String::as_str)));
    }
    if draw.percent(50) {
        draw.shuffle(&mut versions);
    }
    versions
}

/// Requests whose answer depends on a detail that random requests seldom reach.
fn rare_requests() -> impl Iterator<Item = Request> {
    let words = |text: &'static str| text.split(' ');
    let alike = [
        "1-a1 1-alpha2",
        "1-cr1 1-rc2",
        "1-Foo1 1-foo2",
        "1-ga 1-final",
        "1.x 1.max.1",
        "1+a 1+b",
        "1 1.0",
        "1.02 1.2.1",
        "1.000000002 1.2.1",
        "1.0000000002 1.2.1",
        "1.2.1 1.2.2",
        "1.1 1.2",
    ];
    let semver = alike.map(|both| Request::new(words(both)).among(words(both)).in_mode("semver"));
    let highest_versions = [
        "2-SNAPSHOT",
        "2-snapshot",
        "2SNAPSHOT",
        "2-SNAPSHOT-1",
        "2.12345",
        "2.123456",
        "2-12345",
        "2_1234",
        "2+1234",
        "2é",
        "2𝟤𝟤",
        "2𝟤𝟤𝟤",
    ];
    let latest = LATEST
        .iter()
        .flat_map(move |kind| highest_versions.map(|top| Request::new([*kind]).among([top, "1"])));
    let alone_or_twice = ["[1,]", "[,2]", "[0,2]", "(,0]", "(,)", "[,)", "[0,)", "[2,1]"]
        .into_iter()
        .flat_map(|one| {
            let [alone, twice] = [1, 2].map(|count| Request::new(vec![one; count]));
            [
                alone.clone(),
                alone.clone().among(["1", "2"]).in_mode("strict"),
                alone.among(["1", "2"]),
                twice.among(["1", "2"]),
            ]
        });
    let hard_to_reconcile = [
        "[1,] [1,] 2",
        "[1,]",
        "(,1] 1-ga-1 1-final",
        "[0,2) 2 latest.release",
        "[0,2) [2,9) 2 latest.release",
        "[1,2) [1,3) [2,9)",
        "[1,3) [1,2) [2,9)",
        "1 0/1",
    ];
    let in_each_mode = hard_to_reconcile.into_iter().flat_map(move |constraints| {
        let request = Request::new(words(constraints)).among(["1-final", "2", "3"]);
        ["default", "relaxed", "strict", "semver"].map(|mode| request.clone().in_mode(mode))
    });
    semver.into_iter().chain(latest).chain(alone_or_twice).chain(in_each_mode)
}
