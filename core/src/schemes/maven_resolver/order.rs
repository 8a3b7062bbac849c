//! Compares two versions item by item, and says which item and rule decided.

use std::cmp::Ordering;

use super::Release;
use super::item::{Item, Part};
use super::rule_texts;
use crate::Decision;
use crate::shared_rules;

pub(super) fn decide(release: Release, left: &[Part], right: &[Part]) -> Decision {
    let at = left.iter().zip(right).take_while(|(a, b)| a.item == b.item).count();
    let (a, b) = match (left.get(at), right.get(at)) {
        (None, None) => return Decision::TIE,
        (Some(_), None) => return against_padding(left, at, |_| true),
        (None, Some(_)) => return against_padding(right, at, |_| true).reverse(),
        (Some(a), Some(b)) => (&a.item, &b.item),
    };
    if a.is_numeric() == b.is_numeric() || at == 0 && !release.pads_a_leading_word {
        return Decision::at(a.cmp(b), Some(at), Some(at), rule_between(a, b));
    }
    // A number meets a word. One side continues the current run of numbers or of words. The other
    // has ended that run, and so counts as padding.
    let run_is_numeric = at == 0 || left[at - 1].item.is_numeric();
    let continues_run = |item: &Item| item.is_numeric() == run_is_numeric;
    if continues_run(a) {
        against_padding(left, at, continues_run)
    } else {
        against_padding(right, at, continues_run).reverse()
    }
}

fn rule_between(left: &Item, right: &Item) -> &'static str {
    match (left.min(right), left.max(right)) {
        (Item::Min, _) => rule_texts::MIN_LOWEST,
        (_, Item::Max) => rule_texts::MAX_HIGHEST,
        (Item::Number(_), _) => shared_rules::NUMBERS_BY_VALUE,
        (_, Item::Number(_)) => rule_texts::LEADING_NUMBER_ABOVE_WORD,
        (Item::Word(_), _) => rule_texts::UNKNOWN_QUALIFIERS_IGNORING_CASE,
        (_, Item::Word(_)) => shared_rules::UNKNOWN_QUALIFIER_ABOVE_KNOWN,
        _ => shared_rules::MAVEN_QUALIFIER_ORDER,
    }
}

/// Compares `parts[start..]` with padding. The first item that passes `counts` and is not `0` or
/// `ga` decides.
fn against_padding(parts: &[Part], start: usize, counts: impl Fn(&Item) -> bool) -> Decision {
    let mut rest = parts.iter().map(|part| &part.item).enumerate().skip(start);
    let Some((at, item)) = rest.find(|(_, item)| counts(item) && !item.is_padding()) else {
        return Decision::whole(Ordering::Equal, rule_texts::LEADING_WORD_TIES_WITH_ZEROS);
    };
    let ordering = item.against_padding();
    let rule = match item {
        Item::Min => rule_texts::MIN_LOWEST,
        Item::Max => rule_texts::MAX_HIGHEST,
        Item::Number(_) => rule_texts::NUMBER_ABOVE_PADDING_ZERO,
        _ if ordering.is_lt() => rule_texts::PRE_RELEASE_BELOW_PADDING_GA,
        _ => rule_texts::SP_OR_UNKNOWN_ABOVE_PADDING_GA,
    };
    Decision::at(ordering, Some(at), None, rule)
}

/// How a version starts. Given the same items, this tells where the order of 1.9.27 can differ from
/// the total order of 2.0.26.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum StartKind {
    /// It starts with a word: `v1`.
    Word,
    /// It starts with a number, and has a number above zero or a final `max`: `1.0`, `0-rc1`.
    PositiveNumber,
    /// It starts with a number, but has none above zero: `0`, `0-rc`, `0.min`.
    NoPositiveNumber,
}

impl StartKind {
    pub(super) fn is_regular(self) -> bool {
        self != Self::NoPositiveNumber
    }

    /// Whether 1.9.27 and 2.0.26 may disagree on the order of two versions of these kinds.
    #[inline]
    pub(super) fn releases_may_disagree(self, other: Self) -> bool {
        matches!(
            (self, other),
            (Self::Word, Self::NoPositiveNumber) | (Self::NoPositiveNumber, Self::Word)
        )
    }
}
