//! The features of a case: what it has that a plain case such as `1.2` against `3` lacks.
//!
//! Minimizing removes every feature that it can, so those that remain are what the fault needs.
//! They group the cases that no hypothesis explains.

use std::collections::BTreeSet;
use std::fmt;
use std::mem::discriminant;

use verdiff_core::Combine;
use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_corpus::shapes::{bounds_of, release_of};
use verdiff_corpus::{Op, Question};

use crate::context::Context;
use crate::explore::input_flags::{InputFlag, InputFlags};
use crate::tokens::{is_hash, tokens};

const USUAL_PARTS: usize = 3;
const USUAL_CLAUSES: usize = 2;
/// Parts and clauses are counted up to this. A subject's limit would be lower, and some texts have
/// thousands.
const MOST_COUNTED: usize = 40;
/// No text that people write is this long.
const LONG_TEXT: usize = 200;
/// Characters that make up one operator when they stand together, as in `~>`.
pub(crate) const OPERATOR_CHARACTERS: &str = "<>=~^!";
/// The symbols that some scheme gives a meaning inside a version. The others are all alike.
const MEANINGFUL_SYMBOLS: &str = "-_+! ";
/// Each of these counts as one operator, so that a missing lower bound differs from a missing upper
/// one.
const OPEN_ENDS: [&str; 4] = ["(,", "[,", ",)", ",]"];
pub(super) const SEPARATORS: [char; 2] = ['.', '-'];

/// How specific a feature is, from the least to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Specificity {
    /// How a constraint or a request is written.
    ConstraintNotation,
    /// Any qualifier at all.
    Qualifier,
    /// A particular word, width, length, character or mode.
    Rare,
}

