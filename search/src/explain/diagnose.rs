//! Takes one failing case to its cause.

use std::borrow::Cow;

use indexmap::IndexSet;
use verdiff_corpus::shapes::release_of;
use verdiff_corpus::{Op, Question, lexeme};

use super::causes::Causes;
use super::confirm::HypothesisTester;
use super::hypothesis::rewriter::bound_spans;
use super::profile::CaseProfile;
use super::relatives::nearby_versions;
use super::test_set::TestSet;
use super::triage::Representative;
use super::trigger::Trigger;
use super::{Explainer, PLAIN_VERSION};
use crate::mismatch::{FailingCase, MismatchKind};

/// A case with several faults loses one each time that it is minimized.
const ROUNDS_PER_CASE: usize = 3;
/// The versions of a larger resolution are not tried in a simpler operation.
const MOST_TEXTS: usize = 12;
/// A version that is misread is out of order with one of so many relatives.
const RELATIVES: usize = 8;

/// The cause that a lead was found to have.
#[derive(Clone, Copy)]
pub(super) struct Diagnosis {
    pub cause: usize,
    /// Whether minimizing led to that cause's own trigger, so that the lead may serve as an example.
    pub is_proven: bool,
}

impl<'a> Explainer<'a> {
    pub(super) fn profile(&self, failing: &FailingCase) -> CaseProfile {
        CaseProfile::of(failing, self.prober.context)
    }

    /// The same for a minimal case, without the words that it does not need.
    pub(super) fn minimal_profile(&mut self, minimal: &FailingCase) -> CaseProfile {
        let profile = self.profile(minimal);
        match profile.features.is_empty() {
            true => profile,
            false => {
                let features = self.prober.needed_features(minimal);
                let is_ordered_correctly =
                    features.iter().any(|it| it.is_rare() && !it.is_about_range())
                        && self.is_ordered_correctly(minimal);
                CaseProfile { features, is_ordered_correctly, ..profile }
            }
        }
    }

    /// Whether each version of a wrong match takes its right place among its relatives.
    fn is_ordered_correctly(&mut self, FailingCase { case, mismatch }: &FailingCase) -> bool {
        let context = self.prober.context;
        if case.op() != Op::Match
            || mismatch.kind != MismatchKind::Answers
            || !self.prober.may_send(Op::Order)
        {
            return false;
        }
        let pairs = |version: &str| {
            let word = lexeme::split(version).find(|it| context.keyword_index(it).is_some());
            let respelled =
                context.keywords().filter_map(|other| Some(version.replace(word?, other)));
            let others = nearby_versions(version, context.reference())
                .into_iter()
                .take(RELATIVES)
                .chain(respelled);
            let others = others.filter(|it| context.is_version(it));
            Vec::from_iter(
                others.map(|other| Question::Order { versions: vec![version.to_owned(), other] }),
            )
        };
        let versions = case.mentioned_versions().filter(|it| context.is_version(it));
        let pairs: Vec<_> = versions.take(MOST_TEXTS).flat_map(pairs).collect();
        self.prober.prefetch(&pairs);
        pairs.iter().all(|pair| self.prober.mismatch(pair).is_none())
    }

    /// A refusal with all but the refused text made plain.
    pub(super) fn isolate_refusal(
        &mut self,
        representative: &Representative,
    ) -> Option<Box<Representative>> {
        let FailingCase { case, mismatch } = &representative.failing;
        if case.op() == Op::Resolve || !matches!(mismatch.kind, MismatchKind::Refusal { .. }) {
            return None;
        }
        self.prober.focus(None);
        let alone = |kept| {
            case.map_texts(|at, text| Some(if at == kept { text } else { PLAIN_VERSION }.into()))
        };
        let refused = (0..case.texts().count()).map(alone).find_map(|case| {
            let found = self.prober.mismatch(&case).filter(|it| it.kind == mismatch.kind)?;
            Some(FailingCase { case, mismatch: found })
        })?;
        Some(Box::new(Representative::new(refused, 0, representative.class, None)))
    }

