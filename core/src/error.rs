//! The errors: a refused text, a failure of the real tool, and an unsupported question.

use std::borrow::Cow;
use std::fmt;

/// The longest version or constraint that any scheme accepts, in bytes.
pub const MAX_TEXT_BYTES: usize = 64 * 1024;

/// A version or constraint that the scheme refuses, with the position of the problem.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParseError(Box<Refusal>);

// Boxed so that a `Result` is no larger than the version it usually holds.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Refusal {
    text: String,
    offset: usize,
    reason: Cow<'static, str>,
}

impl ParseError {
    /// Refuses `text` at byte `offset`. `reason` says what is wrong, in lower case.
    #[cold]
    pub fn new(text: &str, offset: usize, reason: impl Into<Cow<'static, str>>) -> Self {
        Self(Box::new(Refusal {
            text: text.to_owned(),
            offset: text.floor_char_boundary(offset),
            reason: reason.into(),
        }))
    }

    /// Refuses a text longer than [`MAX_TEXT_BYTES`].
    #[inline]
    pub fn check_length(text: &str) -> Result<(), Self> {
        if text.len() > MAX_TEXT_BYTES {
            return Err(Self::new(text, MAX_TEXT_BYTES, "longer than the limit of 64 KiB"));
        }
        Ok(())
    }

    /// Turns an error in a part, such as a bound, into one in `whole`, where it starts at `start`.
    #[must_use]
    pub(crate) fn within(self, whole: &str, start: usize) -> Self {
        Self::new(whole, start + self.0.offset, self.0.reason)
    }

    /// The refused text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The byte offset of the problem in [`text`](Self::text), or its length if the text ends
    /// early.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The position of the problem in characters, counted from 1.
    pub fn position(&self) -> usize {
        self.0.text[..self.0.offset].chars().count() + 1
    }

    /// What is wrong there.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN_BYTES: usize = 80;
        let shown = &self.text()[..self.text().floor_char_boundary(SHOWN_BYTES)];
        let rest = if shown.len() < self.text().len() { "..." } else { "" };
        write!(f, "{}, at character {} of {shown:?}{rest}", self.reason(), self.position())
    }
}

impl std::error::Error for ParseError {}

/// The real tool throws on these inputs although it accepted each of them, so the core does too.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ToolFailure(pub &'static str);

impl fmt::Display for ToolFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the tool fails here: {}", self.0)
    }
}

impl std::error::Error for ToolFailure {}

/// Why a question has no answer.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An input was refused.
    Parse(ParseError),
    /// The tool fails on inputs that it accepted.
    Tool(ToolFailure),
    /// The question is malformed, or about something that the core does not model.
    Unsupported(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::Tool(failure) => failure.fmt(f),
            Self::Unsupported(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Error {}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        Self::Parse(error)
    }
}

impl From<ToolFailure> for Error {
    fn from(failure: ToolFailure) -> Self {
        Self::Tool(failure)
    }
}
