//! Reads each request as Gradle reads it from the file that would declare it.
//!
//! The root's requests are in its build script. A deeper request is in Gradle Module Metadata if it
//! is a rich version, and otherwise in a POM.

use crate::gradle::declaration::Declaration;
use crate::gradle::release::Behaviours;
use crate::{Error, ParseError, Request, java};

/// The depth of the requests that the root project makes itself.
pub(super) const ROOT_DEPTH: u32 = 1;

/// Parses each constraint of `request`. The outer error is for a text that is not modelled, and an
/// inner one for a text that Gradle refuses.
pub(super) fn declarations(
    behaviours: Behaviours,
    request: &Request,
) -> Result<Vec<Result<Declaration, ParseError>>, Error> {
    let parse_one = |(index, text): (usize, &String)| {
        let rich = Declaration::from_braces(behaviours, text);
        match rich.or_else(|| Declaration::from_shorthand(behaviours, text)) {
            Some(rich) => Ok(rich),
            None if request.depth(index) == ROOT_DEPTH => {
                Ok(Ok(Declaration::plain(behaviours, text)))
            }
            None => from_pom(behaviours, text).map(Ok),
        }
    };
    request.constraints.iter().enumerate().map(parse_one).collect()
}

fn from_pom(behaviours: Behaviours, text: &str) -> Result<Declaration, Error> {
    if text.contains("${") {
        return Err(Error::Unsupported("the properties of a POM are not modelled".to_owned()));
    }
    let declaration = Declaration::plain(
        behaviours,
        match java::trim(text) {
            "RELEASE" => "latest.release",
            "LATEST" => "latest.integration",
            other => other,
        },
    );
    // Gradle prints the selector and parses it again, which turns the exact selector `[1.+]` into
    // the prefix `1.+`.
    Ok(match declaration.required.exact_version() {
        Some(version) => Declaration::plain(behaviours, version.as_str()),
        None => declaration,
    })
}
