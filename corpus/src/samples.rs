//! Numbers, words and characters on which implementations tend to differ.

use crate::Draw;

/// A capacity that holds most versions, to avoid reallocating while one is built.
const USUAL_BYTES: usize = 24;
const SMALL_NUMBERS: [&str; 12] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"];

/// Numbers on both sides of the limits of integer types, floats and digit counts, ascending.
#[rustfmt::skip]
pub const EDGE_NUMBERS: &[&str] = &[
    "0", "1", "2", "9", "10", "11", "99", "100", "255", "256", "999", "1000", "65535", "65536",
    "16777216", "16777217", "999999999", "1000000000",
    "2147483646", "2147483647", "2147483648", "2147483649",
    "4294967295", "4294967296", "4294967297", "9999999999", "10000000000",
    "9007199254740990", "9007199254740991", "9007199254740992", "9007199254740993",
    "999999999999999999", "1000000000000000000",
    "9223372036854775806", "9223372036854775807", "9223372036854775808", "9223372036854775809",
    "9999999999999999999", "10000000000000000000",
    "18446744073709551614", "18446744073709551615", "18446744073709551616", "18446744073709551617",
    "100000000000000000000",
    "340282366920938463463374607431768211455", "340282366920938463463374607431768211456",
    "340282366920938463463374607431768211457",
];

/// Numbers with leading zeros, which break code that compares by length.
pub(crate) const PADDED_NUMBERS: &[&str] = &[
    "00",
    "01",
    "02",
    "010",
    "0000000000",
    "0000000001",
    "00000000000000000000",
    "00000000000000000001",
];

/// Words that sort before, between and after the usual qualifiers, or nearly spell one.
pub(crate) const PLAIN_WORDS: &[&str] =
    &["x", "y", "aa", "alph", "bb", "e", "foo", "jre", "n", "preview", "rcx", "sq", "zz"];

/// Characters that programming languages classify, trim, case-fold or sort differently.
#[rustfmt::skip]
pub(crate) const ODD_CHARACTERS: &[&str] = &[
    " ", "\t", "\n", "\r", "\0", "\u{b}", "\u{c}", "\u{1c}", "\u{7f}", "\u{85}", "\u{a0}", "\u{2003}",
    "\u{2028}", "\u{feff}",
    "٠", "٣", "０", "１", "𝟤", "²", "Ⅳ",
    "é", "É", "e\u{301}", "ß", "İ", "ı", "\u{212a}", "ſ", "Σ", "σ", "ς", "ǅ", "ﬁ", "中", "～", "𐐀", "😀",
    "!", "\"", "#", "$", "%", "&", "'", "(", ")", "*", "+", ",", "-", ".", "/", ":", ";", "<", "=", ">",
    "?", "@", "[", "\\", "]", "^", "_", "`", "{", "|", "}", "~",
];

impl Draw<'_> {
    /// Usually 0 to 3, so that numbers often tie; otherwise 9, 10 or 11.
    pub fn small_number(&mut self) -> usize {
        *self.pick(&[1, 0, 2, 0, 1, 0, 1, 2, 3, 0, 1, 2, 3, 9, 10, 11])
    }

    /// Usually a small number; otherwise one at the limit of an integer type, or one with leading
    /// zeros.
    pub fn number(&mut self) -> String {
        let mut number = String::new();
        self.push_number(&mut number);
        number
    }

    fn push_number(&mut self, text: &mut String) {
        *text += match self.below(32) {
            29 | 30 => self.text(EDGE_NUMBERS),
            31 => self.text(PADDED_NUMBERS),
            _ => SMALL_NUMBERS[self.small_number()],
        };
    }

    /// From `fewest` to `most` [numbers](Self::number), joined by dots.
    pub fn dotted_numbers(&mut self, fewest: usize, most: usize) -> String {
        let mut dotted = String::with_capacity(USUAL_BYTES);
        for place in 0..self.between(fewest, most) {
            dotted += if place == 0 { "" } else { "." };
            self.push_number(&mut dotted);
        }
        dotted
    }

    /// Usually one of `keywords`, otherwise a plain word; now and then in another letter case.
    pub fn word(&mut self, keywords: &[&'static str]) -> String {
        let words = if keywords.is_empty() || self.percent(20) { PLAIN_WORDS } else { keywords };
        let word = self.text(words);
        if self.percent(15) { self.recase(word) } else { word.to_owned() }
    }

    /// `word` in another letter case.
    pub fn recase(&mut self, word: &str) -> String {
        match self.below(4) {
            0 => capitalize(word),
            1 if word.chars().any(char::is_uppercase) => word.to_lowercase(),
            _ => word.to_uppercase(),
        }
    }

    /// A character that a scheme is unlikely to expect.
    pub fn odd_character(&mut self) -> String {
        if self.percent(10) { self.any_char().into() } else { self.text(ODD_CHARACTERS).into() }
    }
}

pub(crate) fn capitalize(word: &str) -> String {
    let (first, rest) = word.split_at(word.ceil_char_boundary(1));
    first.to_uppercase() + rest
}

/// `digits` plus one if `up`, and otherwise minus one. It can have any length, and 0 minus one
/// stays 0.
pub fn step(digits: &str, up: bool) -> String {
    let (rolls_over, becomes) = if up { ('9', "0") } else { ('0', "9") };
    let kept = digits.trim_end_matches(rolls_over);
    let rolled = becomes.repeat(digits.len() - kept.len());
    match kept.as_bytes().split_last() {
        None if up => format!("1{rolled}"),
        None => digits.to_owned(),
        Some((b'1', [])) if !up && !rolled.is_empty() => rolled,
        Some((last, head)) => {
            let stepped = char::from(if up { last + 1 } else { last - 1 });
            format!("{}{stepped}{rolled}", &kept[..head.len()])
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_carry_and_borrow() {
        for (digits, below, above) in [
            ("0", "0", "1"),
            ("1", "0", "2"),
            ("99", "98", "100"),
            ("100", "99", "101"),
            ("209", "208", "210"),
        ] {
            assert_eq!((step(digits, false), step(digits, true)), (below.into(), above.into()));
        }
    }
}
