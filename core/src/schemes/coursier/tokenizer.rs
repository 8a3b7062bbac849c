//! Splits the text of a version into items, and drops the zeros that the release ignores.

use smallvec::SmallVec;

use super::item::{Item, Rank, Separator};
use super::release::{Behaviours, Initials, Metadata, Zeros};
use crate::{digits, java};

pub(super) type Items = SmallVec<[Item; 5]>;

const INITIALS: [(&str, Rank); 3] = [("a", Rank::Alpha), ("b", Rank::Beta), ("m", Rank::Milestone)];

/// The items of `text`, of which there is at least one. A missing item, as in `1..2`, is a zero.
#[inline(always)]
pub(super) fn split(text: &str, behaviours: &Behaviours) -> Items {
    let mut tokenizer = Tokenizer { text, at: 0, behaviours };
    let mut items = Items::new();
    items.push(tokenizer.item(Separator::None));
    while tokenizer.at < text.len() {
        let separator = tokenizer.separator();
        items.push(tokenizer.item(separator));
    }
    match behaviours.zeros {
        Zeros::Padded => {}
        Zeros::DroppedAfterDot => drop_zeros_after_dot(&mut items),
        Zeros::DroppedBeforeWord => drop_zeros_before_words(&mut items),
    }
    items
}

/// The kinds of character. An item is a run of one kind.
#[derive(Clone, Copy, PartialEq, Eq)]
enum CharacterClass {
    Digit,
    Letter,
    Symbol,
    Separator(Separator),
}

struct Tokenizer<'a> {
    text: &'a str,
    at: usize,
    behaviours: &'a Behaviours,
}

impl<'a> Tokenizer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    fn class_of(&self, character: char) -> CharacterClass {
        match character {
            '.' => CharacterClass::Separator(Separator::Dot),
            '-' => CharacterClass::Separator(Separator::Hyphen),
            '_' => CharacterClass::Separator(Separator::Underscore),
            _ if java::digit(character).is_some() => CharacterClass::Digit,
            _ if self.behaviours.metadata == Metadata::Unknown => CharacterClass::Letter,
            '+' => CharacterClass::Separator(Separator::Plus),
            _ if java::is_letter(character) => CharacterClass::Letter,
            _ => CharacterClass::Symbol,
        }
    }

    #[inline(always)]
    fn next_class(&self) -> Option<CharacterClass> {
        match self.text.as_bytes().get(self.at)? {
            b'0'..=b'9' => Some(CharacterClass::Digit),
            b'.' => Some(CharacterClass::Separator(Separator::Dot)),
            _ => self.rest().chars().next().map(|character| self.class_of(character)),
        }
    }

    fn separator(&mut self) -> Separator {
        let Some(CharacterClass::Separator(separator)) = self.next_class() else {
            return Separator::None;
        };
        self.at += 1;
        separator
    }

    #[inline(always)]
    fn item(&mut self, separator: Separator) -> Item {
        let start = self.at;
        let (rank, value) = match self.next_class() {
            _ if separator == Separator::Plus => (self.metadata(), 0),
            Some(CharacterClass::Digit) => match self.number() {
                0 => (Rank::Zero, 0),
                value => (Rank::Number, value),
            },
            Some(class @ (CharacterClass::Letter | CharacterClass::Symbol)) => {
                (self.word(class, separator), 0)
            }
            // The `+` of `1.+` is left in place, and goes on to start the metadata.
            Some(CharacterClass::Separator(Separator::Plus))
                if self.is_wildcard("+", separator) =>
            {
                (Rank::Max, 0)
            }
            Some(CharacterClass::Separator(_)) | None => (Rank::Zero, 0),
        };
        Item { rank, separator, value, start: start as u32, end: self.at as u32 }
    }

    fn metadata(&mut self) -> Rank {
        let rank = if self.rest().is_empty() { Rank::EmptyMetadata } else { Rank::Metadata };
        self.at = self.text.len();
        rank
    }

    #[inline(always)]
    fn number(&mut self) -> u32 {
        const DIGITS_THAT_FIT: usize = u32::MAX.ilog10() as usize;
        let (value, end) = digits::scan(self.text.as_bytes(), self.at);
        // The fast path needs an ASCII character next, since a digit of another script would
        // continue the number.
        if end - self.at <= DIGITS_THAT_FIT
            && self.text.as_bytes().get(end).is_none_or(u8::is_ascii)
        {
            self.at = end;
            return value as u32;
        }
        let mut value = 0_u32;
        for character in self.rest().chars() {
            let Some(digit) = java::digit(character) else { break };
            value = value.saturating_mul(10).saturating_add(digit.into());
            self.at += character.len_utf8();
        }
        value
    }

    fn word(&mut self, class: CharacterClass, separator: Separator) -> Rank {
        let rest = self.rest();
        let word = &rest[..rest.find(|next| self.class_of(next) != class).unwrap_or(rest.len())];
        self.at += word.len();
        if self.is_wildcard(word, separator) {
            return Rank::Max;
        }
        rank_in(&self.behaviours.keywords, word)
            .or_else(|| rank_in(&INITIALS, word).filter(|_| self.expands_initial()))
            .unwrap_or(self.behaviours.unknown_word_rank)
    }

    fn is_wildcard(&self, word: &str, separator: Separator) -> bool {
        separator == Separator::Dot
            && self.behaviours.wildcards.iter().any(|known| known.eq_ignore_ascii_case(word))
    }

    /// Whether the text that comes next makes the `a`, `b` or `m` just read an abbreviation.
    fn expands_initial(&self) -> bool {
        let mut digits = self.rest().chars().map_while(java::digit);
        match self.behaviours.initials {
            Initials::BeforeDigit => digits.next().is_some(),
            Initials::BeforeNonZero => digits.any(|digit| digit != 0),
            Initials::AsKeywords => false,
        }
    }
}

fn rank_in(table: &[(&str, Rank)], word: &str) -> Option<Rank> {
    table.iter().find(|(known, _)| known.eq_ignore_ascii_case(word)).map(|(_, rank)| *rank)
}

/// Drops the last run of `.0`, if nothing follows it but words and items after a hyphen. So
/// `1.0.0-rc` becomes `1-rc` and `1.0-1` becomes `1-1`, but `1.0-rc1` keeps its zero.
fn drop_zeros_after_dot(items: &mut Items) {
    let may_follow = |item: &&Item| match item.separator {
        _ if item.rank.is_min_or_max() => false,
        Separator::Hyphen => true,
        Separator::Dot | Separator::None => !item.rank.is_number(),
        Separator::Underscore | Separator::Plus => false,
    };
    let end = items.len() - items.iter().rev().take_while(may_follow).count();
    let is_droppable = |pair: &&[Item]| {
        pair[0].rank.is_number()
            && (pair[1].separator, pair[1].rank) == (Separator::Dot, Rank::Zero)
    };
    let count = items[..end].windows(2).rev().take_while(is_droppable).count();
    items.drain(end - count..end);
}

/// Drops every run of zeros that a word follows: `1-0.0-rc` becomes `1-rc`.
fn drop_zeros_before_words(items: &mut Items) {
    let mut word_follows = false;
    items.reverse();
    items.retain(|item| {
        if item.rank == Rank::Zero {
            return !word_follows;
        }
        word_follows = !item.rank.is_number() && !item.rank.is_min_or_max();
        true
    });
    items.reverse();
}
