//! SemVer's order of versions ("precedence"), and Cargo's order of build metadata.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Parts;
use super::identifier::is_number;
use crate::shared_rules;
use crate::{Decision, digits};

/// How two identifiers compare when both are numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum NumberComparison {
    Exact,
    /// As JavaScript does, where large numbers can round to the same double and end the comparison:
    /// `1.0.0-9007199254740992.a = 1.0.0-9007199254740993.b`.
    AsDoubles,
}

impl Parts {
    /// The same ordering as [`decide_precedence`](Self::decide_precedence), but faster: the keys
    /// usually decide.
    #[inline]
    pub(crate) fn precedence(&self, other: &Self, numbers: NumberComparison) -> Ordering {
        if self.key == other.key {
            return self.precedence_of_equal_keys(other, numbers);
        }
        self.key.cmp(&other.key)
    }

    #[inline(never)]
    fn precedence_of_equal_keys(&self, other: &Self, numbers: NumberComparison) -> Ordering {
        self.decide_precedence(other, numbers).ordering
    }

    /// Compares everything but the build metadata.
    #[inline]
    pub(crate) fn decide_precedence(&self, other: &Self, numbers: NumberComparison) -> Decision {
        const RULES: [&str; 3] =
            [shared_rules::MAJOR_DIFFERS, shared_rules::MINOR_DIFFERS, shared_rules::PATCH_DIFFERS];
        const PRE_RELEASE: usize = RULES.len();
        let (left, right) = (self.numbers(), other.numbers());
        if let Some(at) = (0..PRE_RELEASE).find(|&at| left[at] != right[at]) {
            let ordering = left[at].cmp(&right[at]);
            return Decision::at(ordering, Some(at), Some(at), RULES[at]);
        }
        let below_release =
            Decision::at(Less, Some(PRE_RELEASE), None, shared_rules::PRE_RELEASE_BELOW_RELEASE);
        match (self.is_pre_release(), other.is_pre_release()) {
            (false, false) => Decision::TIE,
            (true, false) => below_release,
            (false, true) => below_release.reverse(),
            (true, true) => {
                decide_identifiers(self.pre_release(), other.pre_release(), PRE_RELEASE, numbers)
            }
        }
    }

    /// By precedence, and then by build metadata.
    #[inline]
    pub(crate) fn compare_with_build(&self, other: &Self) -> Ordering {
        if self.key == other.key {
            return self.compare_equal_keys_with_build(other);
        }
        self.key.cmp(&other.key)
    }

    #[inline(never)]
    fn compare_equal_keys_with_build(&self, other: &Self) -> Ordering {
        let by_precedence = self.decide_precedence(other, NumberComparison::Exact).ordering;
        by_precedence.then_with(|| self.decide_build(other).ordering)
    }

    /// Compares the build metadata of two versions of equal precedence.
    pub(crate) fn decide_build(&self, other: &Self) -> Decision {
        let first_token = self.precedence_token_count();
        let above_none =
            Decision::at(Greater, Some(first_token), None, shared_rules::BUILD_METADATA_ABOVE_NONE);
        match (self.build(), other.build()) {
            ("", "") => Decision::TIE,
            (_, "") => above_none,
            ("", _) => above_none.reverse(),
            (left, right) => decide_identifiers(left, right, first_token, NumberComparison::Exact),
        }
    }
}

/// Compares two dot-separated lists of identifiers at the first pair whose texts differ.
/// `first_token` is the token index of the first identifier.
#[inline]
fn decide_identifiers(
    left: &str,
    right: &str,
    first_token: usize,
    numbers: NumberComparison,
) -> Decision {
    let shared = left.bytes().zip(right.bytes()).take_while(|(a, b)| a == b).count();
    if shared == left.len() && shared == right.len() {
        return Decision::TIE;
    }
    let shared = &left.as_bytes()[..shared];
    let token = first_token + shared.iter().filter(|byte| **byte == b'.').count();
    let start = shared.iter().rposition(|byte| *byte == b'.').map_or(0, |dot| dot + 1);
    let (a, b) = (first_identifier(&left[start..]), first_identifier(&right[start..]));
    if a.len() == b.len() && start + a.len() == shared.len() {
        let longer =
            Decision::at(Greater, Some(token + 1), None, shared_rules::MORE_IDENTIFIERS_HIGHER);
        return if left.len() > right.len() { longer } else { longer.reverse() };
    }
    let (ordering, rule) = match (is_number(a.as_bytes()), is_number(b.as_bytes())) {
        (true, true) => compare_numbers(a, b, numbers),
        (false, false) => (a.cmp(b), shared_rules::WORDS_BY_ASCII),
        (a_is_number, b_is_number) => {
            (b_is_number.cmp(&a_is_number), shared_rules::NUMBER_BELOW_WORD)
        }
    };
    Decision::at(ordering, Some(token), Some(token), rule)
}

#[inline]
fn first_identifier(list: &str) -> &str {
    &list[..list.bytes().position(|byte| byte == b'.').unwrap_or(list.len())]
}

#[inline]
fn compare_numbers(a: &str, b: &str, numbers: NumberComparison) -> (Ordering, &'static str) {
    let may_round =
        numbers == NumberComparison::AsDoubles && a.len().min(b.len()) > f64::DIGITS as usize;
    if may_round && a.parse::<f64>() == b.parse::<f64>() {
        return (Equal, shared_rules::ROUNDED_NUMBERS_TIE);
    }
    match digits::compare(a, b) {
        // Only build metadata can spell one number in two ways: `1.0.0+1 < 1.0.0+01`.
        Equal => (a.len().cmp(&b.len()), shared_rules::LEADING_ZEROS_HIGHER),
        ordering => (ordering, shared_rules::NUMBERS_BY_VALUE),
    }
}
