//! Parses one layout, such as `YYYY.0M.0D`. A layout says which components a version has, in which
//! order, and how each is written.

use crate::ParseError;
use crate::scanner::{Scanner, Substring};

pub(super) const SEPARATORS: &[u8] = b".-_";
const MODIFIER: &str = "MODIFIER";

/// What a component stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ComponentKind {
    Year,
    Month,
    Week,
    Day,
    Major,
    Minor,
    Patch,
}

impl ComponentKind {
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
pub(super) enum DigitStyle {
    /// Four digits.
    FourDigits,
    /// No leading zero.
    Short,
    /// A leading zero below ten.
    Padded,
    /// Any digits.
    Any,
}

impl DigitStyle {
    /// How many digits to read when the next component follows without a separator; `None` if the
    /// width varies.
    pub(super) fn fixed_width(self) -> Option<usize> {
        match self {
            Self::FourDigits => Some(4),
            Self::Padded => Some(2),
            Self::Short | Self::Any => None,
        }
    }
}

const TOKENS: [(&str, ComponentKind, DigitStyle); 13] = [
    ("YYYY", ComponentKind::Year, DigitStyle::FourDigits),
    ("YY", ComponentKind::Year, DigitStyle::Short),
    ("0Y", ComponentKind::Year, DigitStyle::Padded),
    ("MM", ComponentKind::Month, DigitStyle::Short),
    ("0M", ComponentKind::Month, DigitStyle::Padded),
    ("WW", ComponentKind::Week, DigitStyle::Short),
    ("0W", ComponentKind::Week, DigitStyle::Padded),
    ("DD", ComponentKind::Day, DigitStyle::Short),
    ("0D", ComponentKind::Day, DigitStyle::Padded),
    ("MAJOR", ComponentKind::Major, DigitStyle::Any),
    ("MINOR", ComponentKind::Minor, DigitStyle::Any),
    ("PATCH", ComponentKind::Patch, DigitStyle::Any),
    ("MICRO", ComponentKind::Patch, DigitStyle::Any),
];

/// One token of a format.
#[derive(Debug, Clone, Copy)]
pub(super) struct Field {
    pub(super) token: &'static str,
    pub(super) kind: ComponentKind,
    pub(super) style: DigitStyle,
    /// The separator before it. `None` for the first field, and for `0M` in `YYYY0M`.
    pub(super) separator: Option<u8>,
    /// Its byte offset in the layout's text, for errors.
    offset: usize,
}

/// One of the comma-separated layouts of a `Format`.
#[derive(Debug)]
pub(super) struct VersionLayout {
    pub(super) fields: Vec<Field>,
    /// The separator before a `MODIFIER` token.
    pub(super) modifier_separator: Option<u8>,
}

impl VersionLayout {
    pub(super) fn parse(text: &str) -> Result<Self, ParseError> {
        let mut layout = Self { fields: Vec::new(), modifier_separator: None };
        let mut separator = None;
        for word in Substring::standalone(text).split(SEPARATORS) {
            if layout.modifier_separator.is_some() {
                return Err(ParseError::new(text, word.start, "`MODIFIER` must be the last token"));
            } else if word.text == MODIFIER && separator.is_some() {
                layout.modifier_separator = separator;
            } else {
                layout.add_word(word, separator, text)?;
            }
            separator = text.as_bytes().get(word.span().end).copied();
        }
        match layout.field(ComponentKind::Day) {
            Some(day) if layout.field(ComponentKind::Month).is_none() => {
                let reason = format!("`{}` needs a month, `MM` or `0M`", day.token);
                Err(ParseError::new(text, day.offset, reason))
            }
            _ => Ok(layout),
        }
    }

    /// Adds the tokens between two separators of `text`: one, or several as in `YYYY0M0D`.
    fn add_word(
        &mut self,
        word: Substring,
        separator: Option<u8>,
        text: &str,
    ) -> Result<(), ParseError> {
        let mut scanner = Scanner::new(word.text);
        let mut fields = Vec::new();
        while fields.is_empty() || !scanner.is_done() {
            let offset = word.start + scanner.offset();
            let Some((token, kind, style)) = TOKENS.into_iter().find(|one| scanner.eat(one.0))
            else {
                return Err(ParseError::new(text, word.start, unknown_token(word.text)));
            };
            let separator = separator.filter(|_| fields.is_empty());
            fields.push(Field { token, kind, style, separator, offset });
        }
        for field in fields {
            if let Some(reason) = self.reason_to_refuse(&field) {
                return Err(ParseError::new(text, field.offset, reason));
            }
            self.fields.push(field);
        }
        Ok(())
    }

    /// Why `next` cannot follow the fields so far, if it cannot.
    fn reason_to_refuse(&self, next: &Field) -> Option<String> {
        let token = next.token;
        if let Some(earlier) = self.field(next.kind) {
            let name = next.kind.name();
            return Some(format!("`{token}` repeats the {name} that `{}` gives", earlier.token));
        }
        let incompatible = match next.kind {
            ComponentKind::Week => {
                self.field(ComponentKind::Month).or(self.field(ComponentKind::Day))
            }
            ComponentKind::Month | ComponentKind::Day => self.field(ComponentKind::Week),
            _ => None,
        };
        if let Some(Field { token: incompatible, .. }) = incompatible {
            return Some(format!("`{token}` cannot go with `{incompatible}`: use weeks or months"));
        }
        let joined_to = self.fields.last().filter(|_| next.separator.is_none())?;
        joined_to.style.fixed_width().is_none().then(|| {
            format!("`{token}` needs a separator after `{}`, whose width varies", joined_to.token)
        })
    }

    fn field(&self, kind: ComponentKind) -> Option<&Field> {
        self.fields.iter().find(|field| field.kind == kind)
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
