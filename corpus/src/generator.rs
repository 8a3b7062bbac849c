//! Writes the edge-case questions of a scheme from its grammar: fixed matrices, and random
//! questions about versions that nearly tie. `shapes` writes the realistic questions.

use verdiff_core::Scheme;

use crate::edge_cases::{Grammar, NearTies, ascending, fixed_matrices, mutate};
use crate::grammars::{self, WriteRequest};
use crate::retry::retry_until;
use crate::{Draw, Op, Question, claims};

/// How many versions are derived from the same starting versions.
const GROUP_SIZE: usize = 16;

/// Writes edge-case questions for one release of a scheme.
pub struct Generator {
    near_ties: NearTies,
    write_request: WriteRequest,
}

impl Generator {
    /// The generator for `scheme`.
    pub fn new(scheme: &Scheme) -> Self {
        let near_ties = NearTies { scheme: scheme.clone(), grammar: grammars::of(scheme) };
        Self { near_ties, write_request: grammars::request_writer_of(scheme) }
    }

    /// The release that it writes for.
    pub fn scheme(&self) -> &Scheme {
        &self.near_ties.scheme
    }

    /// The words that mean something to the scheme, in lower case.
    pub fn keywords(&self) -> &'static [&'static str] {
        self.grammar().vocabulary().keywords
    }

    /// The pieces of the scheme's constraint syntax.
    pub fn operators(&self) -> &'static [&'static str] {
        self.grammar().vocabulary().operators
    }

    /// The questions that need no seed: every keyword, integer width and odd character, the
    /// grammar's own questions, and the claims.
    pub fn fixed_questions(&self) -> Vec<Question> {
        let mut questions = fixed_matrices::questions(self.grammar(), self.scheme());
        questions.extend(self.grammar().fixed_questions());
        questions.extend(claims::about(self.scheme()).map(claims::Claim::question));
        questions.retain(|question| question.is_supported_by(self.scheme()));
        questions
    }

    /// A random question of about `size` versions. Some are variations on `parents`, which are
    /// earlier cases that the search found interesting.
    pub fn question(&self, draw: &mut Draw, op: Op, size: usize, parents: &[Question]) -> Question {
        match op {
            Op::Order => {
                let mut versions = Vec::with_capacity(size);
                while versions.len() < size {
                    let ancestors = self.ancestors(draw, parents);
                    let wanted = GROUP_SIZE.min(size - versions.len());
                    versions.extend(self.near_ties.descendants(draw, ancestors, wanted));
                }
                Question::Order { versions }
            }
            Op::Match => self.membership(draw, size, parents),
            Op::Resolve if !parents.is_empty() && draw.percent(25) => {
                let parent = draw.pick(parents);
                let (changed, offset) = (draw.below(parent.constraints().len()), draw.below(4));
                parent.map_texts(|at, text| match at {
                    _ if at == changed => Some(mutate::constraint(draw, self.grammar(), text)),
                    _ if at == parent.constraints().len() + offset => None,
                    _ => Some(text.to_owned()),
                })
            }
            Op::Resolve => Question::Resolve((self.write_request)(draw, &self.near_ties)),
        }
    }

    fn grammar(&self) -> &dyn Grammar {
        self.near_ties.grammar.as_ref()
    }

    /// A match question whose bounds and versions are derived from each other, so that most
    /// versions lie near a bound.
    fn membership(&self, draw: &mut Draw, size: usize, parents: &[Question]) -> Question {
        let (mut constraints, mut versions) = (Vec::new(), Vec::new());
        while versions.len() < size {
            let wanted = (GROUP_SIZE + GROUP_SIZE / 2).min(size - versions.len());
            let ancestors = self.ancestors(draw, parents);
            let bounds = self.near_ties.descendants(draw, ancestors, wanted.div_ceil(4));
            let mut usable: Vec<_> =
                bounds.iter().filter(|b| self.near_ties.is_valid(b)).cloned().collect();
            if usable.is_empty() {
                usable.push(self.grammar().version(draw));
            }
            let usable = ascending(self.scheme(), usable);
            constraints.extend((0..wanted).map(|_| self.constraint(draw, &usable, parents)));
            versions.extend(self.near_ties.descendants(draw, bounds, wanted));
        }
        Question::Match { constraints, versions }
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String], parents: &[Question]) -> String {
        let inherited =
            parents.get(draw.below(parents.len())).and_then(|it| it.constraints().first());
        let constraint = match inherited {
            Some(constraint) if draw.percent(8) => constraint.clone(),
            _ => match self.grammar().constraint(draw, bounds) {
                fresh if draw.percent(15) => fresh,
                fresh => return fresh,
            },
        };
        mutate::constraint(draw, self.grammar(), &constraint)
    }

    /// The versions that a group starts from: a parent's, some published ones, or one new version.
    fn ancestors(&self, draw: &mut Draw, parents: &[Question]) -> Vec<String> {
        match draw.below(10) {
            6..=8 if !parents.is_empty() => draw.pick(parents).versions().to_vec(),
            9 => {
                let list = self.grammar().vocabulary().ecosystem.published();
                let neighbours = list[draw.below(list.len())..].iter().take(GROUP_SIZE * 3 / 4);
                neighbours.map(|version| (*version).to_owned()).collect()
            }
            _ => vec![retry_until(
                draw,
                |draw| self.grammar().version(draw),
                |it| self.near_ties.is_valid(it),
            )],
        }
    }
}
