//! Joins the causes that turn out to be parts of one.
//!
//! Minimizing keeps clear of what is explained, so what a hypothesis gets wrong about its own fault
//! comes back as a further cause.

use std::collections::BTreeSet;

use verdiff_core::TokenKind;
use verdiff_corpus::lexeme::{self, Kind};
use verdiff_corpus::{Op, Question};

use super::Explainer;
use super::causes::Suspect;
use super::hypothesis::Hypothesis;
use super::profile::Profile;
use super::triage::Lead;
use super::trigger::Trigger;
use crate::minimize::features::{self, Feature, Features};
use crate::mismatch::{FailingCase, MismatchKind};

/// How many cases of a cause are looked at, and how many in ten must be like another cause's.
const SAMPLE: usize = 40;
const TENTHS: usize = 9;

impl Explainer<'_> {
    /// `members` are the failing cases of each cause.
    pub(super) fn join_parts(&mut self, members: &[Vec<&Lead>]) {
        if self.prober.context.other_tool().is_some() {
            return;
        }
        for at in (self.first_own..self.causes.all.len()).rev() {
            if let Some(home) = self.makes_redundant(at) {
                self.causes.join(at, home, false);
            } else if let Some(home) = self.whole_of(at, &members[at]) {
                self.causes.join(at, home, true);
            }
        }
    }

    fn others(&self, at: usize) -> impl Iterator<Item = usize> {
        let all = self.first_own..self.causes.all.len();
        all.filter(move |other| *other != at && self.causes.all[*other].part_of.is_none())
    }

    /// The cause whose hypotheses predict all that `at` was found in.
    fn makes_redundant(&self, at: usize) -> Option<usize> {
        let (causes, others) = (&self.causes, self.causes.without(at));
        let witness = &causes.all[at].witness;
        let mut witnesses = causes.adopted_for(at).map(|it| &it.witness).chain([witness]);
        let is_redundant = witnesses.all(|it| others.predicts(it, causes.side));
        self.others(at).find(|other| is_redundant && causes.bears_on(*other, &witness.case))
    }

    /// The cause of which `at` is a special case.
    fn whole_of(&self, at: usize, members: &[&Lead]) -> Option<usize> {
        let (causes, part) = (&self.causes, &self.causes.all[at]);
        // A quirk, a width or a policy is a whole fault by itself.
        if !causes.adopted_for(at).all(|it| it.hypothesis.is_edit()) {
            return None;
        }
        let needs_its_mark = |other: &usize| {
            // A quirk predicts all of its fault in its own operation.
            let is_quirk = causes.adopted_for(*other).any(|it| it.hypothesis.is_quirk())
                && causes.all[*other].trigger.op >= part.trigger.op;
            let triggers = causes
                .adopted_for(*other)
                .map(|it| &it.trigger)
                .chain([&causes.all[*other].trigger]);
            let triggers =
                triggers.filter(|it| it.op != Op::Order || !part.trigger.is_of_match_alone);
            let triggers = triggers.filter(|it| {
                !it.has_width() || part.trigger.has_width() || it.kind == part.trigger.kind
            });
            let mut marks = triggers.map(distinctive).filter(|it| !it.is_empty() && !is_quirk);
            let mut own = distinctive(&part.trigger);
            own.extend(part.profile.features.iter().filter(|it| it.is_word()).cloned());
            // Several clauses are the setting of many faults, unless a limit on them was confirmed.
            own.retain(|it| !it.is_of_range() || causes.is_explained(*other));
            marks.any(|it| it.iter().all(|mark| has(&own, mark)) && (it != own || *other < at))
        };
        let by_mark = (self.others(at).find(needs_its_mark))
            .or_else(|| self.with_another_word(at))
            .or_else(|| self.with_another_spelling(at));
        if causes.is_explained(at) {
            return by_mark;
        }
        let is_wider = |other: &usize| {
            !causes.is_explained(*other) && causes.all[*other].trigger.covers(&part.profile)
        };
        let differs_in_words = |other: &usize| {
            let whole = &causes.all[*other];
            *other < at
                && !causes.is_explained(*other)
                && [whole, part].iter().all(|it| it.trigger.is_of_words() || !it.trigger.is_rare())
                && whole.witness.mismatch == part.witness.mismatch
                && shape(&whole.witness.case).eq(shape(&part.witness.case))
        };
        let fails_at_the_same_place = |other: &usize| {
            *other < at
                && !causes.is_explained(*other)
                && self.are_at_one_place([&causes.all[*other], part])
        };
        by_mark
            .or_else(|| self.others(at).find(fails_at_the_same_place))
            .or_else(|| {
                causes
                    .may_complete(&part.witness)
                    .find(|other| self.others(at).any(|it| it == *other))
            })
            .or_else(|| self.others(at).find(|other| is_wider(other) || differs_in_words(other)))
            .or_else(|| self.plain_form_of(at, members))
    }

    /// Whether two unexplained causes differ only in what the reference makes of the rest of the text.
    fn are_at_one_place(&self, both @ [one, other]: [&Suspect; 2]) -> bool {
        let is_alike = one.trigger.op == other.trigger.op && one.trigger.kind == other.trigger.kind;
        is_alike
            && match (one.trigger.op, one.trigger.kind) {
                (Op::Order, MismatchKind::Answers) => {
                    let ends_early = |it: &&Suspect| {
                        !it.trigger.is_rare()
                            && it.witness.mismatch.answers[self.causes.side] == "="
                    };
                    both.iter().all(ends_early)
                        && fork(&one.witness.case) == fork(&other.witness.case)
                }
                // A bound that is misread is so under most operators, and in both directions.
                (Op::Match, MismatchKind::Answers) => {
                    let setting = |it: &Suspect| {
                        let features = it
                            .trigger
                            .features
                            .iter()
                            .filter(|it| !matches!(it, Feature::Operator(_)));
                        (
                            features::clauses(&it.witness.case.constraints()[0]),
                            Vec::from_iter(features.cloned()),
                        )
                    };
                    both.map(setting).iter().all(|it| *it == (1, vec![Feature::QualifiedBound]))
                }
                // A fault of the parser would show in a match, so here the text is not parsed at all.
                (Op::Resolve, MismatchKind::Refusal { .. }) => self.prober.may_ask(Op::Match),
                _ => false,
            }
    }

    /// An earlier cause that overlooks the same keyword. PEP 440 reads `post` in `1rc0-0` and `1cr` alike.
    fn with_another_spelling(&self, at: usize) -> Option<usize> {
        let overlooked = |at: usize| {
            let FailingCase { case, mismatch } = &self.causes.all[at].witness;
            let [left, right] = case.versions() else { return None };
            let explanation = self.prober.context.reference().explain(left, right).ok()?;
            let tokens = explanation.deciding_tokens().into_iter().flatten();
            let keywords =
                tokens.filter(|it| it.kind == TokenKind::Keyword).map(|it| it.meaning.clone());
            let keywords = BTreeSet::from_iter(keywords);
            (mismatch.answers.get(self.causes.side)? == "=" && !keywords.is_empty())
                .then_some((explanation.decision.rule, keywords))
        };
        let own = overlooked(at)?;
        self.others(at).find(|other| *other < at && overlooked(*other).as_ref() == Some(&own))
    }

    /// An earlier cause that needs another word, in the same unusual setting. A fault of the word
    /// itself would show without that.
    fn with_another_word(&self, at: usize) -> Option<usize> {
        let setting = |at: usize| {
            let Suspect { profile, trigger, .. } = &self.causes.all[at];
            let needs = |operator: &str| {
                let mut edits = self.causes.adopted_for(at).map(|it| it.hypothesis.as_edit());
                edits.all(|it| it.is_some_and(|it| it.pattern.spells(operator)))
            };
            let is_setting = |it: &&Feature| match it {
                Feature::Width(_) => trigger.features.contains(it),
                Feature::Operator(operator) => {
                    !trigger.has_width() && (self.prober.may_ask(Op::Order) || needs(operator))
                }
                _ => false,
            };
            let setting: Vec<_> = profile.features.iter().filter(is_setting).collect();
            (profile.features.iter().any(Feature::is_word) && !setting.is_empty())
                .then_some((trigger.kind, setting))
        };
        let own = setting(at)?;
        self.others(at).find(|other| *other < at && setting(*other).as_ref() == Some(&own))
    }

    /// A fault that shows on plain versions shows on odd ones too. If nearly all the cases of `at` go
    /// wrong at the same place as such a fault does, its rare feature is only their way to get there.
    fn plain_form_of(&self, at: usize, members: &[&Lead]) -> Option<usize> {
        let (causes, part) = (&self.causes, &self.causes.all[at]);
        let sample = members
            .iter()
            .step_by(members.len() / SAMPLE + 1)
            .map(|it| (&it.failing, it.profile(self.prober.context)));
        let sample = sample
            .filter(|(it, _)| it.case.op() == part.trigger.op)
            .chain([(&part.witness, &part.profile)]);
        let sample: Vec<_> = sample.collect();
        // A refusal is minimized with no answer to keep, so it does need what it has left.
        let has_place = part.trigger.kind == MismatchKind::Answers
            && part.witness.case.texts().all(|it| !it.is_empty());
        self.others(at).filter(|_| part.trigger.is_rare() && has_place).find(|other| {
            let whole = &causes.all[*other];
            let is_of_a_rule =
                causes.adopted_for(*other).all(|it| matches!(*it.hypothesis, Hypothesis::Rule(_)));
            let is_alike = |(failing, profile): &&(&FailingCase, &Profile)| match whole.trigger.op {
                Op::Order => {
                    whole.trigger.is_in(profile) || fork(&failing.case) == fork(&whole.witness.case)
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

/// A word counts inside a longer one too, since some code looks for it anywhere.
fn has(features: &Features, wanted: &Feature) -> bool {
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

/// A case without its words and numbers, and with all brackets alike.
fn shape(case: &Question) -> impl Iterator<Item = &str> {
    let lexemes = case.texts().flat_map(|text| lexeme::split(text).chain(["\0"]));
    lexemes.map(|it| if Kind::of(it) == Kind::Symbol && !"[]()".contains(it) { it } else { "" })
}

/// The kinds of the first lexemes in which two versions differ, where a careless comparison decides.
fn fork(case: &Question) -> Option<[Option<u8>; 2]> {
    let [left, right] = case.versions() else { return None };
    let mut kinds =
        lexeme::fork(left, right).1.map(|it| (!it.is_empty()).then(|| Kind::of(it) as u8));
    kinds.sort_unstable();
    Some(if kinds[0].is_none() { [None; 2] } else { kinds })
}
