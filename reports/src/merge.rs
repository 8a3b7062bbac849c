//! Joins the shards of a run.

use std::cmp::Reverse;

use indexmap::IndexMap;
use indexmap::map::Entry;
use verdiff_oracles::Error;

use crate::subject_names::run_key;
use crate::{Case, Finding, FindingStatus, Known, Report, Run, Shard};

/// How many missing shards a message names.
const NAMED: usize = 8;

impl Report {
    /// The report of a whole run, from those of all its shards in any order.
    ///
    /// Each shard comes with the name that error messages call it by.
    pub fn merge(mut shards: Vec<(String, Self)>) -> Result<Self, Error> {
        for (_, shard) in &mut shards {
            shard.stale.append(&mut shard.stale_in_shard);
        }
        let mut parts = in_order(shards).map_err(Error::Usage)?.into_iter();
        let mut whole = parts.next().ok_or(Error::Usage("there is nothing to merge".into()))?;
        whole.shard = None;
        parts.for_each(|part| whole.absorb(part));
        whole.settle();
        Ok(whole)
    }

    /// Says that its runs had only the cases of `shard`.
    pub fn mark_as_shard(&mut self, shard: Shard) {
        self.shard = Some(shard.to_string());
        let exact = self.runs.iter().filter(|run| run.changes.is_some() && shard.count() > 1);
        let exact: Vec<_> = exact.map(Run::key).collect();
        let may_remain = |entry: &mut Known| entry.affects.iter().any(|key| exact.contains(key));
        self.stale_in_shard = self.stale.extract_if(.., may_remain).collect();
    }

    /// Adds another part of the same work. [`settle`](Self::settle) must follow the last.
    pub fn absorb(&mut self, part: Self) {
        for run in part.runs {
            let mut runs = self.runs.iter_mut();
            match runs.find(|it| (it.job, &it.subjects) == (run.job, &run.subjects)) {
                Some(same) => same.absorb(run),
                None => self.runs.push(run),
            }
        }
        self.findings.extend(part.findings);
        if let Some(fixed) = part.fixed {
            self.fixed.get_or_insert_default().extend(fixed);
        }
        for stale in part.stale {
            if !self.stale.contains(&stale) {
                self.stale.push(stale);
            }
        }
        self.cut_short = self.cut_short.take().or(part.cut_short);
    }

    /// Makes one finding of those with one id, in an order that does not depend on the sharding.
    pub fn settle(&mut self) {
        self.runs.sort_by_key(|run| run.job);
        self.findings.sort_by_key(|finding| finding.job);
        self.stale.sort_by(|one, other| one.affects.cmp(&other.affects));
        let exact = self.runs.iter().filter(|run| run.changes.is_some());
        let exact: Vec<_> = exact.map(|run| &run.subjects).collect();
        let mut by_id = IndexMap::<_, Finding>::new();
        for finding in self.findings.drain(..) {
            let is_new_case = finding.fails() && exact.contains(&&finding.subjects);
            match by_id.entry((finding.id.clone(), is_new_case)) {
                Entry::Occupied(mut first) => first.get_mut().absorb(finding),
                Entry::Vacant(vacant) => drop(vacant.insert(finding)),
            }
        }
        if let Some(fixed) = &mut self.fixed {
            fixed.retain(|finding| !by_id.contains_key(&(finding.id.clone(), false)));
            fixed.sort_by_key(|finding| finding.job);
        }
        self.findings = by_id.into_values().collect();
        // A finding that is gone from one shard's cases can remain in another's.
        let remains = |entry: &Known| {
            let mut known =
                self.findings.iter().filter(|it| it.known && exact.contains(&&it.subjects));
            known.any(|it| {
                entry.cause.stands_for(&it.cause) && entry.affects.contains(&run_key(&it.subjects))
            })
        };
        self.stale.retain(|entry| !remains(entry));
        if self.scope.is_none() {
            let run = |it: &Finding| self.runs.iter().position(|run| run.subjects == it.subjects);
            self.findings
                .sort_by_key(|it| (run(it), it.class(), Reverse((it.published_count, it.count))));
        }
    }

    fn is_of_same_run(&self, other: &Self) -> bool {
        let has_all_runs = |it: &Self| it.scope.is_none() && it.cut_short.is_none();
        let subjects = |it: &Self| {
            it.runs
                .iter()
                .map(|run| (run.key(), run.before.is_some(), run.selection.clone()))
                .collect::<Vec<_>>()
        };
        (&self.command, self.seed, &self.scope) == (&other.command, other.seed, &other.scope)
            && (!has_all_runs(self) || !has_all_runs(other) || subjects(self) == subjects(other))
    }
}

impl Run {
    fn absorb(&mut self, other: Self) {
        self.tally += other.tally;
        self.closer_to = self.closer_to.take().or(other.closer_to);
        // Part of the answers must not pass for all of them.
        self.pinned = self.pinned.take().zip(other.pinned).map(|(mut all, more)| {
            all.absorb(more);
            all
        });
        if let Some(more) = other.changes {
            match &mut self.changes {
                Some(changes) => changes.absorb(more),
                None => self.changes = Some(more),
            }
        }
    }
}

impl Finding {
    fn absorb(&mut self, mut other: Self) {
        let rank = |it: &Self| (!it.confirmed, size(&it.witness));
        if rank(&other) < rank(self) {
            std::mem::swap(self, &mut other);
        }
        self.count += other.count;
        self.class = Some(self.class().min(other.class()));
        self.published_count += other.published_count;
        self.published = self.published.take().into_iter().chain(other.published).min_by_key(size);
        let realistic = self.realistic.take().into_iter().chain(other.realistic).min_by_key(size);
        self.realistic = realistic.filter(|_| self.published.is_none());
        self.known &= other.known;
        self.former_ids.extend(other.former_ids);
        self.former_ids.sort();
        self.former_ids.dedup();
        if other.status == Some(FindingStatus::Unchanged) {
            self.status = other.status;
        }
    }
}

fn size(case: &Case) -> usize {
    case.request.texts().map(str::len).sum()
}

/// The shards from first to last, if they are all of one run and each is there once.
fn in_order(named: Vec<(String, Report)>) -> Result<Vec<Report>, String> {
    let mut shards = Vec::new();
    for (name, report) in named {
        match report.shard.as_deref().map(str::parse::<Shard>) {
            Some(Ok(shard)) => shards.push((shard, name, report)),
            _ => return Err(format!("{name} is not a shard: it was written without --shard")),
        }
    }
    shards.sort_by_key(|(shard, ..)| shard.number());
    for ((shard, name, report), (next, next_name, next_report)) in
        shards.iter().zip(shards.iter().skip(1))
    {
        if shard.count() != next.count() || !report.is_of_same_run(next_report) {
            return Err(format!(
                "{name} ({shard}) and {next_name} ({next}) are not of one run: \
                 shards must share their command, subjects, seed, settings and number"
            ));
        }
        if shard == next {
            return Err(format!("shard {shard} is repeated: it is in {name} and in {next_name}"));
        }
    }
    let count = shards.first().map_or(0, |(shard, ..)| shard.count());
    let is_missing = |number: &u32| shards.iter().all(|(shard, ..)| shard.number() != *number);
    let missing = (1..=count).filter(is_missing).take(NAMED);
    match &missing.map(|number| format!("{number}/{count}")).collect::<Vec<_>>()[..] {
        [] => Ok(shards.into_iter().map(|(.., report)| report).collect()),
        [one] => Err(format!("shard {one} is missing")),
        several => Err(format!("shards are missing, among them {}", several.join(", "))),
    }
}
