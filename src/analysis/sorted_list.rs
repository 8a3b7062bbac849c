//! Sorts a list under one scheme, and finds versions on which the scheme's order contradicts
//! itself.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashMapExt};
use verdiff_core::{Cell, Error, Matrix, ParseError, Scheme, VersionList};
use verdiff_oracles::laws::order::violations;

/// A list of versions, sorted under one scheme. Its methods take and return indexes into the list
/// as it was given.
///
/// Each spelling is parsed and sorted once, however often it is listed.
pub struct SortedList<'a> {
    is_total: bool,
    /// For each version of the given list, its index in `spellings`.
    spelling_at: Vec<usize>,
    /// The distinct texts. A scheme that orders by publication keeps the repeated ones too.
    spellings: Vec<&'a str>,
    parsed: VersionList<'a>,
    /// The indexes of the spellings that the scheme accepts, lowest version first.
    ascending: Vec<usize>,
    /// For each spelling, a number that rises along `ascending` and stays the same over a tie.
    ranks: Vec<usize>,
    /// Two spellings on which the tool threw during the sort.
    failed_pair: Option<[usize; 2]>,
}

/// A few versions that cannot be sorted: the tool contradicts itself on them, or throws.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct OrderProblem<'a> {
    /// The versions that show it, in text order.
    pub versions: Vec<&'a str>,
    /// The tool throws, as opposed to contradicting itself.
    pub tool_throws: bool,
    /// The problem in words: `1 < 1-a < 1-0RC, yet 1 > 1-0RC`.
    pub description: String,
}

/// The result of [`SortedList::check_order`].
#[derive(Debug, Clone, Default)]
pub struct OrderCheck<'a> {
    pub problems: Vec<OrderProblem<'a>>,
    /// The versions that do not meet the scheme's condition for a total order, lowest first.
    pub irregular: Vec<&'a str>,
    /// Whether finding no problem proves that there is none.
    pub is_exhaustive: bool,
}

impl<'a> SortedList<'a> {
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

    /// The versions that the scheme refuses: the index of each, and the reason.
    pub fn refusals(&self) -> impl Iterator<Item = (usize, &ParseError)> {
        let has_any = self.ascending.len() < self.spellings.len();
        let indexes = self.spelling_at.iter().enumerate().filter(move |_| has_any);
        indexes.filter_map(|(index, spelling)| Some((index, self.parsed.refusal(*spelling)?)))
    }

    /// The indexes of the accepted versions, lowest version first. Ties keep their order.
    pub fn ascending_indexes(&self) -> Vec<usize> {
        let accepted = self.spelling_at.iter().enumerate();
        let accepted = accepted.filter(|(_, spelling)| self.parsed.refusal(**spelling).is_none());
        let mut ranked: Vec<_> = accepted.map(|(index, it)| (self.ranks[*it], index)).collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, index)| index).collect()
    }

    /// A number that is the same for versions that tie, and higher for a higher one.
    pub fn rank(&self, index: usize) -> usize {
        self.ranks[self.spelling_at[index]]
    }

    /// Compares the versions at two indexes.
    pub fn compare(&self, left: usize, right: usize) -> Cell {
        self.parsed.compare(self.spelling_at[left], self.spelling_at[right])
    }

    /// Looks for up to `max_problems` problems, with about `comparisons` comparisons.
    ///
    /// Only irregular versions can cause one. Each is compared with every other version or, if that
    /// costs too much, with its nearest neighbours, where most problems are found.
    pub fn check_order(&self, max_problems: usize, comparisons: usize) -> OrderCheck<'a> {
        if self.is_total {
            return OrderCheck { is_exhaustive: true, ..OrderCheck::default() };
        }
        let is_regular: Vec<_> =
            (0..self.spellings.len()).map(|one| self.parsed.is_regular(one)).collect();
        let count = self.ascending.len();
        let (regular, irregular): (Vec<_>, Vec<_>) =
            (0..count).partition(|position| is_regular[self.ascending[*position]]);
        let max_distance = (comparisons / 2 / irregular.len().max(1)).max(2);
        let around_irregular = irregular.iter().filter_map(|&position| {
            let mut lower = (position.saturating_sub(max_distance)..=position).rev();
            let mut higher = (position + 1..count).take(max_distance);
            (lower.find_map(|other| self.problem_between(position, other)))
                .or_else(|| higher.find_map(|other| self.problem_between(position, other)))
        });
        // The sort never compared two regular versions that have only irregular ones between them.
        let across_irregular = (regular.array_windows())
            .filter(|[lower, upper]| upper - lower > 1)
            .filter_map(|&[lower, upper]| self.problem_between(lower, upper));
        let met_in_sorting = self.failed_pair.and_then(|pair| self.problem_among(&pair));
        let mut problems = BTreeSet::new();
        for problem in met_in_sorting.into_iter().chain(around_irregular).chain(across_irregular) {
            if problems.insert(problem) && problems.len() == max_problems {
                break;
            }
        }
        OrderCheck {
            problems: problems.into_iter().collect(),
            irregular: irregular
                .iter()
                .map(|position| self.spellings[self.ascending[*position]])
                .collect(),
            is_exhaustive: max_distance >= count,
        }
    }

    /// Checks that the versions at two positions of `ascending` compare as their positions say.
    /// If they do not, returns up to three versions that show the problem.
    fn problem_between(&self, from: usize, to: usize) -> Option<OrderProblem<'a>> {
        let start = self.ascending[from];
        let is_as_ranked = |position: usize| {
            let other = self.ascending[position];
            let expected = self.ranks[start].cmp(&self.ranks[other]);
            self.parsed.compare(start, other) == expected.into()
                && self.parsed.compare(other, start) == expected.reverse().into()
        };
        if is_as_ranked(to) {
            return None;
        }
        // Bisect for two neighbours, of which one compares with `start` as expected and one does
        // not.
        let (mut good, mut bad) = (from, to);
        while good.abs_diff(bad) > 1 {
            let middle = good.midpoint(bad);
            *(if is_as_ranked(middle) { &mut good } else { &mut bad }) = middle;
        }
        self.problem_among(&[from, good, bad].map(|position| self.ascending[position]))
    }

    /// The first pair of `spellings` on which the tool throws, or else a law of order they break.
    fn problem_among(&self, spellings: &[usize]) -> Option<OrderProblem<'a>> {
        let spellings: Vec<_> =
            BTreeSet::from_iter(spellings.iter().copied()).into_iter().collect();
        let texts: Vec<_> = spellings.iter().map(|one| self.spellings[*one]).collect();
        let problem = |members: &[usize], tool_throws, description| {
            let versions = BTreeSet::from_iter(members.iter().map(|member| texts[*member]));
            OrderProblem { versions: versions.into_iter().collect(), tool_throws, description }
        };
        let size = spellings.len();
        for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
            if let Err(Error::Tool(failure)) = self.parsed.decide(spellings[a], spellings[b]) {
                let description = format!("{} against {}: {failure}", texts[a], texts[b]);
                return Some(problem(&[a, b], true, description));
            }
        }
        let matrix =
            Matrix::from_fn(size, size, |a, b| self.parsed.compare(spellings[a], spellings[b]));
        let violation = violations(&matrix, 1).into_iter().next()?;
        Some(problem(&violation.places, false, violation.describe(&texts, &matrix)))
    }
}

/// Removes repeats from `texts`. Also returns, for each of `texts`, its index in the result.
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
