//! What the cases of an unexplained fault have in common.

use std::collections::BTreeSet;

use verdiff_core::{ParseError, Scheme};
use verdiff_corpus::{Op, Question};

use super::hypothesis::rule_change::{Detail, decider};
use crate::context::Context;
use crate::minimize::features::{self, Feature, Features, Specificity};
use crate::minimize::minimizer::Symptom;
use crate::mismatch::{FailingCase, MismatchKind};

const NAMED_FEATURES: usize = 5;

/// How a case goes wrong, and what it has.
#[derive(Debug, Clone)]
pub(super) struct Profile {
    pub symptom: Symptom,
    pub features: Features,
    /// A code for what decides the case in the reference: the kinds of two tokens, or where it refuses.
    pub decider: Option<String>,
    /// A code for the part of a text that the reference refuses. Parsers have separate code for each.
    pub refused_part: Option<&'static str>,
}

impl Profile {
    pub fn of(FailingCase { case, mismatch }: &FailingCase, context: &Context) -> Self {
        let symptom = Symptom::of(case, mismatch, context);
        let features = match symptom.kind {
            // The core vouches for each such case, so there is nothing to tell apart.
            MismatchKind::Law { modelled: true, .. } => Features::new(),
            // A case that is not minimized keeps all that it has, whether it needs it or not.
            _ if context.inputs.limits.is_closed() || context.other_tool().is_some() => {
                Features::new()
            }
            _ => features::of(case, context),
        };
        let refusal = matches!(symptom.kind, MismatchKind::Refusal { .. })
            .then(|| context.refusal(case))
            .flatten();
        let decider = match (symptom.kind, context.other_tool()) {
            (MismatchKind::Answers, Some(other)) => {
                let schemes = [context.reference(), other];
                let side = deciding_side(case, schemes);
                let kinds =
                    decider(schemes[side], case, Detail::Fine).filter(|_| symptom.op == Op::Order);
                Some(format!(
                    "{} {}",
                    schemes[side].name(),
                    kinds.as_deref().unwrap_or(symptom.op.name())
                ))
            }
            (MismatchKind::Answers, None) if symptom.op == Op::Order => {
                decider(context.reference(), case, Detail::Coarse)
            }
            _ => refusal.as_ref().map(|it| refused_at(case, it)),
        };
        let refused_part = refusal.map(|it| refused_part(case, &it, context));
        Self { symptom, features, decider, refused_part }
    }

    /// Everything about it by name, which is what a stored cause without a code lists some of.
    pub fn marks(&self) -> BTreeSet<String> {
        let Symptom { op, answers, rules, .. } = &self.symptom;
        let side =
            |answer: &str| Some(["first", "second"][answers.iter().position(|it| it == answer)?]);
        let turn = match (op, side("1")) {
            (Op::Order, _) => side("=").map(|side| format!("a tie for the {side}")),
            (Op::Match, side) => side.map(|side| format!("a match for the {side}")),
            (Op::Resolve, _) if answers.is_empty() => None,
            (Op::Resolve, None) => Some("no result".to_owned()),
            (Op::Resolve, _) if answers[0] == answers[1] => Some("a result for both".to_owned()),
            (Op::Resolve, Some(side)) => Some(format!("a result for the {side}")),
        };
        let rule = rules.iter().flatten().map(|rule| format!("the rule \"{rule}\""));
        self.features.iter().map(Feature::to_string).chain(turn).chain(rule).collect()
    }
}

/// Of two tools that disagree on `case`, the one that rejects the version, or that decides the order
/// at an earlier token. There the other sees no difference, so the rule of the first is the cause.
fn deciding_side(case: &Question, schemes: [&Scheme; 2]) -> usize {
    let place = |scheme: &Scheme| match (case.constraints(), case.versions()) {
        ([], [left, right]) => {
            let explanation =
                scheme.explain(left, right).ok().filter(|it| it.decision.ordering.is_ne())?;
            Some(
                explanation
                    .deciding_tokens()
                    .iter()
                    .flatten()
                    .map(|it| it.span.start)
                    .min()
                    .unwrap_or(usize::MAX),
            )
        }
        ([constraint], [version]) => {
            (!scheme.admit(constraint, version).ok()?.is_accepted()).then_some(0)
        }
        _ => Some(0),
    };
    match schemes.map(place) {
        [Some(first), Some(second)] => usize::from(second < first),
        [first, _] => usize::from(first.is_none()),
    }
}

