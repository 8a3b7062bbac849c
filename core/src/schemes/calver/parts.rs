//! Parses a version into the components that a layout lists, and checks that its date exists.

use super::calendar::{self, MONTHS, WEEKS};
use super::layout::{ComponentKind, DigitStyle, Field, SEPARATORS, VersionLayout};
use crate::ParseError;
use crate::scanner::{Scanner, Substring};

/// `YY` and `0Y` count from here: 6 is 2006, and 106 is 2106.
const SHORT_YEAR_BASE: u16 = 2000;

#[derive(Debug, Clone, Copy)]
pub(super) struct Component<'a> {
    /// Its index among the layout's fields, which is also the index of its token.
    pub(super) index: usize,
    pub(super) digits: Substring<'a>,
    /// The full year, month, week or day; `None` for the other numbers, which have any size.
    pub(super) date_value: Option<u16>,
}

#[derive(Debug, Default)]
pub(super) struct Parts<'a> {
    by_kind: [Option<Component<'a>>; ComponentKind::COUNT],
    pub(super) modifier: Option<Substring<'a>>,
}

impl<'a> Parts<'a> {
    pub(super) fn new(layout: &VersionLayout, text: &'a str) -> Result<Self, ParseError> {
        let mut parts = Self::default();
        let mut scanner = Scanner::new(text);
        for (index, field) in layout.fields.iter().enumerate() {
            let is_joined = layout.fields.get(index + 1).is_some_and(|it| it.separator.is_none());
            let digits = read_digits(&mut scanner, field, is_joined)?;
            let date_value = date_value(field, digits.text).map_err(|problem| {
                let reason = format!("the {} (`{}`) {problem}", field.kind.name(), field.token);
                ParseError::new(text, digits.start, reason)
            })?;
            parts.by_kind[field.kind as usize] = Some(Component { index, digits, date_value });
        }
        parts.check_day(text)?;
        parts.modifier = read_modifier(&mut scanner, layout)?;
        Ok(parts)
    }

    pub(super) fn component(&self, kind: ComponentKind) -> Option<Component<'a>> {
        self.by_kind[kind as usize]
    }

    pub(super) fn components(&self) -> impl Iterator<Item = Component<'a>> {
        self.by_kind.into_iter().flatten()
    }

    pub(super) fn date_value(&self, kind: ComponentKind) -> Option<u16> {
        self.component(kind)?.date_value
    }

    fn check_day(&self, text: &str) -> Result<(), ParseError> {
        let Some((month, day)) =
            self.date_value(ComponentKind::Month).zip(self.component(ComponentKind::Day))
        else {
            return Ok(());
        };
        let last = calendar::days_in_month(self.date_value(ComponentKind::Year), month);
        if day.date_value > Some(last) {
            let reason = format!("the day is past the end of its month, which has {last} days");
            return Err(ParseError::new(text, day.digits.start, reason));
        }
        Ok(())
    }
}

fn read_digits<'a>(
    scanner: &mut Scanner<'a>,
    field: &Field,
    is_joined: bool,
) -> Result<Substring<'a>, ParseError> {
    let described = || format!("the {} (`{}`)", field.kind.name(), field.token);
    if let Some(separator) = field.separator
        && !scanner.eat_any(&[separator])
    {
        let separator = char::from(separator);
        return Err(scanner.refuse(format!("expected `{separator}` and {}", described())));
    }
    let width = field.style.fixed_width().filter(|_| is_joined).unwrap_or(usize::MAX);
    match scanner.rest().iter().take(width).take_while(|byte| byte.is_ascii_digit()).count() {
        0 => Err(scanner.refuse(format!("expected {}", described()))),
        count => Ok(scanner.take(count)),
    }
}

/// The value of a date component, or what is wrong with it.
fn date_value(field: &Field, digits: &str) -> Result<Option<u16>, String> {
    let has_leading_zero = digits.len() > 1 && digits.starts_with('0');
    match field.style {
        DigitStyle::Any => return Ok(None),
        DigitStyle::FourDigits if digits.len() != 4 => return Err("takes four digits".into()),
        DigitStyle::Short if has_leading_zero => return Err("takes no leading zero".into()),
        DigitStyle::Padded if digits.len() == 1 || (digits.len() > 2 && has_leading_zero) => {
            return Err("is padded to two digits".into());
        }
        _ => {}
    }
    let (lowest, highest, base) = match (field.kind, field.style) {
        (ComponentKind::Year, DigitStyle::FourDigits) => (1, 9999, 0),
        (ComponentKind::Year, _) => (0, 999, SHORT_YEAR_BASE),
        (ComponentKind::Month, _) => (1, MONTHS, 0),
        (ComponentKind::Week, _) => (1, WEEKS, 0),
        _ => (1, 31, 0),
    };
    match digits.parse::<u16>() {
        Ok(value) if (lowest..=highest).contains(&value) => Ok(Some(base + value)),
        _ => Err(format!("must be from {lowest} to {highest}")),
    }
}

/// Reads the modifier, if there is one. After `.` or `_` it must start with a letter, unless the
/// layout puts `MODIFIER` there. Otherwise the extra `5` of `2024.1.5` under `YYYY.MM` would be
/// taken for a modifier.
fn read_modifier<'a>(
    scanner: &mut Scanner<'a>,
    layout: &VersionLayout,
) -> Result<Option<Substring<'a>>, ParseError> {
    let is_introduced = match (scanner.rest(), layout.modifier_separator) {
        ([], _) => return Ok(None),
        ([next, ..], Some(separator)) => *next == separator,
        ([b'-', ..], None) => true,
        ([next, first, ..], None) => SEPARATORS.contains(next) && first.is_ascii_alphabetic(),
        _ => false,
    };
    if !is_introduced {
        let separator = char::from(layout.modifier_separator.unwrap_or(b'-'));
        return Err(scanner.refuse(format!("expected the end, or `{separator}` and a modifier")));
    }
    scanner.take(1);
    let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    let modifier = scanner.take_runs(is_allowed, b".", "expected an identifier in the modifier")?;
    if !scanner.is_done() {
        return Err(scanner.refuse("the modifier takes only ASCII letters, digits, `-` and `.`"));
    }
    Ok(Some(modifier))
}
