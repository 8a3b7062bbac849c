//! The `Rules` trait: which of a project's versions change places when its build tool is upgraded.

use std::error::Error;

use verdiff_core::{Rules, gradle, maven};

/// A sentence for each pair of neighbours in the `old` order that the `new` release sees otherwise.
fn changes<R: Rules>(old: &R, new: &R, published: &[&str]) -> Result<Vec<String>, Box<dyn Error>> {
    let mut versions: Vec<_> =
        published.iter().map(|text| old.parse_version(text)).collect::<Result<_, _>>()?;
    old.sort(&mut versions)?;

    let mut changes = Vec::new();
    for [lower, higher] in versions.array_windows() {
        // A version belongs to the release that parsed it, so the new release parses it again.
        let [left, right] = [lower, higher].map(|version| new.parse_version(&version.to_string()));
        let decision = new.decide(&left?, &right?)?;
        if decision.ordering != old.compare(lower, higher)? {
            changes.push(format!("{lower} and {higher}: {}", decision.rule));
        }
    }
    Ok(changes)
}

fn main() -> Result<(), Box<dyn Error>> {
    let published = ["1.0.RC1", "1.0-RC1", "1.0-SNAPSHOT", "1.0"];
    // A release comes from a constant, or from its name in a configuration file.
    let (old, new) = (maven::Release::V3_6_3, "maven@3.9.16".parse()?);
    println!("{old} to {new}: {:#?}", changes(&old, &new, &published)?);
    let (old, new) = (gradle::Release::V6_4_1, gradle::Release::default());
    println!("{old} to {new}: {:#?}", changes(&old, &new, &published)?);
    Ok(())
}

#[test]
fn finds_the_pair_that_became_a_tie() {
    let found = changes(&maven::Release::V3_6_3, &maven::Release::V3_9_16, &["2", "1-x", "1.x"]);
    assert_eq!(found.unwrap(), ["1.x and 1-x: no token tells them apart"]);
}
