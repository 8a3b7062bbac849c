//! The grammar of SemVer, and the helpers that the grammars of Cargo and npm share.

use crate::edge_cases::{Grammar, Vocabulary};
use crate::{Draw, Ecosystem, Question};

pub(super) struct SemverGrammar;

/// SemVer gives no word a special rank. These keywords have one in other schemes, or could be
/// mistaken for a number or a prefix.
pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    keywords: &[
        "alpha", "beta", "rc", "dev", "snapshot", "v", "-", "-1", "0a", "1e1", "0x1", "a10",
    ],
    separators: &[".", "-", "+", ".", ""],
    operators: &[],
    word_templates: &["1.0.0-{}", "1.0.0-{}.1", "1.0.0-rc.{}", "1.0.0+{}", "1.0.0-rc+1.{}"],
    number_templates: &[
        "1.0.0-{}",
        "{}.0.0",
        "1.{}.0",
        "0.0.{}",
        "1.0.0-rc.{}.1",
        "1.0.0-rc{}",
        "1.0.0+{}",
        "1.0.0-rc+b.{}",
    ],
    ecosystem: Ecosystem::Npm,
};

impl Grammar for SemverGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        version(draw)
    }

    /// SemVer has no constraints, so no question holds one.
    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        draw.pick(bounds).clone()
    }

    fn fixed_questions(&self) -> Vec<Question> {
        order_questions()
    }
}

pub(super) fn version(draw: &mut Draw) -> String {
    let mut version = draw.dotted_numbers(3, 3);
    for (sign, chance) in [("-", 45), ("+", 15)] {
        if draw.percent(chance) {
            let identifiers: Vec<_> = (0..draw.between(1, 3)).map(|_| identifier(draw)).collect();
            version = version + sign + &identifiers.join(".");
        }
    }
    version
}

fn identifier(draw: &mut Draw) -> String {
    match draw.below(8) {
        0..=3 => draw.word(VOCABULARY.keywords),
        4..=6 => draw.number(),
        _ => draw.word(VOCABULARY.keywords) + draw.text(&["", "-"]) + &draw.number(),
    }
}

/// `version` as a constraint may write it: whole, without its suffix, cut short, or with wildcards.
pub(super) fn partial(draw: &mut Draw, version: &str) -> String {
    let (release, suffix) = version.split_at(version.find(['-', '+']).unwrap_or(version.len()));
    let kept = match draw.below(16) {
        0..=6 => return version.to_owned(),
        7 | 8 => return release.to_owned(),
        9..=12 => 2,
        13 | 14 => 1,
        _ => draw.below(2),
    };
    let mut components: Vec<_> = release.split('.').collect();
    for component in components.iter_mut().skip(kept) {
        // A number after a wildcard is an error in most places, but not all.
        if !draw.percent(8) {
            *component = draw.text(&["*", "x", "X"]);
        }
    }
    components.truncate(draw.between(kept.max(1), 3));
    components.join(".") + if draw.percent(8) { suffix } else { "" }
}

/// Two of `bounds`, the lower first.
pub(super) fn two_bounds<'a>(draw: &mut Draw, bounds: &'a [String]) -> [&'a str; 2] {
    let lower = draw.below(bounds.len());
    [&bounds[lower], &bounds[draw.between(lower, bounds.len() - 1)]]
}

/// Each of `firsts` followed by each of `seconds`.
pub(super) fn product(firsts: &[impl AsRef<str>], seconds: &[impl AsRef<str>]) -> Vec<String> {
    let pairs = firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)));
    pairs.map(|(first, second)| [first.as_ref(), second.as_ref()].concat()).collect()
}

