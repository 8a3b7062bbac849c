//! What a case still has after shrinking is what its fault needs, and the rarest of that its cause.

use std::collections::BTreeSet;

use verdiff_corpus::lexeme::{self, Kind};
use verdiff_corpus::{Op, Question};
use verdiff_reports::Cause;

use crate::context::Context;
use crate::explore::input_flags::InputFlags;
use crate::mismatch::{Mismatch, MismatchKind};

const USUAL_COMPONENTS: usize = 3;
const COMPONENTS: &str = " components";
const NO_OPERATOR: &str = "no operator";
/// Characters that make up one operator when they stand together, as in `~>` and `||`.
const JOINING: &str = "<>=~^!|";
/// The symbols that some scheme gives a meaning inside a version. The others are all alike.
const MEANINGFUL: &str = "-_+! ";
/// Without these, a fault in a lower bound would look like one in an upper bound.
const OPEN_ENDS: [&str; 4] = ["(,", "[,", ",)", ",]"];

/// How few cases have a mark by chance.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Rarity {
    /// Operators, and the number of requests.
    Notation,
    /// A hyphen, or a word that could as well be another.
    Qualifier,
    /// A particular word, width, depth, character or mode.
    Rare,
}

pub(crate) type Mark = (Rarity, String);

/// How a case goes wrong, whatever it is made of.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symptom {
    pub op: Op,
    pub kind: MismatchKind,
    /// Which way the answers differ, unless the kind of mismatch says it all.
    turn: Option<String>,
    /// The rules by which the schemes at hand decide the case.
    rules: Vec<String>,
}

impl Symptom {
    pub fn of(case: &Question, mismatch: &Mismatch, context: &Context) -> Self {
        let (op, kind) = (case.op(), mismatch.kind);
        let said_by = |answer: &str| match mismatch.answers.iter().position(|it| it == answer)? {
            0 => Some("the first"),
            _ => Some("the second"),
        };
        let turn = match (op, kind) {
            (Op::Order, MismatchKind::Answers) => {
                said_by("=").map(|side| format!("a tie for {side}"))
            }
            (Op::Match, MismatchKind::Answers) => {
                said_by("1").map(|side| format!("a match for {side}"))
            }
            (Op::Resolve, MismatchKind::Answers) => Some(endings(&mismatch.answers).to_owned()),
            _ => None,
        };
        // Why the core gives its answer says nothing of why another subject gives none.
        let rules = match kind {
            MismatchKind::Answers => context.rules(case),
            MismatchKind::Refusal { .. } => context.refusals(case),
            _ => Vec::new(),
        };
        Self { op, kind, turn, rules }
    }

    /// Whether what is left of a case can show `other` for the same fault.
    ///
    /// A constraint or a request that is misread goes wrong in many ways. Two versions that are
    /// misjudged by another rule, or a match that turns the other way, show another fault.
    pub fn may_become(&self, other: &Self) -> bool {
        match (self.op, self.kind) {
            (Op::Order, MismatchKind::Answers) => self == other,
            (Op::Match, _) => self.turn == other.turn,
            _ => true,
        }
    }
}

