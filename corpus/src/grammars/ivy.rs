//! The grammar of Ivy: revisions, dynamic revisions such as `1.+`, and dependency graphs that
//! exercise its conflict managers.

use verdiff_core::Request;

use crate::edge_cases::{Grammar, NearTies, Vocabulary, mutate};
use crate::{Draw, Ecosystem, Question};

pub(super) struct IvyGrammar;

static VOCABULARY: Vocabulary = Vocabulary {
    // Ivy ranks only the first three. The others are keywords of tools that it is confused with.
    keywords: &["dev", "rc", "final", "snapshot", "alpha", "m", "ga", "sp", "latest"],
    separators: &[".", "-", "", "_", "+"],
    operators: &["[", "]", "(", ")", ",", "+", ".+", " ", "latest."],
    word_templates: &["1.0-{}", "1.0{}1", "1.0_{}+2", "{}.1", "1.{}"],
    number_templates: &["1.{}", "{}.1", "1.0-rc{}", "1.0.0.{}.1", "1.0.0.0.{}"],
    ecosystem: Ecosystem::Jvm,
};

const STATUSES: &[&str] = &["release", "integration", "milestone", "other", "RELEASE", ""];

/// An ordinary module's versions, with pre-releases just below round numbers. They are few, so that
/// requests often pick the same one.
const PLAIN_HISTORY: &str = "1.0 1.1 1.2 1.4 1.10 2.0-SNAPSHOT 2.0-rc1 2.0 2.1 3.0-SNAPSHOT";
/// Versions that tie in different spellings. Some tie with two others that do not tie with each
/// other.
const TIED_HISTORY: &str = "1.0 1.1 1-1 1_1 1.01 1.1.1 1.2-RC2 1.2-rc1 1.2";

impl Grammar for IvyGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let mut version = draw.dotted_numbers(1, 4);
        for _ in 0..draw.below(3) {
            version += draw.text(VOCABULARY.separators);
            version +=
                &if draw.percent(30) { draw.number() } else { draw.word(VOCABULARY.keywords) };
        }
        // Ivy's comparator also accepts a constraint in place of a revision.
        if draw.percent(6) { self.constraint(draw, &[version]) } else { version }
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        let first = draw.below(bounds.len());
        let (lower, upper) = (&bounds[first], &bounds[draw.between(first, bounds.len() - 1)]);
        let (open, close) = (draw.text(&["[", "[", "]", "("]), draw.text(&["]", "]", "[", ")"]));
        let blank = if draw.percent(8) { " " } else { "" };
        match draw.below(20) {
            0..=3 => lower.clone(),
            4 => format!("[{lower}]"),
            5..=10 => format!("{open}{blank}{lower},{blank}{upper}{close}"),
            11..=13 => format!("{open}{lower}{blank},)"),
            14..=16 => format!("(,{upper}{blank}{close}"),
            17 | 18 => {
                format!("{}+", &lower[..lower.floor_char_boundary(draw.below(lower.len() + 1))])
            }
            _ => format!("latest.{}", draw.text(STATUSES)),
        }
    }

    fn fixed_questions(&self) -> Vec<Question> {
        let notations = notations();
        let versions = "1 1.0 1-0 1.00 1.0.0 1.0-rc1 1.5 2.0-rc1 2.0 2-0 2.00 2.0.0 1. 10 [1.0] \
                        [[1.0]] [2.0] [] revision [revision] latest.1 . 9223372036854775808";
        let versions: Vec<_> = words(versions).chain([String::new()]).collect();
        let dynamic = "+ 1+ 1.+ 1.0+ 1.0.+ 1_+ [1.+] latest latest. latest.+ latest.release \
                       latest.integration [1.0,2.0] ]1.0,2.0[ (,1.0] [1.0,) [1.+,2.+] (,) [1,]";
        let revisions: Vec<_> = words(dynamic).chain(versions.clone()).collect();
        let mut questions = vec![
            Question::Order { versions: revisions.clone() },
            Question::Match { constraints: revisions.clone(), versions: revisions },
            Question::Match { constraints: notations, versions },
        ];
        questions.extend(special_listings().chain(rare_graphs()).map(Question::Resolve));
        questions
    }
}

pub(super) fn request(draw: &mut Draw, near_ties: &NearTies) -> Request {
    let history = history(draw, near_ties);
    let is_static = draw.percent(6);
    let mut constraints: Vec<String> = Vec::new();
    for _ in 0..*draw.pick(&[2, 3, 1, 2, 3, 4, 5]) {
        constraints.push(match draw.below(40) {
            _ if is_static => draw.pick(&history).clone(),
            37 | 38 if !constraints.is_empty() => draw.pick(&constraints).clone(),
            39 => {
                let well_formed = near_ties.grammar.constraint(draw, &history);
                mutate::constraint(draw, near_ties.grammar.as_ref(), &well_formed)
            }
            _ => likely_constraint(draw, near_ties, &history),
        });
    }

    let mut request = Request::new(constraints);
    let modes = near_ties.scheme.abilities().modes;
    request.mode = match draw.below(10) {
        0..=3 => None,
        4..=6 => Some("latest-compatible".to_owned()),
        _ => Some(draw.text(modes).to_owned()),
    };
    if draw.percent(50) {
        let depths = request.constraints.iter().map(|_| *draw.pick(&[1, 2, 1, 2, 3, 4]));
        request.depths = Some(depths.collect());
    }
    if is_static && draw.percent(60) {
        return request;
    }
    let missing_percent = *draw.pick(&[0, 0, 0, 0, 0, 0, 10, 10, 10, 10, 10, 30, 30, 95]);
    let mut available = history;
    available.retain(|_| !draw.percent(missing_percent));
    if draw.percent(50) {
        draw.shuffle(&mut available);
    }
    request.among(available)
}

