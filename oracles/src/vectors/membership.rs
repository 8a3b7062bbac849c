//! Lists the topics that a constraint with a version tests.

use verdiff_core::{Admission, Cell, Matrix};
use verdiff_corpus::shapes::{
    BOUND, ConstraintNotation, bounds_of, is_written_anywhere, release_of, skeleton,
};
use verdiff_corpus::{Class, Classifier, Question};

use super::topics::{CasePosition, Complexity, Tier, Topics, digest};
use super::version_profile::{VersionProfile, VersionProfiles, number_count, outline};

/// A number of bounds above this is rounded up to a power of two.
const MAX_EXACT_BOUND_COUNT: usize = 8;

/// A constraint, and the facts about it from which its topics are made.
struct ConstraintProfile<'a> {
    class: Class,
    shape: Option<&'static str>,
    /// Each bound, with its base version: `("1.2-rc1", "1.2")`.
    bounds: Vec<(&'a str, &'a str)>,
    /// A hash of its operators and spaces, without the bounds.
    notation: u64,
    /// How many numbers the base of its first bound has.
    number_count: usize,
    /// A hash of its notation and of the form of its first bound.
    variant: u64,
    /// A hash of the operators on both sides of its last bound.
    last_clause: u64,
    /// Whether the users of some tool, this one or another, write this notation.
    is_known_notation: bool,
    /// The outline of the text around the base, for the first bound that has such text.
    structure: Option<String>,
}

/// How a version relates to the bound that it is most like.
#[derive(Clone, Copy, Hash, PartialEq, Eq)]
struct BoundProximity {
    /// The index of that bound.
    bound: usize,
    /// How many leading numbers the two base versions share, or `None` if they are equal.
    shared: Option<usize>,
    /// Whether the version has anything besides its base, such as `-rc1`.
    is_decorated: bool,
    /// Whether the version's text starts with the bound's.
    starts_with_bound: bool,
    is_the_bound: bool,
}

/// Adds the cells of one recorded `match` as candidates.
pub(super) fn add_candidates<'a>(
    exchange: usize,
    question: &'a Question,
    matrix: &Matrix,
    profiles: &mut VersionProfiles<'a>,
    topics: &mut Topics,
) {
    let (columns, scheme, inputs) =
        (profiles.of_each(question.versions()), profiles.scheme, profiles.inputs);
    for (row, text) in question.constraints().iter().enumerate() {
        let constraint = ConstraintProfile::new(text, &inputs.classifier);
        if constraint.class > inputs.limits.class {
            continue;
        }
        let admissions = scheme.admit_each(text, question.versions());
        for (column, version) in columns.iter().enumerate() {
            let (Some(version), answer) = (version, matrix.at(row, column)) else { continue };
            match admissions.as_ref().map(|all| &all[column]) {
                // The `order` vectors already test that a version is refused.
                _ if !version.is_valid => continue,
                Err(refusal) => {
                    topics.add(Tier::Rule, refusal.reason());
                    constraint.add_notation_topic(version, answer, topics);
                }
                Ok(admission) => {
                    let rule = admission.as_ref().ok().and_then(rule_of);
                    topics.add(Tier::Rule, (rule, answer, constraint.shape));
                    constraint.add_topics(version, answer, topics);
                }
            }
            let complexity = Complexity::new(constraint.class, constraint.number_count, text)
                .and(version.complexity());
            topics.add_candidate(CasePosition { exchange, row, column }, complexity);
        }
    }
}

impl<'a> ConstraintProfile<'a> {
    fn new(text: &'a str, classifier: &Classifier) -> Self {
        let bounds: Vec<_> = bounds_of(text).map(|bound| (bound, release_of(bound))).collect();
        let skeleton = skeleton(text);
        let notation = digest(&skeleton);
        let (first, base) = bounds.first().copied().unwrap_or_default();
        let decorated = bounds.iter().find(|(bound, base)| bound != base);
        Self {
            class: classifier.of_constraint(text),
            shape: classifier.constraint_shape(text),
            notation,
            last_clause: digest(skeleton.rsplit(BOUND).take(2).collect::<Vec<_>>()),
            is_known_notation: is_written_anywhere(&skeleton),
            number_count: number_count(base),
            variant: digest((notation, number_count(base), base.starts_with('0'), first != base)),
            structure: decorated.map(|(bound, base)| outline(&bound.replacen(base, "", 1), false)),
            bounds,
        }
    }

    /// Adds the topic for a notation that the tool refuses, or that its users do not write.
    ///
    /// Another tool's notation gets a broad topic if the case would expose a subject that wrongly
    /// understands it. Such a subject accepts a version near the bounds, and rejects a distant one.
    fn add_notation_topic(&self, version: &VersionProfile, answer: Cell, topics: &mut Topics) {
        let is_informative = self.proximity(version).is_none_or(|it| match answer {
            Cell::Accepted => it.shared == Some(0),
            _ => it.starts_with_bound,
        });
        let tier =
            if self.is_known_notation && is_informative { Tier::Shape } else { Tier::Detail };
        topics.add(tier, (self.notation, answer));
    }

    fn add_topics(&self, version: &VersionProfile, answer: Cell, topics: &mut Topics) {
        if self.class == Class::Odd {
            return self.add_notation_topic(version, answer, topics);
        } else if version.class == Class::Odd {
            return;
        }
        let near = self.proximity(version);
        // A constraint with many bounds is classed by their number, and by whether the version is
        // nearest to the last one.
        if self.bounds.len() > 2 {
            let count = self.bounds.len();
            let size =
                if count <= MAX_EXACT_BOUND_COUNT { count } else { count.next_power_of_two() };
            let near = near.map(|it| (it.bound + 1 == count, it.is_the_bound));
            topics.add(Tier::Variant, (self.last_clause, size, near, answer));
            return;
        }
        topics.add(
            Tier::Shape,
            (self.shape, near.map(|it| (it.bound, it.shared, it.starts_with_bound)), answer),
        );
        topics.add(
            Tier::Variant,
            (self.shape, near.filter(|it| it.shared.is_none()), self.structure.is_some(), answer),
        );
        if self.shape != Some(ConstraintNotation::CHAIN) {
            topics.add(Tier::Shape, (self.notation, answer));
            topics.add(Tier::Variant, (self.notation, near.filter(|it| it.is_the_bound), answer));
            topics.add(Tier::Detail, (self.variant, near, answer));
        }
        topics
            .add(Tier::Variant, (self.shape, self.number_count, near.map(|it| it.shared), answer));
        if near.is_none_or(|it| it.shared.is_none()) {
            topics.add(Tier::Detail, (version.structure, answer));
            topics.add(Tier::Detail, (&self.structure, answer));
        }
    }

    fn proximity(&self, version: &VersionProfile) -> Option<BoundProximity> {
        let to_bound = |(bound, (text, base)): (usize, &(&str, &str))| {
            let numbers = base.split('.').zip(version.base.split('.'));
            let shared = numbers.take_while(|(one, other)| one == other).count();
            BoundProximity {
                bound,
                shared: (*base != version.base).then_some(shared),
                is_decorated: version.text != version.base,
                starts_with_bound: version.text.starts_with(text),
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
