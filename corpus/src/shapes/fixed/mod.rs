//! The questions that need no seed: each shape beside its near relatives, and each listed version.

mod membership;
mod order;
mod resolution;

use super::sizes::many_clauses;
use super::{Shapes, distinct};
use crate::{Op, Question};

const LISTED_PER_MATRIX: usize = 20;
/// Every so many matrices of a long list are also put to constraints, and to a resolver.
const LISTED_STEPS: [usize; 2] = [4, 12];

impl Shapes {
    /// Each shape, keyword and reported case, and inputs of every size. Those that tell the most
    /// for their cost come first, since a search of a slow subject may not get to the end.
    pub fn fixed_questions(&self) -> Vec<Question> {
        let matrices = self.matrices();
        let mut questions: Vec<_> = self.reported().collect();
        questions.push(Question::Order { versions: self.keywords() });
        if Op::Match.is_offered_by(&self.scheme) {
            questions.extend(self.chains.iter().copied().map(many_clauses));
            questions.extend(self.borrowed_constraints());
            questions.extend(self.catalogue.bounds.iter().map(|it| self.every_constraint(it)));
            questions.extend(self.usual_versions().map(|version| self.as_bound(&version)));
            questions.extend(matrices.iter().map(|versions| self.around_release(versions)));
            questions.extend(self.large_requests());
            questions.extend(self.every_request());
            questions.extend(self.usual_versions().flat_map(|version| self.selections(&version)));
            questions.extend(self.long_lists());
        }
        questions.extend(matrices.into_iter().map(|versions| Question::Order { versions }));
        self.offered(questions)
    }

    /// Each of `versions` beside its neighbours in the list, and some of them as bounds.
    pub fn listed_questions(&self, versions: &[impl AsRef<str>]) -> Vec<Question> {
        let mut questions = Vec::new();
        for (at, chunk) in versions.chunks(LISTED_PER_MATRIX).enumerate() {
            let chunk: Vec<_> = chunk.iter().map(|it| it.as_ref().to_owned()).collect();
            let ascending = self.ascending(&chunk);
            if !ascending.is_empty() && at % LISTED_STEPS[0] == 0 {
                let bounds = [1, 2].map(|third| &*ascending[ascending.len() * third / 3]);
                let constraints = distinct(self.usual_constraints(bounds));
                questions.push(Question::Match { constraints, versions: chunk.clone() });
                if at % LISTED_STEPS[1] == 0 {
                    questions.extend(self.newest_among(bounds[0], &ascending));
                }
            }
            questions.push(Question::Order { versions: chunk });
        }
        self.offered(questions)
    }

    fn reported(&self) -> impl Iterator<Item = Question> {
        self.catalogue.reports.iter().flat_map(|report| {
            let (constraints, versions) = (report.constraints.clone(), report.versions.clone());
            let order = Question::Order { versions: versions.clone() };
            [order, Question::Match { constraints, versions }]
        })
    }

    fn offered(&self, mut questions: Vec<Question>) -> Vec<Question> {
        questions.retain(|question| question.cases() > 0 && question.is_offered_by(&self.scheme));
        distinct(questions)
    }

    /// The usual version of each of the scheme's own forms, as far as the scheme takes them.
    fn usual_versions(&self) -> impl Iterator<Item = String> {
        let versions = self.own_forms.iter().map(|form| form.usual(&[self.release()]));
        versions.filter(|version| self.is_valid(version))
    }
}
