//! One request for the module: a `<dependency>` element, at some depth in the graph.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::exact_range::exact_version;
use crate::maven_resolver::{Constraint, Release, Version};
use crate::{Error, ParseError, Rules, java};

/// The release of Maven Resolver that Maven 3.9.16 ships. A build parses and compares versions with
/// it, and never with `ComparableVersion`.
pub(super) const RESOLVER: Release = Release::V1_9_27;

pub(super) struct Dependency {
    pub(super) constraint: Constraint,
    pub(super) depth: u32,
    /// For `1.0` or `[1.0]`, the only candidate, which Maven takes without listing the repository.
    /// `None` for any other range, whose candidates are the published versions that it accepts.
    pub(super) fixed_version: Option<Version>,
}

impl Dependency {
    /// Parses the text of a `<version>` element. The outer error means that verdiff does not model
    /// the text. The inner error means that Maven refuses it.
    pub(super) fn read(text: &str, depth: u32) -> Result<Result<Self, ParseError>, Error> {
        let trimmed = java::trim(text);
        if trimmed.is_empty() || trimmed.contains("${") {
            let reason =
                "a version that is blank or holds a property depends on the rest of its POM";
            return Err(Error::Unsupported(reason.into()));
        }
        let constraint = match RESOLVER.parse_constraint(trimmed) {
            Ok(constraint) => constraint,
            Err(error) => return Ok(Err(error.within(text, text.find(trimmed).unwrap_or(0)))),
        };
        let fixed_version =
            constraint.preferred().or_else(|| exact_version(RESOLVER, &constraint)).cloned();
        Ok(Ok(Self { constraint, depth, fixed_version }))
    }

    pub(super) fn is_hard(&self) -> bool {
        self.constraint.preferred().is_none()
    }

    /// Whether this request lets `version` win. A soft requirement lets any version win.
    pub(super) fn allows(&self, version: &Version) -> bool {
        !self.is_hard() || self.constraint.accepts(version)
    }

    /// Every version that is written in the constraint.
    pub(super) fn versions(&self) -> impl Iterator<Item = &Version> {
        let bounds = self.constraint.ranges().flat_map(|range| [&range.lower, &range.upper]);
        let versions = bounds.filter_map(|bound| match bound {
            Included(version) | Excluded(version) => Some(version),
            Unbounded => None,
        });
        versions.chain(&self.fixed_version)
    }
}
