//! Shares all the failing cases out among the causes.

use super::Explainer;
use super::diagnose::Diagnosis;
use super::profile::Profile;
use super::triage::Lead;

/// So many cases of each cause say what it looks like.
const SAMPLES: usize = 3;

/// A lead of one cause.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub lead: &'a Lead,
    /// Whether minimizing has proved that it has this cause.
    pub is_proven: bool,
}

impl Explainer<'_> {
    /// The members of each cause, once the causes that are parts of another have joined it.
    pub(super) fn share_out<'l>(
        &mut self,
        leads: &'l [Lead],
        diagnoses: &[Option<Diagnosis>],
    ) -> Vec<Vec<Member<'l>>> {
        let causes = self.cause_of_each(leads, diagnoses);
        let mut cases = vec![Vec::new(); self.causes.all.len()];
        for (lead, cause) in leads.iter().zip(&causes) {
            cause.iter().for_each(|at| cases[*at].push(lead));
        }
        self.join_parts(&cases);

        let mut members = vec![Vec::new(); cases.len()];
        for ((lead, diagnosis), cause) in leads.iter().zip(diagnoses).zip(causes) {
            if let Some(cause) = cause.map(|at| self.causes.home(at)) {
                let is_proven = diagnosis.is_some_and(|it| it.is_proven && it.cause == cause);
                members[cause].push(Member { lead, is_proven });
            }
        }
        members
    }

    fn cause_of_each(&self, leads: &[Lead], diagnoses: &[Option<Diagnosis>]) -> Vec<Option<usize>> {
        let (mut samples, mut counts) = (Vec::new(), vec![0; self.causes.all.len()]);
        for (lead, diagnosis) in leads.iter().zip(diagnoses) {
            if let Some(Diagnosis { cause, .. }) = diagnosis.filter(|it| counts[it.cause] < SAMPLES)
            {
                counts[cause] += 1;
                samples.push((lead.relevant().profile(self.prober.context), cause));
            }
        }
        let cause_of = |(lead, diagnosis): (&Lead, &Option<Diagnosis>)| {
            let mut forms = [&lead.failing, &lead.relevant().failing].into_iter();
            forms
                .find(|it| self.is_predicted(it))
                .and_then(|it| self.causes.of_predicted(it))
                .or(diagnosis.map(|it| it.cause))
                .or_else(|| self.likeliest(lead, &samples))
        };
        leads.iter().zip(diagnoses).map(cause_of).collect()
    }

    /// The cause of a lead that was not looked into.
    fn likeliest(&self, lead: &Lead, samples: &[(&Profile, usize)]) -> Option<usize> {
        let (profile, first) = (lead.relevant().profile(self.prober.context), self.first_own);
        let likeness = |(other, _): &&(&Profile, usize)| {
            let (one, shared) = (&other.symptom, other.features.intersection(&profile.features));
            let shared: usize = shared.map(|it| if it.is_rare() { 3 } else { 1 }).sum();
            (
                one.kind == profile.symptom.kind,
                one.op == profile.symptom.op,
                shared,
                *one == profile.symptom,
            )
        };
        (self.causes.triggered(first, |it| it.covers(profile)))
            .or_else(|| samples.iter().rev().max_by_key(likeness).map(|(_, cause)| *cause))
    }
}
