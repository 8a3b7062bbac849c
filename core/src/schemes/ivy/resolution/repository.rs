//! The simulated repository. It gives an id to each revision that is published or requested, and
//! finds the latest published revision that a request accepts.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use compact_str::CompactString;

use crate::ivy::constraint::{ConstraintForm, Limit};
use crate::ivy::notation::unbracketed;
use crate::ivy::strategy::Strategy;
use crate::ivy::{Constraint, Version};
use crate::{Error, ToolFailure, java};

/// File names that Ivy drops when it lists the revisions of a module.
const IGNORED_IN_LISTINGS: [&str; 6] = [
    ".cvsignore",
    "CVS",
    ".svn",
    "maven-metadata.xml",
    "maven-metadata.xml.md5",
    "maven-metadata.xml.sha1",
];

/// Identifies one spelling of a static or dynamic revision. It is an index into
/// `Repository::revisions`.
pub(super) type RevisionId = usize;

/// One text, parsed both as a version and as a constraint, since Ivy can use it as either.
struct KnownRevision {
    version: Version,
    constraint: Constraint,
    is_published: bool,
    /// For a dynamic request, the index in the sorted listing of its last pick. A search after a
    /// restart starts there, since nothing higher was acceptable.
    found_at: Option<usize>,
}

/// The published revisions, sorted by the strategy.
struct Listing {
    ascending: Vec<RevisionId>,
    /// Whether the order is total on them, which allows binary search.
    is_regular: bool,
}

pub(super) struct Repository {
    strategy: Strategy,
    revisions: Vec<KnownRevision>,
    ids: HashMap<CompactString, RevisionId>,
    published: Vec<RevisionId>,
    listing: OnceCell<Result<Listing, ToolFailure>>,
}

impl Repository {
    pub(super) fn new(strategy: Strategy) -> Self {
        let (revisions, ids, published) = Default::default();
        Self { strategy, revisions, ids, published, listing: OnceCell::new() }
    }

    /// The id of `text`, which is created on first use. `[1.0]` and `1.0` have the same id.
    pub(super) fn intern(&mut self, text: &str) -> RevisionId {
        let revision = unbracketed(text);
        *self.ids.entry(revision.into()).or_insert_with(|| {
            let (version, constraint) = (Version::new(revision), Constraint::new(text));
            self.revisions.push(KnownRevision {
                version,
                constraint,
                is_published: false,
                found_at: None,
            });
            self.revisions.len() - 1
        })
    }

    pub(super) fn publish(&mut self, text: &str, place: usize) -> Result<(), Error> {
        let is_special = |character| character <= ' ' || r"/\%#?@$[]".contains(character);
        if matches!(text, "" | "." | "..") || text.contains(is_special) {
            let reason =
                format!("the version {text:?} cannot be used as it is in the URL of a POM");
            return Err(Error::Unsupported(reason));
        }
        let id = self.intern(text);
        let revision = &mut self.revisions[id];
        revision.is_published = true;
        revision.version = revision.version.clone().published_at(place);
        self.published.push(id);
        Ok(())
    }

    /// For a request without available versions: assumes that every requested revision is
    /// published. Fails if the result would depend on other revisions, or on publication dates.
    pub(super) fn publish_all_requested(&mut self, needs_dates: bool) -> Result<(), Error> {
        let compares_dates = needs_dates && self.revisions.len() > 1;
        if compares_dates || self.revisions.iter().any(|revision| revision.constraint.is_dynamic())
        {
            let reason =
                "Ivy's answer depends on the repository: the available versions are needed";
            return Err(Error::Unsupported(reason.to_owned()));
        }
        (0..self.revisions.len())
            .try_for_each(|id| self.publish(self.version(id).clone().as_str(), id))
    }

    pub(super) fn version(&self, id: RevisionId) -> &Version {
        &self.revisions[id].version
    }

    pub(super) fn is_dynamic(&self, id: RevisionId) -> bool {
        self.revisions[id].constraint.is_dynamic()
    }

