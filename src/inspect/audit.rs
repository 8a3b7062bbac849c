//! How one project's published versions fare under several schemes.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use verdiff_core::{Cell, ParseError, Scheme, VersionList};

use super::ranking::{Ranking, Search, distinct};
use verdiff_oracles::Error;
use verdiff_oracles::protocol::MAX_CELLS;

const MOST_FAULTS: usize = 100;
const MOST_EXAMPLES: usize = 10;

/// The result of [`Audit::of`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Audit<'a> {
    /// Each version once, in the order given.
    pub versions: Vec<&'a str>,
    /// One for each scheme, in the order given.
    pub standings: Vec<Standing<'a>>,
    /// Where the schemes order two versions in opposite ways, the most frequent cause first.
    pub disagreements: Vec<Disagreement<'a>>,
}

/// The versions under one scheme.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Standing<'a> {
    /// The scheme.
    pub scheme: &'a Scheme,
    /// The highest version, and any that tie with it.
    pub latest: Vec<&'a str>,
    /// The groups of versions that it cannot tell apart, ascending.
    pub ties: Vec<Vec<&'a str>>,
    /// The versions that it refuses.
    pub refused: Vec<ParseError>,
    /// What breaks sorting, or may come to.
    pub sorting: Search<'a>,
}

/// The pairs that the same rules put in opposite orders.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Disagreement<'a> {
    /// Each scheme's answer for these pairs, with its rule.
    pub answers: Vec<(Cell, &'static str)>,
    /// Some of the pairs, the shortest first.
    pub examples: Vec<[&'a str; 2]>,
    /// How many there are.
    pub count: u64,
}

impl<'a> Audit<'a> {
    /// Compares every version with every other. `progress` is told the share that is done.
    pub fn of(
        schemes: &'a [Scheme],
        versions: impl ExactSizeIterator<Item = &'a str>,
        progress: &dyn Fn(f64),
    ) -> Result<Self, Error> {
        let (versions, _) = distinct(versions);
        if (versions.len() as u64).saturating_pow(2) > MAX_CELLS {
            return Err(Error::Usage(format!(
                "{} different versions are past the limit of 100 million cells a matrix, \
                 which allows {}",
                versions.len(),
                MAX_CELLS.isqrt()
            )));
        }
        Ok(Self {
            standings: schemes.iter().map(|scheme| Standing::of(scheme, &versions)).collect(),
            disagreements: disagreements(schemes, &versions, progress),
            versions,
        })
    }

    /// Whether one version is the latest under every scheme that accepts any.
    pub fn agrees_on_latest(&self) -> bool {
        let tops = self.standings.iter().map(|it| &it.latest).filter(|top| !top.is_empty());
        let is_top_for_all = |version| tops.clone().all(|top| top.contains(version));
        tops.clone().next().is_none_or(|first| first.iter().any(is_top_for_all))
    }

    /// Whether there is no problem. An irregular version that breaks nothing yet is not one.
    pub fn passes(&self) -> bool {
        let is_clean = |it: &Standing| {
            it.ties.is_empty() && it.refused.is_empty() && it.sorting.faults.is_empty()
        };
        self.disagreements.is_empty()
            && self.agrees_on_latest()
            && self.standings.iter().all(is_clean)
    }
}

impl<'a> Standing<'a> {
    fn of(scheme: &'a Scheme, versions: &[&'a str]) -> Self {
        let ranking = Ranking::new(scheme, versions.iter().copied());
        let sorting = ranking.search(MOST_FAULTS, usize::MAX);
        // Only in an order without faults are ties sure to stand side by side.
        let reach = if sorting.faults.is_empty() { 1 } else { usize::MAX };
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for place in ranking.places() {
            let mut near = groups.iter_mut().rev().take(reach);
            match near.find(|group| ranking.compare(group[0], place) == Cell::Equal) {
                Some(group) => group.push(place),
                None => groups.push(vec![place]),
            }
        }
        let spell = |group: &Vec<usize>| group.iter().map(|place| versions[*place]).collect();
        Self {
            scheme,
            latest: groups.last().map(spell).unwrap_or_default(),
            ties: groups.iter().filter(|group| group.len() > 1).map(spell).collect(),
            refused: ranking.refusals().map(|(_, error)| error.clone()).collect(),
            sorting,
        }
    }
}

fn disagreements<'a>(
    schemes: &[Scheme],
    versions: &[&'a str],
    progress: &dyn Fn(f64),
) -> Vec<Disagreement<'a>> {
    if schemes.len() < 2 {
        return Vec::new();
    }
    let lists: Vec<_> = schemes.iter().map(|scheme| scheme.parse_list(versions)).collect();
    let mut by_cause = BTreeMap::new();
    for later in 0..versions.len() {
        for [left, right] in (0..later).filter_map(|earlier| opposed(&lists, earlier, later)) {
            let answer = |list: &VersionList| {
                (list.compare(left, right), list.decide(left, right).map_or("", |it| it.rule))
            };
            let cause = by_cause.entry(lists.iter().map(answer).collect()).or_insert_with_key(
                |answers: &Vec<_>| Disagreement {
                    answers: answers.clone(),
                    examples: Vec::new(),
                    count: 0,
                },
            );
            cause.count += 1;
            cause.examples.push([versions[left], versions[right]]);
            cause.examples.sort_by_key(|[left, right]| left.len() + right.len());
            cause.examples.truncate(MOST_EXAMPLES);
        }
        progress((later as f64 / versions.len() as f64).powi(2));
    }
    let mut disagreements: Vec<_> = by_cause.into_values().collect();
    disagreements.sort_by_key(|cause| Reverse(cause.count));
    disagreements
}

/// If one scheme says `<` and another `>`: the pair, turned so that the first of them says `<`.
fn opposed(lists: &[VersionList], a: usize, b: usize) -> Option<[usize; 2]> {
    let answers = lists.iter().filter_map(|list| list.compare(a, b).ordering());
    let mut strict = answers.filter(|ordering| ordering.is_ne());
    let first = strict.next()?;
    strict.any(|other| other != first).then_some(if first.is_lt() { [a, b] } else { [b, a] })
}
