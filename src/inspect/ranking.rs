//! A list in a scheme's order, and the places where that order does not hold up.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashMapExt};
use verdiff_core::{Cell, Error, Matrix, ParseError, Scheme, VersionList};

use verdiff_oracles::laws::order::violations;

/// A sorted list. A *place* is an index into the list as given.
///
/// Each spelling is parsed and sorted once, however often it is listed.
pub struct Ranking<'a> {
    is_total: bool,
    /// For each place, its index in `spellings`.
    spelling_at: Vec<usize>,
    spellings: Vec<&'a str>,
    parsed: VersionList<'a>,
    /// The spellings that the scheme accepts, lowest first.
    ascending: Vec<usize>,
    /// For each spelling, a number that rises along `ascending` and stays the same over a tie.
    ranks: Vec<usize>,
    failed_pair: Option<[usize; 2]>,
}

/// Why a list has no one right order.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Fault<'a> {
    /// The versions that show it, in text order.
    pub versions: Vec<&'a str>,
    /// The tool throws, as opposed to contradicting itself.
    pub is_failure: bool,
    /// The fault in words: `1 < 1-a < 1-0RC, yet 1 > 1-0RC`.
    pub description: String,
}

/// What a search for faults found.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Search<'a> {
    /// The faults.
    pub faults: Vec<Fault<'a>>,
    /// The versions outside the part of the order that is total, ascending.
    pub irregular: Vec<&'a str>,
    /// Whether finding no fault proves that there is none.
    pub is_exhaustive: bool,
}

impl<'a> Ranking<'a> {
    /// Sorts `versions`, leaving out those that the scheme refuses.
    pub fn new(scheme: &'a Scheme, versions: impl ExactSizeIterator<Item = &'a str>) -> Self {
        let (spellings, spelling_at) = if scheme.abilities().orders_by_publication {
            versions.zip(0..).unzip()
        } else {
            distinct(versions)
        };
        let parsed = scheme.parse_list(&spellings);
        let (ascending, failed_pair) = parsed.ascending();
        let mut ranks = vec![0; spellings.len()];
        for &[lower, upper] in ascending.array_windows() {
            ranks[upper] = ranks[lower] + usize::from(parsed.compare(lower, upper) != Cell::Equal);
        }
        let is_total = scheme.total_order_condition().is_none();
        Self { is_total, spelling_at, spellings, parsed, ascending, ranks, failed_pair }
    }

    /// The places of the versions that the scheme refuses.
    pub fn refusals(&self) -> impl Iterator<Item = (usize, &ParseError)> {
        let has_any = self.ascending.len() < self.spellings.len();
        let places = self.spelling_at.iter().enumerate().filter(move |_| has_any);
        places.filter_map(|(place, spelling)| Some((place, self.parsed.refusal(*spelling)?)))
    }

