//! Compares versions, in coursier's two orders: [`compare`] to sort, and [`compare_bounds`] for
//! intervals.
//!
//! They are the same order before 2.1.25. In 2.1.25 the second has more ties:
//! `1 < 1.0 < 1-ga < 1-final`, and yet `[1]` accepts all four.

use std::cmp::Ordering;

use super::Version;
use super::item::{Item, Rank, ascii_digits, compare_words};
use super::release::{Behaviours, Release, Zeros};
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

impl Ord for Version {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let release = Release::V2_1_25;
        let behaviours = release.behaviours();
        if self.release() == release && other.release() == release {
            return compare(behaviours, self, other);
        }
        let reread = |version: &Self| Self::new(version.as_str(), behaviours);
        compare(behaviours, &reread(self), &reread(other))
    }
}

equality_from_ord!(Version);

/// For intervals, `ga` and `final` tie with the end of a version in 2.1.25 too.
fn rank_in_intervals(rank: Rank) -> Rank {
    match rank {
        Rank::Ga | Rank::Final => Rank::Release,
        other => other,
    }
}

/// Compares the leading numbers, padded with zeros, and then the other items. `map_rank` maps each
/// rank before it is compared.
fn decide_by_items(left: &Version, right: &Version, map_rank: impl Fn(Rank) -> Rank) -> Decision {
    let (left_leading, left_trailing) = left.compared_items();
    let (right_leading, right_trailing) = right.compared_items();
    let compare = |a: &Item, b: &Item| {
        compare_items(
            (left, Item { rank: map_rank(a.rank), ..*a }),
            (right, Item { rank: map_rank(b.rank), ..*b }),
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
            (Some(a), None) => by_extra_item(map_rank(a.rank), left_token(index)),
            (None, Some(b)) => by_extra_item(map_rank(b.rank), right_token(index)).reverse(),
            (None, None) => break,
        };
        if decision.ordering.is_ne() {
            return decision;
        }
    }
    Decision::TIE
}

/// The decision when the left version has an item of `rank` and the right one has ended.
fn by_extra_item(rank: Rank, token: Option<usize>) -> Decision {
    let ordering = rank.compare_with_end();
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
    if either(Rank::is_min_or_max) {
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

/// Whether `version` meets the total-order condition.
///
/// The order breaks when two different ranks that tie with the end are compared with each other
/// (see [`Rank::compare_with_end`]). The condition rules out the versions in which that does harm.
pub(super) fn is_regular(zeros: Zeros, version: &Version) -> bool {
    let (_, trailing) = version.compared_items();
    let mut ranks = trailing.iter().map(|item| rank_in_intervals(item.rank));
    if ranks.clone().any(|rank| rank == Rank::EmptyMetadata) {
        return false;
    }
    match zeros {
        // Padding lines up the leading numbers, so the first word is never compared with a zero.
        Zeros::Padded => ranks.skip(1).all(|rank| rank != Rank::Release),
        // A last `final` ties with the end and is below a zero. That is consistent as long as the
        // version with the zero is above the end too, through the next item that is not zero.
        Zeros::DroppedAfterDot => {
            let first = ranks.next();
            let mut following: Option<Rank> = None;
            first != Some(Rank::Release)
                && ranks.rev().all(|rank| match rank {
                    Rank::Zero => following.is_some_and(|next| next.compare_with_end().is_gt()),
                    _ => following.replace(rank).is_none() || rank != Rank::Release,
                })
        }
        Zeros::DroppedBeforeWord => ranks.all(|rank| rank != Rank::Release),
    }
}

/// Whether `bound` has a zero after a word, as `1-rc0` does. An irregular version can then compare
/// differently with `bound` and with a version that ties with it: `1-rc-ga` is below `1-rc0`, but
/// ties with `1-rc`.
pub(super) fn has_zero_after_word(bound: &Version) -> bool {
    bound.compared_items().1.iter().any(|item| item.rank == Rank::Zero)
}
