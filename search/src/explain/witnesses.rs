//! Builds the witness of each cause: the case to show, its examples and its counts.

use verdiff_corpus::Class;
use verdiff_reports::Cause;

use super::Explainer;
use super::causes::FoundCause;
use super::examples::EXAMPLES;
use super::members::Member;
use crate::minimize::features;
use crate::mismatch::FailingCase;
use crate::results::{self, EarlierFinding, Observation, Witness};

impl Explainer<'_> {
    /// One witness for each current cause, the most harmful first. `members` has the cases of each
    /// cause.
    pub(super) fn witnesses(
        &mut self,
        members: &[Vec<Member>],
        may_minimize: bool,
    ) -> Vec<Witness> {
        let inputs = &self.prober.context.inputs;
        let mut witnesses = Vec::new();
        for (at, members) in members.iter().enumerate().skip(self.first_current) {
            // An earlier finding is left out if neither its witness nor any other case is within
            // the run's limits.
            let is_inside = |it: &Member| {
                it.representative.earlier_finding.is_none()
                    || inputs.allows(&it.representative.failing.case)
            };
            // A cause can have no members, if it was found while the case of another was minimized.
            let is_incidental = members.is_empty() && may_minimize && self.causes.root(at) == at;
            if members.iter().any(is_inside)
                || (is_incidental && inputs.allows(&self.causes.all[at].witness.case))
            {
                witnesses.push(self.witness(at, members, may_minimize));
            }
        }
        results::sort(&mut witnesses);
        witnesses
    }

    fn witness(&mut self, at: usize, members: &[Member], may_minimize: bool) -> Witness {
        let (context, plan) = (self.prober.context, self.prober.plan);
        let mut own = self.exclusive_cases(at, members, may_minimize);
        let earlier_findings: Vec<_> =
            members.iter().filter_map(|it| it.representative.earlier_finding).collect();
        // A stored witness stays, so that a file does not change from run to run.
        let is_kept = |it: &EarlierFinding| {
            (it.cause.has_code() || it.law.is_some()) && context.inputs.allows(&it.case)
        };
        let mut representatives = members.iter().map(|it| it.representative);
        let kept = representatives.find(|representative| {
            representative.earlier_finding.is_some_and(|it| is_kept(&plan.earlier_findings[it]))
        });
        let FoundCause { witness: minimal, is_repeated, .. } = &self.causes.all[at];
        let is_repeated = *is_repeated;
        let best = match may_minimize {
            true => own.first().copied().unwrap_or(minimal).clone(),
            false => own.first().copied().unwrap_or(&members[0].representative.failing).clone(),
        };
        let shown = match kept {
            Some(representative) => representative.failing.clone(),
            None if may_minimize && is_repeated => self.shortened(at, best),
            None => best,
        };
        self.prober.judge.restore_timeout();
        let FailingCase { case, mismatch } = &shown;
        let law = mismatch.kind.law();
        let confirmed = is_repeated && self.prober.repeat(case, law, &mismatch.answers).is_some();
        let names =
            if is_repeated { self.prober.judge.subject_names() } else { self.sources.clone() };
        let smallest = Observation { case: case.clone(), answers: mismatch.answers_by(&names) };
        let witness = Witness::new(self.cause(at, &shown), smallest, context);

        // An example must have the operators of the witness. Under others, the same misreading may
        // fit a different fault.
        let operators = |it: &FailingCase| features::comparisons(&it.case);
        own.retain(|it| operators(it).is_superset(&operators(&shown)));
        let as_seen = |it: &FailingCase| Observation {
            case: it.case.clone(),
            answers: it.mismatch.answers_by(&self.sources),
        };
        let example =
            |class| own.iter().find(|it| context.class(&it.case) == class).map(|it| as_seen(it));
        let published = witness.published.clone().or_else(|| example(Class::Published));
        let count = |class| {
            members
                .iter()
                .filter(|it| it.representative.class <= class)
                .map(|it| it.representative.count)
                .sum::<u64>()
                .max(1)
        };
        Witness {
            confirmed,
            law,
            mishap: mismatch.mishap.clone(),
            count: count(Class::Odd),
            published_count: if published.is_some() { count(Class::Published) } else { 0 },
            published,
            realistic: witness.realistic.clone().or_else(|| example(Class::Realistic)),
            examples: own
                .iter()
                .filter(|it| it.case != *case)
                .take(EXAMPLES)
                .map(|it| as_seen(it))
                .collect(),
            earlier_findings,
            ..witness
        }
    }

    fn cause(&self, at: usize, shown: &FailingCase) -> Cause {
        let (found, kind) = (&self.causes.all[at], shown.mismatch.kind);
        let is_explained = self.causes.is_explained(at);
        // No hypothesis is sought for crashes, broken laws or differences between two tools.
        let is_testable =
            self.prober.context.other_tool().is_none() && (is_explained || kind.is_predictable());
        Cause {
            op: shown.case.op(),
            fault: kind.to_string(),
            features: found.profile.stored_features(),
            code: found.code.clone(),
            title: self.title(at, shown),
            explained: is_testable.then_some(is_explained),
        }
    }
}
