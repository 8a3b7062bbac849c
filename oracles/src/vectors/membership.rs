//! What a constraint and a version test.

use verdiff_core::{Admission, Cell, Matrix};
use verdiff_corpus::shapes::{
    BOUND, Notation, bounds_of, is_written_anywhere, release_of, skeleton,
};
use verdiff_corpus::{Class, Classifier, Question};

use super::topics::{Place, Tier, Topics, Weight, digest};
use super::version_profile::{Look, Looks, arity, outline};

/// Longer constraints are told apart only roughly by their length.
const MOST_COUNTED_BOUNDS: usize = 8;

/// One constraint.
struct Row<'a> {
    class: Class,
    shape: Option<&'static str>,
    /// Each bound, with its release.
    bounds: Vec<(&'a str, &'a str)>,
    /// Its operators and spaces.
    notation: u64,
    /// That of its first bound.
    arity: usize,
    /// Its notation, with the kind of its first bound.
    variant: u64,
    /// What stands around its last bound.
    last_clause: u64,
    /// Whether the users of any tool write this.
    is_carried_over: bool,
    /// The frame of the first bound that has a decoration.
    frame: Option<String>,
}

/// Where a version stands to the bound that it is most like.
#[derive(Clone, Copy, Hash, PartialEq, Eq)]
struct Nearness {
    bound: usize,
    /// How many numbers their releases share, if those differ.
    shared: Option<usize>,
    is_decorated: bool,
    /// Whether its text starts with that of the bound.
    starts_alike: bool,
    is_the_bound: bool,
}

/// Offers every cell.
pub(super) fn offer<'a>(
    exchange: usize,
    question: &'a Question,
    matrix: &Matrix,
    looks: &mut Looks<'a>,
    topics: &mut Topics,
) {
    let (columns, scheme, inputs) =
        (looks.of_each(question.versions()), looks.scheme, looks.inputs);
    for (row, text) in question.constraints().iter().enumerate() {
        let constraint = Row::new(text, &inputs.classifier);
        if constraint.class > inputs.limits.class {
            continue;
        }
        let admissions = scheme.admit_each(text, question.versions());
        for (column, version) in columns.iter().enumerate() {
            let (Some(version), answer) = (version, matrix.at(row, column)) else { continue };
            match admissions.as_ref().map(|all| &all[column]) {
                // An order shows a refused version as well.
                _ if !version.is_valid => continue,
                Err(refusal) => {
                    topics.add(Tier::Rule, refusal.reason());
                    constraint.add_notation(version, answer, topics);
                }
                Ok(admission) => {
                    let rule = admission.as_ref().ok().and_then(rule_of);
                    topics.add(Tier::Rule, (rule, answer, constraint.shape));
                    constraint.add_topics(version, answer, topics);
                }
            }
            let weight =
                Weight::new(constraint.class, constraint.arity, text).and(version.weight());
            topics.offer(Place { exchange, row, column }, weight);
        }
    }
}

impl<'a> Row<'a> {
    fn new(text: &'a str, classifier: &Classifier) -> Self {
        let bounds: Vec<_> = bounds_of(text).map(|bound| (bound, release_of(bound))).collect();
        let skeleton = skeleton(text);
        let notation = digest(&skeleton);
        let (first, release) = bounds.first().copied().unwrap_or_default();
        let decorated = bounds.iter().find(|(bound, release)| bound != release);
        Self {
            class: classifier.of_constraint(text),
            shape: classifier.constraint_shape(text),
            notation,
            last_clause: digest(skeleton.rsplit(BOUND).take(2).collect::<Vec<_>>()),
            is_carried_over: is_written_anywhere(&skeleton),
            arity: arity(release),
            variant: digest((notation, arity(release), release.starts_with('0'), first != release)),
            frame: decorated
                .map(|(bound, release)| outline(&bound.replacen(release, "", 1), false)),
            bounds,
        }
    }

    /// A tool takes the notation of another for a plain version, or refuses it. Code that
    /// understands it accepts a version near its bounds, and rejects a distant one.
    fn add_notation(&self, version: &Look, answer: Cell, topics: &mut Topics) {
        let is_telling = self.nearness(version).is_none_or(|it| match answer {
            Cell::Accepted => it.shared == Some(0),
            _ => it.starts_alike,
        });
        let tier = if self.is_carried_over && is_telling { Tier::Shape } else { Tier::Detail };
        topics.add(tier, (self.notation, answer));
    }

    fn add_topics(&self, version: &Look, answer: Cell, topics: &mut Topics) {
        if self.class == Class::Odd {
            return self.add_notation(version, answer, topics);
        } else if version.class == Class::Odd {
            return;
        }
        let near = self.nearness(version);
        // A long constraint counts by its length, and by whether its last clause decides.
        if self.bounds.len() > 2 {
            let count = self.bounds.len();
            let size = if count <= MOST_COUNTED_BOUNDS { count } else { count.next_power_of_two() };
            let near = near.map(|it| (it.bound + 1 == count, it.is_the_bound));
            topics.add(Tier::Variant, (self.last_clause, size, near, answer));
            return;
        }
        topics.add(
            Tier::Shape,
            (self.shape, near.map(|it| (it.bound, it.shared, it.starts_alike)), answer),
        );
        topics.add(
            Tier::Variant,
            (self.shape, near.filter(|it| it.shared.is_none()), self.frame.is_some(), answer),
        );
        if self.shape != Some(Notation::CHAIN) {
            topics.add(Tier::Shape, (self.notation, answer));
            topics.add(Tier::Variant, (self.notation, near.filter(|it| it.is_the_bound), answer));
            topics.add(Tier::Detail, (self.variant, near, answer));
        }
        topics.add(Tier::Variant, (self.shape, self.arity, near.map(|it| it.shared), answer));
        if near.is_none_or(|it| it.shared.is_none()) {
            topics.add(Tier::Detail, (version.frame, answer));
            topics.add(Tier::Detail, (&self.frame, answer));
        }
    }

    fn nearness(&self, version: &Look) -> Option<Nearness> {
        let to_bound = |(bound, (text, release)): (usize, &(&str, &str))| {
            let numbers = release.split('.').zip(version.release.split('.'));
            let shared = numbers.take_while(|(one, other)| one == other).count();
            Nearness {
                bound,
                shared: (*release != version.release).then_some(shared),
                is_decorated: version.text != version.release,
                starts_alike: version.text.starts_with(text),
                is_the_bound: *text == version.text,
            }
        };
        let all = self.bounds.iter().enumerate().map(to_bound);
        all.max_by_key(|it| (it.is_the_bound, it.shared.unwrap_or(usize::MAX)))
    }
}

pub(super) fn rule_of(admission: &Admission) -> Option<&'static str> {
    match admission {
        Admission::Rejected { rule, .. } => Some(rule),
        Admission::Accepted => None,
    }
}
