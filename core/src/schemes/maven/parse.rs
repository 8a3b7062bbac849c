//! Splits the lower-case text of a version into items, and drops the null items (`0` and `ga`) that
//! the release trims.

use std::ops::Range;

use super::Release;
use super::item::{Item, Part, Parts, Width, Word};
use super::release::Trimming;
use crate::java;
use crate::schemes::maven_common::{Number, Qualifier};

/// Where and why Maven 4 throws on a text. Maven 3 accepts any text.
pub(super) struct Unreadable {
    pub(super) offset: usize,
    pub(super) reason: &'static str,
}

/// Fills `parts`, which must be empty, with the items of `text` that are left after trimming.
pub(super) fn read<'a>(
    release: Release,
    text: &'a str,
    parts: &mut Parts<'a>,
) -> Result<(), Unreadable> {
    let mut parser = ItemParser { release, text, parts };
    let mut start = 0;
    while let Some(first) = parser.char_at(start) {
        let end = match first {
            '.' | '-' => parser.number(start..start),
            _ if parser.is_digit(first) => parser.number(start..parser.end_of_digits(start)),
            _ => parser.qualifier(start)?,
        };
        start = parser.separator(end);
    }
    match release.trimming {
        Trimming::ZerosBeforeQualifier => drop_zeros_before_qualifiers(parts),
        Trimming::BeforeHyphen | Trimming::WithOwnHyphen => drop_trailing(parts, is_null_or_hyphen),
    }
    Ok(())
}

/// Appends items to `parts`. Each method that reads an item returns the offset of its end.
struct ItemParser<'a, 'p> {
    release: Release,
    text: &'a str,
    parts: &'p mut Parts<'a>,
}

