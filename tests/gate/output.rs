//! What the reader of a CI log sees.

use verdiff_corpus::{Op, Question};
use verdiff_oracles::subject::core_answer;
use verdiff_reports::text::visible;

use crate::project::{Project, faulty_maven, part_of_recording};
use crate::subject::{FakeSubject, InjectedFault};

crate::tests![
    a_green_run_with_every_kind_of_change_fits_15_lines,
    the_sides_are_called_by_their_names,
    every_rendering_has_the_new_cases_as_text,
];

const RENDERINGS: [&str; 4] = ["report.md", "report.html", "report.csv", "junit.xml"];

fn a_green_run_with_every_kind_of_change_fits_15_lines() {
    let project = Project::with(&part_of_recording(24));
    let better = FakeSubject::like("maven").with(InjectedFault::Refuses("alpha".into()));
    let refused = ["_", "cr", "SNAPSHOT", "beta"].map(|text| InjectedFault::Refuses(text.into()));
    let worse = refused.into_iter().fold(better.clone(), |it, fault| it.with(fault));
    project.check(&worse, "--out old");
    project.record(&part_of_recording(12));
    let run = project.check(&better, "--baseline old/report.json").passes_briefly();
    run.prints("\nfixed ").prints("Progress: ").prints("Not yet reviewed: ");

    let every_release = Project::of("maven -s maven@3.6.3 -s gradle -s coursier --ops order");
    every_release.write_known(&better);
    every_release.check_known(&better).passes_briefly();
}

fn the_sides_are_called_by_their_names() {
    let (project, subject) =
        (Project::small(), faulty_maven().with(InjectedFault::Refuses("beta".into())));
    let found = project.check(&subject, "--explain --write-known known.json");
    let mut texts = RENDERINGS.map(|name| project.read(&format!("out/{name}"))).to_vec();
    texts.push(found.prints("refuses a version with `beta`").prints("; yours: ").printed);
    texts.push(
        project.check_known(&FakeSubject::like("maven")).prints("no longer reproduces").printed,
    );
    for text in texts {
        for place in ["for the first", "for the second", "by the first", "by the second"] {
            assert!(!text.contains(place), "{text}");
        }
    }
}

fn every_rendering_has_the_new_cases_as_text() {
    let markup = "1<img/src=x>|`\u{1b}[2J";
    let case = Question::Order { versions: vec!["1".into(), markup.into()] };
    let mut recording = part_of_recording(50);
    recording.exchanges.retain(|(question, _)| question.op() == Op::Order);
    recording.exchanges.push((case.clone(), core_answer(&"maven".parse().unwrap(), &case)));
    let (project, subject) = (Project::with(&recording), faulty_maven());
    project.write_known(&subject);

    let run = project
        .check_known(&subject.with(InjectedFault::Answers(case, "=".into())))
        .prints(&visible(markup));
    assert!(run.printed.starts_with("New: 1 case ") && !run.printed.contains('\u{1b}'));
    let [markdown, page, _, junit] = RENDERINGS.map(|name| project.read(&format!("out/{name}")));
    for text in [&markdown, &page, &junit] {
        assert!(text.contains("New: 1 case ") && !text.contains('\u{1b}'));
    }
    assert!(!page.contains("<img"));
    let is_tag =
        |event| matches!(event, pulldown_cmark::Event::InlineHtml(it) if it.contains("img"));
    assert!(!pulldown_cmark::Parser::new(&markdown).any(is_tag));
    let junit = roxmltree::Document::parse(&junit).unwrap();
    assert_eq!(junit.root_element().attribute("failures"), Some("2"));
}
