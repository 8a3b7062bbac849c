//! The fast path of comparison: the first 16 bytes of an encoding that sorts as versions do.
//!
//! If two keys differ, they give the order. If they are equal, the parts must be compared.

use super::parts::{Parts, Rank};
use super::release::Keywords;
use crate::byte_key::{ByteKey, Dotted, Head, KeyWriter};

// The marks of the encoding, ascending. Every number sorts above them.
const LOW_KEYWORD: u8 = 0;
const WORD: u8 = 1;
const FIRST_HIGH_KEYWORD: u8 = 2;
/// The end of a version sorts above an extra word and below an extra number.
const END: u8 = 14;

#[inline(always)]
pub(super) fn of(keywords: Keywords, text: &str) -> Head {
    match Dotted::read(text, ByteKey::ZERO) {
        Some(numbers) => numbers.between([], [ByteKey::mark(END)]).head(),
        None => of_parts(keywords, text),
    }
}

fn of_parts(keywords: Keywords, text: &str) -> Head {
    let mut parts = Parts::new(keywords, text);
    let mut key = KeyWriter::default();
    let last_mark = loop {
        let Some(part) = parts.next().filter(|_| !key.has_whole_head()) else { break END };
        match part.rank {
            Rank::Number(value) => key.number(value),
            Rank::Word => {
                key.mark(WORD);
                key.text(part.text.encode_utf16().map(u32::from));
            }
            // The key ends at a keyword, since the parts after it are compared only if both
            // versions spell the keyword in the same letter case.
            Rank::LowKeyword => break LOW_KEYWORD,
            Rank::HighKeyword(index) => break FIRST_HIGH_KEYWORD + index,
        }
    };
    key.mark(last_mark);
    key.finish().head()
}
