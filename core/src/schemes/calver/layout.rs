//! x

use crate::ParseError;
use crate::scanner::{Piece, Scanner};

pub(super) const SEPARATORS: &[u8] = b".-_";
const MODIFIER: &str = "MODIFIER";

/// What a component stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Year,
    Month,
    Week,
    Day,
    Major,
    Minor,
    Patch,
}

impl Meaning {
    pub(super) const COUNT: usize = 7;

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Year => "year",
            Self::Month => "month",
            Self::Week => "week",
            Self::Day => "day",
            Self::Major => "major number",
            Self::Minor => "minor number",
            Self::Patch => "patch number",
        }
    }
}

/// How a component is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Four digits.
    Full,
    /// No leading zero.
    Short,
    /// A leading zero below ten.
    Padded,
    /// Any digits.
    Free,
}

impl Style {
    /// The digits that it takes when another component follows with no separator.
    pub(super) fn fixed_width(self) -> Option<usize> {
        match self {
            Self::Full => Some(4),
            Self::Padded => Some(2),
            Self::Short | Self::Free => None,
        }
    }
}

const TOKENS: [(&str, Meaning, Style); 13] = [
    ("YYYY", Meaning::Year, Style::Full),
    ("YY", Meaning::Year, Style::Short),
    ("0Y", Meaning::Year, Style::Padded),
    ("MM", Meaning::Month, Style::Short),
    ("0M", Meaning::Month, Style::Padded),
    ("WW", Meaning::Week, Style::Short),
    ("0W", Meaning::Week, Style::Padded),
    ("DD", Meaning::Day, Style::Short),
    ("0D", Meaning::Day, Style::Padded),
    ("MAJOR", Meaning::Major, Style::Free),
    ("MINOR", Meaning::Minor, Style::Free),
    ("PATCH", Meaning::Patch, Style::Free),
    ("MICRO", Meaning::Patch, Style::Free),
];

/// One token of a format.
#[derive(Debug, Clone, Copy)]
pub(super) struct Field {
    pub(super) token: &'static str,
    pub(super) meaning: Meaning,
    pub(super) style: Style,
    /// `None` for the first field, and for one that is joined to the field before it.
    pub(super) separator: Option<u8>,
    offset: usize,
}

/// One of a `Format`'s alternatives.
#[derive(Debug)]
pub(super) struct Layout {
    pub(super) fields: Vec<Field>,
    /// The separator before a `MODIFIER` token.
    pub(super) modifier_separator: Option<u8>,
}

impl Layout {
    pub(super) fn parse(text: &str) -> Result<Self, ParseError> {
        let mut layout = Self { fields: Vec::new(), modifier_separator: None };
        let mut separator = None;
        for word in Piece::detached(text).split(SEPARATORS) {
            if layout.modifier_separator.is_some() {
                return Err(ParseError::new(text, word.start, "`MODIFIER` must be the last token"));
            } else if word.text == MODIFIER && separator.is_some() {
                layout.modifier_separator = separator;
            } else {
                layout.add_word(word, separator, text)?;
            }
            separator = text.as_bytes().get(word.span().end).copied();
        }
        match layout.field(Meaning::Day) {
            Some(day) if layout.field(Meaning::Month).is_none() => {
                let reason = format!("`{}` needs a month, `MM` or `0M`", day.token);
                Err(ParseError::new(text, day.offset, reason))
            }
            _ => Ok(layout),
        }
    }

    /// Adds the tokens between two separators of `text`: one, or several as in `YYYY0M0D`.
    fn add_word(
        &mut self,
        word: Piece,
        separator: Option<u8>,
        text: &str,
    ) -> Result<(), ParseError> {
        let mut scanner = Scanner::new(word.text);
        let mut fields = Vec::new();
        while fields.is_empty() || !scanner.is_done() {
            let offset = word.start + scanner.at();
            let Some((token, meaning, style)) = TOKENS.into_iter().find(|one| scanner.eat(one.0))
            else {
                return Err(ParseError::new(text, word.start, unknown_token(word.text)));
            };
            let separator = separator.filter(|_| fields.is_empty());
            fields.push(Field { token, meaning, style, separator, offset });
        }
        for field in fields {
            if let Some(reason) = self.objection_to(&field) {
                return Err(ParseError::new(text, field.offset, reason));
            }
            self.fields.push(field);
        }
        Ok(())
    }

    fn objection_to(&self, next: &Field) -> Option<String> {
        let token = next.token;
        if let Some(earlier) = self.field(next.meaning) {
            let name = next.meaning.name();
            return Some(format!("`{token}` repeats the {name} that `{}` gives", earlier.token));
        }
        let rival = match next.meaning {
            Meaning::Week => self.field(Meaning::Month).or(self.field(Meaning::Day)),
            Meaning::Month | Meaning::Day => self.field(Meaning::Week),
            _ => None,
        };
        if let Some(Field { token: rival, .. }) = rival {
            return Some(format!("`{token}` cannot go with `{rival}`: use weeks or months"));
        }
        let joined_to = self.fields.last().filter(|_| next.separator.is_none())?;
        joined_to.style.fixed_width().is_none().then(|| {
            format!("`{token}` needs a separator after `{}`, whose width varies", joined_to.token)
        })
    }

    fn field(&self, meaning: Meaning) -> Option<&Field> {
        self.fields.iter().find(|field| field.meaning == meaning)
    }
}

fn unknown_token(word: &str) -> String {
    if word == MODIFIER {
        return format!("`{MODIFIER}` must follow another token");
    }
    let known = TOKENS.map(|(token, ..)| token).join(", ");
    match word {
        "" => format!("expected one of {known}"),
        _ => format!("unknown token `{word}`; the tokens are {known} and {MODIFIER}"),
    }
}
