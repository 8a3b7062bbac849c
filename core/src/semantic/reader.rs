//! Parses a version, whole or one component at a time.

use std::fmt;
use std::ops::{Deref, DerefMut};

use super::Parts;
use super::identifier::{is_identifier_byte, is_number};
use crate::scanner::Scanner;
use crate::{ParseError, digits};

/// Names a component of `MAJOR.MINOR.PATCH-PRE+BUILD`, for error messages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ComponentName {
    Major,
    Minor,
    Patch,
    PreRelease,
    Build,
}

impl ComponentName {
    pub(crate) const NUMBERS: [Self; 3] = [Self::Major, Self::Minor, Self::Patch];
}

impl fmt::Display for ComponentName {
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

/// A parse error that allocates nothing until it becomes a [`ParseError`], so a parser can cheaply
/// try several notations in turn.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SyntaxError {
    pub(crate) offset: usize,
    /// The start of the message, which the component's name completes: `leading zero in`.
    pub(crate) problem: &'static str,
    pub(crate) component: ComponentName,
}

impl SyntaxError {
    #[cold]
    pub(crate) fn into_parse_error(self, text: &str) -> ParseError {
        ParseError::new(text, self.offset, format!("{} {}", self.problem, self.component))
    }
}

/// A [`Scanner`] with methods for the components of a version. It remembers the component that it
/// read last, to name it in errors.
#[derive(Clone, Copy)]
pub(crate) struct SemverReader<'a> {
    scanner: Scanner<'a>,
    component: ComponentName,
}

impl<'a> Deref for SemverReader<'a> {
    type Target = Scanner<'a>;

    #[inline]
    fn deref(&self) -> &Scanner<'a> {
        &self.scanner
    }
}

impl DerefMut for SemverReader<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'a> SemverReader<'a> {
    /// Starts at byte `offset` of `text`.
    #[inline]
    pub(crate) fn new(text: &'a str, offset: usize) -> Self {
        let mut scanner = Scanner::new(text);
        scanner.advance(offset);
        Self { scanner, component: ComponentName::Major }
    }

    /// Reads `*`, `x` or `X` in the place of `component`, if one comes next.
    pub(crate) fn wildcard(&mut self, component: ComponentName) -> bool {
        self.component = component;
        self.eat_any(b"*xX")
    }

    /// An error at `offset` in the component last read.
    pub(crate) fn error_at(&self, offset: usize, problem: &'static str) -> SyntaxError {
        SyntaxError { offset, problem, component: self.component }
    }

    /// Fails unless the whole text has been read.
    #[inline]
    pub(crate) fn finish(&self) -> Result<(), SyntaxError> {
        if self.is_done() {
            Ok(())
        } else {
            Err(self.error_at(self.offset(), "unexpected character after"))
        }
    }

    /// Reads a number without leading zeros; `None` if it does not fit in 64 bits.
    #[inline(always)]
    pub(crate) fn any_number(
        &mut self,
        component: ComponentName,
    ) -> Result<Option<u64>, SyntaxError> {
        self.component = component;
        let (start, rest) = (self.offset(), self.rest());
        let (value, length) = self.digits();
        match length {
            0 => Err(self.error_at(start, "expected a number for")),
            // `&` avoids a branch on `length > 1`, which the processor would often mispredict.
            _ if (length > 1) & (rest[0] == b'0') => Err(self.error_at(start, "leading zero in")),
            1..=digits::ALWAYS_FIT => Ok(Some(value)),
            _ => Ok(self.since(start).text.parse().ok()),
        }
    }

    /// Reads a number from 0 to `largest`.
    #[inline(always)]
    pub(crate) fn number(
        &mut self,
        component: ComponentName,
        largest: u64,
    ) -> Result<u64, SyntaxError> {
        let start = self.offset();
        let value = self.any_number(component)?.filter(|value| *value <= largest);
        value.ok_or_else(|| self.error_at(start, "too large a number in"))
    }

    /// Reads a pre-release with its `-`, if there is one.
    #[inline]
    pub(crate) fn pre_release(&mut self) -> Result<&'a str, SyntaxError> {
        self.identifiers(b'-', ComponentName::PreRelease)
    }

    /// Reads build metadata with its `+`, if there is any.
    #[inline]
    pub(crate) fn build(&mut self) -> Result<&'a str, SyntaxError> {
        self.identifiers(b'+', ComponentName::Build)
    }

    /// Reads `opener` and the identifiers after it, if `opener` comes next. After an error, the
    /// reader is at the start of the bad identifier.
    #[inline(always)]
    fn identifiers(
        &mut self,
        opener: u8,
        component: ComponentName,
    ) -> Result<&'a str, SyntaxError> {
        let start = self.offset();
        let mut separator = opener;
        while self.eat_any(&[separator]) {
            self.component = component;
            separator = b'.';
            let identifier_start = self.scanner;
            let problem = match self.take_while(is_identifier_byte).text.as_bytes() {
                [] => "expected an identifier in",
                [b'0', rest @ ..] if component == ComponentName::PreRelease && is_number(rest) => {
                    "leading zero in"
                }
                _ => continue,
            };
            self.scanner = identifier_start;
            return Err(self.error_at(self.offset(), problem));
        }
        Ok(self.since(start).text)
    }

    /// Reads a whole version up to the end of the text, with numbers from 0 to `largest`.
    #[inline(always)]
    pub(crate) fn version(mut self, largest: u64) -> Result<Parts, SyntaxError> {
        let start = self.offset();
        let major = self.number(ComponentName::Major, largest)?;
        self.dot()?;
        let minor = self.number(ComponentName::Minor, largest)?;
        self.dot()?;
        let numbers = [major, minor, self.number(ComponentName::Patch, largest)?];
        let suffix_start = self.offset();
        let pre_release_end = self.pre_release()?.len();
        self.build()?;
        self.finish()?;
        Ok(Parts::parsed_at(start, numbers, self.since(suffix_start).text, pre_release_end))
    }

    #[inline]
    fn dot(&mut self) -> Result<(), SyntaxError> {
        if self.eat_any(b".") {
            Ok(())
        } else {
            Err(self.error_at(self.offset(), "expected a dot after"))
        }
    }
}

/// Parses a version with nothing around it, whose numbers fit in 64 bits.
#[inline(always)]
pub(crate) fn parse_strictly(text: &str) -> Result<Parts, ParseError> {
    Parts::short_release_or(text, |text| {
        ParseError::check_length(text)?;
        SemverReader::new(text, 0).version(u64::MAX).map_err(|error| error.into_parse_error(text))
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
                let read =
                    SemverReader::new(text, 0).version(u64::MAX).ok().filter(|_| text.len() <= 8);
                assert_eq!(short_release(text.as_bytes()), read.map(|it| it.numbers()), "{text}");
                accepted += usize::from(short_release(text.as_bytes()).is_some());
            }
        }
        assert!(accepted > 100, "{accepted}");
    }
}
