//! Lets the entries of older files cover what they covered when they were written.
//!
//! Those have no code. Their release minimized a case for as long as it failed in the same kind of way,
//! and so one entry can stand for several of today's findings.

use verdiff_corpus::{Class, Question};
use verdiff_reports::Cause;

use super::Explainer;
use super::profile::CaseProfile;
use crate::minimize::greedy::minimize;
use crate::mismatch::FailingCase;
use crate::results::Witness;

const MANY_ENTRIES: usize = 3;

impl Explainer<'_> {
    /// Gives each witness without a earlier_finding the older one that it would have counted towards.
    pub(super) fn match_older_entries(&mut self, witnesses: &mut [Witness]) {
        let earlier_findings = &self.prober.plan.earlier_findings;
        let reproduced = witnesses.iter().flat_map(|it| it.earlier_findings.iter().copied());
        let older: Vec<_> =
            reproduced.filter(|at| !earlier_findings[*at].cause.has_code()).collect();
        for witness in
            witnesses.iter_mut().filter(|it| it.earlier_findings.is_empty() && !older.is_empty())
        {
            self.prober.focus(witness.law);
            let Some(first) = self.prober.mismatch(&witness.smallest.case) else { continue };
            let (context, mut marks) = (self.prober.context, witness.cause.marks.clone());
            // Any step on the way may have been where it stopped.
            minimize(witness.smallest.case.clone(), |case: &Question| {
                let found = self.prober.mismatch(case).filter(|it| it.kind == first.kind);
                let profile = found.map(|mismatch| {
                    CaseProfile::of(&FailingCase { case: case.clone(), mismatch }, context)
                });
                profile.map(|it| marks.extend(it.marks())).is_some()
            });
            // It named each symbol of a constraint, the hyphens and stars of its bounds too.
            let symbols = witness.smallest.case.constraints().iter().flat_map(|it| it.chars());
            marks.extend(
                symbols.filter(|it| " -*".contains(*it)).map(|symbol| format!("`{symbol}`")),
            );

            let cause = Cause { marks, ..witness.cause.clone() };
            // Where a subject had many faults, it left most cases as they were, and counted them towards
            // the likeliest entry. A confirmed fault on everyday input is worth a failure even so.
            let has_many = older.len() >= MANY_ENTRIES;
            let is_minor = match witness.class() {
                Class::Odd => true,
                Class::Realistic => has_many && cause.explained != Some(true),
                Class::Published => false,
            };
            let is_likely = |old: &Cause| {
                let is_close = has_many || !old.marks.is_disjoint(&cause.marks);
                is_minor && old.fault == cause.fault && is_close
            };
            let old = |at: &&usize| &earlier_findings[**at].cause;
            let covering = older.iter().find(|at| old(at).stands_for(&cause));
            let covering = covering.or_else(|| older.iter().find(|at| is_likely(old(at))));
            witness.earlier_findings.extend(covering);
        }
    }
}
