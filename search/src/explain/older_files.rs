//! Matches today's findings with the entries of files from an older verdiff, which have no code.
//!
//! That verdiff minimized a case for as long as it kept its kind of mismatch. So one of its entries
//! can stand for several of today's findings, and must go on covering them.

use verdiff_corpus::{Class, Question};
use verdiff_reports::Cause;

use super::Explainer;
use super::profile::CaseProfile;
use crate::minimize::greedy::minimize;
use crate::mismatch::FailingCase;
use crate::results::Witness;

/// A subject with this many older entries counts as having many faults.
const MANY_ENTRIES: usize = 3;

impl Explainer<'_> {
    /// For each witness that has no earlier finding, finds the older entry that it would have
    /// counted towards, if there is one.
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
            let (context, mut features) = (self.prober.context, witness.cause.features.clone());
            // The older verdiff may have stopped at any of these steps, so the features of each
            // count.
            minimize(witness.smallest.case.clone(), |case: &Question| {
                let found = self.prober.mismatch(case).filter(|it| it.kind == first.kind);
                let profile = found.map(|mismatch| {
                    CaseProfile::of(&FailingCase { case: case.clone(), mismatch }, context)
                });
                profile.map(|it| features.extend(it.stored_features())).is_some()
            });
            // It also made a feature of each symbol in a constraint, even of hyphens and stars in
            // its bounds.
            let symbols = witness.smallest.case.constraints().iter().flat_map(|it| it.chars());
            features.extend(
                symbols.filter(|it| " -*".contains(*it)).map(|symbol| format!("`{symbol}`")),
            );

            let cause = Cause { features, ..witness.cause.clone() };
            // If a subject had many faults, the older verdiff left most cases unminimized and
            // counted them towards the likeliest entry. So minor findings are matched loosely here.
            // One on published input, or a confirmed one on realistic input, is not.
            let has_many = older.len() >= MANY_ENTRIES;
            let is_minor = match witness.class() {
                Class::Odd => true,
                Class::Realistic => has_many && cause.explained != Some(true),
                Class::Published => false,
            };
            let is_likely = |old: &Cause| {
                let is_close = has_many || !old.features.is_disjoint(&cause.features);
                is_minor && old.fault == cause.fault && is_close
            };
            let old = |at: &&usize| &earlier_findings[**at].cause;
            let covering = older.iter().find(|at| old(at).covers(&cause));
            let covering = covering.or_else(|| older.iter().find(|at| is_likely(old(at))));
            witness.earlier_findings.extend(covering);
        }
    }
}
