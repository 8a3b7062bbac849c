//! The third stage: finds the causes of the failing cases.
//!
//! A minimal case suggests small changes to the exact model. One that fresh cases confirm is
//! composed into the model, which then accounts for every case that it predicts. What no hypothesis
//! explains is grouped by what its minimal case needs.

mod assign;
mod causes;
mod choose;
mod closest;
mod confirm;
mod diagnose;
mod generalize;
mod hypothesis;
mod join;
mod known_models;
mod older_files;
mod profile;
mod propose;
mod stock;
#[cfg(test)]
mod tests;
mod titles;
mod triage;
mod trigger;
mod witnesses;

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::interrupt::{self, Tolerance};
use verdiff_reports::Tally;

use self::causes::Causes;
use self::diagnose::Diagnosis;
use self::hypothesis::model::Model;
use self::stock::Stock;
use self::triage::{Allowance, Lead, Pass};
use crate::explore::buckets::Buckets;
use crate::mismatch::FailingCase;
use crate::probe::Prober;
use crate::results::{Results, Witness};

/// Hypotheses compete on this many of the cases that nothing predicts yet.
const OPEN_CASES: usize = 300;
/// A version, and a constraint, that every scheme reads.
const PLAIN_VERSION: &str = "1.2.3";

/// The findings in `buckets`. `sources` names whoever gave their answers.
pub(crate) fn explain(
    prober: Prober,
    buckets: Buckets,
    sources: &[String],
    cut_short: Option<Error>,
) -> Results {
    let tally = buckets.tally;
    let mut explainer = Explainer::new(prober, &buckets, sources, cut_short);
    let (witnesses, stale) = explainer.with_precedents(buckets);
    Results { tally, witnesses, stale, ..explainer.finish() }
}

pub(crate) struct Explainer<'a> {
    pub prober: Prober<'a>,
    sources: Vec<String>,
    causes: Causes,
    /// The causes before this one belong to cases that were explained earlier.
    first_own: usize,
    stock: OnceCell<Stock>,
    /// The minimal cases for which no hypothesis held.
    inexplicable: HashSet<Question>,
    interruption: Option<Tolerance>,
}

impl<'a> Explainer<'a> {
    pub fn new(
        mut prober: Prober<'a>,
        buckets: &Buckets,
        sources: &[String],
        cut_short: Option<Error>,
    ) -> Self {
        // After Ctrl-C there is still a moment to explain what was found. A second one ends that too.
        let is_interrupted = matches!(cut_short, Some(Error::Interrupted));
        let interruption = is_interrupted.then(interrupt::tolerate_one);
        prober.cut_short = cut_short.filter(|_| !is_interrupted);

        let exact = Model::exact(prober.context.reference());
        let agreements = |side: usize| {
            let all =
                buckets.by_signature.values().map(|it| (&it.case, it.mismatch.answers.get(side)));
            all.filter(|(case, answer)| Some(&exact.predict(case)) == *answer).count()
        };
        // The model mostly stands for the first subject. With `diff real:maven@NEW maven` it is the last.
        let is_swapped = sources.last() == Some(&prober.context.reference().to_string())
            && agreements(1) > agreements(0);
        let causes = Causes::new(exact, usize::from(!is_swapped && sources.len() > 1));
        let (stock, inexplicable) = (OnceCell::new(), HashSet::default());
        let sources = sources.to_vec();
        Self { prober, sources, causes, first_own: 0, stock, inexplicable, interruption }
    }

    /// The findings in `buckets` and the plan's precedents, and the precedents that are gone.
    ///
    /// What a precedent covers is worked out from its witness, so a stored cause cannot widen it.
    pub fn with_precedents(&mut self, buckets: Buckets) -> (Vec<Witness>, Vec<usize>) {
        let (mut leads, mut stale) = (triage::leads(buckets), Vec::new());
        for (index, precedent) in self.prober.plan.precedents.iter().enumerate() {
            let case = precedent.case.clone();
            if !self.prober.may_ask(case.op()) {
                continue;
            }
            match self.prober.repeat(&case, precedent.law, &precedent.answers) {
                Some(mismatch) => {
                    let (class, failing) =
                        (self.prober.context.class(&case), FailingCase { case, mismatch });
                    leads.push(Lead::new(failing, 0, class, Some(index)));
                }
                None if self.prober.cut_short.is_none() => stale.push(index),
                None => {}
            }
        }
        let mut witnesses = self.witnesses_of(&leads, true);
        if self.prober.plan.pinned.is_empty() {
            self.extend_older_precedents(&mut witnesses);
        }
        (witnesses, stale)
    }

