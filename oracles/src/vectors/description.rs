//! Says in words what a vector tests: `lower bound on plain release: accepted`.

use verdiff_core::{Error, Scheme};
use verdiff_corpus::shapes::shape_of;
use verdiff_corpus::{Classifier, Ecosystem};

use super::membership::rule_of;

pub(super) fn of_order(scheme: &Scheme, left: &str, right: &str) -> String {
    let [one, other] = [left, right].map(|version| shape_name(version, scheme));
    let shapes = if one == other { one.to_owned() } else { format!("{one} against {other}") };
    with_rule(&shapes, scheme.explain(left, right).map(|it| it.decision.rule))
}

pub(super) fn of_membership(
    scheme: &Scheme,
    classifier: &Classifier,
    constraint: &str,
    version: &str,
) -> String {
    let notation =
        classifier.constraint_shape(constraint).unwrap_or("constraint of no usual shape");
    let shapes = format!("{notation} on {}", shape_name(version, scheme));
    let rule = scheme.admit(constraint, version).map(|it| rule_of(&it).unwrap_or("accepted"));
    with_rule(&shapes, rule)
}

fn with_rule(shapes: &str, rule: Result<&str, Error>) -> String {
    match rule {
        Ok(rule) => format!("{shapes}: {rule}"),
        Err(Error::Parse(error)) => format!("{shapes}: {}", error.reason()),
        Err(_) => format!("{shapes}: the tool fails"),
    }
}

/// The name of the shape of `version`.
fn shape_name(version: &str, scheme: &Scheme) -> &'static str {
    shape_of(version, Ecosystem::of(scheme)).unwrap_or("version of no usual shape")
}
