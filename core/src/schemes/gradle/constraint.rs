//! A constraint as a test on versions.

use compact_str::CompactString;

use super::declaration::Declaration;
use super::release::Behaviours;
use super::{Release, Version};
use crate::ParseError;

/// A Gradle version selector, or a rich version in braces.
///
/// A selector is a range (`[1,2)`, `]1,2[`), a prefix (`1.+`), `latest.<status>`, or else the exact
/// text of a version, so none is refused. A rich version is written as Gradle prints one:
/// `{strictly [1,2); prefer 1.4; reject 1.5 & 1.6}`.
///
/// The `!!` of `1.0!!` belongs to Gradle's notation for dependencies and not to its selectors. A
/// resolution reads it as `strictly`, whereas here it is part of an exact text.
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
    pub(super) fn declaration(&self) -> &Declaration {
        &self.declaration
    }
}
