//! Splits a constraint such as `(,1.0],[1.2,)` into its ranges. The bounds stay as text, because
//! each scheme parses versions in its own way.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range;

use crate::algebra::Interval;
use crate::{ParseError, java};

/// A slice of a constraint that remembers its offset, so that errors can point into the whole text.
#[derive(Clone, Copy)]
pub(crate) struct Substring<'a> {
    whole: &'a str,
    start: usize,
    pub(crate) text: &'a str,
}

impl Substring<'_> {
    /// Calls `parse` on the slice. The position of an error is moved into the whole constraint.
    pub(crate) fn parse<V>(
        self,
        parse: impl Fn(&str) -> Result<V, ParseError>,
    ) -> Result<V, ParseError> {
        parse(self.text).map_err(|error| error.within(self.whole, self.start))
    }

    /// An error for the whole constraint, at byte `offset` of this slice.
    pub(crate) fn error_at(self, offset: usize, reason: &'static str) -> ParseError {
        ParseError::new(self.whole, self.start + offset, reason)
    }

    pub(super) fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn before(self, end: usize) -> Self {
        Self { text: &self.text[..end], ..self }
    }

    fn after(self, skipped: usize) -> Self {
        Self { start: self.start + skipped, text: &self.text[skipped..], ..self }
    }

    fn trim(self) -> Self {
        let blanks = self.text.bytes().take_while(|byte| *byte <= b' ').count();
        Self { start: self.start + blanks, text: java::trim(self.text), ..self }
    }
}

/// One range, from its opening bracket to its closing one.
pub(crate) struct Bracket<'a> {
    pub(crate) source: Substring<'a>,
    pub(crate) content: BracketContent<'a>,
}

/// The text between the brackets, without the blanks around each bound.
#[derive(Clone, Copy)]
pub(crate) enum BracketContent<'a> {
    /// No comma: `[1.0]`.
    Single(Substring<'a>),
    /// The text before and after the first comma: `[1.0,2.0)`.
    Pair(Substring<'a>, Substring<'a>),
}

impl<'a> Bracket<'a> {
    fn new(source: Substring<'a>) -> Result<Self, ParseError> {
        let inner = source.before(source.text.len() - 1).after(1);
        let content = match inner.text.find(',') {
            Some(comma) => {
                BracketContent::Pair(inner.before(comma).trim(), inner.after(comma + 1).trim())
            }
            None if source.text.starts_with('[') && source.text.ends_with(']') => {
                BracketContent::Single(inner.trim())
            }
            None => return Err(source.error_at(0, "a single version needs square brackets")),
        };
        Ok(Self { source, content })
    }

    /// Parses the bounds, without checking their order. A side with no text is unbounded.
    pub(crate) fn interval<V: Clone>(
        &self,
        parse: impl Fn(&str) -> Result<V, ParseError>,
    ) -> Result<Interval<V>, ParseError> {
        let bound = |side: Substring<'_>, is_included| match side.text {
            "" => Ok(Unbounded),
            _ => side.parse(&parse).map(if is_included { Included } else { Excluded }),
        };
        Ok(match self.content {
            BracketContent::Single(version) => Interval::exactly(version.parse(&parse)?),
            BracketContent::Pair(lower, upper) => Interval::new(
                bound(lower, self.source.text.starts_with('['))?,
                bound(upper, self.source.text.ends_with(']'))?,
            ),
        })
    }
}

/// The ranges of a constraint; none if it does not start with a bracket.
///
/// The comma between two ranges is optional, and one may follow the last: `[1][2],`.
pub(crate) fn brackets(text: &str) -> Result<Vec<Bracket<'_>>, ParseError> {
    let mut brackets = Vec::new();
    let mut rest = Substring { whole: text, start: 0, text };
    while rest.text.starts_with(['[', '(']) {
        let unclosed = || rest.error_at(rest.text.len(), "a range needs a closing `]` or `)`");
        let end = rest.text.find([']', ')']).ok_or_else(unclosed)? + 1;
        brackets.push(Bracket::new(rest.before(end))?);
        rest = rest.after(end).trim();
        if rest.text.starts_with(',') {
            rest = rest.after(1).trim();
        }
    }
    if brackets.is_empty() || rest.text.is_empty() {
        return Ok(brackets);
    }
    Err(rest.error_at(0, "only another range can follow a range"))
}
