//! Makes texts that resemble a given one, to build fresh cases from.

use indexmap::IndexSet;
use verdiff_core::Scheme;
use verdiff_corpus::shapes::{neighbours, release_of, siblings, undecorated, usual_upper_bounds};

use super::hypothesis::RewriteTarget;
use super::hypothesis::pattern::Atom;
use crate::tokens::tokens;

/// What is put before and after a version, to see whether an edit needs the ends of the text.
const PREFIXES: [&str; 4] = ["2.", "2-", "q", "2.3.4-"];
const SUFFIXES: [&str; 5] = [".2", "-2", "-q", ".q", "2"];

/// Texts that differ from `text` by one token, or by an added prefix or suffix.
pub(super) fn variations(text: &str, target: RewriteTarget) -> Vec<String> {
    let tokens = tokens(text);
    let mut all: Vec<_> = SUFFIXES.iter().map(|end| format!("{text}{end}")).collect();
    all.extend(
        PREFIXES
            .iter()
            .filter(|_| target != RewriteTarget::Constraints)
            .map(|it| format!("{it}{text}")),
    );
    for (at, token) in tokens.iter().enumerate() {
        let with = |other: &str| [&tokens[..at], &[other], &tokens[at + 1..]].concat().concat();
        if Atom::Number.matches(token) {
            all.extend([with(&format!("{token}.3")), with(if *token == "4" { "5" } else { "4" })]);
        } else {
            all.push(with(if *token == "q" { "z" } else { "q" }));
            all.extend(["-", "."].into_iter().filter(|it| it != token).map(with));
        }
    }
    all
}

/// Valid versions of `scheme` that sort close to `version`, above and below it. For `1.2` they
/// include `1.2-alpha` and `1.2.1`.
pub(super) fn nearby_versions(version: &str, scheme: &Scheme) -> Vec<String> {
    let release = Some(release_of(version)).filter(|it| !it.is_empty()).unwrap_or("1");
    // Where a scheme needs three numbers, a bound may still have fewer.
    let whole = |release: &str| match scheme.check_version(release) {
        Ok(()) => release.to_owned(),
        Err(_) => {
            format!("{release}{}", ".0".repeat(3usize.saturating_sub(release.split('.').count())))
        }
    };
    let base = whole(release);
    let mut all: IndexSet<_> = [version.to_owned(), base.clone()].into();
    all.extend(undecorated(version).into_iter().chain(siblings(version)));
    all.extend(
        ["-alpha", "-0", ".1", "-1", "-sp", "-zz", "-rc.1"].map(|end| format!("{base}{end}")),
    );
    all.extend([".1", "-1"].map(|end| format!("{version}{end}")));
    all.extend(neighbours(&base));
    for line in usual_upper_bounds(release).iter().take(3).map(|it| whole(it)) {
        all.extend([format!("{line}-alpha"), line]);
    }
    all.extend(["0", "99"].map(whole));
    all.into_iter().filter(|it| scheme.check_version(it).is_ok()).collect()
}
