//! Another answer wherever one rule of the reference decides.

use std::cmp::Ordering;

use verdiff_core::{Admission, Cell, Explanation, Scheme, TokenKind};
use verdiff_corpus::Question;
use verdiff_corpus::lexeme::{self, Kind};
use verdiff_corpus::shapes::{bounds_of, release_of};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Instead {
    Reversed,
    Tie,
    TokensAsText,
    /// Where the reference goes by UTF-16 units, as Java does.
    CodePoints,
    WholeText,
    Longer,
    Shorter,
    Accepted,
    /// Where the reference accepts one, and so has no rule to name.
    NoPreRelease {
        unless_bound_is_one: bool,
    },
    /// Whatever the rule, the first lexemes that differ decide if they are of this kind, even as a tie.
    FirstDifference(Kind),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct RuleChange {
    pub rule: &'static str,
    instead: Instead,
    /// The wording of a rule may change, so its code is made of the witness's deciding tokens.
    pub code: String,
}

impl RuleChange {
    /// Every change to the rule by which `scheme` decides `case`.
    pub fn of(scheme: &Scheme, case: &Question) -> Vec<Self> {
        use Instead::*;
        let (rule, changes) = match (case, case.versions()) {
            (Question::Order { .. }, [left, right]) => {
                match scheme.explain(left, right).map(|it| it.decision) {
                    Ok(it) if it.ordering.is_eq() => {
                        (it.rule, &[TokensAsText, Longer, Shorter, WholeText][..])
                    }
                    Ok(it) => (
                        it.rule,
                        &[Reversed, CodePoints, TokensAsText, Tie, WholeText, Longer, Shorter][..],
                    ),
                    Err(_) => return Vec::new(),
                }
            }
            (Question::Match { constraints, .. }, [version]) => {
                match scheme.admit(&constraints[0], version) {
                    Ok(Admission::Rejected { rule, .. }) => (rule, &[Accepted][..]),
                    Ok(Admission::Accepted) => {
                        let change = |unless_bound_is_one| Self {
                            rule: "",
                            instead: NoPreRelease { unless_bound_is_one },
                            code: "match(pre-release)".to_owned(),
                        };
                        return [false, true].map(change).into();
                    }
                    Err(_) => return Vec::new(),
                }
            }
            _ => return Vec::new(),
        };
        let mut code = decider(scheme, case, Detail::Coarse).unwrap_or_default();
        // The same kinds of token often meet under another rule there.
        if let [left, right] = case.versions()
            && lexeme::fork(left, right).0.contains('-')
        {
            code += " qualifier";
        }
        let suits = |it: &&Instead| **it != CodePoints || !case.texts().all(str::is_ascii);
        let of_rule =
            changes.iter().filter(suits).map(|it| Self { rule, instead: *it, code: code.clone() });
        let early_end = respelled_kind(scheme, case).map(|kind| Self {
            rule,
            instead: FirstDifference(kind),
            code: format!(
                "order(spelling {})",
                if kind == Kind::Number { "number" } else { "word" }
            ),
        });
        of_rule.chain(early_end).collect()
    }

    /// Whether it changes one rule alone. That may decide for many reasons, such as every tie.
    pub fn is_of_one_rule(&self) -> bool {
        !matches!(self.instead, Instead::FirstDifference(_) | Instead::NoPreRelease { .. })
    }

    /// Whether it describes a policy that each library has its own exceptions to.
    pub fn has_exceptions(&self) -> bool {
        self.instead == Instead::NoPreRelease { unless_bound_is_one: true }
    }

    /// The answer to `case`, if its rule is the one that decides.
    pub fn apply(&self, scheme: &Scheme, case: &Question) -> Option<Cell> {
        match (case, case.versions(), self.instead) {
            (Question::Match { constraints, .. }, [version], Instead::Accepted) => {
                let admission = scheme.admit(&constraints[0], version).ok()?;
                matches!(admission, Admission::Rejected { rule, .. } if rule == self.rule)
                    .then_some(Cell::Accepted)
            }
            (
                Question::Match { constraints, .. },
                [version],
                Instead::NoPreRelease { unless_bound_is_one },
            ) => {
                let is_asked_for =
                    || bounds_of(&constraints[0]).any(|it| is_pre_release(scheme, it));
                (is_pre_release(scheme, version) && !(unless_bound_is_one && is_asked_for()))
                    .then_some(Cell::Rejected)
            }
            (_, _, Instead::FirstDifference(kind)) => {
                (respelled_kind(scheme, case) == Some(kind)).then_some(Ordering::Equal.into())
            }
            (Question::Order { .. }, [left, right], _) => {
                let explanation = scheme.explain(left, right).ok()?;
                (explanation.decision.rule == self.rule)
                    .then(|| self.order([left, right], &explanation))?
                    .map(Cell::from)
            }
            _ => None,
        }
    }

    fn order(&self, [left, right]: [&str; 2], explanation: &Explanation) -> Option<Ordering> {
        let lengths = || left.len().cmp(&right.len());
        Some(match (self.instead, explanation.deciding_tokens()) {
            (Instead::Reversed, _) => explanation.decision.ordering.reverse(),
            (Instead::Tie, _) => Ordering::Equal,
            (Instead::TokensAsText, [Some(one), Some(other)]) => {
                left.get(one.span.clone())?.cmp(right.get(other.span.clone())?)
            }
            (Instead::CodePoints, [Some(one), Some(other)]) if one.kind == TokenKind::Word => {
                one.meaning.cmp(&other.meaning)
            }
            (Instead::WholeText, _) => left.cmp(right),
            (Instead::Longer, _) => lengths(),
            (Instead::Shorter, _) => lengths().reverse(),
            _ => return None,
        })
    }

    pub fn title(&self) -> String {
        let rule = self.rule;
        let place = format!("where the rule is “{rule}”");
        match self.instead {
            Instead::Reversed => format!("reverses the rule “{rule}”"),
            Instead::Tie => format!("sees a tie {place}"),
            Instead::TokensAsText => format!("compares the tokens as text {place}"),
            Instead::CodePoints => {
                format!("compares by code point, and not by UTF-16 unit, {place}")
            }
            Instead::WholeText => format!("orders by plain text {place}"),
            Instead::Longer => format!("ranks the longer text higher {place}"),
            Instead::Shorter => format!("ranks the shorter text higher {place}"),
            Instead::Accepted => format!("accepts a version that should be rejected for “{rule}”"),
            Instead::NoPreRelease { unless_bound_is_one: false } => {
                "rejects every pre-release".into()
            }
            Instead::NoPreRelease { .. } => {
                "rejects pre-releases under constraints that name none".into()
            }
            Instead::FirstDifference(kind) => {
                let texts = if kind == Kind::Number { "numbers" } else { "words" };
                format!("stops with a tie at two equal {texts} that are spelled differently")
            }
        }
    }
}

pub(super) fn is_pre_release(scheme: &Scheme, version: &str) -> bool {
    scheme.compare(version, release_of(version)) == Ok(Ordering::Less)
}

/// The kind of the first lexemes in which two versions differ, if they mean the same.
fn respelled_kind(scheme: &Scheme, case: &Question) -> Option<Kind> {
    let (Question::Order { .. }, [left, right]) = (case, case.versions()) else { return None };
    let (shared, [one, other]) = lexeme::fork(left, right);
    let kind = Kind::of(one);
    let is_pair =
        !one.is_empty() && !other.is_empty() && kind == Kind::of(other) && kind != Kind::Symbol;
    let ties = || {
        scheme
            .compare(left, &[shared, other, &left[shared.len() + one.len()..]].concat())
            .is_ok_and(Ordering::is_eq)
    };
    (is_pair && ties()).then_some(kind)
}

/// Whether a keyword counts as a kind of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Coarse,
    Fine,
}

