//! The fast path of comparison: one integer, for the releases that pad their leading numbers.
//!
//! From the highest bits down, it holds four leading numbers, the rank of the next item, and the
//! number after that item. That covers all of `2.13.0-RC1`. If an item does not fit its field, the
//! later fields stay zero.

use std::cmp::Ordering;

use super::item::{Item, Rank};

const LEADING_FIELDS: usize = 4;
const LEADING_BITS: u32 = 26;
const RANK_BITS: u32 = 5;
const NEXT_NUMBER_BITS: u32 = 19;

/// If two keys differ, they give the order. If they are equal, the items must be compared.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
// Two halves, as the alignment of a `u128` would add padding to every version.
pub(super) struct Key([u64; 2]);

impl Key {
    /// The key of every version under settings that have no fast path.
    pub(super) const NONE: Self = Self([0; 2]);

    pub(super) fn new(leading: &[Item], trailing: &[Item]) -> Self {
        let bits = pack(leading, trailing);
        Self([(bits >> 64) as u64, bits as u64])
    }

    #[inline]
    pub(super) fn compare(self, other: Self) -> Ordering {
        self.bits().cmp(&other.bits())
    }

    /// Compares only the leading numbers. This part of the key also holds for the order of
    /// intervals.
    #[inline]
    pub(super) fn compare_leading(self, other: Self) -> Ordering {
        let shift = RANK_BITS + NEXT_NUMBER_BITS;
        (self.bits() >> shift).cmp(&(other.bits() >> shift))
    }

    #[inline]
    fn bits(self) -> u128 {
        u128::from(self.0[0]) << 64 | u128::from(self.0[1])
    }
}

fn pack(leading: &[Item], trailing: &[Item]) -> u128 {
    let (mut bits, mut shift) = (0, u128::BITS);
    for index in 0..LEADING_FIELDS {
        let field = number_field(leading.get(index).unwrap_or(&Item::PADDING), LEADING_BITS);
        shift -= LEADING_BITS;
        bits |= u128::from(field) << shift;
        if field == largest(LEADING_BITS) {
            return bits;
        }
    }
    let extra_number = leading.iter().skip(LEADING_FIELDS).find(|item| item.rank != Rank::Zero);
    let (rank, next_number) = match (extra_number, trailing) {
        // A fifth or later leading number counts by its position as well as its value, so the key
        // records only whether it is below or above zero.
        (Some(number), _) => (number.rank.min(Rank::Number), None),
        (None, []) => (Rank::Zero, None),
        (None, [first, ..]) if first.rank == Rank::Release => (Rank::Zero, None),
        (None, [first, ..]) if first.rank.is_word() => (first.rank, None),
        (None, [first, others @ ..]) => (first.rank, others.first()),
    };
    let next_number = next_number.filter(|item| item.rank >= Rank::Number);
    let next_number = next_number.map_or(0, |item| number_field(item, NEXT_NUMBER_BITS));
    bits | (rank as u128) << NEXT_NUMBER_BITS | u128::from(next_number)
}

/// `min` is 0, a number is its value plus one, and `max` or a number that does not fit is all ones.
fn number_field(item: &Item, width: u32) -> u32 {
    match item.rank {
        Rank::Min => 0,
        Rank::Max => largest(width),
        _ => item.value.saturating_add(1).min(largest(width)),
    }
}

const fn largest(width: u32) -> u32 {
    (1 << width) - 1
}
