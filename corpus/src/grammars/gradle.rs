//! The grammar of Gradle: versions, selectors, rich versions and dependency graphs.

use verdiff_core::Request;

use crate::edge_cases::{Grammar, NearTies, Vocabulary, mutate};
use crate::{Draw, Ecosystem, Question};

pub(super) struct GradleGrammar;

static VOCABULARY: Vocabulary = Vocabulary {
    keywords: &["dev", "rc", "snapshot", "final", "ga", "release", "sp"],
    separators: &[".", "-", "_", "+", ""],
    operators: &["[", "]", "(", ")", ",", "+", ".+", "!!", "latest.", " ", ";", "&", "}"],
    word_templates: &["1.0-{}", "1.0-{}-1", "1.{}2", "{}"],
    number_templates: &["1.{}", "{}.0", "1.0-rc{}", "1-{}-a"],
    ecosystem: Ecosystem::Jvm,
};

const LATEST: &[&str] =
    &["latest.release", "latest.integration", "latest.milestone", "latest.other", "latest."];

/// Suffixes that make versions with the same base differ in status, in rank, or only in spelling.
const QUALIFIERS: &[&str] = &[
    "-rc1",
    "-SNAPSHOT",
    "-1",
    ".0",
    "-rc2",
    "-alpha",
    "-RC1",
    ".Final",
    "-sp1",
    "b",
    "-dev",
    ".0-rc1",
    "-1-SNAPSHOT",
    ".SNAPSHOT",
    "-snapshot",
];

impl Grammar for GradleGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let mut version = draw.dotted_numbers(1, 4);
        for _ in 0..draw.below(4) {
            version += draw.text(VOCABULARY.separators);
            match draw.below(12) {
                0..=6 => version += &draw.word(VOCABULARY.keywords),
                7..=10 => version += &draw.number(),
                // Two separators in a row enclose an empty word.
                _ => {}
            }
        }
        version
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        match draw.below(20) {
            0..=16 => selector(draw, bounds),
            17 => shorthand(draw, bounds),
            _ => rich_version(draw, bounds),
        }
    }

    fn fixed_questions(&self) -> Vec<Question> {
        let mut questions = vec![brackets(), spaces()];
        questions.extend(RARE_GRAPHS.iter().flat_map(|(constraints, available)| {
            let request = Request::new(constraints.to_vec()).among(available.split(' '));
            let at_root = request.clone().at_depths(vec![1; constraints.len()]);
            [request.clone().in_mode("fail-on-conflict"), at_root, request].map(Question::Resolve)
        }));
        questions
    }
}

pub(super) fn request(draw: &mut Draw, near_ties: &NearTies) -> Request {
    let size = draw.between(3, 10);
    let mut versions = if draw.percent(25) {
        near_ties.ascending_group(draw, size)
    } else {
        releases(draw, near_ties, size)
    };
    let is_listed = !draw.percent(6);
    let constraints = constraints(draw, near_ties, &versions, is_listed);
    let depths: Vec<u32> = constraints.iter().map(|_| *draw.pick(&[2, 1, 3, 2, 1, 4])).collect();
    let mut request = Request::new(constraints);
    request.depths = draw.percent(45).then_some(depths);
    request.mode = draw.percent(30).then(|| "fail-on-conflict".to_owned());
    let missing = *draw.pick(&[0, 0, 0, 0, 0, 0, 10, 10, 10, 30, 30, 60]);
    versions.retain(|_| !draw.percent(missing));
    if draw.percent(50) {
        draw.shuffle(&mut versions);
    }
    request.available = is_listed.then_some(versions);
    request
}

fn selector(draw: &mut Draw, bounds: &[String]) -> String {
    let version = draw.pick(bounds);
    match draw.below(20) {
        0..=10 => range(draw, bounds),
        11..=14 => version.clone(),
        15 | 16 => {
            format!("{}+", &version[..version.floor_char_boundary(draw.below(version.len() + 1))])
        }
        17 => format!("{version}{}+", draw.text(&[".", "", "-"])),
        18 => format!("[{version}]"),
        _ if draw.percent(25) => draw.text(&["RELEASE", "LATEST"]).to_owned(),
        _ => LATEST[draw.below(LATEST.len()).min(draw.below(LATEST.len()))].to_owned(),
    }
}

