//! The numbers in a version. They can be of any size, and have non-ASCII digits such as `٣`.

use std::fmt;

use crate::byte_key::KeyWriter;
use crate::java;

/// A natural number, ordered by value.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Number {
    Small(u64),
    /// Above `u64::MAX`, as ASCII digits without leading zeros.
    Huge {
        length: u32,
        digits: Box<str>,
    },
}

impl Number {
    /// The number that the digits in `text` make. Characters that are not digits to Java are
    /// skipped.
    #[inline]
    pub(crate) fn of(text: &str) -> Self {
        let append = |value: u64, digit: u8| value.checked_mul(10)?.checked_add(digit.into());
        let value = text.chars().filter_map(java::digit).try_fold(0, append);
        value.map_or_else(|| Self::huge(text), Self::Small)
    }

    #[cold]
    fn huge(text: &str) -> Self {
        let significant = text.chars().filter_map(java::digit).skip_while(|digit| *digit == 0);
        let digits: Box<str> = significant.map(|digit| char::from(b'0' + digit)).collect();
        Self::Huge { length: digits.len() as u32, digits }
    }

    #[inline(always)]
    pub(crate) fn write(&self, key: &mut KeyWriter) {
        match self {
            Self::Small(value) => key.number(*value),
            Self::Huge { digits, .. } => key.digits(digits),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(value) => value.fmt(f),
            Self::Huge { digits, .. } => digits.fmt(f),
        }
    }
}
