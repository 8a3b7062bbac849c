//! A misreading of texts, and which texts it applies to.

use verdiff_core::ParseError;
use verdiff_corpus::Op;

use super::edit::{Edit, Effect};
use super::normalization::Normalization;
use super::pattern::{Atom, characters};
use super::target::Scope;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Change {
    Normalization(Normalization),
    Edit(Edit),
}

impl Change {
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
enum Reach {
    All,
    /// The texts that the reference refuses.
    Refused,
    /// Those that it refuses at this [kind of place](place_of).
    RefusedAt(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Rewrite {
    pub scope: Scope,
    /// It applies in this operation, and in those that build on it.
    pub from: Op,
    pub change: Change,
    /// The [`characters`] that a text must have for it to apply.
    pub needs: u128,
    reach: Reach,
}

impl Rewrite {
    pub fn new(scope: Scope, from: Op, change: Change) -> Self {
        let atoms = change.as_edit().into_iter().flat_map(|it| &it.pattern.atoms);
        let needs = atoms.filter_map(Atom::text).fold(0, |set, text| set | characters(text));
        Self { scope, from, change, needs, reach: Reach::All }
    }

    /// One that lets in a text which the reference refuses says nothing of the texts that it reads.
    /// Since any valid reading ends a refusal, an edit says nothing of other refusals either.
    pub fn limit_to(&mut self, refusal: &ParseError) {
        self.reach = match self.change {
            Change::Edit(_) => Reach::RefusedAt(place_of(refusal)),
            Change::Normalization(_) => Reach::Refused,
        };
    }

    /// `refused_at` gives the place at which the reference refuses a text, if it does.
    pub fn reaches<'a>(&self, refused_at: impl FnOnce() -> Option<&'a str>) -> bool {
        match &self.reach {
            Reach::All => true,
            Reach::Refused => refused_at().is_some(),
            Reach::RefusedAt(place) => refused_at() == Some(place),
        }
    }
}

/// The kind of character at which a text is refused. Ids are made of these.
pub(crate) fn place_of(error: &ParseError) -> String {
    match error.text()[error.text().floor_char_boundary(error.offset())..].chars().next() {
        None => "end".to_owned(),
        Some('0'..='9') => "number".to_owned(),
        Some('<' | '>' | '=' | '~' | '^') => "operator".to_owned(),
        Some(letter) if letter.is_alphabetic() => "word".to_owned(),
        Some(symbol) => symbol.to_string(),
    }
}
