//! The third stage: finds the causes of the failing cases, and makes one witness for each.
//!
//! The idea is to build a model that answers as the faulty subject does. It starts as the *exact
//! model*, which is the reference scheme. A *hypothesis* (`hypothesis/`) is one small change to it,
//! such as "a leading `v` is dropped". Each hypothesis that fresh cases confirm is added to the
//! model, and accounts for every failing case that the model then predicts. Cases that no
//! hypothesis explains are grouped by their *trigger*: what their minimal case needs in order to
//! fail.
//!
//! Steps 2 to 6 run for each operation in turn, and the others once for the whole run:
//!
//! 1. **Triage.** `triage.rs` takes one representative case from each bucket, and sets a budget.
//! 2. **Try known models.** `known_models.rs` tries the quirks of other releases, and other
//!    schemes, on all the representatives at once.
//! 3. **Pick a case.** `passes.rs` picks a representative that the model does not predict yet.
//!    `diagnose.rs` minimizes it, checks it against the known causes, and drives steps 4 to 6.
//! 4. **Propose.** `propose.rs` lists hypotheses for each text and bound of the minimal case
//!    (`site.rs`). `plausible.rs` drops those that could fit only by chance.
//! 5. **Confirm.** `choose.rs` has each hypothesis tested, and picks the best. `confirm.rs` tests
//!    one on fresh cases from `test_set.rs` and `relatives.rs`. `generalize.rs` widens an edit of
//!    one text into a pattern.
//! 6. **Assign.** `assign.rs` adds the hypothesis to an old or a new cause (`causes.rs`). If none
//!    held, it goes by the trigger (`trigger.rs`), which comes from the case's profile
//!    (`profile.rs`).
//! 7. **Group.** `members.rs` gives every representative to a cause. `join.rs` joins the causes
//!    that are parts of one fault, with the help of `similarity.rs`.
//! 8. **Show.** `witnesses.rs` builds the witness of each cause, with cases from `examples.rs` and
//!    a title from `titles.rs`.
//! 9. **Finish.** `older_files.rs` matches witnesses with stored findings that have no code.
//!    `closest_release.rs` checks whether the subject follows another release more closely.
//!
//! Most of these files add methods to [`Explainer`], or for steps 4 and 5 to `HypothesisTester`. A
//! cause is referred to by its index in `Causes::all`, which is usually called `at`.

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

/// A text that every scheme accepts, both as a version and as a constraint.
const PLAIN_VERSION: &str = "1.2.3";

/// Explains the failing cases in `buckets`. `sources` are the names under which their answers are
/// shown: those of the subjects, or of a recording.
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

/// The state of the explain stage.
pub(crate) struct Explainer<'a> {
    pub prober: Prober<'a>,
    sources: Vec<String>,
    causes: Causes,
    /// The index of the first cause that the current cases may be given to. It is 0, except in
    /// [`Self::explain_new_cases`], where the causes before it belong to the accepted cases.
    first_current: usize,
    test_set: OnceCell<TestSet>,
    /// The minimal cases for which no hypothesis held.
    inexplicable: HashSet<Question>,
    /// Set if Ctrl-C ended the search.
    interruption: Option<InterruptGrace>,
}

impl<'a> Explainer<'a> {
    pub fn new(
        mut prober: Prober<'a>,
        buckets: &Buckets,
        sources: &[String],
        cut_short: Option<Error>,
    ) -> Self {
        // After Ctrl-C there is still a moment to explain what was found. A second one ends that
        // too.
        let is_interrupted = matches!(cut_short, Some(Error::Interrupted));
        let interruption = is_interrupted.then(interrupt::tolerate_one);
        prober.cut_short = cut_short.filter(|_| !is_interrupted);

        let exact = Model::exact(prober.context.reference());
        let agreements = |side: usize| {
            let all =
                buckets.by_signature.values().map(|it| (&it.case, it.mismatch.answers.get(side)));
            all.filter(|(case, answer)| Some(&exact.predict(case)) == *answer).count()
        };
        // The second subject is usually the one to explain. In `diff real:maven@NEW maven` the
        // second is the exact model, so the first is explained.
        let is_swapped = sources.last() == Some(&prober.context.reference().to_string())
            && agreements(1) > agreements(0);
        let causes = Causes::new(exact, usize::from(!is_swapped && sources.len() > 1));
        let (test_set, inexplicable) = (OnceCell::new(), HashSet::default());
        let sources = sources.to_vec();
        Self { prober, sources, causes, first_current: 0, test_set, inexplicable, interruption }
    }

    /// Explains the cases in `buckets` together with the witnesses of the plan's earlier findings.
    /// Also returns the indexes of the earlier findings that no longer reproduce.
    ///
    /// An earlier finding covers the cases that get the same cause as its witness does now. So
    /// editing its stored cause cannot make it cover more.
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

    /// Explains the cases that are new against the pinned answers. They share no cause with the
    /// cases that were explained before. Their witnesses are shown unminimized, since only the old
    /// build could tell whether a smaller case is new too.
    pub fn explain_new_cases(&mut self, buckets: Buckets) -> Vec<Witness> {
        self.first_current = self.causes.all.len();
        self.witnesses_of(&triage::representatives(buckets), false)
    }

    /// Results with only the closest release and the error, if any. The caller fills in the rest.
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

    /// Whether the model predicts `failing`, through a cause that the current cases may be given
    /// to.
    fn is_predicted(&self, failing: &FailingCase) -> bool {
        self.causes.predicts(failing)
            && (self.first_current == 0
                || self
                    .causes
                    .cause_of_predicted(failing)
                    .is_some_and(|at| at >= self.first_current))
    }
}
