//! The two orders: that of versions, and the coarser one that intervals go by.
//!
//! They are the same order before 2.1.25. There, `1 < 1.0 < 1-ga < 1-final`, and `[1]` holds all four.

use std::cmp::Ordering;

use super::Version;
use super::item::{Item, Rank, ascii_digits, compare_words};
use super::release::{Behaviours, Zeros};
use super::rule_texts;
use crate::shared_rules;
use crate::{Decision, digits, java};

pub(super) fn decide(behaviours: &Behaviours, left: &Version, right: &Version) -> Decision {
    let decision = decide_by_items(left, right, |rank| rank);
    if decision.ordering.is_ne() || !behaviours.ties_break_on_text {
        return decision;
    }
    match java::compare(left.as_str(), right.as_str()) {
        Ordering::Equal => decision,
        ordering => Decision::whole(ordering, rule_texts::TEXT_BREAKS_TIE),
    }
}

#[inline]
pub(super) fn compare(behaviours: &Behaviours, left: &Version, right: &Version) -> Ordering {
    left.key().compare(right.key()).then_with(|| decide(behaviours, left, right).ordering)
}

#[inline]
pub(super) fn compare_bounds(left: &Version, right: &Version) -> Ordering {
    let by_items = || decide_by_items(left, right, rank_in_intervals).ordering;
    left.key().compare_leading(right.key()).then_with(by_items)
}

fn rank_in_intervals(rank: Rank) -> Rank {
    match rank {
        Rank::Ga | Rank::Final => Rank::Release,
        other => other,
    }
}

fn decide_by_items(left: &Version, right: &Version, read: impl Fn(Rank) -> Rank) -> Decision {
    let (left_leading, left_trailing) = left.compared_items();
    let (right_leading, right_trailing) = right.compared_items();
    let compare = |a: &Item, b: &Item| {
        compare_items(
            (left, Item { rank: read(a.rank), ..*a }),
            (right, Item { rank: read(b.rank), ..*b }),
        )
    };

    for index in 0..left_leading.len().max(right_leading.len()) {
        let (a, b) = (left_leading.get(index), right_leading.get(index));
        let (ordering, rule) = compare(a.unwrap_or(&Item::PADDING), b.unwrap_or(&Item::PADDING));
        if ordering.is_ne() {
            let rule = if a.and(b).is_some() { rule } else { rule_texts::MISSING_NUMBER_IS_ZERO };
            return Decision::at(ordering, a.map(|_| index), b.map(|_| index), rule);
        }
    }

    let left_token = |index| Some(left_leading.len() + index);
    let right_token = |index| Some(right_leading.len() + index);
    for index in 0..left_trailing.len().max(right_trailing.len()) {
        let decision = match (left_trailing.get(index), right_trailing.get(index)) {
            (Some(a), Some(b)) => {
                let (ordering, rule) = compare(a, b);
                Decision::at(ordering, left_token(index), right_token(index), rule)
            }
            (Some(a), None) => outlasts(read(a.rank), left_token(index)),
            (None, Some(b)) => outlasts(read(b.rank), right_token(index)).reverse(),
            (None, None) => break,
        };
        if decision.ordering.is_ne() {
            return decision;
        }
    }
    Decision::TIE
}

/// The decision by a left item that has no counterpart on the right.
fn outlasts(rank: Rank, token: Option<usize>) -> Decision {
    let ordering = rank.against_the_end();
    let rule = if ordering.is_lt() {
        rule_texts::EXTRA_ITEM_LOWERS
    } else {
        rule_texts::EXTRA_ITEM_RAISES
    };
    Decision::at(ordering, token, None, rule)
}

#[inline]
fn compare_items(
    (left, a): (&Version, Item),
    (right, b): (&Version, Item),
) -> (Ordering, &'static str) {
    if a.rank.is_number() && b.rank.is_number() {
        let ordering = if a.value == Item::HUGE && b.value == Item::HUGE {
            digits::compare(&ascii_digits(left.text_of(&a)), &ascii_digits(right.text_of(&b)))
        } else {
            a.value.cmp(&b.value)
        };
        (ordering, shared_rules::NUMBERS_BY_VALUE)
    } else if a.rank.is_word() && b.rank.is_word() {
        (compare_words(left.text_of(&a), right.text_of(&b)), rule_texts::WORDS_IGNORING_CASE)
    } else if a.rank.is_metadata() && b.rank.is_metadata() {
        (Ordering::Equal, rule_texts::BUILD_METADATA_TIES)
    } else {
        (a.rank.cmp(&b.rank), rule_between(a.rank, b.rank))
    }
}

fn rule_between(a: Rank, b: Rank) -> &'static str {
    let either = |test: fn(Rank) -> bool| test(a) || test(b);
    if either(Rank::is_extreme) {
        rule_texts::MIN_LOWEST_MAX_HIGHEST
    } else if either(Rank::is_metadata) {
        rule_texts::BUILD_METADATA_RANKED
    } else if either(|rank| rank == Rank::Number) {
        rule_texts::NONZERO_ABOVE_WORD
    } else if either(|rank| rank == Rank::Zero) {
        rule_texts::WORD_AGAINST_ZERO
    } else if either(|rank| rank == Rank::Word) {
        rule_texts::UNKNOWN_WORD_ABOVE_QUALIFIERS
    } else if either(|rank| rank == Rank::EarlyWord) {
        rule_texts::UNKNOWN_WORD_BELOW_QUALIFIERS
    } else {
        rule_texts::QUALIFIERS_BY_RANK
    }
}

/// Whether `version` keeps the ranks that tie with the end from deciding against each other.
pub(super) fn is_regular(zeros: Zeros, version: &Version) -> bool {
    let (_, trailing) = version.compared_items();
    let mut ranks = trailing.iter().map(|item| rank_in_intervals(item.rank));
    if ranks.clone().any(|rank| rank == Rank::EmptyMetadata) {
        return false;
    }
    match zeros {
        // The first word never meets a zero, since the leading numbers are lined up.
        Zeros::Padded => ranks.skip(1).all(|rank| rank != Rank::Release),
        // A last `final` is below any zero that it meets, which is right if more follows the zero.
        Zeros::DroppedAfterDot => {
            let first = ranks.next();
            let mut following: Option<Rank> = None;
            first != Some(Rank::Release)
                && ranks.rev().all(|rank| match rank {
                    Rank::Zero => following.is_some_and(|next| next.against_the_end().is_gt()),
                    _ => following.replace(rank).is_none() || rank != Rank::Release,
                })
        }
        Zeros::DroppedBeforeWord => ranks.all(|rank| rank != Rank::Release),
    }
}

/// Whether an irregular version can be on both sides of `bound` and of a version that ties with it.
pub(super) fn has_late_zero(bound: &Version) -> bool {
    bound.compared_items().1.iter().any(|item| item.rank == Rank::Zero)
}
