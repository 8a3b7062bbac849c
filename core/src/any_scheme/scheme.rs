//! [`Scheme`]: one release of any scheme, with methods that take strings.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Combine, Erased, Family, Matrix, Range, Truth, VersionList};
use crate::self_check::Property;
use crate::{
    Abilities, Admission, Error, Explanation, Law, ParseError, Quirk, Request, Resolution, Token,
};

/// One release of one scheme, parsed from `maven`, `maven@3.6.3` or `calver:YYYY.0M`.
///
/// It prints as its full name, and is cheap to clone. Each method parses its inputs; to parse once
/// and compare often, use a scheme's own types or [`parse_list`](Self::parse_list).
#[derive(Clone)]
pub struct Scheme {
    family: &'static Family,
    release: usize,
    full_name: Arc<str>,
    rules: Erased,
}

impl Scheme {
    pub(crate) fn build(
        family: &'static Family,
        release: usize,
        argument: &str,
    ) -> Result<Self, String> {
        let full_name = match family.releases {
            _ if family.takes_argument() => format!("{}:{argument}", family.name),
            [(_, Truth::PublishedRules)] => family.name.to_owned(),
            _ => family.release_name(release),
        };
        let rules = (family.build)(release, argument)?;
        Ok(Self { family, release, full_name: full_name.into(), rules })
    }

