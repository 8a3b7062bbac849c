//! Reads the pieces of a version from left to right.

use std::fmt;
use std::ops::{Deref, DerefMut};

use super::Parts;
use super::identifier::{is_identifier_byte, is_number};
use crate::scanner::Scanner;
use crate::{ParseError, digits};

/// A piece of `MAJOR.MINOR.PATCH-PRE+BUILD`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Component {
    Major,
    Minor,
    Patch,
    PreRelease,
    Build,
}

impl Component {
    pub(crate) const NUMBERS: [Self; 3] = [Self::Major, Self::Minor, Self::Patch];
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Major => "the major version",
            Self::Minor => "the minor version",
            Self::Patch => "the patch version",
            Self::PreRelease => "the pre-release",
            Self::Build => "the build metadata",
        })
    }
}

/// A refusal that costs nothing until it is shown, so a parser may try one reading after another.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fault {
    pub(crate) offset: usize,
    /// A phrase that the component completes: `leading zero in`.
    pub(crate) problem: &'static str,
    pub(crate) component: Component,
}

impl Fault {
    #[cold]
    pub(crate) fn in_text(self, text: &str) -> ParseError {
        ParseError::new(text, self.offset, format!("{} {}", self.problem, self.component))
    }
}

/// A [`Scanner`] that knows the pieces of a version, and which of them it read last.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    scanner: Scanner<'a>,
    component: Component,
}

impl<'a> Deref for Reader<'a> {
    type Target = Scanner<'a>;

    #[inline]
    fn deref(&self) -> &Scanner<'a> {
        &self.scanner
    }
}

impl DerefMut for Reader<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'a> Reader<'a> {
    /// Starts at byte `offset` of `text`.
    #[inline]
    pub(crate) fn new(text: &'a str, offset: usize) -> Self {
        let mut scanner = Scanner::new(text);
        scanner.advance(offset);
        Self { scanner, component: Component::Major }
    }

    /// Steps over `*`, `x` or `X`, if one stands for `component`.
    pub(crate) fn wildcard(&mut self, component: Component) -> bool {
        self.component = component;
        self.eat_any(b"*xX")
    }

    /// A fault at `offset` in the component last read.
    pub(crate) fn fault_at(&self, offset: usize, problem: &'static str) -> Fault {
        Fault { offset, problem, component: self.component }
    }

    /// Refuses whatever is left.
    #[inline]
    pub(crate) fn finish(&self) -> Result<(), Fault> {
        if self.is_done() {
            Ok(())
        } else {
            Err(self.fault_at(self.at(), "unexpected character after"))
        }
    }

    /// Reads a number without leading zeros; `None` if it does not fit in 64 bits.
    #[inline(always)]
    pub(crate) fn any_number(&mut self, component: Component) -> Result<Option<u64>, Fault> {
        self.component = component;
        let (start, rest) = (self.at(), self.rest());
        let (value, length) = self.digits();
        match length {
            0 => Err(self.fault_at(start, "expected a number for")),
            // Not `&&`: the count of digits is hard to predict, and this outcome is not.
            _ if (length > 1) & (rest[0] == b'0') => Err(self.fault_at(start, "leading zero in")),
            1..=digits::ALWAYS_FIT => Ok(Some(value)),
            _ => Ok(self.since(start).text.parse().ok()),
        }
    }

    /// Reads a number from 0 to `largest`.
    #[inline(always)]
    pub(crate) fn number(&mut self, component: Component, largest: u64) -> Result<u64, Fault> {
        let start = self.at();
        let value = self.any_number(component)?.filter(|value| *value <= largest);
        value.ok_or_else(|| self.fault_at(start, "too large a number in"))
    }

    /// Reads a pre-release with its `-`, if there is one.
    #[inline]
    pub(crate) fn pre_release(&mut self) -> Result<&'a str, Fault> {
        self.identifiers(b'-', Component::PreRelease)
    }

    /// Reads build metadata with its `+`, if there is any.
    #[inline]
    pub(crate) fn build(&mut self) -> Result<&'a str, Fault> {
        self.identifiers(b'+', Component::Build)
    }

    /// After a fault, the reader stands at the start of the faulty identifier.
    #[inline(always)]
    fn identifiers(&mut self, opener: u8, component: Component) -> Result<&'a str, Fault> {
        let start = self.at();
        let mut separator = opener;
        while self.eat_any(&[separator]) {
            self.component = component;
            separator = b'.';
            let identifier_start = self.scanner;
            let problem = match self.take_while(is_identifier_byte).text.as_bytes() {
                [] => "expected an identifier in",
                [b'0', rest @ ..] if component == Component::PreRelease && is_number(rest) => {
                    "leading zero in"
                }
                _ => continue,
            };
            self.scanner = identifier_start;
            return Err(self.fault_at(self.at(), problem));
        }
        Ok(self.since(start).text)
    }

    /// Reads a whole version up to the end of the text, with numbers from 0 to `largest`.
    #[inline(always)]
    pub(crate) fn version(mut self, largest: u64) -> Result<Parts, Fault> {
        let start = self.at();
        let major = self.number(Component::Major, largest)?;
        self.dot()?;
        let minor = self.number(Component::Minor, largest)?;
        self.dot()?;
        let numbers = [major, minor, self.number(Component::Patch, largest)?];
        let suffix_start = self.at();
        let pre_release_end = self.pre_release()?.len();
        self.build()?;
        self.finish()?;
        Ok(Parts::found_at(start, numbers, self.since(suffix_start).text, pre_release_end))
    }

    #[inline]
    fn dot(&mut self) -> Result<(), Fault> {
        if self.eat_any(b".") {
            Ok(())
        } else {
            Err(self.fault_at(self.at(), "expected a dot after"))
        }
    }
}

/// Parses a version with nothing around it, whose numbers fit in 64 bits.
#[inline(always)]
pub(crate) fn parse_strictly(text: &str) -> Result<Parts, ParseError> {
    Parts::short_release_or(text, |text| {
        ParseError::check_length(text)?;
        Reader::new(text, 0).version(u64::MAX).map_err(|fault| fault.in_text(text))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::short_release::short_release;

    #[test]
    fn short_release_agrees_with_the_reader() {
        let mut texts = vec![String::new()];
        let mut accepted = 0;
        for length in 1..=9 {
            let alphabet: &[char] =
                if length <= 5 { &['0', '9', '.', ':', '/', 'µ'] } else { &['0', '3', '.'] };
            texts.retain(|text| length != 6 || text.starts_with(['0', '9']) && text.contains('.'));
            texts = (texts.iter())
                .flat_map(|text| alphabet.iter().map(move |next| format!("{text}{next}")))
                .collect();
            for text in &texts {
                let read = Reader::new(text, 0).version(u64::MAX).ok().filter(|_| text.len() <= 8);
                assert_eq!(short_release(text.as_bytes()), read.map(|it| it.numbers()), "{text}");
                accepted += usize::from(short_release(text.as_bytes()).is_some());
            }
        }
        assert!(accepted > 100, "{accepted}");
    }
}
