//! Splits any text into lexemes, whatever its scheme: runs of digits, runs of letters, and single
//! other characters. `1.10-RC2` gives `1`, `.`, `10`, `-`, `RC` and `2`.

/// What a lexeme is made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum LexemeKind {
    /// ASCII digits.
    Number,
    /// ASCII letters.
    Word,
    /// One character of any other kind.
    Symbol,
}

impl LexemeKind {
    /// The kind of the lexeme that `text` starts with.
    pub fn of(text: &str) -> Self {
        text.bytes().next().map_or(Self::Symbol, Self::of_byte)
    }

    fn of_byte(byte: u8) -> Self {
        match byte {
            b'0'..=b'9' => Self::Number,
            b'a'..=b'z' | b'A'..=b'Z' => Self::Word,
            _ => Self::Symbol,
        }
    }
}

/// The lexemes of `text`. Joined, they give `text` again.
pub fn split(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let length = match LexemeKind::of(text) {
            LexemeKind::Symbol => text.chars().next()?.len_utf8(),
            kind => text.bytes().take_while(|byte| LexemeKind::of_byte(*byte) == kind).count(),
        };
        let (lexeme, rest) = text.split_at(length);
        text = rest;
        Some(lexeme)
    })
}

/// Where two texts first differ: their common prefix of whole lexemes, and the next lexeme of each
/// (empty if that text ends there). `1.2-rc` and `1.20` give `("1.", ["2", "20"])`.
pub fn fork<'a>(left: &'a str, right: &'a str) -> (&'a str, [&'a str; 2]) {
    let same = split(left).zip(split(right)).take_while(|(one, other)| one == other);
    let shared = same.map(|(one, _)| one.len()).sum();
    (&left[..shared], [left, right].map(|text| split(&text[shared..]).next().unwrap_or("")))
}

/// The texts between the operators of a constraint: `1.0` and `2.x` for `>=1.0 <2.x`.
pub fn bounds(constraint: &str) -> impl Iterator<Item = &str> {
    constraint.split(|c| " ,;[](){}<>=~^|!*".contains(c)).filter(|bound| !bound.is_empty())
}

/// `lexemes` joined, with `replacement` in place of those in the range `replaced`.
pub fn splice(lexemes: &[&str], replaced: std::ops::Range<usize>, replacement: &str) -> String {
    let (before, after) = (&lexemes[..replaced.start], &lexemes[replaced.end..]);
    let pieces = before.iter().chain([&replacement]).chain(after).copied();
    let mut text = String::with_capacity(pieces.clone().map(str::len).sum());
    text.extend(pieces);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_at_every_change_of_kind_and_after_every_symbol() {
        for (text, expected) in [
            ("", &[][..]),
            ("1.10-RC2", &["1", ".", "10", "-", "RC", "2"]),
            (">=é𝟤..", &[">", "=", "é", "𝟤", ".", "."]),
        ] {
            assert_eq!(split(text).collect::<Vec<_>>(), expected);
        }
    }
}
