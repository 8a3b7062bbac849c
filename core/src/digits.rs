//! Arithmetic on numbers of any size, which are kept as strings of ASCII digits.

use std::cmp::Ordering;

/// Every number of this many digits fits a `u64`.
pub(crate) const ALWAYS_FIT: usize = u64::MAX.ilog10() as usize;

/// Reads the ASCII digits at `start`, and returns their value and the offset after them. The value
/// is 0 if there are none, and meaningless if there are more than [`ALWAYS_FIT`].
#[inline(always)]
pub(crate) fn scan(bytes: &[u8], start: usize) -> (u64, usize) {
    let (mut value, mut end) = (0_u64, start);
    while let Some(digit @ 0..=9) = bytes.get(end).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        end += 1;
    }
    (value, end)
}

/// Compares two runs of ASCII digits by value.
#[inline]
pub(crate) fn compare(left: &str, right: &str) -> Ordering {
    let (left, right) = (left.trim_start_matches('0'), right.trim_start_matches('0'));
    left.len().cmp(&right.len()).then_with(|| left.cmp(right))
}

/// A run of ASCII digits without its leading zeros; `0` for zero and for no digits.
pub(crate) fn shortest(digits: &str) -> &str {
    match digits.trim_start_matches('0') {
        "" => "0",
        significant => significant,
    }
}

/// Adds one to a run of ASCII digits: `099` gives `100`.
pub(crate) fn increment(digits: &str) -> String {
    let digits = shortest(digits);
    let head = digits.trim_end_matches('9');
    let zeros = "0".repeat(digits.len() - head.len());
    match head.bytes().last() {
        Some(last) => format!("{}{}{zeros}", &head[..head.len() - 1], char::from(last + 1)),
        None => format!("1{zeros}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn compares_by_value() {
        assert!(compare("9", "10").is_lt());
        assert!(compare("007", "7").is_eq());
        assert!(compare("18446744073709551617", "18446744073709551616").is_gt());
    }

    #[test]
    fn increments_with_carry() {
        for (before, after) in
            [("", "1"), ("00", "1"), ("8", "9"), ("099", "100"), ("1299", "1300")]
        {
            assert_eq!(increment(before), after);
        }
    }
}
