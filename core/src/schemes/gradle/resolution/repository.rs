//! The versions of the module: those that are published, and those that requests only name.

use std::collections::{HashMap, HashSet};

use compact_str::CompactString;

use crate::gradle::Version;
use crate::gradle::release::Behaviours;
use crate::gradle::selector::{Kind, Selector};
use crate::{Error, ToolFailure, java};

/// A version's place in the [`Repository`]. The listed ones come first, from the newest down.
pub(super) type Candidate = usize;

#[derive(Debug)]
pub(super) struct Repository {
    behaviours: Behaviours,
    versions: Vec<Version>,
    by_text: HashMap<CompactString, Candidate>,
    /// `None` without a listing. Every version that a request names then counts as published.
    listed: Option<usize>,
    is_regular: bool,
    /// Why the listing could not be sorted. No search then finds anything.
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
            listed: available.map(|_| versions.len()),
            is_regular: versions.iter().all(Version::is_regular),
            sort_failure,
            versions,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.versions.len()
    }

    pub(super) fn version(&self, candidate: Candidate) -> &Version {
        &self.versions[candidate]
    }

    /// Whether the published versions are known.
    pub(super) fn is_listed(&self) -> bool {
        self.listed.is_some()
    }

    fn listing(&self) -> &[Version] {
        &self.versions[..self.listed.filter(|_| self.sort_failure.is_none()).unwrap_or(0)]
    }

    /// Whether `candidate` is the empty version, which stands in until a real one turns up.
    pub(super) fn is_blank(&self, candidate: Candidate) -> bool {
        self.version(candidate).as_str().is_empty()
    }

    pub(super) fn is_published(&self, candidate: Candidate) -> bool {
        let is_there = self.listed.is_none_or(|listed| candidate < listed);
        is_there && !self.is_blank(candidate) && is_fetchable(self.version(candidate))
    }

    /// Whether a search can come upon a version and then fail to fetch it.
    pub(super) fn has_dead_ends(&self) -> bool {
        !self.listing().iter().all(is_fetchable)
    }

    /// The version that an exact selector names, or the newest that a dynamic one matches.
    pub(super) fn look_up(&mut self, selector: &Selector) -> Option<Candidate> {
        match &selector.kind {
            Kind::Any => Some(self.named("")),
            Kind::Exact(version) => Some(self.named(version.as_str())),
            Kind::Range { upper: Some(upper), .. }
                if self.is_regular && upper.version.is_regular() =>
            {
                let too_high =
                    self.listing().partition_point(|v| v.compare(&upper.version).is_gt());
                self.matches(selector, too_high).next()
            }
            _ => self.matches(selector, 0).next(),
        }
    }

    fn named(&mut self, text: &str) -> Candidate {
        *self.by_text.entry(text.into()).or_insert_with(|| {
            self.versions.push(Version::new(self.behaviours, text));
            self.versions.len() - 1
        })
    }

    /// The listed versions that a dynamic selector matches, from `first` down.
    pub(super) fn matches(
        &self,
        selector: &Selector,
        first: Candidate,
    ) -> impl Iterator<Item = Candidate> {
        (first..self.listing().len()).filter(move |&candidate| {
            let version = self.version(candidate);
            match &selector.kind {
                // Fetching the status ends the search there, in failure.
                Kind::Latest { .. } if !is_fetchable(version) => true,
                Kind::Latest { status } => match status.as_str() {
                    "integration" => true,
                    "milestone" | "release" => has_release_status(version),
                    _ => false,
                },
                _ => selector.accepts(version),
            }
        })
    }
}

/// Gradle escapes each half of a surrogate pair on its own, and so never finds the POM of `1-😀`.
fn is_fetchable(version: &Version) -> bool {
    version.as_str().chars().all(|character| character.len_utf16() == 1)
}

/// A module from a POM has the status `release` or `integration`, by its version alone.
pub(super) fn has_release_status(version: &Version) -> bool {
    !version.as_str().ends_with("SNAPSHOT")
}

/// `1.0-20150201.121010-123`
fn is_timestamped(text: &str) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let mut fields = text.rsplitn(3, '-');
    fields.next().is_some_and(digits)
        && (fields.next().and_then(|stamp| stamp.split_once('.'))).is_some_and(|(day, time)| {
            (day.len(), time.len()) == (8, 6) && digits(day) && digits(time)
        })
        && fields.next().is_some_and(|base| !base.is_empty())
}