fn range(draw: &mut Draw, bounds: &[String]) -> String {
    let first = draw.below(bounds.len());
    let last = if draw.percent(5) { 0 } else { draw.between(first, bounds.len() - 1) };
    let (lower, upper) = (&bounds[first], &bounds[last]);
    let (open, close) = (draw.text(&["[", "[", "(", "]"]), draw.text(&["]", "]", ")", "["]));
    let comma = if draw.percent(10) { draw.text(&[", ", " ,"]) } else { "," };
    match draw.below(5) {
        0..=2 => format!("{open}{lower}{comma}{upper}{close}"),
        3 => format!("{open}{lower}{comma})"),
        _ => format!("({comma}{upper}{close}"),
    }
}

fn shorthand(draw: &mut Draw, bounds: &[String]) -> String {
    let preferred = if draw.percent(40) { draw.pick(bounds) } else { "" };
    let strict = if draw.percent(3) { String::new() } else { selector(draw, bounds) };
    format!("{strict}!!{preferred}")
}

fn rich_version(draw: &mut Draw, bounds: &[String]) -> String {
    let mostly_exact = |draw: &mut Draw| {
        if draw.percent(30) { selector(draw, bounds) } else { draw.pick(bounds).clone() }
    };
    let mut clauses = Vec::new();
    if draw.percent(70) {
        let name = draw.text(&["require", "strictly"]);
        clauses.push(format!("{name} {}", selector(draw, bounds)));
    }
    if draw.percent(55) {
        clauses.push(format!("prefer {}", mostly_exact(draw)));
    }
    if clauses.is_empty() || draw.percent(35) {
        let rejected: Vec<_> = (0..draw.between(1, 2)).map(|_| mostly_exact(draw)).collect();
        clauses.push(format!("reject {}", rejected.join(" & ")));
    }
    format!("{{{}}}", clauses.join("; "))
}

/// What an ordinary module publishes, ascending: a few bases, some of them with qualifiers.
fn releases(draw: &mut Draw, near_ties: &NearTies, size: usize) -> Vec<String> {
    let mut bases = ["1.0", "1.1", "1.2", "2.0", "1.10", "1.01", "2", "2.1", "3.0"];
    draw.shuffle(&mut bases);
    let bases = &bases[..draw.between(1, size.min(bases.len()))];
    let qualified = *draw.pick(&[0, 40, 80]);
    let release = |draw: &mut Draw| {
        let qualifier = if draw.percent(qualified) { draw.text(QUALIFIERS) } else { "" };
        format!("{}{qualifier}", draw.pick(bases))
    };
    let mut versions: Vec<_> = (0..size).map(|_| release(draw)).collect();
    versions.sort();
    versions.dedup();
    let places = near_ties.scheme.sort(&versions).unwrap_or_default();
    places.into_iter().map(|place| versions[place].clone()).collect()
}

fn constraints(
    draw: &mut Draw,
    near_ties: &NearTies,
    versions: &[String],
    is_listed: bool,
) -> Vec<String> {
    let rich = *draw.pick(&[0, 0, 30, 80]);
    let exact = if is_listed { *draw.pick(&[0, 15, 30, 90]) } else { 80 };
    let constraint = |draw: &mut Draw| match (draw.percent(rich), draw.percent(exact)) {
        (true, _) if draw.percent(25) => shorthand(draw, versions),
        (true, _) => rich_version(draw, versions),
        (false, true) => draw.pick(versions).clone(),
        (false, false) => selector(draw, versions),
    };
    // A selector that matches nothing fails the build, which would hide every other rule.
    let matches_some = |text: &String| {
        let accepts = |version: &String| near_ties.scheme.accepts(text, version) == Ok(true);
        text.contains("!!") || versions.iter().any(accepts)
    };
    let mut constraints = Vec::new();
    for _ in 0..*draw.pick(&[2, 3, 1, 2, 3, 4, 4, 5]) {
        let first = constraint(draw);
        let keep = matches_some(&first) || draw.percent(15);
        constraints.push(if keep { first } else { constraint(draw) });
    }
    if draw.percent(5) {
        constraints[0] = mutate::constraint(draw, near_ties.grammar.as_ref(), &constraints[0]);
    }
    constraints
}

