//! The questions from shapes that need no seed. `order`, `membership` and `resolution` each write
//! those of one operation, and this file puts them in order.

mod membership;
mod order;
mod resolution;

use super::sizes::many_clauses;
use super::{Shapes, distinct};
use crate::{Op, Question};

const LISTED_PER_MATRIX: usize = 20;
/// One in this many matrices of a list also gives a match question.
const LISTED_MATCH_STEP: usize = 4;
/// One in this many also gives resolutions.
const LISTED_RESOLVE_STEP: usize = 12;

impl Shapes {
    /// Questions on each shape, keyword and bug report, and on inputs of every size. Those that
    /// reveal the most for their cost come first, since a search of a slow subject may not reach
    /// the end.
    pub fn fixed_questions(&self) -> Vec<Question> {
        let matrices = self.matrices();
        let mut questions: Vec<_> = self.bug_report_questions().collect();
        questions.push(Question::Order { versions: self.keywords() });
        if Op::Match.is_supported_by(&self.scheme) {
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
        self.supported(questions)
    }

    /// Questions that compare each of `versions` with its neighbours in the list, and use some of
    /// them as bounds.
    pub fn listed_questions(&self, versions: &[impl AsRef<str>]) -> Vec<Question> {
        let mut questions = Vec::new();
        for (at, chunk) in versions.chunks(LISTED_PER_MATRIX).enumerate() {
            let chunk: Vec<_> = chunk.iter().map(|it| it.as_ref().to_owned()).collect();
            let ascending = self.ascending(&chunk);
            if !ascending.is_empty() && at % LISTED_MATCH_STEP == 0 {
                let bounds = [1, 2].map(|third| &*ascending[ascending.len() * third / 3]);
                let constraints = distinct(self.usual_constraints(bounds));
                questions.push(Question::Match { constraints, versions: chunk.clone() });
                if at % LISTED_RESOLVE_STEP == 0 {
                    questions.extend(self.newest_among(bounds[0], &ascending));
                }
            }
            questions.push(Question::Order { versions: chunk });
        }
        self.supported(questions)
    }

    fn bug_report_questions(&self) -> impl Iterator<Item = Question> {
        self.catalogue.reports.iter().flat_map(|report| {
            let (constraints, versions) = (report.constraints.clone(), report.versions.clone());
            let order = Question::Order { versions: versions.clone() };
            [order, Question::Match { constraints, versions }]
        })
    }

    fn supported(&self, mut questions: Vec<Question>) -> Vec<Question> {
        questions.retain(|question| question.cases() > 0 && question.is_supported_by(&self.scheme));
        distinct(questions)
    }

    /// The usual version of each of the ecosystem's own forms, if it is valid in the scheme.
    fn usual_versions(&self) -> impl Iterator<Item = String> {
        let versions = self.own_forms.iter().map(|form| form.usual(&[self.release()]));
        versions.filter(|version| self.is_valid(version))
    }
}
