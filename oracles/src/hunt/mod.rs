//! Looks for inputs on which subjects disagree, or on which one contradicts itself.
//!
//! A judge examines whole matrices and files what it finds as evidence, in buckets of cases that
//! look alike. Distilling then shrinks a case from each bucket and groups the results by cause.

mod accepted;
mod attempt;
mod before;
mod cause;
mod check;
pub mod claims;
mod clash;
mod distil;
mod evidence;
mod excerpt;
mod groups;
mod judge;
mod lab;
pub mod laws;
mod lens;
mod needs;
mod new_cases;
mod pair;
mod plan;
pub mod published_rules;
mod salvage;
mod search;
mod signature;
mod sorted;
mod table;
mod traits;
mod triage;

use std::cmp::Reverse;

use verdiff_core::{Law, Scheme};
use verdiff_corpus::{Class, Limits, Question};

pub use self::cause::Cause;
pub use self::check::{RECORDED, check, check_before};
pub use self::evidence::{Counts, Tally};
pub use self::lens::Reason;
pub use self::plan::{Budget, Plan, Shard};
use crate::Error;
use crate::pinned::{Changes, Pinned};
use crate::subject::Subject;

/// Told the share of the work that is done, from 0 to 1.
pub type Progress<'a> = &'a (dyn Fn(f64) + Sync);

/// Searches for inputs on which two subjects disagree, using the generators of `schemes`.
pub fn diff(
    subjects: [Box<dyn Subject>; 2],
    schemes: &[Scheme],
    plan: &Plan,
    progress: Progress,
) -> Result<Hunt, Error> {
    search::run(pair::Pair::new(subjects), schemes, plan, progress)
}

/// Searches for inputs on which `old` agrees with the first of `subjects`, and the other does not.
pub fn diff_before(
    subjects: [Box<dyn Subject>; 2],
    old: Box<dyn Subject>,
    schemes: &[Scheme],
    plan: &Plan,
    progress: Progress,
) -> Result<Hunt, Error> {
    let judge = before::Regressions::new(subjects, old, attempt::Effort::EveryRequest);
    search::run(judge, schemes, plan, progress)
}

/// Searches for inputs on which a subject breaks a law, using the generator of `scheme`.
pub fn laws(
    subject: Box<dyn Subject>,
    scheme: &Scheme,
    plan: &Plan,
    progress: Progress,
) -> Result<Hunt, Error> {
    search::run(laws::Examiner::new(subject, scheme), std::slice::from_ref(scheme), plan, progress)
}

/// What a run found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Hunt {
    /// How many cases were examined.
    pub tally: Tally,
    /// One for each cause, those with the most everyday inputs first.
    pub witnesses: Vec<Witness>,
    /// The indexes of the plan's precedents that no longer reproduce.
    pub stale: Vec<usize>,
    /// Why the run ended early, if it did.
    pub cut_short: Option<Error>,
    /// After a whole replay, the subject's answers, for a later one to be held to.
    pub answers: Option<Pinned>,
    /// How the cases stand against the plan's pinned answers, if it has any.
    pub changes: Option<Changes>,
}

impl Hunt {
    fn of(tally: Tally) -> Self {
        let (witnesses, stale) = (Vec::new(), Vec::new());
        Self { tally, witnesses, stale, cut_short: None, answers: None, changes: None }
    }
}

fn sort(witnesses: &mut [Witness]) {
    witnesses.sort_by_key(|it| (it.class(), it.cause.op, Reverse(it.count)));
}

/// A single case, and what each subject said to it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Sighting {
    /// The smallest question that holds it.
    pub case: Question,
    /// Each subject's name and answer.
    pub answers: Vec<(String, String)>,
}

/// The smallest case found for one cause.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Witness {
    /// What the cases that it stands for have in common.
    pub cause: Cause,
    /// The case.
    pub smallest: Sighting,
    /// Whether the subjects repeated their answers when asked for this case alone.
    pub confirmed: bool,
    /// The law that it breaks, if it is not a disagreement.
    pub law: Option<Law>,
    /// What decided it.
    pub reason: Reason,
    /// What came in place of an answer, if a subject misbehaved.
    pub mishap: Option<String>,
    /// How many cases it stands for.
    pub count: u64,
    /// How many of those have published versions alone.
    pub published_count: u64,
    /// The smallest of those.
    pub published: Option<Sighting>,
    /// A realistic case, if one was met.
    pub realistic: Option<Sighting>,
    /// A few of the cases as they were first seen.
    pub examples: Vec<Sighting>,
    /// The index of the plan's precedent that it is.
    pub precedent: Option<usize>,
    /// Whether the plan's pinned answers let all its cases pass.
    pub is_accepted: bool,
}

impl Witness {
    /// A disagreement that was met without a search, and whose cause is exactly `marks`.
    pub fn sighted(
        sighting: Sighting,
        marks: impl IntoIterator<Item = String>,
        schemes: &[Scheme],
    ) -> Self {
        let (op, fault) = (sighting.case.op(), clash::Clash::Answers.to_string());
        let cause = Cause { op, fault, marks: marks.into_iter().collect() };
        let lens = lens::Lens::new(schemes, &Limits::NONE);
        Self { confirmed: true, count: 1, ..Self::new(cause, sighting, &lens) }
    }

    /// The most everyday class of input in which its fault was seen.
    pub fn class(&self) -> Class {
        match (&self.published, &self.realistic) {
            (Some(_), _) => Class::Published,
            (None, Some(_)) => Class::Realistic,
            (None, None) => Class::Odd,
        }
    }

    fn new(cause: Cause, smallest: Sighting, lens: &lens::Lens) -> Self {
        let class = lens.class(&smallest.case);
        Self {
            cause,
            reason: lens.reason(&smallest.case),
            published_count: u64::from(class == Class::Published),
            published: (class == Class::Published).then(|| smallest.clone()),
            realistic: (class == Class::Realistic).then(|| smallest.clone()),
            smallest,
            confirmed: false,
            law: None,
            mishap: None,
            count: 0,
            examples: Vec::new(),
            precedent: None,
            is_accepted: false,
        }
    }
}

/// A finding from an earlier run. It is replayed first, and cases of its cause count towards it.
#[derive(Debug, Clone)]
pub struct Precedent {
    /// Its cause as it was stored. What it covers is worked out from its witness.
    pub cause: Cause,
    /// The law that it breaks, if it is not a disagreement.
    pub law: Option<Law>,
    /// Its witness.
    pub case: Question,
    /// The answers that the witness must still get, in the order of the subjects.
    pub answers: Vec<String>,
}
