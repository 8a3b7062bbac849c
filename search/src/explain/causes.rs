//! The causes that have been found so far, their hypotheses, and the models that those add up to.

use std::rc::Rc;

use verdiff_corpus::{Op, Question};

use super::hypothesis::Hypothesis;
use super::hypothesis::model::Model;
use super::profile::CaseProfile;
use super::trigger::Trigger;
use crate::mismatch::{FailingCase, MismatchKind};

/// One bug of the subject, as far as can be told from outside.
pub(super) struct FoundCause {
    /// What the id of its finding is made from, such as `drop(v)`.
    pub code: String,
    /// The minimal case that it was first found in.
    pub witness: FailingCase,
    pub profile: CaseProfile,
    pub trigger: Trigger,
    /// Whether its code is that of the trigger, whatever hypotheses it has.
    pub is_named_by_trigger: bool,
    /// Whether the subjects repeated their answers to the witness.
    pub is_repeated: bool,
    /// Whether its hypotheses affect so few cases that one of them is unlikely to have another
    /// fault by chance.
    pub is_narrow: bool,
    /// The cause that it turned out to be a part of.
    pub part_of: Option<usize>,
}

/// A confirmed hypothesis, with the index of its cause and the case that it was derived from.
pub(super) struct AdoptedHypothesis {
    pub cause: usize,
    pub hypothesis: Rc<Hypothesis>,
    pub witness: FailingCase,
    pub trigger: Trigger,
    /// Whether it only corrects another hypothesis of the cause. It is then left out of the title.
    pub is_correction: bool,
}

/// Every cause and every confirmed hypothesis of a run.
pub(super) struct Causes {
    pub all: Vec<FoundCause>,
    /// In the order in which they were confirmed.
    adopted: Vec<AdoptedHypothesis>,
    /// The reference scheme, without any hypothesis.
    pub exact: Model,
    /// The exact model plus every confirmed hypothesis.
    pub model: Model,
    /// For each cause, the model with its hypotheses alone, if it has any.
    models_by_cause: Vec<Option<Model>>,
    /// The index of the subject that is explained, among the answers.
    pub side: usize,
}

impl Causes {
    pub fn new(exact: Model, side: usize) -> Self {
        let (all, adopted, models_by_cause) = (Vec::new(), Vec::new(), Vec::new());
        Self { all, adopted, model: exact.clone(), exact, models_by_cause, side }
    }

    pub fn add(&mut self, cause: FoundCause) -> usize {
        self.models_by_cause.push(None);
        self.all.push(cause);
        self.all.len() - 1
    }

    /// Adds a hypothesis to the whole model, and to that of its cause.
    pub fn adopt(&mut self, adopted: AdoptedHypothesis) {
        self.model = self.model.with(adopted.hypothesis.clone());
        self.models_by_cause[adopted.cause] =
            Some(self.model_of(adopted.cause).with(adopted.hypothesis.clone()));
        self.adopted.push(adopted);
    }

    /// Makes the cause `at` a part of `whole_cause`. Its hypotheses become corrections of that
    /// cause if `keeps_hypotheses` is set, and are dropped otherwise.
    pub fn join(&mut self, at: usize, whole_cause: usize, keeps_hypotheses: bool) {
        self.all[at].part_of = Some(whole_cause);
        self.model = self.exact.clone();
        self.models_by_cause.fill(None);
        for adopted in std::mem::take(&mut self.adopted) {
            match adopted.cause == at {
                true if keeps_hypotheses => self.adopt(AdoptedHypothesis {
                    cause: whole_cause,
                    is_correction: true,
                    ..adopted
                }),
                true => {}
                false => self.adopt(adopted),
            }
        }
    }

    /// The cause that `at` has finally been joined to, or `at` itself.
    pub fn root(&self, at: usize) -> usize {
        self.all[at].part_of.map_or(at, |other| self.root(other))
    }

    pub fn adopted_for(&self, at: usize) -> impl Iterator<Item = &AdoptedHypothesis> {
        self.adopted.iter().filter(move |it| it.cause == at)
    }

