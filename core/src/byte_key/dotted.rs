//! A fast path to the key of a version that has only numbers and dots, such as `1.2.3`. Four in
//! five published versions have this form.
//!
//! The code is small enough to be inlined into a caller's loop, where the key stays in registers.

use std::hint::select_unpredictable;

use super::{ByteKey, FIRST_SMALL_NUMBER, Head, WIDE_NUMBER};
use crate::digits;
use crate::short_release::short_release;

/// The numbers below this take one byte.
const SMALL_NUMBERS: u64 = (WIDE_NUMBER - FIRST_SMALL_NUMBER) as u64;

/// A list of numbers, encoded as [`KeyWriter`](super::KeyWriter) would, in at most eight bytes.
#[derive(Clone, Copy)]
pub(crate) struct Dotted {
    /// The last byte is the lowest.
    bytes: u64,
    length: u32,
    /// The length up to the last number that is not zero.
    significant: u32,
}

impl Dotted {
    const EMPTY: Self = Self { bytes: 0, length: 0, significant: 0 };

    /// Encodes a text made only of dot-separated numbers of up to four digits, with the byte `zero`
    /// for each 0. `None` for any other text, or if the result needs more than eight bytes.
    #[inline(always)]
    pub(crate) fn read(text: &str, zero: u8) -> Option<Self> {
        match Self::of_short_release(text, zero) {
            None => Self::read_one_by_one(text.as_bytes(), zero),
            read => read,
        }
    }

    /// Like [`read`](Self::read), but only for a [`short_release`] whose numbers take one byte
    /// each.
    #[inline(always)]
    pub(crate) fn of_short_release(text: &str, zero: u8) -> Option<Self> {
        let numbers = short_release(text.as_bytes())?;
        if numbers.into_iter().fold(0, u64::max) >= SMALL_NUMBERS {
            return None;
        }
        let mut dotted = Self::EMPTY;
        for value in numbers {
            let code = u64::from(FIRST_SMALL_NUMBER) + value;
            dotted.push(value, select_unpredictable(value == 0, zero.into(), code), 1);
        }
        Some(dotted)
    }

    #[inline(always)]
    fn push(&mut self, value: u64, code: u64, width: u32) {
        self.bytes = self.bytes << (8 * width) | code;
        self.length += width;
        self.significant = select_unpredictable(value == 0, self.significant, self.length);
    }

    #[inline(always)]
    fn read_one_by_one(text: &[u8], zero: u8) -> Option<Self> {
        let mut dotted = Self::EMPTY;
        let mut start = 0;
        loop {
            let (value, end) = digits::scan(text, start);
            if !(1..=4).contains(&(end - start)) {
                return None;
            }
            let (code, width) = match value {
                0 => (u64::from(zero), 1),
                1..SMALL_NUMBERS => (u64::from(FIRST_SMALL_NUMBER) + value, 1),
                SMALL_NUMBERS..=0xFF => (u64::from(WIDE_NUMBER + 1) << 8 | value, 2),
                _ => (u64::from(WIDE_NUMBER + 2) << 16 | value, 3),
            };
            dotted.push(value, code, width);
            match text.get(end) {
                _ if dotted.length > u64::BITS / 8 => return None,
                Some(b'.') => start = end + 1,
                Some(_) => return None,
                None => return Some(dotted),
            }
        }
    }

    #[inline(always)]
    pub(crate) fn without_trailing_zeros(self) -> Self {
        let bytes = self.bytes.unbounded_shr(8 * (self.length - self.significant));
        Self { bytes, length: self.significant, ..self }
    }

    #[inline(always)]
    pub(crate) fn length(self) -> u32 {
        self.length
    }

    /// The key made of the bytes `before`, these numbers, and the bytes `after`.
    #[inline(always)]
    pub(crate) fn between<const B: usize, const A: usize>(
        self,
        before: [u8; B],
        after: [u8; A],
    ) -> ByteKey {
        const { assert!(B + A <= size_of::<u64>()) };
        let append = |bits: u128, byte: u8| bits << 8 | u128::from(byte);
        let before = before.into_iter().fold(0, append).unbounded_shl(u128::BITS - 8 * B as u32);
        let rest = after.into_iter().fold(self.bytes.into(), append);
        let unused_bits = u128::BITS - 8 * (B as u32 + self.length + A as u32);
        ByteKey { head: Head::new(before | rest.unbounded_shl(unused_bits)), tail: None }
    }
}

#[cfg(test)]
mod tests {
    use super::super::KeyWriter;
    use super::*;

    #[test]
    fn it_gives_the_bytes_of_the_writer() {
        let numbers = ["0", "00", "1", "223", "0223", "224", "255", "256", "9999"];
        let mut lists = vec![Vec::new()];
        for _ in 0..4 {
            lists = (lists.iter())
                .flat_map(|list| numbers.map(|number| [&list[..], &[number]].concat()))
                .collect();
            for list in &lists {
                let mut writer = KeyWriter::default();
                writer.mark(3);
                list.iter().for_each(|number| writer.digits(number));
                writer.ceiling();
                let expected = (writer.length() <= 10).then(|| writer.finish());
                let read = Dotted::read(&list.join("."), ByteKey::ZERO);
                let key = read.map(|it| it.between([ByteKey::mark(3)], [ByteKey::CEILING]));
                assert_eq!(key, expected, "{list:?}");
            }
        }
    }

    #[test]
    fn it_gives_none_for_other_texts() {
        for text in ["", ".", "1.", ".1", "1..2", "1-2", "1a", "00001", "1.٣", "1.2.3.4.5.6.7.8.9"]
        {
            assert!(Dotted::read(text, ByteKey::ZERO).is_none(), "{text}");
        }
    }
}
