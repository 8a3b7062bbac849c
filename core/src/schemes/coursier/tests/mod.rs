//! Tables of inputs and answers, and the helpers that read them.

mod constraints;
mod documented_examples;
mod order;
mod resolution;

use std::cmp::Ordering;

use super::Release::{self, Docs, V2_0_0Rc2_6, V2_0_16, V2_1_25};
use super::Version;
use crate::{Request, Rules};

fn version(release: Release, text: &str) -> Version {
    release.parse_version(text).unwrap()
}

/// Checks every pair of a chain like `1-rc < 1 = 1.0`, both ways round.
#[track_caller]
fn assert_chain(release: Release, chain: &str) {
    let mut ranked = Vec::new();
    for (rank, ties) in chain.split(" < ").enumerate() {
        ranked.extend(ties.split(" = ").map(|text| (rank, version(release, text))));
    }
    for (left_rank, left) in &ranked {
        for (right_rank, right) in &ranked {
            let expected = Ok(left_rank.cmp(right_rank));
            let decided = release.decide(left, right).map(|decision| decision.ordering);
            assert_eq!(decided, expected, "{release:?} deciding {left} against {right}");
            assert_eq!(release.compare(left, right), expected, "{release:?}: {left} and {right}");
        }
    }
}

fn ordering(release: Release, left: &str, right: &str) -> Ordering {
    release.compare(&version(release, left), &version(release, right)).unwrap()
}

/// Reads constraints like `[1,2) 1.4@1`, where `@` gives a depth.
fn request(constraints: &str) -> Request {
    let with_depth = |one: &str| match one.split_once('@') {
        Some((text, depth)) => (text.to_owned(), depth.parse().unwrap()),
        None => (one.to_owned(), Request::DEFAULT_DEPTH),
    };
    let (texts, depths): (Vec<_>, Vec<_>) = constraints.split(' ').map(with_depth).unzip();
    Request::new(texts).at_depths(depths)
}

fn outcome(release: Release, request: &Request) -> String {
    release.resolve(request).unwrap().outcome.to_string()
}

const CONFLICT: &str = "fails: conflict";
const UNAVAILABLE: &str = "fails: unavailable";
