//! Supplies all the questions of a search. It mixes edge cases with shapes, or picks from a list of
//! versions, and drops whatever is outside the run's limits.

use verdiff_core::Scheme;

use crate::shapes::Shapes;
use crate::{AllowedInputs, Class, Draw, Ecosystem, Generator, Op, Question};

/// The share of random questions that are edge cases; the rest come from shapes.
const EDGE_PERCENT: usize = 60;
/// The same share in a run that leaves out odd inputs.
const REALISTIC_EDGE_PERCENT: usize = 20;
/// In a list of up to this many versions, every pair is compared.
const MOST_FOR_ALL_PAIRS: usize = 1024;
/// A list is compared two blocks at a time, in matrices that even a slow subject answers in time.
const BLOCK_SIZE: usize = 48;
const ATTEMPTS: usize = 20;

/// Writes the questions of a search for one release of a scheme.
pub struct QuestionSource<'a> {
    generator: Generator,
    shapes: Shapes,
    inputs: &'a AllowedInputs,
    /// The versions to pick from, if the limits forbid generating any.
    list: Option<Vec<&'a str>>,
}

impl<'a> QuestionSource<'a> {
    /// The source of questions for `scheme` that stay within `inputs`.
    pub fn new(scheme: &Scheme, inputs: &'a AllowedInputs) -> Self {
        let list = inputs.limits.needs_listed_versions().then(|| match inputs.limits.list() {
            Some(list) => {
                list.iter().map(|it| &**it).filter(|it| inputs.allows_version(it)).collect()
            }
            None => Ecosystem::of(scheme).published().to_vec(),
        });
        Self { generator: Generator::new(scheme), shapes: Shapes::new(scheme), inputs, list }
    }

    /// The release that it writes for.
    pub fn scheme(&self) -> &Scheme {
        self.generator.scheme()
    }

    /// The questions that need no seed. A short search reaches only the first ones.
    pub fn fixed_questions(&self) -> Vec<Question> {
        let questions = match &self.list {
            Some(list) => [self.shapes.listed_questions(list), all_pairs(list)].concat(),
            None => interleave([self.generator.fixed_questions(), self.shapes.fixed_questions()]),
        };
        questions.into_iter().filter_map(|question| self.inputs.narrow(question)).collect()
    }

    /// A random question of about `size` versions, or `None` if several attempts gave nothing
    /// within the limits. For `parents`, see [`Generator::question`].
    pub fn question(
        &self,
        draw: &mut Draw,
        op: Op,
        size: usize,
        parents: &[Question],
    ) -> Option<Question> {
        let allows_odd = self.inputs.limits.class == Class::Odd;
        let edge_percent = if allows_odd { EDGE_PERCENT } else { REALISTIC_EDGE_PERCENT };
        (0..ATTEMPTS).find_map(|_| {
            self.inputs.narrow(match &self.list {
                Some(list) if list.is_empty() => return None,
                Some(list) => self.shapes.listed_question(draw, op, size, list),
                None if draw.percent(edge_percent) => {
                    self.generator.question(draw, op, size, parents)
                }
                None => self.shapes.question(draw, op, size),
            })
        })
    }
}

/// Merges the lists so that, within each operation, their questions alternate.
fn interleave(lists: [Vec<Question>; 2]) -> Vec<Question> {
    let mut numbered = Vec::new();
    for list in lists {
        let mut counts = [0; Op::ALL.len()];
        for question in list {
            counts[question.op() as usize] += 1;
            numbered.push((counts[question.op() as usize], question));
        }
    }
    numbered.sort_by_key(|(turn, _)| *turn);
    numbered.into_iter().map(|(_, question)| question).collect()
}

fn all_pairs(list: &[&str]) -> Vec<Question> {
    let blocks: Vec<_> =
        list.chunks(BLOCK_SIZE).filter(|_| list.len() <= MOST_FOR_ALL_PAIRS).collect();
    let order = |versions: Vec<&str>| Question::Order {
        versions: versions.into_iter().map(String::from).collect(),
    };
    if let [only] = blocks[..] {
        return vec![order(only.to_vec())];
    }
    // Blocks that are close in the list come first, since their versions are more alike.
    let pairs = (1..blocks.len()).flat_map(|gap| blocks.iter().zip(&blocks[gap..]));
    pairs.map(|(one, other)| order([*one, *other].concat())).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::{Entropy, Limits};

    fn list(count: usize) -> Vec<String> {
        (0..count).map(|index| format!("{}.{}.0", index / 7, index % 7)).collect()
    }

    #[test]
    fn every_operation_gets_questions_and_none_is_outside_the_limits() {
        let classes = [Class::Published, Class::Realistic].map(Limits::to_class);
        for limits in classes.into_iter().chain([Limits::NONE.and_list(list(5))]) {
            for scheme in Scheme::defaults() {
                let inputs = AllowedInputs::new(std::slice::from_ref(&scheme), &limits);
                let (source, mut entropy) =
                    (QuestionSource::new(&scheme, &inputs), Entropy::new(1, 0));
                let mut questions = source.fixed_questions();
                for op in Op::ALL.into_iter().filter(|op| op.is_supported_by(&scheme)) {
                    let random = |_| source.question(&mut entropy.draw(64), op, 32, &[]).unwrap();
                    questions.extend((0..20).map(random));
                }
                let outside = questions.iter().find(|it| !inputs.allows(it) || it.cases() == 0);
                assert_eq!(outside, None, "{scheme} {limits:?}");
            }
        }
    }

    #[test]
    fn every_pair_of_a_list_is_compared() {
        let scheme = "maven".parse().unwrap();
        for count in [1, BLOCK_SIZE, 3 * BLOCK_SIZE + 1] {
            let limits = Limits::NONE.and_list(list(count));
            let inputs = AllowedInputs::new(std::slice::from_ref(&scheme), &limits);
            let mut questions = QuestionSource::new(&scheme, &inputs).fixed_questions();
            questions.retain(|question| question.op() == Op::Order);
            let pairs: HashSet<_> = questions.iter().flat_map(Question::single_cases).collect();
            assert_eq!(pairs.len(), count * count);
        }
    }
}