/// Every pair of brackets, matching or not, around every arrangement of bounds.
fn brackets() -> Question {
    let mut constraints = Vec::new();
    for open in ["[", "]", "(", ")", ""] {
        for inner in ["1,2", "1,", ",2", ",", "1", "1,1", "1,01", "2,1", "1,2,3", "1+", ""] {
            constraints
                .extend(["]", "[", ")", "(", ""].map(|close| format!("{open}{inner}{close}")));
        }
    }
    let versions = ["", "0", "1-rc", "1", "01", "1.0", "1+", "2-rc", "02-rc", "2", "2.0", "[1,]"];
    Question::Match { constraints, versions: versions.map(str::to_owned).into() }
}

/// Every kind of space in every gap of a range.
fn spaces() -> Question {
    let gaps = ["_[1,2]", "[_1,2]", "[1_,2]", "[1,_2]", "[1,2_]", "[1,2]_", "[1_1,2]", "(_,2]"];
    let gaps = gaps.iter().chain(&["[1,_)", "[_1]", "[1_]", "_1", "1+_"]);
    let spaces =
        [" ", "\t", "\n", "\u{b}", "\u{c}", "\r", "\u{1f}", "\u{85}", "\u{a0}", "\u{2003}"];
    let constraints = gaps.flat_map(|gap| spaces.map(|space| gap.replace('_', space))).collect();
    Question::Match { constraints, versions: ["0", "1", "1.5", "2", "3"].map(str::to_owned).into() }
}

/// Constraints and available versions that reach rules which random graphs seldom do.
const RARE_GRAPHS: &[(&[&str], &str)] = &[
    (&["[1.3,1.4)", "1.3", "1.4"], "1.4"),
    (&["1.3", "[1.3,1.4)", "1.4"], "1.4"),
    (&["1.1", "{prefer 1.0}", "{prefer 1.1}"], "1.0 1.1"),
    (&["1.1", "{prefer 1.1}", "{prefer 1.0}"], "1.0 1.1"),
    (&["1.1", "1.01"], "1.1 1.01"),
    (&["1.1", "0.9", "1.01"], "1.1 1.01"),
    (&["1.0-1", "1.0.0-rc1"], "1.0-1 1.0.0-rc1"),
    (&["1.0-rc2", "1.0-rc1"], "1.0-rc1"),
    (&["1.0-aSNAPSHOT", "1.0-a"], "1.0-aSNAPSHOT 1.0-a"),
    (&["1.0-1-SNAPSHOT", "1.0-rc1", "1.0"], "1.0-1-SNAPSHOT 1.0-rc1 1.0"),
    (&["-1-2", "-1.0-a"], "-1-2 -1.0-a"),
    (&["+"], "1-rc1 1-RC 1-rc2"),
    (&["+"], "1-rc1 1-rc2 1-RC 1-rc3"),
    (&["[1.+]"], "1.0 1.1"),
    (&["{reject all versions}", "1.0"], "1.0"),
    (&["{strictly 1.0; require 1.0}"], "1.0"),
    (&["1.0", "{reject 1.0}", "1.2"], "1.0 1.2"),
    (&["1.0"], "1.00"),
    (&["+", "1.0"], "1.0 1.1-😀"),
    (&["{require latest.release; reject 1.1+}"], "1.0 1.1-😀 1.1"),
];
