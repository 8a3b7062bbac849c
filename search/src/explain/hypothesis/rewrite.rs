//! A rewrite: the hypothesis that the subject reads some texts as other texts, or refuses them.

use verdiff_core::ParseError;
use verdiff_corpus::Op;

use super::edit::{Edit, Effect};
use super::normalization::Normalization;
use super::pattern::{Atom, character_set};
use super::target::RewriteTarget;

/// What a rewrite does to a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum TextChange {
    Normalization(Normalization),
    Edit(Edit),
}

impl TextChange {
    /// What `text` is read as. `None` if the change does not apply.
    pub fn apply(&self, text: &str) -> Option<String> {
        match self {
            Self::Normalization(normalization) => normalization.apply(text),
            Self::Edit(edit) => edit.apply(text),
        }
    }

    pub fn as_edit(&self) -> Option<&Edit> {
        if let Self::Edit(edit) = self { Some(edit) } else { None }
    }

    pub fn refuses(&self) -> bool {
        self.as_edit().is_some_and(|it| it.effect == Effect::Refuse)
    }
}

/// Limits a rewrite by whether the reference refuses the text.
#[derive(Debug, Clone, PartialEq, Eq)]
enum AppliesTo {
    All,
    /// The texts that the reference refuses.
    Refused,
    /// The texts that it refuses at this [kind of character](refusal_place).
    RefusedAt(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Rewrite {
    pub target: RewriteTarget,
    /// It applies in this operation, and in those that build on it.
    pub from: Op,
    pub change: TextChange,
    /// The [`character_set`] that a text must contain. It rules out most texts without matching the
    /// pattern.
    pub required_characters: u128,
    applies_to: AppliesTo,
}

impl Rewrite {
    pub fn new(target: RewriteTarget, from: Op, change: TextChange) -> Self {
        let atoms = change.as_edit().into_iter().flat_map(|it| &it.pattern.atoms);
        let required_characters =
            atoms.filter_map(Atom::text).fold(0, |set, text| set | character_set(text));
        Self { target, from, change, required_characters, applies_to: AppliesTo::All }
    }

    /// Limits the rewrite to texts that the reference refuses, because it was derived from such a
    /// text and says nothing about valid ones. An edit is further limited to refusals like this
    /// one, since any edit that made the text valid would have fitted.
    pub fn limit_to(&mut self, refusal: &ParseError) {
        self.applies_to = match self.change {
            TextChange::Edit(_) => AppliesTo::RefusedAt(refusal_place(refusal)),
            TextChange::Normalization(_) => AppliesTo::Refused,
        };
    }

    /// Whether it applies to a text. `refused_at` gives the [`refusal_place`] of that text, if the
    /// reference refuses it.
    pub fn applies_to_text<'a>(&self, refused_at: impl FnOnce() -> Option<&'a str>) -> bool {
        match &self.applies_to {
            AppliesTo::All => true,
            AppliesTo::Refused => refused_at().is_some(),
            AppliesTo::RefusedAt(place) => refused_at() == Some(place),
        }
    }
}

/// The kind of character at which a text is refused. These strings go into ids, and must never
/// change.
pub(crate) fn refusal_place(error: &ParseError) -> String {
    match error.text()[error.text().floor_char_boundary(error.offset())..].chars().next() {
        None => "end".to_owned(),
        Some('0'..='9') => "number".to_owned(),
        Some('<' | '>' | '=' | '~' | '^') => "operator".to_owned(),
        Some(letter) if letter.is_alphabetic() => "word".to_owned(),
        Some(symbol) => symbol.to_string(),
    }
}
