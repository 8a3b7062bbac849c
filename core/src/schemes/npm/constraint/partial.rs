//! Parses a version inside a range, where it may have a prefix, wildcards or missing numbers: `1`,
//! `=v1.2.x`, `1.2.3-rc.1`.

use crate::npm::version::{LARGEST_NUMBER, MAX_LENGTH};
use crate::semantic::{ComponentName, LeadingNumbers, Parts, SemverReader, SyntaxError};

// node-semver's regular expressions limit every repetition, even in the ignored text after a
// wildcard.
const MAX_DIGITS: usize = MAX_LENGTH + 1;
const MAX_BYTES_FROM_FIRST_LETTER: usize = 251;

/// Whether `byte` may come before the major version. Any number of these may, in any order.
pub(super) fn is_prefix_byte(byte: &u8) -> bool {
    matches!(byte, b'v' | b'=' | b' ')
}

pub(super) struct PartialVersion<'a> {
    /// The numbers ahead of the first wildcard.
    pub(super) leading: LeadingNumbers,
    /// With its `-`. Empty unless all three numbers are given.
    pub(super) pre_release: &'a str,
    /// Set if a number follows a wildcard. `^1.x.3` ignores this error, and `1.x.3` reports it.
    pub(super) number_after_wildcard: Option<SyntaxError>,
    /// Where each number starts.
    offsets: [usize; 3],
}

impl<'a> PartialVersion<'a> {
    /// Reads up to the end of the reader's text. Numbers are checked only when they become bounds.
    pub(super) fn read(mut reader: SemverReader<'a>) -> Result<Self, SyntaxError> {
        let mut partial = Self {
            leading: LeadingNumbers::default(),
            pre_release: "",
            number_after_wildcard: None,
            offsets: [0; 3],
        };
        reader.take_while(is_prefix_byte);
        for (index, component) in ComponentName::NUMBERS.into_iter().enumerate() {
            if index > 0 && !reader.eat(".") {
                return reader.finish().map(|()| partial);
            }
            let start = reader.offset();
            partial.offsets[index] = start;
            if reader.wildcard(component) {
                continue;
            }
            let number = reader.any_number(component)?.unwrap_or(u64::MAX);
            if reader.since(start).text.len() > MAX_DIGITS {
                return Err(reader.error_at(start, "too large a number in"));
            } else if partial.leading.numbers().len() == index {
                partial.leading.push(number);
            } else {
                partial
                    .number_after_wildcard
                    .get_or_insert(reader.error_at(start, "expected another wildcard for"));
            }
        }
        let start = reader.offset();
        let pre_release = reader.pre_release()?;
        if pre_release.get(1..).is_some_and(|list| list.split('.').any(is_overlong)) {
            return Err(reader.error_at(start, "too long an identifier in"));
        }
        if partial.leading.is_complete() {
            partial.pre_release = pre_release;
        }
        reader.finish().map(|()| partial)
    }

    /// The version as written, with zeros for its wildcards.
    pub(super) fn zero_padded(&self) -> Result<Parts, SyntaxError> {
        self.bound(self.leading, self.pre_release)
    }

    /// The bound just past the versions that begin with `fixed`: `1.3.0` and `suffix` for `1.2`.
    /// The bound must itself be a valid version, so `^9007199254740991` is refused.
    pub(super) fn bound_after(
        &self,
        fixed: LeadingNumbers,
        suffix: &str,
    ) -> Result<Parts, SyntaxError> {
        self.check_numbers(fixed)?;
        self.bound(fixed.next(u64::MAX).unwrap_or(fixed), suffix)
    }

    /// The bound made of `leading` and `suffix`. An error points at this version's text.
    pub(super) fn bound(
        &self,
        leading: LeadingNumbers,
        suffix: &str,
    ) -> Result<Parts, SyntaxError> {
        self.check_numbers(leading)?;
        let bound = leading.with_suffix(suffix);
        let digits = bound.numbers().map(|n| n.checked_ilog10().map_or(1, |log| log as usize + 1));
        check_length(digits.iter().sum::<usize>() + "..".len() + suffix.len(), self.offsets[0])?;
        Ok(bound)
    }

    fn check_numbers(&self, leading: LeadingNumbers) -> Result<(), SyntaxError> {
        match leading.numbers().iter().position(|number| *number > LARGEST_NUMBER) {
            Some(index) => Err(SyntaxError {
                offset: self.offsets[index],
                problem: "too large a number in",
                component: ComponentName::NUMBERS[index],
            }),
            None => Ok(()),
        }
    }
}

/// Refuses a bound of `length` bytes at `offset` if it is too long to be a version.
pub(super) fn check_length(length: usize, offset: usize) -> Result<(), SyntaxError> {
    let problem = "more than 256 characters in the version, counting";
    let error = SyntaxError { offset, problem, component: ComponentName::PreRelease };
    if length > MAX_LENGTH { Err(error) } else { Ok(()) }
}

fn is_overlong(identifier: &str) -> bool {
    let from_first_letter = identifier.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits_and_letter = identifier.len() - from_first_letter.len().saturating_sub(1);
    digits_and_letter > MAX_DIGITS || from_first_letter.len() > MAX_BYTES_FROM_FIRST_LETTER
}
