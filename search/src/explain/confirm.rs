//! Tests a hypothesis: puts the subject fresh cases on which it predicts a difference.

use std::rc::Rc;

use verdiff_corpus::{Op, Question};

use super::hypothesis::model::{Model, is_refusal};
use super::hypothesis::rewriter::bound_spans;
use super::hypothesis::{Hypothesis, Rewrite, RewriteTarget, TextChange};
use super::relatives::{nearby_versions, variations};
use super::site::Site;
use super::test_set::TestSet;
use crate::minimize::edit::map_lexemes;
use crate::mismatch::{FailingCase, MismatchKind};
use crate::probe::Prober;

/// How many fresh cases must come out as predicted.
const LEAST_HITS: usize = 3;
/// For this many of those, one may be a miss, or get a third answer: the subject has other faults too.
const HITS_PER_MISS: usize = 16;
const HITS_PER_OTHER: usize = 4;
const CASES_PER_TEXT: usize = 3;
const TEST_SET_TEXTS: usize = 10;
const TEST_SET_CASES: usize = 32;
/// So many are put first. Most wrong hypotheses end there.
const FIRST_CASES: usize = 8;
/// Each costs a restart, so no hypothesis is tested after this many.
const MOST_MISHAPS: usize = 40;

/// A case, and the answers to it of the subject, the exact model and the model so far.
#[derive(Debug, Clone)]
pub(super) struct AnsweredCase {
    pub case: Question,
    pub answer: String,
    pub exact_answer: String,
    pub model_answer: String,
}

/// How a hypothesis does on the facts where it predicts a difference.
#[derive(Debug, Clone, Default)]
pub(super) struct Score {
    pub hits: Vec<Question>,
    /// The subject answers as the model did without it.
    pub misses: usize,
    /// It gives a third answer, as it may where two faults meet.
    pub others: usize,
}

impl Score {
    pub fn is_refuted(&self) -> bool {
        self.misses * HITS_PER_MISS + self.others * HITS_PER_OTHER > self.hits.len()
    }

    pub fn is_confirmed(&self) -> bool {
        self.hits.len() >= LEAST_HITS && !self.is_refuted()
    }

    /// Whether it fails so often that no number of hits elsewhere makes up for it.
    pub fn is_contradicted(&self) -> bool {
        self.misses > 1 && self.misses * HITS_PER_OTHER > self.hits.len()
    }

    /// The test of a quirk. There are few, and each is how some release behaves, so chance is no threat.
    pub fn is_likely(&self) -> bool {
        self.hits.len() >= LEAST_HITS && 2 * self.hits.len() > 2 * self.misses + self.others + 2
    }
}

/// `case` with `step` added to each number but zero, which keeps their order.
fn shifted(case: &Question, step: usize) -> Question {
    map_lexemes(case, |lexeme| {
        let number = lexeme.parse::<u32>().ok().filter(|it| *it > 0)?;
        Some((number as usize + step).to_string())
    })
}

/// The tests of the hypotheses for one witness.
pub(super) struct HypothesisTester<'a, 'p> {
    pub prober: &'a mut Prober<'p>,
    pub test_set: &'a TestSet,
    pub exact: &'a Model,
    /// With the hypotheses that are confirmed already.
    pub model: &'a Model,
    pub witness: &'a FailingCase,
    /// The index of the subject that is explained, among the answers.
    pub side: usize,
    /// How many mishaps there had been before the trial.
    pub earlier_mishaps: usize,
}

impl HypothesisTester<'_, '_> {
    /// Puts `cases`. Those that tell nothing about the subject are left out.
    pub fn gather_evidence(&mut self, mut cases: Vec<Question>) -> Vec<AnsweredCase> {
        if self.prober.mishaps > self.earlier_mishaps + MOST_MISHAPS {
            return Vec::new();
        }
        cases.retain(|case| self.prober.context.inputs.has(case) && *case != self.witness.case);
        self.prober.prefetch(&cases);
        let answered = |case: Question| {
            let exact_answer = self.exact.predict(&case);
            let answer = match self.prober.mismatch(&case) {
                None if self.prober.cut_short.is_some() => return None,
                None => exact_answer.clone(),
                Some(it) if matches!(it.kind, MismatchKind::Mishap { .. }) => return None,
                Some(mut it) => it.answers.swap_remove(self.side),
            };
            Some(AnsweredCase {
                model_answer: self.model.predict(&case),
                answer,
                exact_answer,
                case,
            })
        };
        cases.into_iter().filter_map(answered).collect()
    }