    pub(super) fn is_published(&self, id: RevisionId) -> bool {
        self.revisions[id].is_published
    }

    /// Whether the order is total on the revision or, for a range, on its bounds.
    pub(super) fn is_regular(&self, id: RevisionId) -> bool {
        match self.revisions[id].constraint.form() {
            ConstraintForm::Range { lower, upper } => {
                lower.iter().chain(upper).all(|limit| self.strategy.is_regular(&limit.bound))
            }
            ConstraintForm::Exact(_) => self.strategy.is_regular(self.version(id)),
            ConstraintForm::Prefix(_) | ConstraintForm::Latest { .. } => true,
        }
    }

    /// Whether `requested` accepts `found` by its text alone. Conflict managers use this test.
    pub(super) fn accepts(
        &self,
        requested: RevisionId,
        found: RevisionId,
    ) -> Result<bool, ToolFailure> {
        let admission =
            self.revisions[requested].constraint.admit(self.strategy, self.version(found));
        admission.map(|admission| admission.is_accepted())
    }

    /// Like [`accepts`](Self::accepts), but also checks the status in the POM, which is
    /// `integration` for a snapshot. The search for a revision uses this test.
    pub(super) fn satisfies(
        &self,
        requested: RevisionId,
        found: RevisionId,
    ) -> Result<bool, ToolFailure> {
        match self.revisions[requested].constraint.form() {
            ConstraintForm::Latest { releases_only: true } => {
                Ok(!self.version(found).as_str().ends_with("SNAPSHOT"))
            }
            _ => self.accepts(requested, found),
        }
    }

    /// The latest published revision that satisfies `requested` and is not excluded.
    pub(super) fn find(
        &mut self,
        requested: RevisionId,
        is_excluded: impl Fn(RevisionId) -> bool,
    ) -> Result<Option<RevisionId>, ToolFailure> {
        let text = self.version(requested).as_str();
        if text.contains('@') {
            // Ivy reads what follows `@` as the name of another machine's workspace.
            return Ok(None);
        }
        if !self.is_dynamic(requested) {
            return Ok(self.is_published(requested).then_some(requested));
        }
        let listing = self.listing.get_or_init(|| self.list()).as_ref().map_err(|error| *error)?;
        let (start, end) = self.search_range(listing, requested);
        let end = self.revisions[requested].found_at.map_or(end, |index| index + 1);
        for index in (start..end).rev() {
            let found = listing.ascending[index];
            let fits = self.satisfies(requested, found);
            if fits != Ok(false) && !is_excluded(found) && fits? {
                self.revisions[requested].found_at = Some(index);
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn list(&self) -> Result<Listing, ToolFailure> {
        let mut ascending = self.published.clone();
        java::sort_by(&mut ascending, |left, right| {
            self.strategy.compare(self.version(left), self.version(right))
        })?;
        ascending.retain(|id| !IGNORED_IN_LISTINGS.contains(&self.version(*id).as_str()));
        let is_regular =
            self.published.iter().all(|it| self.strategy.is_regular(self.version(*it)));
        Ok(Listing { ascending, is_regular })
    }

    /// The start and end of the part of the listing that can match `requested`. It is the whole
    /// listing, unless `requested` is a range and binary search is safe.
    fn search_range(&self, listing: &Listing, requested: RevisionId) -> (usize, usize) {
        let whole = (0, listing.ascending.len());
        let ConstraintForm::Range { lower, upper } = self.revisions[requested].constraint.form()
        else {
            return whole;
        };
        if self.strategy == Strategy::Time || !listing.is_regular || !self.is_regular(requested) {
            return whole;
        }
        let count = |limit: &Limit, is_before: fn(Ordering) -> bool| {
            listing.ascending.partition_point(|id| {
                self.strategy.compare(self.version(*id), &limit.bound).is_ok_and(is_before)
            })
        };
        (
            lower.as_ref().map_or(whole.0, |limit| count(limit, Ordering::is_lt)),
            upper.as_ref().map_or(whole.1, |limit| count(limit, Ordering::is_le)),
        )
    }
}
