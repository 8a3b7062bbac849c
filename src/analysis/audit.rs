//! Finds the problems in one project's published versions: ties, refusals, versions that break
//! sorting, and pairs that two schemes order in opposite ways.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use verdiff_core::{Cell, ParseError, Scheme, VersionList};
use verdiff_oracles::protocol::MAX_CELLS;

use super::sorted_list::{OrderCheck, SortedList, distinct};

const MAX_ORDER_PROBLEMS: usize = 100;
const MAX_EXAMPLES: usize = 10;

/// The result of [`Audit::of`].
#[derive(Debug, Clone)]
pub struct Audit<'a> {
    /// Each version once, in the order given.
    pub versions: Vec<&'a str>,
    /// One for each scheme, in the order given.
    pub by_scheme: Vec<SchemeAudit<'a>>,
    /// Where the schemes order two versions in opposite ways, the most frequent cause first.
    pub disagreements: Vec<OppositeOrder<'a>>,
}

/// What the audit found under one scheme.
#[derive(Debug, Clone)]
pub struct SchemeAudit<'a> {
    pub scheme: &'a Scheme,
    /// The highest version, and any that tie with it.
    pub latest: Vec<&'a str>,
    /// The groups of versions that it cannot tell apart, ascending.
    pub ties: Vec<Vec<&'a str>>,
    /// The versions that it refuses.
    pub refused: Vec<ParseError>,
    /// The versions that break sorting, and those that could once others are added.
    pub order_check: OrderCheck<'a>,
}

/// Pairs of versions that two schemes order in opposite ways, all because of the same rules.
#[derive(Debug, Clone)]
pub struct OppositeOrder<'a> {
    /// Each scheme's answer for these pairs, with its rule.
    pub answers: Vec<(Cell, &'static str)>,
    /// Some of the pairs, the shortest first.
    pub examples: Vec<[&'a str; 2]>,
    /// How many pairs there are in all.
    pub count: u64,
}

impl<'a> Audit<'a> {
    /// Compares every version with every other. `progress` gets the fraction that is done.
    pub fn of(
        schemes: &'a [Scheme],
        versions: impl ExactSizeIterator<Item = &'a str>,
        progress: &dyn Fn(f64),
    ) -> Result<Self> {
        let (versions, _) = distinct(versions);
        ensure!(
            (versions.len() as u64).saturating_pow(2) <= MAX_CELLS,
            "the list has {} different versions, and an audit takes at most {}: \
             it compares every pair, in a matrix of up to 100 million cells",
            versions.len(),
            MAX_CELLS.isqrt()
        );
        Ok(Self {
            by_scheme: schemes.iter().map(|scheme| SchemeAudit::of(scheme, &versions)).collect(),
            disagreements: disagreements(schemes, &versions, progress),
            versions,
        })
    }

    /// Whether one version is the latest under every scheme that accepts any.
    pub fn agrees_on_latest(&self) -> bool {
        let tops = self.by_scheme.iter().map(|it| &it.latest).filter(|top| !top.is_empty());
        let is_top_for_all = |version| tops.clone().all(|top| top.contains(version));
        tops.clone().next().is_none_or(|first| first.iter().any(is_top_for_all))
    }

    /// Whether there is no problem. An irregular version that breaks nothing yet is not one.
    pub fn passes(&self) -> bool {
        let is_clean = |it: &SchemeAudit| {
            it.ties.is_empty() && it.refused.is_empty() && it.order_check.problems.is_empty()
        };
        self.disagreements.is_empty()
            && self.agrees_on_latest()
            && self.by_scheme.iter().all(is_clean)
    }
}

impl<'a> SchemeAudit<'a> {
    fn of(scheme: &'a Scheme, versions: &[&'a str]) -> Self {
        let sorted = SortedList::new(scheme, versions.iter().copied());
        let order_check = sorted.check_order(MAX_ORDER_PROBLEMS, usize::MAX);
        // In a consistent order, versions that tie are adjacent. Otherwise any group may match.
        let max_distance = if order_check.problems.is_empty() { 1 } else { usize::MAX };
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for index in sorted.ascending_indexes() {
            let mut near = groups.iter_mut().rev().take(max_distance);
            match near.find(|group| sorted.compare(group[0], index) == Cell::Equal) {
                Some(group) => group.push(index),
                None => groups.push(vec![index]),
            }
        }
        let texts_of = |group: &Vec<usize>| group.iter().map(|index| versions[*index]).collect();
        Self {
            scheme,
            latest: groups.last().map(texts_of).unwrap_or_default(),
            ties: groups.iter().filter(|group| group.len() > 1).map(texts_of).collect(),
            refused: sorted.refusals().map(|(_, error)| error.clone()).collect(),
            order_check,
        }
    }
}

fn disagreements<'a>(
    schemes: &[Scheme],
    versions: &[&'a str],
    progress: &dyn Fn(f64),
) -> Vec<OppositeOrder<'a>> {
    if schemes.len() < 2 {
        return Vec::new();
    }
    let lists: Vec<_> = schemes.iter().map(|scheme| scheme.parse_list(versions)).collect();
    let mut by_cause = BTreeMap::new();
    for later in 0..versions.len() {
        for [left, right] in (0..later).filter_map(|earlier| opposite_pair(&lists, earlier, later))
        {
            let answer = |list: &VersionList| {
                (list.compare(left, right), list.decide(left, right).map_or("", |it| it.rule))
            };
            let cause = by_cause.entry(lists.iter().map(answer).collect()).or_insert_with_key(
                |answers: &Vec<_>| OppositeOrder {
                    answers: answers.clone(),
                    examples: Vec::new(),
                    count: 0,
                },
            );
            cause.count += 1;
            cause.examples.push([versions[left], versions[right]]);
            cause.examples.sort_by_key(|[left, right]| left.len() + right.len());
            cause.examples.truncate(MAX_EXAMPLES);
        }
        progress((later as f64 / versions.len() as f64).powi(2));
    }
    let mut disagreements: Vec<_> = by_cause.into_values().collect();
    disagreements.sort_by_key(|cause| Reverse(cause.count));
    disagreements
}

/// Returns the pair if one scheme says `<` and another `>`. It is arranged so that the first scheme
/// without a tie says `<`.
fn opposite_pair(lists: &[VersionList], a: usize, b: usize) -> Option<[usize; 2]> {
    let answers = lists.iter().filter_map(|list| list.compare(a, b).ordering());
    let mut strict = answers.filter(|ordering| ordering.is_ne());
    let first = strict.next()?;
    strict.any(|other| other != first).then_some(if first.is_lt() { [a, b] } else { [b, a] })
}