    pub fn score(&self, tried: &Model, evidence: &[AnsweredCase]) -> Score {
        let mut score = Score::default();
        for AnsweredCase { case, answer, exact_answer, model_answer } in evidence {
            match tried.predict(case) {
                predicted if predicted == *model_answer => {}
                // It explains nothing to undo an earlier hypothesis, or to spoil a text that is refused anyway.
                predicted if predicted == *answer => {
                    let is_like_witness =
                        is_refusal(answer) == is_refusal(&self.witness.mismatch.answers[self.side]);
                    score
                        .hits
                        .extend((answer != exact_answer && is_like_witness).then(|| case.clone()));
                }
                _ if answer == model_answer => score.misses += 1,
                // A refusal that neither model foresees is another fault.
                _ => score.others += usize::from(!["!", "E"].contains(&answer.as_str())),
            }
        }
        score
    }

    pub fn model_with(&self, hypothesis: &Hypothesis) -> Model {
        self.model.with(Rc::new(hypothesis.clone()))
    }

    pub fn rewrite(&self, site: &Site, change: TextChange) -> Hypothesis {
        Hypothesis::Rewrite(Rewrite::new(site.target, self.witness.case.op(), change))
    }

    pub fn predicts_witness(&self, tried: &Model) -> bool {
        tried.predict(&self.witness.case) == self.witness.mismatch.answers[self.side]
    }

    /// Tests a hypothesis that needs no pattern on the stock, and on the cases `around` the witness.
    pub fn test_on_cases(&mut self, hypothesis: &Hypothesis, around: &[AnsweredCase]) -> Score {
        let (op, model, tried) = (self.witness.case.op(), self.model, &self.model_with(hypothesis));
        let test_set = match hypothesis {
            Hypothesis::Rule(change) if change.changes_one_rule() => {
                self.test_set.decided_by(op, change.rule, self.prober.context)
            }
            _ => self.test_set.cases(op).iter().collect(),
        };
        let differs = |it: &Question| tried.predict(it) != model.predict(it);
        let mut differing = test_set.into_iter().filter(|it| differs(it)).cloned();
        let mut first: Vec<_> = differing.by_ref().take(FIRST_CASES).collect();
        let schemes = [tried, model].map(|it| it.scheme(op));
        if first.len() < FIRST_CASES && schemes[0].quirks() != schemes[1].quirks() {
            first.extend(self.test_set.differing(op, schemes, FIRST_CASES));
        } else if first.len() < FIRST_CASES && op == Op::Order {
            let case = &self.witness.case;
            let varied = Site::all(case).into_iter().flat_map(|site| {
                variations(&site.text, site.target)
                    .into_iter()
                    .map(move |it| site.case_with(case, &it))
            });
            first.extend(varied.filter(differs).take(FIRST_CASES));
        } else if first.len() < FIRST_CASES && op == Op::Resolve {
            first.extend(
                (1..=LEAST_HITS).map(|step| shifted(&self.witness.case, step)).filter(differs),
            );
        }
        let mut evidence = self.gather_evidence(first);
        if self.score(tried, &evidence).misses * 2 < FIRST_CASES {
            evidence.extend(
                self.gather_evidence(differing.take(TEST_SET_CASES - FIRST_CASES).collect()),
            );
        }
        self.score(tried, &[&evidence, around].concat())
    }

