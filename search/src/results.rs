//! What a run found, and the earlier findings that it starts from.

use std::cmp::Reverse;

use verdiff_core::{Law, Scheme};
use verdiff_corpus::{Class, Limits, Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::pinned::{Changes, Pinned};
use verdiff_reports::{Cause, CloserRelease, Tally};

use crate::context::{Context, Reason};
use crate::mismatch::MismatchKind;

/// What a run found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Results {
    /// How many cases were examined.
    pub tally: Tally,
    /// One for each cause, those with the most everyday inputs first.
    pub witnesses: Vec<Witness>,
    /// The indexes of the plan's earlier_findings that no longer reproduce.
    pub stale: Vec<usize>,
    /// Another release that the subject follows more closely.
    pub closer_to: Option<CloserRelease>,
    /// Why the run ended early, if it did.
    pub cut_short: Option<Error>,
    /// After a whole replay, the subject's answers, for a later one to be held to.
    pub answers: Option<Pinned>,
    /// How the cases stand against the plan's pinned answers, if it has any.
    pub changes: Option<Changes>,
}

impl Results {
    pub(crate) fn empty(tally: Tally) -> Self {
        let (witnesses, stale) = (Vec::new(), Vec::new());
        Self {
            tally,
            witnesses,
            stale,
            closer_to: None,
            cut_short: None,
            answers: None,
            changes: None,
        }
    }
}

/// By harm: first what shows on published versions, and the more of them the earlier.
pub(crate) fn sort(witnesses: &mut [Witness]) {
    witnesses.sort_by_key(|it| (it.class(), Reverse((it.published_count, it.count))));
}

/// The cause of a disagreement that needs no explaining. Its `marks` are its names in older files.
pub(crate) fn direct_cause(op: Op, code: String, title: String, marks: Vec<String>) -> Cause {
    let (fault, marks) = (MismatchKind::Answers.to_string(), marks.into_iter().collect());
    Cause { code, title, explained: None, op, fault, marks }
}

/// A single case, and what each subject said to it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Observation {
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
    pub smallest: Observation,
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
    pub published: Option<Observation>,
    /// A realistic case, if one was met.
    pub realistic: Option<Observation>,
    /// A few of the cases as they were first seen.
    pub examples: Vec<Observation>,
    /// The indexes of the plan's earlier_findings that have its cause.
    pub earlier_findings: Vec<usize>,
    /// Whether the plan's pinned answers let all its cases pass.
    pub is_accepted: bool,
}

impl Witness {
    /// A disagreement that was met without a search, and whose cause is known.
    pub fn observed(observation: Observation, cause: Cause, schemes: &[Scheme]) -> Self {
        let context = Context::new(schemes, &Limits::NONE);
        Self { confirmed: true, count: 1, ..Self::new(cause, observation, &context) }
    }

    /// The most everyday class of input in which its fault was seen.
    pub fn class(&self) -> Class {
        match (&self.published, &self.realistic) {
            (Some(_), _) => Class::Published,
            (None, Some(_)) => Class::Realistic,
            (None, None) => Class::Odd,
        }
    }

    pub(crate) fn new(cause: Cause, smallest: Observation, context: &Context) -> Self {
        let class = context.class(&smallest.case);
        Self {
            cause,
            reason: context.reason(&smallest.case),
            published_count: u64::from(class == Class::Published),
            published: (class == Class::Published).then(|| smallest.clone()),
            realistic: (class == Class::Realistic).then(|| smallest.clone()),
            smallest,
            confirmed: false,
            law: None,
            mishap: None,
            count: 0,
            examples: Vec::new(),
            earlier_findings: Vec::new(),
            is_accepted: false,
        }
    }
}

/// A finding from an earlier run. It is replayed first, and cases of its cause count towards it.
#[derive(Debug, Clone)]
pub struct EarlierFinding {
    /// Its cause as it was stored. What it covers is worked out from its witness.
    pub cause: Cause,
    /// The law that it breaks, if it is not a disagreement.
    pub law: Option<Law>,
    /// Its witness.
    pub case: Question,
    /// The answers that the witness must still get, in the order of the subjects.
    pub answers: Vec<String>,
}