/// One property of a case that a fault may depend on.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Feature {
    Operator(String),
    NoOperator,
    Wildcard,
    ZeroBound,
    QualifiedBound,
    SomeOperator,
    SeveralRequests,
    /// The hyphen of a pre-release, in a scheme that has no other way to write one.
    Hyphen,
    SomeWord,
    Word(String),
    Oddity(&'static InputFlag),
    /// A number of at least this width.
    Width(&'static InputFlag),
    Hash,
    Symbol(char),
    StraySymbol,
    TrailingZero,
    LeadingWord,
    LeadingSeparator,
    EmptyPart,
    /// At least this many parts between dots.
    Parts(usize),
    /// At least this many clauses in one constraint.
    Clauses(usize),
    /// White space in a version, or any but a space in a constraint.
    Blank,
    /// A constraint, or one of its alternatives, that no version meets.
    EmptyRange,
    Long,
    /// An operator that matters to a resolution and not to a match, such as Gradle's `!!`.
    Modifier(String),
    Mode(String),
    Depths,
}

pub(crate) type Features = BTreeSet<Feature>;

impl Feature {
    pub fn specificity(&self) -> Specificity {
        match self {
            Self::Operator(_) | Self::NoOperator | Self::SomeOperator => {
                Specificity::ConstraintNotation
            }
            Self::Wildcard | Self::ZeroBound | Self::QualifiedBound => {
                Specificity::ConstraintNotation
            }
            Self::SeveralRequests => Specificity::ConstraintNotation,
            Self::Hyphen | Self::SomeWord => Specificity::Qualifier,
            _ => Specificity::Rare,
        }
    }

    pub fn is_rare(&self) -> bool {
        self.specificity() == Specificity::Rare
    }

    pub fn is_word(&self) -> bool {
        matches!(self, Self::Word(_))
    }

    /// Whether it is a greater width or count than `other`. A case that has it then has `other`
    /// too.
    pub fn exceeds(&self, other: &Self) -> bool {
        let is_measure = matches!(self, Self::Width(_) | Self::Parts(_) | Self::Clauses(_));
        is_measure && discriminant(self) == discriminant(other) && self > other
    }

    /// Whether it describes a whole constraint, and not one of the versions in it.
    pub fn is_about_range(&self) -> bool {
        matches!(self, Self::EmptyRange | Self::Clauses(_))
    }

    /// Its part of a finding's id. These strings must never change.
    pub fn code(&self) -> String {
        let code = match self {
            Self::Operator(operator) | Self::Modifier(operator) => {
                return format!("op({operator})");
            }
            Self::Word(word) => return format!("word({word})"),
            Self::Symbol(symbol) => return format!("symbol({symbol})"),
            Self::Mode(mode) => return format!("mode({mode})"),
            Self::Oddity(flag) | Self::Width(flag) => flag.code,
            Self::NoOperator => "bare",
            Self::Wildcard => "wildcard",
            Self::ZeroBound => "zero-bound",
            Self::QualifiedBound => "qualified-bound",
            Self::SomeOperator => "op",
            Self::SeveralRequests => "requests",
            Self::Hyphen => "hyphen",
            Self::SomeWord => "word",
            Self::StraySymbol => "symbol",
            Self::TrailingZero => "trailing-zero",
            Self::LeadingWord => "leading-word",
            Self::LeadingSeparator => "leading-separator",
            Self::EmptyPart => "empty-part",
            Self::Parts(_) => "parts",
            Self::Clauses(_) => "clauses",
            Self::Hash => "hash",
            Self::Blank => "blank",
            Self::EmptyRange => "empty-range",
            Self::Long => "long",
            Self::Depths => "depths",
        };
        code.to_owned()
    }
}

/// These names must never change: stored findings that have no code are recognised by them.
impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Operator(operator) | Self::Modifier(operator) => {
                return write!(f, "`{operator}`");
            }
            Self::Word(word) => return write!(f, "the word {word}"),
            Self::Symbol(symbol) => return write!(f, "`{symbol}` in a version"),
            Self::Parts(count) => return write!(f, "{count} components"),
            Self::Clauses(count) => return write!(f, "{count} clauses"),
            Self::Hash => "a commit hash",
            Self::Blank => "white space",
            Self::EmptyRange => "a range that holds no version",
            Self::Mode(mode) => return write!(f, "the mode {mode}"),
            Self::Oddity(flag) | Self::Width(flag) => flag.name,
            Self::NoOperator => "no operator",
            Self::Wildcard => "a wildcard",
            Self::ZeroBound => "a bound of zero",
            Self::QualifiedBound => "a qualifier in a bound",
            Self::SomeOperator => "an operator",
            Self::SeveralRequests => "several requests",
            Self::Hyphen => "`-` in a version",
            Self::SomeWord => "a word",
            Self::StraySymbol => "a stray symbol in a version",
            Self::TrailingZero => "a trailing zero",
            Self::LeadingWord => "a version that starts with a word",
            Self::LeadingSeparator => "a version that starts with a separator",
            Self::EmptyPart => "an empty part",
            Self::Long => "a very long text",
            Self::Depths => "depths",
        })
    }
}

/// All the features of `case`. One with a wide number also has every lesser width, and likewise for
/// its numbers of parts and clauses.
pub(crate) fn of(case: &Question, context: &Context) -> Features {
    // The numbers and words inside a hash are there by chance.
    let (hashes, others): (Vec<_>, Vec<_>) =
        case.texts().flat_map(tokens).partition(|it| is_mixed_hash(it));
    let flags =
        InputFlags::of_all(others.into_iter().chain(case.texts().filter(|it| it.is_empty())));
    let mut features: Features = flags.oddities().map(Feature::Oddity).collect();
    features.extend((!hashes.is_empty()).then_some(Feature::Hash));
    features.extend(flags.widths().map(Feature::Width));
    features.extend(words(case, context).into_iter().map(Feature::Word));
    let runs = case.mentioned_versions().flat_map(|version| version.split(['-', '+']));
    // `1.2.3-rc.1` is usual, although it has four parts in all.
    let wholes = case.mentioned_versions().filter(|it| it.split('.').count() > USUAL_PARTS + 1);
    let parts = runs.chain(wholes).map(|run| run.split('.').count()).max().unwrap_or(0);
    features.extend((USUAL_PARTS + 1..=parts.min(MOST_COUNTED)).map(Feature::Parts));
    features.extend(case.texts().any(|text| text.len() > LONG_TEXT).then_some(Feature::Long));
    let has_blank = case.versions().iter().any(|it| it.contains(char::is_whitespace))
        || case.constraints().iter().any(|it| it.contains(|c: char| c.is_whitespace() && c != ' '));
    features.extend(has_blank.then_some(Feature::Blank));
    case.versions()
        .iter()
        .for_each(|version| add_version_features(version, context, &mut features));
    add_notation_features(case, context, &mut features);
    let is_empty = |alternative: &str| {
        let range = context.reference().range(Combine::Union, &[alternative.to_owned()]);
        range.is_ok_and(|it| it.intervals.is_empty())
    };
    let mut alternatives = case.constraints().iter().flat_map(|it| it.split("||"));
    features.extend(
        (case.op() == Op::Match && alternatives.any(is_empty)).then_some(Feature::EmptyRange),
    );
    features
}

