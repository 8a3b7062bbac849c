//! Misreadings that apply to a whole text, such as ignoring case or overflowing an integer.

use verdiff_corpus::lexeme::{self, LexemeKind};

/// The sizes of the integer types, signed and unsigned.
const BITS: [u32; 9] = [127, 64, 63, 32, 31, 16, 15, 8, 7];
const DOUBLE_BITS: u32 = 53;
/// The separators between clauses. The last stands for either closing bracket.
const CLAUSE_ENDS: [&str; 4] = ["||", ",", " ", ")"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Normalization {
    LowerCase,
    UnicodeLowerCase,
    Trim(WhiteSpace),
    DropBlanks(WhiteSpace),
    DropLeadingZeros,
    Octal,
    Wrap {
        bits: u32,
    },
    Saturate {
        bits: u32,
    },
    /// A number that overflows is read as 0.
    Zero {
        bits: u32,
    },
    Double,
    KeepParts(usize),
    /// Only this many of the dotted parts after the first hyphen are read.
    KeepIdentifiers(usize),
    /// Only this many clauses are read, where clauses end in this separator.
    KeepClauses(&'static str, usize),
    KeepCharacters(usize),
    PadParts(usize),
}

/// What a language takes for white space.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum WhiteSpace {
    Unicode,
    /// As for Java's `trim`.
    UpToSpace,
    Space,
}

impl WhiteSpace {
    fn has(self, character: char) -> bool {
        match self {
            // Python counts the four separators of ASCII too.
            Self::Unicode => character.is_whitespace() || ('\x1c'..='\x1f').contains(&character),
            Self::UpToSpace => character <= ' ',
            Self::Space => character == ' ',
        }
    }
}

impl Normalization {
    /// The normalizations that change `text`, with limits that are guessed from it.
    pub fn of(text: &str) -> Vec<Self> {
        let mut all = vec![Self::LowerCase, Self::DropLeadingZeros, Self::Octal, Self::Double];
        all.extend((!text.is_ascii()).then_some(Self::UnicodeLowerCase));
        for blanks in [WhiteSpace::Unicode, WhiteSpace::UpToSpace, WhiteSpace::Space] {
            all.extend([Self::DropBlanks(blanks), Self::Trim(blanks)]);
        }
        // A minimal witness has the least number that overflows, or not much more.
        let overflows = |bits: &u32| Self::Zero { bits: *bits }.apply(text).is_some();
        for bits in BITS.into_iter().filter(overflows).take(3) {
            all.extend([Self::Wrap { bits }, Self::Saturate { bits }, Self::Zero { bits }]);
        }
        // In a minimal witness, the last part or character is the first that is lost.
        let (parts, length) = (text.split('.').count(), text.chars().count());
        all.extend((2..parts).rev().take(3).map(Self::KeepParts));
        all.extend((1..=3).map(Self::KeepIdentifiers));
        for end in CLAUSE_ENDS {
            let count = clause_ends(text, end).count();
            all.extend((1..=count).rev().take(2).map(|kept| Self::KeepClauses(end, kept)));
        }
        all.extend((8..length).rev().take(3).map(Self::KeepCharacters));
        all.extend([3, 4].map(Self::PadParts));
        all.retain(|it| it.apply(text).is_some());
        all
    }

    /// What `text` is read as, or `None` if it is unchanged.
    pub fn apply(&self, text: &str) -> Option<String> {
        let beyond = |number: &str, bits: u32| value(number) >> bits > 0;
        let read = match *self {
            Self::LowerCase => text.to_ascii_lowercase(),
            Self::UnicodeLowerCase => text.to_lowercase(),
            Self::Trim(blanks) => text.trim_matches(|it| blanks.has(it)).to_owned(),
            Self::DropBlanks(blanks) => text.replace(|it| blanks.has(it), ""),
            Self::DropLeadingZeros => map_numbers(text, |it| it.strip_prefix('0')?.parse().ok())?,
            Self::Octal => {
                map_numbers(text, |it| u128::from_str_radix(it.strip_prefix('0')?, 8).ok())?
            }
            Self::Wrap { bits } => map_numbers(text, |it| {
                let step =
                    |sum: u128, digit: u8| sum.wrapping_mul(10).wrapping_add((digit - b'0').into());
                beyond(it, bits).then(|| it.bytes().fold(0, step) % (1 << bits))
            })?,
            Self::Saturate { bits } => {
                map_numbers(text, |it| beyond(it, bits).then(|| (1 << bits) - 1))?
            }
            Self::Zero { bits } => map_numbers(text, |it| beyond(it, bits).then_some(0))?,
            Self::Double => {
                map_numbers(text, |it| beyond(it, DOUBLE_BITS).then(|| value(it) as f64 as u128))?
            }
            Self::KeepParts(count) => text[..text.match_indices('.').nth(count - 1)?.0].to_owned(),
            Self::KeepIdentifiers(count) => {
                let (start, build) = (text.find('-')?, text.find('+').unwrap_or(text.len()));
                let end = start + text.get(start..build)?.match_indices('.').nth(count - 1)?.0;
                [&text[..end], &text[build..]].concat()
            }
            Self::KeepClauses(end, count) => {
                text[..clause_ends(text, end).nth(count - 1)?].to_owned()
            }
            Self::KeepCharacters(count) => text[..text.char_indices().nth(count)?.0].to_owned(),
            Self::PadParts(count) => {
                let (release, rest) = text.split_at(text.find(['-', '+']).unwrap_or(text.len()));
                let missing = count.checked_sub(release.split('.').count())?;
                format!("{release}{}{rest}", ".0".repeat(missing))
            }
        };
        (read != text).then_some(read)
    }

    /// Its part of a finding's id. These strings must never change. All overflows of one size of
    /// integer share a code, whether it is signed or not.
    pub fn code(&self) -> String {
        let code = match self {
            Self::Wrap { bits } | Self::Saturate { bits } | Self::Zero { bits } => {
                return format!("width{:02}", bits.next_power_of_two());
            }
            Self::LowerCase | Self::UnicodeLowerCase => "upper",
            Self::Trim(_) | Self::DropBlanks(_) => "blank",
            Self::DropLeadingZeros | Self::Octal => "leading-zero",
            Self::Double => "width53",
            Self::KeepParts(_) => "parts",
            Self::KeepIdentifiers(_) => "identifiers",
            Self::KeepCharacters(_) => "long",
            Self::KeepClauses(..) => "clauses",
            Self::PadParts(_) => "padding",
        };
        code.to_owned()
    }

    /// The part of a title that follows "behaves as if".
    pub fn phrase(&self) -> String {
        match self {
            Self::LowerCase => "capitals were lower case".into(),
            Self::UnicodeLowerCase => {
                "non-ASCII capitals were lower-cased by today's Unicode rules".into()
            }
            Self::Trim(_) => "white space at either end were removed".into(),
            Self::DropBlanks(_) => "all white space were removed".into(),
            Self::DropLeadingZeros => "leading zeros were removed".into(),
            Self::Octal => "a number with a leading zero were octal".into(),
            Self::Wrap { bits } => format!("numbers wrapped around at 2^{bits}"),
            Self::Saturate { bits } => format!("numbers stopped at 2^{bits} - 1"),
            Self::Zero { bits } => format!("numbers from 2^{bits} were 0"),
            Self::Double => "numbers were rounded to doubles, which are exact up to 2^53".into(),
            Self::KeepParts(count) => format!("only the first {count} parts counted"),
            Self::KeepIdentifiers(1) => "only the first part of a qualifier counted".into(),
            Self::KeepIdentifiers(count) => {
                format!("only the first {count} parts of a qualifier counted")
            }
            Self::KeepClauses(_, 1) => "only its first clause counted".into(),
            Self::KeepClauses(_, count) => format!("only its first {count} clauses counted"),
            Self::KeepCharacters(count) => format!("only the first {count} characters counted"),
            Self::PadParts(count) => {
                format!("a short version were padded to {count} parts with `.0`")
            }
        }
    }
}

/// Where each clause of a constraint ends.
fn clause_ends<'a>(text: &'a str, end: &'a str) -> impl Iterator<Item = usize> + 'a {
    let brackets = text.match_indices([')', ']']).filter(move |_| end == ")").map(|(at, _)| at + 1);
    brackets.chain(text.match_indices(end).filter(move |_| end != ")").map(|(at, _)| at))
}

fn value(number: &str) -> u128 {
    number.parse().unwrap_or(u128::MAX)
}

/// `None` if `change` leaves every number as it is.
fn map_numbers(text: &str, change: impl Fn(&str) -> Option<u128>) -> Option<String> {
    let changed =
        |it: &str| (LexemeKind::of(it) == LexemeKind::Number).then(|| change(it)).flatten();
    lexeme::split(text).find_map(changed)?;
    let read = |it: &str| changed(it).map_or_else(|| it.to_owned(), |number| number.to_string());
    Some(lexeme::split(text).map(read).collect())
}

#[cfg(test)]
mod tests {
    use super::Normalization::*;

    #[test]
    fn reads_a_text_as_a_careless_parser_would() {
        for (normalization, text, expected) in [
            (Wrap { bits: 32 }, "1.4294967297-rc02", Some("1.1-rc02")),
            (Saturate { bits: 31 }, "2147483648", Some("2147483647")),
            (Saturate { bits: 31 }, "2147483647", None),
            (Double, "9007199254740993", Some("9007199254740992")),
            (Octal, "010.9", Some("8.9")),
            (DropLeadingZeros, "0.007", Some("0.7")),
            (KeepParts(2), "1.2.3", Some("1.2")),
            (KeepParts(3), "1.2.3", None),
            (KeepIdentifiers(1), "1.0-rc.1+b.2", Some("1.0-rc+b.2")),
            (PadParts(3), "1-rc.1", Some("1.0.0-rc.1")),
            (KeepClauses("||", 2), "1||2||3", Some("1||2")),
            (KeepClauses(")", 1), "[1,2],(3,4)", Some("[1,2]")),
            (Trim(super::WhiteSpace::Unicode), "\t1 2\n", Some("1 2")),
        ] {
            assert_eq!(normalization.apply(text).as_deref(), expected, "{normalization:?}");
        }
    }
}
