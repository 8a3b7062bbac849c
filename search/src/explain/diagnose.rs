//! Finds the cause of one failing case: minimizes it, checks the known causes, and then looks for a
//! new hypothesis. [`Explainer::find_cause`] is the entry point.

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

/// How often one case is minimized and explained. If it has several faults, each round finds one.
const ROUNDS_PER_CASE: usize = 3;
/// The versions of a larger resolution are not tried in a simpler operation.
const MOST_TEXTS: usize = 12;
/// How many nearby versions a version is compared with, to see whether it is misordered.
const RELATIVES: usize = 8;

/// The cause that a representative was found to have.
#[derive(Clone, Copy)]
pub(super) struct Diagnosis {
    pub cause: usize,
    /// Whether its minimal case has exactly that cause's trigger. It may then serve as an example.
    pub is_proven: bool,
}

impl<'a> Explainer<'a> {
    pub(super) fn profile(&self, failing: &FailingCase) -> CaseProfile {
        CaseProfile::of(failing, self.prober.context)
    }

    /// The profile of a minimal case. It sends further cases to learn which words the fault needs,
    /// and whether the versions are ordered correctly.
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

    /// For a wrong match, whether the subject orders each of its versions correctly against nearby
    /// ones. If so, the fault is in matching and not in reading the version.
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
        self.prober.mismatches(&pairs).iter().all(Option::is_none)
    }

    /// For a refusal, the case with a plain version in place of all but one text, if that is
    /// refused too.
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

    /// Finds or creates the cause of `failing`. `open` is a sample of the cases that are still
    /// undiagnosed, and serves to choose between hypotheses.
    pub(super) fn find_cause(
        &mut self,
        failing: &FailingCase,
        open: &[&Representative],
    ) -> Diagnosis {
        let FailingCase { case, mismatch } = failing;
        if !self.prober.judge.supports(case.op())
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
            // If a known trigger covers a refusal, no hypothesis is sought. Any text that contains
            // a refused one is refused too, and would seem to confirm some narrower edit.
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

    /// Minimizes `failing` without letting it turn into a case of a known cause, so that the result
    /// shows a new fault.
    fn minimize(&mut self, failing: &FailingCase) -> FailingCase {
        let causes = &self.causes;
        // Applying the known rewrites first takes the known faults out of the case.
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

    /// A known cause that predicts `minimal`, or a narrow one that predicts it after minimizing
    /// further without avoiding known causes. Minimizing adds no rare feature, so the case then had
    /// that cause's trigger all along, in a form that its hypotheses miss.
    fn known_cause_of_minimal(&mut self, minimal: &FailingCase) -> Option<usize> {
        let causes = &self.causes;
        if causes.predicts(minimal) {
            return causes.cause_of_predicted(minimal);
        }
        // The whole model can be wrong where two faults meet, so each cause is also tried by
        // itself.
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

    /// Explains an order in which both versions are misread, so that no edit of just one fits. It
    /// compares each version with its own leading numbers, such as `1.2-jre` with `1.2`.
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

    /// The cause of a failure of the same texts in a simpler operation, if there is one. A wrong
    /// resolution often comes from a wrong match, and a wrong match from a wrong order.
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
        // If the core models both subjects, their quirks and rules are known, and nothing has to be
        // guessed.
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

    /// Whether hypotheses can be tested on this case: a model can predict its kind of mismatch, and
    /// the other side answered as the exact model does.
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
