//! What one dependency declares: Gradle's rich version, and the parsers for its notations.
//!
//! A bare selector such as `[1,2)` is the rich version `{require [1,2)}`.

use super::Version;
use super::release::Behaviours;
use super::rule_texts;
use super::selector::Selector;
use crate::{Admission, ParseError};

const CLAUSES: [&str; 4] = ["strictly", "require", "prefer", "reject"];

/// The selectors of one dependency.
#[derive(Debug, Clone)]
pub(super) struct Declaration {
    /// The selector of `require` or `strictly`. Without either it is empty, and accepts any
    /// version.
    pub(super) required: Selector,
    /// Whether `required` comes from `strictly`.
    pub(super) is_strict: bool,
    pub(super) preferred: Option<Selector>,
    pub(super) rejected: Vec<Selector>,
}

impl Declaration {
    /// Requires the selector `text` and nothing more.
    pub(super) fn plain(behaviours: Behaviours, text: &str) -> Self {
        let required = Selector::new(behaviours, text, 0);
        Self { required, is_strict: false, preferred: None, rejected: Vec::new() }
    }

    /// Reads `STRICT!!` or `STRICT!!PREFERRED`; `None` for a text without `!!`.
    pub(super) fn from_shorthand(
        behaviours: Behaviours,
        text: &str,
    ) -> Option<Result<Self, ParseError>> {
        let (strict, preferred) = text.split_once("!!")?;
        if strict.is_empty() {
            return Some(Err(ParseError::new(text, 0, "`!!` must follow a selector")));
        }
        let start = text.len() - preferred.len();
        let preferred =
            (!preferred.is_empty()).then(|| Selector::new(behaviours, preferred, start));
        Some(Ok(Self { is_strict: true, preferred, ..Self::plain(behaviours, strict) }))
    }

    /// Reads `{strictly [1,2); prefer 1.4; reject 1.5 & 1.6}`; `None` for a text that does not open
    /// with a brace, a clause's name and a space.
    pub(super) fn from_braces(
        behaviours: Behaviours,
        text: &str,
    ) -> Option<Result<Self, ParseError>> {
        let (name, _) = text.strip_prefix('{')?.split_once(' ')?;
        CLAUSES.contains(&name).then(|| RichVersionParser { behaviours, text }.read())
    }

    /// A key that is the same for equal declarations, which Gradle resolves only once.
    pub(super) fn identity(&self) -> (bool, &str, Option<&str>, Vec<&str>) {
        let preferred = self.preferred.as_ref().map(|selector| selector.text.as_str());
        let rejected = self.rejected.iter().map(|selector| selector.text.as_str()).collect();
        (self.is_strict, &self.required.text, preferred, rejected)
    }

    /// Whether it forbids `version` to every dependency in the graph, by `strictly` or `reject`.
    pub(super) fn vetoes(&self, version: &Version) -> bool {
        (self.is_strict && !self.required.accepts(version))
            || self.rejected.iter().any(|selector| selector.accepts(version))
    }

    #[inline]
    pub(super) fn admit(&self, version: &Version) -> Admission {
        let rejection = self.required.rejection(version).or_else(|| {
            let selector = self.rejected.iter().find(|selector| selector.accepts(version))?;
            Some((selector.span(), rule_texts::MATCHES_REJECT_CLAUSE))
        });
        rejection.map_or(Admission::Accepted, |(clause, rule)| Admission::Rejected { clause, rule })
    }
}

/// Parses a rich version in braces.
struct RichVersionParser<'a> {
    behaviours: Behaviours,
    text: &'a str,
}

impl RichVersionParser<'_> {
    fn read(&self) -> Result<Declaration, ParseError> {
        let Some(body) = self.text[1..].strip_suffix('}') else {
            return Err(ParseError::new(self.text, self.text.len(), "a rich version ends in `}`"));
        };
        let mut declaration = Declaration::plain(self.behaviours, "");
        for (start, clause) in split_trimmed(body, 1, ';') {
            let (name, value) = clause.split_once(' ').unwrap_or((clause, ""));
            let value_start = start + clause.len() - value.len();
            let refuse = |reason| Err(ParseError::new(self.text, start, reason));
            match name {
                "strictly" | "require" if declaration.required.text.is_empty() => {
                    declaration.required = self.selector(value, value_start)?;
                    declaration.is_strict = name == "strictly";
                }
                "strictly" | "require" => return refuse("a second `strictly` or `require`"),
                "prefer" if declaration.preferred.is_none() => {
                    declaration.preferred = Some(self.selector(value, value_start)?);
                }
                "prefer" => return refuse("a second `prefer`"),
                "reject" => {
                    for (start, piece) in split_trimmed(value, value_start, '&') {
                        let piece = if piece == "all versions" { "+" } else { piece };
                        declaration.rejected.push(self.selector(piece, start)?);
                    }
                }
                _ => return refuse("a clause is `strictly`, `require`, `prefer` or `reject`"),
            }
        }
        Ok(declaration)
    }

    fn selector(&self, padded: &str, start: usize) -> Result<Selector, ParseError> {
        match trim_spaces(padded, start) {
            (start, "") => Err(ParseError::new(self.text, start, "a selector is missing")),
            (start, text) => Ok(Selector::new(self.behaviours, text, start)),
        }
    }
}

/// Splits `text`, which starts at byte `start` of the constraint, at each `separator`. Gives the
/// offset and the text of each piece, without the spaces around it.
fn split_trimmed(
    text: &str,
    mut start: usize,
    separator: char,
) -> impl Iterator<Item = (usize, &str)> {
    text.split(separator).map(move |piece| {
        let found = trim_spaces(piece, start);
        start += piece.len() + separator.len_utf8();
        found
    })
}

fn trim_spaces(text: &str, start: usize) -> (usize, &str) {
    let rest = text.trim_start_matches(' ');
    (start + text.len() - rest.len(), rest.trim_end_matches(' '))
}