impl<'a> ItemParser<'a, '_> {
    #[inline]
    fn char_at(&self, offset: usize) -> Option<char> {
        self.text[offset..].chars().next()
    }

    #[inline]
    fn is_digit(&self, character: char) -> bool {
        character.is_ascii_digit()
            || self.release.reads_any_digits && java::digit(character).is_some()
    }

    /// The offset of the first character from `start` on for which `ends` is true, or else the end
    /// of the text.
    #[inline]
    fn end_of(&self, start: usize, ends: impl Fn(usize, char) -> bool) -> usize {
        let mut rest = self.text[start..].char_indices().map(|(at, next)| (start + at, next));
        rest.find(|&(at, next)| ends(at, next)).map_or(self.text.len(), |(at, _)| at)
    }

    #[inline]
    fn end_of_digits(&self, start: usize) -> usize {
        self.end_of(start, |_, next| !self.is_digit(next))
    }

    #[inline]
    fn width(&self, digits: &str) -> Width {
        if self.release.width_outranks_value { Width::of(digits) } else { Width::Int }
    }

    /// An empty `span` reads as zero.
    #[inline]
    fn number(&mut self, span: Range<usize>) -> usize {
        let (digits, end) = (&self.text[span.clone()], span.end);
        self.parts.push(Part { item: Item::Number(self.width(digits), Number::of(digits)), span });
        end
    }

    fn qualifier(&mut self, start: usize) -> Result<usize, Unreadable> {
        let attaches = self.release.number_attaches_to_qualifier;
        // In Maven 4, the hyphen of `rc-1` does not end the item.
        let joins_number =
            |hyphen: usize| attaches && self.char_at(hyphen + 1).and_then(java::digit).is_some();
        let end = self.end_of(start, |at, next| {
            next == '.' || next == '-' && !joins_number(at) || self.is_digit(next)
        });
        let before_separator = self.text[end..].starts_with(['.', '-']);
        let before_digit = !before_separator && end < self.text.len();
        let after_dot = self.text[..start].ends_with('.');
        if self.release.qualifier_implies_hyphen && after_dot && !before_separator {
            self.hyphen(start - 1..start);
        }
        if attaches {
            self.check_surrogate_pair(start)?;
            if before_digit || self.text[start..end].contains('-') {
                return self.qualifier_with_number(start..self.end_of_digits(end));
            }
        }
        self.word(start..end, before_digit);
        Ok(end)
    }

    fn word(&mut self, span: Range<usize>, before_digit: bool) {
        let word = &self.text[span.clone()];
        let known = Qualifier::named(word.as_bytes(), before_digit)
            .filter(|_| self.release.release_means_ga || word != "release");
        self.parts.push(Part { item: known.map_or(Item::Word(Word(word)), Item::Qualifier), span });
    }

    /// Reads an item such as `rc1` or `rc-1`, as Maven 4 does. Maven 4 looks for ASCII digits to
    /// find the item's end, but splits it at the first digit of any script, and throws if a letter
    /// follows: `a٣b1`.
    fn qualifier_with_number(&mut self, span: Range<usize>) -> Result<usize, Unreadable> {
        let is_numeric = |next| next == '-' || java::digit(next).is_some();
        let split = self.end_of(span.start, |_, next| is_numeric(next));
        let stray = self.end_of(split, |at, next| at == span.end || !is_numeric(next));
        if stray < span.end {
            return Err(Unreadable {
                offset: stray,
                reason: "a qualifier's number holds a letter",
            });
        }
        let digits = self.text[split..span.end].trim_start_matches('-');
        self.word(span.start..split, true);
        let item = Item::Attached(self.width(digits), Number::of(digits));
        self.parts.push(Part { item, span: span.end - digits.len()..span.end });
        Ok(span.end)
    }

    /// Maven 4 throws if a character of two UTF-16 units follows a number, as in `1.𝟤`. It takes
    /// the first unit for a part of that number.
    fn check_surrogate_pair(&self, offset: usize) -> Result<(), Unreadable> {
        let before = self.text[..offset].trim_end_matches(['.', '-']);
        let is_pair = self.char_at(offset).is_some_and(|next| next.len_utf16() == 2);
        if is_pair && before.ends_with(|last: char| last.is_ascii_digit()) {
            let reason = "a character outside the Basic Multilingual Plane follows a number";
            return Err(Unreadable { offset, reason });
        }
        Ok(())
    }

    /// Reads the separator at `offset`, and returns where the next item starts. A change between
    /// digits and letters counts as a hyphen.
    #[inline]
    fn separator(&mut self, offset: usize) -> usize {
        match self.text.as_bytes().get(offset) {
            None => offset,
            Some(b'.') => offset + 1,
            Some(next) => {
                let end = offset + usize::from(*next == b'-');
                self.hyphen(offset..end);
                end
            }
        }
    }

    fn hyphen(&mut self, span: Range<usize>) {
        match self.release.trimming {
            Trimming::BeforeHyphen => drop_trailing(self.parts, Item::is_null),
            Trimming::WithOwnHyphen => drop_trailing(self.parts, is_null_or_hyphen),
            Trimming::ZerosBeforeQualifier => {}
        }
        self.parts.push(Part { item: Item::Hyphen, span });
    }
}

fn is_null_or_hyphen(item: &Item<'_>) -> bool {
    item.is_null() || item.is_hyphen()
}

#[inline]
fn drop_trailing<'a>(parts: &mut Parts<'a>, is_dropped: impl Fn(&Item<'a>) -> bool) {
    while parts.last().is_some_and(|last| is_dropped(&last.item)) {
        parts.pop();
    }
}

/// The trimming of Maven 4. It drops zeros and hyphens at the end, and zeros before a qualifier,
/// with or without a hyphen between them.
fn drop_zeros_before_qualifiers(parts: &mut Parts<'_>) {
    let mut kept_backwards = Parts::new();
    for part in parts.drain(..).rev() {
        let mut following = kept_backwards.iter().rev().map(|kept| &kept.item);
        let is_dropped = match (following.next(), following.next()) {
            (None, _) => part.item.is_zero() || part.item.is_hyphen(),
            (Some(Item::Hyphen), Some(next)) => part.item.is_zero() && next.is_text(),
            (_, Some(Item::Attached(..))) => false,
            (Some(next), _) => part.item.is_zero() && next.is_text(),
        };
        if !is_dropped {
            kept_backwards.push(part);
        }
    }
    parts.extend(kept_backwards.into_iter().rev());
}