/// The words of a case that may have a meaning of their own, in lower case.
pub(crate) fn words(case: &Question, context: &Context) -> BTreeSet<String> {
    let is_meaningful = |lexeme: &&str| {
        LexemeKind::of(lexeme) == LexemeKind::Word
            && !is_hash(lexeme)
            && ((3..LONG_TEXT).contains(&lexeme.len()) || context.keyword_index(lexeme).is_some())
    };
    case.texts().flat_map(tokens).filter(is_meaningful).map(str::to_ascii_lowercase).collect()
}

/// Whether `token` is a hash that has a letter, and no run of more than 12 digits.
fn is_mixed_hash(token: &str) -> bool {
    let has_wide_number = token.split(char::is_alphabetic).any(|number| number.len() > 12);
    is_hash(token) && token.contains(char::is_alphabetic) && !has_wide_number
}

fn add_version_features(version: &str, context: &Context, features: &mut Features) {
    features.extend(InputFlags::of(version).symbols().chars().map(|symbol| match symbol {
        '-' if !context.is_version(&version.replace('-', ".")) => Feature::Hyphen,
        _ if MEANINGFUL_SYMBOLS.contains(symbol) => Feature::Symbol(symbol),
        _ => Feature::StraySymbol,
    }));
    let is_padded = version.strip_suffix(".0").is_some_and(|it| context.is_version(it));
    let found = [
        (is_padded, Feature::TrailingZero),
        (version.contains(|c: char| c.is_ascii_alphabetic()), Feature::SomeWord),
        (
            version.starts_with(|c: char| {
                !c.is_ascii_digit() && !c.is_whitespace() && !SEPARATORS.contains(&c)
            }),
            Feature::LeadingWord,
        ),
        (version.starts_with(SEPARATORS), Feature::LeadingSeparator),
        (has_empty_part(version), Feature::EmptyPart),
    ];
    features.extend(found.into_iter().filter_map(|(has, feature)| has.then_some(feature)));
}

fn has_empty_part(version: &str) -> bool {
    version.split(SEPARATORS).skip(1).any(str::is_empty)
}

/// How many clauses a constraint has. A range in brackets is one, whatever its bounds are.
pub(crate) fn clauses(constraint: &str) -> usize {
    match constraint.matches(['[', '(']).count() {
        0 => bounds_of(constraint).count().max(constraint.split("||").count()),
        ranges => ranges,
    }
}

