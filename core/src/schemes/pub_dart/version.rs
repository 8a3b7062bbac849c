//! The public version type: the original text, with a sort key for fast comparison.

use compact_str::CompactString;

use super::parts::Parts;
use crate::ParseError;
use crate::byte_key::ByteKey;
use crate::scanner::Scanner;

/// A Dart package's version. It prints as written, and its order is total.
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
        let parts = Parts::scan(&mut scanner)?;
        if scanner.is_done() {
            return Ok(Self::new(&parts, text));
        }
        Err(scanner.refuse(match parts {
            Parts { build: Some(_), .. } => "unexpected text after the build suffix",
            Parts { pre: Some(_), .. } => "unexpected text after the pre-release suffix",
            _ => "unexpected text after the patch number",
        }))
    }

    /// Reads a version that other text may follow.
    pub(super) fn scan(scanner: &mut Scanner) -> Result<Self, ParseError> {
        let start = scanner.offset();
        let parts = Parts::scan(scanner)?;
        Ok(Self::new(&parts, scanner.since(start).text))
    }

    fn new(parts: &Parts, text: &str) -> Self {
        Self { key: parts.key(), text: text.into(), is_prerelease: parts.pre.is_some() }
    }

    /// `MAJOR.MINOR.PATCH-0`, which Pub treats as the lowest pre-release. No number may be
    /// negative.
    pub(super) fn first_prerelease([major, minor, patch]: [i64; 3]) -> Self {
        Self::parse(&format!("{major}.{minor}.{patch}-0")).expect("three numbers make a version")
    }

    /// Whether it has a pre-release suffix.
    pub fn is_prerelease(&self) -> bool {
        self.is_prerelease
    }

    pub(super) fn parts(&self) -> Parts<'_> {
        Parts::scan(&mut Scanner::new(&self.text)).expect("a version's text is well formed")
    }
}

text_conversions!(Version, Version::parse);
prints_as_written!(Version);
debug_as_text!(Version);
total_order_by_key!(Version);