    /// Facts on the stock's texts that `change` applies to, and whether they contradict it. They are
    /// judged by themselves, since the relatives of a witness are many and all alike.
    pub fn evidence_from_test_set(
        &mut self,
        site: &Site,
        change: &TextChange,
    ) -> (Vec<AnsweredCase>, bool) {
        let test_set = self.test_set;
        let texts = if site.target == RewriteTarget::Constraints {
            &test_set.constraints
        } else {
            &test_set.versions
        };
        let changed = texts.iter().filter(|text| change.apply(text).is_some());
        let mut evidence = self.evidence_from_texts(
            site,
            change,
            changed.take(4 * TEST_SET_TEXTS),
            TEST_SET_TEXTS,
        );
        let hypothesis = Rc::new(self.rewrite(site, change.clone()));
        let (alone, tried) = (self.exact.with(hypothesis.clone()), self.model.with(hypothesis));
        if self.score(&tried, &evidence).is_contradicted() {
            return (evidence, true);
        }
        // These have other partners, and bounds in other constraints. Where two misreadings meet, the
        // subject may apply them in either order.
        let differs = |it: &&Question| {
            alone.rewrites(it)
                && !self.model.rewrites(it)
                && tried.reads_differently(self.model, it)
        };
        let cases =
            test_set.cases(self.witness.case.op()).iter().filter(differs).take(TEST_SET_CASES);
        let further = self.gather_evidence(cases.cloned().collect());
        let is_contradicted = self.score(&tried, &further).is_contradicted();
        evidence.extend(further);
        (evidence, is_contradicted)
    }

    /// Facts on up to `most` of `texts` in the place of `site`, where `change` makes a difference.
    pub fn evidence_from_texts(
        &mut self,
        site: &Site,
        change: &TextChange,
        texts: impl Iterator<Item = impl AsRef<str>>,
        most: usize,
    ) -> Vec<AnsweredCase> {
        let tried = self.model_with(&self.rewrite(site, change.clone()));
        let per_text = if change.refuses() { 1 } else { CASES_PER_TEXT };
        let cases_of = |text: &str| {
            let reading = change.apply(text)?;
            let mut cases = self.cases_with(site, text, &[&reading]);
            let inputs = &self.prober.context.inputs;
            let differs = |it: &Question| tried.reads_differently(self.model, it) && inputs.has(it);
            let cases: Vec<_> = cases.drain(..).filter(differs).take(per_text).collect();
            (!cases.is_empty()).then_some(cases)
        };
        let cases = texts.filter_map(|text| cases_of(text.as_ref())).take(most).flatten().collect();
        self.gather_evidence(cases)
    }

    /// Cases that have `text` in the place of `site`, and tell whether it is one of `readings`. Its
    /// partners are relatives of the first reading, since its own would share its fault.
    pub fn cases_with(&self, site: &Site, text: &str, readings: &[&str]) -> Vec<Question> {
        let witness = &self.witness.case;
        let scheme = self.exact.scheme(witness.op());
        let mut cases = vec![site.case_with(witness, text)];
        let partners = readings.iter().map(|it| (*it).to_owned());
        let matching = |constraint: String, version: String| Question::Match {
            constraints: vec![constraint],
            versions: vec![version],
        };
        match (witness.op(), site.target) {
            (Op::Order, _) => {
                let pair =
                    |other: String| Question::Order { versions: vec![text.to_owned(), other] };
                cases.splice(..0, partners.map(pair));
                cases.extend(
                    nearby_versions(readings.first().unwrap_or(&text), scheme)
                        .into_iter()
                        .map(pair),
                );
            }
            (Op::Match, RewriteTarget::Versions) => {
                let forms = |it: String| {
                    [format!("[{it}]"), format!("<{it}"), format!("[{it},)"), format!(">={it}"), it]
                };
                let constraints = partners
                    .chain(
                        nearby_versions(readings.first().unwrap_or(&text), scheme)
                            .into_iter()
                            .take(4),
                    )
                    .flat_map(forms);
                let valid = constraints.filter(|it| scheme.is_hard(it).is_ok());
                cases.extend(valid.map(|constraint| matching(constraint, text.to_owned())));
            }
            (Op::Match, _) => {
                let constraint = site.filled_with(text);
                let named: Vec<_> =
                    bound_spans(&constraint).map(|span| &constraint[span]).take(4).collect();
                let around =
                    named.iter().chain(&["1.1.1"]).flat_map(|bound| nearby_versions(bound, scheme));
                let versions = partners.filter(|it| scheme.check_version(it).is_ok()).chain(around);
                cases.extend(versions.map(|version| matching(constraint.clone(), version)));
            }
            // A request and the available version that it names change together.
            (Op::Resolve, _) => {
                cases.push(witness.map_texts(|_, old| Some(old.replace(&site.text, text))))
            }
        }
        cases
    }
}
