//! Parses any spelling of a version into its parts, and prints them in the normal form.

use std::fmt;

use crate::ParseError;
use crate::digits::shortest;
use crate::scanner::{Scanner, Substring};

const SEPARATORS: &[u8] = b".-_";

/// Python's `int` refuses more digits than this, leading zeros included.
const MAX_DIGITS: usize = 4300;

// The first match wins, so `alpha` must come before `a`.
const PHASE_LABELS: &[(&str, Phase)] = &[
    ("alpha", Phase::Alpha),
    ("a", Phase::Alpha),
    ("beta", Phase::Beta),
    ("b", Phase::Beta),
    ("preview", Phase::Candidate),
    ("pre", Phase::Candidate),
    ("c", Phase::Candidate),
    ("rc", Phase::Candidate),
];
const POST_LABELS: &[(&str, ())] = &[("post", ()), ("rev", ()), ("r", ())];
const DEV_LABELS: &[(&str, ())] = &[("dev", ())];

/// Python's `str.isspace`, which adds four ASCII separators to Unicode's white space.
#[inline]
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || ('\x1c'..='\x1f').contains(&character)
}

/// The stage of a version, in ascending order from development to the final release.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Phase {
    /// A dev part with no pre or post part: `1.dev9 < 1a0`.
    Development,
    Alpha,
    Beta,
    Candidate,
    Final,
}

impl Phase {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Alpha => "a",
            Self::Beta => "b",
            Self::Candidate => "rc",
            Self::Development | Self::Final => "",
        }
    }
}

/// A pre, post or dev part. A number that is left out has no digits, and counts as zero.
#[derive(Debug, Clone, Copy)]
pub(super) struct Suffix<'a> {
    pub(super) label: Substring<'a>,
    pub(super) number: Substring<'a>,
}

impl<'a> Suffix<'a> {
    pub(super) const ZERO: Self = Self::numbered("0");

    pub(super) const fn numbered(digits: &'a str) -> Self {
        Self { label: Substring::standalone(""), number: Substring::standalone(digits) }
    }
}

/// A version, cut into the parts that PEP 440 names.
#[derive(Debug, Clone, Copy)]
pub(super) struct Parts<'a> {
    pub(super) epoch: Option<Substring<'a>>,
    pub(super) release: Substring<'a>,
    pub(super) pre: Option<(Phase, Suffix<'a>)>,
    pub(super) post: Option<Suffix<'a>>,
    pub(super) dev: Option<Suffix<'a>>,
    pub(super) local: Option<Substring<'a>>,
}

impl<'a> Parts<'a> {
    /// Reads a whole text, which may have white space around it.
    #[inline(always)]
    pub(super) fn parse(text: &'a str) -> Result<Self, ParseError> {
        let mut scanner = Scanner::new(text);
        scanner.skip(is_space);
        let parts = Self::scan(&mut scanner)?;
        parts.expect_end(&mut scanner)?;
        Ok(parts)
    }

    /// Reads a version, and leaves the scanner at whatever follows it.
    #[inline(always)]
    pub(super) fn scan(scanner: &mut Scanner<'a>) -> Result<Self, ParseError> {
        scanner.eat_any(b"vV");
        let mut first = release_number(scanner)?;
        let mut epoch = None;
        if scanner.eat("!") {
            epoch = Some(first);
            first = release_number(scanner)?;
        }
        while let [b'.', b'0'..=b'9', ..] = scanner.rest() {
            scanner.advance(1);
            scanner.digits();
        }
        let release = scanner.since(first.start);
        let mut parts = Self { epoch, release, pre: None, post: None, dev: None, local: None };
        if !scanner.is_done() {
            parts.scan_suffixes(scanner)?;
        }
        Ok(parts)
    }

    #[inline(always)]
    fn scan_suffixes(&mut self, scanner: &mut Scanner<'a>) -> Result<(), ParseError> {
        self.pre = scan_labelled_suffix(scanner, PHASE_LABELS);
        self.post = match scanner.rest() {
            [b'-', b'0'..=b'9', ..] => Some(Suffix {
                label: scanner.take(1),
                number: scanner.take_while(u8::is_ascii_digit),
            }),
            _ => scan_labelled_suffix(scanner, POST_LABELS).map(|((), post)| post),
        };
        self.dev = scan_labelled_suffix(scanner, DEV_LABELS).map(|((), dev)| dev);
        if scanner.eat("+") {
            let reason = "expected a letter or digit in the local part";
            self.local = Some(scanner.take_runs(u8::is_ascii_alphanumeric, SEPARATORS, reason)?);
        }
        Ok(())
    }