    /// The findings in cases that are new against pinned answers. They share no cause with the earlier
    /// cases, and each witness is one of them as it stands, since the old build cannot be asked.
    pub fn of_new_cases(&mut self, buckets: Buckets) -> Vec<Witness> {
        self.first_own = self.causes.all.len();
        self.witnesses_of(&triage::leads(buckets), false)
    }

    /// The rest of the run's result.
    pub fn finish(mut self) -> Results {
        let closer_to = self.closest_release();
        let cut_short = self.interruption.map(|_| Error::Interrupted).or(self.prober.cut_short);
        Results { closer_to, cut_short, ..Results::of(Tally::default()) }
    }

    fn witnesses_of(&mut self, leads: &[Lead], may_minimize: bool) -> Vec<Witness> {
        let mut diagnoses = vec![None; leads.len()];
        for op in Op::ALL {
            self.look_into(op, leads, &mut diagnoses);
        }
        self.witnesses(leads, &diagnoses, may_minimize)
    }

    /// Finds the causes of the leads of `op`: first of those with something novel, then of the rest.
    fn look_into(&mut self, op: Op, leads: &[Lead], diagnoses: &mut [Option<Diagnosis>]) {
        let mut allowance =
            Allowance::new(self.prober.plan, self.prober.asked, self.interruption.is_some());
        let mut open: Vec<_> =
            (0..leads.len()).filter(|at| leads[*at].failing.case.op() == op).collect();
        let (mut kinds, mut diagnosed) = (HashSet::default(), HashMap::default());
        self.try_known_models(&open.iter().map(|at| &leads[*at].failing).collect::<Vec<_>>());
        for pass in [Pass::Clean, Pass::Novel, Pass::Rest] {
            let mut left = Vec::new();
            for (place, &at) in open.iter().enumerate() {
                let Lead { failing, precedent, .. } = &leads[at];
                if self.is_predicted(failing) {
                    continue;
                }
                let has_allowance =
                    !allowance.is_used_up(self.prober.asked) && self.prober.cut_short.is_none();
                if has_allowance && precedent.is_none() {
                    leads[at].isolated.get_or_init(|| self.isolate_refusal(&leads[at]));
                }
                let relevant = leads[at].relevant();
                let (failing, profile) = (&relevant.failing, relevant.profile(self.prober.context));
                if self.is_predicted(failing) {
                    continue;
                }
                if let Some(diagnosis) = diagnosed.get(&failing.case) {
                    diagnoses[at] = Some(*diagnosis);
                    continue;
                }
                let covering = self.causes.triggered(self.first_own, |it| it.covers(profile));
                if let Some(cause) = covering {
                    let is_of_rare = self.causes.all[cause].trigger.has_width();
                    match pass {
                        Pass::Clean if is_of_rare => {
                            left.push(at);
                            continue;
                        }
                        Pass::Novel
                            if is_of_rare
                                && has_allowance
                                && allowance.is_novel_for(cause, profile) => {}
                        _ => continue,
                    }
                }
                let is_wanted = has_allowance
                    && match pass {
                        _ if self.prober.context.other_tool().is_some() || covering.is_some() => {
                            true
                        }
                        Pass::Rest => !allowance.is_fruitless(),
                        _ if self.causes.model.rewrites(&failing.case) => false,
                        Pass::Clean
                            if self
                                .causes
                                .triggered(self.first_own, |it| it.is_in(profile))
                                .is_some() =>
                        {
                            false
                        }
                        _ => allowance.is_novel(profile),
                    };
                // Every kind of mismatch gets a finding, and so does every precedent.
                if !(kinds.insert(failing.mismatch.kind) | is_wanted || precedent.is_some()) {
                    left.push(at);
                    continue;
                }
                let (rest, known) = (&open[place + 1..], self.causes.all.len());
                let sample =
                    rest.iter().chain(&left).step_by((rest.len() + left.len()) / OPEN_CASES + 1);
                let others: Vec<_> = sample.map(|at| &leads[*at]).collect();
                let diagnosis = self.find_cause(failing, &others);
                diagnosed.insert(&failing.case, diagnosis);
                allowance.is_novel_for(diagnosis.cause, profile);
                diagnoses[at] = Some(diagnosis);
                allowance.note(pass != Pass::Rest || self.causes.all.len() > known);
            }
            // A small case is quick to minimize, and has few faults.
            left.sort_by_key(|at| leads[*at].size());
            open = left;
        }
    }

    /// Whether the hypotheses of the cases at hand account for `failing`.
    fn is_predicted(&self, failing: &FailingCase) -> bool {
        self.causes.predicts(failing)
            && (self.first_own == 0
                || self.causes.of_predicted(failing).is_some_and(|at| at >= self.first_own))
    }
}
