//! One round of selection: each demand known so far comes to a version, sharing one where it can.

use std::cmp::Ordering;

use super::demands::{Demand, Demands};
use super::repository::{Candidate, Repository};
use super::table::Table;
use crate::gradle::selector::{Kind, Selector};
use crate::gradle::{Release, Version};
use crate::{Error, merge_sort_by};

/// A version that is in the running, and the demand that found it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Offer {
    pub(super) candidate: Candidate,
    pub(super) demand: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Search {
    /// Every match above this one is vetoed.
    At(Candidate),
    /// It has ended on vetoes, and offers the newest match, to be refused later.
    Vetoed,
    /// Its newest match cannot be fetched.
    DeadEnd,
}

/// The state that Gradle carries from one round to the next.
pub(super) struct Rounds<'a> {
    demands: &'a Demands,
    repository: &'a Repository,
    /// The demands met so far, in the order in which they choose.
    queue: Vec<usize>,
    /// Those among them that can veto a version.
    vetoers: Vec<&'a Demand>,
    /// For each candidate, how many `vetoers` in a row are known to let it pass.
    passed: Vec<usize>,
    /// For each demand, how far the searches for its required and preferred selectors have come.
    searches: Vec<[Search; 2]>,
}

impl<'a> Rounds<'a> {
    pub(super) fn new(demands: &'a Demands, repository: &'a Repository) -> Self {
        Self {
            demands,
            repository,
            queue: Vec::new(),
            vetoers: Vec::new(),
            passed: vec![0; repository.len()],
            searches: vec![[Search::At(0); 2]; demands.len()],
        }
    }

    /// The distinct offers of the next round, if there is one.
    pub(super) fn next(&mut self) -> Result<Option<Vec<Offer>>, Error> {
        if self.queue.len() == self.demands.len() {
            return Ok(None);
        }
        self.play(self.demands.known_on_meeting(self.queue.len())).map(Some)
    }

    /// The distinct offers of the last round.
    pub(super) fn last(&mut self) -> Result<Vec<Offer>, Error> {
        // Vetoes only accumulate, so the other rounds can be skipped unless a search can get stuck.
        if self.repository.has_dead_ends() {
            while self.next()?.is_some() {}
        }
        self.play(self.demands.len())
    }

    /// Whether a search by `demand` has failed on a version that is listed.
    pub(super) fn is_stuck(&self, demand: usize) -> bool {
        self.searches[demand].contains(&Search::DeadEnd)
    }

    fn play(&mut self, known: usize) -> Result<Vec<Offer>, Error> {
        (self.queue.len()..known).for_each(|demand| self.meet(demand));
        let mut table = Table::new(self.demands, self.repository);
        let mut preferences: Vec<Offer> = Vec::new();
        for place in 0..known {
            let demand = self.queue[place];
            if !table.shares(demand)
                && let Some(offer) = self.search(demand, Wish::Required)?
            {
                table.put(offer);
            }
            if let Some(offer) = self.search(demand, Wish::Preferred)?
                && !preferences.iter().any(|other| self.compare(*other, offer).is_eq())
            {
                preferences.push(offer);
            }
        }
        merge_sort_by(&mut preferences, |a, b| self.compare(*b, *a));
        // Only the newest preference that has any effect is applied.
        preferences.into_iter().find(|&offer| table.lower_to(offer));
        Ok(table.distinct_offers())
    }

    fn compare(&self, left: Offer, right: Offer) -> Ordering {
        self.repository.version(left.candidate).compare(self.repository.version(right.candidate))
    }

    fn meet(&mut self, index: usize) {
        let demand = &self.demands[index];
        let place = place_in_queue(&self.queue, |other| turn(&self.demands[other], demand));
        self.queue.insert(place, index);
        if demand.declaration.is_strict || !demand.declaration.rejected.is_empty() {
            self.vetoers.push(demand);
        }
    }

