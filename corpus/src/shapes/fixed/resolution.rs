//! Fixed resolve questions, each of whose answers depends on one form of constraint or of version.

use verdiff_core::Request;

use crate::Question;
use crate::relatives::{neighbours, siblings};
use crate::shapes::{Shapes, distinct};

impl Shapes {
    /// Two resolutions for each form of constraint: among all versions near its bounds, and among
    /// only those that it rejects.
    pub(super) fn every_request(&self) -> Vec<Question> {
        let bounds = &self.catalogue.bounds[0];
        let versions = self.ascending(&self.around(bounds));
        let requests = |constraint: String| {
            let rejected = versions.iter().filter(|version| !self.admits(&constraint, version));
            let request = || Request::new([&constraint]);
            [request().among(&versions), request().among(rejected)].map(Question::Resolve)
        };
        let constraints = self.constraint_forms().map(|it| it.usual(&[&bounds[0], &bounds[1]]));
        constraints.flat_map(requests).collect()
    }

    /// Resolutions in which the decoration of `version` decides whether it is selected.
    pub(super) fn selections(&self, version: &str) -> Vec<Question> {
        let (release, [below, _]) = (self.release(), neighbours(self.release()));
        let mut siblings = siblings(version);
        siblings.retain(|it| self.is_valid(it));
        let all = distinct([below.clone(), release.to_owned()].into_iter().chain(siblings));
        let mut questions = self.newest_among(&below, &[below.clone(), version.to_owned()]);
        questions.extend(self.newest_among(&below, &all).into_iter().take(1));
        let both = Request::new([release, version].map(|it| self.exact(it))).among(all);
        questions.push(Question::Resolve(both));
        questions
    }
}
