//! A version's text, read by a layout and checked against the calendar.

use super::calendar::{self, MONTHS, WEEKS};
use super::layout::{Field, Layout, Meaning, SEPARATORS, Style};
use crate::ParseError;
use crate::scanner::{Piece, Scanner};

/// `YY` and `0Y` count from here: 6 is 2006, and 106 is 2106.
const SHORT_YEAR_BASE: u16 = 2000;

#[derive(Debug, Clone, Copy)]
pub(super) struct Component<'a> {
    /// Its place in the layout.
    pub(super) index: usize,
    pub(super) digits: Piece<'a>,
    /// The full year, month, week or day; `None` for the other numbers, which have any size.
    pub(super) date_value: Option<u16>,
}

#[derive(Debug, Default)]
pub(super) struct Reading<'a> {
    by_meaning: [Option<Component<'a>>; Meaning::COUNT],
    pub(super) modifier: Option<Piece<'a>>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(layout: &Layout, text: &'a str) -> Result<Self, ParseError> {
        let mut reading = Self::default();
        let mut scanner = Scanner::new(text);
        for (index, field) in layout.fields.iter().enumerate() {
            let is_joined = layout.fields.get(index + 1).is_some_and(|it| it.separator.is_none());
            let digits = read_digits(&mut scanner, field, is_joined)?;
            let date_value = date_value(field, digits.text).map_err(|fault| {
                let reason = format!("the {} (`{}`) {fault}", field.meaning.name(), field.token);
                ParseError::new(text, digits.start, reason)
            })?;
            reading.by_meaning[field.meaning as usize] =
                Some(Component { index, digits, date_value });
        }
        reading.check_day(text)?;
        reading.modifier = read_modifier(&mut scanner, layout)?;
        Ok(reading)
    }

    pub(super) fn component(&self, meaning: Meaning) -> Option<Component<'a>> {
        self.by_meaning[meaning as usize]
    }

    pub(super) fn components(&self) -> impl Iterator<Item = Component<'a>> {
        self.by_meaning.into_iter().flatten()
    }

    pub(super) fn date_value(&self, meaning: Meaning) -> Option<u16> {
        self.component(meaning)?.date_value
    }

    fn check_day(&self, text: &str) -> Result<(), ParseError> {
        let Some((month, day)) = self.date_value(Meaning::Month).zip(self.component(Meaning::Day))
        else {
            return Ok(());
        };
        let last = calendar::days_in_month(self.date_value(Meaning::Year), month);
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
) -> Result<Piece<'a>, ParseError> {
    let described = || format!("the {} (`{}`)", field.meaning.name(), field.token);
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
        Style::Free => return Ok(None),
        Style::Full if digits.len() != 4 => return Err("takes four digits".into()),
        Style::Short if has_leading_zero => return Err("takes no leading zero".into()),
        Style::Padded if digits.len() == 1 || (digits.len() > 2 && has_leading_zero) => {
            return Err("is padded to two digits".into());
        }
        _ => {}
    }
    let (lowest, highest, base) = match (field.meaning, field.style) {
        (Meaning::Year, Style::Full) => (1, 9999, 0),
        (Meaning::Year, _) => (0, 999, SHORT_YEAR_BASE),
        (Meaning::Month, _) => (1, MONTHS, 0),
        (Meaning::Week, _) => (1, WEEKS, 0),
        _ => (1, 31, 0),
    };
    match digits.parse::<u16>() {
        Ok(value) if (lowest..=highest).contains(&value) => Ok(Some(base + value)),
        _ => Err(format!("must be from {lowest} to {highest}")),
    }
}

/// After `.` or `_` a modifier starts with a letter, unless the layout puts `MODIFIER` there.
/// Otherwise a number too many, as in `2024.1.5` for `YYYY.MM`, would pass for a pre-release.
fn read_modifier<'a>(
    scanner: &mut Scanner<'a>,
    layout: &Layout,
) -> Result<Option<Piece<'a>>, ParseError> {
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
    let belongs = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    let modifier = scanner.take_runs(belongs, b".", "expected an identifier in the modifier")?;
    if !scanner.is_done() {
        return Err(scanner.refuse("the modifier takes only ASCII letters, digits, `-` and `.`"));
    }
    Ok(Some(modifier))
}
