//! Gives every representative to a cause, including those that there was no budget to diagnose.

use super::Explainer;
use super::diagnose::Diagnosis;
use super::profile::CaseProfile;
use super::triage::Representative;

/// How many diagnosed cases of each cause an undiagnosed case is compared with.
const SAMPLES: usize = 3;

/// A representative that has been given to a cause.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub representative: &'a Representative,
    /// Whether minimizing has proved that it has this cause.
    pub is_proven: bool,
}

impl Explainer<'_> {
    /// Returns the members of each cause, after joining the causes that are parts of one fault.
    pub(super) fn assign_members<'l>(
        &mut self,
        representatives: &'l [Representative],
        diagnoses: &[Option<Diagnosis>],
    ) -> Vec<Vec<Member<'l>>> {
        let causes = self.cause_of_each(representatives, diagnoses);
        let mut cases = vec![Vec::new(); self.causes.all.len()];
        for (representative, cause) in representatives.iter().zip(&causes) {
            cause.iter().for_each(|at| cases[*at].push(representative));
        }
        self.join_parts(&cases);

        let mut members = vec![Vec::new(); cases.len()];
        for ((representative, diagnosis), cause) in
            representatives.iter().zip(diagnoses).zip(causes)
        {
            if let Some(cause) = cause.map(|at| self.causes.root(at)) {
                let is_proven = diagnosis.is_some_and(|it| it.is_proven && it.cause == cause);
                members[cause].push(Member { representative, is_proven });
            }
        }
        members
    }

    fn cause_of_each(
        &self,
        representatives: &[Representative],
        diagnoses: &[Option<Diagnosis>],
    ) -> Vec<Option<usize>> {
        let (mut samples, mut counts) = (Vec::new(), vec![0; self.causes.all.len()]);
        for (representative, diagnosis) in representatives.iter().zip(diagnoses) {
            if let Some(Diagnosis { cause, .. }) = diagnosis.filter(|it| counts[it.cause] < SAMPLES)
            {
                counts[cause] += 1;
                samples
                    .push((representative.isolated_or_self().profile(self.prober.context), cause));
            }
        }
        let cause_of = |(representative, diagnosis): (&Representative, &Option<Diagnosis>)| {
            let mut forms =
                [&representative.failing, &representative.isolated_or_self().failing].into_iter();
            forms
                .find(|it| self.is_predicted(it))
                .and_then(|it| self.causes.cause_of_predicted(it))
                .or(diagnosis.map(|it| it.cause))
                .or_else(|| self.likeliest_cause(representative, &samples))
        };
        representatives.iter().zip(diagnoses).map(cause_of).collect()
    }

    /// The best guess for an undiagnosed case: a cause whose trigger covers it, or else that of the
    /// most similar sample.
    fn likeliest_cause(
        &self,
        representative: &Representative,
        samples: &[(&CaseProfile, usize)],
    ) -> Option<usize> {
        let (profile, first) =
            (representative.isolated_or_self().profile(self.prober.context), self.first_current);
        let similarity = |(other, _): &&(&CaseProfile, usize)| {
            let (one, shared) = (&other.symptom, other.features.intersection(&profile.features));
            let shared: usize = shared.map(|it| if it.is_rare() { 3 } else { 1 }).sum();
            (
                one.kind == profile.symptom.kind,
                one.op == profile.symptom.op,
                shared,
                *one == profile.symptom,
            )
        };
        (self.causes.find_by_trigger(first, |it| it.covers(profile)))
            .or_else(|| samples.iter().rev().max_by_key(similarity).map(|(_, cause)| *cause))
    }
}
