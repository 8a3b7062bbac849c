//! A fast parser for short releases: versions such as `1.22.3`, with three numbers, no suffix and
//! at most eight bytes. Three in four published versions have this form.
//!
//! A loop over the digits is slow, because the processor keeps mispredicting where each number
//! ends. This parser loads the text into one `u64`, finds the dots with bit operations, and looks
//! up the positions of the numbers in a table. No branch depends on where the dots are.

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
    let non_digits = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & HIGH_BITS;
    let layout = &LAYOUTS[usize::from(gather_high_bits(non_digits))];

    let non_zero = values.wrapping_add(EACH_BYTE * 0x7F);
    let is_valid = (usize::from(layout.length) == text.len())
        & (word & layout.dots == (EACH_BYTE * u64::from(b'.')) & layout.dots)
        & (non_zero & layout.leading_digits == layout.leading_digits);
    is_valid.then(|| layout.numbers.map(|number| number.value_in(values)))
}

/// Packs the high bit of each of the eight bytes into one byte. The first byte gives bit 0.
#[inline(always)]
const fn gather_high_bits(high_bits: u64) -> u8 {
    (high_bits.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8
}

/// Where the numbers and dots of a short release are, for one pattern of digits and non-digits.
#[derive(Clone, Copy)]
struct DigitLayout {
    /// The length of the text in bytes; 0 if no release has this pattern.
    length: u8,
    /// Every bit of the two bytes that must be dots.
    dots: u64,
    /// The high bit of the first digit of each multi-digit number, which must not be `0`.
    leading_digits: u64,
    numbers: [NumberPosition; 3],
}

impl DigitLayout {
    const NONE: Self = Self {
        length: 0,
        dots: 0,
        leading_digits: 0,
        numbers: [NumberPosition { rotation: 0, mask: 0 }; 3],
    };

    /// Bit `n` of `non_digits` is set if byte `n` is not a digit.
    const fn of(non_digits: usize) -> Self {
        let (mut layout, mut index, mut start) = (Self::NONE, 0, 0);
        loop {
            let digits = ((non_digits | 1 << WORD_BYTES) >> start).trailing_zeros();
            let end = start + digits;
            if digits == 0 || digits > 4 {
                return Self::NONE;
            } else if digits > 1 {
                layout.leading_digits |= 0x80 << (8 * start);
            }
            let mask = u32::MAX << (8 * (4 - digits));
            layout.numbers[index] = NumberPosition { rotation: 8 * (end + 4) % u64::BITS, mask };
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

/// The layout for each pattern, indexed by its `non_digits`.
static LAYOUTS: [DigitLayout; 1 << WORD_BYTES] = {
    let (mut layouts, mut non_digits) = ([DigitLayout::NONE; 1 << WORD_BYTES], 0);
    while non_digits < layouts.len() {
        layouts[non_digits] = DigitLayout::of(non_digits);
        non_digits += 1;
    }
    layouts
};

/// Where a number of one to four digits is in the word.
#[derive(Clone, Copy)]
struct NumberPosition {
    /// The rotation that brings its last digit to the fourth byte.
    rotation: u32,
    /// Selects its digits after the rotation.
    mask: u32,
}

impl NumberPosition {
    #[inline(always)]
    fn value_in(self, values: u64) -> u64 {
        let digits = values.rotate_right(self.rotation) as u32 & self.mask;
        let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF;
        u64::from((pairs * 100 + (pairs >> 16)) & 0xFFFF)
    }
}
