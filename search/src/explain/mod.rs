//! The third stage: finds the causes of the failing cases.
//!
//! A minimal case suggests small changes to the exact model. One that fresh cases confirm is
//! composed into the model, which then accounts for every case that it predicts. What no hypothesis
//! explains is grouped by what its minimal case needs.

mod assign;
mod causes;
mod choose;
mod closest_release;
mod confirm;
mod diagnose;
mod examples;
mod generalize;
mod hypothesis;
mod join;
mod known_models;
mod members;
mod older_files;
mod passes;
mod plausible;
mod profile;
mod propose;
mod relatives;
mod similarity;
mod site;
mod test_set;
#[cfg(test)]
mod tests;
mod titles;
mod triage;
mod trigger;
mod witnesses;

use std::cell::OnceCell;

use foldhash::HashSet;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::interrupt::{self, InterruptGrace};
use verdiff_reports::Tally;

use self::causes::Causes;
use self::hypothesis::model::Model;
use self::test_set::TestSet;
use self::triage::Representative;
use crate::explore::buckets::Buckets;
use crate::mismatch::FailingCase;
use crate::probe::Prober;
use crate::results::{Results, Witness};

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
    let (witnesses, stale) = explainer.explain_with_earlier_findings(buckets);
    Results { tally, witnesses, stale, ..explainer.finish() }
}

pub(crate) struct Explainer<'a> {
    pub prober: Prober<'a>,
    sources: Vec<String>,
    causes: Causes,
    /// The causes before this one belong to cases that were explained earlier.
    first_current: usize,
    test_set: OnceCell<TestSet>,
    /// The minimal cases for which no hypothesis held.
    inexplicable: HashSet<Question>,
    interruption: Option<InterruptGrace>,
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
        let (test_set, inexplicable) = (OnceCell::new(), HashSet::default());
        let sources = sources.to_vec();
        Self { prober, sources, causes, first_current: 0, test_set, inexplicable, interruption }
    }

    /// The findings in `buckets` and the plan's earlier_findings, and the earlier_findings that are gone.
    ///
    /// What a earlier_finding covers is worked out from its witness, so a stored cause cannot widen it.
    pub fn explain_with_earlier_findings(
        &mut self,
        buckets: Buckets,
    ) -> (Vec<Witness>, Vec<usize>) {
        let (mut representatives, mut stale) = (triage::representatives(buckets), Vec::new());
        for (index, earlier_finding) in self.prober.plan.earlier_findings.iter().enumerate() {
            let case = earlier_finding.case.clone();
            if !self.prober.may_send(case.op()) {
                continue;
            }
            match self.prober.repeat(&case, earlier_finding.law, &earlier_finding.answers) {
                Some(mismatch) => {
                    let (class, failing) =
                        (self.prober.context.class(&case), FailingCase { case, mismatch });
                    representatives.push(Representative::new(failing, 0, class, Some(index)));
                }
                None if self.prober.cut_short.is_none() => stale.push(index),
                None => {}
            }
        }
        let mut witnesses = self.witnesses_of(&representatives, true);
        if self.prober.plan.pinned.is_empty() {
            self.match_older_entries(&mut witnesses);
        }
        (witnesses, stale)
    }

    /// The findings in cases that are new against pinned answers. They share no cause with the earlier
    /// cases, and each witness is one of them as it stands, since the old build cannot be asked.
    pub fn explain_new_cases(&mut self, buckets: Buckets) -> Vec<Witness> {
        self.first_current = self.causes.all.len();
        self.witnesses_of(&triage::representatives(buckets), false)
    }

    /// The rest of the run's result.
    pub fn finish(mut self) -> Results {
        let closer_to = self.closest_release();
        let cut_short = self.interruption.map(|_| Error::Interrupted).or(self.prober.cut_short);
        Results { closer_to, cut_short, ..Results::empty(Tally::default()) }
    }

    fn witnesses_of(
        &mut self,
        representatives: &[Representative],
        may_minimize: bool,
    ) -> Vec<Witness> {
        let mut diagnoses = vec![None; representatives.len()];
        for op in Op::ALL {
            self.diagnose_op(op, representatives, &mut diagnoses);
        }
        let members = self.assign_members(representatives, &diagnoses);
        self.witnesses(&members, may_minimize)
    }

    /// Whether the hypotheses of the cases at hand account for `failing`.
    fn is_predicted(&self, failing: &FailingCase) -> bool {
        self.causes.predicts(failing)
            && (self.first_current == 0
                || self
                    .causes
                    .cause_of_predicted(failing)
                    .is_some_and(|at| at >= self.first_current))
    }
}
