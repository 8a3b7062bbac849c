//! Runs the fuzz targets' properties on inputs from a fixed seed.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use verdiff_core::Scheme;
use verdiff_corpus::{Ecosystem, Entropy};
use verdiff_oracles::properties::{
    self, ALGEBRA_FORMAT, Differential, InputFormat, ORDER_FORMAT, RECONCILE_FORMAT,
    ROUNDTRIP_FORMAT,
};
use verdiff_oracles::subject::Core;

/// Generated questions, as they are or mutated, and now and then raw lines of version-like text.
fn inputs(format: &'static InputFormat) -> impl Strategy<Value = Vec<u8>> {
    let generated = (any::<u8>(), any::<u64>()).prop_map(|(choice, seed)| {
        format.generate(choice, &mut Entropy::new(seed, 0).draw(0), &[])
    });
    let mutated = (generated.clone(), any::<[u32; 3]>()).prop_map(|(input, seeds)| {
        seeds.into_iter().fold(input, |input, seed| format.mutate(&input, seed).unwrap_or(input))
    });
    let text = r"([0-2.]{1,5}([-.+_]?(a|rc|RC|ga|x|dev|1|0)){0,3}\n|(c:)?[\[(^~<>=]{0,2}[0-2.,]{1,6}[)\]*+]?\n|(c:)?\PC{0,4}\n){2,6}";
    let raw = (any::<u8>(), text).prop_map(|(choice, text)| [&[choice], text.as_bytes()].concat());
    prop_oneof![4 => generated, 2 => mutated, 1 => raw]
}

/// Runs `property`, and makes sure that most inputs got as far as a check.
fn assert_holds(
    cases: u32,
    inputs: impl Strategy<Value = Vec<u8>>,
    property: impl Fn(&[u8]) -> usize,
) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let reached = Cell::new(0);
    let run = TestRunner::new(config).run(&inputs, |bytes| {
        reached.set(reached.get() + u32::from(property(&bytes) > 0));
        Ok(())
    });
    run.unwrap();
    assert!(reached.get() > cases / 2, "only {} of {cases} inputs reached a check", reached.get());
}

#[test]
fn orders_keep_their_laws() {
    assert_holds(20_000, inputs(&ORDER_FORMAT), properties::order);
}

#[test]
fn printing_loses_nothing_and_fast_paths_agree() {
    assert_holds(16_000, inputs(&ROUNDTRIP_FORMAT), properties::roundtrip);
}

#[test]
fn the_algebra_agrees_with_membership() {
    assert_holds(8000, inputs(&ALGEBRA_FORMAT), properties::algebra);
}

#[test]
fn resolvers_keep_the_laws_that_they_declare() {
    assert_holds(5000, inputs(&RECONCILE_FORMAT), properties::reconcile);
}

#[test]
fn serve_answers_every_line() {
    let line = r#"(\{"op":"(order|match|resolve|hello|x)"(,"(versions|constraints|available|depths|mode)":(\["[0-9.\[,)]{0,5}"\]|\[[0-9]\]|null|"x")){0,3}\}?|\PC{0,9})\n"#;
    let lines = prop::collection::vec(line, 1..4).prop_map(|lines| lines.concat());
    assert_holds(
        500,
        (any::<u8>(), lines).prop_map(|(scheme, lines)| [&[scheme], lines.as_bytes()].concat()),
        properties::protocol,
    );
}

#[test]
#[should_panic(expected = "against the real tool")]
fn the_differential_property_notices_another_release() {
    let mut differential = Differential::against(
        &"maven".parse().unwrap(),
        Box::new(Core("maven@3.6.3".parse().unwrap())),
    );
    assert_eq!(differential.check(b"\x001\n2"), 4);
    differential.check(b"\x001.x\n1-x");
}

#[test]
fn each_total_order_condition_covers_the_published_versions() {
    for scheme in Scheme::all().iter().filter(|scheme| scheme.total_order_condition().is_some()) {
        let mut published = Ecosystem::of(scheme).published().to_vec();
        published.retain(|version| scheme.check_version(version).is_ok());
        let regular =
            published.iter().filter(|version| scheme.is_regular(version) == Ok(true)).count();
        println!("{scheme}: {regular} of {}", published.len());
        assert!(
            regular * 100 >= published.len() * 95,
            "{scheme}: {regular} of {}",
            published.len()
        );
    }
}
