//! The trait through which a scheme describes its versions and constraints to the generator.

use crate::{Draw, Ecosystem, Question};

/// The pieces that a scheme's versions and constraints are made of.
pub(crate) struct Vocabulary {
    /// Every word with a meaning of its own in any release, aliases included, in lower case.
    pub keywords: &'static [&'static str],
    /// What can stand between two components; `""` if nothing has to.
    pub separators: &'static [&'static str],
    /// The pieces of constraint syntax, which mutation inserts and swaps.
    pub operators: &'static [&'static str],
    /// Versions with `{}` in place of a word, such as `1.0-{}1`. Each gives a matrix that compares
    /// all keywords in that place.
    pub word_templates: &'static [&'static str],
    /// Versions with `{}` in place of a number, such as `1.0-rc{}`. Each gives a matrix that
    /// compares numbers of all integer widths in that place.
    pub number_templates: &'static [&'static str],
    /// Where the scheme gets its published versions and its shapes.
    pub ecosystem: Ecosystem,
}

/// Writes well-formed versions and constraints for one scheme. The generator derives near-ties and
/// malformed texts from them.
pub(crate) trait Grammar: Send + Sync {
    fn vocabulary(&self) -> &'static Vocabulary;

    /// A random well-formed version. Keep the choices few, so that two versions often share a
    /// prefix.
    fn version(&self, draw: &mut Draw) -> String;

    /// A random well-formed constraint on some of `bounds`, which is ascending and not empty.
    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String;

    /// The scheme's own fixed questions, for rules that the templates and random questions would
    /// miss.
    fn fixed_questions(&self) -> Vec<Question> {
        Vec::new()
    }
}
