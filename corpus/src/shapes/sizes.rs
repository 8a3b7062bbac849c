//! Fixed questions with ordinary texts in unusual amounts: many clauses, many requests and long
//! lists of versions. Implementations often have a hidden limit on these.

use verdiff_core::Request;

use super::catalogue::Chain;
use super::{Shapes, distinct};
use crate::Question;

/// Counts of clauses. These and the counts below lie just past round numbers, where limits tend to
/// be.
const CLAUSES: [usize; 10] = [2, 3, 4, 5, 6, 9, 11, 17, 33, 65];
const REQUESTS: [usize; 5] = [6, 9, 17, 33, 65];
const AVAILABLE: [usize; 4] = [33, 129, 301, 1025];
/// A real resolver is slow if more versions than this match a request.
const MOST_CANDIDATES: usize = 129;

/// The bounds of the clause at `index` of a chain. They ascend, and no two clauses overlap.
pub(super) fn chain_bounds(index: usize) -> [String; 2] {
    [0, 5].map(|minor| format!("{}.{minor}.0", index + 1))
}

impl Shapes {
    /// Resolutions with deep requests, and with many requests.
    pub(super) fn large_requests(&self) -> impl Iterator<Item = Question> {
        let deep = self.catalogue.depths.iter().flat_map(|depth| self.deep_request(*depth));
        deep.chain(REQUESTS.into_iter().flat_map(|count| self.many_requests(count)))
    }

    pub(super) fn long_lists(&self) -> impl Iterator<Item = Question> {
        AVAILABLE.into_iter().flat_map(|count| self.long_list(count))
    }

    /// A request at `depth` asks for a newer version than one near the root does: first as a single
    /// version, and then as a range.
    fn deep_request(&self, depth: u32) -> [Question; 2] {
        let available = history(4);
        [self.exact(&available[2]), self.range([&available[2], &available[3]])].map(|deep| {
            let request = Request::new([self.exact(&available[0]), deep]);
            Question::Resolve(request.at_depths([Request::DEFAULT_DEPTH, depth]).among(&available))
        })
    }

    /// Resolutions of `count` requests, of which one asks for a newer version than the rest. That
    /// one comes first, in the middle, or last.
    fn many_requests(&self, count: usize) -> Vec<Question> {
        // A real resolver reads each version for each request, so keep the versions few.
        let available = history(4);
        let (older, deciding) = (&available[..2], self.exact(&available[2]));
        let at_least = |version: &String| self.catalogue.newest[0].usual(&[version]);
        let mut questions = Vec::new();
        for other in [&at_least as &dyn Fn(&String) -> String, &|it| self.exact(it)] {
            for place in [0, count / 2, count - 1] {
                let mut constraints: Vec<_> = older.iter().map(other).cycle().take(count).collect();
                constraints[place].clone_from(&deciding);
                questions.push(Question::Resolve(Request::new(constraints).among(&available)));
            }
        }
        questions
    }

    /// Resolutions among `count` versions whose answers lie at both ends of the list.
    fn long_list(&self, count: usize) -> Vec<Question> {
        let available = history(count);
        let recent = self.catalogue.newest[0].usual(&[&available[count - 3]]);
        let among_all = |it| Question::Resolve(Request::new([it]).among(&available));
        let mut questions: Vec<_> =
            [self.range([&available[0], &available[2]]), recent].map(among_all).into();
        if count <= MOST_CANDIDATES {
            let descending: Vec<_> = available.iter().rev().cloned().collect();
            questions.extend(self.newest_among(&available[0], &available));
            questions.extend(self.newest_among(&available[0], &descending));
        }
        questions
    }
}

/// Constraints of each length in [`CLAUSES`], ascending and descending, so that both the first and
/// the last clause decide some case.
pub(super) fn many_clauses(chain: &Chain) -> Question {
    let chains = CLAUSES.into_iter().flat_map(|count| {
        [chain.of((0..count).map(chain_bounds)), chain.of((0..count).rev().map(chain_bounds))]
    });
    let near_ends = CLAUSES.into_iter().flat_map(|count| [count - 2, count - 1, count]);
    let versions = near_ends.flat_map(|index| {
        let inside = format!("{}.2.0", index + 1);
        chain_bounds(index).into_iter().chain([inside])
    });
    Question::Match { constraints: chains.collect(), versions: distinct(versions) }
}

/// `count` ascending versions: `1.0.0`, `1.0.1` and so on.
pub(super) fn history(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("1.{}.{}", index / 12, index % 12)).collect()
}
