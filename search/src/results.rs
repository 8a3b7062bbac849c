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
    /// The indexes of the plan's earlier findings that no longer reproduce.
    pub stale: Vec<usize>,
    /// Another release that the subject follows more closely.
    pub closer_to: Option<CloserRelease>,
    /// Why the run ended early, if it did.
    pub cut_short: Option<Error>,
    /// The subject's answers, ready to be pinned, if this was a replay that ran to its end.
    pub answers: Option<Pinned>,
    /// How the answers differ from the plan's pinned answers, if it has any.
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

/// Sorts the most harmful first: by input class (published, realistic, odd), and then by the number
/// of cases.
pub(crate) fn sort(witnesses: &mut [Witness]) {
    witnesses.sort_by_key(|it| (it.class(), Reverse((it.published_count, it.count))));
}

/// A cause that is known without a search, such as a refuted claim. `features` identify it in older
/// files, which have no codes.
pub(crate) fn direct_cause(op: Op, code: String, title: String, features: Vec<String>) -> Cause {
    let (fault, features) = (MismatchKind::Answers.to_string(), features.into_iter().collect());
    Cause { code, title, explained: None, op, fault, features }
}

/// A single case, and what each subject said to it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Observation {
    /// The case, as a question of its own.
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
    /// How many of those use only published versions.
    pub published_count: u64,
    /// The smallest of those.
    pub published: Option<Observation>,
    /// A realistic case, if one was met.
    pub realistic: Option<Observation>,
    /// A few of the cases as they were first seen.
    pub examples: Vec<Observation>,
    /// The indexes of the plan's earlier findings that have the same cause.
    pub earlier_findings: Vec<usize>,
    /// Whether the plan's pinned answers accept all its cases.
    pub is_accepted: bool,
}

impl Witness {
    /// The witness of a disagreement that was seen without a search, and whose cause is known.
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
    /// Its cause as it was stored. Which cases it covers is worked out anew from its witness.
    pub cause: Cause,
    /// The law that it breaks, if it is not a disagreement.
    pub law: Option<Law>,
    /// Its witness.
    pub case: Question,
    /// The answers that the witness must still get, in the order of the subjects.
    pub answers: Vec<String>,
}
