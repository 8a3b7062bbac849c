//! Edge cases: questions whose inputs nearly tie. Random pairs differ in their first number and test nothing.

use verdiff_core::{Request, Scheme};

use crate::grammar::Grammar;
use crate::{Draw, Op, Question, claims, grammars, ladders, mutate};

/// How many versions descend from one ancestor.
const FAMILY_SIZE: usize = 16;
/// The share of texts that skip the core's validity check, so that a wrong refusal cannot hide.
const UNCHECKED_PERCENT: usize = 8;
const DAMAGED_PERCENT: usize = 4;
const ATTEMPTS: usize = 6;

/// Writes questions for one release of a scheme.
pub struct Generator {
    scheme: Scheme,
    grammar: Box<dyn Grammar>,
}

impl Generator {
    /// The generator for `scheme`.
    pub fn new(scheme: &Scheme) -> Self {
        Self { scheme: scheme.clone(), grammar: grammars::of(scheme) }
    }

    /// The release that it writes for.
    pub fn scheme(&self) -> &Scheme {
        &self.scheme
    }

    /// The words that mean something to the scheme, in lower case.
    pub fn keywords(&self) -> &'static [&'static str] {
        self.grammar.vocabulary().keywords
    }

    /// The pieces of the scheme's constraint syntax.
    pub fn operators(&self) -> &'static [&'static str] {
        self.grammar.vocabulary().operators
    }

    /// The questions that need no seed: every keyword, width and odd character, and the claims.
    pub fn fixed_questions(&self) -> Vec<Question> {
        let mut questions = ladders::questions(self.grammar.as_ref(), &self.scheme);
        questions.extend(self.grammar.fixed_questions());
        questions.extend(claims::about(&self.scheme).map(claims::Claim::question));
        questions.retain(|question| question.is_offered_by(&self.scheme));
        questions
    }

    /// A question of about `size` versions. Some descend from `parents`, earlier cases worth a
    /// closer look.
    pub fn question(&self, draw: &mut Draw, op: Op, size: usize, parents: &[Question]) -> Question {
        match op {
            Op::Order => {
                let mut versions = Vec::with_capacity(size);
                while versions.len() < size {
                    let ancestors = self.ancestors(draw, parents);
                    let wanted = FAMILY_SIZE.min(size - versions.len());
                    versions.extend(self.descendants(draw, ancestors, wanted));
                }
                Question::Order { versions }
            }
            Op::Match => self.membership(draw, size, parents),
            Op::Resolve if !parents.is_empty() && draw.percent(25) => {
                let parent = draw.pick(parents);
                let (changed, offset) = (draw.below(parent.constraints().len()), draw.below(4));
                parent.map_texts(|at, text| match at {
                    _ if at == changed => {
                        Some(mutate::constraint(draw, self.grammar.as_ref(), text))
                    }
                    _ if at == parent.constraints().len() + offset => None,
                    _ => Some(text.to_owned()),
                })
            }
            Op::Resolve => Question::Resolve(self.grammar.request(draw, self)),
        }
    }

    /// Up to `size` distinct, well-formed versions that nearly tie, ascending; at least one.
    pub(crate) fn ascending_family(&self, draw: &mut Draw, size: usize) -> Vec<String> {
        let ancestor = self.grammar.version(draw);
        let mut family = self.descendants(draw, vec![ancestor.clone()], size);
        family.retain(|version| self.is_valid(version));
        family.sort();
        family.dedup();
        if family.is_empty() { vec![ancestor] } else { ascending(&self.scheme, family) }
    }

    /// A request for the best of some near-ties, for tools that just filter and take the highest.
    pub(crate) fn selection(&self, draw: &mut Draw) -> Request {
        let size = draw.between(4, 12);
        let mut available = self.ascending_family(draw, size);
        // Most random constraints exclude each other, so most requests are built around a survivor.
        let survivor = draw.pick(&available).clone();
        let mut constraints = Vec::new();
        for _ in 0..*draw.pick(&[1, 2, 1, 2, 3, 3, 4, 5]) {
            constraints.push(first_fit(
                draw,
                |draw| self.grammar.constraint(draw, &available),
                |one| self.scheme.admit(one, &survivor).is_ok_and(|it| it.is_accepted()),
            ));
        }
        if draw.percent(DAMAGED_PERCENT) {
            constraints[0] = mutate::constraint(draw, self.grammar.as_ref(), &constraints[0]);
        }
        available.retain(|_| !draw.percent(15));
        if draw.percent(DAMAGED_PERCENT) {
            available.push(mutate::damage(draw, &survivor));
        }
        if draw.percent(50) {
            draw.shuffle(&mut available);
        }
        Request::new(constraints).among(available)
    }

    fn membership(&self, draw: &mut Draw, size: usize, parents: &[Question]) -> Question {
        let (mut constraints, mut versions) = (Vec::new(), Vec::new());
        while versions.len() < size {
            let wanted = (FAMILY_SIZE + FAMILY_SIZE / 2).min(size - versions.len());
            let ancestors = self.ancestors(draw, parents);
            let bounds = self.descendants(draw, ancestors, wanted.div_ceil(4));
            let mut usable: Vec<_> = bounds.iter().filter(|b| self.is_valid(b)).cloned().collect();
            if usable.is_empty() {
                usable.push(self.grammar.version(draw));
            }
            let usable = ascending(&self.scheme, usable);
            constraints.extend((0..wanted).map(|_| self.constraint(draw, &usable, parents)));
            versions.extend(self.descendants(draw, bounds, wanted));
        }
        Question::Match { constraints, versions }
    }

    fn constraint(&self, draw: &mut Draw, bounds: &[String], parents: &[Question]) -> String {
        let inherited =
            parents.get(draw.below(parents.len())).and_then(|it| it.constraints().first());
        let constraint = match inherited {
            Some(constraint) if draw.percent(8) => constraint.clone(),
            _ => match self.grammar.constraint(draw, bounds) {
                fresh if draw.percent(15) => fresh,
                fresh => return fresh,
            },
        };
        mutate::constraint(draw, self.grammar.as_ref(), &constraint)
    }

    fn ancestors(&self, draw: &mut Draw, parents: &[Question]) -> Vec<String> {
        match draw.below(10) {
            6..=8 if !parents.is_empty() => draw.pick(parents).versions().to_vec(),
            9 => {
                let list = self.grammar.vocabulary().ecosystem.published();
                let neighbours = list[draw.below(list.len())..].iter().take(FAMILY_SIZE * 3 / 4);
                neighbours.map(|version| (*version).to_owned()).collect()
            }
            _ => vec![first_fit(draw, |draw| self.grammar.version(draw), |it| self.is_valid(it))],
        }
    }

    /// `family` grown or cut to `size`, each newcomer one step from an earlier member.
    fn descendants(&self, draw: &mut Draw, mut family: Vec<String>, size: usize) -> Vec<String> {
        if family.is_empty() {
            family.push(self.grammar.version(draw));
        }
        while family.len() < size {
            let parent = &family[draw.below(family.len()).min(draw.below(family.len() + 4))];
            let child = if draw.percent(DAMAGED_PERCENT) {
                mutate::damage(draw, parent)
            } else {
                first_fit(
                    draw,
                    |draw| mutate::version(draw, self.grammar.as_ref(), parent),
                    |child| !family.contains(child) && self.is_valid(child),
                )
            };
            family.push(child);
        }
        family.truncate(size);
        family
    }

    fn is_valid(&self, version: &str) -> bool {
        self.scheme.check_version(version).is_ok()
    }
}

/// `versions` sorted, or as they are if the scheme cannot sort them.
pub(crate) fn ascending(scheme: &Scheme, versions: Vec<String>) -> Vec<String> {
    match scheme.sort(&versions) {
        Ok(places) => places.into_iter().map(|place| versions[place].clone()).collect(),
        Err(_) => versions,
    }
}

/// The first of a few attempts that `fits`, or else the last; now and then simply the first.
pub(crate) fn first_fit(
    draw: &mut Draw,
    mut attempt: impl FnMut(&mut Draw) -> String,
    fits: impl Fn(&String) -> bool,
) -> String {
    let retries = if draw.percent(UNCHECKED_PERCENT) { 0 } else { ATTEMPTS };
    let fitting = (0..retries).map(|_| attempt(draw)).find(fits);
    fitting.unwrap_or_else(|| attempt(draw))
}
