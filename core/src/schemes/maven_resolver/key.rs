//! The sort key: bytes that sort as 2.0.26 orders the versions.
//!
//! That order splits a version into alternating runs of numbers and of words, and pads each run
//! with `0` or `ga` without end. Whether a `0`, a `ga` or the end of a run sorts above or below the
//! end of the version therefore depends on the next item that is not padding. Each has two marks,
//! one for each case: the zero of `1.0.1` is `PADDING_BEFORE_HIGHER`, and that of `1.0.min` is
//! `PADDING_BEFORE_LOWER`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::item::{Item, Part};
use super::order::StartKind;
use crate::byte_key::{ByteKey, Dotted, KeyWriter};
use crate::schemes::maven_common::Qualifier;

// The first mark of a key.
const LEADING_MIN: u8 = 0;
const LEADING_WORD: u8 = 1;
const LEADING_NUMBER: u8 = 2;

// The marks after it.
const MIN: u8 = 1;
/// The mark of `alpha`. Those of `beta` to `snapshot` follow it.
const PRE_RELEASE: u8 = 2;
const PADDING_BEFORE_LOWER: u8 = 7;
const RUN_ENDS_BEFORE_LOWER: u8 = 8;
const END: u8 = 9;
const RUN_ENDS_BEFORE_HIGHER: u8 = 10;
const PADDING_BEFORE_HIGHER: u8 = 11;
const SERVICE_PACK: u8 = 12;
const WORD: u8 = 13;

/// The key of a parsed version, and how the version starts.
pub(super) fn of(parts: &[Part]) -> (ByteKey, StartKind) {
    let mut builder = KeyBuilder::starting_with(&parts[0].item);
    parts.iter().for_each(|part| builder.push(&part.item));
    builder.finish()
}

/// The fastest path, for a text of only small numbers and dots. `None` for any other text.
#[inline(always)]
pub(super) fn of_dotted(text: &str) -> Option<(ByteKey, StartKind)> {
    let numbers =
        Dotted::read(text, ByteKey::mark(PADDING_BEFORE_HIGHER))?.without_trailing_zeros();
    let start =
        if numbers.length() == 0 { StartKind::NoPositiveNumber } else { StartKind::PositiveNumber };
    Some((numbers.between([ByteKey::mark(LEADING_NUMBER)], [ByteKey::mark(END)]), start))
}

/// Builds a key item by item. The key is the same whether or not the padding at the end of a run
/// was trimmed.
pub(super) struct KeyBuilder {
    key: KeyWriter,
    start: StartKind,
    run_is_numeric: bool,
    // Not written yet, because the next item that is not padding decides which mark they get.
    pending_run_ends: usize,
    pending_paddings: usize,
}

impl KeyBuilder {
    #[inline(always)]
    pub(super) fn starting_with(first: &Item) -> Self {
        let (mark, start) = match first {
            Item::Min => (LEADING_MIN, StartKind::NoPositiveNumber),
            Item::Qualifier(_) | Item::Word(_) => (LEADING_WORD, StartKind::Word),
            Item::Number(_) | Item::Max => (LEADING_NUMBER, StartKind::NoPositiveNumber),
        };
        let mut key = KeyWriter::default();
        key.mark(mark);
        Self {
            key,
            start,
            run_is_numeric: first.is_numeric(),
            pending_run_ends: 0,
            pending_paddings: 0,
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, item: &Item) {
        if !self.write_pending(item.is_numeric(), item.against_padding()) {
            return;
        }
        match item {
            Item::Min => self.key.mark(MIN),
            Item::Qualifier(Qualifier::ServicePack) => self.key.mark(SERVICE_PACK),
            Item::Qualifier(pre_release) => self.key.mark(PRE_RELEASE + *pre_release as u8),
            Item::Word(word) => self.write_word(word.chars().map(u32::from)),
            Item::Number(number) => number.write(&mut self.key),
            Item::Max => self.key.ceiling(),
        }
    }

    /// The same as pushing an [`Item::Word`].
    #[inline(always)]
    pub(super) fn push_word(&mut self, folded: impl Iterator<Item = u32>) {
        self.write_pending(false, Greater);
        self.write_word(folded);
    }

    #[inline(always)]
    fn write_word(&mut self, folded: impl Iterator<Item = u32>) {
        self.key.mark(WORD);
        self.key.text(folded);
    }

    /// Call this before writing an item. If the item is padding, this only counts it and returns
    /// false. Otherwise it writes the pending marks and returns true.
    #[inline(always)]
    fn write_pending(&mut self, is_numeric: bool, against_padding: Ordering) -> bool {
        if is_numeric != self.run_is_numeric {
            // Padding at the end of a run does not affect the order, so it is never written.
            (self.run_is_numeric, self.pending_paddings) = (is_numeric, 0);
            self.pending_run_ends += 1;
        }
        let (padding, run_ends) = match against_padding {
            Equal => {
                self.pending_paddings += 1;
                return false;
            }
            Less => (PADDING_BEFORE_LOWER, RUN_ENDS_BEFORE_LOWER),
            Greater => (PADDING_BEFORE_HIGHER, RUN_ENDS_BEFORE_HIGHER),
        };
        for (count, mark) in
            [(&mut self.pending_run_ends, run_ends), (&mut self.pending_paddings, padding)]
        {
            for _ in 0..std::mem::take(count) {
                self.key.mark(mark);
            }
        }
        if is_numeric && against_padding == Greater && self.start == StartKind::NoPositiveNumber {
            self.start = StartKind::PositiveNumber;
        }
        true
    }

    #[inline(always)]
    pub(super) fn finish(mut self) -> (ByteKey, StartKind) {
        self.key.mark(END);
        (self.key.finish(), self.start)
    }
}
