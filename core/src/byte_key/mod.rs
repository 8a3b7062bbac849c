//! Sort keys. A scheme encodes a version as bytes whose order is the order of the versions, so that
//! comparing two versions is only comparing bytes.
//!
//! A key is a sequence of items. Where two keys first differ, the items rank from low to high as:
//!
//! 1. the end of the key;
//! 2. the marks, by rank: bytes to which a scheme gives its own meaning, such as "pre-release";
//! 3. the numbers, by value;
//! 4. the ceiling, a byte above every number.
//!
//! The first 16 bytes (the head) are held as one integer, so an ordinary version needs no
//! allocation and compares without a loop. `writer` builds any key item by item, and `dotted` is a
//! faster way to the same bytes for versions such as `1.2.3`.

mod dotted;
mod writer;

use std::cmp::Ordering;

use smallvec::SmallVec;

pub(crate) use self::dotted::Dotted;
pub(crate) use self::writer::KeyWriter;

const HEAD_BYTES: usize = size_of::<u128>();

const FIRST_MARK: u8 = 1;
/// A number below 224 is one byte: this plus its value.
const FIRST_SMALL_NUMBER: u8 = 16;
/// A larger number starts with this plus its count of bytes. The bytes follow, big-endian.
const WIDE_NUMBER: u8 = 0xF0;
/// Starts a number of 20 digits or more. The count of digits follows, and then the digits.
const HUGE_NUMBER: u8 = 0xFE;
const CEILING: u8 = 0xFF;

/// The bytes past the head, if there are any. Boxed, so that it takes one word of every key.
type Tail = Option<Box<SmallVec<[u8; 32]>>>;

/// The first 16 bytes of a key, padded with zeros. If two heads differ, they decide the order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
// Two halves, as the alignment of a `u128` would add padding to every version.
pub(crate) struct Head(u64, u64);

impl Head {
    #[inline]
    fn new(bits: u128) -> Self {
        Self((bits >> 64) as u64, bits as u64)
    }

    #[inline]
    fn bits(self) -> u128 {
        u128::from(self.0) << 64 | u128::from(self.1)
    }

    #[inline]
    pub(crate) fn compare(self, other: Self) -> Ordering {
        self.bits().cmp(&other.bits())
    }
}

/// The key of a version, or of a bound that falls between versions.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct ByteKey {
    head: Head,
    tail: Tail,
}

impl ByteKey {
    /// The byte of the number zero.
    pub(crate) const ZERO: u8 = FIRST_SMALL_NUMBER;

    /// The byte of the ceiling.
    pub(crate) const CEILING: u8 = CEILING;

    /// The byte of the mark with this `rank`.
    pub(crate) const fn mark(rank: u8) -> u8 {
        FIRST_MARK + rank
    }

    #[inline]
    pub(crate) fn head(&self) -> Head {
        self.head
    }

    fn tail(&self) -> &[u8] {
        self.tail.as_deref().map_or(&[], |bytes| bytes)
    }

    /// Compares the first `length` bytes, which both keys must have; `None` if they are the same.
    /// If the heads are equal, it compares all the bytes that both tails have.
    #[inline]
    pub(crate) fn difference_within(&self, other: &Self, length: usize) -> Option<Ordering> {
        if self.head == other.head {
            return self.tail().iter().zip(other.tail()).map(|(a, b)| a.cmp(b)).find(|o| o.is_ne());
        }
        let later_bytes = u128::MAX.unbounded_shr(8 * length as u32);
        ((self.head.bits() ^ other.head.bits()) > later_bytes)
            .then(|| self.head.compare(other.head))
    }

    /// The byte at index `at`, which must be within the key.
    pub(crate) fn byte(&self, at: usize) -> u8 {
        let head = self.head.bits().to_be_bytes();
        head.get(at).copied().unwrap_or_else(|| self.tail()[at - HEAD_BYTES])
    }
}

impl Ord for ByteKey {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.head == other.head {
            return self.tail().cmp(other.tail());
        }
        self.head.compare(other.head)
    }
}

impl PartialOrd for ByteKey {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