fn endings(answers: &[String]) -> &'static str {
    let has_result = |side: usize| !["conflict", "unavailable"].contains(&answers[side].as_str());
    match (has_result(0), has_result(1)) {
        (true, true) => "a result for both",
        (true, false) => "a result for the first",
        (false, true) => "a result for the second",
        (false, false) => "no result",
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Needs {
    pub symptom: Symptom,
    pub marks: BTreeSet<Mark>,
    /// The widths below its greatest, which it has but does not need.
    lesser_widths: Vec<&'static str>,
    components: usize,
}

impl Needs {
    /// `loose` has the words of the case, in lower case, that could as well be others.
    pub fn of(case: &Question, mismatch: &Mismatch, context: &Context, loose: &[String]) -> Self {
        let flags = InputFlags::of_all(case.texts());
        let mut lesser_widths: Vec<_> = flags.widths().collect();
        let mut rare: Vec<_> =
            flags.oddities().chain(lesser_widths.pop()).map(String::from).collect();
        let named = words(case, context).into_iter().filter(|word| !loose.contains(word));
        rare.extend(named.map(|word| format!("the word {word}")));
        let runs = case.mentioned_versions().flat_map(|version| version.split(['-', '+']));
        let components = runs.map(|run| run.split('.').count()).max().unwrap_or(0);
        rare.extend((components > USUAL_COMPONENTS).then(|| format!("{components}{COMPONENTS}")));

        let rare = rare.into_iter().map(|name| (Rarity::Rare, name));
        let marks = match mismatch.kind {
            // The core vouches for each such case, so there is nothing to tell apart.
            MismatchKind::Law { modelled: true, .. } => BTreeSet::new(),
            // A case that cannot be shrunk keeps all that it has, whether its fault needs it or not.
            _ if context.inputs.limits.is_closed() => BTreeSet::new(),
            _ => rare.chain(qualifiers(case, context)).chain(notation(case)).collect(),
        };
        Self { symptom: Symptom::of(case, mismatch, context), marks, lesser_widths, components }
    }

    fn rarity(&self) -> Option<Rarity> {
        self.marks.last().map(|(rarity, _)| *rarity)
    }

    pub fn is_rare(&self) -> bool {
        self.rarity() == Some(Rarity::Rare)
    }

    /// Whether it is a match that needs nothing but its operators.
    pub fn blames_an_operator(&self) -> bool {
        self.symptom.op == Op::Match
            && self.rarity() == Some(Rarity::Notation)
            && self.rarest().all(|(_, name)| name != NO_OPERATOR)
    }

    pub fn rarest(&self) -> impl Iterator<Item = &Mark> {
        let rarest = self.rarity();
        self.marks.iter().rev().take_while(move |(rarity, _)| Some(*rarity) == rarest)
    }

    /// A rare mark names a fault alone. Commoner ones do so only together with the symptom.
    pub fn cause(&self) -> Cause {
        let Symptom { op, kind, turn, .. } = &self.symptom;
        let mut marks: BTreeSet<_> = self.rarest().map(|(_, name)| name.clone()).collect();
        if !self.is_rare() {
            marks.extend(turn.clone());
        }
        if self.needs_rules() {
            marks.extend(self.rule_marks());
        }
        Cause { op: *op, fault: kind.to_string(), marks }
    }

    /// Whether it has the operation and the kind of fault of `other`.
    pub fn is_of_kind(&self, other: &Self) -> bool {
        (self.symptom.op, self.symptom.kind) == (other.symptom.op, other.symptom.kind)
    }

    /// Whether it has all that a stored `cause` names, whatever else it has.
    pub fn has_all_of(&self, cause: &Cause) -> bool {
        let Symptom { op, kind, turn, .. } = &self.symptom;
        let has = |name: &String| {
            self.marks.iter().any(|(_, own)| own == name)
                || self.lesser_widths.contains(&name.as_str())
                || turn.as_ref() == Some(name)
                || self.rule_marks().any(|own| own == *name)
        };
        cause.op <= *op && cause.fault == kind.to_string() && cause.marks.iter().all(has)
    }

    fn rule_marks(&self) -> impl Iterator<Item = String> {
        self.symptom.rules.iter().map(|rule| format!("the rule \"{rule}\""))
    }

    /// Operators say as much as the rules do, and are the same for all cases of a fault.
    fn needs_rules(&self) -> bool {
        matches!(self.rarity(), None | Some(Rarity::Qualifier))
    }

    /// Whether a case counts towards this cause: it needs all of it, and nothing rarer.
    pub fn covers(&self, case: &Self) -> bool {
        self.is_part_of(case) && case.rarity() <= self.rarity()
    }

    /// Whether a case has the telling marks of this one, however it goes wrong. One change to a
    /// subject often shows in several ways.
    pub fn may_explain(&self, case: &Self) -> bool {
        let has = |(_, name): &Mark| case.marks.iter().any(|(_, other)| other == name);
        let is_telling = self.is_rare() || self.blames_an_operator();
        let is_alike =
            self.symptom.kind == case.symptom.kind && self.symptom.kind != MismatchKind::Answers;
        self.is_part_of(case) || ((is_telling || is_alike) && self.rarest().all(has))
    }

    /// Whether a case has all of this cause, whatever else it has.
    pub fn is_part_of(&self, case: &Self) -> bool {
        let (own, other) = (&self.symptom, &case.symptom);
        let goes_wrong_alike = own.kind == other.kind
            && if self.is_rare() {
                // A version that is misread in an order is also misread in a match.
                own.op <= other.op
            } else {
                (own.op, &own.turn) == (other.op, &other.turn)
                    && (own.rules == other.rules || !self.needs_rules())
            };
        let has = |mark: &Mark| {
            case.marks.contains(mark)
                || case.lesser_widths.contains(&mark.1.as_str())
                || (mark.1.ends_with(COMPONENTS) && self.components < case.components)
        };
        goes_wrong_alike && self.rarest().all(has)
    }
}

/// The words of a case that may have a meaning of their own, in lower case.
pub(crate) fn words(case: &Question, context: &Context) -> BTreeSet<String> {
    let is_telling = |lexeme: &&str| {
        Kind::of(lexeme) == Kind::Word
            && (lexeme.len() > 2 || context.keyword_index(lexeme).is_some())
    };
    case.texts().flat_map(lexeme::split).filter(is_telling).map(str::to_ascii_lowercase).collect()
}

/// What its versions have besides a plain run of numbers.
fn qualifiers(case: &Question, context: &Context) -> Vec<Mark> {
    let versions = || case.versions().iter().map(String::as_str);
    // In some schemes every pre-release has a hyphen. In the others, a dot would have done.
    let has_choice =
        |version: &str| version.contains('-') && context.is_version(&version.replace('-', "."));
    let mark = |symbol: char| match symbol {
        '-' if !versions().any(has_choice) => (Rarity::Qualifier, "`-` in a version".to_owned()),
        _ if MEANINGFUL.contains(symbol) => (Rarity::Rare, format!("`{symbol}` in a version")),
        _ => (Rarity::Rare, "a stray symbol in a version".to_owned()),
    };
    let mut marks: Vec<_> = InputFlags::of_all(versions()).symbols().chars().map(mark).collect();
    let is_padded =
        |version: &str| version.strip_suffix(".0").is_some_and(|it| context.is_version(it));
    if versions().any(is_padded) {
        marks.push((Rarity::Rare, "a trailing zero".to_owned()));
    }
    if versions().any(|version| version.bytes().any(|byte| byte.is_ascii_alphabetic())) {
        marks.push((Rarity::Qualifier, "a word".to_owned()));
    }
    marks
}

/// How it asks.
fn notation(case: &Question) -> Vec<Mark> {
    let operators: Vec<_> = case.constraints().iter().flat_map(|it| operators(it)).collect();
    let common = |name: &str| (Rarity::Notation, name.to_owned());
    match case {
        Question::Order { .. } => Vec::new(),
        Question::Match { .. } if operators.is_empty() => vec![common(NO_OPERATOR)],
        Question::Match { .. } => operators.iter().map(|it| common(&format!("`{it}`"))).collect(),
        // A fault in one operator shows in a match, so here they are all alike.
        Question::Resolve(request) => Vec::from_iter(
            [
                (!operators.is_empty()).then(|| common("an operator")),
                (request.constraints.len() > 1).then(|| common("several requests")),
                request.mode.as_ref().map(|mode| (Rarity::Rare, format!("the mode {mode}"))),
                request.depths.as_ref().map(|_| (Rarity::Rare, "depths".to_owned())),
            ]
            .into_iter()
            .flatten(),
        ),
    }
}

fn operators(mut constraint: &str) -> Vec<&str> {
    let mut found = Vec::new();
    while let Some(start) =
        constraint.find(|c: char| c == ' ' || (c.is_ascii_punctuation() && c != '.'))
    {
        let rest = &constraint[start..];
        let length = match rest.len() - rest.trim_start_matches(|c| JOINING.contains(c)).len() {
            0 if OPEN_ENDS.iter().any(|end| rest.starts_with(end)) => 2,
            joined => joined.max(1),
        };
        found.push(&rest[..length]);
        constraint = &rest[length..];
    }
    found
}