fn add_notation_features(case: &Question, context: &Context, features: &mut Features) {
    let constraints = || case.constraints().iter().map(String::as_str);
    let bounds = || constraints().flat_map(bounds_of);
    features.extend(bounds().any(has_empty_part).then_some(Feature::EmptyPart));
    features.extend(constraints().any(|it| it.contains('_')).then_some(Feature::Symbol('_')));
    let most = constraints().map(clauses).max().unwrap_or(0);
    features.extend((USUAL_CLAUSES + 1..=most.min(MOST_COUNTED)).map(Feature::Clauses));
    let operators: Vec<_> = constraints().flat_map(operators).collect();
    if let Question::Resolve(request) = case {
        // A fault in one particular operator shows in a match, so a resolution only notes that it
        // has some operator.
        features.extend((!operators.is_empty()).then_some(Feature::SomeOperator));
        features.extend(
            constraints()
                .flat_map(|it| modifiers(it, context))
                .map(|it| Feature::Modifier(it.into())),
        );
        features.extend((request.constraints.len() > 1).then_some(Feature::SeveralRequests));
        features.extend(request.mode.clone().map(Feature::Mode));
        features.extend(request.depths.as_ref().map(|_| Feature::Depths));
    } else if case.op() == Op::Match {
        let is_wildcard = |part: &str| {
            part == "*" || (part.eq_ignore_ascii_case("x") && context.operators.contains(&"x"))
        };
        let releases = constraints()
            .flat_map(|it| it.split(|c| OPERATOR_CHARACTERS.contains(c) || " |".contains(c)));
        let mut parts = releases.flat_map(|it| it.split('-').next().unwrap_or(it).split('.'));
        let is_zero = |it: &str| release_of(it).bytes().all(|byte| b"0.".contains(&byte));
        let is_qualified = |it: &str| {
            let mut parts =
                it.trim_start_matches(['v', 'V']).split('+').next().unwrap_or(it).split('.');
            it.contains(char::is_numeric)
                && (it.contains('-')
                    || parts.any(|part| part.contains(char::is_alphabetic) && !is_wildcard(part)))
        };
        let found = [
            (operators.is_empty(), Feature::NoOperator),
            (parts.any(is_wildcard), Feature::Wildcard),
            (bounds().any(is_zero), Feature::ZeroBound),
            (
                bounds().chain(constraints().flat_map(lexeme::bounds)).any(is_qualified),
                Feature::QualifiedBound,
            ),
        ];
        features.extend(found.into_iter().filter_map(|(has, feature)| has.then_some(feature)));
        features.extend(operators.into_iter().map(|it| Feature::Operator(it.to_owned())));
    }
}

/// The operators of a match that compare, such as `<=` and `^`.
pub(crate) fn comparisons(case: &Question) -> BTreeSet<String> {
    let all =
        case.constraints().iter().filter(|_| case.op() == Op::Match).flat_map(|it| operators(it));
    all.filter(|it| it.starts_with(|c| OPERATOR_CHARACTERS.contains(c))).map(String::from).collect()
}

/// The operators of a request that only a resolution understands, such as Gradle's `!!`. A match
/// treats them as part of the version.
pub(crate) fn modifiers<'a>(request: &'a str, context: &Context) -> Vec<&'a str> {
    let is_name = || context.reference().accepts(request, request) == Ok(true);
    let mut all = operators(request);
    all.retain(|it| {
        it.starts_with(|c| OPERATOR_CHARACTERS.contains(c))
            && context.operators.contains(it)
            && is_name()
    });
    all
}

fn operators(constraint: &str) -> Vec<&str> {
    let (mut found, mut start) = (Vec::new(), 0);
    let is_operator = |c: char| c == ' ' || (c.is_ascii_punctuation() && !"._".contains(c));
    while let Some(offset) = constraint[start..].find(is_operator) {
        let (before, rest) = constraint.split_at(start + offset);
        let length =
            match rest.len() - rest.trim_start_matches(|c| OPERATOR_CHARACTERS.contains(c)).len() {
                0 if OPEN_ENDS.iter().any(|end| rest.starts_with(end)) => 2,
                0 if rest.starts_with(" - ") => 3,
                _ if rest.starts_with("||") => 2,
                joined => joined.max(1),
            };
        // The hyphen of a pre-release is part of its bound, and a star is a wildcard.
        let is_in_bound = rest.starts_with('*')
            || rest.starts_with('-') && before.ends_with(|c: char| c.is_alphanumeric() || c == '-');
        found.extend((!is_in_bound).then_some(&rest[..length]));
        start = before.len() + length;
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{case, context};

    #[test]
    fn names_what_a_plain_case_lacks() {
        for (scheme, written, expected) in [
            ("maven", "1.2 vs 3", ""),
            ("maven", "1.0 vs v1-RC", "word word(rc) upper symbol(-) trailing-zero leading-word"),
            ("maven", "1..2 vs .1.1.65536", "width08 width16 leading-separator empty-part parts"),
            (
                "npm",
                ">=1.x <0.0.0-1 on 1.1.1",
                "op( ) op(<) op(>=) wildcard zero-bound qualified-bound empty-range",
            ),
            ("npm", "1 - 2 on 1.1.1-1", "op( - ) hyphen"),
        ] {
            let features = of(&case(written), &context(scheme));
            let codes: Vec<_> = features.iter().map(Feature::code).collect();
            assert_eq!(codes.join(" "), expected, "{written}");
        }
    }
}
