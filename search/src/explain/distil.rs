//! From buckets of faulty cases to one shrunk, confirmed witness for each cause.

use std::time::{Duration, Instant};

use verdiff_corpus::{Class, Op};
use verdiff_oracles::Error;
use verdiff_oracles::interrupt::{self, Tolerance};
use verdiff_reports::Tally;

use super::groups::{Collection, Group, Origin};
use super::lab::{Lab, Specimen};
use super::needs::Needs;
use super::triage::{self, Lead, ROUNDS, Round, Tries};
use crate::context::Context;
use crate::explore::buckets::Buckets;
use crate::explore::judge::Judge;
use crate::results::sort;
use crate::{Observation, Plan, Results, Witness};

const TIME_PER_HURRIED_ROUND: Duration = Duration::from_millis(500);
/// A finding's likely cases of these classes are shrunk in turn, until one proves to be its own.
const EXAMPLE_TRIES: [Class; 4] =
    [Class::Published, Class::Published, Class::Realistic, Class::Realistic];
const EXAMPLES: usize = 3;

/// `sources` names whoever gave the answers in `buckets`.
pub(crate) fn distil(
    judge: &mut impl Judge,
    context: &Context,
    buckets: Buckets,
    sources: &[String],
    plan: &Plan,
    cut_short: Option<Error>,
) -> Results {
    let mut still = Still::new(judge, context, buckets, plan, cut_short);
    let stale = still.replay_precedents();
    still.follow_leads(true);
    let (found, results) = still.finish(sources);
    let mut witnesses: Vec<_> = found.into_iter().map(|(witness, _)| witness).collect();
    sort(&mut witnesses);
    Results { witnesses, stale, ..results }
}

pub(crate) struct Still<'a, J> {
    lab: Lab<'a, J>,
    tally: Tally,
    /// For each operation, those that have not been followed.
    leads: [Vec<Lead>; Op::ALL.len()],
    found: Collection,
    tries: Tries,
    interruption: Option<Tolerance>,
    /// Whether a lead that comes down to no precedent is left as it is.
    keeps_to_precedents: bool,
}

impl<'a, J: Judge> Still<'a, J> {
    pub fn new(
        judge: &'a mut J,
        context: &'a Context,
        buckets: Buckets,
        plan: &'a Plan,
        cut_short: Option<Error>,
    ) -> Self {
        // After Ctrl-C there is still a moment to shrink what was found. A second one ends that too.
        let (interruption, cut_short) = match cut_short {
            Some(Error::Interrupted) => (Some(interrupt::tolerate_one()), None),
            other => (None, other),
        };
        Self {
            lab: Lab::new(judge, context, plan, cut_short),
            tally: buckets.tally,
            leads: triage::leads(buckets, context),
            found: Collection::default(),
            tries: Tries::default(),
            interruption,
            keeps_to_precedents: false,
        }
    }

    /// Shrinks the novel leads. If it `insists`, it overruns its budget while all is known.
    pub fn follow_leads(&mut self, insists: bool) {
        let is_hurried = self.interruption.is_some();
        for (number, round) in ROUNDS.iter().enumerate() {
            let time =
                if is_hurried { TIME_PER_HURRIED_ROUND } else { round.time(&self.lab.plan.budget) };
            let started = Instant::now();
            let ops: Vec<_> =
                (0..self.leads.len()).filter(|op| !self.leads[*op].is_empty()).collect();
            for (done, op) in ops.iter().enumerate() {
                let share = time.saturating_sub(started.elapsed()) / (ops.len() - done) as u32;
                let leads = std::mem::take(&mut self.leads[*op]);
                self.leads[*op] =
                    self.round(round, leads, share, insists && number == 0 && !is_hurried);
            }
        }
    }

    /// In place of [`follow_leads`](Self::follow_leads): counts each lead towards the likeliest
    /// precedent, and shrinks only the first of each kind that no precedent has.
    pub fn keep_to_precedents(&mut self) {
        for (op, leads) in std::mem::take(&mut self.leads).into_iter().enumerate() {
            for lead in leads {
                let needs = &lead.needs;
                if self.found.has_specimen_like(needs) || self.found.has_kind_of(needs) {
                    self.leads[op].push(lead);
                } else {
                    self.follow(lead);
                }
            }
        }
        self.keeps_to_precedents = true;
    }

    /// A witness for each cause with what it needs, and the rest of the run's result.
    pub fn finish(mut self, sources: &[String]) -> (Vec<(Witness, Needs)>, Results) {
        let mut leads: Vec<_> = std::mem::take(&mut self.leads).into_iter().flatten().collect();
        let tries = if self.interruption.is_some() { &[][..] } else { &EXAMPLE_TRIES };
        let others: Vec<_> = tries.iter().flat_map(|it| self.prove(*it, &mut leads)).collect();
        leads.extend(others);

        let Self { mut lab, found, tally, interruption, .. } = self;
        let mut groups = found.groups(&leads);
        // A precedent may lie outside the run's limits, and have no case inside them.
        groups.retain(|it| {
            lab.context.inputs.has(&it.witness.case) || it.proven.len() + it.likely.len() > 0
        });
        let witness = |group: Group| {
            (witness(&mut lab, &group, &leads, sources), group.witness.needs.clone())
        };
        let witnesses = groups.into_iter().map(witness).collect();
        let cut_short = interruption.map(|_| Error::Interrupted).or(lab.cut_short);
        (witnesses, Results { cut_short, ..Results::of(tally) })
    }

