//! Ivy's three latest strategies, each of which is a way to tell which of two revisions is later.

use std::cmp::Ordering;

use super::Version;
use super::notation::RevisionNotation;
use super::parts::{self, Part, Rank};
use super::{order, rule_texts};
use crate::{Decision, Token, TokenKind, ToolFailure, digits};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Strategy {
    /// `latest-revision`: part by part.
    #[default]
    Revision,
    /// `latest-lexico`: as plain text.
    Lexico,
    /// `latest-time`: by publication order.
    Time,
}

impl Strategy {
    pub(super) fn decide(self, left: &Version, right: &Version) -> Result<Decision, ToolFailure> {
        match self {
            Self::Revision => order::by_revision(left.revision(), right.revision()),
            Self::Lexico => Ok(order::by_text(left.as_str(), right.as_str())),
            Self::Time => {
                let ordering = left.place().cmp(&right.place());
                Ok(Decision::whole(ordering, rule_texts::PUBLISHED_LATER))
            }
        }
    }

    #[inline]
    pub(super) fn compare(self, left: &Version, right: &Version) -> Result<Ordering, ToolFailure> {
        match self {
            Self::Revision => left.compare(right),
            _ => self.decide(left, right).map(|decision| decision.ordering),
        }
    }

    pub(super) fn tokens(self, version: &Version) -> Vec<Token> {
        let (text, revision) = (version.as_str(), version.revision());
        if self != Self::Revision {
            return vec![Token::new(TokenKind::Word, text, 0..text.len())];
        }
        let offset = usize::from(revision.len() < text.len());
        let to_token = |part: Part| {
            let span = offset + part.start..offset + part.start + part.text.len();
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
                "the version is not written like a constraint, its numbers are below 2^63 and have \
                 no leading zero, `dev` and `rc` are in lower case, and `final` is only the last \
                 part; `1.0-rc1` meets this and `1.0-RC1` does not",
            ),
            Self::Lexico => Some(
                "the version does not start with `latest`, does not end with `+`, and is not a \
                 revision in square brackets; `1.0` meets this and `1.+` does not",
            ),
            Self::Time => None,
        }
    }

    pub(super) fn is_regular(self, version: &Version) -> bool {
        let text = version.as_str();
        match self {
            Self::Time => true,
            _ if version.revision() != text => false,
            Self::Revision => {
                RevisionNotation::of(text) == RevisionNotation::Exact && parts::are_regular(text)
            }
            Self::Lexico => !text.starts_with("latest") && !text.ends_with('+'),
        }
    }
}
