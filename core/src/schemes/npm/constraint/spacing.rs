//! Deletes the space between an operator and its version, so that the remaining spaces separate
//! comparators: `>= 1 < 2` becomes `>=1 <2`.

use std::ops::Range;

use super::cleaned_text::{CleanedText, skip_identifiers};
use super::partial::is_prefix_byte;
use crate::semantic::SemverReader;

pub(super) fn remove_spaces_after_operators(cleaned: &mut CleanedText) {
    cleaned.delete(&spaces_after_relations(cleaned.text()));
    cleaned.delete(&spaces_after_tildes_and_carets(cleaned.text()));
}

/// The spaces to delete after `<`, `>` and `=`. Only the first space after the operator is deleted,
/// so `> =1` becomes `>=1`, while `> = 1` leaves `>=` as a word of its own and is refused.
fn spaces_after_relations(text: &str) -> Vec<Range<usize>> {
    let mut spaces = Vec::new();
    let mut reader = SemverReader::new(text, 0);
    while !reader.is_done() {
        let mut operator = reader;
        let start = reader.offset();
        reader.eat_any(b"<>");
        reader.take_while(is_prefix_byte);
        if skip_version(&mut reader) {
            operator.eat_any(b" <>");
            operator.eat("=");
            if operator.rest().starts_with(b" ") {
                spaces.push(operator.offset()..operator.offset() + 1);
            }
        } else if reader.offset() == start {
            reader.take(1);
        }
    }
    spaces
}

/// The spaces to delete after `~`, `~>` and `^`. The `>` of `~>` is deleted with its space, so
/// `~> >1` becomes `~>1`.
fn spaces_after_tildes_and_carets(text: &str) -> Vec<Range<usize>> {
    let space_after = |(at, sign): (usize, &str)| {
        let mut reader = SemverReader::new(text, at + 1);
        if sign == "~" {
            reader.eat(">");
        }
        reader.eat(" ").then(|| at + 1..reader.offset())
    };
    text.match_indices(['~', '^']).filter_map(space_after).collect()
}

/// Skips what node-semver's pattern matches as a version, valid or not. The end must be exact:
/// otherwise the `v` of `dev` in `1.0.0-dev = 1.0.0-dev` would count as the next version's prefix.
fn skip_version(reader: &mut SemverReader) -> bool {
    let mut three_numbers = *reader;
    let digits = |reader: &mut SemverReader| !reader.take_while(u8::is_ascii_digit).text.is_empty();
    if digits(&mut three_numbers)
        && (0..2).all(|_| three_numbers.eat(".") && digits(&mut three_numbers))
    {
        *reader = three_numbers;
        skip_identifiers(reader);
        return true;
    }
    skip_leading_zeros(reader);
    if !skip_number_or_wildcard(reader) {
        return false;
    }
    for _ in 0..2 {
        let mut ahead = *reader;
        if !(ahead.eat(".") && skip_number_or_wildcard(&mut ahead)) {
            return true;
        }
        *reader = ahead;
    }
    // A faulty identifier just ends the version.
    reader.pre_release().ok();
    true
}

/// Each leading zero would match as a version of its own. Skipping them together keeps the time
/// linear.
fn skip_leading_zeros(reader: &mut SemverReader) {
    let mut ahead = *reader;
    while ahead.eat("0") && ahead.rest().first().is_some_and(u8::is_ascii_digit) {
        *reader = ahead;
    }
}

fn skip_number_or_wildcard(reader: &mut SemverReader) -> bool {
    reader.eat_any(b"0*xX") || !reader.take_while(u8::is_ascii_digit).text.is_empty()
}
