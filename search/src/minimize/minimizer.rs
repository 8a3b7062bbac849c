//! Minimizes a failing case against the subjects, and makes sure that it keeps the same fault.
//!
//! Without these checks, minimizing a realistic case would often end at garbage such as `1.`, on
//! which the subject fails for another reason.

use verdiff_corpus::shapes::{bounds_of, release_of};
use verdiff_corpus::{Op, Question, lexeme};

use super::defects;
use super::edit::map_lexemes;
use super::features::{self, Feature, Features};
use super::greedy::{minimize, minimize_keeping_texts};
use super::symptom::Symptom;
use crate::mismatch::{FailingCase, MismatchKind};
use crate::probe::Prober;

/// A word is irrelevant if this many substitutes also fail. Fewer could each have their own fault.
const SUBSTITUTES: usize = 3;
const UNKNOWN_WORDS: [&str; SUBSTITUTES] = ["q", "y", "z"];

impl Prober<'_> {
    /// The smallest case found that has the symptom of `failing`, passes `is_allowed`, and has no
    /// rare feature that `failing` lacks.
    pub fn minimize_fully(
        &mut self,
        failing: FailingCase,
        is_allowed: impl Fn(&FailingCase) -> bool,
    ) -> FailingCase {
        let context = self.context;
        let failing = self.with_one_alternative(&failing).filter(&is_allowed).unwrap_or(failing);
        let mut had = features::of(&failing.case, context);
        // `2c20240212` looks like a hash until its number is short, and only then shows its word.
        let lexemes = failing.case.texts().flat_map(lexeme::split);
        had.extend(
            lexemes
                .filter(|it| context.keyword_index(it).is_some())
                .map(|it| Feature::Word(it.to_ascii_lowercase())),
        );
        had.extend(had.iter().any(|it| matches!(it, Feature::Width(_))).then_some(Feature::Hash));
        let gains_nothing = |case: &Question| {
            features::of(case, context).iter().all(|it| !it.is_rare() || had.contains(it))
        };
        let minimal = self.minimize_while(failing, gains_nothing, is_allowed);
        self.with_one_defect(&minimal).unwrap_or(minimal)
    }

    /// If a refused text has several defects, looks for a case with only one that fails in the same
    /// way.
    fn with_one_defect(
        &mut self,
        FailingCase { case, mismatch }: &FailingCase,
    ) -> Option<FailingCase> {
        let context = self.context;
        let has_several = |it: &Question| defects::has_several(it, context.reference());
        let is_refusal = matches!(mismatch.kind, MismatchKind::Refusal { .. });
        if !is_refusal
            || !self.plan.minimizes
            || context.inputs.limits.needs_listed_versions()
            || !has_several(case)
        {
            return None;
        }
        let mut found = None;
        minimize(case.clone(), |case| {
            let again = found.is_none().then(|| self.mismatch(case)).flatten();
            let Some(again) = again.filter(|it| it.kind == mismatch.kind) else { return false };
            found =
                (!has_several(case)).then(|| FailingCase { case: case.clone(), mismatch: again });
            true
        });
        Some(self.minimize_fully(found?, |_| true))
    }

    /// A match with only one of its `||` alternatives, if that gets the same answers. The reference
    /// then names a more specific rule.
    fn with_one_alternative(
        &mut self,
        FailingCase { case, mismatch }: &FailingCase,
    ) -> Option<FailingCase> {
        let is_union =
            self.plan.minimizes && case.op() == Op::Match && mismatch.kind == MismatchKind::Answers;
        let union = case.constraints().first().filter(|it| is_union && it.contains("||"))?;
        self.focus(None);
        union.split("||").find_map(|alternative| {
            let case = case
                .map_texts(|at, text| Some(if at == 0 { alternative.trim() } else { text }.into()));
            Some(FailingCase { mismatch: self.mismatch(&case).filter(|it| it == mismatch)?, case })
        })
    }

    /// A short case to show in place of `failing`, with the same symptom and no odder input class.
    /// `may_fail` filters the candidates before they are sent to the subjects.
    pub fn minimize_for_display(
        &mut self,
        failing: FailingCase,
        may_fail: impl Fn(&Question) -> bool,
        is_allowed: impl Fn(&FailingCase) -> bool,
    ) -> FailingCase {
        let context = self.context;
        let (class, had) = (context.class(&failing.case), features::of(&failing.case, context));
        // A bound that is no valid version, such as `1.2` in npm, has its own rules and so may have
        // its own faults.
        let short_bounds = |case: &Question| {
            let bounds = case.constraints().iter().flat_map(|it| bounds_of(it));
            bounds.filter(|it| !context.is_version(it)).count()
        };
        let (undotted, short) = (undotted_releases(&failing.case), short_bounds(&failing.case));
        let is_as_everyday = |case: &Question| {
            undotted_releases(case) <= undotted
                && short_bounds(case) <= short
                && may_fail(case)
                && features::of(case, context).iter().all(|it| !it.is_rare() || had.contains(it))
                && context.class(case) <= class
        };
        self.minimize_while(failing, is_as_everyday, is_allowed)
    }

    /// Minimizes while the symptom stays. `is_worth_sending` filters each candidate before it is
    /// sent, and `is_allowed` afterwards.
    fn minimize_while(
        &mut self,
        mut smallest: FailingCase,
        is_worth_sending: impl Fn(&Question) -> bool,
        is_allowed: impl Fn(&FailingCase) -> bool,
    ) -> FailingCase {
        if !self.plan.minimizes {
            return smallest;
        }
        let (context, start) = (self.context, smallest.case.clone());
        let symptom = Symptom::of(&start, &smallest.mismatch, context);
        let refused = context.refused_texts(&start);
        let has_several =
            |it: &Question| refused > 0 && defects::has_several(it, context.reference());
        let had_several = has_several(&start);
        let is_worth_sending =
            |it: &Question| is_worth_sending(it) && (had_several || !has_several(it));
        self.focus(symptom.kind.law());
        let still_fails = |case: &Question| {
            // The rules come from the core, so they are checked before a question is spent.
            let keeps_rule = Symptom::rules(case, symptom.kind, context) == symptom.rules;
            let found =
                (keeps_rule && context.refused_texts(case) <= refused && is_worth_sending(case))
                    .then(|| self.mismatch(case));
            let found =
                found.flatten().map(|mismatch| FailingCase { case: case.clone(), mismatch });
            let kept = found
                .filter(|it| Symptom::of(case, &it.mismatch, context) == symptom && is_allowed(it));
            kept.map(|smaller| smallest = smaller).is_some()
        };
        match context.inputs.limits.needs_listed_versions() {
            true => minimize_keeping_texts(start, still_fails),
            false => minimize(start, still_fails),
        };
        smallest
    }

    /// The features of a minimal case, without each word that other words can replace.
    pub fn needed_features(&mut self, FailingCase { case, mismatch }: &FailingCase) -> Features {
        let context = self.context;
        let mut needed = features::of(case, context);
        self.focus(mismatch.kind.law());
        for word in features::words(case, context) {
            let others = UNKNOWN_WORDS.iter().chain(context.keywords()).filter(|it| **it != word);
            let fails_alike = |other: &&&str| {
                let found = self.mismatch(&respell(case, &word, other));
                found.is_some_and(|it| it.kind == mismatch.kind)
            };
            let substitutes: Vec<_> = others.filter(fails_alike).take(SUBSTITUTES).collect();
            // Synonyms, such as `final` and `ga` in Maven, are named by the first in the alphabet.
            let is_synonym = |other: &&&&str| {
                ****other < *word && context.reads_alike(case, &respell(case, &word, other))
            };
            let synonym =
                substitutes.iter().find(is_synonym).map(|it| Feature::Word((***it).to_owned()));
            if substitutes.len() == SUBSTITUTES || synonym.is_some() {
                needed.extend(synonym.filter(|_| substitutes.len() < SUBSTITUTES));
                needed.remove(&Feature::Word(word));
            }
        }
        needed
    }
}

