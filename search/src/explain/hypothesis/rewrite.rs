//! A misreading of texts, and which texts it applies to.

use verdiff_core::ParseError;
use verdiff_corpus::Op;

use super::edit::{Edit, Effect};
use super::normalization::Normalization;
use super::pattern::{Atom, character_set};
use super::target::RewriteTarget;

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

#[derive(Debug, Clone, PartialEq, Eq)]
enum AppliesTo {
    All,
    /// The texts that the reference refuses.
    Refused,
    /// Those that it refuses at this [kind of place](place_of).
    RefusedAt(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Rewrite {
    pub target: RewriteTarget,
    /// It applies in this operation, and in those that build on it.
    pub from: Op,
    pub change: TextChange,
    /// The [`characters`] that a text must have for it to apply.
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

    /// One that lets in a text which the reference refuses says nothing of the texts that it reads.
    /// Since any valid reading ends a refusal, an edit says nothing of other refusals either.
    pub fn limit_to(&mut self, refusal: &ParseError) {
        self.applies_to = match self.change {
            TextChange::Edit(_) => AppliesTo::RefusedAt(refusal_place(refusal)),
            TextChange::Normalization(_) => AppliesTo::Refused,
        };
    }

    /// `refused_at` gives the place at which the reference refuses a text, if it does.
    pub fn applies_to_text<'a>(&self, refused_at: impl FnOnce() -> Option<&'a str>) -> bool {
        match &self.applies_to {
            AppliesTo::All => true,
            AppliesTo::Refused => refused_at().is_some(),
            AppliesTo::RefusedAt(place) => refused_at() == Some(place),
        }
    }
}

/// The kind of character at which a text is refused. Ids are made of these.
pub(crate) fn refusal_place(error: &ParseError) -> String {
    match error.text()[error.text().floor_char_boundary(error.offset())..].chars().next() {
        None => "end".to_owned(),
        Some('0'..='9') => "number".to_owned(),
        Some('<' | '>' | '=' | '~' | '^') => "operator".to_owned(),
        Some(letter) if letter.is_alphabetic() => "word".to_owned(),
        Some(symbol) => symbol.to_string(),
    }
}