/// Order questions on missing, empty and doubled parts, npm's length limit, numbers too large for a
/// float, and build metadata.
pub(super) fn order_questions() -> Vec<Question> {
    let mut malformed = product(
        &["1.0.0"],
        &product(&["", "-", "-0", "-a.", "-.a", "--"], &["", "+", "+0", "+a.", "+a+b"]),
    );
    malformed.extend(product(&["", "v", "V", "=", "vv", "v ", " v", "=v"], &["1.0.0", "1.0"]));
    malformed.extend(["", "1", "1..0", "1.0.x", "1.0.0a", "-1.0.0", "+1.0.0"].map(String::from));
    let fillers = [248, 249, 250, 251].map(|length| "1".repeat(length));
    let lengths = product(&["1.0.0-", "1.0.0+", "v1.0.0-", "\u{3000}1.0.0-"], &fillers);
    let past_doubles =
        ["9007199254740992", "9007199254740993", "9007199254740995", "9007199254740996"];
    let rounded = product(&product(&["1.0.0-"], &past_doubles), &["", ".1", ".2", ".a", "a"]);
    let builds = product(
        &["1.0.0+0", "1.0.0+00", "1.0.0+1", "1.0.0+01", "1.0.0+001"],
        &["", ".0", ".1", "a"],
    );
    [malformed, lengths, rounded, builds].map(|versions| Question::Order { versions }).into()
}

/// Versions as a constraint may write them: whole, cut short, or with wildcards.
#[rustfmt::skip]
pub(super) const PARTIALS: &[&str] = &[
    "*", "x.x", "X.1", "0", "0.x", "0.0", "0.0.*", "0.0.0", "0.0.0-b", "0.0.3", "0.0.3-b", "0.2", "0.2.3",
    "0.2.3-b", "1", "1.*", "1.X.x", "1.x.3", "1.0", "1.0.0", "1.2", "1.2.x", "1.2-b", "1.2.x-b", "1.2+b",
    "1.2.3", "1.2.3-b", "1.2.3+b",
];

/// The releases on both sides of every bound that [`PARTIALS`] can set.
#[rustfmt::skip]
const RELEASES: &[&str] = &[
    "0.0.0", "0.0.1", "0.0.2", "0.0.3", "0.0.4", "0.1.0", "0.2.0", "0.2.2", "0.2.3", "0.2.4", "0.3.0",
    "1.0.0", "1.0.1", "1.1.0", "1.2.0", "1.2.2", "1.2.3", "1.2.4", "1.3.0", "2.0.0",
    // An earlier number is below that of a bound and a later one above it, or the reverse.
    "0.1.3", "0.1.4", "0.3.3", "1.1.3", "1.1.4", "1.3.3", "2.2.3",
];

/// `constraints` against each of [`RELEASES`], and pre-releases of it on both sides of `-b`.
pub(super) fn around_partials(constraints: Vec<String>) -> Question {
    Question::Match { constraints, versions: product(RELEASES, &["-0", "-b", "-c", ""]) }
}

/// Every operator on every partial version, both alone and after a clause that lets pre-releases
/// in. The second shows how the operator itself treats them. `and` is the text that joins two
/// clauses.
pub(super) fn operator_questions(operators: &[&str], and: &str) -> Vec<Question> {
    let mut questions = vec![around_partials(product(operators, PARTIALS))];
    let comparators = product(operators, PARTIALS);
    for release in ["0.0.0", "0.0.4", "0.1.0", "0.3.0", "1.0.0", "1.2.0", "1.2.3", "1.3.0", "2.0.0"]
    {
        questions.push(Question::Match {
            constraints: product(&[format!(">={release}-0{and}")], &comparators),
            versions: product(&[release], &["-0", "-b", ""]),
        });
    }
    questions
}

/// Every operator on numbers around `largest`, where `^` and `~` cannot add one to get an upper
/// bound.
pub(super) fn limit_question(operators: &[&str], largest: u64) -> Question {
    let numbers = [0, 1, 2].map(|step| (u128::from(largest) - 1 + step).to_string());
    let partials = product(&["", "0.", "1.", "0.0.", "1.2."], &numbers);
    let mut versions = product(&["0.0.", "1.2."], &numbers[..2]);
    versions.extend(product(&product(&["0.", "1."], &numbers[..2]), &[".1"]));
    versions.extend(product(&numbers[..2], &[".1.0"]));
    versions.extend(["0.1.0", "1.0.0", "1.3.0", "2.0.0"].map(String::from));
    Question::Match { constraints: product(operators, &partials), versions }
}
