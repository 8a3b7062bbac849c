//! Forms: the templates of a catalogue, such as `{release}-{n}-g{hash}` and `[{low},{high})`. A
//! form can be filled in to give a text, or turned into a pattern that recognises such texts.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::{Match, Regex};
use serde::Deserialize;

use crate::lexeme::{self, LexemeKind};
use crate::relatives::leading_numbers;
use crate::samples::capitalize;

/// Matches up to six dotted numbers. All but the first may have leading zeros, as months and days
/// do.
const RELEASE: &str = r"(?:0|[1-9][0-9]*)(?:\.(?:[1-9][0-9]*|0[0-9]{0,3})){0,5}";

static SLOTS: LazyLock<HashMap<String, NamedSlot>> = LazyLock::new(|| {
    toml::from_str(include_str!("../../shapes/slots.toml")).expect("a test reads the slots")
});

/// `{name}` or `{one|other}`. Other braces, as in `{strictly 1.0}` and `${revision}`, are plain
/// text.
static PLACEHOLDER: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\{(?:[A-Za-z0-9.-]+|[^{}]*\|[^{}]*)\}").expect("the pattern is valid")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NamedSlot {
    pattern: String,
    values: String,
}

/// A template for a version or a constraint.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct ShapeForm(Vec<FormPart>);

enum FormPart {
    /// `{release}`, `{low}` or `{high}`: the text at `index` among those that the caller gives.
    /// `{low.2}` keeps only its first two `numbers`.
    Given { index: usize, numbers: Option<usize> },
    /// One of `values`, the usual one first. Plain text is a slot with one value.
    Slot { values: Vec<String>, pattern: String },
}

/// For each part of a form, the index of its value.
pub(super) type SlotChoice = Vec<usize>;

impl TryFrom<String> for ShapeForm {
    type Error = String;

    fn try_from(template: String) -> Result<Self, String> {
        let (mut parts, mut done) = (Vec::new(), 0);
        let text = |text: &str| (!text.is_empty()).then(|| FormPart::one_of([text]));
        let is_property = |it: &Match| template[..it.start()].ends_with('$');
        for placeholder in PLACEHOLDER.find_iter(&template).filter(|it| !is_property(it)) {
            parts.extend(text(&template[done..placeholder.start()]));
            let name = placeholder.as_str().trim_matches(['{', '}']);
            parts.push(FormPart::named(name).ok_or_else(|| format!("there is no slot {name}"))?);
            done = placeholder.end();
        }
        parts.extend(text(&template[done..]));
        Ok(Self(parts))
    }
}

impl FormPart {
    fn one_of<'a>(values: impl IntoIterator<Item = &'a str>) -> Self {
        let values: Vec<_> = values.into_iter().map(String::from).collect();
        // Where a value has a number, the pattern accepts any number.
        let generalised = |lexeme: &str| match LexemeKind::of(lexeme) {
            LexemeKind::Number => "[0-9]+".to_owned(),
            _ => regex::escape(lexeme),
        };
        let patterns = values.iter().map(|it| lexeme::split(it).map(generalised).collect());
        Self::Slot { pattern: patterns.collect::<Vec<String>>().join("|"), values }
    }

    fn named(name: &str) -> Option<Self> {
        if name.contains('|') {
            return Some(Self::one_of(name.split('|')));
        }
        let (stem, numbers) = match name.split_once('.') {
            Some((stem, numbers)) => (stem, Some(numbers.parse().ok()?)),
            None => (name, None),
        };
        if let "release" | "low" | "high" = stem {
            return Some(Self::Given { index: usize::from(stem == "high"), numbers });
        }
        let slot = SLOTS.get(&name.to_lowercase())?;
        let in_case_of_name = |value: &str| match name {
            _ if name == name.to_lowercase() => value.to_owned(),
            _ if name == name.to_uppercase() => value.to_uppercase(),
            _ => capitalize(value),
        };
        let values = slot.values.split_whitespace().map(in_case_of_name).collect();
        Some(Self::Slot { values, pattern: slot.pattern.clone() })
    }

    fn values(&self) -> &[String] {
        match self {
            Self::Given { .. } => &[],
            Self::Slot { values, .. } => values,
        }
    }

    fn pattern(&self) -> String {
        match self {
            Self::Given { .. } => RELEASE.to_owned(),
            Self::Slot { pattern, .. } => format!("(?:{pattern})"),
        }
    }
}

impl ShapeForm {
    /// The text with the slot values of `choice`. `given` is the release of a version, or the two
    /// bounds of a constraint.
    pub fn fill(&self, choice: &[usize], given: &[&str]) -> String {
        let mut text = String::new();
        for (part, value) in self.0.iter().zip(choice) {
            text += match *part {
                FormPart::Given { index, numbers: None } => given[index],
                FormPart::Given { index, numbers: Some(count) } => {
                    leading_numbers(given[index], count)
                }
                FormPart::Slot { ref values, .. } => &values[*value],
            };
        }
        text
    }