    /// The other places, lowest version first. Ties keep their order.
    pub fn places(&self) -> Vec<usize> {
        let accepted = self.spelling_at.iter().enumerate();
        let accepted = accepted.filter(|(_, spelling)| self.parsed.refusal(**spelling).is_none());
        let mut ranked: Vec<_> = accepted.map(|(place, it)| (self.ranks[*it], place)).collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, place)| place).collect()
    }

    /// A number that is the same for versions that tie, and higher for a higher one.
    pub fn rank(&self, place: usize) -> usize {
        self.ranks[self.spelling_at[place]]
    }

    /// Compares the versions at two places.
    pub fn compare(&self, left: usize, right: usize) -> Cell {
        self.parsed.compare(self.spelling_at[left], self.spelling_at[right])
    }

    /// Looks for up to `wanted` faults, with about `comparisons` comparisons.
    ///
    /// Only irregular versions can cause one. Each is held against every other version or, if that
    /// costs too much, against its nearest neighbours, among which most faults lie.
    pub fn search(&self, wanted: usize, comparisons: usize) -> Search<'a> {
        if self.is_total {
            return Search { is_exhaustive: true, ..Search::default() };
        }
        let is_regular: Vec<_> =
            (0..self.spellings.len()).map(|one| self.parsed.is_regular(one)).collect();
        let count = self.ascending.len();
        let (regular, irregular): (Vec<_>, Vec<_>) =
            (0..count).partition(|step| is_regular[self.ascending[*step]]);
        let reach = (comparisons / 2 / irregular.len().max(1)).max(2);
        let around_irregular = irregular.iter().filter_map(|&step| {
            let mut lower = (step.saturating_sub(reach)..=step).rev();
            let mut higher = (step + 1..count).take(reach);
            (lower.find_map(|other| self.fault_between(step, other)))
                .or_else(|| higher.find_map(|other| self.fault_between(step, other)))
        });
        // The sort never compared two regular versions that have only irregular ones between them.
        let across_irregular = (regular.array_windows())
            .filter(|[lower, upper]| upper - lower > 1)
            .filter_map(|&[lower, upper]| self.fault_between(lower, upper));
        let met_in_sorting = self.failed_pair.and_then(|pair| self.fault_among(&pair));
        let mut faults = BTreeSet::new();
        for fault in met_in_sorting.into_iter().chain(around_irregular).chain(across_irregular) {
            if faults.insert(fault) && faults.len() == wanted {
                break;
            }
        }
        Search {
            faults: faults.into_iter().collect(),
            irregular: irregular.iter().map(|step| self.spellings[self.ascending[*step]]).collect(),
            is_exhaustive: reach >= count,
        }
    }

    /// The fault that makes two steps of `ascending` compare otherwise than they stand, if they do.
    fn fault_between(&self, from: usize, to: usize) -> Option<Fault<'a>> {
        let start = self.ascending[from];
        let is_as_ranked = |step: usize| {
            let other = self.ascending[step];
            let expected = self.ranks[start].cmp(&self.ranks[other]);
            self.parsed.compare(start, other) == expected.into()
                && self.parsed.compare(other, start) == expected.reverse().into()
        };
        if is_as_ranked(to) {
            return None;
        }
        // Somewhere on the way, a step that is as ranked stands next to one that is not.
        let (mut good, mut bad) = (from, to);
        while good.abs_diff(bad) > 1 {
            let middle = good.midpoint(bad);
            *(if is_as_ranked(middle) { &mut good } else { &mut bad }) = middle;
        }
        self.fault_among(&[from, good, bad].map(|step| self.ascending[step]))
    }

    fn fault_among(&self, spellings: &[usize]) -> Option<Fault<'a>> {
        let spellings: Vec<_> =
            BTreeSet::from_iter(spellings.iter().copied()).into_iter().collect();
        let texts: Vec<_> = spellings.iter().map(|one| self.spellings[*one]).collect();
        let fault = |members: &[usize], is_failure, description| {
            let versions = BTreeSet::from_iter(members.iter().map(|member| texts[*member]));
            Fault { versions: versions.into_iter().collect(), is_failure, description }
        };
        let size = spellings.len();
        for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
            if let Err(Error::Tool(failure)) = self.parsed.decide(spellings[a], spellings[b]) {
                let description = format!("{} against {}: {failure}", texts[a], texts[b]);
                return Some(fault(&[a, b], true, description));
            }
        }
        let matrix =
            Matrix::from_fn(size, size, |a, b| self.parsed.compare(spellings[a], spellings[b]));
        let violation = violations(&matrix, 1).into_iter().next()?;
        Some(fault(&violation.places, false, violation.describe(&texts, &matrix)))
    }
}

/// Each text once, in order of appearance, and for each of `texts` its index there.
pub(super) fn distinct<'a>(
    texts: impl ExactSizeIterator<Item = &'a str>,
) -> (Vec<&'a str>, Vec<usize>) {
    let mut index_of = HashMap::with_capacity(texts.len());
    let mut spellings = Vec::new();
    let indexes = texts.map(|text| {
        *index_of.entry(text).or_insert_with(|| {
            spellings.push(text);
            spellings.len() - 1
        })
    });
    let indexes = indexes.collect();
    (spellings, indexes)
}
