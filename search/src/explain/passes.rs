//! Goes through the leads of one operation, and looks into those that promise a new cause.

use foldhash::{HashMap, HashSet};
use verdiff_corpus::Op;

use super::Explainer;
use super::diagnose::Diagnosis;
use super::triage::{Allowance, Lead};
use crate::mismatch::MismatchKind;

/// Hypotheses compete on this many of the cases that nothing predicts yet.
const OPEN_CASES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// For the leads with something new, and no trace of a known cause.
    Clean,
    /// For those with something new, which the trigger of a known cause may hide.
    Novel,
    Rest,
}

/// What a pass does with a lead.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    LookInto,
    /// A later pass may look into it.
    Postpone,
    /// It may have a fault besides that of its trigger, which is for the next pass to judge.
    Reconsider,
    /// A known cause accounts for it.
    Covered,
}

impl Explainer<'_> {
    pub(super) fn look_into(
        &mut self,
        op: Op,
        leads: &[Lead],
        diagnoses: &mut [Option<Diagnosis>],
    ) {
        let mut allowance =
            Allowance::new(self.prober.plan, self.prober.asked, self.interruption.is_some());
        let mut open: Vec<_> =
            (0..leads.len()).filter(|at| leads[*at].failing.case.op() == op).collect();
        let (mut kinds, mut diagnosed) = (HashSet::default(), HashMap::default());
        self.try_known_models(&open.iter().map(|at| &leads[*at].failing).collect::<Vec<_>>());
        for pass in [Pass::Clean, Pass::Novel, Pass::Rest] {
            let mut left = Vec::new();
            for (place, &at) in open.iter().enumerate() {
                let Some(lead) = self.unpredicted(&leads[at], &allowance) else { continue };
                if let Some(diagnosis) = diagnosed.get(&lead.failing.case) {
                    diagnoses[at] = Some(*diagnosis);
                    continue;
                }
                let is_wanted = match self.verdict(pass, lead, &mut allowance) {
                    Verdict::Covered => continue,
                    Verdict::Reconsider => false,
                    // Every kind of mismatch gets a finding, and so does every earlier_finding.
                    verdict => {
                        let is_first = kinds.insert(lead.failing.mismatch.kind);
                        is_first || lead.earlier_finding.is_some() || verdict == Verdict::LookInto
                    }
                };
                if !is_wanted {
                    left.push(at);
                    continue;
                }
                let (rest, known) = (&open[place + 1..], self.causes.all.len());
                let sample =
                    rest.iter().chain(&left).step_by((rest.len() + left.len()) / OPEN_CASES + 1);
                let others: Vec<_> = sample.map(|at| &leads[*at]).collect();
                let diagnosis = self.find_cause(&lead.failing, &others);
                diagnosed.insert(&lead.failing.case, diagnosis);
                diagnoses[at] = Some(diagnosis);
                allowance.is_novel_for(diagnosis.cause, lead.profile(self.prober.context));
                allowance.note(pass != Pass::Rest || self.causes.all.len() > known);
            }
            // A small case is quick to minimize, and has few faults.
            left.sort_by_key(|at| leads[*at].size());
            open = left;
        }
    }

    fn may_go_on(&self, allowance: &Allowance) -> bool {
        !allowance.is_used_up(self.prober.asked) && self.prober.cut_short.is_none()
    }

    /// What matters of `lead`, unless the model predicts it.
    fn unpredicted<'l>(&mut self, lead: &'l Lead, allowance: &Allowance) -> Option<&'l Lead> {
        if self.is_predicted(&lead.failing) {
            return None;
        }
        if self.may_go_on(allowance) && lead.earlier_finding.is_none() {
            lead.isolated.get_or_init(|| self.isolate_refusal(lead));
        }
        let relevant = lead.relevant();
        (std::ptr::eq(relevant, lead) || !self.is_predicted(&relevant.failing)).then_some(relevant)
    }

    fn verdict(&self, pass: Pass, lead: &Lead, allowance: &mut Allowance) -> Verdict {
        let (causes, profile) = (&self.causes, lead.profile(self.prober.context));
        let may_go_on = self.may_go_on(allowance);
        if let Some(cause) = causes.triggered(self.first_own, |it| it.covers(profile)) {
            // A wide number meets a different limit in each place where it is read.
            // A match may also go wrong on what is misordered only in some places.
            let trigger = &causes.all[cause].trigger;
            let may_hide_another = trigger.has_width()
                || (trigger.op, trigger.kind, profile.symptom.op)
                    == (Op::Order, MismatchKind::Answers, Op::Match);
            return match pass {
                Pass::Clean if may_hide_another => Verdict::Reconsider,
                Pass::Novel
                    if may_hide_another && may_go_on && allowance.is_novel_for(cause, profile) =>
                {
                    Verdict::LookInto
                }
                _ => Verdict::Covered,
            };
        }
        let has_known_trigger =
            || causes.triggered(self.first_own, |it| it.is_in(profile)).is_some();
        let is_promising = match pass {
            _ if !may_go_on => false,
            _ if self.prober.context.other_tool().is_some() => true,
            Pass::Rest => !allowance.is_fruitless(),
            _ if causes.model.rewrites(&lead.failing.case) => false,
            Pass::Clean if has_known_trigger() => false,
            _ => allowance.is_novel(profile),
        };
        if is_promising { Verdict::LookInto } else { Verdict::Postpone }
    }
}