    /// The text with the first value in each slot.
    pub fn usual(&self, given: &[&str]) -> String {
        self.fill(&vec![0; self.0.len()], given)
    }

    /// How many values each part has.
    pub fn counts(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|part| part.values().len().max(1))
    }

    /// The texts for every combination of slot values.
    pub fn every(&self, given: &[&str]) -> Vec<String> {
        let choices = self.counts().fold(vec![Vec::new()], |starts, count| {
            let extended = |start: &SlotChoice| -> Vec<_> {
                (0..count).map(|value| [&start[..], &[value]].concat()).collect()
            };
            starts.iter().flat_map(extended).collect()
        });
        choices.iter().map(|choice| self.fill(choice, given)).collect()
    }

    /// The usual choice, and then those that change one slot to another of its first `most` values.
    /// They come in groups, each of which belongs in one matrix.
    ///
    /// A changed word is grouped with two values of a later number, as in `1-M9` and `1-M10`, since
    /// an implementation may compare numerically after some words only.
    pub fn variations(&self, most: usize) -> Vec<Vec<SlotChoice>> {
        let usual = vec![0; self.0.len()];
        let with = |choice: &SlotChoice, at: usize, value: usize| {
            let mut changed = choice.clone();
            changed[at] = value;
            changed
        };
        let is_number = |value: &String| value.parse::<u64>().is_ok();
        let counter = self.0.iter().rposition(|it| it.values().get(1).is_some_and(is_number));
        let mut groups = vec![vec![usual.clone()]];
        for (at, part) in self.0.iter().enumerate() {
            for (value, text) in part.values().iter().enumerate().take(most).skip(1) {
                let varied = with(&usual, at, value);
                let is_word = text.contains(char::is_alphabetic);
                let next = counter.filter(|counter| is_word && *counter > at);
                let next = next.map(|counter| with(&varied, counter, 1));
                groups.push([varied].into_iter().chain(next).collect());
            }
        }
        groups
    }
}

/// A regex for the versions that any of `forms` can stand for. The pattern `prefix` goes before the
/// release in forms that start with one.
pub(super) fn recogniser<'a>(forms: impl Iterator<Item = &'a ShapeForm>, prefix: &str) -> Regex {
    // Most forms start with a release. Matching that once keeps the automaton small.
    let (mut after_release, mut others) = (Vec::new(), Vec::new());
    for ShapeForm(parts) in forms {
        let (list, rest) = match &parts[..] {
            [FormPart::Given { .. }, rest @ ..] => (&mut after_release, rest),
            whole => (&mut others, whole),
        };
        let pattern: String = rest.iter().map(FormPart::pattern).collect();
        if !list.contains(&pattern) {
            list.push(pattern);
        }
    }
    if !after_release.is_empty() {
        others.push(format!("{prefix}{RELEASE}(?:{})", after_release.join("|")));
    }
    Regex::new(&format!("^(?:{})$", others.join("|"))).expect("a test compiles every pattern")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn form(template: &str) -> ShapeForm {
        ShapeForm::try_from(template.to_owned()).unwrap()
    }

    #[test]
    fn fills_slots_and_bounds_and_leaves_other_braces() {
        for (template, expected) in [
            ("{release}-{n}-g{hash}", "1.2.3-rc1-9-gabcdef1"),
            ("{STAGE}.{Stage}{-|.}{stage}", "RC.Rc-rc"),
            (
                "{strictly [{low.2},{| }{high.1}); prefer {low.9}}",
                "{strictly [1.2,2); prefer 1.2.3}",
            ),
            ("${revision}", "${revision}"),
            ("^{low} || {high}", "^1.2.3-rc1 || 2.0"),
        ] {
            assert_eq!(form(template).usual(&["1.2.3-rc1", "2.0"]), expected);
        }
        assert_eq!(
            ShapeForm::try_from("{nope}".to_owned()).err().unwrap(),
            "there is no slot nope"
        );
    }

    #[test]
    fn varies_one_slot_at_a_time_and_tries_two_numbers_after_each_word() {
        let form = form("1{-|.}{rc|M}{9|10}");
        let filled = |group: &Vec<SlotChoice>| group.iter().map(|it| form.fill(it, &[])).collect();
        let groups: Vec<Vec<_>> = form.variations(usize::MAX).iter().map(filled).collect();
        assert_eq!(groups, [&["1-rc9"][..], &["1.rc9"], &["1-M9", "1-M10"], &["1-rc10"]]);
        assert_eq!(form.every(&[]).len(), 8);
    }
}