    pub(super) fn find_cause(
        &mut self,
        failing: &FailingCase,
        open: &[&Representative],
    ) -> Diagnosis {
        let FailingCase { case, mismatch } = failing;
        if !self.prober.judge.offers(case.op())
            || self.prober.repeat(case, mismatch.kind.law(), &mismatch.answers).is_none()
        {
            let profile = self.profile(failing);
            return self.leave_unexplained(failing.clone(), profile, false);
        }
        if self.prober.context.other_tool().is_some() {
            let profile = self.profile(failing);
            return self.leave_unexplained(failing.clone(), profile, true);
        }
        let mut rounds = 0;
        loop {
            let minimal = self.minimize(failing);
            if let Some(cause) =
                self.known_cause_of_minimal(&minimal).or_else(|| self.cause_in_simpler_op(&minimal))
            {
                return Diagnosis { cause, is_proven: false };
            }
            let profile = self.minimal_profile(&minimal);
            // Every text that has a refused one in it is refused too, and would fit some narrower edit.
            if matches!(minimal.mismatch.kind, MismatchKind::Refusal { .. })
                && self
                    .causes
                    .find_by_trigger(self.first_current, |it| {
                        it.is_specific() && it.covers(&profile)
                    })
                    .is_some()
            {
                return self.leave_unexplained(minimal, profile, true);
            }
            let Some(cause) = self
                .adopt_best_hypothesis(&minimal, &profile, open)
                .or_else(|| self.explain_one_version(&minimal, open))
            else {
                return self.leave_unexplained(minimal, profile, true);
            };
            rounds += 1;
            if rounds == ROUNDS_PER_CASE || self.causes.predicts(failing) {
                return Diagnosis { cause, is_proven: false };
            }
        }
    }

    /// Keeps clear of the confirmed hypotheses, so that what is left is a fault of its own.
    fn minimize(&mut self, failing: &FailingCase) -> FailingCase {
        let causes = &self.causes;
        // What the subject is known to read the texts as has the known faults out of it.
        let read =
            causes.model.read(&failing.case).map(Cow::into_owned).filter(|it| *it != failing.case);
        let read = read
            .and_then(|case| Some(FailingCase { mismatch: self.prober.mismatch(&case)?, case }));
        let failing = read
            .as_ref()
            .filter(|it| !causes.predicts(it) && self.first_current == 0)
            .unwrap_or(failing);
        let involved: Vec<_> = causes.affecting(&failing.case).collect();
        let retokenizing: Vec<_> = causes.retokenizing(&failing.case).collect();
        let is_clear = |it: &FailingCase| {
            let is_new = |at| causes.model_of(at).rewrites(&it.case) && !involved.contains(&at);
            !causes.predicts(it)
                && !causes.with_hypotheses().any(is_new)
                && causes.retokenizing(&it.case).all(|at| retokenizing.contains(&at))
        };
        let minimal = self.prober.minimize_fully(failing.clone(), is_clear);
        match self.prober.without_oddity(&minimal) {
            Some(plain) if !causes.predicts(&plain) => self.prober.minimize_fully(plain, is_clear),
            plain => plain.unwrap_or(minimal),
        }
    }

    /// The cause that a minimal case falls into once nothing keeps it clear. Since it gains no feature
    /// on the way, it has that cause's trigger, in a form that the hypotheses do not foresee.
    fn known_cause_of_minimal(&mut self, minimal: &FailingCase) -> Option<usize> {
        let causes = &self.causes;
        if causes.predicts(minimal) {
            return causes.cause_of_predicted(minimal);
        }
        // Where two known faults meet, their hypotheses may not add up as the faults do.
        let mut own = causes.with_hypotheses().filter(|at| *at >= self.first_current);
        if let Some(at) = own.find(|at| causes.model_of(*at).predicts(minimal, causes.side)) {
            return Some(at);
        }
        let narrow: Vec<_> = causes
            .with_hypotheses()
            .filter(|at| *at >= self.first_current && causes.all[*at].is_narrow)
            .collect();
        let of = |it: &FailingCase| {
            narrow.iter().copied().find(|at| causes.model_of(*at).predicts(it, causes.side))
        };
        (!narrow.is_empty()).then(|| of(&self.prober.minimize_fully(minimal.clone(), |_| true)))?
    }

