//! Tests the hypotheses for one witness, and chooses the confirmed one that predicts the most.

use std::cell::LazyCell;

use indexmap::IndexSet;
use verdiff_corpus::Op;

use super::PLAIN_VERSION;
use super::confirm::{AnsweredCase, HypothesisTester, Score};
use super::hypothesis::model::is_refusal;
use super::hypothesis::{Hypothesis, RewriteTarget, TextChange};
use super::propose::{self, Misreading};
use super::relatives::variations;
use super::site::Site;
use super::triage::Representative;
use crate::mismatch::{FailingCase, MismatchKind};

/// How many readings of one site are used as partners in fresh cases.
const MOST_READINGS: usize = 40;
/// How many edits are tried for one witness, and after how many confirmed rewrites the trying
/// stops.
const MOST_EDITS: (usize, usize) = (4, 2);

/// How many similar failing resolutions are added to the evidence for a resolution.
const OTHER_RESOLUTIONS: usize = 6;

pub(super) struct ConfirmedHypothesis {
    pub hypothesis: Hypothesis,
    pub score: Score,
}

impl HypothesisTester<'_, '_> {
    /// The best confirmed hypothesis for the witness, if any holds.
    ///
    /// `others` are further failing cases. `is_alike` tells which of them would be grouped with the
    /// witness if it stayed unexplained.
    pub fn best_hypothesis(
        &mut self,
        others: &[&Representative],
        is_alike: impl Fn(&Representative) -> bool,
    ) -> Option<ConfirmedHypothesis> {
        let (model, side) = (self.model, self.side);
        let open = LazyCell::new(|| {
            Vec::from_iter(others.iter().filter(|it| !model.predicts(&it.failing, side)))
        });
        let alike = LazyCell::new(|| {
            Vec::from_iter(open.iter().filter(|it| is_alike(it)).map(|it| &it.failing))
        });
        let sites = Site::all(&self.witness.case);
        let refuses = self.witness.mismatch.kind == MismatchKind::Refusal { side: self.side as u8 };
        let (mut candidates, mut around) = match refuses {
            true => (self.refusals(&sites), Vec::new()),
            false => self.misreadings(&sites),
        };
        if self.witness.case.op() == Op::Resolve {
            // The test set has few resolutions, and seldom one that depends on a given option.
            around.extend(self.gather_evidence(
                alike.iter().take(OTHER_RESOLUTIONS).map(|it| it.case.clone()).collect(),
            ));
        }
        let mut confirmed = Vec::new();
        for hypothesis in propose::of_case(&self.witness.case, self.model) {
            if self.predicts_witness(&self.model_with(&hypothesis)) {
                confirmed.extend(self.test_without_pattern(hypothesis, &around));
            }
        }
        // On a tie, the earlier hypothesis wins. So the order is: quirks, rewrites, changed rules.
        let last = confirmed.iter().position(|it| matches!(it.hypothesis, Hypothesis::Rule(_)));
        let rules = confirmed.split_off(last.unwrap_or(confirmed.len()));
        // For a refusal or a failure, the other cases cannot tell two edits apart, so one is
        // enough.
        let wanted =
            if self.witness.mismatch.kind == MismatchKind::Answers { MOST_EDITS.1 } else { 1 };
        candidates
            .retain(|(site, change)| change.as_edit().is_none_or(|it| self.is_plausible(site, it)));
        let mut edits = 0;
        let rewrites = candidates.into_iter().take_while(|(_, change)| {
            edits += usize::from(matches!(change, TextChange::Edit(_)));
            edits <= MOST_EDITS.0
        });
        let rewrites = rewrites.filter_map(|(site, change)| self.test_rewrite(site, change));
        confirmed.extend(rewrites.take(wanted).chain(rules));

        // With enough context, some edit fits any fault in a constraint. So such an edit must also
        // predict a third of the similar cases.
        confirmed.retain(|it| {
            let tried = self.model_with(&it.hypothesis);
            let is_of_notation = it.hypothesis.is_edit() && !it.hypothesis.rewrites_versions();
            let predicted = || alike.iter().filter(|it| tried.predicts(it, side)).count();
            !is_of_notation || predicted() * 3 >= alike.len()
        });
        if confirmed.len() < 2 {
            return confirmed.pop();
        }
        let predicted = |it: &ConfirmedHypothesis| {
            let tried = self.model_with(&it.hypothesis);
            let holds = |it: &&FailingCase| tried.predict(&it.case) == it.mismatch.answers[side];
            open.iter().map(|it| &it.failing).filter(holds).count()
                + self.score(&tried, &around).hits.len()
        };
        confirmed.into_iter().rev().max_by_key(predicted)
    }

    /// Confirms a quirk, a scheme, a changed rule or a policy, or returns `None`. `around` is
    /// evidence from cases that resemble the witness.
    pub fn test_without_pattern(
        &mut self,
        hypothesis: Hypothesis,
        around: &[AnsweredCase],
    ) -> Option<ConfirmedHypothesis> {
        // A quirk is judged without `around`, where another fault could imitate it.
        let is_quirk = hypothesis.is_quirk();
        let score = self.test_on_cases(&hypothesis, if is_quirk { &[] } else { around });
        let has_exceptions = matches!(&hypothesis, Hypothesis::Rule(it) if it.has_exceptions());
        let holds =
            if is_quirk || has_exceptions { score.is_likely() } else { score.is_confirmed() };
        holds.then_some(ConfirmedHypothesis { hypothesis, score })
    }

