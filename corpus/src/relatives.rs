//! Derives the versions that a given one is most easily confused with, whatever its scheme.
//!
//! Here a "release" is the dotted numbers of a version, and a "decoration" is any prefix or suffix.
//! `v1.2-rc1` has the release `1.2` and the decorations `v` and `-rc1`.

use std::ops::Range;

use crate::samples::step;

/// Where the release is in `version`: its first run of two or more dotted numbers, or else its
/// first number.
fn release_span(version: &str) -> Range<usize> {
    let (mut best, mut start) = (0..0, 0);
    let numbers = |span: &Range<usize>| version[span.clone()].split_terminator('.').count();
    while let Some(offset) = version[start..].find(|c: char| c.is_ascii_digit()) {
        start += offset;
        let span = start..start + leading_numbers(&version[start..], usize::MAX).len();
        start = span.end;
        // What follows a dotted release is a decoration, however long it is.
        if numbers(&best) < 2 && numbers(&span) > numbers(&best) {
            best = span;
        }
    }
    best
}

/// The release of `version` without any decoration; empty if it has no number.
pub fn release_of(version: &str) -> &str {
    &version[release_span(version)]
}

/// Up to `count` of the dotted numbers that `text` starts with, or all of `text` if it has none.
pub(crate) fn leading_numbers(text: &str, count: usize) -> &str {
    let mut end = 0;
    for number in text.split('.').take(count) {
        let digits = number.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 0 {
            end += usize::from(end > 0) + digits;
        }
        if digits == 0 || digits < number.len() {
            break;
        }
    }
    if end == 0 { text } else { &text[..end] }
}

/// `version` with `release` in place of its own: `2.0` and `v1.2-jre` give `v2.0-jre`.
pub(crate) fn moved_to(release: &str, version: &str) -> String {
    let span = release_span(version);
    [&version[..span.start], release, &version[span.end..]].concat()
}

/// `version` with some or all of its decorations removed: `v1.2-3-gab` gives `1.2`, `v1.2`,
/// `1.2-3-gab` and `v1.2-3`.
pub fn undecorated(version: &str) -> Vec<String> {
    let release = release_span(version);
    let cuts = version.match_indices(['-', '+', '.', '_', '~']).map(|(at, _)| at);
    let cuts = cuts.filter(|at| *at > release.end).map(|at| &version[..at]);
    let bare = [&version[release.clone()], &version[..release.end], &version[release.start..]];
    let left = bare.into_iter().chain(cuts).map(|it| it.trim_end_matches(['-', '.']));
    left.filter(|it| !it.is_empty() && *it != version).map(String::from).collect()
}

/// The releases just below and above `release`: `1.8` and `1.10` for `1.9`.
pub fn neighbours(release: &str) -> [String; 2] {
    let (head, last) = release.split_at(release.rfind('.').map_or(0, |at| at + 1));
    [false, true].map(|up| format!("{head}{}", step(last, up)))
}

/// `version`, and the same with its last number lowered and raised.
pub fn siblings(version: &str) -> Vec<String> {
    let end = version.trim_end_matches(|c: char| !c.is_ascii_digit()).len();
    let start = version[..end].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let stepped = |it: String| [&version[..start], &it, &version[end..]].concat();
    let others = neighbours(&version[start..end]).into_iter().filter(|_| end > 0).map(stepped);
    [version.to_owned()].into_iter().chain(others).collect()
}

/// The releases at which a range that starts at `release` tends to end: `2.0.0`, `1.3.0` and
/// `1.2.10` for `1.2.9`.
pub fn usual_upper_bounds(release: &str) -> Vec<String> {
    let numbers: Vec<_> = release.split('.').collect();
    let raised = |at: usize| {
        let kept: String = numbers[..at].iter().map(|number| format!("{number}.")).collect();
        kept + &step(numbers[at], true) + &".0".repeat(numbers.len() - at - 1)
    };
    (0..numbers.len()).map(raised).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_release_among_decorations() {
        for (version, release) in [
            ("v1.2-rc1", "1.2"),
            ("17-ea+5", "17"),
            ("1.2-2.10.0", "1.2"),
            ("v1-rev20240212-2.0.0", "2.0.0"),
            ("1.2.3rc1.4", "1.2.3"),
            ("1..2", "1"),
            ("main", ""),
        ] {
            assert_eq!(release_of(version), release);
        }
    }

    #[test]
    fn strips_decorations_and_steps_releases() {
        assert_eq!(undecorated("v1.2-3-gab"), ["1.2", "v1.2", "1.2-3-gab", "v1.2-3"]);
        assert_eq!(moved_to("2.0", "v1.2-jre"), "v2.0-jre");
        assert_eq!(neighbours("1.9"), ["1.8", "1.10"]);
        assert_eq!(usual_upper_bounds("1.2.9"), ["2.0.0", "1.3.0", "1.2.10"]);
    }
}
