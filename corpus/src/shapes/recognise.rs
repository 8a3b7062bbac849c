//! Tells which shape of the catalogue a text has.

use std::collections::HashSet;
use std::iter::repeat;
use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use verdiff_core::Scheme;

use super::catalogue::{Catalogue, Chain, ConstraintShape};
use super::form::recogniser;
use crate::Ecosystem;
use crate::relatives::leading_numbers;

/// The most digits in a realistic number. A timestamp such as `20240212154637123` has 17.
const LONGEST_NUMBER: usize = 17;
/// No realistic number starts with seven zeros. Midnight, `000000`, has six.
const TOO_MANY_ZEROS: &str = "0000000";
/// Stands for a bound in the skeleton of a constraint.
pub const BOUND: &str = "\0";
/// What may follow the first numbers of a version in a constraint.
const WILDCARDS: [&str; 7] = [".", ".x", ".X", ".x.x", ".+", "+", "-+"];

/// Matches a version of any shape, also with the `v` prefix of a git tag.
static ANY_SHAPE: LazyLock<Regex> =
    LazyLock::new(|| recogniser(Catalogue::all().iter().flat_map(Catalogue::version_forms), "v?"));

static REPORTED: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let reports = Catalogue::all().iter().flat_map(|catalogue| &catalogue.reports);
    reports.flat_map(|report| &report.versions).map(String::as_str).collect()
});

/// Whether `version` fits a shape of any catalogue, or appears in one of their bug reports.
pub(crate) fn has_known_shape(version: &str) -> bool {
    let is_plausible = |it: &str| it.len() <= LONGEST_NUMBER && !it.starts_with(TOO_MANY_ZEROS);
    let mut numbers = version.split(|c: char| !c.is_ascii_digit());
    (ANY_SHAPE.is_match(version) && numbers.all(is_plausible)) || REPORTED.contains(version)
}

/// The name of the first shape that `version` has, looking in `ecosystem` first.
pub fn shape_of(version: &str, ecosystem: Ecosystem) -> Option<&'static str> {
    let own = Catalogue::of(ecosystem);
    let mut shapes = own.versions.iter().chain(own.others().flat_map(|other| &other.versions));
    has_known_shape(version).then(|| Some(&*shapes.find(|shape| shape.fits(version))?.name))?
}

/// The versions that a constraint names, without their wildcards.
pub fn bounds_of(constraint: &str) -> impl Iterator<Item = &str> {
    bound_spans(constraint).map(|span| &constraint[span])
}

fn bound_spans(constraint: &str) -> impl Iterator<Item = Range<usize>> {
    let is_inside = |c: char| c.is_ascii_alphanumeric() || "._+-".contains(c);
    let runs = constraint.split(move |c| !is_inside(c));
    runs.filter(|run| run.contains(|c: char| c.is_ascii_digit())).map(|run| {
        let start = run.as_ptr().addr() - constraint.as_ptr().addr();
        let numbers = leading_numbers(run, usize::MAX);
        let bound = if WILDCARDS.contains(&&run[numbers.len()..]) { numbers } else { run };
        start..start + bound.len()
    })
}

/// `constraint` with [`BOUND`] in place of each bound, so that `[1,2)` and `[3.0,4.0)` have the
/// same skeleton. An epoch, as in `1!2.0`, counts as part of its bound.
pub fn skeleton(constraint: &str) -> String {
    let (mut skeleton, mut done) = (String::new(), 0);
    for span in bound_spans(constraint) {
        if done == 0 || &constraint[done..span.start] != "!" {
            skeleton.extend([&constraint[done..span.start], BOUND]);
        }
        done = span.end;
    }
    skeleton + &constraint[done..]
}

/// Whether the users of any tool write a constraint with this [`skeleton`].
pub fn is_written_anywhere(skeleton: &str) -> bool {
    static ALL: LazyLock<HashSet<String>> = LazyLock::new(|| {
        let shapes = Catalogue::all().iter().flat_map(|catalogue| &catalogue.constraints);
        shapes.flat_map(skeletons_of).collect()
    });
    ALL.contains(skeleton)
}

fn skeletons_of(shape: &ConstraintShape) -> impl Iterator<Item = String> {
    shape.forms.iter().flat_map(|form| form.every(&["1"; 2])).map(|example| skeleton(&example))
}

/// The ways in which the users of one scheme write constraints.
pub struct ConstraintNotation {
    /// The [`skeleton`] of each way to write a constraint, with its shape.
    skeletons: Vec<(String, &'static ConstraintShape)>,
    chains: Vec<&'static Chain>,
}

impl ConstraintNotation {
    /// The name for a constraint that is made of several shapes.
    pub const CHAIN: &str = "several clauses";

    /// The notation of `scheme`.
    pub fn of(scheme: &Scheme) -> Self {
        let catalogue = Catalogue::of(Ecosystem::of(scheme));
        let shapes = catalogue.constraints_of(scheme);
        let skeletons = shapes.flat_map(|shape| skeletons_of(shape).zip(repeat(shape))).collect();
        Self { skeletons, chains: catalogue.chains_of(scheme).collect() }
    }

    /// The name of the shape of `constraint`, whatever its bounds are.
    pub fn shape_of(&self, constraint: &str) -> Option<&'static str> {
        if constraint.contains(BOUND) {
            return None;
        }
        let whole = skeleton(constraint);
        let single = self.skeletons.iter().find(|(known, _)| *known == whole);
        single
            .map(|(_, shape)| &*shape.name)
            .or_else(|| self.is_chain(&whole).then_some(Self::CHAIN))
    }

    fn is_chain(&self, whole: &str) -> bool {
        let (bare, enclosed): (Vec<_>, Vec<_>) =
            self.chains.iter().copied().partition(|it| it.is_unenclosed());
        let is_enclosed_list = |chain: &&Chain| {
            let inner = whole.strip_prefix(&chain.start).and_then(|it| it.strip_suffix(&chain.end));
            inner.is_some_and(|it| it.split(&chain.join).all(|clause| clause == BOUND))
        };
        enclosed.iter().any(is_enclosed_list) || self.is_joined(whole, &bare)
    }

    /// Whether the skeleton `whole` is a sequence of known clauses, separated by the joins of
    /// `chains`.
    fn is_joined(&self, whole: &str, chains: &[&Chain]) -> bool {
        let clauses = || self.skeletons.iter().filter(|(it, shape)| !shape.alone && !it.is_empty());
        let mut may_start = vec![false; whole.len() + 1];
        may_start[0] = true;
        for start in 0..whole.len() {
            if !may_start[start] {
                continue;
            }
            for rest in clauses().filter_map(|(clause, _)| whole[start..].strip_prefix(clause)) {
                if rest.is_empty() {
                    return true;
                }
                for next in chains.iter().filter_map(|chain| rest.strip_prefix(&chain.join)) {
                    may_start[whole.len() - next.len()] = true;
                }
            }
        }
        false
    }
}
