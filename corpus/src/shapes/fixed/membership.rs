//! Fixed match questions: each form of constraint against the versions around its bounds, and each
//! form of version as a bound and inside a range.

use crate::Question;
use crate::relatives::{
    moved_to, neighbours, release_of, siblings, undecorated, usual_upper_bounds,
};
use crate::shapes::catalogue::Catalogue;
use crate::shapes::{Shapes, distinct};

/// Versions below and above every bound. They catch code that uses a fixed number for a missing
/// bound.
const EXTREME_VERSIONS: [&str; 2] = ["0.0.0", "20240212.0.0"];

impl Shapes {
    /// Every way to write a constraint, on the versions around its bounds.
    pub(super) fn every_constraint(&self, bounds: &[String; 2]) -> Question {
        let filled = self.constraint_forms().flat_map(|it| it.every(&[&bounds[0], &bounds[1]]));
        Question::Match { constraints: distinct(filled), versions: self.around(bounds) }
    }

    pub(super) fn around(&self, bounds: &[String; 2]) -> Vec<String> {
        let near = bounds.iter().flat_map(|bound| self.surroundings(bound));
        distinct(near.chain(EXTREME_VERSIONS.map(String::from)))
    }

    /// The versions on both sides of every place where a constraint on `bound` can start or end.
    fn surroundings(&self, bound: &str) -> Vec<String> {
        let release = release_of(bound);
        let mut versions = siblings(bound);
        versions.extend(self.with_landmarks(release));
        versions.extend(neighbours(release).map(|it| moved_to(&it, bound)));
        versions.extend(neighbours(release));
        versions.extend([format!("{release}.0"), format!("{release}0")]);
        versions.extend(release.rsplit_once('.').map(|(line, _)| line.to_owned()));
        for next in usual_upper_bounds(release) {
            versions.extend(self.with_landmarks(&next).take(3));
        }
        versions
    }

    /// Decorated versions against constraints that start or end at their release.
    pub(super) fn around_release(&self, versions: &[String]) -> Question {
        let constraints = self.usual_constraints([self.release(); 2]);
        let [below, above] = neighbours(self.release());
        let range = self.range([&below, &above]);
        let mut versions = versions.to_vec();
        versions.retain(|version| self.is_valid(version));
        Question::Match { constraints: distinct(constraints.chain([range])), versions }
    }

    /// Constraints that start or end at `version`, against its relatives.
    pub(super) fn as_bound(&self, version: &str) -> Question {
        let [below, above] = neighbours(self.release());
        let bounds = [[version, &above], [&below, version]];
        let constraints = distinct(bounds.into_iter().flat_map(|it| self.usual_constraints(it)));
        let mut versions = siblings(version);
        versions.extend(undecorated(version));
        versions.extend(self.with_landmarks(self.release()).take(3));
        versions.extend([moved_to(&above, version), below, above]);
        Question::Match { constraints, versions: distinct(versions) }
    }

    /// The constraints of every catalogue, since people carry another tool's notation over by
    /// habit.
    pub(super) fn borrowed_constraints(&self) -> impl Iterator<Item = Question> {
        let [low, high] = &self.catalogue.bounds[0];
        let near = [low, high].into_iter().flat_map(|it| self.with_landmarks(it).take(2));
        let versions = distinct(near.chain(neighbours(low)).chain(usual_upper_bounds(low)));
        Catalogue::all().iter().map(move |catalogue| {
            let forms = catalogue.constraints.iter().flat_map(|shape| &shape.forms);
            let constraints = distinct(forms.flat_map(|form| form.every(&[low, high])));
            Question::Match { constraints, versions: versions.clone() }
        })
    }
}
