//! Shares the failing cases out among the causes, and picks the one that shows each cause best.

use std::rc::Rc;

use verdiff_corpus::{Class, Question};
use verdiff_reports::Cause;
use verdiff_reports::words::side_names;

use super::Explainer;
use super::causes::Suspect;
use super::diagnose::Diagnosis;
use super::hypothesis::Hypothesis;
use super::hypothesis::model::Model;
use super::profile::Profile;
use super::titles;
use super::triage::Lead;
use super::trigger::Trigger;
use crate::minimize::features;
use crate::minimize::minimizer::undotted_releases;
use crate::mismatch::{FailingCase, MismatchKind};
use crate::results::{self, Observation, Witness};

const EXAMPLES: usize = 3;
/// How many of an unexplained cause's most everyday cases are minimized, to prove one its own.
const PROOFS: usize = 2;
/// How many of a cause's most everyday cases are looked at for examples.
const MOST_CANDIDATES: usize = 60;

/// A lead of one cause, and whether minimizing has proved that.
type Member<'a> = (&'a Lead, bool);

impl Explainer<'_> {
    pub(super) fn witnesses(
        &mut self,
        leads: &[Lead],
        diagnoses: &[Option<Diagnosis>],
        may_minimize: bool,
    ) -> Vec<Witness> {
        let followed = leads.iter().zip(diagnoses).filter_map(|(lead, it)| {
            it.map(|it| (lead.relevant().profile(self.prober.context), it.cause))
        });
        let mut followed: Vec<_> = followed.collect();
        // A few cases of each cause say what it looks like.
        let mut counts = vec![0; self.causes.all.len()];
        followed.retain(|(_, cause)| {
            counts[*cause] += 1;
            counts[*cause] <= EXAMPLES
        });
        let cause_of = |(lead, diagnosis): (&Lead, &Option<Diagnosis>)| {
            let mut forms = [&lead.failing, &lead.relevant().failing].into_iter();
            forms
                .find(|it| self.is_predicted(it))
                .and_then(|it| self.causes.of_predicted(it))
                .or(diagnosis.map(|it| it.cause))
                .or_else(|| self.likeliest(lead, &followed))
        };
        let causes: Vec<_> = leads.iter().zip(diagnoses).map(cause_of).collect();
        let mut cases = vec![Vec::new(); self.causes.all.len()];
        for (lead, cause) in leads.iter().zip(&causes) {
            cause.iter().for_each(|at| cases[*at].push(lead));
        }
        self.join_parts(&cases);

        let mut members = vec![Vec::new(); cases.len()];
        for ((lead, diagnosis), cause) in leads.iter().zip(diagnoses).zip(causes) {
            if let Some(cause) = cause.map(|at| self.causes.home(at)) {
                members[cause]
                    .push((lead, diagnosis.is_some_and(|it| it.is_proven && it.cause == cause)));
            }
        }
        let inputs = &self.prober.context.inputs;
        let mut witnesses = Vec::new();
        for (at, members) in members.iter().enumerate().skip(self.first_own) {
            // A precedent may lie outside the run's limits, and have no case inside them.
            let is_inside =
                |(lead, _): &Member| lead.precedent.is_none() || inputs.has(&lead.failing.case);
            let is_by_the_way = members.is_empty() && may_minimize && self.causes.home(at) == at;
            if members.iter().any(is_inside)
                || (is_by_the_way && inputs.has(&self.causes.all[at].witness.case))
            {
                witnesses.push(self.witness(at, members, may_minimize));
            }
        }
        results::sort(&mut witnesses);
        witnesses
    }

    /// The cause of a lead that was not looked into.
    fn likeliest(&self, lead: &Lead, followed: &[(&Profile, usize)]) -> Option<usize> {
        let (profile, first) = (lead.relevant().profile(self.prober.context), self.first_own);
        let likeness = |(other, _): &&(&Profile, usize)| {
            let (one, shared) = (&other.symptom, other.features.intersection(&profile.features));
            let shared: usize = shared.map(|it| if it.is_rare() { 3 } else { 1 }).sum();
            (
                one.kind == profile.symptom.kind,
                one.op == profile.symptom.op,
                shared,
                *one == profile.symptom,
            )
        };
        (self.causes.triggered(first, |it| it.covers(profile)))
            .or_else(|| followed.iter().rev().max_by_key(likeness).map(|(_, cause)| *cause))
    }

    fn witness(&mut self, at: usize, members: &[Member], may_minimize: bool) -> Witness {
        let (context, plan) = (self.prober.context, self.prober.plan);
        let mut own = self.own_cases(at, members, may_minimize);
        let precedents: Vec<_> = members.iter().filter_map(|(lead, _)| lead.precedent).collect();
        // A stored witness stays, so that a file does not change from run to run.
        let is_kept = |it: &crate::Precedent| {
            (it.cause.has_code() || it.law.is_some()) && context.inputs.has(&it.case)
        };
        let kept = members
            .iter()
            .find(|(lead, _)| lead.precedent.is_some_and(|it| is_kept(&plan.precedents[it])));
        let Suspect { witness: minimal, is_repeated, .. } = &self.causes.all[at];
        let is_repeated = *is_repeated;
        let best = match may_minimize {
            true => own.first().copied().unwrap_or(minimal).clone(),
            false => own.first().copied().unwrap_or(&members[0].0.failing).clone(),
        };
        let shown = match kept {
            Some((lead, _)) => lead.failing.clone(),
            None if may_minimize && is_repeated => self.shortened(at, best),
            None => best,
        };
        self.prober.judge.restore_patience();
        let FailingCase { case, mismatch } = &shown;
        let law = mismatch.kind.law();
        let confirmed = is_repeated && self.prober.repeat(case, law, &mismatch.answers).is_some();
        let names =
            if is_repeated { self.prober.judge.subject_names() } else { self.sources.clone() };
        let smallest = Observation { case: case.clone(), answers: mismatch.answers_by(&names) };
        let witness = Witness::new(self.cause(at, &shown), smallest, context);

        // The same misreading can fit another fault under another operator.
        let operators = |it: &FailingCase| features::comparisons(&it.case);
        own.retain(|it| operators(it).is_superset(&operators(&shown)));
        let as_seen = |it: &FailingCase| Observation {
            case: it.case.clone(),
            answers: it.mismatch.answers_by(&self.sources),
        };
        let example =
            |class| own.iter().find(|it| context.class(&it.case) == class).map(|it| as_seen(it));
        let published = witness.published.clone().or_else(|| example(Class::Published));
        let count = |class| {
            members.iter().filter(|it| it.0.class <= class).map(|it| it.0.count).sum::<u64>().max(1)
        };
        Witness {
            confirmed,
            law,
            mishap: mismatch.mishap.clone(),
            count: count(Class::Odd),
            published_count: if published.is_some() { count(Class::Published) } else { 0 },
            published,
            realistic: witness.realistic.clone().or_else(|| example(Class::Realistic)),
            examples: own
                .iter()
                .filter(|it| it.case != *case)
                .take(EXAMPLES)
                .map(|it| as_seen(it))
                .collect(),
            precedents,
            ..witness
        }
    }

    /// The cases that have the cause `at` and no other, the most everyday first.
    fn own_cases<'l>(
        &mut self,
        at: usize,
        members: &[Member<'l>],
        may_minimize: bool,
    ) -> Vec<&'l FailingCase> {
        let context = self.prober.context;
        let mut ranked: Vec<_> =
            members.iter().filter(|(lead, _)| lead.precedent.is_none()).collect();
        // A misreading can also end in a refusal, but the title speaks of the answers.
        let kind = self.causes.all[at].trigger.kind;
        ranked.retain(|(lead, _)| {
            lead.failing.mismatch.kind == kind
                || (kind != MismatchKind::Answers
                    && lead.failing.mismatch.kind == MismatchKind::Answers)
        });
        ranked.sort_by_cached_key(|(Lead { failing: FailingCase { case, .. }, class, .. }, _)| {
            let size: usize = case.texts().map(str::len).sum();
            // Registries hold garbage too, such as `release`.
            let undotted = if may_minimize { undotted_releases(case) } else { 0 };
            (*class == Class::Odd, case.op(), undotted > 0, *class, undotted, size)
        });
        let (alone, others) =
            (self.causes.exact.with_all(self.causes.explanation(at)), self.causes.without(at));
        let (mut proofs, mut own) = (0, Vec::new());
        let is_explained = self.causes.is_explained(at);
        for (place, (lead, is_proven)) in ranked.into_iter().enumerate() {
            let failing = &lead.failing;
            if own.len() > EXAMPLES && (place > MOST_CANDIDATES || own.len() > 3 * EXAMPLES) {
                break;
            }
            let (profile, trigger) = (lead.profile(context), &self.causes.all[at].trigger);
            let is_of_another = |it: &Trigger| {
                it != trigger && (it.is_rare() || !it.features.is_empty()) && it.is_in(profile)
            };
            let has_another = self
                .causes
                .triggered(self.first_own, is_of_another)
                .is_some_and(|it| self.causes.home(it) != at);
            let is_refused_elsewhere = profile.refused_part.is_some()
                && profile.decider != self.causes.all[at].profile.decider;
            // Minimizing a refusal easily slips into another, and so proves little.
            let has_more =
                !is_explained && kind != MismatchKind::Answers && !trigger.covers(profile);
            let is_own = if has_another || has_more || (is_explained && is_refused_elsewhere) {
                false
            } else if is_explained {
                self.is_sole([&alone, &others], failing)
            } else if self.causes.involved_in(&failing.case).any(|other| other != at) {
                false
            } else if profile.features.is_empty() {
                trigger.is_in(profile)
            } else if *is_proven
                || !own.is_empty()
                || proofs == PROOFS
                || !may_minimize
                || self.interruption.is_some()
            {
                *is_proven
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

    /// Whether the hypotheses of one cause predict a case by themselves, and no others bear on it.
    fn is_sole(&self, [alone, others]: [&Model; 2], failing: &FailingCase) -> bool {
        let causes = &self.causes;
        alone.predicts(failing, causes.side)
            && !others.rewrites(&failing.case)
            && others.predict(&failing.case) == causes.exact.predict(&failing.case)
    }

    /// A shorter case of the same class, that still has the cause `at` and no other.
    fn shortened(&mut self, at: usize, failing: FailingCase) -> FailingCase {
        let (causes, context) = (&self.causes, self.prober.context);
        let (alone, others) = (causes.exact.with_all(causes.explanation(at)), causes.without(at));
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
            Some(_) => causes.all[at].trigger.is_in(&Profile::of(it, context)),
            None => alone.predicts(it, causes.side),
        })
    }

    fn cause(&self, at: usize, shown: &FailingCase) -> Cause {
        let (suspect, side) = (&self.causes.all[at], self.causes.side);
        let (names, kind) = (side_names(&self.sources), shown.mismatch.kind);
        let hypotheses: Vec<_> = self.causes.explanation(at).map(|it| &**it).collect();
        let shows = |it: &&&Hypothesis| {
            self.causes.exact.with(Rc::new((**it).clone())).predicts(shown, side)
        };
        let title = match hypotheses.iter().find(shows).or(hypotheses.first()) {
            Some(hypothesis) => hypothesis.title(&hypotheses),
            None => {
                titles::unexplained(&suspect.trigger, &self.profile(shown).symptom, &names, side)
            }
        };
        let is_verb = matches!(kind, MismatchKind::Answers | MismatchKind::Refusal { .. })
            || !hypotheses.is_empty();
        let is_named = is_verb && !self.sources[side].starts_with("cmd:");
        let is_of_tools = self.prober.context.other_tool().is_some();
        let of_rules = titles::between_tools(&shown.case, self.prober.context, &names)
            .filter(|_| kind == MismatchKind::Answers);
        Cause {
            op: shown.case.op(),
            fault: kind.to_string(),
            marks: suspect.profile.marks(),
            code: suspect.code.clone(),
            title: of_rules.unwrap_or(if is_named {
                format!("{} {title}", names[side])
            } else {
                title
            }),
            explained: (is_verb && !is_of_tools).then_some(!hypotheses.is_empty()),
        }
    }
}
