//! Gives a confirmed hypothesis, or a case that none explains, to an old cause or to a new one.

use std::rc::Rc;

use super::Explainer;
use super::causes::{Adopted, Suspect};
use super::choose::Confirmed;
use super::diagnose::Diagnosis;
use super::hypothesis::Hypothesis;
use super::hypothesis::model::Model;
use super::profile::Profile;
use super::trigger::Trigger;
use crate::minimize::features::Feature;
use crate::mismatch::{FailingCase, MismatchKind};

/// A cause is narrow if it bears on at most this share of so many cases of the stock.
const NARROW_PERCENT: usize = 10;
const BREADTH_SAMPLE: usize = 300;

impl Explainer<'_> {
    /// Makes a hypothesis a cause of its own, or a part of the one that it completes.
    pub(super) fn adopt(
        &mut self,
        Confirmed { mut hypothesis, score }: Confirmed,
        witness: FailingCase,
        profile: Profile,
    ) -> usize {
        let (context, causes) = (self.prober.context, &self.causes);
        let trigger = Trigger::of(&profile);
        // Any valid reading ends a refusal, so the reading is no good name for the fault.
        let is_lenient = matches!(trigger.kind, MismatchKind::Refusal { side } if usize::from(side) != causes.side);
        if let Hypothesis::Rewrite(rewrite) = &mut hypothesis
            && let Some(refusal) = context.refusal(&witness.case).filter(|_| is_lenient)
        {
            rewrite.limit_to(&refusal);
        }
        let hypothesis = Rc::new(hypothesis);
        let is_of_rare_text = trigger.is_rare()
            && trigger.kind != MismatchKind::Answers
            && !trigger.is_of_words()
            && !trigger.features.contains(&Feature::Blank);
        let is_of_rare_rule = trigger.is_rare()
            && matches!(&*hypothesis, Hypothesis::Rule(it) if it.is_of_one_rule());
        let code = if is_of_rare_rule || ((is_lenient || is_of_rare_text) && hypothesis.is_edit()) {
            trigger.code()
        } else {
            hypothesis.code(context)
        };
        let is_own = |at: &usize| *at >= self.first_own;
        let is_alike = |other: &Rc<Hypothesis>| other.code(context) == hypothesis.code(context);
        let has_its_code = |at: &usize| {
            causes.all[*at].code == code || (is_lenient && causes.explanation(*at).any(is_alike))
        };
        let same = (0..causes.all.len()).filter(is_own).find(has_its_code);
        // One that holds only where another applies corrects that one.
        let is_in_every_hit = |at: &usize| {
            !score.hits.is_empty() && score.hits.iter().all(|hit| causes.bears_on(*at, hit))
        };
        let corrected = || {
            causes
                .may_complete(&witness)
                .filter(|_| matches!(*hypothesis, Hypothesis::Rewrite(_) | Hypothesis::Rule(_)))
                .filter(is_own)
                .find(is_in_every_hit)
        };
        // One that explains nothing by itself leads to the fault of another.
        let served = || {
            let holds =
                |model: &Model| model.with(hypothesis.clone()).predicts(&witness, causes.side);
            let is_needed =
                |at: &usize| !causes.bears_on(*at, &witness.case) && holds(causes.alone(*at));
            causes
                .modelled()
                .filter(|_| hypothesis.is_edit() && !holds(&causes.exact))
                .filter(is_own)
                .find(is_needed)
        };
        let corrected = same.is_none().then(|| corrected().or_else(served)).flatten();
        let cause = same
            .or(corrected)
            .unwrap_or_else(|| self.add_cause(code, witness.clone(), profile, true));

        let stock = self.stock.get().map_or(&[][..], |it| it.cases(witness.case.op()));
        // A cause that was found without a hypothesis is explained only by one that fits its witness.
        let fits = self.causes.is_explained(cause)
            || self
                .causes
                .model
                .with(hypothesis.clone())
                .predicts(&self.causes.all[cause].witness, self.causes.side);
        let is_correction = corrected.is_some() || !fits;
        self.causes.adopt(Adopted { cause, hypothesis, witness, trigger, is_correction });
        let sample = &stock[..stock.len().min(BREADTH_SAMPLE)];
        let involving = sample.iter().filter(|case| self.causes.bears_on(cause, case)).count();
        self.causes.all[cause].is_narrow = involving * 100 <= sample.len() * NARROW_PERCENT;
        cause
    }

    pub(super) fn leave_unexplained(
        &mut self,
        witness: FailingCase,
        profile: Profile,
        is_repeated: bool,
    ) -> Diagnosis {
        // What is left of a fault that a hypothesis describes in part is no second fault.
        if let Some(cause) = self.causes.may_complete(&witness).find(|at| *at >= self.first_own) {
            return Diagnosis { cause, is_proven: false };
        }
        let code = Trigger::of(&profile).code();
        let same =
            (self.first_own..self.causes.all.len()).find(|at| self.causes.all[*at].code == code);
        let known =
            same.or_else(|| self.causes.triggered(self.first_own, |it| it.covers(&profile)));
        let cause =
            known.unwrap_or_else(|| self.add_cause(code.clone(), witness, profile, is_repeated));
        Diagnosis { cause, is_proven: self.causes.all[cause].code == code }
    }

    fn add_cause(
        &mut self,
        code: String,
        witness: FailingCase,
        profile: Profile,
        is_repeated: bool,
    ) -> usize {
        let trigger = Trigger::of(&profile);
        self.causes.add(Suspect {
            is_named_by_trigger: code == trigger.code(),
            code,
            witness,
            profile,
            trigger,
            is_repeated,
            is_narrow: false,
            part_of: None,
        })
    }
}
