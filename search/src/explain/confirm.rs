//! Tests a hypothesis: sends the subject fresh cases whose answer the hypothesis would change, and
//! counts how often it is right.

use std::rc::Rc;

use verdiff_corpus::{Op, Question};

use super::hypothesis::model::{Model, is_refusal};
use super::hypothesis::rewriter::bound_spans;
use super::hypothesis::{Hypothesis, Rewrite, RewriteTarget, TextChange};
use super::relatives::{nearby_versions, variations};
use super::site::Site;
use super::test_set::TestSet;
use crate::minimize::edit::map_lexemes;
use crate::mismatch::{FailingCase, Mismatch, MismatchKind};
use crate::probe::Prober;

/// How many fresh cases must come out as predicted.
const LEAST_HITS: usize = 3;
/// How many hits make up for one miss, and for one third answer. Some of each are allowed, since
/// the subject may have other faults too.
const HITS_PER_MISS: usize = 16;
const HITS_PER_OTHER: usize = 4;
const CASES_PER_TEXT: usize = 3;
const TEST_SET_TEXTS: usize = 10;
const TEST_SET_CASES: usize = 32;
/// This many cases are sent first, and the rest only if few of them miss. Most wrong hypotheses
/// stop there.
const FIRST_CASES: usize = 8;
/// Testing for one witness stops after this many mishaps, since each costs a restart.
const MOST_MISHAPS: usize = 40;

/// One piece of evidence: a case with three answers to it.
#[derive(Debug, Clone)]
pub(super) struct AnsweredCase {
    pub case: Question,
    /// The subject's answer.
    pub answer: String,
    pub exact_answer: String,
    /// The answer of the model with the hypotheses that are confirmed so far.
    pub model_answer: String,
}

/// How a hypothesis does on the cases whose predicted answer it changes.
#[derive(Debug, Clone, Default)]
pub(super) struct Score {
    /// The cases on which the subject gives the wrong answer that the hypothesis predicts.
    pub hits: Vec<Question>,
    /// How often the subject answers as the model did without the hypothesis.
    pub misses: usize,
    /// How often it gives a third answer, as it may where two faults meet.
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

    /// A weaker test than [`is_confirmed`](Self::is_confirmed): the hits need only clearly
    /// outnumber the misses. That is enough for a quirk, since there are few of them and each is
    /// how some release behaves, so one is unlikely to fit by chance.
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

/// Tests the hypotheses for one witness.
pub(super) struct HypothesisTester<'a, 'p> {
    pub prober: &'a mut Prober<'p>,
    pub test_set: &'a TestSet,
    pub exact: &'a Model,
    /// The exact model plus the hypotheses that are confirmed already.
    pub model: &'a Model,
    pub witness: &'a FailingCase,
    /// The index of the subject that is explained, among the answers.
    pub side: usize,
    /// How many mishaps the run had before this witness.
    pub earlier_mishaps: usize,
}

impl HypothesisTester<'_, '_> {
    /// Sends `cases` to the subject. Leaves out the witness itself, cases outside the run's limits,
    /// and those that end in a mishap.
    pub fn gather_evidence(&mut self, mut cases: Vec<Question>) -> Vec<AnsweredCase> {
        if self.prober.mishaps > self.earlier_mishaps + MOST_MISHAPS {
            return Vec::new();
        }
        cases.retain(|case| self.prober.context.inputs.allows(case) && *case != self.witness.case);
        let mismatches = self.prober.mismatches(&cases);
        let answered = |(case, mismatch): (Question, Option<Mismatch>)| {
            let exact_answer = self.exact.predict(&case);
            let answer = match mismatch {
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
        cases.into_iter().zip(mismatches).filter_map(answered).collect()
    }

    /// Scores `tried`, which is the current model plus one hypothesis.
    pub fn score(&self, tried: &Model, evidence: &[AnsweredCase]) -> Score {
        let mut score = Score::default();
        for AnsweredCase { case, answer, exact_answer, model_answer } in evidence {
            match tried.predict(case) {
                predicted if predicted == *model_answer => {}
                // It is no hit if it only undoes an earlier hypothesis, or if just one of this case
                // and the witness is refused.
                predicted if predicted == *answer => {
                    let is_like_witness =
                        is_refusal(answer) == is_refusal(&self.witness.mismatch.answers[self.side]);
                    score
                        .hits
                        .extend((answer != exact_answer && is_like_witness).then(|| case.clone()));
                }
                _ if answer == model_answer => score.misses += 1,
                // A refusal or an error that neither model predicts is another fault, and is
                // ignored.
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

    /// Scores a hypothesis that is not a rewrite, on the test set and on the evidence `around` the
    /// witness. If the test set has too few cases that it changes, more are made.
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

    /// Evidence from the texts and cases of the test set that `change` applies to, and whether that
    /// contradicts it. It is judged separately, since the many similar variations of the witness
    /// could outvote it.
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
        // Whole cases of the test set add other partners, and bounds in other constraints. Those
        // that an earlier rewrite changes are skipped, since the subject may apply the two in
        // either order.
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

    /// Evidence from putting each of `texts` in place of `site`. It uses up to `most` texts for
    /// which `change` alters the predicted answer.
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
            let differs =
                |it: &Question| tried.reads_differently(self.model, it) && inputs.allows(it);
            let cases: Vec<_> = cases.drain(..).filter(differs).take(per_text).collect();
            (!cases.is_empty()).then_some(cases)
        };
        let cases = texts.filter_map(|text| cases_of(text.as_ref())).take(most).flatten().collect();
        self.gather_evidence(cases)
    }

    /// Cases with `text` in place of `site`, whose answers show whether it is read as one of
    /// `readings`. It is paired with versions near the first reading, since versions near `text`
    /// itself would be misread too.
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
