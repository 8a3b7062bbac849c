//! The trigger of a cause: what a case needs in order to show its fault.
//!
//! Cases that no hypothesis explains are grouped by it. If the minimal case has rare features, such
//! as the word `cr`, those are the trigger. Otherwise it is what decides the case in the reference
//! or, for a match, its notation.

use verdiff_corpus::Op;

use super::profile::CaseProfile;
use crate::minimize::features::{Feature, Features, Specificity};
use crate::mismatch::MismatchKind;

/// The operation and kind of mismatch of a minimal case, and its most specific features.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Trigger {
    pub op: Op,
    pub kind: MismatchKind,
    pub features: Features,
    /// A code for the deciding tokens of an order, the two answers to a match, or where the
    /// reference refuses.
    decision_code: Option<String>,
    /// Whether a match is wrong although its versions are ordered correctly.
    pub is_match_only: bool,
}

/// The features of a minimal case, without those that are only a side effect of another.
fn without_side_effects(CaseProfile { symptom, features, decider, .. }: &CaseProfile) -> Features {
    let mut features = features.clone();
    if decider.is_some() && symptom.kind != MismatchKind::Answers {
        // Where the reference refuses says more than which word stands there.
        features.retain(|it| !it.is_word() && *it != Feature::LeadingWord && it.code() != "upper");
    }
    if features.contains(&Feature::Long)
        && decider.is_some()
        && symptom.kind != MismatchKind::Answers
    {
        // A text that is refused for its length is refused whatever it contains.
        features.retain(|it| !matches!(it, Feature::Width(_) | Feature::Hash));
    }
    if features.contains(&Feature::Blank) {
        features.retain(|it| !["symbol( )", "control", "non-ascii"].contains(&it.code().as_str()));
    }
    if features.iter().filter(|it| it.specificity() == Specificity::ConstraintNotation).count() > 1
    {
        features.remove(&Feature::NoOperator);
    }
    let all = features.clone();
    features.retain(|it| !all.iter().any(|other| other.exceeds(it)));
    features
}

/// Whether a feature is rare, and also not one that often comes along with other rare ones.
fn is_very_rare(feature: &Feature) -> bool {
    feature.is_rare() && !matches!(feature, Feature::Symbol('-') | Feature::TrailingZero)
}

impl Trigger {
    pub fn of(profile: &CaseProfile) -> Self {
        let (op, kind) = (profile.symptom.op, profile.symptom.kind);
        let mut features = without_side_effects(profile);
        let has_rare = features.iter().any(Feature::is_rare);
        let has_qualifier = features.contains(&Feature::QualifiedBound);
        features.retain(|it| match has_rare {
            true => it.is_rare(),
            false => {
                op == Op::Match
                    && profile.decider.is_none()
                    && it.specificity() == Specificity::ConstraintNotation
            }
        });
        let mut trigger = Self {
            op,
            kind,
            features,
            decision_code: Self::decision_code_of(profile, has_rare),
            is_match_only: has_rare && profile.is_ordered_correctly,
        };
        if has_qualifier && trigger.is_about_ranges() {
            trigger.features.insert(Feature::QualifiedBound);
        }
        trigger
    }

    fn decision_code_of(
        CaseProfile { symptom, decider, refused_part, .. }: &CaseProfile,
        is_rare: bool,
    ) -> Option<String> {
        match decider {
            _ if is_rare => refused_part.map(String::from),
            None if symptom.op == Op::Match => Some(format!("match({})", symptom.answers.concat())),
            _ => decider.clone(),
        }
    }

    pub fn is_rare(&self) -> bool {
        self.features.iter().any(Feature::is_rare)
    }

    /// Whether it requires a feature or a place of refusal, and not only a way of failing.
    pub fn is_specific(&self) -> bool {
        !self.features.is_empty()
            || (self.kind != MismatchKind::Answers && self.decision_code.is_some())
    }

    pub fn needs_only_words(&self) -> bool {
        self.is_rare() && self.features.iter().all(Feature::is_word)
    }

    pub fn has_width(&self) -> bool {
        self.features.iter().any(|it| matches!(it, Feature::Width(_)))
    }

    /// Whether it is about combining ranges. Libraries handle pre-releases separately there, so a
    /// qualified bound means another fault.
    fn is_about_ranges(&self) -> bool {
        self.kind == MismatchKind::Answers
            && self.is_rare()
            && self.features.iter().all(Feature::is_about_range)
    }

    /// Whether `case` has everything that the trigger requires. A rare feature also counts in the
    /// operations that build on the trigger's own: match builds on order, and resolve on both.
    pub fn is_present_in(&self, case: &CaseProfile) -> bool {
        let is_in_op = match (self.is_rare(), case.symptom.op) {
            // Among the many versions of a resolution, nearly any feature is there by chance.
            (true, Op::Resolve) if self.kind == MismatchKind::Answers => self.op == Op::Resolve,
            (true, op) => self.op <= op && !(self.op == Op::Order && case.is_ordered_correctly),
            (false, op) => self.decision_code.is_some() || self.op == op,
        };
        is_in_op
            && self.kind == case.symptom.kind
            && self.features.is_subset(&case.features)
            && self.decision_code == Self::decision_code_of(case, self.is_rare())
    }

    /// Whether `case` belongs to this trigger: it has the trigger, and no more specific feature.
    pub fn covers(&self, case: &CaseProfile) -> bool {
        let is_more_specific = |feature: &Feature| match feature {
            _ if !self.is_rare() => feature.is_rare(),
            _ if !self.features.iter().any(is_very_rare) => is_very_rare(feature),
            Feature::Width(_) => self.features.iter().any(|it| feature.exceeds(it)),
            Feature::QualifiedBound => self.is_about_ranges(),
            _ => false,
        };
        self.is_present_in(case) && !case.features.iter().any(is_more_specific)
    }

    /// Its part of a finding's id. These strings must never change.
    ///
    /// A wrong answer that needs a rare feature gets the same code as a hypothesis about that
    /// feature would, such as `word(cr)`. So its id stays the same if a later run explains it.
    pub fn code(&self) -> String {
        if self.kind == MismatchKind::Answers && self.is_rare() {
            let has_word = self.features.iter().any(Feature::is_word);
            let named = self.features.iter().filter(|it| !has_word || it.is_word());
            let is_option = |it: &Feature| matches!(it, Feature::Mode(_) | Feature::Depths);
            let op = (self.is_match_only
                || (self.op == Op::Resolve && !named.clone().all(is_option)))
            .then(|| self.op.name().to_owned());
            return op.into_iter().chain(named.map(Feature::code)).collect::<Vec<_>>().join(" ");
        }
        let op =
            (!self.is_rare() && self.decision_code.is_none()).then(|| self.op.name().to_owned());
        let parts = [self.kind.code()].into_iter().chain(op).chain(self.decision_code.clone());
        parts.chain(self.features.iter().map(Feature::code)).collect::<Vec<_>>().join(" ")
    }
}
