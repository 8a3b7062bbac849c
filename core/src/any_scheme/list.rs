//! Versions that are parsed once and compared often.

use std::cmp::Ordering;
use std::fmt;

use super::Cell;
use crate::{Decision, Error, ParseError, Rules, merge_sort_by};

/// The versions given to [`Scheme::parse_list`](super::Scheme::parse_list), each known by its
/// index.
///
/// Every method panics if an index is out of range.
pub struct VersionList<'a>(Box<dyn IndexedVersions + 'a>);

impl<'a> VersionList<'a> {
    pub(super) fn new<R: Rules>(rules: &'a R, texts: &[&str]) -> Self {
        let parse = |(place, text): (usize, &&str)| {
            rules.parse_version(text).map(|version| rules.published_at(version, place))
        };
        Self(Box::new(Parsed { rules, versions: texts.iter().enumerate().map(parse).collect() }))
    }

    /// Why the scheme refuses the version at `place`, if it does.
    pub fn refusal(&self, place: usize) -> Option<&ParseError> {
        self.0.refusal(place)
    }

    /// Whether the version at `place` is accepted and [regular](Rules::is_regular).
    pub fn is_regular(&self, place: usize) -> bool {
        self.0.is_regular(place)
    }

    /// Compares two of the versions.
    #[inline]
    pub fn compare(&self, left: usize, right: usize) -> Cell {
        self.0.compare(left, right)
    }

    /// Compares two of the versions and says what decided.
    pub fn decide(&self, left: usize, right: usize) -> Result<Decision, Error> {
        self.0.decide(left, right)
    }

    /// For verdiff's own commands; not a stable interface. The indexes of the accepted versions,
    /// lowest first, and the first pair on which the tool failed. Such a pair counts as a tie.
    #[doc(hidden)]
    pub fn ascending(&self) -> (Vec<usize>, Option<[usize; 2]>) {
        self.0.ascending()
    }
}

impl fmt::Debug for VersionList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VersionList").finish_non_exhaustive()
    }
}

trait IndexedVersions: Send + Sync {
    fn refusal(&self, place: usize) -> Option<&ParseError>;
    fn is_regular(&self, place: usize) -> bool;
    fn compare(&self, left: usize, right: usize) -> Cell;
    fn decide(&self, left: usize, right: usize) -> Result<Decision, Error>;
    fn ascending(&self) -> (Vec<usize>, Option<[usize; 2]>);
}

struct Parsed<'a, R: Rules> {
    rules: &'a R,
    versions: Vec<Result<R::Version, ParseError>>,
}

impl<R: Rules> IndexedVersions for Parsed<'_, R> {
    fn refusal(&self, place: usize) -> Option<&ParseError> {
        self.versions[place].as_ref().err()
    }

    fn is_regular(&self, place: usize) -> bool {
        self.versions[place].as_ref().is_ok_and(|version| self.rules.is_regular(version))
    }

    fn compare(&self, left: usize, right: usize) -> Cell {
        match (&self.versions[left], &self.versions[right]) {
            (Ok(left), Ok(right)) => {
                self.rules.compare(left, right).map_or(Cell::Failed, Into::into)
            }
            _ => Cell::Refused,
        }
    }

    fn decide(&self, left: usize, right: usize) -> Result<Decision, Error> {
        let at = |place: usize| self.versions[place].as_ref().map_err(Clone::clone);
        Ok(self.rules.decide(at(left)?, at(right)?)?)
    }

    fn ascending(&self) -> (Vec<usize>, Option<[usize; 2]>) {
        let mut places = Vec::from_iter(0..self.versions.len());
        places.retain(|place| self.versions[*place].is_ok());
        let mut failed_pair = None;
        merge_sort_by(&mut places, |&left, &right| {
            self.compare(left, right).ordering().unwrap_or_else(|| {
                failed_pair.get_or_insert([left, right]);
                Ordering::Equal
            })
        });
        (places, failed_pair)
    }
}
