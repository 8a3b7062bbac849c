//! Where in a text an edit applies. A pattern is like a small regular expression over tokens: the
//! span to change, and the context that must surround it.

use std::ops::Range;
use std::rc::Rc;

use crate::tokens::{SHORTEST_HASH, is_hash};

/// The characters of `text` as a bit set, ignoring case. All non-ASCII characters share bit 0.
pub(crate) fn character_set(text: &str) -> u128 {
    text.bytes()
        .fold(0, |set, byte| set | 1 << if byte.is_ascii() { byte.to_ascii_lowercase() } else { 0 })
}

fn is_number(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_word(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_alphabetic())
}

pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character.is_control() || character == '\u{feff}'
}

/// One element of a pattern. It matches one token.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Atom {
    Exactly(String),
    InAnyCase(String),
    Number,
    AboveZero,
    /// A commit hash of at least this length.
    Hash(usize),
    ZeroPadded,
    AtLeast(String),
    Digits(usize),
    /// A number of so many digits that starts with a year.
    Date(usize),
    Word,
    /// A word that is none of these keywords.
    UnknownWord(Rc<[&'static str]>),
    Capitals,
    Separator,
    Blank,
    /// Neither a space nor a tab.
    RareBlank,
    ForeignDigit,
    NonAscii,
    Punctuation,
}

impl Atom {
    pub fn matches(&self, token: &str) -> bool {
        let first = token.chars().next().unwrap_or_default();
        match self {
            Self::Exactly(text) => token == text,
            Self::InAnyCase(word) => token.eq_ignore_ascii_case(word),
            Self::Number => is_number(token),
            Self::AboveZero => is_number(token) && token.bytes().any(|byte| byte != b'0'),
            Self::Hash(least) => token.len() >= *least && is_hash(token),
            Self::ZeroPadded => first == '0' && token.len() > 1 && is_number(token),
            Self::AtLeast(least) => {
                let digits = token.trim_start_matches('0');
                is_number(token) && (digits.len(), digits) >= (least.len(), least)
            }
            Self::Digits(count) => token.len() == *count && is_number(token),
            Self::Date(count) => Self::Digits(*count).matches(token) && token.starts_with("20"),
            Self::Word => is_word(token),
            Self::UnknownWord(known) => {
                is_word(token) && !known.iter().any(|it| it.eq_ignore_ascii_case(token))
            }
            Self::Capitals => is_word(token) && token.bytes().any(|it| it.is_ascii_uppercase()),
            Self::Separator => first == '.' || first == '-',
            Self::Blank => is_blank(first),
            Self::RareBlank => is_blank(first) && first != ' ' && first != '\t',
            Self::ForeignDigit => !first.is_ascii() && first.is_numeric(),
            Self::NonAscii => !first.is_ascii(),
            Self::Punctuation => first.is_ascii_punctuation() && !".-".contains(first),
        }
    }

    /// The atoms that match `token` and more, the widest first. Each comes with other tokens that
    /// it matches, to test it on.
    pub fn wider_than(token: &str, keywords: &Rc<[&'static str]>) -> Vec<(Self, Vec<String>)> {
        let owned = |samples: &[&str]| samples.iter().map(|it| (*it).to_owned()).collect();
        let (length, value) = (token.len(), token.trim_start_matches('0'));
        let known: Vec<_> = keywords.iter().copied().filter(|it| *it != token).take(6).collect();
        let hash = |length: usize| {
            let samples =
                ["3f9c2ab", "b41e77c", "2414721"].map(|it| it.chars().cycle().take(length));
            (Self::Hash(length), samples.map(String::from_iter).into())
        };
        let dates = ["20190304050607", "20221130211958", "20251017"]
            .map(|it| it.chars().cycle().take(length));
        let mut wider = vec![
            (Self::Number, owned(&["0", "2", "7", "23"])),
            (Self::AboveZero, owned(&["1", "2", "7", "23"])),
            hash(SHORTEST_HASH),
            hash(length),
            (Self::ZeroPadded, owned(&["01", "007", "023"])),
            (Self::AtLeast(value.into()), vec![format!("{value}0"), "9".repeat(value.len() + 2)]),
            (Self::Digits(length), ["2", "7", "9"].map(|digit| digit.repeat(length)).into()),
            (Self::Date(length), dates.map(String::from_iter).into()),
            (Self::Word, owned(&[&["q", "foo"], &known[..]].concat())),
            (Self::UnknownWord(keywords.clone()), owned(&["q", "foo", "zeta"])),
            (Self::Capitals, known.iter().chain(&["q"]).map(|it| it.to_uppercase()).collect()),
            (Self::InAnyCase(token.into()), vec![token.to_uppercase(), token.to_lowercase()]),
            (Self::Separator, owned(&[".", "-"])),
            (Self::Blank, owned(&[" ", "\t", "\n", "\u{a0}"])),
            (Self::RareBlank, owned(&["\n", "\r", "\u{a0}", "\u{2003}"])),
            (Self::NonAscii, owned(&["é", "٣", "～", "ж"])),
            (Self::ForeignDigit, owned(&["٣", "３", "²"])),
            (Self::Punctuation, owned(&["#", "%", "_", "+", "@"])),
        ];
        wider.retain(|(atom, _)| match atom {
            Self::AtLeast(_) | Self::Digits(_) if value.len() < 2 => false,
            Self::Date(_) if length < 4 => false,
            Self::InAnyCase(_) => is_word(token),
            _ => atom.matches(token),
        });
        wider.iter_mut().for_each(|(_, samples)| samples.retain(|it: &String| it != token));
        wider
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Exactly(text) | Self::InAnyCase(text) => Some(text),
            _ => None,
        }
    }

    /// What it matches, in words.
    pub fn name(&self) -> String {
        let name = match self {
            Self::Exactly(text) | Self::InAnyCase(text) if text != " " => {
                return format!("`{text}`");
            }
            Self::Exactly(_) | Self::InAnyCase(_) => "a space",
            Self::AtLeast(least) => return format!("a number from {least}"),
            Self::Digits(count) => return format!("a number of {count} digits"),
            Self::Number | Self::AboveZero => "a number",
            Self::Date(_) => "a date",
            Self::Hash(_) => "a commit hash",
            Self::ZeroPadded => "a number with a leading zero",
            Self::Word => "a word",
            Self::UnknownWord(_) => "an unknown word",
            Self::Capitals => "a word with capitals",
            Self::Separator => "a separator",
            Self::Blank => "white space",
            Self::RareBlank => "white space other than a space or a tab",
            Self::ForeignDigit => "a non-ASCII digit",
            Self::NonAscii => "a non-ASCII character",
            Self::Punctuation => "a symbol",
        };
        name.to_owned()
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Pattern {
    pub atoms: Vec<Atom>,
    /// The atoms that are rewritten. The others are their context.
    pub span: Range<usize>,
    pub is_at_start: bool,
    pub is_at_end: bool,
    /// Whether the span goes on after its last atom, to the end of the text.
    pub takes_rest: bool,
}

impl Pattern {
    /// A pattern that matches exactly these `tokens`, with `span` as the part to change.
    pub fn exact(tokens: &[&str], span: Range<usize>) -> Self {
        let atoms = tokens.iter().map(|token| Atom::Exactly((*token).to_owned())).collect();
        Self { atoms, span, is_at_start: true, is_at_end: true, takes_rest: false }
    }

    pub fn has_hash(&self) -> bool {
        self.atoms.iter().any(|it| {
            matches!(it, Atom::Hash(_)) || it.text().is_some_and(|it| is_hash(it) && !is_number(it))
        })
    }

    /// Whether its literal atoms spell out `text` somewhere.
    pub fn requires_text(&self, text: &str) -> bool {
        String::from_iter(self.atoms.iter().map(|it| it.text().unwrap_or("\0"))).contains(text)
    }

    /// The first span that it matches in `tokens`, at `from` or later.
    pub fn find(&self, tokens: &[&str], from: usize) -> Option<Range<usize>> {
        let last = tokens.len().checked_sub(self.atoms.len())?;
        let first = from.saturating_sub(self.span.start).max(if self.is_at_end { last } else { 0 });
        let fits = |start: &usize| {
            self.atoms.iter().zip(&tokens[*start..]).all(|(atom, token)| atom.matches(token))
        };
        let start = (first..=if self.is_at_start { 0 } else { last }).find(fits)?;
        let end = if self.takes_rest { tokens.len() } else { start + self.span.end };
        Some(start + self.span.start..end).filter(|span| span.start >= from)
    }

    /// `tokens` joined, with each span that it matches replaced. `None` if it matches nothing.
    pub fn replace(&self, tokens: &[&str], with: impl Fn(&str) -> String) -> Option<String> {
        let mut next = Some(self.find(tokens, 0)?);
        let (mut text, mut done) = (String::new(), 0);
        while let Some(span) = next {
            text.extend(tokens[done..span.start].iter().copied());
            text += &with(&tokens[span.clone()].concat());
            done = span.end;
            next = self.find(tokens, span.end + usize::from(span.is_empty()));
        }
        Some(text + &tokens[done..].concat())
    }

    /// Every pattern with the same span and a part of the context, the one with the least context
    /// first.
    pub fn loosened(&self) -> Vec<Self> {
        let (Range { start, end }, count) = (self.span.clone(), self.atoms.len());
        let mut all = Vec::new();
        // Going one step past the last atom on a side anchors the pattern to that end of the text.
        for left in 0..=start + 1 {
            let (from, is_at_start) = (start.saturating_sub(left), left > start);
            let cut = |to: usize, span_end: usize| Self {
                atoms: self.atoms[from..to].to_vec(),
                span: start - from..span_end - from,
                is_at_start,
                is_at_end: false,
                takes_rest: false,
            };
            for kept in (start + 1..=end).filter(|_| end == count) {
                all.push((2 * left, kept, Self { takes_rest: true, ..cut(kept, kept) }));
            }
            for right in 0..=count - end + 1 {
                let is_at_end = end + right > count;
                let pattern = Self { is_at_end, ..cut(count.min(end + right), end) };
                all.push((2 * (left + right), count + 1, pattern));
            }
        }
        all.retain(|(.., pattern)| !pattern.atoms.is_empty());
        all.sort_by_key(|(context, kept, _)| (*context, *kept));
        all.into_iter().map(|(.., pattern)| pattern).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tokens::tokens;

    #[test]
    fn loosened_patterns_go_from_no_context_to_the_whole_text() {
        let patterns = Pattern::exact(&["1", "+", "a"], 1..2).loosened();
        let dropped = |pattern: &Pattern, text| pattern.replace(&tokens(text), |_| String::new());
        assert_eq!(dropped(&patterns[0], "2+b+c").as_deref(), Some("2bc"));
        let exact = patterns.last().unwrap();
        assert_eq!(dropped(exact, "1+a").as_deref(), Some("1a"));
        assert_eq!([dropped(exact, "1+a.1"), dropped(exact, "2.1+a")], [None, None]);
    }

    #[test]
    fn a_span_at_the_end_may_take_the_rest_and_an_empty_one_inserts() {
        let suffix = &Pattern::exact(&["1", "+", "a"], 1..3).loosened()[0];
        assert_eq!(suffix.replace(&tokens("2.0+b.7"), |_| String::new()).unwrap(), "2.0");
        let gap =
            Pattern { is_at_start: false, is_at_end: false, ..Pattern::exact(&["b", "1"], 1..1) };
        assert_eq!(gap.replace(&tokens("b1-b1"), |_| ".".into()).unwrap(), "b.1-b.1");
    }
}
