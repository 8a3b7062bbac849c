//! A scheme's own types: the upgrades that an update bot would offer for a Python package and a
//! jar.

use std::collections::BTreeMap;
use std::error::Error;

use verdiff_core::{maven, merge_sort_by, pep440};

/// The newest stable release of each `major.minor` series above `installed`.
fn python_upgrades(installed: &str, published: &[&str]) -> Result<Vec<String>, Box<dyn Error>> {
    let installed: pep440::Version = installed.parse()?;
    let mut versions: Vec<pep440::Version> =
        published.iter().filter_map(|text| text.parse().ok()).collect();
    versions.retain(|version| *version > installed && !version.is_prerelease());
    versions.sort();

    let mut newest = BTreeMap::new();
    for version in versions {
        let mut series = version.release()?;
        series.resize(2, 0);
        newest.insert((version.epoch()?, series), version.to_string());
    }
    Ok(newest.into_values().collect())
}

/// The highest published version in `range`.
fn maven_upgrade(range: &str, published: &[&str]) -> Result<Option<String>, Box<dyn Error>> {
    let range: maven::Constraint = range.parse()?;
    let mut versions: Vec<maven::Version> =
        published.iter().map(|text| text.parse()).collect::<Result<_, _>>()?;
    // Maven's order has cycles, so its versions have no `Ord` for `sort` to use.
    merge_sort_by(&mut versions, maven::Version::compare);
    Ok(versions.iter().rfind(|version| range.accepts(version)).map(ToString::to_string))
}

fn main() -> Result<(), Box<dyn Error>> {
    let published = ["4.1.13", "4.2", "4.2.16", "4.2.9", "5.0.1", "5.1rc1", "not a version"];
    println!("{:?}", python_upgrades("4.1.13", &published)?);
    println!("{:?}", maven_upgrade("[2.0,3.0)", &["2.10.1", "3.0", "2.9.8"])?);
    Ok(())
}

#[test]
fn offers_the_newest_of_each_series() {
    let upgrades = python_upgrades("1.0", &["1!0.1", "1.2.10", "1.2.9", "2", "2.1a1", "0.9"]);
    assert_eq!(upgrades.unwrap(), ["1.2.10", "2", "1!0.1"]);
    assert_eq!(maven_upgrade("[1,2)", &["1.10", "2", "1.9"]).unwrap().unwrap(), "1.10");
}
