//! Encodes marks, numbers and words into a [`ByteKey`].

use super::{
    ByteKey, CEILING, FIRST_MARK, FIRST_SMALL_NUMBER, HEAD_BYTES, HUGE_NUMBER, Head, Tail,
    WIDE_NUMBER,
};
use crate::digits;

/// Builds a [`ByteKey`] item by item.
///
/// It stays in registers as long as no call takes its address. That is why its methods are always
/// inlined, and why the rare cases pass the tail or the writer by value.
#[derive(Default)]
pub(crate) struct KeyWriter {
    /// The latest byte is the lowest.
    head: u128,
    length: usize,
    tail: Tail,
}

impl KeyWriter {
    #[inline(always)]
    fn push(&mut self, byte: u8) {
        if self.length < HEAD_BYTES {
            self.head = self.head << 8 | u128::from(byte);
        } else {
            self.tail = tail_with_byte(self.tail.take(), byte);
        }
        self.length += 1;
    }

    /// Writes one of the fifteen marks, which sort by `rank` and below every number.
    #[inline(always)]
    pub(crate) fn mark(&mut self, rank: u8) {
        debug_assert!(FIRST_MARK + rank < FIRST_SMALL_NUMBER);
        self.push(FIRST_MARK + rank);
    }

    /// Writes the ceiling, which sorts above every number.
    #[inline(always)]
    pub(crate) fn ceiling(&mut self) {
        self.push(CEILING);
    }

    /// Writes a number. Below 10^19 the bytes are the same as from [`digits`](Self::digits).
    #[inline(always)]
    pub(crate) fn number(&mut self, value: u64) {
        if value < u64::from(WIDE_NUMBER - FIRST_SMALL_NUMBER) {
            return self.push(FIRST_SMALL_NUMBER + value as u8);
        }
        let count = value.ilog2() / 8 + 1;
        self.push(WIDE_NUMBER + count as u8);
        for index in (0..count).rev() {
            self.push((value >> (8 * index)) as u8);
        }
    }

    /// Writes a number of any size, given as ASCII digits. An empty text is 0.
    #[inline(always)]
    pub(crate) fn digits(&mut self, text: &str) {
        if text.len() <= digits::ALWAYS_FIT {
            return self.number(digits::scan(text.as_bytes(), 0).0);
        }
        *self = std::mem::take(self).with_many_digits(text.trim_start_matches('0'));
    }

    #[cold]
    fn with_many_digits(mut self, significant: &str) -> Self {
        if significant.len() <= digits::ALWAYS_FIT {
            self.digits(significant);
        } else {
            self.push(HUGE_NUMBER);
            self.number(significant.len() as u64);
            significant.bytes().for_each(|digit| self.push(digit));
        }
        self
    }

    /// Writes a word of printable ASCII. Its bytes look like numbers, so write a mark or the
    /// ceiling first.
    #[inline(always)]
    pub(crate) fn word(&mut self, letters: impl IntoIterator<Item = u8>) {
        for letter in letters {
            self.push(letter);
        }
        self.push(FIRST_MARK);
    }

    /// Writes any text, given as UTF-16 units or code points. As for a word, write a mark or the
    /// ceiling first.
    #[inline(always)]
    pub(crate) fn text(&mut self, units: impl Iterator<Item = u32>) {
        for unit in units {
            self.number(unit.into());
        }
        self.push(FIRST_MARK);
    }

    /// The count of bytes so far.
    #[inline(always)]
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// Whether the [`Head`] is full, so that further items cannot change it.
    #[inline(always)]
    pub(crate) fn has_whole_head(&self) -> bool {
        self.length >= HEAD_BYTES
    }

    /// Goes back to an earlier [`length`](Self::length).
    #[inline(always)]
    pub(crate) fn truncate(&mut self, length: usize) {
        if self.length > HEAD_BYTES {
            self.tail = truncated_tail(self.tail.take(), length.saturating_sub(HEAD_BYTES));
        }
        let dropped = self.length.min(HEAD_BYTES) - length.min(HEAD_BYTES);
        self.head = self.head.unbounded_shr(8 * dropped as u32);
        self.length = length;
    }

    #[inline(always)]
    pub(crate) fn finish(self) -> ByteKey {
        let head = self.head.unbounded_shl(8 * HEAD_BYTES.saturating_sub(self.length) as u32);
        ByteKey { head: Head::new(head), tail: self.tail }
    }
}

#[cold]
fn tail_with_byte(tail: Tail, byte: u8) -> Tail {
    let mut bytes = tail.unwrap_or_default();
    bytes.push(byte);
    Some(bytes)
}

#[cold]
fn truncated_tail(tail: Tail, length: usize) -> Tail {
    let mut bytes = tail.filter(|_| length > 0)?;
    bytes.truncate(length);
    Some(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(write: impl FnOnce(&mut KeyWriter)) -> ByteKey {
        let mut writer = KeyWriter::default();
        write(&mut writer);
        writer.finish()
    }

    #[test]
    fn items_ascend_from_the_end_to_the_ceiling() {
        let numbers = "0 1 223 224 255 256 65535 65536 9999999999999999999 10000000000000000000 \
                       18446744073709551616 99999999999999999999 100000000000000000000";
        let mut keys = vec![key(|_| {}), key(|k| k.mark(0)), key(|k| k.mark(14))];
        keys.extend(numbers.split(' ').map(|digits| key(|k| k.digits(digits))));
        keys.push(key(KeyWriter::ceiling));
        assert!(keys.is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn a_truncated_key_equals_one_written_shorter() {
        let write = |key: &mut KeyWriter, count| (0..count).for_each(|value| key.number(value));
        for (kept, written) in [(0, 3), (2, 2), (0, 16), (15, 17), (16, 17), (17, 60), (3, 60)] {
            let truncated = key(|k| {
                write(k, written);
                k.truncate(kept as usize);
            });
            assert_eq!(truncated, key(|k| write(k, kept)), "{kept} of {written}");
        }
    }

    #[test]
    fn leading_zeros_do_not_count() {
        assert_eq!(key(|k| k.digits("000000000000000000000300")), key(|k| k.number(300)));
    }

    #[test]
    fn texts_ascend_by_unit_with_the_shorter_first() {
        let long = ["a-text-longer-than-the-head", "a-text-longer-than-the-heat"];
        let texts = ["", "\0", "a", "a\0", long[0], long[1], "ß", "à", "Ā", "𝟤"];
        assert!(
            texts
                .map(|text| key(|k| k.text(text.chars().map(u32::from))))
                .is_sorted_by(|a, b| a < b)
        );
    }

    #[test]
    fn a_word_sorts_below_its_extensions_whatever_follows() {
        let shorter = key(|k| {
            k.word(*b"sixteen-letters-");
            k.ceiling();
        });
        assert!(shorter < key(|k| k.word(*b"sixteen-letters--")));
    }
}
