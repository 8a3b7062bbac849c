//! Reads a short release, as three in four published versions are, as one machine word.
//!
//! A processor cannot guess how many digits a number has, and reading them one by one spends more
//! time on wrong guesses than on work. Here nothing depends on a guess but the verdict.

const WORD_BYTES: usize = size_of::<u64>();
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = EACH_BYTE * 0x80;

/// The numbers of a valid `MAJOR.MINOR.PATCH` of up to eight bytes; `None` for any other text.
#[inline(always)]
pub(crate) fn short_release(text: &[u8]) -> Option<[u64; 3]> {
    if text.len() > WORD_BYTES {
        return None;
    }
    let [front, back] = [text.first_chunk()?, text.last_chunk()?].map(|it| u32::from_le_bytes(*it));
    let word = u64::from(front) | u64::from(back) << (8 * (text.len() - size_of::<u32>()));

    // Each digit becomes its value. Every other byte, those past the end too, gets its high bit.
    let values = word ^ (EACH_BYTE * u64::from(b'0'));
    let others = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & HIGH_BITS;
    let layout = &LAYOUTS[usize::from(gather_high_bits(others))];

    let non_zero = values.wrapping_add(EACH_BYTE * 0x7F);
    let is_valid = (usize::from(layout.length) == text.len())
        & (word & layout.dots == (EACH_BYTE * u64::from(b'.')) & layout.dots)
        & (non_zero & layout.leading_digits == layout.leading_digits);
    is_valid.then(|| layout.numbers.map(|number| number.value_in(values)))
}

/// One bit for each byte, the first byte's lowest.
#[inline(always)]
const fn gather_high_bits(high_bits: u64) -> u8 {
    (high_bits.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8
}

/// Where the pieces of a release are, given which of its bytes are no digits.
#[derive(Clone, Copy)]
struct Layout {
    /// Zero if no release has its digits in those places.
    length: u8,
    /// Every bit of the two bytes that must be dots.
    dots: u64,
    /// The high bit of each digit that must not be zero.
    leading_digits: u64,
    numbers: [Number; 3],
}

impl Layout {
    const NONE: Self =
        Self { length: 0, dots: 0, leading_digits: 0, numbers: [Number { turn: 0, mask: 0 }; 3] };

    const fn of(others: usize) -> Self {
        let (mut layout, mut index, mut start) = (Self::NONE, 0, 0);
        loop {
            let digits = ((others | 1 << WORD_BYTES) >> start).trailing_zeros();
            let end = start + digits;
            if digits == 0 || digits > 4 {
                return Self::NONE;
            } else if digits > 1 {
                layout.leading_digits |= 0x80 << (8 * start);
            }
            let mask = u32::MAX << (8 * (4 - digits));
            layout.numbers[index] = Number { turn: 8 * (end + 4) % u64::BITS, mask };
            if index == 2 {
                return Self { length: end as u8, ..layout };
            } else if end as usize == WORD_BYTES {
                return Self::NONE;
            }
            layout.dots |= 0xFF << (8 * end);
            (index, start) = (index + 1, end + 1);
        }
    }
}

static LAYOUTS: [Layout; 1 << WORD_BYTES] = {
    let (mut layouts, mut others) = ([Layout::NONE; 1 << WORD_BYTES], 0);
    while others < layouts.len() {
        layouts[others] = Layout::of(others);
        others += 1;
    }
    layouts
};

/// A number of one to four digits.
#[derive(Clone, Copy)]
struct Number {
    /// The rotation that brings its last digit to the fourth byte.
    turn: u32,
    /// Its digits, after that.
    mask: u32,
}

impl Number {
    #[inline(always)]
    fn value_in(self, values: u64) -> u64 {
        let digits = values.rotate_right(self.turn) as u32 & self.mask;
        let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF;
        u64::from((pairs * 100 + (pairs >> 16)) & 0xFFFF)
    }
}