    /// The scheme that this is a release of.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// The scheme's name: `maven`.
    pub fn name(&self) -> &'static str {
        self.family.name
    }

    /// The release: `3.6.3`.
    pub fn release(&self) -> &'static str {
        self.family.releases[self.release].0
    }

    /// The `YYYY.0M` of `calver:YYYY.0M`.
    pub fn argument(&self) -> Option<&str> {
        self.full_name.split_once(':').map(|(_, argument)| argument)
    }

    /// Whether the bare name means this release.
    pub fn is_default(&self) -> bool {
        self.release == 0
    }

    /// The release that the bare name means.
    #[must_use]
    pub fn default_release(&self) -> Self {
        Self::build(self.family, 0, self.argument().unwrap_or("")).unwrap_or_else(|_| self.clone())
    }

    /// What its answers are checked against.
    pub fn truth(&self) -> Truth {
        self.family.releases[self.release].1
    }

    /// What it can do besides ordering.
    pub fn abilities(&self) -> Abilities {
        self.rules.abilities()
    }

    /// See [`Rules::total_order_condition`](crate::Rules::total_order_condition).
    pub fn total_order_condition(&self) -> Option<&'static str> {
        self.rules.total_order_condition()
    }

    /// See [`Rules::broken_laws`](crate::Rules::broken_laws).
    pub fn broken_laws(&self, mode: &str) -> &'static [Law] {
        self.rules.broken_laws(mode)
    }

    /// Whether the scheme accepts this version.
    pub fn check_version(&self, version: &str) -> Result<(), ParseError> {
        self.rules.check_version(version)
    }

    /// A version as the scheme prints it.
    pub fn print_version(&self, version: &str) -> Result<String, ParseError> {
        self.rules.print_version(version)
    }

    /// A constraint as the scheme prints it.
    pub fn print_constraint(&self, constraint: &str) -> Result<String, ParseError> {
        self.rules.print_constraint(constraint)
    }

    /// A version as the scheme reads it.
    pub fn tokens(&self, version: &str) -> Result<Vec<Token>, ParseError> {
        self.rules.tokens(version)
    }

    /// See [`Rules::is_regular`](crate::Rules::is_regular).
    pub fn is_regular(&self, version: &str) -> Result<bool, ParseError> {
        self.rules.is_regular(version)
    }

    /// See [`Rules::is_hard`](crate::Rules::is_hard).
    pub fn is_hard(&self, constraint: &str) -> Result<bool, ParseError> {
        self.rules.is_hard(constraint)
    }

    /// Compares two versions.
    pub fn compare(&self, left: &str, right: &str) -> Result<Ordering, Error> {
        self.rules.compare(left, right)
    }

    /// Compares two versions and says what decided.
    pub fn explain(&self, left: &str, right: &str) -> Result<Explanation, Error> {
        self.rules.explain(left, right)
    }

    /// Whether a constraint accepts a version.
    pub fn accepts(&self, constraint: &str, version: &str) -> Result<bool, Error> {
        Ok(self.admit(constraint, version)?.is_accepted())
    }

    /// Tests a version against a constraint, and says which clause rejects it.
    pub fn admit(&self, constraint: &str, version: &str) -> Result<Admission, Error> {
        self.rules.admit(constraint, version)
    }

    /// Tests each version against a constraint, which is parsed once.
    pub fn admit_each(
        &self,
        constraint: &str,
        versions: &[impl AsRef<str>],
    ) -> Result<Vec<Result<Admission, Error>>, ParseError> {
        self.rules.admit_each(constraint, &borrowed(versions))
    }

    /// Compares every version with every other.
    pub fn order_matrix(&self, versions: &[impl AsRef<str>]) -> Matrix {
        self.rules.order_matrix(&borrowed(versions))
    }

    /// Tests every version against every constraint, with a row for each constraint.
    pub fn match_matrix(
        &self,
        constraints: &[impl AsRef<str>],
        versions: &[impl AsRef<str>],
    ) -> Matrix {
        self.rules.match_matrix(&borrowed(constraints), &borrowed(versions))
    }

    /// Parses each version once, for many comparisons. A refused one keeps its index.
    pub fn parse_list(&self, versions: &[&str]) -> VersionList<'_> {
        self.rules.parse_list(versions)
    }

    /// The indexes of `versions` in ascending order. Ties keep their order.
    pub fn sort(&self, versions: &[impl AsRef<str>]) -> Result<Vec<usize>, Error> {
        let list = self.parse_list(&borrowed(versions));
        if let Some(refusal) = (0..versions.len()).find_map(|place| list.refusal(place)) {
            return Err(refusal.clone().into());
        }
        match list.ascending() {
            (places, Some([left, right])) => list.decide(left, right).map(|_| places),
            (places, None) => Ok(places),
        }
    }

    /// The versions themselves in ascending order. Ties keep their order.
    pub fn sorted<'a, T: AsRef<str>>(&self, versions: &'a [T]) -> Result<Vec<&'a str>, Error> {
        Ok(self.sort(versions)?.into_iter().map(|index| versions[index].as_ref()).collect())
    }

    /// Combines constraints into intervals.
    pub fn range(
        &self,
        combine: Combine,
        constraints: &[impl AsRef<str>],
    ) -> Result<Range, ParseError> {
        self.rules.range(combine, &borrowed(constraints))
    }

    /// Reconciles constraints and, given available versions, selects one.
    pub fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        self.rules.resolve(request)
    }

    /// For verdiff's own search; not a stable interface. The quirks that this release does
    /// not have, and that can be switched on.
    #[doc(hidden)]
    pub fn quirks(&self) -> Vec<Quirk> {
        self.rules.switched().iter().map(|(quirk, _)| *quirk).collect()
    }

    /// For verdiff's own search; not a stable interface. This scheme with one quirk switched; an
    /// unknown one changes nothing. The result still prints, compares and hashes as the original.
    #[doc(hidden)]
    #[must_use]
    pub fn with_quirk(&self, quirk: &Quirk) -> Self {
        let is_meant = |known: &Quirk| (known.name, known.value) == (quirk.name, quirk.value);
        match self.rules.switched().into_iter().find(|(known, _)| is_meant(known)) {
            Some((_, rules)) => Self { rules, ..self.clone() },
            None => self.clone(),
        }
    }

    /// For verdiff's own tests and fuzz targets; not a stable interface.
    #[doc(hidden)]
    pub fn self_check(
        &self,
        property: Property,
        constraints: &[impl AsRef<str>],
        versions: &[impl AsRef<str>],
    ) -> Result<usize, String> {
        self.rules.self_check(property, &borrowed(constraints), &borrowed(versions))
    }
}

impl Family {
    /// Every release, the default first. A scheme that takes an argument gives a few samples.
    pub fn releases(&'static self) -> Vec<Scheme> {
        let arguments = if self.takes_argument() { self.sample_arguments } else { &[""] };
        (0..self.releases.len())
            .flat_map(|release| arguments.iter().map(move |argument| (release, argument)))
            .filter_map(|(release, argument)| Scheme::build(self, release, argument).ok())
            .collect()
    }
}

fn borrowed(texts: &[impl AsRef<str>]) -> Vec<&str> {
    texts.iter().map(AsRef::as_ref).collect()
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.full_name)
    }
}

impl fmt::Debug for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Scheme").field(&self.full_name).finish()
    }
}

impl PartialEq for Scheme {
    fn eq(&self, other: &Self) -> bool {
        self.full_name == other.full_name
    }
}

impl Eq for Scheme {}

impl Hash for Scheme {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.full_name.hash(state);
    }
}
