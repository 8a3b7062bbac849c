//! A changed rule: the hypothesis that the subject answers differently wherever one rule of the
//! reference decides.

use std::cmp::Ordering;

use verdiff_core::{Admission, Cell, Explanation, Scheme, TokenKind};
use verdiff_corpus::Question;
use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_corpus::shapes::{bounds_of, release_of};

/// What the subject does in place of the rule.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Alternative {
    Reversed,
    Tie,
    TokensAsText,
    /// Compares words by code point, where the reference compares UTF-16 units as Java does.
    CodePoints,
    WholeText,
    /// The longer text is the higher version.
    Longer,
    Shorter,
    /// Accepts the versions that the rule rejects.
    Accepted,
    /// Rejects pre-releases that the reference accepts. No rule of the reference is involved.
    NoPreRelease {
        unless_bound_is_one: bool,
    },
    /// Stops with a tie if the first lexemes that differ are of this kind and mean the same, as
    /// `01` and `1` do. It applies under any rule.
    FirstDifference(LexemeKind),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct RuleChange {
    pub rule: &'static str,
    alternative: Alternative,
    /// The wording of a rule may change, so its code is made of the witness's deciding tokens.
    pub code: String,
}

impl RuleChange {
    /// Every change to the rule by which `scheme` decides `case`.
    pub fn of(scheme: &Scheme, case: &Question) -> Vec<Self> {
        use Alternative::*;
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
                            alternative: NoPreRelease { unless_bound_is_one },
                            code: "match(pre-release)".to_owned(),
                        };
                        return [false, true].map(change).into();
                    }
                    Err(_) => return Vec::new(),
                }
            }
            _ => return Vec::new(),
        };
        let mut code = decider(scheme, case, KeywordDetail::Coarse).unwrap_or_default();
        // Inside a qualifier, the same kinds of token often fall under another rule.
        if let [left, right] = case.versions()
            && lexeme::fork(left, right).0.contains('-')
        {
            code += " qualifier";
        }
        let suits = |it: &&Alternative| **it != CodePoints || !case.texts().all(str::is_ascii);
        let of_rule = changes.iter().filter(suits).map(|it| Self {
            rule,
            alternative: *it,
            code: code.clone(),
        });
        let early_end = respelled_kind(scheme, case).map(|kind| Self {
            rule,
            alternative: FirstDifference(kind),
            code: format!(
                "order(spelling {})",
                if kind == LexemeKind::Number { "number" } else { "word" }
            ),
        });
        of_rule.chain(early_end).collect()
    }

    /// Whether it applies only where the reference decides by `self.rule`.
    pub fn changes_one_rule(&self) -> bool {
        !matches!(
            self.alternative,
            Alternative::FirstDifference(_) | Alternative::NoPreRelease { .. }
        )
    }

    /// Whether libraries each make their own exceptions to it, so that a weaker test must do.
    pub fn has_exceptions(&self) -> bool {
        self.alternative == Alternative::NoPreRelease { unless_bound_is_one: true }
    }

    /// The answer to `case`, if its rule is the one that decides.
    pub fn apply(&self, scheme: &Scheme, case: &Question) -> Option<Cell> {
        match (case, case.versions(), self.alternative) {
            (Question::Match { constraints, .. }, [version], Alternative::Accepted) => {
                let admission = scheme.admit(&constraints[0], version).ok()?;
                matches!(admission, Admission::Rejected { rule, .. } if rule == self.rule)
                    .then_some(Cell::Accepted)
            }
            (
                Question::Match { constraints, .. },
                [version],
                Alternative::NoPreRelease { unless_bound_is_one },
            ) => {
                let is_asked_for =
                    || bounds_of(&constraints[0]).any(|it| is_pre_release(scheme, it));
                (is_pre_release(scheme, version) && !(unless_bound_is_one && is_asked_for()))
                    .then_some(Cell::Rejected)
            }
            (_, _, Alternative::FirstDifference(kind)) => {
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
        Some(match (self.alternative, explanation.deciding_tokens()) {
            (Alternative::Reversed, _) => explanation.decision.ordering.reverse(),
            (Alternative::Tie, _) => Ordering::Equal,
            (Alternative::TokensAsText, [Some(one), Some(other)]) => {
                left.get(one.span.clone())?.cmp(right.get(other.span.clone())?)
            }
            (Alternative::CodePoints, [Some(one), Some(other)]) if one.kind == TokenKind::Word => {
                one.meaning.cmp(&other.meaning)
            }
            (Alternative::WholeText, _) => left.cmp(right),
            (Alternative::Longer, _) => lengths(),
            (Alternative::Shorter, _) => lengths().reverse(),
            _ => return None,
        })
    }

    pub fn title(&self) -> String {
        let rule = self.rule;
        let place = format!("where the rule is “{rule}”");
        match self.alternative {
            Alternative::Reversed => format!("reverses the rule “{rule}”"),
            Alternative::Tie => format!("sees a tie {place}"),
            Alternative::TokensAsText => format!("compares the tokens as text {place}"),
            Alternative::CodePoints => {
                format!("compares by code point, and not by UTF-16 unit, {place}")
            }
            Alternative::WholeText => format!("orders by plain text {place}"),
            Alternative::Longer => format!("ranks the longer text higher {place}"),
            Alternative::Shorter => format!("ranks the shorter text higher {place}"),
            Alternative::Accepted => {
                format!("accepts a version that should be rejected for “{rule}”")
            }
            Alternative::NoPreRelease { unless_bound_is_one: false } => {
                "rejects every pre-release".into()
            }
            Alternative::NoPreRelease { .. } => {
                "rejects pre-releases under constraints that name none".into()
            }
            Alternative::FirstDifference(kind) => {
                let texts = if kind == LexemeKind::Number { "numbers" } else { "words" };
                format!("stops with a tie at two equal {texts} that are spelled differently")
            }
        }
    }
}

pub(super) fn is_pre_release(scheme: &Scheme, version: &str) -> bool {
    scheme.compare(version, release_of(version)) == Ok(Ordering::Less)
}

/// The kind of the first lexemes in which two versions differ, if they mean the same.
fn respelled_kind(scheme: &Scheme, case: &Question) -> Option<LexemeKind> {
    let (Question::Order { .. }, [left, right]) = (case, case.versions()) else { return None };
    let (shared, [one, other]) = lexeme::fork(left, right);
    let kind = LexemeKind::of(one);
    let is_pair = !one.is_empty()
        && !other.is_empty()
        && kind == LexemeKind::of(other)
        && kind != LexemeKind::Symbol;
    let ties = || {
        scheme
            .compare(left, &[shared, other, &left[shared.len() + one.len()..]].concat())
            .is_ok_and(Ordering::is_eq)
    };
    (is_pair && ties()).then_some(kind)
}

/// Whether a code tells keywords from other words (`Fine`) or not (`Coarse`).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum KeywordDetail {
    Coarse,
    Fine,
}

/// A code for what decides `case` in `scheme`: the kinds of two tokens, as in `order(end number)`,
/// or where a rejected version lies, as in `rejected(below)`. These strings go into ids.
pub(crate) fn decider(scheme: &Scheme, case: &Question, detail: KeywordDetail) -> Option<String> {
    match (case, case.versions()) {
        (Question::Order { .. }, [left, right]) => {
            let explanation = scheme.explain(left, right).ok()?;
            let mut kinds =
                explanation.deciding_tokens().map(|token| match token.map(|it| it.kind) {
                    None => "end",
                    Some(TokenKind::Number) => "number",
                    Some(TokenKind::Marker) => "marker",
                    Some(TokenKind::Keyword) if detail == KeywordDetail::Fine => "keyword",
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