    /// Confirms a change to the text of `site`, or returns `None`. An edit is generalized on the
    /// way.
    fn test_rewrite(&mut self, site: &Site, change: TextChange) -> Option<ConfirmedHypothesis> {
        let (change, score) = match change {
            TextChange::Edit(edit) => self.generalize(site, edit)?,
            TextChange::Normalization(_) => {
                let texts =
                    variations(&site.text, site.target).into_iter().chain([site.text.clone()]);
                let mut evidence = self.evidence_from_texts(site, &change, texts, 8);
                let (from_test_set, is_contradicted) = self.evidence_from_test_set(site, &change);
                evidence.extend(from_test_set);
                let score =
                    self.score(&self.model_with(&self.rewrite(site, change.clone())), &evidence);
                (score.is_confirmed() && !is_contradicted).then_some((change, score))?
            }
        };
        Some(ConfirmedHypothesis { hypothesis: self.rewrite(site, change), score })
    }

    /// Candidate edits for a refusal. It finds the site that the subject refuses, by trying a plain
    /// version in its place, and blames the likeliest tokens there.
    fn refusals<'s>(&mut self, sites: &'s [Site]) -> Vec<(&'s Site, TextChange)> {
        let case = &self.witness.case;
        let is_diagonal = case.op() == Op::Order && sites.iter().all(|it| it.text == sites[0].text);
        let mut found = Vec::new();
        for site in sites
            .iter()
            .filter(|it| it.target != RewriteTarget::Bounds || it.text.contains(char::is_numeric))
        {
            let plain = self.gather_evidence(vec![site.case_with(case, PLAIN_VERSION)]);
            let is_blamed =
                is_diagonal || plain.iter().any(|answered| !is_refusal(&answered.answer));
            if is_blamed
                && (site.target != RewriteTarget::Bounds || self.is_refused_elsewhere(site))
            {
                let edits = propose::refusals(site, self.exact.scheme(case.op()));
                found.extend(edits.into_iter().take(2).map(|edit| (site, TextChange::Edit(edit))));
            }
        }
        found
    }

    /// The misreadings that give the subject's answer to the witness, best first by how they fit
    /// similar cases. Also returns the evidence from those cases.
    fn misreadings<'s>(
        &mut self,
        sites: &'s [Site],
    ) -> (Vec<(&'s Site, TextChange)>, Vec<AnsweredCase>) {
        let (witness, mut ranked, mut around) = (self.witness, Vec::new(), Vec::new());
        let answer = &witness.mismatch.answers[self.side];
        for site in sites {
            let mut fitting = propose::misreadings(site, self.prober.context);
            fitting.retain(|it| {
                let read = site.case_with(&witness.case, &it.reading);
                // Skip a reading that the reference refuses, unless it is shorter. Through a text
                // that only another fault lets in, an edit could reach any answer.
                let is_direct = || {
                    it.reading.len() < site.text.len()
                        || is_refusal(answer)
                        || !is_refusal(&self.exact.predict(&read))
                };
                self.model.predict(&read) == *answer && is_direct()
            });
            let readings: IndexSet<_> = fitting.iter().map(|it| it.reading.as_str()).collect();
            let partners: Vec<_> = readings.into_iter().take(MOST_READINGS).collect();
            let cases: IndexSet<_> =
                self.cases_with(site, &site.text, &partners).into_iter().collect();
            let evidence = self.gather_evidence(cases.into_iter().collect());
            for (place, misreading) in fitting.iter().enumerate() {
                let misfit_score = self.misfit_score(site, misreading, &evidence);
                ranked.extend(
                    misfit_score
                        .map(|misfit_score| (misfit_score, place, site, misreading.change(site))),
                );
            }
            around.extend(evidence);
        }
        ranked.sort_by_key(|(misfit_score, place, ..)| (*misfit_score, *place));
        (ranked.into_iter().map(|(.., site, change)| (site, change)).collect(), around)
    }

    /// How badly `evidence` fits a misreading of `site`: lower is better. `None` if it rules the
    /// misreading out.
    fn misfit_score(
        &self,
        site: &Site,
        misreading: &Misreading,
        evidence: &[AnsweredCase],
    ) -> Option<isize> {
        let (whole, read) = (site.filled_with(&site.text), site.filled_with(&misreading.reading));
        // A version ties with what it is read as, whatever other faults the subject has.
        if self.witness.case.op() == Op::Order {
            let pair = [whole, read];
            let is_tie = evidence.iter().any(|it| it.case.versions() == pair && it.answer == "=")
                || (self.witness.case.texts().any(|it| it == pair[1])
                    && self.witness.mismatch.answers[self.side] == "=");
            return (is_tie || misreading.is_unknown_word()).then_some(0);
        }
        let (mut hits, mut misses) = (0, 0);
        for AnsweredCase { case, answer, model_answer, .. } in
            evidence.iter().filter(|it| !is_refusal(&it.answer))
        {
            let case = case.map_texts(|at, text| {
                let is_site = text == whole
                    && (at < case.constraints().len()) == (site.target != RewriteTarget::Versions);
                Some(if is_site { &read } else { text }.to_owned())
            });
            let is_right = self.model.predict(&case) == *answer;
            hits += isize::from(is_right && answer != model_answer);
            misses += isize::from(!is_right);
        }
        (misses * 4 <= hits).then_some(3 * misses - hits)
    }
}
