//! What a scheme tells the generator about its notation.

use crate::{Draw, Ecosystem, Question};

/// The pieces that a scheme's versions and constraints are made of.
pub(crate) struct Vocabulary {
    /// Every word with a meaning of its own in any release, aliases included, in lower case.
    pub keywords: &'static [&'static str],
    /// What can stand between two components; `""` if nothing has to.
    pub separators: &'static [&'static str],
    /// The pieces of constraint syntax, which mutation inserts and swaps.
    pub operators: &'static [&'static str],
    /// Versions with `{}` for a word, such as `1.0-{}1`. Each gives a matrix of every keyword.
    pub word_frames: &'static [&'static str],
    /// Versions with `{}` for a number, such as `1.0-rc{}`. Each gives a matrix of every width.
    pub number_frames: &'static [&'static str],
    pub ecosystem: Ecosystem,
}

/// Writes versions and constraints for one scheme. Near-ties and damage are the generator's job.
pub(crate) trait Grammar: Send + Sync {
    fn vocabulary(&self) -> &'static Vocabulary;

    /// A well-formed version, from few enough choices that two of them often share a prefix.
    fn version(&self, draw: &mut Draw) -> String;

    /// A well-formed constraint in any notation. `bounds` is not empty, and ascends.
    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String;

    /// Questions that every recording and search includes, besides those the frames give.
    fn fixed_questions(&self) -> Vec<Question> {
        Vec::new()
    }
}