/// How many versions and bounds of `case` do not start with dotted numbers such as `1.2`. Nearly
/// all real ones do.
pub(crate) fn undotted_releases(case: &Question) -> usize {
    let named = case.constraints().iter().flat_map(|it| bounds_of(it));
    let versions = case.versions().iter().map(String::as_str).chain(named);
    versions.filter(|version| !release_of(version).contains('.')).count()
}

/// `case` with `word` replaced by `other`, which is put in capitals wherever `word` had any.
fn respell(case: &Question, word: &str, other: &str) -> Question {
    map_lexemes(case, |lexeme| match lexeme {
        _ if lexeme == word => Some(other.to_owned()),
        _ => lexeme.eq_ignore_ascii_case(word).then(|| other.to_ascii_uppercase()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Fixture, case};

    fn failing(prober: &mut Prober, written: &str) -> FailingCase {
        let case = case(written);
        FailingCase { mismatch: prober.mismatch(&case).unwrap(), case }
    }

    #[test]
    fn does_not_turn_into_another_fault_on_odd_input() {
        let mut fixture = Fixture::new("maven", |text| match text.strip_suffix('.') {
            Some(rest) => format!("{rest}.9"),
            None => text.replace("-jre", ".9"),
        });
        let mut prober = fixture.prober();
        let start = failing(&mut prober, "32.1.3-jre vs 32.1.3.1");
        let smallest = prober.minimize_fully(start, |_| true);
        assert_eq!(smallest.case, case("1-jre vs 1.1"));
    }

    #[test]
    fn a_realistic_case_stays_realistic() {
        let mut fixture = Fixture::new("maven", |text| text.replace(')', "]"));
        let mut prober = fixture.prober();
        let start = failing(&mut prober, "[10.4.1,12.5) on 12.5");
        let shown = prober.minimize_for_display(start, |_| true, |_| true);
        assert!(prober.context.class(&shown.case) < verdiff_corpus::Class::Odd, "{shown:?}");
        assert_eq!(undotted_releases(&shown.case), 0);
        assert!(shown.case.texts().map(str::len).sum::<usize>() <= 12, "{shown:?}");
    }

    #[test]
    fn a_word_is_needed_only_if_other_words_do_not_fail_too() {
        for (misread, is_needed) in [("-rc", true), ("-", false)] {
            let mut fixture = Fixture::new("maven", move |text| text.replace(misread, ".9."));
            let mut prober = fixture.prober();
            let start = failing(&mut prober, "1-rc vs 1.1");
            let needed = prober.needed_features(&start);
            assert_eq!(needed.contains(&Feature::Word("rc".into())), is_needed);
        }
    }
}
