//! Widens an edit of one text into a pattern, as far as the subject's answers confirm it.
//!
//! Say that `v2` is read as `2`. First each token is widened, so that `2` becomes any number. Then
//! the pattern gets as little context as will do: dropping every `v` fails on `2.v2`, but dropping
//! a leading `v` holds.

use std::rc::Rc;

use super::confirm::{AnsweredCase, HypothesisTester, Score};
use super::hypothesis::edit::{Edit, Effect};
use super::hypothesis::pattern::{Atom, Pattern};
use super::hypothesis::{RewriteTarget, TextChange};
use super::relatives::variations;
use super::site::Site;
use crate::tokens::tokens;

/// An edit is given up after fresh cases have refuted this many of its patterns.
const MOST_CONTEXTS: usize = 6;

/// Whether a pattern needs one particular small number, and so probably fits its witness by chance.
/// Conventions such as `+mc1.20` are the exception.
fn is_coincidence(pattern: &Pattern, target: RewriteTarget) -> bool {
    let literals = || pattern.atoms.iter().filter_map(Atom::text);
    let is_convention = target == RewriteTarget::Versions
        && literals().any(|it| it == "+" || (it.len() > 1 && Atom::Word.matches(it)));
    !is_convention && literals().any(|it| it != "0" && it.len() < 3 && Atom::Number.matches(it))
}

fn add_new(evidence: &mut Vec<AnsweredCase>, mut fresh: Vec<AnsweredCase>) {
    fresh.retain(|answered| evidence.iter().all(|old| old.case != answered.case));
    evidence.extend(fresh);
}

impl HypothesisTester<'_, '_> {
    /// The widest form of `edit` that fresh cases confirm.
    pub fn generalize(&mut self, site: &Site, mut edit: Edit) -> Option<(TextChange, Score)> {
        let mut evidence = self.widen_atoms(site, &mut edit);
        let variations = variations(&site.text, site.target);
        let mut refuted = 0;
        for pattern in edit.pattern.loosened() {
            if is_coincidence(&pattern, site.target)
                || (pattern.takes_rest && !matches!(edit.effect, Effect::Replace(_)))
            {
                continue;
            }
            let change = TextChange::Edit(Edit { pattern, ..edit.clone() });
            let tried = self.model_with(&self.rewrite(site, change.clone()));
            if !self.predicts_witness(&tried) || self.score(&tried, &evidence).is_refuted() {
                continue;
            }
            add_new(
                &mut evidence,
                self.evidence_from_texts(site, &change, variations.iter(), usize::MAX),
            );
            if !self.score(&tried, &evidence).is_refuted() {
                let (from_test_set, is_contradicted) = self.evidence_from_test_set(site, &change);
                add_new(&mut evidence, from_test_set);
                let score = self.score(&tried, &evidence);
                if score.is_confirmed() && !is_contradicted {
                    return Some((change, score));
                }
            }
            refuted += 1;
            if refuted == MOST_CONTEXTS {
                break;
            }
        }
        None
    }

    /// Replaces each atom of the pattern with the widest one that holds when other tokens are tried
    /// in its place. Returns the evidence that was gathered.
    fn widen_atoms(&mut self, site: &Site, edit: &mut Edit) -> Vec<AnsweredCase> {
        let keywords: Rc<[_]> = self.prober.context.keywords().copied().collect();
        let (tokens, exact) = (tokens(&site.text), edit.clone());
        let mut evidence = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            for (atom, samples) in Atom::wider_than(token, &keywords) {
                let mut pattern = exact.pattern.clone();
                pattern.atoms[at] = atom.clone();
                let change = TextChange::Edit(Edit { pattern, ..exact.clone() });
                let with = |other: &String| {
                    [&tokens[..at], &[other.as_str()], &tokens[at + 1..]].concat().concat()
                };
                let fresh =
                    self.evidence_from_texts(site, &change, samples.iter().map(with), usize::MAX);
                let score = self.score(&self.model_with(&self.rewrite(site, change)), &fresh);
                evidence.extend(fresh);
                // Without a hit, a number is still widened to any number, but a symbol or a word
                // stays as it is.
                let is_shown = !score.hits.is_empty() || atom == Atom::Number;
                if is_shown
                    && (!score.is_refuted()
                        || (score.misses + score.others) * 5 <= score.hits.len())
                {
                    edit.pattern.atoms[at] = atom;
                    break;
                }
            }
        }
        evidence
    }
}
