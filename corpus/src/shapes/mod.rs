//! Shapes: the ways in which real projects write versions and constraints.
//!
//! `catalogue` reads the files in `corpus/shapes`, and `form` fills in their templates. `recognise`
//! tells which shape a text has. [`Shapes`] writes questions from a catalogue: `fixed` and `sizes`
//! have those that need no seed, and `random` has the rest.

mod catalogue;
mod fixed;
mod form;
mod random;
mod recognise;
mod sizes;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::hash::Hash;

use verdiff_core::{Request, Scheme};

use self::catalogue::{Catalogue, Chain, ConstraintShape};
use self::form::ShapeForm;
pub(crate) use self::recognise::has_known_shape;
pub use self::recognise::{
    BOUND, ConstraintNotation, bounds_of, is_written_anywhere, shape_of, skeleton,
};
use crate::edge_cases::ascending;
pub use crate::relatives::{neighbours, release_of, siblings, undecorated, usual_upper_bounds};
use crate::{Ecosystem, Question};

/// Writes questions for one release of a scheme from the catalogue, or from a list of versions.
pub struct Shapes {
    scheme: Scheme,
    ecosystem: Ecosystem,
    catalogue: &'static Catalogue,
    own_forms: Vec<&'static ShapeForm>,
    /// The version forms of all the other catalogues.
    borrowed_forms: Vec<&'static ShapeForm>,
    /// The constraint shapes that the users of this scheme write.
    constraints: Vec<&'static ConstraintShape>,
    chains: Vec<&'static Chain>,
    notation: ConstraintNotation,
}

impl Shapes {
    /// The writer for `scheme`.
    pub fn new(scheme: &Scheme) -> Self {
        let ecosystem = Ecosystem::of(scheme);
        let catalogue = Catalogue::of(ecosystem);
        Self {
            scheme: scheme.clone(),
            ecosystem,
            catalogue,
            own_forms: catalogue.version_forms().collect(),
            borrowed_forms: catalogue.others().flat_map(Catalogue::version_forms).collect(),
            constraints: catalogue.constraints_of(scheme).collect(),
            chains: catalogue.chains_of(scheme).collect(),
            notation: ConstraintNotation::of(scheme),
        }
    }

    /// The release that most fixed questions decorate, such as `1.2.3`.
    fn release(&self) -> &'static str {
        &self.catalogue.releases[0]
    }

    fn constraint_forms(&self) -> impl Iterator<Item = &'static ShapeForm> {
        self.constraints.iter().flat_map(|shape| &shape.forms)
    }

    /// One constraint of each shape: its first form, with the first value in each slot.
    fn usual_constraints(&self, bounds: [&str; 2]) -> impl Iterator<Item = String> {
        self.constraints.iter().map(move |shape| shape.forms[0].usual(&bounds))
    }

    /// The constraint that asks for exactly `version`.
    fn exact(&self, version: &str) -> String {
        self.constraints.first().expect("the shapes file lists an exact constraint").forms[0]
            .usual(&[version; 2])
    }

    /// The constraint that asks for the versions from one bound to the other.
    fn range(&self, bounds: [&str; 2]) -> String {
        self.constraints.get(1).expect("the shapes file lists a range").forms[0].usual(&bounds)
    }

    /// A request for the newest of `available`, in each way that the scheme can write one. `lowest`
    /// is the lower bound of those that have one.
    fn newest_among(&self, lowest: &str, available: &[String]) -> Vec<Question> {
        let constraints = self.catalogue.newest.iter().map(|form| form.usual(&[lowest; 2]));
        let known = constraints.filter(|constraint| self.notation.shape_of(constraint).is_some());
        known.map(|it| Question::Resolve(Request::new([it]).among(available))).collect()
    }

    /// `release` alone, and with each of the catalogue's `landmarks`: suffixes of well-known rank,
    /// such as `-rc1`.
    fn with_landmarks(&self, release: &str) -> impl Iterator<Item = String> {
        let suffixes = self.catalogue.landmarks.iter().map(String::as_str);
        [""].into_iter().chain(suffixes).map(move |suffix| format!("{release}{suffix}"))
    }

    fn admits(&self, constraint: &str, version: &str) -> bool {
        self.scheme.accepts(constraint, version) == Ok(true)
    }

    fn is_valid(&self, version: &str) -> bool {
        self.scheme.check_version(version).is_ok()
    }

    /// Those of `versions` that are valid in the scheme, ascending.
    fn ascending(&self, versions: &[String]) -> Vec<String> {
        let valid = versions.iter().filter(|version| self.is_valid(version));
        ascending(&self.scheme, valid.cloned().collect())
    }
}

/// `items` without repetitions, in their order.
fn distinct<T: Clone + Eq + Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}
