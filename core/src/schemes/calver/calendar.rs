//! The Gregorian calendar. If a layout has no year, February has 29 days.

pub(super) const MONTHS: u16 = 12;

/// Weeks count from 1 January, so the last day or two of every year make a week 53.
pub(super) const WEEKS: u16 = 53;

pub(super) fn days_in_month(year: Option<u16>, month: u16) -> u16 {
    let is_leap = |year: u16| year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
    match month {
        2 => 28 + u16::from(year.is_none_or(is_leap)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The month and day on which a week starts.
pub(super) fn start_of_week(year: Option<u16>, week: u16) -> (u16, u16) {
    let (mut month, mut day) = (1, week * 7 - 6);
    while day > days_in_month(year, month) {
        day -= days_in_month(year, month);
        month += 1;
    }
    (month, day)
}
