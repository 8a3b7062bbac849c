//! A format: one or more layouts, of which the best fitting one parses each version.

use std::fmt;
use std::sync::Arc;

use super::Version;
use super::layout::VersionLayout;
use crate::ParseError;
use crate::scanner::Substring;

/// The layout of calendar versions, such as `YYYY.0M.0D`.
///
/// The tokens are `YYYY`, `YY`, `0Y`, `MM`, `0M`, `WW`, `0W`, `DD`, `0D`, `MAJOR`, `MINOR`, and
/// `PATCH` or `MICRO`, separated by `.`, `-` or `_`. Any version may end in a modifier, as in
/// `2024.01.15-rc.1`. A project that changed its layout lists them all: `YY.MM,YYYY.0M.0D`.
#[derive(Debug, Clone)]
pub struct Format {
    text: Box<str>,
    layouts: Vec<Arc<VersionLayout>>,
}

impl Format {
    fn parse(text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let layouts = Substring::standalone(text).split(b",").map(|one| {
            VersionLayout::parse(one.text)
                .map(Arc::new)
                .map_err(|error| error.within(text, one.start))
        });
        Ok(Self { text: text.into(), layouts: layouts.collect::<Result<_, _>>()? })
    }

    /// Parses a version. If several layouts fit, the first of those with the most tokens is used.
    pub fn version(&self, text: &str) -> Result<Version, ParseError> {
        ParseError::check_length(text)?;
        // If no layout fits, report the error that is furthest into the text.
        let score = |attempt: &Result<Version, ParseError>| match attempt {
            Ok(version) => (true, version.component_count()),
            Err(error) => (false, error.offset()),
        };
        (self.layouts.iter().map(|layout| Version::parse(layout, text)))
            .reduce(|best, next| if score(&next) > score(&best) { next } else { best })
            .expect("a format has a layout")
    }
}

text_conversions!(Format, Format::parse);

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
