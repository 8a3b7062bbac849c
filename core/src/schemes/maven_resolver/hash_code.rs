//! Java's `GenericVersion.hashCode`. The resolver keeps the ranges of a union in a `HashSet`, so
//! the hashes of their bounds decide the order in which it visits them.

use super::item::{Item, Part};
use crate::java;
use crate::schemes::maven_common::{Number, Qualifier};

pub(super) fn of(text: &str, parts: &[Part]) -> u32 {
    let of_part = |part: &Part| {
        let (kind, value) = match &part.item {
            Item::Min => (0, java::hash_code("min")),
            Item::Qualifier(qualifier) => {
                (2, (*qualifier as u32).wrapping_sub(Qualifier::Release as u32))
            }
            Item::Word(_) => (3, java::hash_code(&java::to_lowercase(&text[part.span.clone()]))),
            Item::Number(Number::Small(int @ ..1_000_000_000)) => (4, *int as u32),
            Item::Number(big) => (5, of_big_integer(&big.to_string())),
            Item::Max => (8, java::hash_code("max")),
        };
        java::mix_hashes(kind, [value])
    };
    java::mix_hashes(1, parts.iter().map(of_part))
}

/// Java's `BigInteger.hashCode`, which hashes the number's 32-bit words, the highest first.
fn of_big_integer(digits: &str) -> u32 {
    let mut words: Vec<u32> = Vec::new();
    for group in digits.as_bytes().chunks(9) {
        let scale = 10_u64.pow(group.len() as u32);
        let mut carry = group.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
        for word in &mut words {
            carry += u64::from(*word) * scale;
            (*word, carry) = (carry as u32, carry >> u32::BITS);
        }
        words.extend((carry > 0).then_some(carry as u32));
    }
    java::mix_hashes(0, words.into_iter().rev())
}