    /// The hypotheses that say what the cause `at` is. It has none if it is unexplained.
    pub fn explanation(&self, at: usize) -> impl Iterator<Item = &Rc<Hypothesis>> {
        self.adopted_for(at).filter(|it| !it.is_correction).map(|it| &it.hypothesis)
    }

    pub fn is_explained(&self, at: usize) -> bool {
        self.explanation(at).next().is_some()
    }

    pub fn predicts(&self, failing: &FailingCase) -> bool {
        !self.adopted.is_empty() && self.model.predicts(failing, self.side)
    }

    /// The exact model plus the hypotheses of the cause `at` only.
    pub fn model_of(&self, at: usize) -> &Model {
        self.models_by_cause[at].as_ref().unwrap_or(&self.exact)
    }

    /// The exact model plus the hypotheses of every cause but `at`.
    pub fn model_without(&self, at: usize) -> Model {
        self.exact
            .with_all(self.adopted.iter().filter(|it| it.cause != at).map(|it| &it.hypothesis))
    }

    /// The causes that have a hypothesis.
    pub fn with_hypotheses(&self) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(|at| self.models_by_cause[*at].is_some())
    }

    /// Whether the hypotheses of `at` rewrite `case`, or change its answer.
    pub fn affects(&self, at: usize, case: &Question) -> bool {
        let alone = self.model_of(at);
        alone.rewrites(case)
            || (alone.has_other_rules() && alone.predict(case) != self.exact.predict(case))
    }

    pub fn affecting(&self, case: &Question) -> impl Iterator<Item = usize> {
        self.with_hypotheses().filter(|at| self.affects(*at, case))
    }

    /// The causes that `failing` probably belongs to, although their hypotheses do not predict it.
    /// Each affects the case, has its kind of mismatch, and is unlikely to affect it by chance.
    pub fn partly_explaining(&self, failing: &FailingCase) -> impl Iterator<Item = usize> {
        let is_alike = |at: &usize| {
            // The known rewrites are applied to a resolution before it is minimized, so a misread
            // text that remains is one that the fault needs.
            let is_needed =
                failing.case.op() == Op::Resolve && self.model_of(*at).rewrites(&failing.case);
            (self.all[*at].is_narrow || is_needed)
                && self.all[*at].trigger.kind == failing.mismatch.kind
        };
        self.with_hypotheses().filter(is_alike).filter(|at| self.affects(*at, &failing.case))
    }

    /// The causes with a quirk that changes how a version of an order is split into tokens.
    pub fn retokenizing(&self, case: &Question) -> impl Iterator<Item = usize> {
        let tokens = |model: &Model| match (case.op(), case.versions()) {
            (Op::Order, [left, right]) => {
                model.scheme(Op::Order).explain(left, right).ok().map(|it| [it.left, it.right])
            }
            _ => None,
        };
        let has_quirk = |at: &usize| self.adopted_for(*at).any(|it| it.hypothesis.is_quirk());
        self.with_hypotheses()
            .filter(has_quirk)
            .filter(move |at| tokens(self.model_of(*at)) != tokens(&self.exact))
    }

    /// The cause of a case that the model predicts.
    pub fn cause_of_predicted(&self, failing: &FailingCase) -> Option<usize> {
        let by_itself =
            self.with_hypotheses().find(|at| self.model_of(*at).predicts(failing, self.side));
        by_itself.or_else(|| self.affecting(&failing.case).next())
    }

    /// The cause with the most specific trigger that passes `test`, from the index `first` on. It
    /// considers the causes without a hypothesis, and those refusals and failures that take their
    /// code from their trigger.
    pub fn find_by_trigger(&self, first: usize, test: impl Fn(&Trigger) -> bool) -> Option<usize> {
        let trigger = |at: &usize| &self.all[*at].trigger;
        let goes_by_trigger = |at: &usize| {
            self.models_by_cause[*at].is_none()
                || (trigger(at).kind != MismatchKind::Answers && self.all[*at].is_named_by_trigger)
        };
        let passing = (first..self.all.len()).filter(|at| goes_by_trigger(at) && test(trigger(at)));
        passing.rev().max_by_key(|at| (trigger(at).is_rare(), trigger(at).features.len()))
    }
}
