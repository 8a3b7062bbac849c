use super::*;
use crate::{Class, Classifier, Op, Question};

fn with_constraints() -> impl Iterator<Item = Shapes> {
    let schemes = Scheme::defaults().into_iter().filter(|it| Op::Match.is_supported_by(it));
    schemes.map(|scheme| Shapes::new(&scheme))
}

#[test]
fn every_scheme_has_a_listed_ecosystem() {
    for scheme in Scheme::defaults() {
        let ecosystem = Ecosystem::of(&scheme);
        assert!(
            Ecosystem::ALL.get(ecosystem as usize) == Some(&ecosystem),
            "add {ecosystem:?} to `Ecosystem::ALL` in corpus/src/ecosystem.rs, in the enum's order"
        );
    }
}

#[test]
fn every_scheme_with_constraints_has_constraint_shapes() {
    let mut missing = Vec::new();
    for shapes in with_constraints() {
        let pieces = [
            ("`constraints` (an exact version, then a range)", shapes.constraints.len() >= 2),
            ("`chains`", !shapes.chains.is_empty()),
            ("`bounds`", !shapes.catalogue.bounds.is_empty()),
            ("`newest`", !shapes.catalogue.newest.is_empty()),
        ];
        missing.extend(pieces.iter().filter(|(_, is_present)| !is_present).map(|(piece, _)| {
            format!(
                "the scheme `{}` lacks constraint shapes: add {piece} to the file of the {:?} \
                 ecosystem in corpus/shapes/",
                shapes.scheme.name(),
                shapes.ecosystem
            )
        }));
    }
    assert!(missing.is_empty(), "{}", missing.join("\n"));
}

#[test]
fn a_catalogue_names_each_shape_once_and_recognises_what_it_generates() {
    for catalogue in Catalogue::all() {
        let mut names = HashSet::new();
        for shape in &catalogue.versions {
            assert!(names.insert(&shape.name), "{}", shape.name);
            for form in &shape.forms {
                for choice in form.variations(usize::MAX).concat() {
                    let version = form.fill(&choice, &["1.2.3"]);
                    assert!(shape.fits(&version) && has_known_shape(&version), "{version}");
                }
            }
        }
    }
}

#[test]
fn the_shapes_cover_nearly_all_published_versions() {
    for ecosystem in Ecosystem::ALL {
        let published = ecosystem.published();
        let others: Vec<_> = published.iter().filter(|version| !has_known_shape(version)).collect();
        assert!(others.len() * 100 <= published.len(), "{ecosystem:?}: {others:?}");
        assert!(published.is_sorted_by(|one, other| one < other), "{ecosystem:?}");
    }
}

#[test]
fn the_first_shapes_of_constraint_are_a_version_and_a_range() {
    for shapes in with_constraints().filter(|it| !it.scheme.abilities().orders_by_publication) {
        let range = shapes.range(["1.2.3", "1.4.0"]);
        let hint = format!(
            "in corpus/shapes/, the first `constraints` for {} must be an exact version and a range",
            shapes.scheme
        );
        assert!(shapes.admits(&shapes.exact("1.2.3"), "1.2.3"), "{hint}");
        let answers =
            ["1.2.2", "1.2.3", "1.3.0", "1.5.0"].map(|version| shapes.admits(&range, version));
        assert_eq!(answers, [false, true, true, false], "{hint}");
    }
}

#[test]
fn each_shape_of_constraint_is_realistic_for_its_schemes() {
    for shapes in with_constraints() {
        let classifier = Classifier::new(std::slice::from_ref(&shapes.scheme));
        let chains = shapes.chains.iter().map(|chain| chain.of((0..5).map(sizes::chain_bounds)));
        for constraint in shapes.usual_constraints(["1.2.3", "2.0.0"]).chain(chains) {
            let class = classifier.of_constraint(&constraint);
            assert!(
                class < Class::Odd,
                "{constraint:?} is not realistic for {}: in corpus/shapes/, limit its shape to \
                 other schemes with `only`",
                shapes.scheme
            );
        }
    }
}

#[test]
fn fixed_questions_compare_each_form_with_its_release_and_include_each_bug_report() {
    for shapes in with_constraints() {
        let questions = shapes.fixed_questions();
        let is_asked = |op: Op, texts: &[&String]| {
            let has_all = |it: &Question| texts.iter().all(|text| it.texts().any(|it| it == *text));
            questions.iter().any(|question| question.op() == op && has_all(question))
        };
        let release = &shapes.catalogue.releases[0];
        for form in shapes.own_forms.iter().chain(&shapes.borrowed_forms) {
            let version = form.usual(&[release]);
            assert!(is_asked(Op::Order, &[&version, release]), "{} {version}", shapes.scheme);
        }
        for report in &shapes.catalogue.reports {
            let texts: Vec<_> = report.versions.iter().chain(&report.constraints).collect();
            let op = if report.constraints.is_empty() { Op::Order } else { Op::Match };
            assert!(is_asked(op, &texts), "{} {texts:?}", shapes.scheme);
        }
    }
}

#[test]
fn names_the_shape_of_a_version() {
    for (version, ecosystem, expected) in [
        ("1.0-14-gabcdef1", Ecosystem::Jvm, Some("git describe")),
        ("2.13.4.redhat-00002", Ecosystem::Jvm, Some("Red Hat rebuild")),
        ("1.15.4-x86_64-linux", Ecosystem::Ruby, Some("platform gem")),
        ("1:2.3-4", Ecosystem::Npm, Some("Debian package")),
        ("1..2", Ecosystem::Jvm, None),
    ] {
        assert_eq!(shape_of(version, ecosystem), expected, "{version}");
    }
}