    /// Returns those that no longer reproduce.
    ///
    /// What a precedent covers is worked out from its witness, so a stored cause cannot widen it.
    pub fn replay_precedents(&mut self) -> Vec<usize> {
        let mut stale = Vec::new();
        for (index, precedent) in self.lab.plan.precedents.iter().enumerate() {
            if !self.lab.may_ask(precedent.case.op()) {
                continue;
            }
            match self.lab.repeat(&precedent.case, precedent.law, &precedent.answers) {
                Some(mismatch) => {
                    let specimen = self.lab.describe(precedent.case.clone(), mismatch);
                    self.found.add(Origin::Precedent(index), specimen, None);
                }
                None if self.lab.cut_short.is_none() => stale.push(index),
                None => {}
            }
        }
        stale
    }

    /// Follows the novel leads that there is time for, and returns the rest.
    fn round(
        &mut self,
        round: &Round,
        leads: Vec<Lead>,
        time: Duration,
        insists: bool,
    ) -> Vec<Lead> {
        let (started, last_question) =
            (Instant::now(), self.lab.asked + round.questions(self.lab.plan));
        let mut left = Vec::new();
        for lead in leads {
            let has_budget = self.lab.asked < last_question && started.elapsed() < time;
            // A run must not pass only because there was no time to look at what is new.
            let may_follow = self.lab.cut_short.is_none()
                && (has_budget || (insists && self.found.is_all_known()));
            let is_novel = may_follow
                && self.tries.admit(&lead.needs, self.found.standing(&lead.needs), round);
            if is_novel || !self.found.has_kind_of(&lead.needs) {
                self.follow(lead);
            } else {
                left.push(lead);
            }
        }
        left
    }

    /// Follows a lead of `class` for each cause that seems to have some, and has none as everyday
    /// proven. Returns those that were left as they are.
    fn prove(&mut self, class: Class, leads: &mut Vec<Lead>) -> Vec<Lead> {
        let fits = |lead: &Lead, group: &Group| {
            lead.class <= class && lead.bucket.case.op() == group.witness.case.op()
        };
        let groups = self.found.groups(leads);
        let unproven = groups.iter().filter(|it| !it.proven.iter().any(|lead| fits(lead, it)));
        let first = |it: &Group| it.likely.iter().copied().find(|at| fits(&leads[*at], it));
        let mut chosen: Vec<_> = unproven.filter_map(first).collect();
        chosen.sort_unstable();
        let mut left = Vec::new();
        for at in chosen.into_iter().rev() {
            if self.lab.cut_short.is_some() {
                break;
            }
            let lead = leads.remove(at);
            match self.lab.follow(&lead) {
                (_, it) if self.keeps_to_precedents && !self.found.is_known(&it) => left.push(lead),
                (origin, specimen) => self.found.add(origin, specimen, Some(lead)),
            }
        }
        left
    }

    fn follow(&mut self, lead: Lead) {
        let (origin, specimen) = self.lab.follow(&lead);
        self.found.add(origin, specimen, Some(lead));
    }
}

pub(crate) fn witness<J: Judge>(
    lab: &mut Lab<J>,
    group: &Group,
    unshrunk: &[Lead],
    sources: &[String],
) -> Witness {
    let Specimen { case, mismatch, needs, .. } = group.witness;
    let (law, names) = (mismatch.kind.law(), lab.judge.subject_names());
    let (confirmed, precedent) = match group.origin {
        Origin::Precedent(index) => (true, Some(index)),
        Origin::Shrunk => {
            lab.judge.restore_patience();
            (lab.repeat(case, law, &mismatch.answers).is_some(), None)
        }
        Origin::AsFirstSeen => (false, None),
    };
    let names = if group.origin == Origin::AsFirstSeen { sources } else { &names };
    let as_seen = |lead: &Lead| Observation {
        case: lead.bucket.case.clone(),
        answers: lead.bucket.mismatch.answers_by(sources),
    };
    let proven = || group.proven.iter().copied();
    let all = || proven().chain(group.likely.iter().map(|at| &unshrunk[*at]));
    // Only a precedent can lie outside the run's limits. One of its cases then stands in for it.
    let stand_in =
        all().next().filter(|_| !lab.context.inputs.has(case)).map(|it| lab.follow(it).1);
    let shown = stand_in.as_ref().unwrap_or(group.witness);
    let smallest =
        Observation { case: shown.case.clone(), answers: shown.mismatch.answers_by(names) };

    let is_of = |class, lead: &Lead| lead.class == class && lead.bucket.case.op() == case.op();
    let example = |class| {
        proven().filter(|it| is_of(class, it)).min_by_key(|it| it.bucket.rank()).map(as_seen)
    };
    let shown = Witness::new(needs.cause(), smallest, lab.context);
    let published = example(Class::Published).or(shown.published);
    let likely_published = all().filter(|it| is_of(Class::Published, it));
    let published_count = likely_published.map(|it| it.bucket.count).sum::<u64>().max(1);
    let others = proven().filter(|lead| lead.bucket.case != shown.smallest.case);
    Witness {
        confirmed,
        law,
        mishap: mismatch.mishap.clone(),
        count: all().map(|lead| lead.bucket.count).sum::<u64>().max(1),
        published_count: if published.is_some() { published_count } else { 0 },
        published,
        realistic: shown.realistic.or_else(|| example(Class::Realistic)),
        examples: others.take(EXAMPLES).map(as_seen).collect(),
        precedent,
        ..shown
    }
}
