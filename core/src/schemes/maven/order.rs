//! Compares two versions item by item, and says which item and rule decided. [`is_regular`] tells
//! on which versions this order is total.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::item::{Item, Part};
use super::release::Padding;
use super::rule_texts;
use crate::Decision;
use crate::schemes::maven_common::Qualifier;
use crate::shared_rules;

pub(super) fn decide(padding: Padding, left: &[Part<'_>], right: &[Part<'_>]) -> Decision {
    if let Some(at) = left.iter().zip(right).position(|(a, b)| a.item != b.item) {
        let (left, right) = (&left[at].item, &right[at].item);
        return Decision::at(left.cmp(right), Some(at), Some(at), rule_between(left, right));
    }
    match left.len().cmp(&right.len()) {
        Greater => rest_against_end(padding, left, right.len()),
        Less => rest_against_end(padding, right, left.len()).reverse(),
        Equal => Decision::TIE,
    }
}

fn rule_between(left: &Item<'_>, right: &Item<'_>) -> &'static str {
    match (left.min(right), left.max(right)) {
        (Item::Number(_, low), Item::Number(_, high))
        | (Item::Attached(_, low), Item::Attached(_, high)) => match low.cmp(high) {
            Less => shared_rules::NUMBERS_BY_VALUE,
            _ => rule_texts::WIDER_NUMBER_TYPE_HIGHER,
        },
        (_, Item::Attached(..)) => rule_texts::NUMBERED_QUALIFIER_HIGHER,
        (Item::Hyphen, _) => rule_texts::NUMBER_ABOVE_HYPHEN,
        (_, Item::Number(..)) => rule_texts::NUMBER_ABOVE_QUALIFIER,
        (_, Item::Hyphen) => rule_texts::HYPHEN_ABOVE_QUALIFIER,
        (Item::Word(_), _) => rule_texts::UNKNOWN_QUALIFIERS_IN_LOWER_CASE,
        (_, Item::Word(_)) => shared_rules::UNKNOWN_QUALIFIER_ABOVE_KNOWN,
        _ => shared_rules::MAVEN_QUALIFIER_ORDER,
    }
}

/// Compares `parts` with a shorter version that consists of its first `end` items.
fn rest_against_end(padding: Padding, parts: &[Part<'_>], end: usize) -> Decision {
    if parts[end].item.is_attached() {
        return Decision::at(Greater, Some(end), None, rule_texts::NUMBERED_QUALIFIER_HIGHER);
    }
    let mut after_hyphen = false;
    for (at, Part { item, .. }) in parts.iter().enumerate().skip(end) {
        let (ordering, rule) = against_end(padding, item, after_hyphen);
        if ordering.is_ne() {
            return Decision::at(ordering, Some(at), None, rule);
        }
        if padding == Padding::UpToFirstHyphen && after_hyphen && item.is_null() {
            return Decision::at(Equal, Some(at), None, rule_texts::ONLY_FIRST_TOKEN_AFTER_HYPHEN);
        }
        after_hyphen = item.is_hyphen();
    }
    Decision::whole(Equal, rule_texts::EXTRA_TOKENS_IGNORED)
}

/// Compares one extra item with the end of the shorter version.
fn against_end(padding: Padding, item: &Item<'_>, after_hyphen: bool) -> (Ordering, &'static str) {
    let by_separator = padding == Padding::BySeparator;
    match item {
        Item::Number(..) if by_separator && after_hyphen => {
            (Greater, rule_texts::NUMBER_ABOVE_PADDING_GA)
        }
        _ if by_separator && !after_hyphen && item.is_text() => {
            (Less, rule_texts::QUALIFIER_BELOW_PADDING_ZERO)
        }
        _ if item.is_null() => (Equal, rule_texts::ZERO_AND_GA_IGNORED),
        Item::Hyphen | Item::Attached(..) => (Equal, rule_texts::ITEM_HAS_NO_WEIGHT),
        Item::Number(..) => (Greater, rule_texts::NUMBER_ABOVE_END),
        Item::Qualifier(qualifier) if *qualifier < Qualifier::Release => {
            (Less, rule_texts::PRE_RELEASE_BELOW_END)
        }
        Item::Qualifier(_) | Item::Word(_) => (Greater, rule_texts::SP_OR_UNKNOWN_ABOVE_END),
    }
}

/// Whether these items meet the condition under which the order is total.
///
/// Cycles arise because Maven has two ways to compare. Two items compare by kind: qualifier <
/// hyphen < number. But the end of a version compares with all the remaining items of the other
/// version. Call those items *low* if they rank below the end (`-rc`), and *high* if they rank
/// above it (`-1`). The two ways agree if, at each position, low items always start with a lower
/// kind than high items do.
///
/// After a number or a qualifier, a hyphen can start both low and high items. So a qualifier in
/// that position must start low ones, and a number high ones. At the start or right after a hyphen,
/// it is a qualifier that can start both, so a hyphen or a number there must start high ones.
pub(super) fn is_regular(padding: Padding, parts: &[Part<'_>]) -> bool {
    // How the items from `at` on compare with the end of a version.
    let mut rest = Equal;
    (0..parts.len()).rev().all(|at| {
        let (item, previous) = (&parts[at].item, at.checked_sub(1).map(|at| &parts[at].item));
        let after_hyphen = previous.is_some_and(Item::is_hyphen);
        let starts_list = after_hyphen || previous.is_none();
        rest = against_end(padding, item, after_hyphen).0.then(rest);
        match item {
            _ if padding == Padding::UpToFirstHyphen && after_hyphen && item.is_null() => false,
            Item::Qualifier(_) | Item::Word(_) => starts_list || rest.is_lt(),
            Item::Hyphen => !starts_list || rest.is_gt(),
            Item::Number(..) => rest.is_gt(),
            Item::Attached(..) => !previous.is_some_and(Item::is_null),
        }
    })
}