/// A code for what decides `case` in `scheme`: the kinds of two tokens, as in `order(end number)`, or
/// where a rejected version lies.
pub(crate) fn decider(scheme: &Scheme, case: &Question, detail: Detail) -> Option<String> {
    match (case, case.versions()) {
        (Question::Order { .. }, [left, right]) => {
            let explanation = scheme.explain(left, right).ok()?;
            let mut kinds =
                explanation.deciding_tokens().map(|token| match token.map(|it| it.kind) {
                    None => "end",
                    Some(TokenKind::Number) => "number",
                    Some(TokenKind::Marker) => "marker",
                    Some(TokenKind::Keyword) if detail == Detail::Fine => "keyword",
                    Some(_) => "word",
                });
            kinds.sort_unstable();
            let is_tie = explanation.decision.ordering.is_eq();
            Some(format!("order({})", if is_tie { "tie".to_owned() } else { kinds.join(" ") }))
        }
        (Question::Match { constraints, .. }, [version]) => {
            let Admission::Rejected { clause, .. } = scheme.admit(&constraints[0], version).ok()?
            else {
                return None;
            };
            let bound = constraints[0].get(clause).and_then(|clause| bounds_of(clause).next());
            let place = match bound.and_then(|bound| scheme.compare(version, bound).ok()) {
                _ if version.contains(|c: char| c == '-' || c.is_alphabetic()) => "qualifier",
                Some(Ordering::Less) => "below",
                Some(Ordering::Greater) => "above",
                _ => "at",
            };
            Some(format!("rejected({place})"))
        }
        _ => None,
    }
}