/// The title for a case on which two tools give different answers.
pub(super) fn title_between(
    case: &Question,
    context: &Context,
    names: &[String],
) -> Option<String> {
    let side = deciding_side(case, [context.reference(), context.other_tool()?]);
    let (rule, name, other) = (context.rules(case)[side]?, &names[side], &names[1 - side]);
    Some(match case.op() {
        Op::Order => format!("{name} applies “{rule}” where {other} does not"),
        _ => format!("{name} rejects what {other} accepts: {rule}"),
    })
}

/// The kind of text that a scheme refuses, and of the character at which it does.
fn refused_at(case: &Question, error: &ParseError) -> String {
    let text = if case.constraints().iter().any(|it| it == error.text()) {
        "constraint"
    } else {
        "version"
    };
    let kind = match error.text()[error.text().floor_char_boundary(error.offset())..].chars().next()
    {
        None => "end".to_owned(),
        Some('0'..='9') => "number".to_owned(),
        Some('<' | '>' | '=' | '~' | '^') => "operator".to_owned(),
        Some(letter) if letter.is_alphabetic() => "word".to_owned(),
        Some(symbol) => symbol.to_string(),
    };
    format!("{text}({kind})")
}

fn refused_part(case: &Question, error: &ParseError, context: &Context) -> &'static str {
    let refusals =
        case.mentioned_versions().filter_map(|it| context.reference().check_version(it).err());
    match refusals.into_iter().find(|it| it.reason() == error.reason()) {
        Some(it) if it.text().find('-').is_some_and(|hyphen| hyphen < it.offset()) => "qualifier",
        Some(_) => "release",
        None => "notation",
    }
}

/// The most specific of what a minimal witness needs.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Trigger {
    pub op: Op,
    pub kind: MismatchKind,
    pub features: Features,
    /// The deciding tokens of an order, which way a match turns, or where the reference refuses.
    turn: Option<String>,
}

impl Trigger {
    pub fn of(profile: &Profile) -> Self {
        let Profile { symptom, features, decider, .. } = profile;
        let (op, kind) = (symptom.op, symptom.kind);
        let mut features = features.clone();
        if decider.is_some() && kind != MismatchKind::Answers {
            // Where the reference refuses says more than which word stands there.
            features.retain(|it| {
                !matches!(it, Feature::Word(_) | Feature::LeadingWord) && it.code() != "upper"
            });
        }
        if features.contains(&Feature::Blank) {
            features
                .retain(|it| !["symbol( )", "control", "non-ascii"].contains(&it.code().as_str()));
        }
        if features.iter().filter(|it| it.specificity() == Specificity::Notation).count() > 1 {
            features.remove(&Feature::NoOperator);
        }
        let has_rare = features.iter().any(Feature::is_rare);
        let most =
            |is_of_kind: fn(&Feature) -> bool| features.iter().rfind(|it| is_of_kind(it)).cloned();
        let greatest = [
            most(|it| matches!(it, Feature::Width(_))),
            most(|it| matches!(it, Feature::Parts(_))),
            most(|it| matches!(it, Feature::Clauses(_))),
        ];
        features.retain(|feature| match feature {
            Feature::Width(_) | Feature::Parts(_) | Feature::Clauses(_) => {
                greatest.iter().flatten().any(|it| it == feature)
            }
            _ if has_rare => feature.is_rare(),
            _ => {
                op == Op::Match
                    && decider.is_none()
                    && feature.specificity() == Specificity::Notation
            }
        });
        Self { op, kind, features, turn: Self::turn(profile, has_rare) }
    }

    fn turn(
        Profile { symptom, decider, refused_part, .. }: &Profile,
        is_rare: bool,
    ) -> Option<String> {
        match decider {
            _ if is_rare => refused_part.map(String::from),
            None if symptom.op == Op::Match => Some(format!("match({})", symptom.answers.concat())),
            _ => decider.clone(),
        }
    }