/// The versions of one module, ascending; at least one.
fn history(draw: &mut Draw, near_ties: &NearTies) -> Vec<String> {
    let mut history: Vec<_> = match draw.below(20) {
        0..=8 => words(PLAIN_HISTORY).filter(|_| !draw.percent(40)).collect(),
        9..=11 => words(TIED_HISTORY).filter(|_| !draw.percent(30)).collect(),
        // From 32 items on, Java's sort merges runs and can detect an inconsistent order.
        12 => (0..draw.between(32, 80)).map(|_| often_tied_version(draw)).collect(),
        _ => near_ties.ascending_group(draw, 8),
    };
    let fits_a_path = |character: char| character.is_alphanumeric() || ".-_+".contains(character);
    history.retain(|version| version.contains(char::is_alphanumeric));
    history.retain(|version| version.chars().all(fits_a_path));
    if history.is_empty() { vec!["1.0".to_owned()] } else { history }
}

/// A constraint that usually accepts some version of `history`, so that resolution reaches the
/// conflict managers.
fn likely_constraint(draw: &mut Draw, near_ties: &NearTies, history: &[String]) -> String {
    let constraint = near_ties.grammar.constraint(draw, history);
    let accepts = |version: &String| near_ties.scheme.accepts(&constraint, version) == Ok(true);
    if history.iter().any(accepts) {
        constraint
    } else {
        near_ties.grammar.constraint(draw, history)
    }
}

fn often_tied_version(draw: &mut Draw) -> String {
    let padding = if draw.percent(30) { "0" } else { "" };
    format!("1.{padding}{}.{}", draw.below(3), draw.below(30))
}

fn words(list: &str) -> impl Iterator<Item = String> {
    list.split_whitespace().map(str::to_owned)
}

/// Every pair of brackets around every arrangement of bounds, and every blank in every gap.
fn notations() -> Vec<String> {
    let brackets = ["[", "]", "(", ")", ""];
    let insides = ["1.0,2.0", "1.0,", ",2.0", ",", "1.0", "2.0,1.0", "1.0,1.0", "1,1.5,2"];
    let mut notations = Vec::new();
    for open in brackets {
        for close in brackets {
            notations.extend(insides.map(|inside| format!("{open}{inside}{close}")));
        }
    }
    for range in ["[1.0,2.0]", "(,2.0]", "[1.0,)"] {
        for blank in [" ", "\t", "\n", "\u{b}", "\u{c}", "\r", "\u{1c}", "\u{85}", "\u{a0}"] {
            let split = (0..=range.len()).map(|gap| range.split_at(gap));
            notations.extend(split.map(|(before, after)| format!("{before}{blank}{after}")));
        }
    }
    notations
}

/// Requests with names that Ivy treats specially when it lists a repository, and with every
/// `latest.*` status.
fn special_listings() -> impl Iterator<Item = Request> {
    let statuses = STATUSES.iter().flat_map(|status| {
        ["1 2-rc1 3-SNAPSHOT", "1 2SNAPSHOT", "1 2-snapshot", "1-SNAPSHOT"]
            .map(|listing| Request::new([format!("latest.{status}")]).among(words(listing)))
    });
    let others = [
        ("+", "A CVS"),
        ("CVS", "A CVS"),
        (".+", ".a .cvsignore .svn"),
        ("+", "a maven-metadata.xml.md5 maven-metadata.xml.sha1"),
        ("+", "1 2+"),
        ("[1,2@a]", "1"),
        ("[[1.+]]", "1.1"),
        ("+", "1 9223372036854775808"),
        ("1 9223372036854775808", "1 9223372036854775808"),
    ];
    statuses.chain(
        others.map(|(constraints, listing)| Request::new(words(constraints)).among(words(listing))),
    )
}

/// Graphs on which Ivy's own bookkeeping goes wrong, and which random requests seldom produce.
fn rare_graphs() -> impl Iterator<Item = Request> {
    let graphs: [(&str, &[u32], &str, &str); 9] = [
        ("3.0 1.0 1.+", &[2, 2, 1], "1.0 1.1 3.0", "latest-revision"),
        ("1 [9223372036854775808,)", &[2, 2], "1", "latest-revision"),
        ("1 [9223372036854775808,)", &[2, 1], "1", "latest-revision"),
        ("[2,) (,2] 3", &[2, 2, 2], "1 2 3", "latest-compatible"),
        ("[1,3] 2 1 [1,) [1,)", &[2, 2, 1, 2, 1], "1 2 3", "latest-compatible"),
        ("]2.0,2.1[ ]1.0,2.1]", &[2, 2], "1.0 2.0 2.1", "latest-compatible"),
        ("(,2.1] 2.1 1.2", &[1, 2, 1], "1.2 2.1", "latest-compatible"),
        ("[2,) [1,) 1", &[2, 2, 2], "2+", "latest-compatible"),
        ("+ (,0]", &[2, 2], "1+ 2", "latest-compatible"),
    ];
    graphs.into_iter().map(|(constraints, depths, listing, mode)| {
        Request::new(words(constraints)).at_depths(depths).among(words(listing)).in_mode(mode)
    })
}
