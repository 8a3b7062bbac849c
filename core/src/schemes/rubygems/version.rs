//! The public version type, and the check of a version's syntax.

use std::fmt;

use compact_str::CompactString;

use super::segments;
use crate::ParseError;
use crate::byte_key::ByteKey;
use crate::scanner::Scanner;

/// Ruby's `\s`: ASCII only, the vertical tab included.
#[inline]
pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r')
}

/// A gem's version. Its order is total.
///
/// It prints as written, without the white space around it. RubyGems itself prints `1--a` as a text
/// that it then refuses to parse.
#[derive(Clone)]
pub struct Version {
    key: ByteKey,
    text: CompactString,
    is_prerelease: bool,
}

impl Version {
    fn parse(text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let mut scanner = Scanner::new(text);
        scanner.skip(is_space);
        // A blank text is version 0.
        if !scanner.is_done() {
            check_syntax(&mut scanner)?;
        }
        Ok(Self::from_well_formed(text))
    }

    pub(super) fn from_well_formed(text: &str) -> Self {
        let (key, is_prerelease) = segments::key(text);
        Self { key, text: text.into(), is_prerelease }
    }

    /// The text that was parsed, including any white space around the version.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it has a letter or a hyphen.
    pub fn is_prerelease(&self) -> bool {
        self.is_prerelease
    }

    pub(super) fn key(&self) -> &ByteKey {
        &self.key
    }
}

/// Reads a version, and any white space after it, up to the end of the text.
#[inline]
pub(super) fn check_syntax(scanner: &mut Scanner) -> Result<(), ParseError> {
    scanner.take_runs(u8::is_ascii_digit, b"", "the first segment must be a number")?;
    let mut trailing_text_reason = "the first segment takes only digits";
    if scanner.eat(".") {
        scanner.take_runs(u8::is_ascii_alphanumeric, b".", "expected a segment after the dot")?;
        trailing_text_reason = "a segment takes only ASCII letters and digits";
    }
    if scanner.eat("-") {
        let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
        scanner.take_runs(is_allowed, b".", "expected a pre-release segment")?;
        trailing_text_reason = "a pre-release segment takes only ASCII letters, digits and hyphens";
    }
    let end = *scanner;
    scanner.skip(is_space);
    if scanner.is_done() { Ok(()) } else { Err(end.refuse(trailing_text_reason)) }
}

text_conversions!(Version, Version::parse);
debug_as_text!(Version);
total_order_by_key!(Version);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text.trim_matches(is_space) {
            "" => f.pad("0"),
            text => f.pad(text),
        }
    }
}
