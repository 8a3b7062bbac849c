//! Findings for the cases that are new against pinned answers.
//!
//! Beside accepted faults a case can often not be shrunk, and keeps features that its fault does not
//! need. So the plainest cases come first, and each finding takes in all that have its features.

use super::distil::witness;
use super::evidence::Evidence;
use super::groups::{Group, Origin};
use super::judge::Judge;
use super::lab::{Lab, Specimen};
use super::triage::{self, Lead};
use super::{Witness, sort};

/// Past this many findings of one operation and kind of fault, a case joins the likeliest.
const FINDINGS_PER_KIND: usize = 4;

struct Finding {
    origin: Origin,
    specimen: Specimen,
    leads: Vec<Lead>,
}

pub(super) fn findings<J: Judge>(
    lab: &mut Lab<J>,
    evidence: Evidence,
    sources: &[String],
) -> Vec<Witness> {
    let mut leads: Vec<_> = triage::leads(evidence, lab.lens).into_iter().flatten().collect();
    leads.sort_by_key(|Lead { needs, .. }| {
        (needs.symptom.op, needs.is_rare(), needs.rarest().count())
    });
    let mut found: Vec<Finding> = Vec::new();
    for lead in leads {
        let home = home_of(&lead, &found).unwrap_or_else(|| {
            let (origin, specimen) = lab.follow(&lead);
            let same = found.iter().position(|it| it.specimen.needs.is_part_of(&specimen.needs));
            same.unwrap_or_else(|| {
                found.push(Finding { origin, specimen, leads: Vec::new() });
                found.len() - 1
            })
        });
        found[home].leads.push(lead);
    }
    let witness = |Finding { origin, specimen, leads }: &Finding| {
        let proven = leads.iter().collect();
        let group = Group { origin: *origin, witness: specimen, proven, likely: Vec::new() };
        witness(lab, &group, &[], sources)
    };
    let mut witnesses: Vec<_> = found.iter().map(witness).collect();
    sort(&mut witnesses);
    witnesses
}

fn home_of(Lead { needs, .. }: &Lead, found: &[Finding]) -> Option<usize> {
    let needs_of = |at: &usize| &found[*at].specimen.needs;
    let of_its_kind: Vec<_> =
        (0..found.len()).filter(|at| needs_of(at).is_of_kind(needs)).collect();
    let likeliest = || {
        let likeness = |at: &usize| {
            let shared = needs_of(at).marks.intersection(&needs.marks).count();
            (needs_of(at).symptom == needs.symptom, shared)
        };
        let is_full = of_its_kind.len() >= FINDINGS_PER_KIND;
        of_its_kind.iter().rev().copied().max_by_key(likeness).filter(|_| is_full)
    };
    (0..found.len()).find(|at| needs_of(at).is_part_of(needs)).or_else(likeliest)
}
