//! Tests that each planted fault is caught, and is reported in few and short findings.
//!
//! `catalogue.rs` and `shortcuts.rs` list the faults, which are written with `helpers.rs`.
//! `fault.rs` applies them to the core's answers, and `subject.rs` runs a search or a replay on the
//! result. `masking.rs` tests faults that could hide each other.

mod catalogue;
mod fault;
mod helpers;
mod masking;
mod shortcuts;
mod subject;

use std::collections::{BTreeSet, HashMap};

use verdiff_corpus::Question;
use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_search::{Results, Witness};

use self::catalogue::{FAULTS, every_fault};
use self::fault::{Mistake, PlantedFault};
use self::shortcuts::{SHORTCUTS, Shortcut};
use self::subject::PlantedSubject;

const MOST_FINDINGS: usize = 2;
/// The most numbers and words that any one text of a witness may have.
const MOST_TOKENS: usize = 12;

/// Faults of one scheme that are easy to confuse.
#[rustfmt::skip]
const PAIRS: &[(&str, [&str; 2])] = &[
    ("maven", ["cr-is-unknown", "release-is-unknown"]),
    ("maven", ["numbers-as-text", "long-saturates"]),
    ("maven-resolver", ["lower-bound-inclusive", "lower-bound-exclusive"]),
    ("gradle", ["words-above-numbers", "ga-is-final"]),
    ("gradle", ["lowest-request-wins", "strictly-ignored"]),
    ("semver", ["release-below-pre-release", "identifiers-as-text"]),
    ("semver", ["two-parts-allowed", "leading-zeros-allowed"]),
    ("cargo", ["bare-version-is-exact", "tilde-is-caret"]),
];

/// Faults of one scheme that none of the others masks.
#[rustfmt::skip]
const FIVES: &[(&str, [&str; 5])] = &[
    ("maven", ["v-prefix-dropped", "cr-is-unknown", "int-wraps", "upper-bound-inclusive", "last-request-wins"]),
    ("maven", ["numbers-as-text", "redhat-rebuild-dropped", "guava-flavour-dropped", "preview-is-rc", "first-range-only"]),
    ("gradle", ["case-folded", "ga-is-final", "int-saturates", "prefix-needs-no-dot", "strictly-ignored"]),
    ("npm", ["at-most-is-below", "build-metadata-refused", "pre-release-case-folded", "third-alternative-ignored", "lowest-match-wins"]),
    ("pep440", ["c-is-beta", "rev-is-dev", "epoch-ignored", "doubles", "compatible-is-minimum"]),
];

fn is_brief(witness: &Witness) -> bool {
    let tokens =
        |text| lexeme::split(text).filter(|it| LexemeKind::of(it) != LexemeKind::Symbol).count();
    witness.confirmed && witness.smallest.case.texts().all(|text| tokens(text) <= MOST_TOKENS)
}

