//! Joins the causes that turn out to be parts of one fault.
//!
//! Minimizing avoids the cases that the model predicts. So if a hypothesis describes only a part of
//! a fault, the rest of that fault turns up as a further cause.

use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_corpus::{Op, Question};

use super::Explainer;
use super::causes::FoundCause;
use super::hypothesis::Hypothesis;
use super::profile::CaseProfile;
use super::similarity::first_difference_kinds;
use super::triage::Representative;
use super::trigger::Trigger;
use crate::minimize::features::{Feature, Features};
use crate::mismatch::{FailingCase, MismatchKind};

/// About this many cases of a cause are sampled, and `TENTHS` in ten must resemble the other cause.
const SAMPLE: usize = 40;
const TENTHS: usize = 9;

impl Explainer<'_> {
    /// Joins each cause to another that it is a part of, the newest first. `members` has the
    /// failing cases of each cause.
    pub(super) fn join_parts(&mut self, members: &[Vec<&Representative>]) {
        if self.prober.context.other_tool().is_some() {
            return;
        }
        for at in (self.first_current..self.causes.all.len()).rev() {
            if let Some(whole_cause) = self.made_redundant_by(at) {
                self.causes.join(at, whole_cause, false);
            } else if let Some(whole_cause) = self.more_general_cause(at, &members[at]) {
                self.causes.join(at, whole_cause, true);
            }
        }
    }

    fn others(&self, at: usize) -> impl Iterator<Item = usize> {
        let all = self.first_current..self.causes.all.len();
        all.filter(move |other| *other != at && self.causes.all[*other].part_of.is_none())
    }

    /// If the other hypotheses predict every witness of `at`, the cause among them that affects its
    /// first witness.
    fn made_redundant_by(&self, at: usize) -> Option<usize> {
        let (causes, others) = (&self.causes, self.causes.model_without(at));
        let witness = &causes.all[at].witness;
        let mut witnesses = causes.adopted_for(at).map(|it| &it.witness).chain([witness]);
        let is_redundant = witnesses.all(|it| others.predicts(it, causes.side));
        self.others(at).find(|other| is_redundant && causes.affects(*other, &witness.case))
    }

    /// The cause of which `at` is a special case.
    fn more_general_cause(&self, at: usize, members: &[&Representative]) -> Option<usize> {
        let (causes, part) = (&self.causes, &self.causes.all[at]);
        // A quirk, a width or a policy is a whole fault by itself.
        if !causes.adopted_for(at).all(|it| it.hypothesis.is_edit()) {
            return None;
        }
        let own = self.similarities(at);
        let is_alike = |other: &usize| {
            *other < at && self.similarities(*other).iter().any(|it| own.contains(it))
        };
        let by_features =
            self.others(at).find(|other| self.needs_distinctive_features_of(at, *other));
        let by_features = by_features.or_else(|| self.others(at).find(is_alike));
        if causes.is_explained(at) {
            return by_features;
        }
        let is_wider = |other: &usize| {
            !causes.is_explained(*other) && causes.all[*other].trigger.covers(&part.profile)
        };
        let differs_in_words = |other: &usize| {
            let whole = &causes.all[*other];
            *other < at
                && !causes.is_explained(*other)
                && [whole, part]
                    .iter()
                    .all(|it| it.trigger.needs_only_words() || !it.trigger.is_rare())
                && whole.witness.mismatch == part.witness.mismatch
                && skeleton(&whole.witness.case).eq(skeleton(&part.witness.case))
        };
        by_features
            .or_else(|| {
                causes
                    .partly_explaining(&part.witness)
                    .find(|other| self.others(at).any(|it| it == *other))
            })
            .or_else(|| self.others(at).find(|other| is_wider(other) || differs_in_words(other)))
            .or_else(|| self.same_fault_on_plain_input(at, members))
    }

    /// Whether the cause `at` needs all that is [`distinctive`] of `other`.
    fn needs_distinctive_features_of(&self, at: usize, other: usize) -> bool {
        let (causes, FoundCause { trigger, profile, .. }) = (&self.causes, &self.causes.all[at]);
        // A quirk predicts all of its fault in its own operation.
        if causes.adopted_for(other).any(|it| it.hypothesis.is_quirk())
            && causes.all[other].trigger.op >= trigger.op
        {
            return false;
        }
        let mut own = distinctive(trigger);
        own.extend(profile.features.iter().filter(|it| it.is_word()).cloned());
        // Many faults need several clauses, so that counts only if `other` has a confirmed
        // hypothesis.
        own.retain(|it| !it.is_about_range() || causes.is_explained(other));
        let may_lead_to_it = |it: &&Trigger| {
            it.op <= trigger.op
                && (it.op != Op::Order || !trigger.is_match_only)
                && (it.kind == trigger.kind || !it.has_width() || trigger.has_width())
        };
        let triggers =
            causes.adopted_for(other).map(|it| &it.trigger).chain([&causes.all[other].trigger]);
        let mut feature_sets =
            triggers.filter(may_lead_to_it).map(distinctive).filter(|it| !it.is_empty());
        feature_sets.any(|it| {
            it.iter().all(|feature| has_feature(&own, feature)) && (it != own || other < at)
        })
    }

    /// A cause on plain input that `at` is only an odd form of.
    ///
    /// A fault that shows on plain versions shows on odd ones too. If nearly all the cases of `at`
    /// go wrong at the same place as such a fault does, its rare feature is only a way to reach
    /// that place.
    fn same_fault_on_plain_input(&self, at: usize, members: &[&Representative]) -> Option<usize> {
        let (causes, part) = (&self.causes, &self.causes.all[at]);
        let sample = members
            .iter()
            .step_by(members.len() / SAMPLE + 1)
            .map(|it| (&it.failing, it.profile(self.prober.context)));
        let sample = sample
            .filter(|(it, _)| it.case.op() == part.trigger.op)
            .chain([(&part.witness, &part.profile)]);
        let sample: Vec<_> = sample.collect();
        // Minimizing a refusal has no answer to preserve, so the features that remain are really
        // needed.
        let has_deciding_place = part.trigger.kind == MismatchKind::Answers
            && part.witness.case.texts().all(|it| !it.is_empty());
        self.others(at).filter(|_| part.trigger.is_rare() && has_deciding_place).find(|other| {
            let whole = &causes.all[*other];
            let is_of_a_rule =
                causes.adopted_for(*other).all(|it| matches!(*it.hypothesis, Hypothesis::Rule(_)));
            let is_alike =
                |(failing, profile): &&(&FailingCase, &CaseProfile)| match whole.trigger.op {
                    Op::Order => {
                        whole.trigger.is_present_in(profile)
                            || first_difference_kinds(&failing.case)
                                == first_difference_kinds(&whole.witness.case)
                    }
                    Op::Match => {
                        has_operator(&whole.trigger)
                            && whole.trigger.features.is_subset(&profile.features)
                    }
                    Op::Resolve => false,
                };
            !whole.trigger.is_rare()
                && whole.trigger.op == part.trigger.op
                && whole.trigger.kind == part.trigger.kind
                && (whole.trigger.op != Op::Order || is_of_a_rule)
                && sample.iter().filter(is_alike).count() * 10 >= sample.len() * TENTHS
        })
    }
}

