//! Flags for what is unusual about a text, such as upper case or a very large number. They are
//! cheap enough to compute for every text of every matrix.

use std::ops::BitOr;

use verdiff_corpus::lexeme::{self, LexemeKind};

const SYMBOLS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ ";

/// One unusual property. Its `code` goes into ids and its `name` is stored, so neither may change.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct InputFlag {
    pub code: &'static str,
    pub name: &'static str,
}

/// Thresholds at the limits of number types, ascending. The last three are one below the power of
/// two in their names. A number has the flag of each one that it reaches.
const WIDTHS: &[(&str, InputFlag)] = &[
    ("256", InputFlag { code: "width08", name: "a number from 2^8" }),
    ("65536", InputFlag { code: "width16", name: "a number from 2^16" }),
    ("2147483647", InputFlag { code: "width32", name: "a number from 2^31" }),
    ("9007199254740991", InputFlag { code: "width53", name: "a number from 2^53" }),
    ("9223372036854775807", InputFlag { code: "width64", name: "a number from 2^63" }),
];

const ODDITIES: &[InputFlag] = &[
    InputFlag { code: "upper", name: "upper case" },
    InputFlag { code: "leading-zero", name: "a leading zero" },
    InputFlag { code: "control", name: "a control character" },
    InputFlag { code: "digit", name: "a non-ASCII digit" },
    InputFlag { code: "letter", name: "a non-ASCII letter" },
    InputFlag { code: "non-ascii", name: "a non-ASCII space or symbol" },
    InputFlag { code: "empty", name: "the empty text" },
    InputFlag { code: "astral", name: "a character beyond U+FFFF" },
];

/// An index into [`ODDITIES`].
#[derive(Clone, Copy)]
enum Oddity {
    UpperCase,
    LeadingZero,
    Control,
    NonAsciiDigit,
    NonAsciiLetter,
    OtherNonAscii,
    Empty,
    BeyondBmp,
}

/// A set of symbols, oddities and widths, as bits in that order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct InputFlags(u64);

impl InputFlags {
    pub fn of(text: &str) -> Self {
        let empty = if text.is_empty() { Self::oddity(Oddity::Empty) } else { Self::default() };
        lexeme::split(text).map(Self::of_lexeme).fold(empty, BitOr::bitor)
    }

    pub fn of_all<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        texts.map(Self::of).fold(Self::default(), BitOr::bitor)
    }

    pub fn of_lexeme(lexeme: &str) -> Self {
        match (LexemeKind::of(lexeme), lexeme.chars().next()) {
            (LexemeKind::Word, _) if lexeme.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                Self::oddity(Oddity::UpperCase)
            }
            (LexemeKind::Word, _) | (_, None) => Self::default(),
            (LexemeKind::Number, Some(first)) => {
                let digits = lexeme.trim_start_matches('0');
                let reached =
                    |(edge, _): &&(&str, _)| (digits.len(), digits) >= (edge.len(), *edge);
                let widths = (1 << WIDTHS.iter().take_while(reached).count()) - 1;
                let padded = if first == '0' && lexeme.len() > 1 {
                    Self::oddity(Oddity::LeadingZero)
                } else {
                    Self::default()
                };
                Self(widths << (SYMBOLS.len() + ODDITIES.len())) | padded
            }
            (LexemeKind::Symbol, Some(symbol)) => match SYMBOLS.find(symbol) {
                Some(index) => Self(1 << index),
                None if symbol.is_ascii() => Self::oddity(Oddity::Control),
                None => Self::of_non_ascii(symbol),
            },
        }
    }

    fn of_non_ascii(symbol: char) -> Self {
        let kind = match symbol {
            _ if symbol.is_numeric() => Self::oddity(Oddity::NonAsciiDigit),
            _ if symbol.is_alphabetic() => Self::oddity(Oddity::NonAsciiLetter),
            _ => Self::oddity(Oddity::OtherNonAscii),
        };
        if symbol.len_utf16() > 1 { kind | Self::oddity(Oddity::BeyondBmp) } else { kind }
    }

    /// Only the oddities and widths, without the flags for ASCII symbols.
    pub fn unusual(self) -> Self {
        Self(self.0 >> SYMBOLS.len() << SYMBOLS.len())
    }

    /// Keeps at most `count` flags. The greatest width has priority, then oddities, then symbols.
    #[inline]
    pub fn most_significant(self, count: u32) -> Self {
        let first_width = SYMBOLS.len() + ODDITIES.len();
        let lesser_widths = self.0 >> (first_width + 1) << first_width;
        let mut bits = self.0 & !lesser_widths;
        for _ in count..bits.count_ones() {
            bits &= bits - 1;
        }
        Self(bits)
    }

    /// The ASCII symbols that are present, except the dot, which nearly every text has.
    pub fn symbols(self) -> String {
        let present =
            SYMBOLS.char_indices().filter(|(index, symbol)| self.has(*index) && *symbol != '.');
        present.map(|(_, symbol)| symbol).collect()
    }

    pub fn oddities(self) -> impl Iterator<Item = &'static InputFlag> {
        let present =
            ODDITIES.iter().enumerate().filter(move |(index, _)| self.has(SYMBOLS.len() + index));
        present.map(|(_, flag)| flag)
    }

    /// Every width that a number reaches, ascending.
    pub fn widths(self) -> impl Iterator<Item = &'static InputFlag> {
        let count = (self.0 >> (SYMBOLS.len() + ODDITIES.len())).count_ones();
        WIDTHS.iter().take(count as usize).map(|(_, flag)| flag)
    }

    fn oddity(oddity: Oddity) -> Self {
        Self(1 << (SYMBOLS.len() + oddity as usize))
    }

    fn has(self, bit: usize) -> bool {
        self.0 >> bit & 1 == 1
    }
}

impl BitOr for InputFlags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_what_is_unusual() {
        for (text, symbols, unusual) in [
            ("1.2-rc.3", "-", &[][..]),
            ("[1.02,RC)", "),[", &["upper case", "a leading zero"]),
            (
                "65536\t٣é～",
                "",
                &[
                    "a control character",
                    "a non-ASCII digit",
                    "a non-ASCII letter",
                    "a non-ASCII space or symbol",
                    "a number from 2^8",
                    "a number from 2^16",
                ],
            ),
            ("", "", &["the empty text"]),
        ] {
            let flags = InputFlags::of(text);
            assert_eq!(flags.symbols(), symbols);
            assert_eq!(
                flags.oddities().chain(flags.widths()).map(|it| it.name).collect::<Vec<_>>(),
                unusual
            );
        }
    }
}
