//! `report.html`: one page that needs nothing else.

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use indexmap::IndexSet;
use sha2::{Digest, Sha256};

use super::card::{Card, Piece};
use crate::summary::table::{Cell, Link, Style, Table};
use crate::text::visible;
use crate::words::{inputs, thousands};
use crate::{CaseList, Finding, Report, Section, SectionSummary};

/// The findings that are laid out at first. The script shows more on request.
const FIRST_CARDS: usize = 30;
const NEWS_ITEMS: usize = 6;

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    report: &'a Report,
    style: String,
    script: String,
    news: Vec<Table>,
    heat_map: Option<Table>,
    sections: Vec<SectionSummary>,
    runs: IndexSet<&'a Vec<String>>,
    cards: Vec<Card<'a>>,
}

impl Report {
    /// The contents of `report.html`.
    pub fn to_html(&self) -> String {
        let runs: IndexSet<_> = self.findings_and_fixed().map(|it| &it.subjects).collect();
        let mut findings: Vec<_> = self.findings_and_fixed().collect();
        findings.sort_by_key(|it| (!it.fails(), it.standing() != "fixed", it.class()));
        let card = |it| Card::new(it, runs.get_index_of(&it.subjects).unwrap_or_default());
        // A browser hashes these after it has dropped the carriage returns of a Windows checkout.
        let inline = |text: &str| text.replace('\r', "");
        let page = Page {
            report: self,
            style: inline(include_str!("../../templates/report.css")),
            script: inline(include_str!("../../templates/report.js")),
            news: news(self),
            heat_map: self.heat_map(),
            sections: self.sections(),
            cards: findings.into_iter().map(card).collect(),
            runs,
        };
        page.render().expect("rendering into memory cannot fail") + "\n"
    }
}

impl Page<'_> {
    /// Lets the page's own style and script run, and nothing else load, whatever a finding holds.
    fn policy(&self) -> String {
        let hash =
            |text: &str| format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text)));
        let (style, script) = (hash(&self.style), hash(&self.script));
        format!(
            "default-src 'none'; style-src {style}; script-src {script}; img-src data:; \
             base-uri 'none'; form-action 'none'"
        )
    }

    /// The filters that show what `cell` leads to, as the page's address keeps them.
    fn fragment(&self, cell: &Cell) -> Option<String> {
        Some(match cell.link.as_ref()? {
            Link::Finding { id } => format!("q={id}"),
            Link::Run { subjects, kind } => {
                let kind = kind.map(|kind| format!("&kind={kind}")).unwrap_or_default();
                format!("run={}{kind}", self.runs.get_index_of(subjects)?)
            }
        })
    }

    fn class(cell: &Cell) -> String {
        let style = match cell.style {
            Style::Words | Style::Sentence => "words",
            Style::Code => "code",
            Style::Number => "number",
        };
        match (cell.heat, cell.side) {
            (Some(level), _) => format!("{style} heat heat-{level}"),
            (_, Some(side)) => format!("{style} side side-{side}"),
            _ => style.to_owned(),
        }
    }

    fn run_name(subjects: &[String]) -> String {
        visible(&subjects.join(" against ")).into_owned()
    }

    /// The filters with a fixed set of values: the name, label and values in use of each.
    fn choices(&self) -> [(&'static str, &'static str, IndexSet<&'static str>); 3] {
        let findings = || self.report.findings_and_fixed();
        [
            (
                "section",
                "Question",
                findings().filter_map(|it| it.section.map(Section::name)).collect(),
            ),
            ("kind", "Kind", findings().map(|it| it.kind.name()).collect()),
            ("standing", "Status", findings().map(Finding::standing).collect()),
        ]
    }

    fn advice(&self) -> Option<(&'static str, String)> {
        self.report.advice().map(|(aim, command)| (aim, visible(command).into_owned()))
    }

    fn cut_short(&self) -> Option<String> {
        let lines = self.report.cut_short.as_ref()?.lines().map(visible);
        Some(lines.collect::<Vec<_>>().join("\n"))
    }
}

/// The first few of the cases and findings that are new, fixed, stale or not yet reviewed.
fn news(report: &Report) -> Vec<Table> {
    let row = |finding: &Finding| {
        let case = Cell::code(finding.witness.in_one_line()).leading_to(finding);
        vec![
            case,
            Cell::words(finding.subjects.join(" against ")),
            Cell::sentence(&finding.summary()),
        ]
    };
    let stale = report.stale.iter().map(|known| {
        vec![
            Cell::code(inputs(&known.request)),
            Cell::words(known.affects.join(", ")),
            Cell::words(known.title()),
        ]
    });
    let lists: [(_, Vec<_>); 3] = [
        ("New", report.findings.iter().filter(|it| it.fails()).map(row).collect()),
        ("Fixed", report.fixed.iter().flatten().map(row).collect()),
        ("Known, but no longer reproduced", stale.collect()),
    ];
    let table = |(caption, rows): (&str, Vec<_>)| {
        let caption = match rows.len() {
            ..=NEWS_ITEMS => caption.to_owned(),
            all => format!("{caption}: the first {NEWS_ITEMS} of {}", thousands(all as u64)),
        };
        Table::new(&caption, ["Witness", "Subjects", "Cause"])
            .with_rows(rows.into_iter().take(NEWS_ITEMS))
    };
    let cases = |lists: Vec<CaseList>| lists.into_iter().map(|list| list.table(NEWS_ITEMS));
    let findings = lists.into_iter().filter(|(_, rows)| !rows.is_empty()).map(table);
    cases(report.new_cases()).chain(findings).chain(cases(report.unreviewed_cases())).collect()
}
