//! What the reader of a CI log sees.

use verdiff_corpus::{Op, Question};
use verdiff_oracles::subject::core_answer;
use verdiff_reports::text::visible;

use crate::desk::{Desk, faulty_maven, part_of_recording};
use crate::subject::{Fault, Subject};

crate::tests![
    a_green_run_with_every_kind_of_news_fits_15_lines,
    the_sides_are_called_by_their_names,
    every_rendering_has_the_new_cases_as_text,
];

const RENDERINGS: [&str; 4] = ["report.md", "report.html", "report.csv", "junit.xml"];

fn a_green_run_with_every_kind_of_news_fits_15_lines() {
    let desk = Desk::with(&part_of_recording(24));
    let better = Subject::like("maven").with(Fault::Refuses("alpha".into()));
    let refused = ["_", "cr", "SNAPSHOT", "beta"].map(|text| Fault::Refuses(text.into()));
    let worse = refused.into_iter().fold(better.clone(), |it, fault| it.with(fault));
    desk.check(&worse, "--out old");
    desk.record(&part_of_recording(12));
    let ran = desk.check(&better, "--baseline old/report.json").passes_briefly();
    ran.says("\nfixed ").says("Progress: ").says("Not yet reviewed: ");

    let every_release = Desk::of("maven -s maven@3.6.3 -s gradle -s coursier --ops order");
    every_release.accept(&better);
    every_release.gate(&better).passes_briefly();
}

fn the_sides_are_called_by_their_names() {
    let (desk, subject) = (Desk::small(), faulty_maven().with(Fault::Refuses("beta".into())));
    let found = desk.check(&subject, "--explain --write-known known.json");
    let mut texts = RENDERINGS.map(|name| desk.read(&format!("out/{name}"))).to_vec();
    texts.push(found.says("refuses a version with `beta`").says("; yours: ").printed);
    texts.push(desk.gate(&Subject::like("maven")).says("no longer reproduces").printed);
    for text in texts {
        for place in ["for the first", "for the second", "by the first", "by the second"] {
            assert!(!text.contains(place), "{text}");
        }
    }
}

fn every_rendering_has_the_new_cases_as_text() {
    let hostile = "1<img/src=x>|`\u{1b}[2J";
    let case = Question::Order { versions: vec!["1".into(), hostile.into()] };
    let mut recording = part_of_recording(50);
    recording.exchanges.retain(|(question, _)| question.op() == Op::Order);
    recording.exchanges.push((case.clone(), core_answer(&"maven".parse().unwrap(), &case)));
    let (desk, subject) = (Desk::with(&recording), faulty_maven());
    desk.accept(&subject);

    let ran = desk.gate(&subject.with(Fault::Answers(case, "=".into()))).says(&visible(hostile));
    assert!(ran.printed.starts_with("New: 1 case ") && !ran.printed.contains('\u{1b}'));
    let [markdown, page, _, junit] = RENDERINGS.map(|name| desk.read(&format!("out/{name}")));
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
