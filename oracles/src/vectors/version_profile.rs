//! Reduces a version to its form, so that `1.2-rc1` and `3.4-rc7` count as testing the same thing.

use std::rc::Rc;

use foldhash::HashMap;
use verdiff_core::Scheme;
use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_corpus::shapes::release_of;
use verdiff_corpus::{AllowedInputs, Class, Generator};

use super::topics::{Complexity, digest};

/// A run of this many hexadecimal digits, with a letter among them, is taken for a commit.
const SHORTEST_HASH: usize = 7;

/// A version, and the facts about it from which its topics are made.
pub(super) struct VersionProfile<'a> {
    pub text: &'a str,
    /// The base version, which is its dotted numbers: `1.2` in `v1.2-rc1`.
    pub base: &'a str,
    pub class: Class,
    pub is_valid: bool,
    /// A hash of the [`outline`] of the text around the base, without its words. It is the same for
    /// `1.2-rc1` and `1.2-beta3`.
    pub structure: u64,
    /// Like `structure`, but with the words, so that it differs between those two.
    pub decoration: u64,
    /// See [`number_count`].
    pub number_count: usize,
}

impl VersionProfile<'_> {
    pub fn complexity(&self) -> Complexity {
        Complexity::new(self.class, self.number_count, self.text)
    }
}

/// Computes profiles and caches them, since one version occurs in many questions.
pub(super) struct VersionProfiles<'a> {
    pub scheme: &'a Scheme,
    pub inputs: &'a AllowedInputs,
    keywords: &'static [&'static str],
    cache: HashMap<&'a str, Option<Rc<VersionProfile<'a>>>>,
}

impl<'a> VersionProfiles<'a> {
    pub fn new(scheme: &'a Scheme, inputs: &'a AllowedInputs) -> Self {
        let keywords = Generator::new(scheme).keywords();
        Self { scheme, inputs, keywords, cache: HashMap::default() }
    }

    /// The profile of each version, or `None` for one whose input class is outside the limits.
    pub fn of_each(&mut self, versions: &'a [String]) -> Vec<Option<Rc<VersionProfile<'a>>>> {
        let (scheme, inputs) = (self.scheme, self.inputs);
        let new = |text: &'a str| {
            let (class, base) = (inputs.classifier.of_version(text), release_of(text));
            let around = text.split_once(base).filter(|_| !base.is_empty());
            let around = <[&str; 2]>::from(around.unwrap_or((text, "")));
            let [structure, decoration] =
                [false, true].map(|words| digest(around.map(|it| outline(it, words))));
            let number_count = number_count(base);
            let is_valid = scheme.check_version(text).is_ok();
            (class <= inputs.limits.class).then(|| {
                Rc::new(VersionProfile {
                    text,
                    base,
                    class,
                    is_valid,
                    structure,
                    decoration,
                    number_count,
                })
            })
        };
        versions.iter().map(|it| self.cache.entry(it).or_insert_with(|| new(it)).clone()).collect()
    }

    pub fn is_keyword(&self, word: &str) -> bool {
        self.keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
    }
}

/// How many numbers a base version has, counting up to four.
pub(super) fn number_count(base: &str) -> usize {
    base.split_terminator('.').count().min(4)
}

/// Replaces the parts of `text` with letters: `-rc1` gives `-WN`, or `-rcN` with `keep_words`.
///
/// `W` is a word, `H` a commit hash, `L` a number of 10 or more digits, `D` one of 6 to 9 (such as
/// a date), `P` a shorter one that is padded with zeros, and `N` any other number.
pub(super) fn outline(text: &str, keep_words: bool) -> String {
    let mut outline = String::new();
    for piece in text.split_inclusive(|c: char| !c.is_ascii_alphanumeric()) {
        let run = piece.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
        let digits = run.trim_start_matches(['g', 'v']);
        let is_hash = digits.len() >= SHORTEST_HASH
            && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
            && digits.bytes().any(|byte| byte.is_ascii_alphabetic());
        if is_hash {
            outline.extend([&run[..run.len() - digits.len()], "H", &piece[run.len()..]]);
            continue;
        }
        outline.extend(lexeme::split(piece).map(|lexeme| match LexemeKind::of(lexeme) {
            LexemeKind::Number if lexeme.len() > 9 => "L",
            LexemeKind::Number if lexeme.len() > 5 => "D",
            LexemeKind::Number if lexeme.len() > 1 && lexeme.starts_with('0') => "P",
            LexemeKind::Number => "N",
            LexemeKind::Word if !keep_words => "W",
            _ => lexeme,
        }));
    }
    outline
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replaces_numbers_commits_and_words_with_letters() {
        for (text, with_words, without) in [
            ("-14-gabcdef1.dirty", "-N-gH.dirty", "-N-gH.W"),
            (".Final-redhat-00001", ".Final-redhat-P", ".W-W-P"),
            ("-20240212.154637-91", "-D.D-N", "-D.D-N"),
            ("rc1+20240212154637é", "rcN+Lé", "WN+Lé"),
        ] {
            assert_eq!([true, false].map(|it| outline(text, it)), [with_words, without]);
        }
    }
}
