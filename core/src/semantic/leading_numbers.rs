//! The leading numbers of a version, as in `1.2` and `1.2.x`.

use super::Parts;

/// Up to three numbers, which stand for every version that begins with them. With all three, the
/// value is "complete".
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct LeadingNumbers {
    /// The entries from index `len` on are 0.
    numbers: [u64; 3],
    len: usize,
}

impl LeadingNumbers {
    pub(crate) fn complete(numbers: [u64; 3]) -> Self {
        Self { numbers, len: numbers.len() }
    }

    /// Appends a number. There must be fewer than three so far.
    pub(crate) fn push(&mut self, number: u64) {
        self.numbers[self.len] = number;
        self.len += 1;
    }

    pub(crate) fn numbers(&self) -> &[u64] {
        &self.numbers[..self.len]
    }

    pub(crate) fn is_empty(self) -> bool {
        self.len == 0
    }

    pub(crate) fn is_complete(self) -> bool {
        self.len == self.numbers.len()
    }

    /// The numbers that `~` holds fixed: up to the minor version.
    pub(crate) fn fixed_by_tilde(self) -> Self {
        self.truncated(2)
    }

    /// The numbers that `^` holds fixed: up to the first that is not zero.
    pub(crate) fn fixed_by_caret(self) -> Self {
        self.truncated(self.numbers().iter().take_while(|number| **number == 0).count() + 1)
    }

    fn truncated(mut self, count: usize) -> Self {
        self.len = self.len.min(count);
        self.numbers[self.len..].fill(0);
        self
    }

    /// The next value up: `1.3` for `1.2`. A number that is already `largest` carries, so
    /// `1.largest` gives `2`. `None` if every number is `largest`.
    pub(crate) fn next(self, largest: u64) -> Option<Self> {
        let last_to_grow = self.numbers().iter().rposition(|number| *number < largest)?;
        let mut next = self.truncated(last_to_grow + 1);
        next.numbers[last_to_grow] += 1;
        Some(next)
    }

    /// The version made of these numbers, padded with zeros, and `suffix`.
    pub(crate) fn with_suffix(self, suffix: &str) -> Parts {
        Parts::new(self.numbers, suffix)
    }

    /// The lowest version that begins with these numbers: `1.2.0-0` for `1.2`.
    pub(crate) fn lowest(self) -> Parts {
        self.with_suffix("-0")
    }
}
