//! Dependency graphs for Maven's resolver.

use verdiff_core::Request;

use super::ranges::{range, union};
use crate::Draw;
use crate::edge_cases::{NearTies, mutate};

/// Versions with their pre-releases and other spellings, in the order of the resolver.
#[rustfmt::skip]
const HISTORY: &[&str] = &[
    "0.9", "1.0-alpha-1", "1.0-rc1", "1.0-SNAPSHOT", "1", "1.0", "1.0.0", "1.0.Final", "1.0-sp1",
    "1.0.1", "1-1", "1.1", "1.2", "1.10", "2.0-M1", "2.0.RC1", "2.0-SNAPSHOT", "2", "2.0", "2.0-jre",
    "2.1", "3.0-beta", "3.0",
];

/// Versions that the resolver of Maven 3.9.16 cannot order consistently.
const INCONSISTENT: &[&str] = &["0-rc", "r09", "v1", "0", "v2", "0.0", "x", "0-sp", "0.1"];

pub(in crate::grammars) fn request(draw: &mut Draw, near_ties: &NearTies) -> Request {
    let mut versions = candidates(draw, near_ties);
    let reconciles = draw.percent(6);
    let count = *draw.pick(&[2, 1, 2, 2, 3, 3, 3, 4, 4, 5]);
    let mut constraints: Vec<_> =
        (0..count)
            .map(|_| {
                if reconciles {
                    single_version(draw, &versions)
                } else {
                    constraint(draw, &versions)
                }
            })
            .collect();
    if draw.percent(6) {
        let damaged = draw.below(count);
        constraints[damaged] =
            mutate::constraint(draw, near_ties.grammar.as_ref(), &constraints[damaged]);
    }
    let mut request = Request::new(constraints);
    if draw.percent(55) {
        let depths: Vec<_> = (0..count).map(|_| *draw.pick(&[2, 1, 1, 2, 3, 3, 4])).collect();
        request = request.at_depths(depths);
    }
    if reconciles {
        return request;
    }
    let missing_percent = if draw.percent(1) { 100 } else { *draw.pick(&[0, 0, 10, 25]) };
    versions.retain(|_| !draw.percent(missing_percent));
    if draw.percent(50) {
        draw.shuffle(&mut versions);
    }
    request.among(versions)
}

/// The versions that one request is about, ascending; at least one.
fn candidates(draw: &mut Draw, near_ties: &NearTies) -> Vec<String> {
    let (known, kept_percent) = match draw.below(20) {
        0..=7 => (HISTORY, 35),
        8 | 9 => (HISTORY, 75),
        10 => (INCONSISTENT, 70),
        _ => {
            let size = draw.between(4, 12);
            return near_ties.ascending_group(draw, size);
        }
    };
    let always_kept = draw.text(known);
    let kept = known.iter().filter(|one| **one == always_kept || draw.percent(kept_percent));
    kept.map(|one| (*one).to_owned()).collect()
}

fn constraint(draw: &mut Draw, versions: &[String]) -> String {
    match draw.below(40) {
        0..=15 => single_version(draw, versions),
        // Narrow ranges usually exclude each other, so these span the middle of the list.
        16..=28 => {
            let (low, high) = versions.split_at(versions.len() / 2);
            let lower = low.get(draw.below(low.len())).map_or("", String::as_str);
            let (open, close) = (draw.text(&["[", "[", "("]), draw.text(&[")", "]"]));
            format!("{open}{lower},{}{close}", draw.pick(high))
        }
        29..=34 => range(draw, versions),
        35..=38 => union(draw, versions),
        _ => draw.text(&["LATEST", "RELEASE"]).to_owned(),
    }
}

/// A constraint that names one version, so that resolving it needs no list of available versions.
fn single_version(draw: &mut Draw, versions: &[String]) -> String {
    let version = draw.pick(versions);
    match draw.below(40) {
        0..=33 => version.clone(),
        34..=38 => format!("[{version}]"),
        _ => format!("[{version},{version}.0]"),
    }
}
