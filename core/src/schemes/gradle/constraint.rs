//! The public constraint type: a text, and the rich version that it parses to.

use compact_str::CompactString;

use super::declaration::Declaration;
use super::release::Behaviours;
use super::{Release, Version};
use crate::{Admission, ParseError};

/// A Gradle version selector, or a rich version in braces.
///
/// A selector is a range (`[1,2)`, `]1,2[`), a prefix (`1.+`), `latest.<status>`, or else the exact
/// text of a version, so every text is a selector. A rich version is written as Gradle prints one:
/// `{strictly [1,2); prefer 1.4; reject 1.5 & 1.6}`.
///
/// Only a resolution reads `1.0!!` as `{strictly 1.0}`, because `!!` is part of Gradle's notation
/// for dependencies. As a `Constraint`, it accepts just the version that is spelled `1.0!!`.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    declaration: Declaration,
}

text_conversions!(Constraint, |text| Constraint::parse(Release::default().behaviours(), text));
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);

impl Constraint {
    pub(super) fn parse(behaviours: Behaviours, text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let rich = Declaration::from_braces(behaviours, text).transpose()?;
        let declaration = rich.unwrap_or_else(|| Declaration::plain(behaviours, text));
        Ok(Self { text: text.into(), declaration })
    }

    /// Whether `version` meets the constraint. A resolution may still settle on a higher one.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        let Declaration { required, rejected, .. } = &self.declaration;
        required.accepts(version) && !rejected.iter().any(|selector| selector.accepts(version))
    }

    #[inline]
    pub(super) fn admit(&self, version: &Version) -> Admission {
        self.declaration.admit(version)
    }

    #[inline]
    pub(super) fn declaration(&self) -> &Declaration {
        &self.declaration
    }
}
