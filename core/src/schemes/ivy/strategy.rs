//! Ivy's three ways to tell which of two revisions is the later.

use std::cmp::Ordering;

use super::Version;
use super::notation::Notation;
use super::parts::{self, Part, Rank};
use super::rule_texts;
use crate::{Decision, Token, TokenKind, ToolFailure, digits, java};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Strategy {
    #[default]
    Revision,
    Lexico,
    Time,
}

impl Strategy {
    pub(super) fn decide(self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        match self {
            Self::Revision => by_revision(left.revision(), right.revision()),
            Self::Lexico => Ok(by_text(left.as_str(), right.as_str())),
            Self::Time => {
                let ordering = left.place().cmp(&right.place());
                Ok(Decision::whole(ordering, rule_texts::PUBLISHED_LATER))
            }
        }
    }

    #[inline]
    pub(super) fn compare(self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        match left.key().compare(right.key()) {
            Some(ordering) if self == Self::Revision => Ok(ordering),
            _ => self.decide(left, right).map(|decision| decision.ordering),
        }
    }

    pub(super) fn tokens(self, version: &Version) -> Vec<Token> {
        let (text, revision) = (version.as_str(), version.revision());
        if self != Self::Revision {
            return vec![Token::new(TokenKind::Word, text, 0..text.len())];
        }
        let bracket = usize::from(revision.len() < text.len());
        let to_token = |part: Part| {
            let span = bracket + part.start..bracket + part.start + part.text.len();
            match part.rank() {
                Rank::Number => Token::new(TokenKind::Number, digits::shortest(part.text), span),
                Rank::Word => Token::new(TokenKind::Word, part.text, span),
                _ => Token::new(TokenKind::Keyword, part.text.to_ascii_lowercase(), span),
            }
        };
        parts::split(revision).map(to_token).collect()
    }

    pub(super) fn total_order_condition(self) -> Option<&'static str> {
        match self {
            Self::Revision => Some(
                "it is in no constraint notation, its numbers are below 2^63 and have no leading \
                 zero, `dev` and `rc` are in lower case, and `final` comes only last",
            ),
            Self::Lexico => {
                Some("it does not start with `latest` or end with `+`, and is not in `[` and `]`")
            }
            Self::Time => None,
        }
    }

    pub(super) fn is_regular(self, version: &Version) -> bool {
        let text = version.as_str();
        match self {
            Self::Time => true,
            _ if version.revision() != text => false,
            Self::Revision => Notation::of(text) == Notation::Exact && parts::are_regular(text),
            Self::Lexico => !text.starts_with("latest") && !text.ends_with('+'),
        }
    }
}

/// A dynamic revision never ties, and the left one is asked first: `1.+ > 1.+`.
fn by_revision(left: &str, right: &str) -> Result<Decision, ToolFailure> {
    if let Some(decision) = dynamic_against(left, right)? {
        return Ok(decision);
    }
    match dynamic_against(right, left)? {
        Some(decision) => Ok(decision.reverse()),
        None => parts::decide(left, right),
    }
}

/// How `revision` compares with `other`, if it is dynamic.
fn dynamic_against(revision: &str, other: &str) -> Result<Option<Decision>, ToolFailure> {
    let (is_above, rule) = match Notation::of(revision) {
        Notation::Exact => return Ok(None),
        Notation::Status(_) => (true, rule_texts::LATEST_STATUS_HIGHEST),
        Notation::Range { upper: None, .. } => (true, rule_texts::OPEN_RANGE_HIGHEST),
        Notation::Range { upper: Some(end), .. } => (
            parts::decide(&revision[end.bound], other)?.ordering.is_gt(),
            rule_texts::RANGE_BELOW_ITS_UPPER_BOUND,
        ),
        Notation::Prefix(prefix) => (
            other.starts_with(prefix) || parts::decide(revision, other)?.ordering.is_ge(),
            rule_texts::PREFIX_ABOVE_ITS_MATCHES,
        ),
    };
    Ok(Some(Decision::whole(if is_above { Ordering::Greater } else { Ordering::Less }, rule)))
}

fn by_text(left: &str, right: &str) -> Decision {
    let covers = |text: &str, other: &str| {
        text.starts_with("latest") || text.strip_suffix('+').is_some_and(|it| other.starts_with(it))
    };
    let rule = rule_texts::LATEST_OR_PREFIX_HIGHER;
    if covers(left, right) {
        Decision::whole(Ordering::Greater, rule)
    } else if covers(right, left) {
        Decision::whole(Ordering::Less, rule)
    } else if left == right {
        Decision::TIE
    } else {
        Decision::at(java::compare(left, right), Some(0), Some(0), rule_texts::REVISIONS_AS_TEXT)
    }
}