    /// The version that one of a demand's selectors comes to on its own.
    fn search(&mut self, index: usize, wish: Wish) -> Result<Option<Offer>, Error> {
        let (demand, repository) = (&self.demands[index], self.repository);
        let (selector, newest) = match (wish, &demand.declaration.preferred) {
            (Wish::Required, _) => (&demand.declaration.required, demand.required),
            (Wish::Preferred, Some(selector)) => (selector, demand.preferred),
            (Wish::Preferred, None) => return Ok(None),
        };
        let offer = |candidate| Offer { candidate, demand: index };
        if !selector.is_dynamic() {
            return Ok(newest.map(offer));
        }
        if !repository.is_listed() {
            return Err(Error::Unsupported(format!(
                "what Gradle makes of {} depends on the available versions",
                selector.text
            )));
        }
        let Some(newest) = newest else { return Ok(None) };
        let mut search = self.searches[index][wish as usize];
        if let Search::At(first) = search {
            search = self.advance(selector, first.max(newest), newest);
            self.searches[index][wish as usize] = search;
        }
        Ok(match search {
            Search::At(candidate) => Some(offer(candidate)),
            Search::Vetoed => Some(offer(newest)),
            Search::DeadEnd => None,
        })
    }

    fn advance(&mut self, selector: &Selector, first: Candidate, newest: Candidate) -> Search {
        let repository = self.repository;
        let fetches_first = matches!(selector.kind, Kind::Latest { .. });
        let stops = |&candidate: &Candidate| {
            (fetches_first && !repository.is_published(candidate)) || !self.is_vetoed(candidate)
        };
        match repository.matches(selector, first).find(stops) {
            Some(candidate) if repository.is_published(candidate) => Search::At(candidate),
            Some(candidate) if candidate == newest => Search::DeadEnd,
            _ => Search::Vetoed,
        }
    }

    fn is_vetoed(&mut self, candidate: Candidate) -> bool {
        let version = self.repository.version(candidate);
        let passed = &mut self.passed[candidate];
        let rest = self.vetoers[*passed..].iter();
        *passed += rest.take_while(|demand| !demand.declaration.vetoes(version)).count();
        *passed < self.vetoers.len()
    }
}

#[derive(Debug, Clone, Copy)]
enum Wish {
    Required,
    Preferred,
}

/// `latest.*` chooses first, then exact versions from the newest down, then ranges and prefixes.
fn turn(left: &Demand, right: &Demand) -> Ordering {
    let group = |demand: &Demand| match demand.declaration.required.kind {
        Kind::Latest { .. } => 0,
        Kind::Any | Kind::Exact(_) => 1,
        Kind::Prefix(_) | Kind::Range { .. } => 2,
    };
    let blank = Version::new(Release::default().behaviours(), "");
    let newest_first = |left: Option<&Selector>, right: Option<&Selector>| {
        let [left, right] = [left, right].map(|s| s.and_then(Selector::exact_version));
        right.unwrap_or(&blank).compare(left.unwrap_or(&blank))
    };
    let (a, b) = (&left.declaration, &right.declaration);
    (group(left).cmp(&group(right)))
        .then_with(|| newest_first(Some(&a.required), Some(&b.required)))
        .then_with(|| newest_first(a.preferred.as_ref(), b.preferred.as_ref()))
}

/// A newcomer goes behind its equals, unless a binary search meets the first of them at the very
/// head of a longer queue. Then it jumps the queue.
fn place_in_queue(queue: &[usize], against_newcomer: impl Fn(usize) -> Ordering) -> usize {
    let (mut low, mut high) = (0, queue.len());
    while low < high {
        let middle = low.midpoint(high - 1);
        match against_newcomer(queue[middle]) {
            Ordering::Less => low = middle + 1,
            Ordering::Greater => high = middle,
            Ordering::Equal if middle == 0 && queue.len() > 1 => return 0,
            Ordering::Equal => {
                return middle + queue[middle..].partition_point(|&d| against_newcomer(d).is_eq());
            }
        }
    }
    low
}
