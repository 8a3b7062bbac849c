//! Decides which cause a confirmed hypothesis, or an unexplained case, belongs to. It creates a
//! cause if no old one fits.

use std::rc::Rc;

use verdiff_corpus::{Op, lexeme};

use super::Explainer;
use super::causes::{AdoptedHypothesis, FoundCause};
use super::choose::ConfirmedHypothesis;
use super::confirm::Score;
use super::diagnose::Diagnosis;
use super::hypothesis::Hypothesis;
use super::hypothesis::edit::Edit;
use super::hypothesis::model::Model;
use super::profile::CaseProfile;
use super::trigger::Trigger;
use crate::minimize::features::Feature;
use crate::mismatch::{FailingCase, MismatchKind};

/// A cause is narrow if it affects at most this percentage of `BREADTH_SAMPLE` cases of the test
/// set.
const NARROW_PERCENT: usize = 10;
const BREADTH_SAMPLE: usize = 300;

impl Explainer<'_> {
    /// Adds a hypothesis to the model, and returns its cause: one that has the same code, one that
    /// it corrects, or else a new one.
    pub(super) fn adopt(
        &mut self,
        ConfirmedHypothesis { mut hypothesis, score }: ConfirmedHypothesis,
        witness: FailingCase,
        profile: CaseProfile,
    ) -> usize {
        let (context, trigger) = (self.prober.context, Trigger::of(&profile));
        if let Hypothesis::Rewrite(rewrite) = &mut hypothesis
            && let Some(refusal) =
                context.refusal(&witness.case).filter(|_| self.is_lenient(&trigger))
        {
            rewrite.limit_to(&refusal);
        }
        let hypothesis = Rc::new(hypothesis);
        let code = self.code_of(&hypothesis, &trigger);
        let has_its_code = |at: &usize| {
            let is_alike = |it: &Rc<Hypothesis>| it.code(context) == hypothesis.code(context);
            self.causes.all[*at].code == code
                || (self.is_lenient(&trigger) && self.causes.explanation(*at).any(is_alike))
        };
        let same = (self.first_current..self.causes.all.len()).find(has_its_code);
        let corrected =
            same.is_none().then(|| self.corrected_by(&hypothesis, &score, &witness)).flatten();
        let cause = same
            .or(corrected)
            .unwrap_or_else(|| self.add_cause(code, witness.clone(), profile, true));

        // An unexplained cause becomes explained only if the hypothesis predicts that cause's own
        // witness.
        let causes = &mut self.causes;
        let fits = causes.is_explained(cause)
            || causes
                .model
                .with(hypothesis.clone())
                .predicts(&causes.all[cause].witness, causes.side);
        let test_set = self.test_set.get().map_or(&[][..], |it| it.cases(witness.case.op()));
        let is_correction = corrected.is_some() || !fits;
        causes.adopt(AdoptedHypothesis { cause, hypothesis, witness, trigger, is_correction });
        let sample = &test_set[..test_set.len().min(BREADTH_SAMPLE)];
        let involving = sample.iter().filter(|case| causes.affects(cause, case)).count();
        causes.all[cause].is_narrow = involving * 100 <= sample.len() * NARROW_PERCENT;
        cause
    }

    /// Whether the subject reads a text that the reference refuses.
    fn is_lenient(&self, trigger: &Trigger) -> bool {
        matches!(trigger.kind, MismatchKind::Refusal { side } if usize::from(side) != self.causes.side)
    }

    /// The code for the cause of `hypothesis`: its own, unless the trigger identifies the fault
    /// better. For example, if the subject accepts a text that the reference refuses, any edit that
    /// makes the text valid would fit, so the one that was found is arbitrary.
    fn code_of(&self, hypothesis: &Hypothesis, trigger: &Trigger) -> String {
        let is_of_rare_text = trigger.is_rare()
            && trigger.kind != MismatchKind::Answers
            && !trigger.needs_only_words()
            && !trigger.features.contains(&Feature::Blank);
        // Some schemes allow few words, so an edit can name one keyword although any would do.
        let names_a_needless_word = |edit: &Edit| {
            trigger.op == Op::Match
                && trigger.features.contains(&Feature::QualifiedBound)
                && !trigger.is_rare()
                && lexeme::split(edit.span_text())
                    .any(|it| self.prober.context.keyword_index(it).is_some())
        };
        let goes_by_trigger = match hypothesis {
            Hypothesis::Rule(change) => trigger.is_rare() && change.changes_one_rule(),
            _ => hypothesis.as_edit().is_some_and(|it| {
                self.is_lenient(trigger) || is_of_rare_text || names_a_needless_word(it)
            }),
        };
        if goes_by_trigger { trigger.code() } else { hypothesis.code(self.prober.context) }
    }

    /// The known cause that `hypothesis` merely corrects, if it is no fault of its own.
    fn corrected_by(
        &self,
        hypothesis: &Rc<Hypothesis>,
        score: &Score,
        witness: &FailingCase,
    ) -> Option<usize> {
        let (causes, is_own) = (&self.causes, |at: &usize| *at >= self.first_current);
        // If a cause affects every hit of the hypothesis, the hypothesis corrects that cause.
        let is_in_every_hit = |at: &usize| {
            matches!(**hypothesis, Hypothesis::Rewrite(_) | Hypothesis::Rule(_))
                && !score.hits.is_empty()
                && score.hits.iter().all(|hit| causes.affects(*at, hit))
        };
        // If it predicts the witness only together with another cause, it is a further way into
        // that fault.
        let holds = |model: &Model| model.with(hypothesis.clone()).predicts(witness, causes.side);
        let is_needed =
            |at: &usize| !causes.affects(*at, &witness.case) && holds(causes.model_of(*at));
        causes.partly_explaining(witness).filter(is_own).find(is_in_every_hit).or_else(|| {
            let needs_another = hypothesis.is_edit() && !holds(&causes.exact);
            causes.with_hypotheses().filter(|at| needs_another && is_own(at)).find(is_needed)
        })
    }

    /// Gives a case that has no hypothesis to a cause: one whose hypotheses partly explain it, one
    /// with its trigger, or else a new one.
    pub(super) fn leave_unexplained(
        &mut self,
        witness: FailingCase,
        profile: CaseProfile,
        is_repeated: bool,
    ) -> Diagnosis {
        // A case that a known cause partly explains is not a second fault. Nor is one that also
        // depends on a known fault, since fixing that may well fix it.
        let known =
            self.causes.partly_explaining(&witness).chain(self.causes.retokenizing(&witness.case));
        if let Some(cause) = { known }.find(|at| *at >= self.first_current) {
            return Diagnosis { cause, is_proven: false };
        }
        let code = Trigger::of(&profile).code();
        let same = (self.first_current..self.causes.all.len())
            .find(|at| self.causes.all[*at].code == code);
        let known = same
            .or_else(|| self.causes.find_by_trigger(self.first_current, |it| it.covers(&profile)));
        let cause =
            known.unwrap_or_else(|| self.add_cause(code.clone(), witness, profile, is_repeated));
        Diagnosis { cause, is_proven: self.causes.all[cause].code == code }
    }

    fn add_cause(
        &mut self,
        code: String,
        witness: FailingCase,
        profile: CaseProfile,
        is_repeated: bool,
    ) -> usize {
        let trigger = Trigger::of(&profile);
        self.causes.add(FoundCause {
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
