//! The search finds the real tools' contradictions without being told of them.

use verdiff_core::{Law, Scheme};
use verdiff_corpus::Op;
use verdiff_oracles::subject::Core;
use verdiff_search::{Budget, Plan};

fn is_intransitive(scheme: &str) -> bool {
    let scheme: Scheme = scheme.parse().unwrap();
    let mut plan = Plan::new(1, Budget::Cases(1_000_000));
    plan.ops = vec![Op::Order];
    let results =
        verdiff_search::laws(Box::new(Core(scheme.clone())), &scheme, &plan, &|_| {}).unwrap();
    results
        .witnesses
        .iter()
        .any(|witness| witness.law == Some(Law::Transitivity) && witness.confirmed)
}

#[test]
fn finds_an_intransitive_triple_in_each_order_that_has_one() {
    let mavens = ["maven@3.9.16", "maven@3.10.2", "maven@4.0.0-rc-6", "maven@3.8.6", "maven@3.6.3"];
    let others = ["maven-resolver@1.9.27", "gradle@8.11.1", "ivy", "coursier@2.0.0-RC2-6"];
    for scheme in mavens.into_iter().chain(others) {
        assert!(is_intransitive(scheme), "{scheme}");
    }
}

#[test]
fn finds_no_intransitive_triple_in_a_total_order() {
    for scheme in ["coursier", "pep440", "semver"] {
        assert!(!is_intransitive(scheme), "{scheme}");
    }
}