fn assert_all_caught(run: fn(PlantedSubject) -> Results) {
    let of_one_op = |Shortcut { fault, witness }: &Shortcut| {
        (*fault, Some(serde_json::from_str::<Question>(witness).unwrap().op()))
    };
    let mut complaints = Vec::new();
    for (fault, op) in FAULTS.iter().map(|it| (*it, None)).chain(SHORTCUTS.iter().map(of_one_op)) {
        let subject = PlantedSubject::new(fault.scheme, &[fault.name]);
        let witnesses = run(op.into_iter().fold(subject, PlantedSubject::only)).witnesses;
        if !(1..=MOST_FINDINGS).contains(&witnesses.len())
            || (op.is_none() && !witnesses.iter().all(is_brief))
        {
            let found: Vec<_> =
                witnesses.iter().map(|it| (&it.cause.code, &it.smallest.case)).collect();
            complaints.push(format!("{} {}: {found:?}", fault.scheme, fault.name));
        }
    }
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn the_recordings_catch_every_fault() {
    assert_all_caught(PlantedSubject::replay);
}

#[test]
fn a_short_search_catches_every_fault() {
    assert_all_caught(PlantedSubject::search);
}

#[test]
fn the_test_vectors_catch_nine_in_ten_faults_of_order_and_membership() {
    let is_of_resolution =
        |it: &PlantedFault| matches!(it.mistake, Mistake::Requests(_) | Mistake::Resolve(_));
    let faults: Vec<_> = every_fault().filter(|it| !is_of_resolution(it)).collect();
    let (mut vectors, mut missed) = (HashMap::new(), Vec::new());
    for PlantedFault { scheme, name, .. } in &faults {
        let subject = PlantedSubject::new(scheme, &[name]);
        let vectors = vectors.entry(scheme).or_insert_with(|| subject.vectors());
        if !vectors.iter().any(|vector| subject.fails_on(&vector.case)) {
            missed.push((scheme, name));
        }
    }
    assert!(missed.len() * 10 <= faults.len(), "of {}: {missed:?}", faults.len());
}

#[test]
fn each_shortcut_changes_the_answer_to_its_witness() {
    let mut ineffective = Vec::new();
    for Shortcut { fault, witness } in SHORTCUTS {
        let key = (fault.scheme, fault.name);
        assert_eq!(every_fault().filter(|it| (it.scheme, it.name) == key).count(), 1, "{key:?}");
        let question = serde_json::from_str(witness).unwrap();
        if !PlantedSubject::new(fault.scheme, &[fault.name]).fails_on(&question) {
            ineffective.push(key);
        }
    }
    assert!(ineffective.is_empty(), "{ineffective:?}");
}

#[test]
fn a_faithful_subject_gets_no_finding() {
    for scheme in ["maven", "npm"] {
        for results in [PlantedSubject::replay, PlantedSubject::search]
            .map(|run| run(PlantedSubject::new(scheme, &[])))
        {
            assert!(
                results.witnesses.is_empty() && results.tally.total().checked > 100_000,
                "{results:?}"
            );
        }
    }
}

#[test]
fn two_faults_each_get_a_finding() {
    for (scheme, pair) in PAIRS {
        let witnesses = PlantedSubject::new(scheme, pair).replay().witnesses;
        for name in pair {
            let alone = PlantedSubject::new(scheme, &[name]);
            assert!(
                witnesses.iter().any(|it| alone.fails_on(&it.smallest.case)),
                "{scheme} {name}"
            );
        }
    }
}

#[test]
fn of_five_faults_each_is_the_sole_cause_of_a_witness() {
    for ((scheme, names), run) in FIVES
        .iter()
        .flat_map(|it| [PlantedSubject::replay, PlantedSubject::search].map(|run| (it, run)))
    {
        let witnesses = run(PlantedSubject::new(scheme, names)).witnesses;
        let causes_of =
            |witness: &Witness| {
                Vec::from_iter(names.iter().filter(|it| {
                    PlantedSubject::new(scheme, &[it]).fails_on(&witness.smallest.case)
                }))
            };
        let causes: Vec<_> = witnesses.iter().map(causes_of).collect();
        assert!(names.iter().all(|name| causes.contains(&vec![name])), "{names:?}: {causes:?}");
        assert!(causes.len() <= 8, "{causes:?}");
    }
}

#[test]
fn fixing_a_fault_removes_its_code_and_leaves_the_others() {
    for (scheme, names) in FIVES {
        let codes = |names: &[&str]| -> BTreeSet<_> {
            let witnesses = PlantedSubject::new(scheme, names).replay().witnesses;
            witnesses.into_iter().map(|it| it.cause.code).collect()
        };
        let (all, own) = (codes(names), codes(&names[..1]));
        assert_eq!(codes(&names[1..]), &all - &own, "{scheme} without {}", names[0]);
        assert!(own.is_subset(&all), "{own:?} {all:?}");
    }
}

#[test]
fn a_known_fault_passes_and_hides_no_other() {
    let new_findings = |results: Results| {
        results.witnesses.iter().filter(|it| it.earlier_findings.is_empty()).count()
    };
    for (scheme, [known, new]) in PAIRS {
        let found = PlantedSubject::new(scheme, &[known]).replay().witnesses;
        let run_with = |names: &[&str]| {
            PlantedSubject::new(scheme, names).with_known_findings(&found).replay()
        };

        assert_eq!(new_findings(run_with(&[known])), 0, "{scheme} {known}");
        assert!(new_findings(run_with(&[known, new])) > 0, "{scheme} {known} hides {new}");
        assert_eq!(run_with(&[]).stale.len(), found.len(), "{scheme} {known}");
    }
}

#[test]
fn a_published_example_has_the_fault_of_its_finding() {
    let names = ["snapshot-is-lowest", "numbers-as-text", "capitals-are-unknown"];
    let witnesses = PlantedSubject::new("maven", &names).replay().witnesses;
    let examples = witnesses.iter().filter_map(|it| Some((&it.smallest, it.published.as_ref()?)));

    assert!(examples.clone().count() >= 2);
    for (smallest, published) in examples {
        let shows_both = |name: &&str| {
            let alone = PlantedSubject::new("maven", &[name]);
            alone.fails_on(&smallest.case) && alone.fails_on(&published.case)
        };
        assert!(names.iter().any(shows_both), "{smallest:?} {published:?}");
    }
}
