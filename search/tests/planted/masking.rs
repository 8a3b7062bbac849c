//! Tests that a fault on everyday input is still found beside one that shows only on odd input.

use verdiff_core::Cell::{Accepted, Greater, Rejected};
use verdiff_corpus::{Class, Op};

use super::fault::Mistake::{self, *};
use super::subject::PlantedSubject;

/// The inputs of each finding, after a replay and after a search.
fn witnesses(scheme: &str, mistakes: &[Mistake]) -> [Vec<(Class, String)>; 2] {
    [PlantedSubject::replay, PlantedSubject::search].map(|run| {
        let found = run(PlantedSubject::with_mistakes(scheme, mistakes)).witnesses;
        let inputs =
            |it: &verdiff_search::Witness| Vec::from_iter(it.smallest.case.texts()).join(" ");
        found.iter().map(|it| (it.class(), inputs(it))).collect()
    })
}

#[test]
fn a_dropped_v_is_one_finding() {
    for run in [PlantedSubject::replay, PlantedSubject::search] {
        let found = run(PlantedSubject::new("maven", &["v-prefix-dropped"])).witnesses;
        let [witness] = &found[..] else { panic!("{found:?}") };
        assert_eq!(witness.cause.title, "planted behaves as if a leading `v` were removed");
        assert!(witness.class() < Class::Odd && witness.smallest.case.op() == Op::Order);
    }
}

#[test]
fn a_realistic_range_fault_is_not_minimized_into_a_fault_on_odd_input() {
    let takes_candidates = Match(|range, it, _| {
        let bound = range.strip_suffix(')')?.strip_prefix("[1.0,")?;
        it.strip_prefix(bound)?.starts_with("-rc").then_some(Accepted)
    });
    for found in
        witnesses("gradle", &[takes_candidates, Constraints(|it| it.replace("(,)", "(,2)"))])
    {
        let has = |test: fn(&(Class, String)) -> bool| found.iter().any(test);
        assert!(has(|(class, it)| *class < Class::Odd && it.starts_with("[1.0,")), "{found:?}");
        assert!(has(|(_, it)| it.starts_with("(,)")) && found.len() == 2, "{found:?}");
    }
}

#[test]
fn a_prefix_fault_is_not_minimized_into_an_order_fault() {
    let needs_a_dot = Match(|prefix, it, _| {
        let stem = prefix.strip_suffix('+').filter(|it| it.ends_with(char::is_numeric))?;
        it.strip_prefix(stem)?.starts_with('.').then_some(Rejected)
    });
    let misorders = Order(|a, b, _| (a.strip_suffix('.')? == b).then_some(Greater));
    for found in witnesses("gradle", &[needs_a_dot, misorders]) {
        assert!(
            found.iter().any(|(class, it)| *class < Class::Odd && it.contains("+ ")),
            "{found:?}"
        );
        assert!(found.iter().any(|(_, it)| it.contains(". ")) && found.len() == 2, "{found:?}");
    }
}
