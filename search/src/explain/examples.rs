//! Picks the cases to show for a cause: those that have this cause and no other.

use verdiff_corpus::{Class, Op, Question};

use super::Explainer;
use super::causes::FoundCause;
use super::hypothesis::model::Model;
use super::members::Member;
use super::profile::CaseProfile;
use super::trigger::Trigger;
use crate::minimize::features::{Feature, Specificity};
use crate::minimize::minimizer::undotted_releases;
use crate::minimize::{defects, features};
use crate::mismatch::{FailingCase, MismatchKind};

/// How many examples a finding has besides its witness.
pub(super) const EXAMPLES: usize = 3;
/// How many cases of an unexplained cause may be minimized, to prove that one of them has its
/// trigger.
const PROOFS: usize = 2;
/// Once there are enough examples, no more than this many cases are looked at.
const MOST_CANDIDATES: usize = 60;

impl Explainer<'_> {
    /// The cases that have the cause `at` and no other, the most everyday first.
    pub(super) fn exclusive_cases<'l>(
        &mut self,
        at: usize,
        members: &[Member<'l>],
        may_minimize: bool,
    ) -> Vec<&'l FailingCase> {
        let context = self.prober.context;
        let (alone, others) = (
            self.causes.exact.with_all(self.causes.explanation(at)),
            self.causes.model_without(at),
        );
        let (mut proofs, mut own) = (0, Vec::new());
        let candidates = self.candidates(at, members, may_minimize);
        for (place, Member { representative, is_proven }) in candidates.into_iter().enumerate() {
            if own.len() > EXAMPLES && (place > MOST_CANDIDATES || own.len() > 3 * EXAMPLES) {
                break;
            }
            let (failing, profile) = (&representative.failing, representative.profile(context));
            let may_prove =
                may_minimize && own.is_empty() && proofs < PROOFS && self.interruption.is_none();
            let is_own = if self.may_have_another_cause(at, profile)
                || (may_minimize && defects::has_several(&failing.case, context.reference()))
            {
                false
            } else if self.causes.is_explained(at) {
                self.is_sole_cause([&alone, &others], failing)
            } else if self.causes.affecting(&failing.case).any(|other| other != at) {
                false
            } else if profile.features.is_empty() {
                self.causes.all[at].trigger.is_present_in(profile)
            } else if is_proven || !may_prove {
                is_proven
            } else {
                proofs += 1;
                let minimal = self.prober.minimize_fully(failing.clone(), |_| true);
                let profile = self.minimal_profile(&minimal);
                Trigger::of(&profile).code() == self.causes.all[at].code
            };
            own.extend(is_own.then_some(failing));
        }
        own
    }

    /// The members that fit the title of `at`, the most everyday first.
    fn candidates<'l>(
        &self,
        at: usize,
        members: &[Member<'l>],
        may_minimize: bool,
    ) -> Vec<Member<'l>> {
        // A misreading can also lead to a refusal, but such a case would not fit a title about
        // wrong answers.
        let kinds = [self.causes.all[at].trigger.kind, MismatchKind::Answers];
        let mut all = members.to_vec();
        all.retain(|it| {
            it.representative.earlier_finding.is_none()
                && kinds.contains(&it.representative.failing.mismatch.kind)
        });
        all.sort_by_cached_key(|Member { representative, .. }| {
            let case = &representative.failing.case;
            // Registries hold garbage too, such as `release`.
            let undotted = if may_minimize { undotted_releases(case) } else { 0 };
            (
                representative.class == Class::Odd,
                case.op(),
                undotted > 0,
                representative.class,
                undotted,
                representative.size(),
            )
        });
        all
    }

    /// Whether a case looks as if it could have a cause besides `at`.
    fn may_have_another_cause(&self, at: usize, case: &CaseProfile) -> bool {
        let FoundCause { trigger, profile, .. } = &self.causes.all[at];
        let is_of_another =
            |it: &Trigger| it != trigger && !it.features.is_empty() && it.is_present_in(case);
        let another = self.causes.find_by_trigger(self.first_current, is_of_another);
        another.is_some_and(|it| self.causes.root(it) != at)
            || match self.causes.is_explained(at) {
                true => case.refused_part.is_some() && case.decider != profile.decider,
                // Minimizing a refusal easily ends at another one, so the case itself must fit the
                // trigger.
                false if trigger.kind != MismatchKind::Answers => !trigger.covers(case),
                // The same goes for a match with a wildcard or a qualifier, which subjects handle
                // separately.
                false => {
                    let mut extra = case.features.difference(&profile.features);
                    let has_own_code = |it: &Feature| {
                        matches!(it, Feature::Wildcard | Feature::QualifiedBound)
                            || it.specificity() == Specificity::Qualifier
                    };
                    trigger.op == Op::Match && !trigger.is_rare() && extra.any(has_own_code)
                }
            }
    }

    /// Whether the model `alone` of one cause predicts a case, and the model of the `others` does
    /// not affect it.
    fn is_sole_cause(&self, [alone, others]: [&Model; 2], failing: &FailingCase) -> bool {
        let causes = &self.causes;
        alone.predicts(failing, causes.side)
            && !others.rewrites(&failing.case)
            && others.predict(&failing.case) == causes.exact.predict(&failing.case)
    }

    /// A shorter case of the same class, that still has the cause `at` and no other.
    pub(super) fn shortened(&mut self, at: usize, failing: FailingCase) -> FailingCase {
        let (causes, context) = (&self.causes, self.prober.context);
        let (alone, others) =
            (causes.exact.with_all(causes.explanation(at)), causes.model_without(at));
        let needed = (!causes.is_explained(at)).then_some(&causes.all[at].trigger.features);
        let may_fail = |case: &Question| {
            let right = causes.exact.predict(case);
            let has_cause = match needed {
                Some(needed) => needed.is_subset(&features::of(case, context)),
                None => alone.predict(case) != right,
            };
            has_cause
                && (failing.mismatch.kind.law().is_some()
                    || (!others.rewrites(case) && others.predict(case) == right))
        };
        self.prober.minimize_for_display(failing.clone(), may_fail, |it| match needed {
            Some(_) => causes.all[at].trigger.is_present_in(&CaseProfile::of(it, context)),
            None => alone.predicts(it, causes.side),
        })
    }
}