    pub fn is_rare(&self) -> bool {
        self.features.iter().any(Feature::is_rare)
    }

    pub fn is_of_words(&self) -> bool {
        self.is_rare() && self.features.iter().all(|it| matches!(it, Feature::Word(_)))
    }

    /// Whether a case has all of it. A rare feature counts in every operation that builds on its own.
    pub fn is_in(&self, case: &Profile) -> bool {
        let is_in_op = if self.is_rare() {
            self.op <= case.symptom.op
        } else {
            self.turn.is_some() || self.op == case.symptom.op
        };
        is_in_op
            && self.kind == case.symptom.kind
            && self.features.is_subset(&case.features)
            && self.turn == Self::turn(case, self.is_rare())
    }

    /// Whether a case counts towards it: it has all of it, and nothing more specific.
    pub fn covers(&self, case: &Profile) -> bool {
        let is_telling = |it: &&Feature| {
            it.is_rare() && !matches!(it, Feature::Symbol('-') | Feature::TrailingZero)
        };
        let has_more = match self.is_rare() {
            true => {
                !self.features.iter().any(|it| is_telling(&it))
                    && case.features.iter().any(|it| is_telling(&it))
            }
            false => case.features.iter().any(Feature::is_rare),
        };
        self.is_in(case) && !has_more
    }

    /// Ids are made of these, so they must never change. A wrong answer that needs a rare feature has
    /// the code of a hypothesis about that feature, and so keeps its id once it is explained.
    pub fn code(&self) -> String {
        if self.kind == MismatchKind::Answers && self.is_rare() {
            let is_word = |it: &&Feature| matches!(it, Feature::Word(_));
            let has_word = self.features.iter().any(|it| is_word(&it));
            let named = self.features.iter().filter(|it| !has_word || is_word(it));
            return named.map(Feature::code).collect::<Vec<_>>().join(" ");
        }
        let op = (!self.is_rare() && self.turn.is_none()).then(|| self.op.name().to_owned());
        let parts = [self.kind.code()].into_iter().chain(op).chain(self.turn.clone());
        parts.chain(self.features.iter().map(Feature::code)).collect::<Vec<_>>().join(" ")
    }

    /// `names` are those of the subjects, of which the one at `side` is spoken of.
    pub fn title(&self, symptom: &Symptom, names: &[String], side: usize) -> String {
        let mut parts: Vec<_> =
            self.features.iter().take(NAMED_FEATURES).map(Feature::to_string).collect();
        if let Some(space) = parts.iter_mut().find(|it| *it == "` `") {
            *space = "a space".to_owned();
        }
        let other = names.get(1 - side).map_or("", String::as_str);
        let what = match (self.kind, self.op) {
            (MismatchKind::Answers, Op::Order) if self.is_rare() => "orders differently".to_owned(),
            (MismatchKind::Answers, Op::Order) => {
                match symptom.answers.get(1 - side).map(String::as_str) {
                    Some("=") => format!("tells apart versions that tie in {other}"),
                    _ => format!(
                        "orders differently where {other}'s rule is “{}”",
                        symptom.rules[0].as_deref().unwrap_or("")
                    ),
                }
            }
            (MismatchKind::Answers, Op::Match) if symptom.answers[side] == "1" => {
                format!("accepts a version that {other} rejects")
            }
            (MismatchKind::Answers, Op::Match) => format!("rejects a version that {other} accepts"),
            (MismatchKind::Answers, Op::Resolve) => "resolves differently".to_owned(),
            (MismatchKind::Refusal { side: it }, _) if usize::from(it) == side => {
                format!("refuses text that {other} reads")
            }
            (MismatchKind::Refusal { .. }, _) => format!("reads text that {other} refuses"),
            (kind, _) => kind.in_words(names),
        };
        let rule =
            symptom.rules[0].as_ref().filter(|_| matches!(self.kind, MismatchKind::Refusal { .. }));
        let rule = rule.map(|rule| format!(" (“{rule}”)")).unwrap_or_default();
        if parts.is_empty() {
            what + &rule
        } else {
            format!("{what}{rule}, with {}", parts.join(" and "))
        }
    }
}
