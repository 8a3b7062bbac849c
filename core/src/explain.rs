//! Answers with their reason: which tokens decided a comparison, and which clause rejected a
//! version.

use std::cmp::Ordering;
use std::ops::Range;

use crate::shared_rules;

/// One unit of a version, as its scheme reads it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The token after normalisation: `alpha` for the `a` of `1-a1`, `7` for `007`.
    pub meaning: String,
    /// How the scheme treats it.
    pub kind: TokenKind,
    /// Its bytes in the text that was parsed; empty for a token that the scheme supplies itself.
    pub span: Range<usize>,
}

impl Token {
    /// A token that stands at `span` and is read as `meaning`.
    pub(crate) fn new(kind: TokenKind, meaning: impl Into<String>, span: Range<usize>) -> Self {
        Self { meaning: meaning.into(), kind, span }
    }
}

/// How a scheme treats a [`Token`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// Compared by value.
    Number,
    /// A word with a rank of its own, such as `rc`.
    Keyword,
    /// Any other word, compared as text.
    Word,
    /// Structure that takes part in the comparison, such as Maven's `-`.
    Marker,
}

/// The result of a comparison, with the tokens and the rule that decided it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// How the left version compares with the right.
    pub ordering: Ordering,
    /// The index of the deciding token on the left; `None` where that version has no more tokens.
    pub left: Option<usize>,
    /// The same for the right.
    pub right: Option<usize>,
    /// The rule that decided, as a phrase in lower case. It is the same if the versions are
    /// swapped.
    pub rule: &'static str,
}

impl Decision {
    /// No token tells the versions apart.
    pub(crate) const TIE: Self = Self::whole(Ordering::Equal, shared_rules::NO_DIFFERENCE);

    /// A decision by the tokens at `left` and `right`.
    #[inline]
    pub(crate) const fn at(
        ordering: Ordering,
        left: Option<usize>,
        right: Option<usize>,
        rule: &'static str,
    ) -> Self {
        Self { ordering, left, right, rule }
    }

    /// A decision that no single token made.
    #[inline]
    pub(crate) const fn whole(ordering: Ordering, rule: &'static str) -> Self {
        Self::at(ordering, None, None, rule)
    }

    /// The same decision with the two versions swapped.
    #[inline]
    #[must_use]
    pub(crate) const fn reverse(self) -> Self {
        Self::at(self.ordering.reverse(), self.right, self.left, self.rule)
    }
}

/// A [`Decision`], with the tokens that its indexes refer to.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The left version's tokens.
    pub left: Vec<Token>,
    /// The right version's tokens.
    pub right: Vec<Token>,
    /// What decided.
    pub decision: Decision,
}

impl Explanation {
    /// The deciding token on each side.
    pub fn deciding_tokens(&self) -> [Option<&Token>; 2] {
        [(&self.left, self.decision.left), (&self.right, self.decision.right)]
            .map(|(tokens, index)| tokens.get(index?))
    }
}

/// Whether a constraint accepts a version and, if not, which clause rejects it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Admission {
    /// The version meets the constraint.
    Accepted,
    /// It does not.
    Rejected {
        /// The bytes of the rejecting clause in the constraint's text.
        clause: Range<usize>,
        /// Why, as a phrase in lower case: `above the upper bound`.
        rule: &'static str,
    },
}

impl Admission {
    /// Whether the version meets the constraint.
    #[inline]
    pub fn is_accepted(&self) -> bool {
        matches!(self, Self::Accepted)
    }
}
