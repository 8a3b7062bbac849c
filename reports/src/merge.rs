//! Joins the reports of shards into one report (`verdiff report merge`).

use std::cmp::Reverse;

use indexmap::IndexMap;
use indexmap::map::Entry;
use verdiff_oracles::Error;

use crate::subject_names::run_key;
use crate::{Case, Finding, FindingStatus, KnownFinding, Report, Run, Shard};

/// How many missing shards a message names.
const MAX_MISSING_SHARDS_NAMED: usize = 8;

impl Report {
    /// The report of a whole run, from those of all its shards in any order.
    ///
    /// Each shard comes with the name that error messages call it by.
    pub fn merge(mut shards: Vec<(String, Self)>) -> Result<Self, Error> {
        for (_, shard) in &mut shards {
            shard.stale.append(&mut shard.stale_in_shard);
        }
        let mut parts = sorted_shards(shards).map_err(Error::Usage)?.into_iter();
        let mut whole = parts.next().ok_or(Error::Usage("there is nothing to merge".into()))?;
        whole.shard = None;
        parts.for_each(|part| whole.add(part));
        whole.deduplicate();
        Ok(whole)
    }

    /// Records that this report covers only `shard`.
    ///
    /// In a run with pinned answers, a known finding that is gone from this shard may still have
    /// cases in another. It moves to `stale_in_shard`, where it does not fail the run.
    pub fn mark_as_shard(&mut self, shard: Shard) {
        self.shard = Some(shard.to_string());
        let pinned_runs = self.runs.iter().filter(|run| run.changes.is_some() && shard.count() > 1);
        let pinned_runs: Vec<_> = pinned_runs.map(Run::key).collect();
        let may_remain =
            |entry: &mut KnownFinding| entry.affects.iter().any(|key| pinned_runs.contains(key));
        self.stale_in_shard = self.stale.extract_if(.., may_remain).collect();
    }

    /// Adds the report of another shard or job. Call [`deduplicate`](Self::deduplicate) after the
    /// last one.
    pub fn add(&mut self, part: Self) {
        for run in part.runs {
            let mut runs = self.runs.iter_mut();
            match runs.find(|it| (it.job, &it.subjects) == (run.job, &run.subjects)) {
                Some(same) => same.merge(run),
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

    /// Joins findings that have the same id, and sorts everything into an order that does not
    /// depend on how the work was split.
    pub fn deduplicate(&mut self) {
        self.runs.sort_by_key(|run| run.job);
        self.findings.sort_by_key(|finding| finding.job);
        self.stale.sort_by(|one, other| one.affects.cmp(&other.affects));
        let pinned_runs = self.runs.iter().filter(|run| run.changes.is_some());
        let pinned_runs: Vec<_> = pinned_runs.map(|run| &run.subjects).collect();
        let mut by_id = IndexMap::<_, Finding>::new();
        for finding in self.findings.drain(..) {
            // Keep new cases apart from accepted ones with the same id, which would hide them.
            let is_new_case = finding.fails() && pinned_runs.contains(&&finding.subjects);
            match by_id.entry((finding.id.clone(), is_new_case)) {
                Entry::Occupied(mut first) => first.get_mut().merge(finding),
                Entry::Vacant(vacant) => drop(vacant.insert(finding)),
            }
        }
        if let Some(fixed) = &mut self.fixed {
            fixed.retain(|finding| !by_id.contains_key(&(finding.id.clone(), false)));
            fixed.sort_by_key(|finding| finding.job);
        }
        self.findings = by_id.into_values().collect();
        // A finding that is gone from one shard's cases can remain in another's.
        let remains = |entry: &KnownFinding| {
            let mut known =
                self.findings.iter().filter(|it| it.known && pinned_runs.contains(&&it.subjects));
            known.any(|it| {
                entry.cause.covers(&it.cause) && entry.affects.contains(&run_key(&it.subjects))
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
    fn merge(&mut self, other: Self) {
        self.tally += other.tally;
        self.closer_to = self.closer_to.take().or(other.closer_to);
        // If either part has no pinned answers, keep none: half a set would look complete.
        self.pinned = self.pinned.take().zip(other.pinned).map(|(mut all, more)| {
            all.merge(more);
            all
        });
        if let Some(more) = other.changes {
            match &mut self.changes {
                Some(changes) => changes.merge(more),
                None => self.changes = Some(more),
            }
        }
    }
}

impl Finding {
    /// Adds the cases of `other`, and keeps the better witness: a confirmed one, then the shorter.
    fn merge(&mut self, mut other: Self) {
        let rank = |it: &Self| (!it.confirmed, input_length(&it.witness));
        if rank(&other) < rank(self) {
            std::mem::swap(self, &mut other);
        }
        self.count += other.count;
        self.class = Some(self.class().min(other.class()));
        self.published_count += other.published_count;
        self.published =
            self.published.take().into_iter().chain(other.published).min_by_key(input_length);
        let realistic =
            self.realistic.take().into_iter().chain(other.realistic).min_by_key(input_length);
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

fn input_length(case: &Case) -> usize {
    case.request.texts().map(str::len).sum()
}

/// The shards from first to last, if they are all of one run and each is there once.
fn sorted_shards(named: Vec<(String, Report)>) -> Result<Vec<Report>, String> {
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
                "{name} ({shard}) and {next_name} ({next}) are not from the same run: \
                 shards must have the same command, subjects, seed, settings and shard count"
            ));
        }
        if shard == next {
            return Err(format!("shard {shard} is repeated: it is in {name} and in {next_name}"));
        }
    }
    let count = shards.first().map_or(0, |(shard, ..)| shard.count());
    let is_missing = |number: &u32| shards.iter().all(|(shard, ..)| shard.number() != *number);
    let missing = (1..=count).filter(is_missing).take(MAX_MISSING_SHARDS_NAMED);
    match &missing.map(|number| format!("{number}/{count}")).collect::<Vec<_>>()[..] {
        [] => Ok(shards.into_iter().map(|(.., report)| report).collect()),
        [one] => Err(format!("shard {one} is missing")),
        several => Err(format!("several shards are missing, including {}", several.join(", "))),
    }
}
