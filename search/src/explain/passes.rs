//! Picks the representatives of one operation that are worth diagnosing.
//!
//! It goes over them three times, so that the budget is spent first on those that are the likeliest
//! to have a new cause.

use foldhash::{HashMap, HashSet};
use verdiff_corpus::Op;

use super::Explainer;
use super::diagnose::Diagnosis;
use super::triage::{Representative, TriageBudget};
use crate::mismatch::MismatchKind;

/// About this many of the remaining cases are sampled, to choose between hypotheses that all hold.
const OPEN_CASES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// Takes cases with an untried symptom or feature, and without the trigger of a known cause.
    Clean,
    /// Also takes such cases when they have a known trigger, which may hide another fault.
    Novel,
    /// Takes all other cases, until they stop leading to new causes.
    Rest,
}

/// What a pass does with a representative.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TriageDecision {
    Diagnose,
    /// It is left for a later pass.
    Postpone,
    /// A known trigger covers it, but it may have a second fault. The next pass decides.
    Reconsider,
    /// A known cause accounts for it.
    Covered,
}

impl Explainer<'_> {
    /// Fills in `diagnoses` for those `representatives` of `op` that it picks.
    pub(super) fn diagnose_op(
        &mut self,
        op: Op,
        representatives: &[Representative],
        diagnoses: &mut [Option<Diagnosis>],
    ) {
        let mut budget =
            TriageBudget::new(self.prober.plan, self.prober.cost, self.interruption.is_some());
        let mut open: Vec<_> = (0..representatives.len())
            .filter(|at| representatives[*at].failing.case.op() == op)
            .collect();
        let (mut kinds, mut diagnosed) = (HashSet::default(), HashMap::default());
        self.try_known_models(
            &open.iter().map(|at| &representatives[*at].failing).collect::<Vec<_>>(),
        );
        for pass in [Pass::Clean, Pass::Novel, Pass::Rest] {
            let mut left = Vec::new();
            for (place, &at) in open.iter().enumerate() {
                let Some(representative) = self.unpredicted(&representatives[at], &budget) else {
                    continue;
                };
                if let Some(diagnosis) = diagnosed.get(&representative.failing.case) {
                    diagnoses[at] = Some(*diagnosis);
                    continue;
                }
                let is_wanted = match self.triage(pass, representative, &mut budget) {
                    TriageDecision::Covered => continue,
                    TriageDecision::Reconsider => false,
                    // Even without budget, the first case of each kind of mismatch is diagnosed,
                    // and so is the witness of every earlier finding.
                    decision => {
                        let is_first = kinds.insert(representative.failing.mismatch.kind);
                        is_first
                            || representative.earlier_finding.is_some()
                            || decision == TriageDecision::Diagnose
                    }
                };
                if !is_wanted {
                    left.push(at);
                    continue;
                }
                let (rest, known) = (&open[place + 1..], self.causes.all.len());
                let sample =
                    rest.iter().chain(&left).step_by((rest.len() + left.len()) / OPEN_CASES + 1);
                let others: Vec<_> = sample.map(|at| &representatives[*at]).collect();
                let diagnosis = self.find_cause(&representative.failing, &others);
                diagnosed.insert(&representative.failing.case, diagnosis);
                diagnoses[at] = Some(diagnosis);
                budget.is_novel_for(diagnosis.cause, representative.profile(self.prober.context));
                budget.record_outcome(pass != Pass::Rest || self.causes.all.len() > known);
            }
            // A small case is quick to minimize, and has few faults.
            left.sort_by_key(|at| representatives[*at].size());
            open = left;
        }
    }

    fn has_budget(&self, budget: &TriageBudget) -> bool {
        !budget.is_used_up(self.prober.cost) && self.prober.cut_short.is_none()
    }

    /// The case to diagnose for `representative`: itself, or its isolated refusal. `None` if the
    /// model predicts either.
    fn unpredicted<'l>(
        &mut self,
        representative: &'l Representative,
        budget: &TriageBudget,
    ) -> Option<&'l Representative> {
        if self.is_predicted(&representative.failing) {
            return None;
        }
        if self.has_budget(budget) && representative.earlier_finding.is_none() {
            representative.isolated.get_or_init(|| self.isolate_refusal(representative));
        }
        let relevant = representative.isolated_or_self();
        (std::ptr::eq(relevant, representative) || !self.is_predicted(&relevant.failing))
            .then_some(relevant)
    }

    fn triage(
        &self,
        pass: Pass,
        representative: &Representative,
        budget: &mut TriageBudget,
    ) -> TriageDecision {
        let (causes, profile) = (&self.causes, representative.profile(self.prober.context));
        let has_budget = self.has_budget(budget);
        if let Some(cause) = causes.find_by_trigger(self.first_current, |it| it.covers(profile)) {
            // A wide number may overflow differently in each place where it is parsed. And a text
            // that is sometimes misordered may have a separate fault in a match.
            let trigger = &causes.all[cause].trigger;
            let may_hide_another = trigger.has_width()
                || (trigger.op, trigger.kind, profile.symptom.op)
                    == (Op::Order, MismatchKind::Answers, Op::Match);
            return match pass {
                Pass::Clean if may_hide_another => TriageDecision::Reconsider,
                Pass::Novel
                    if may_hide_another && has_budget && budget.is_novel_for(cause, profile) =>
                {
                    TriageDecision::Diagnose
                }
                _ => TriageDecision::Covered,
            };
        }
        let has_known_trigger =
            || causes.find_by_trigger(self.first_current, |it| it.is_present_in(profile)).is_some();
        let is_promising = match pass {
            _ if !has_budget => false,
            _ if self.prober.context.other_tool().is_some() => true,
            Pass::Rest => !budget.has_stalled(),
            _ if causes.model.rewrites(&representative.failing.case) => false,
            Pass::Clean if has_known_trigger() => false,
            _ => budget.is_novel(profile),
        };
        if is_promising { TriageDecision::Diagnose } else { TriageDecision::Postpone }
    }
}
