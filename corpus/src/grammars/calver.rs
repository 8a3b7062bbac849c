//! The grammar of CalVer. It fills in the tokens of a format, favouring dates at the ends of months
//! and years.

use verdiff_core::Scheme;

use crate::edge_cases::{Grammar, Vocabulary};
use crate::{Draw, Ecosystem};

pub(super) struct CalVerGrammar {
    formats: Vec<String>,
}

static VOCABULARY: Vocabulary = Vocabulary {
    keywords: &["alpha", "beta", "dev", "rc"],
    separators: &["-", ".", "_"],
    operators: &[],
    word_templates: &[],
    number_templates: &[],
    ecosystem: Ecosystem::Python,
};

/// Each token with its values. `YYYY` must be tried before `YY`, which is a prefix of it.
const DATE_TOKENS: [(&str, &[&str]); 9] = [
    ("YYYY", &["2024", "2023", "2024", "2000", "2100", "1999"]),
    ("YY", &["24", "23", "24", "0", "9", "100"]),
    ("MM", &["2", "1", "2", "4", "9", "10", "12"]),
    ("WW", &["1", "2", "9", "10", "52", "53"]),
    ("DD", &["1", "2", "9", "10", "28", "29", "30", "31"]),
    ("0Y", &["24", "23", "24", "00", "09"]),
    ("0M", &["02", "01", "02", "04", "09", "10", "12"]),
    ("0W", &["01", "02", "09", "10", "52", "53"]),
    ("0D", &["01", "02", "09", "10", "28", "29", "30", "31"]),
];
const NUMBER_TOKENS: [&str; 4] = ["MAJOR", "MINOR", "PATCH", "MICRO"];

impl CalVerGrammar {
    pub(super) fn new(scheme: &Scheme) -> Self {
        Self { formats: scheme.argument().unwrap_or("").split(',').map(str::to_owned).collect() }
    }
}

impl Grammar for CalVerGrammar {
    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn version(&self, draw: &mut Draw) -> String {
        let format = draw.pick(&self.formats);
        let (mut rest, modifier_separator) = match format.strip_suffix("MODIFIER") {
            Some(head) => head.split_at(head.len() - 1),
            None => (format.as_str(), "-"),
        };
        let mut version = String::new();
        while !rest.is_empty() {
            let (length, text) = fill_token(draw, rest);
            version += &text;
            rest = &rest[length..];
        }
        for index in 0..*draw.pick(&[0, 0, 0, 1, 1, 2]) {
            version += if index == 0 { modifier_separator } else { "." };
            version +=
                &if draw.percent(40) { draw.number() } else { draw.word(VOCABULARY.keywords) };
        }
        version
    }

    /// CalVer has no constraints, so the core refuses whatever this returns.
    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        draw.pick(bounds).clone()
    }
}

/// The length of the token or separator that `format` starts with, and a text for it.
fn fill_token(draw: &mut Draw, format: &str) -> (usize, String) {
    if let Some((token, values)) = DATE_TOKENS.iter().find(|(token, _)| format.starts_with(token)) {
        return (token.len(), draw.text(values).to_owned());
    }
    match NUMBER_TOKENS.iter().find(|token| format.starts_with(**token)) {
        Some(token) => (token.len(), draw.number()),
        None => (1, format[..1].to_owned()),
    }
}