    /// Refuses anything but white space after these parts.
    #[inline]
    pub(super) fn expect_end(&self, scanner: &mut Scanner) -> Result<(), ParseError> {
        scanner.skip(is_space);
        if scanner.is_done() {
            return Ok(());
        }
        Err(scanner.refuse(match self {
            Self { local: Some(_), .. } => "unexpected text after the local part",
            Self { dev: Some(_), .. } => "unexpected text after the dev part",
            Self { post: Some(_), .. } => "unexpected text after the post-release part",
            Self { pre: Some(_), .. } => "unexpected text after the pre-release part",
            _ => "unexpected text after the release numbers",
        }))
    }

    /// Refuses a number that Python will not convert. `text` is what these parts were read from.
    #[inline]
    pub(super) fn check_digit_limit(&self, text: &str) -> Result<(), ParseError> {
        if text.len() <= MAX_DIGITS {
            return Ok(());
        }
        let suffixes = [self.pre.map(|(_, pre)| pre), self.post, self.dev];
        let mut numbers = (self.epoch.into_iter().chain(self.release_numbers()))
            .chain(suffixes.into_iter().flatten().map(|suffix| suffix.number))
            .chain(self.local_segments().filter(|segment| segment.is_digits()));
        numbers.find(|number| number.text.len() > MAX_DIGITS).map_or(Ok(()), |number| {
            Err(ParseError::new(text, number.start, "a number is over Python's 4,300 digits"))
        })
    }

    #[inline]
    pub(super) fn epoch_digits(&self) -> &'a str {
        self.epoch.map_or("", |epoch| epoch.text)
    }

    #[inline]
    pub(super) fn release_numbers(&self) -> impl Iterator<Item = Substring<'a>> + use<'a> {
        self.release.split(b".")
    }

    #[inline]
    pub(super) fn local_segments(&self) -> impl Iterator<Item = Substring<'a>> + use<'a> {
        self.local.into_iter().flat_map(|local| local.split(SEPARATORS))
    }

    #[inline]
    pub(super) fn phase(&self) -> Phase {
        match self {
            Self { pre: Some((phase, _)), .. } => *phase,
            Self { post: None, dev: Some(_), .. } => Phase::Development,
            _ => Phase::Final,
        }
    }

    #[inline]
    pub(super) fn is_prerelease(&self) -> bool {
        self.pre.is_some() || self.dev.is_some()
    }

    /// Whether there is nothing after the release numbers.
    pub(super) fn is_bare_release(&self) -> bool {
        !self.is_prerelease() && self.post.is_none() && self.local.is_none()
    }
}

#[inline]
fn release_number<'a>(scanner: &mut Scanner<'a>) -> Result<Substring<'a>, ParseError> {
    scanner.take_runs(u8::is_ascii_digit, b"", "expected a release number")
}

/// Reads one of `labels` in any ASCII case, and its number, as in `-RC.1`. The number and the
/// separators around the label are optional.
#[inline(always)]
fn scan_labelled_suffix<'a, T: Copy>(
    scanner: &mut Scanner<'a>,
    labels: &[(&str, T)],
) -> Option<(T, Suffix<'a>)> {
    let mut ahead = *scanner;
    ahead.eat_any(SEPARATORS);
    let initial = ahead.rest().first()?.to_ascii_lowercase();
    let mut candidates = labels.iter().filter(|(spelling, _)| spelling.as_bytes()[0] == initial);
    let &(spelling, meaning) = candidates.find(|(spelling, _)| {
        let next = ahead.rest().get(..spelling.len());
        next.is_some_and(|next| next.eq_ignore_ascii_case(spelling.as_bytes()))
    })?;
    let label = ahead.take(spelling.len());
    ahead.eat_any(SEPARATORS);
    let number = ahead.take_while(u8::is_ascii_digit);
    *scanner = ahead;
    Some((meaning, Suffix { label, number }))
}

/// The normal form of a local segment: a number without leading zeros, or a word in lower case.
pub(super) fn normal_segment(segment: Substring) -> String {
    if segment.is_digits() {
        shortest(segment.text).to_owned()
    } else {
        segment.text.to_ascii_lowercase()
    }
}

impl fmt::Display for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let epoch = shortest(self.epoch_digits());
        if epoch != "0" {
            write!(f, "{epoch}!")?;
        }
        for (index, number) in self.release_numbers().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { "." }, shortest(number.text))?;
        }
        if let Some((phase, pre)) = self.pre {
            write!(f, "{}{}", phase.label(), shortest(pre.number.text))?;
        }
        for (label, suffix) in [(".post", self.post), (".dev", self.dev)] {
            if let Some(suffix) = suffix {
                write!(f, "{label}{}", shortest(suffix.number.text))?;
            }
        }
        for (index, segment) in self.local_segments().enumerate() {
            write!(f, "{}{}", if index == 0 { '+' } else { '.' }, normal_segment(segment))?;
        }
        Ok(())
    }
}
