//! Every version of the module that a resolution deals with, each with an id.
//!
//! The *listing* is the available versions, newest first, in which dynamic selectors are looked up.
//! After it come the versions that a request names and the listing lacks.

use std::collections::{HashMap, HashSet};

use compact_str::CompactString;

use crate::gradle::Version;
use crate::gradle::release::Behaviours;
use crate::gradle::selector::{Selector, SelectorKind};
use crate::{Error, ToolFailure, java};

/// A version's index in the [`Repository`]. Among listed versions, a lower id is a newer version.
pub(super) type VersionId = usize;

#[derive(Debug)]
pub(super) struct Repository {
    behaviours: Behaviours,
    versions: Vec<Version>,
    by_text: HashMap<CompactString, VersionId>,
    /// How many of `versions` are listed. `None` if the available versions are not given; every
    /// version that a request names then counts as published.
    listed_count: Option<usize>,
    /// Whether all listed versions are regular, so that a binary search of them is sound.
    is_regular: bool,
    /// Set if Java's sort throws on the listing. No lookup then finds anything.
    pub(super) sort_failure: Option<ToolFailure>,
}

impl Repository {
    pub(super) fn new(behaviours: Behaviours, available: Option<&[String]>) -> Result<Self, Error> {
        let mut seen = HashSet::new();
        let distinct = available.into_iter().flatten().filter(|text| seen.insert(text.as_str()));
        let published: Vec<_> = distinct.map(|text| Version::new(behaviours, text)).collect();
        if let Some(build) = published.iter().find(|version| is_timestamped(version.as_str())) {
            return Err(Error::Unsupported(format!(
                "{build} is one build of a snapshot: a Maven repository lists its -SNAPSHOT version"
            )));
        }
        let mut newest_first: Vec<_> = published.iter().collect();
        let sort_failure = java::sort_by(&mut newest_first, |a, b| Ok(b.compare(a))).err();
        if sort_failure.is_some() {
            newest_first = published.iter().collect();
        }
        let versions: Vec<_> = newest_first.into_iter().cloned().collect();
        Ok(Self {
            behaviours,
            by_text: versions.iter().map(|version| version.as_str().into()).zip(0..).collect(),
            listed_count: available.map(|_| versions.len()),
            is_regular: versions.iter().all(Version::is_regular),
            sort_failure,
            versions,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.versions.len()
    }

    pub(super) fn version(&self, id: VersionId) -> &Version {
        &self.versions[id]
    }

    /// Whether the available versions were given.
    pub(super) fn has_listing(&self) -> bool {
        self.listed_count.is_some()
    }

    fn listing(&self) -> &[Version] {
        &self.versions[..self.listed_count.filter(|_| self.sort_failure.is_none()).unwrap_or(0)]
    }

    /// Whether `id` is the empty version. The empty selector resolves to it until another
    /// dependency supplies a real version.
    pub(super) fn is_empty_version(&self, id: VersionId) -> bool {
        self.version(id).as_str().is_empty()
    }

    /// Whether Gradle can fetch the version from the repository.
    pub(super) fn is_published(&self, id: VersionId) -> bool {
        let exists = self.listed_count.is_none_or(|count| id < count);
        exists && !self.is_empty_version(id) && is_fetchable(self.version(id))
    }

    /// Whether a lookup can match a listed version and then fail to fetch it.
    pub(super) fn lists_unfetchable_version(&self) -> bool {
        !self.listing().iter().all(is_fetchable)
    }

    /// The version that an exact selector names, or the newest that a dynamic one matches.
    /// Vetoes are not considered.
    pub(super) fn best_match(&mut self, selector: &Selector) -> Option<VersionId> {
        match &selector.kind {
            SelectorKind::Any => Some(self.intern("")),
            SelectorKind::Exact(version) => Some(self.intern(version.as_str())),
            SelectorKind::Range { upper: Some(upper), .. }
                if self.is_regular && upper.version.is_regular() =>
            {
                let too_high =
                    self.listing().partition_point(|v| v.compare(&upper.version).is_gt());
                self.matches(selector, too_high).next()
            }
            _ => self.matches(selector, 0).next(),
        }
    }

    /// The id of the version `text`, which is added if it is new.
    fn intern(&mut self, text: &str) -> VersionId {
        *self.by_text.entry(text.into()).or_insert_with(|| {
            self.versions.push(Version::new(self.behaviours, text));
            self.versions.len() - 1
        })
    }

    /// The listed versions that a dynamic selector matches, newest first, starting at `first`.
    pub(super) fn matches(
        &self,
        selector: &Selector,
        first: VersionId,
    ) -> impl Iterator<Item = VersionId> {
        (first..self.listing().len()).filter(move |&id| {
            let version = self.version(id);
            match &selector.kind {
                // Gradle must fetch a version to read its status, so the lookup fails here.
                SelectorKind::Latest { .. } if !is_fetchable(version) => true,
                SelectorKind::Latest { status } => match status.as_str() {
                    "integration" => true,
                    "milestone" | "release" => has_release_status(version),
                    _ => false,
                },
                _ => selector.accepts(version),
            }
        })
    }
}

/// In a URL, Gradle escapes each half of a surrogate pair on its own. So it never finds the POM of
/// a version such as `1-😀`.
fn is_fetchable(version: &Version) -> bool {
    version.as_str().chars().all(|character| character.len_utf16() == 1)
}

/// Whether Gradle gives a POM of this version the status `release`, and not `integration`.
pub(super) fn has_release_status(version: &Version) -> bool {
    !version.as_str().ends_with("SNAPSHOT")
}

/// Whether `text` names one build of a snapshot, as `1.0-20150201.121010-123` does.
fn is_timestamped(text: &str) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let mut fields = text.rsplitn(3, '-');
    fields.next().is_some_and(digits)
        && (fields.next().and_then(|stamp| stamp.split_once('.'))).is_some_and(|(day, time)| {
            (day.len(), time.len()) == (8, 6) && digits(day) && digits(time)
        })
        && fields.next().is_some_and(|base| !base.is_empty())
}
