use std::collections::HashSet;

use super::{Format, Version};
use crate::test_tables::{Tables, refusals};

fn version(format: &str, text: &str) -> Version {
    format.parse::<Format>().unwrap().version(text).unwrap()
}

fn refusals_in(format: &str, rows: &[(&str, usize, &str)]) {
    let format: Format = format.parse().unwrap();
    refusals(|text| format.version(text), rows);
}

#[test]
fn the_order_of_the_survey_across_formats() {
    let rows = [
        ("YYYY", "2023"),
        ("YYYY.MM", "2023.11"),
        ("YYYY.MM.DD", "2023.11.15"),
        ("YYYY.MM.DD-MAJOR", "2023.11.15-2"),
        ("YYYY.MM.DD-MAJOR.MINOR", "2023.11.15-2.1"),
        ("YYYY.MM.DD-MAJOR.MINOR.PATCH", "2023.11.15-2.1.4-alpha.1"),
        ("YYYY.MM.DD-MAJOR.MINOR.PATCH", "2023.11.15-2.1.4"),
    ];
    assert!(rows.map(|(format, text)| version(format, text)).is_sorted_by(|a, b| a < b));
    let by_week = rows.map(|(format, text)| {
        version(&format.replace("MM.DD", "WW"), &text.replace("11.15", "46"))
    });
    assert!(by_week.is_sorted_by(|a, b| a < b));
}

#[test]
fn the_layout_with_the_most_tokens_is_used() {
    Tables("calver:YYYY,YYYY.MM,YYYY.MM.DD,YYYY.MM.DD-MAJOR,YYYY.MM.DD-MAJOR.MINOR").chain(
        "2023 < 2023.11 < 2023.11.15-rc < 2023.11.15 < 2023.11.15-0 < 2023.11.15-2 < 2023.11.15-2.1",
    );
    refusals_in("YY,YYYY.MM,YYYY", &[("2023.13", 6, "month")]);
}

#[test]
fn precedence_follows_meaning_and_not_position() {
    Tables("calver:0D.0M.YYYY").chain("31.12.2023 < 02.01.2024 < 01.02.2024");
    Tables("calver:MICRO_MINOR_MAJOR.YY").chain("9_9_9.9 < 9_9_1.10 < 9_1_2.10 < 1_2_2.10");
    Tables("calver:YYYY0M0D.PATCH")
        .chain("20231231.7 = 20231231.007 < 20231231.18446744073709551616 < 20240101.0");
}

#[test]
fn a_week_sits_just_below_its_first_day() {
    Tables("calver:YYYY.MM,YYYY.MM.DD,YYYY_WW").chain(
        "2023.1 < 2023_1 < 2023.1.1 < 2023.1.7 < 2023_2 < 2023.12.30 < 2023_53 < 2023.12.31 \
         < 2024.12.29 < 2024_53 < 2024.12.30",
    );
}

#[test]
fn short_years_count_from_2000() {
    let same = [("YY", "6"), ("0Y", "06"), ("YYYY", "2006")];
    assert_eq!(HashSet::from(same.map(|(format, text)| version(format, text))).len(), 1);
    assert_eq!(version("0Y", "106"), version("YYYY", "2106"));
    assert_eq!(version("0Y0W", "2405"), version("YYYY.WW", "2024.5"));
}

#[test]
fn a_modifier_orders_like_a_semver_prerelease() {
    Tables("calver:YY.0M").chain(
        "24.04-2 < 24.04-10 < 24.04-RC < 24.04-beta = 24.04.beta = 24.04_beta < 24.04-beta.2 \
         < 24.04-beta.11 < 24.04-beta.x < 24.04 < 24.05-0",
    );
    assert_eq!(version("YY.MM.MODIFIER", "24.4.1").modifier(), Some("1"));
    refusals_in("YY.MM.MODIFIER", &[("24.4-1", 5, "`.` and a modifier")]);
    refusals_in(
        "YY.MM",
        &[("24.4.1", 5, "the end"), ("24.4-", 6, "modifier"), ("24.4-a+b", 7, "modifier")],
    );
}

#[test]
fn dates_must_be_real() {
    Tables("calver:YYYY.0M.0D").chain("2000.02.29 < 2023.01.31 < 2023.02.28 < 2024.02.29");
    Tables("calver:MM.DD").chain("2.29 < 12.31");
    refusals_in(
        "YYYY.0M.0D",
        &[
            ("2023.02.29", 9, "28 days"),
            ("2100.02.29", 9, "28 days"),
            ("2024.04.31", 9, "30 days"),
            ("2024.13.01", 6, "the month (`0M`) must be from 1 to 12"),
            ("2024.01.00", 9, "day"),
            ("0000.01.01", 1, "year"),
        ],
    );
    refusals_in("YY.WW", &[("24.54", 4, "week"), ("24.0", 4, "week"), ("2024.1", 1, "year")]);
}

#[test]
fn components_must_be_written_as_their_tokens_say() {
    refusals_in(
        "YYYY.0M.DD",
        &[
            ("24.01.1", 1, "four digits"),
            ("2024.1.1", 6, "two digits"),
            ("2024.001.1", 6, "two digits"),
            ("2024.01.01", 9, "no leading zero"),
            ("2024-01-1", 5, "`.` and the month"),
            ("2024.01", 8, "the day"),
            ("２０２４.01.1", 1, "expected the year"),
        ],
    );
}

#[test]
fn a_bad_format_names_the_token() {
    refusals(
        str::parse::<Format>,
        &[
            ("YYY.MM", 1, "unknown token `YYY`"),
            ("YYYY.mm", 6, "unknown token `mm`"),
            ("YY,YY.Ü", 7, "unknown token `Ü`"),
            ("", 1, "expected one of"),
            ("YYYY..MM", 6, "expected one of"),
            ("YYYY.0Y", 6, "`0Y` repeats the year"),
            ("YY.PATCH.MICRO", 10, "`MICRO` repeats"),
            ("YY.MM.0W", 7, "`0W` cannot go with `MM`"),
            ("YY.WW.DD", 7, "`DD` cannot go with `WW`"),
            ("YY.DD", 4, "`DD` needs a month"),
            ("YYYYMMDD", 7, "`DD` needs a separator after `MM`"),
            ("MODIFIER", 1, "must follow"),
            ("YY-MODIFIER.MM", 13, "last"),
        ],
    );
}

#[test]
fn names_the_deciding_tokens() {
    Tables("calver:DD.MM.YY,YYYY_WW,YYYY").deciding_tokens(&[
        ("9.1.24", "1.2.24", ["1", "2"]),
        ("1.1.24", "2023", ["2024", "2023"]),
        ("2024_9", "1.1.24", ["9", "1"]),
        ("2024", "2024_1", ["", "1"]),
        ("2024-rc.1", "2024-rc.2", ["1", "2"]),
    ]);
}
