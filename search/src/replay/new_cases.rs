//! Findings for the cases that are new against pinned answers.
//!
//! Beside accepted faults a case can often not be shrunk, and keeps features that its fault does not
//! need. So the plainest cases come first, and each finding takes in all that have its features.

use verdiff_corpus::Question;

use crate::Witness;
use crate::explain::distil::witness;
use crate::explain::groups::{Group, Origin};
use crate::explain::lab::{Lab, Specimen};
use crate::explain::needs::Rarity;
use crate::explain::triage::{self, Lead};
use crate::explore::buckets::Buckets;
use crate::explore::judge::Judge;

/// Past this many findings of one operation and kind of fault, a case joins the likeliest.
const FINDINGS_PER_KIND: usize = 3;

struct Finding {
    origin: Origin,
    specimen: Specimen,
    leads: Vec<Lead>,
}

/// `buckets` has the cases that were right before, and those that were wrong in another way.
pub(super) fn findings<J: Judge>(
    lab: &mut Lab<J>,
    buckets: [Buckets; 2],
    is_recorded: &dyn Fn(&Question) -> bool,
    sources: &[String],
) -> Vec<Witness> {
    let [were_right, were_wrong] = buckets.map(|buckets| {
        let mut leads: Vec<_> = triage::leads(buckets, lab.context).into_iter().flatten().collect();
        leads.sort_by_key(|lead| (lead.needs.symptom.op, lead.class));
        leads
    });
    let mut found: Vec<Finding> = Vec::new();
    let may_shrink = were_right.len();
    for (at, lead) in were_right.into_iter().chain(were_wrong).enumerate() {
        let home = home_of(&lead, &found).unwrap_or_else(|| {
            // A case that was wrong before has an old fault in it to slip into.
            let shrunk = (at < may_shrink).then(|| lab.follow(&lead));
            let shrunk = shrunk.filter(|(_, it)| is_recorded(&it.case) || !may_be_old(lab, it));
            let (origin, specimen) = shrunk.unwrap_or_else(|| lab.confirm(&lead));
            let same = found.iter().position(|it| it.specimen.needs.may_explain(&specimen.needs));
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
    found.iter().map(witness).collect()
}

/// Whether an accepted fault could be all that is left in a shrunk case.
fn may_be_old<J: Judge>(lab: &mut Lab<J>, specimen: &Specimen) -> bool {
    let is_named =
        |name: &String| lab.plan.precedents.iter().any(|it| it.cause.marks.contains(name));
    let mut rare = specimen.needs.marks.iter().filter(|(rarity, _)| *rarity == Rarity::Rare);
    rare.any(|(_, name)| is_named(name)) || lab.has_simpler_fault(specimen)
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
    (0..found.len()).find(|at| needs_of(at).may_explain(needs)).or_else(likeliest)
}
