//! What a text looks like once its particular numbers, and perhaps its words, are set aside.

use std::rc::Rc;

use foldhash::HashMap;
use verdiff_core::Scheme;
use verdiff_corpus::lexeme::{self, Kind};
use verdiff_corpus::shapes::release_of;
use verdiff_corpus::{Class, Generator, Inputs};

use super::topics::{Weight, digest};

/// A run of this many hexadecimal digits, with a letter among them, is taken for a commit.
const SHORTEST_HASH: usize = 7;

/// One version.
pub(super) struct Look<'a> {
    pub text: &'a str,
    pub release: &'a str,
    pub class: Class,
    pub is_valid: bool,
    /// What stands around its release: the separators, the kinds of number, and where the words are.
    pub frame: u64,
    /// The same, with the words themselves.
    pub decoration: u64,
    pub arity: usize,
}

impl Look<'_> {
    pub fn weight(&self) -> Weight {
        Weight::new(self.class, self.arity, self.text)
    }
}

pub(super) struct Looks<'a> {
    pub scheme: &'a Scheme,
    pub inputs: &'a Inputs,
    keywords: &'static [&'static str],
    known: HashMap<&'a str, Option<Rc<Look<'a>>>>,
}

impl<'a> Looks<'a> {
    pub fn new(scheme: &'a Scheme, inputs: &'a Inputs) -> Self {
        let keywords = Generator::new(scheme).keywords();
        Self { scheme, inputs, keywords, known: HashMap::default() }
    }

    /// The look of each version that may be used.
    pub fn of_each(&mut self, versions: &'a [String]) -> Vec<Option<Rc<Look<'a>>>> {
        let (scheme, inputs) = (self.scheme, self.inputs);
        let new = |text: &'a str| {
            let (class, release) = (inputs.classifier.of_version(text), release_of(text));
            let around = text.split_once(release).filter(|_| !release.is_empty());
            let around = <[&str; 2]>::from(around.unwrap_or((text, "")));
            let [frame, decoration] =
                [false, true].map(|words| digest(around.map(|it| outline(it, words))));
            let arity = arity(release);
            let is_valid = scheme.check_version(text).is_ok();
            (class <= inputs.limits.class)
                .then(|| Rc::new(Look { text, release, class, is_valid, frame, decoration, arity }))
        };
        versions.iter().map(|it| self.known.entry(it).or_insert_with(|| new(it)).clone()).collect()
    }

    pub fn is_keyword(&self, word: &str) -> bool {
        self.keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
    }
}

/// How many numbers a release has, up to four.
pub(super) fn arity(release: &str) -> usize {
    release.split_terminator('.').count().min(4)
}

/// `text` with a letter for each kind of number and commit, and for each word unless it `has_words`.
pub(super) fn outline(text: &str, has_words: bool) -> String {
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
        outline.extend(lexeme::split(piece).map(|lexeme| match Kind::of(lexeme) {
            Kind::Number if lexeme.len() > 9 => "L",
            Kind::Number if lexeme.len() > 5 => "D",
            Kind::Number if lexeme.len() > 1 && lexeme.starts_with('0') => "P",
            Kind::Number => "N",
            Kind::Word if !has_words => "W",
            _ => lexeme,
        }));
    }
    outline
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_numbers_commits_and_words_aside() {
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