/// The features of a trigger that two faults hardly ever share.
fn distinctive(trigger: &Trigger) -> Features {
    let is_distinctive = |feature: &&Feature| match feature {
        Feature::Symbol(symbol) => *symbol != '-',
        Feature::Oddity(flag) => flag.code == "upper",
        Feature::Word(_)
        | Feature::Hash
        | Feature::Parts(_)
        | Feature::Clauses(_)
        | Feature::Modifier(_)
        | Feature::Mode(_) => true,
        _ => false,
    };
    trigger.features.iter().filter(is_distinctive).cloned().collect()
}

/// Whether `features` include `wanted`. A word also counts inside a longer one, since some subjects
/// search for it as a substring.
fn has_feature(features: &Features, wanted: &Feature) -> bool {
    features.iter().any(|feature| match (feature, wanted) {
        (Feature::Word(long), Feature::Word(word)) if word.len() > 2 => {
            long.contains(word.as_str())
        }
        _ => feature == wanted,
    })
}

fn has_operator(trigger: &Trigger) -> bool {
    trigger.features.iter().any(|it| matches!(it, Feature::Operator(operator) if operator != " "))
}

/// The punctuation of a case. Every word, number and bracket becomes an empty string.
fn skeleton(case: &Question) -> impl Iterator<Item = &str> {
    let lexemes = case.texts().flat_map(|text| lexeme::split(text).chain(["\0"]));
    lexemes.map(|it| {
        if LexemeKind::of(it) == LexemeKind::Symbol && !"[]()".contains(it) { it } else { "" }
    })
}