    /// Where both versions are misread, no edit of one explains the case. So each is set against its release.
    fn explain_one_version(
        &mut self,
        witness: &FailingCase,
        open: &[&Representative],
    ) -> Option<usize> {
        let versions = witness.case.versions().iter().filter(|_| witness.case.op() == Op::Order);
        let pairs = versions
            .map(|it| Question::Order { versions: vec![it.clone(), release_of(it).to_owned()] });
        let pairs: Vec<_> = pairs.filter(|it| it.texts().all(|text| !text.is_empty())).collect();
        let pair = pairs.into_iter().find_map(|case| {
            let failing = FailingCase { mismatch: self.prober.mismatch(&case)?, case };
            (failing.mismatch.kind == witness.mismatch.kind && !self.causes.predicts(&failing))
                .then_some(failing)
        })?;
        let minimal = self.minimize(&pair);
        let profile = self.minimal_profile(&minimal);
        self.adopt_best_hypothesis(&minimal, &profile, open)
    }

    /// A wrong selection often comes from a wrong match, and that from a wrong order.
    fn cause_in_simpler_op(
        &mut self,
        FailingCase { case, mismatch }: &FailingCase,
    ) -> Option<usize> {
        if case.op() == Op::Order
            || mismatch.kind.law().is_some()
            || self.first_current > 0
            || case.texts().count() > MOST_TEXTS
        {
            return None;
        }
        let bounds = case.constraints().iter().flat_map(|it| bound_spans(it).map(|span| &it[span]));
        let bounds = bounds.filter(|bound| self.prober.context.is_version(bound)).map(String::from);
        let mut versions: Vec<_> =
            case.versions().iter().cloned().chain(bounds).take(MOST_TEXTS).collect();
        // A misread version may be sorted right among the others, and still not match.
        let releases =
            case.versions().iter().filter(|_| case.op() == Op::Resolve).map(|it| release_of(it));
        let releases = releases.filter(|it| self.prober.context.is_version(it)).map(String::from);
        let ordered: IndexSet<_> = versions.iter().cloned().chain(releases).collect();
        let mut tables = vec![Question::Order { versions: Vec::from_iter(ordered) }];
        if case.op() == Op::Resolve {
            versions.push(PLAIN_VERSION.to_owned());
            tables.push(Question::Match { constraints: case.constraints().to_vec(), versions });
        }
        tables.retain(|table| self.prober.may_send(table.op()));
        let is_mishap = |kind| matches!(kind, MismatchKind::Mishap { .. });
        let simpler = tables.iter().flat_map(Question::single_cases).find_map(|case| {
            let found = self
                .prober
                .mismatch(&case)
                .filter(|it| is_mishap(it.kind) == is_mishap(mismatch.kind))?;
            Some(FailingCase { case, mismatch: found })
        })?;
        let profile = self.profile(&simpler);
        let known = match self.causes.predicts(&simpler) {
            true => self.causes.cause_of_predicted(&simpler),
            false => self.causes.find_by_trigger(0, |it| it.covers(&profile)),
        };
        Some(known.unwrap_or_else(|| self.find_cause(&simpler, &[]).cause))
    }

    /// Adopts the best hypothesis for a minimal case, if any holds, and returns its cause.
    fn adopt_best_hypothesis(
        &mut self,
        witness: &FailingCase,
        profile: &CaseProfile,
        open: &[&Representative],
    ) -> Option<usize> {
        // Two models differ by their quirks or by their rules, and both are known.
        if self.prober.context.second_scheme.is_some()
            || !self.is_testable(witness)
            || self.causes.predicts(witness)
            || self.inexplicable.contains(&witness.case)
        {
            return None;
        }
        let (trigger, context) = (Trigger::of(profile), self.prober.context);
        let found =
            self.tester(witness).best_hypothesis(open, |it| trigger.covers(it.profile(context)));
        self.inexplicable.extend(found.is_none().then(|| witness.case.clone()));
        Some(self.adopt(found?, witness.clone(), profile.clone()))
    }

    /// Whether the subject gave an answer, and the other side that of the exact model.
    pub(super) fn is_testable(&self, FailingCase { case, mismatch }: &FailingCase) -> bool {
        let Causes { exact, side, .. } = &self.causes;
        mismatch.kind.is_predictable() && exact.predict(case) == mismatch.answers[1 - side]
    }

    pub(super) fn tester<'t>(&'t mut self, witness: &'t FailingCase) -> HypothesisTester<'t, 'a> {
        let Causes { exact, model, side, .. } = &self.causes;
        let test_set = self.test_set.get_or_init(|| TestSet::new(self.prober.context));
        self.prober.focus(None);
        let earlier_mishaps = self.prober.mishaps;
        HypothesisTester {
            prober: &mut self.prober,
            test_set,
            exact,
            model,
            witness,
            side: *side,
            earlier_mishaps,
        }
    }
}
