//! `Scheme`: a scanner that reads each package's ecosystem at run time.

use std::error::Error;

use verdiff_core::{Request, Scheme};

struct Advisory<'a> {
    ecosystem: &'a str,
    /// The vulnerable versions, in the ecosystem's notation.
    affected: &'a str,
    published: &'a [&'a str],
}

/// Whether a project that asks for `requested` gets a vulnerable version, and the lowest fix.
fn scan(advisory: &Advisory, requested: &str) -> Result<String, Box<dyn Error>> {
    let scheme: Scheme = advisory.ecosystem.parse()?;
    let request = Request::new([requested]).among(advisory.published.iter().copied());
    let outcome = scheme.resolve(&request)?.outcome;
    let Some(installed) = outcome.selected() else { return Ok(format!("the build {outcome}")) };
    if !scheme.accepts(advisory.affected, installed)? {
        return Ok(format!("{installed} is safe"));
    }
    for version in scheme.sorted(advisory.published)? {
        let is_newer = scheme.compare(version, installed)?.is_gt();
        if is_newer && !scheme.accepts(advisory.affected, version)? {
            return Ok(format!("{installed} is vulnerable; upgrade to {version}"));
        }
    }
    Ok(format!("{installed} is vulnerable, and there is no fix"))
}

const LOG4J: Advisory = Advisory {
    ecosystem: "maven",
    affected: "[2.0-beta9,2.15.0)",
    published: &["1.2.17", "2.14.1", "2.16.0", "2.15.0"],
};

fn main() -> Result<(), Box<dyn Error>> {
    let published = &["4.17.20", "4.17.21"];
    let lodash = Advisory { ecosystem: "npm", affected: "<4.17.21", published };
    println!("log4j-core: {}", scan(&LOG4J, "2.14.1")?);
    println!("lodash: {}", scan(&lodash, "^4.17.0")?);
    Ok(())
}

#[test]
fn names_the_lowest_fix() {
    assert_eq!(scan(&LOG4J, "2.14.1").unwrap(), "2.14.1 is vulnerable; upgrade to 2.15.0");
    assert_eq!(scan(&LOG4J, "[2,3)").unwrap(), "2.16.0 is safe");
    assert_eq!(scan(&LOG4J, "[3,)").unwrap(), "the build fails: unavailable");
}
