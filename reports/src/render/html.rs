//! `report.html`: one self-contained page, with its style sheet and script inlined.

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use indexmap::IndexSet;
use sha2::{Digest, Sha256};

use super::card::{Card, InlineText};
use crate::summary::table::{CellLink, CellStyle, SummaryCell, SummaryTable};
use crate::text::visible;
use crate::words::{inputs, thousands};
use crate::{CaseList, Finding, Report, Section, SectionSummary};

/// How many findings are visible at first. The page's "Show more" button reveals the rest.
const FIRST_CARDS: usize = 30;
const MAX_CHANGE_ROWS: usize = 6;

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    report: &'a Report,
    style: String,
    script: String,
    change_tables: Vec<SummaryTable>,
    heat_map: Option<SummaryTable>,
    sections: Vec<SectionSummary>,
    runs: IndexSet<&'a Vec<String>>,
    cards: Vec<Card<'a>>,
}

impl Report {
    /// The contents of `report.html`.
    pub fn to_html(&self) -> String {
        let runs: IndexSet<_> = self.findings_and_fixed().map(|it| &it.subjects).collect();
        let mut findings: Vec<_> = self.findings_and_fixed().collect();
        findings.sort_by_key(|it| (!it.fails(), it.status_label() != "fixed", it.class()));
        let card = |it| Card::new(it, runs.get_index_of(&it.subjects).unwrap_or_default());
        // A Windows checkout adds carriage returns. A browser drops them before it checks the
        // hashes in the content security policy, so they must not be hashed here either.
        let inline = |text: &str| text.replace('\r', "");
        let page = Page {
            report: self,
            style: inline(include_str!("../../templates/report.css")),
            script: inline(include_str!("../../templates/report.js")),
            change_tables: change_tables(self),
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
    fn content_security_policy(&self) -> String {
        let hash =
            |text: &str| format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text)));
        let (style, script) = (hash(&self.style), hash(&self.script));
        format!(
            "default-src 'none'; style-src {style}; script-src {script}; img-src data:; \
             base-uri 'none'; form-action 'none'"
        )
    }

    /// The URL fragment of the link in `cell`. It sets the page's filters: `run=2&kind=order`.
    fn link_fragment(&self, cell: &SummaryCell) -> Option<String> {
        Some(match cell.link.as_ref()? {
            CellLink::Finding { id } => format!("q={id}"),
            CellLink::Run { subjects, kind } => {
                let kind = kind.map(|kind| format!("&kind={kind}")).unwrap_or_default();
                format!("run={}{kind}", self.runs.get_index_of(subjects)?)
            }
        })
    }

    fn css_class(cell: &SummaryCell) -> String {
        let style = match cell.style {
            CellStyle::Plain | CellStyle::Sentence => "words",
            CellStyle::Code => "code",
            CellStyle::Number => "number",
        };
        match (cell.heat, cell.answer_group) {
            (Some(level), _) => format!("{style} heat heat-{level}"),
            (_, Some(answer_group)) => format!("{style} group group-{answer_group}"),
            _ => style.to_owned(),
        }
    }

    fn run_name(subjects: &[String]) -> String {
        visible(&subjects.join(" against ")).into_owned()
    }

    /// The drop-down filters. Each has a name in the URL, a label, and the values that occur.
    fn select_filters(&self) -> [(&'static str, &'static str, IndexSet<&'static str>); 3] {
        let findings = || self.report.findings_and_fixed();
        [
            (
                "section",
                "Section",
                findings().filter_map(|it| it.section.map(Section::name)).collect(),
            ),
            ("kind", "Kind", findings().map(|it| it.kind.name()).collect()),
            ("standing", "Status", findings().map(Finding::status_label).collect()),
        ]
    }

    fn advice(&self) -> Option<(&'static str, String)> {
        self.report.advice().map(|(purpose, command)| (purpose, visible(command).into_owned()))
    }

    fn cut_short(&self) -> Option<String> {
        let lines = self.report.cut_short.as_ref()?.lines().map(visible);
        Some(lines.collect::<Vec<_>>().join("\n"))
    }
}

/// The first few of the cases and findings that are new, fixed, stale or not yet reviewed.
fn change_tables(report: &Report) -> Vec<SummaryTable> {
    let row = |finding: &Finding| {
        let case = SummaryCell::code(finding.witness.in_one_line()).linked_to_finding(finding);
        vec![
            case,
            SummaryCell::plain(finding.subjects.join(" against ")),
            SummaryCell::sentence(&finding.summary()),
        ]
    };
    let stale = report.stale.iter().map(|known| {
        vec![
            SummaryCell::code(inputs(&known.request)),
            SummaryCell::plain(known.affects.join(", ")),
            SummaryCell::plain(known.title()),
        ]
    });
    let lists: [(_, Vec<_>); 3] = [
        ("New", report.findings.iter().filter(|it| it.fails()).map(row).collect()),
        ("Fixed", report.fixed.iter().flatten().map(row).collect()),
        ("Known, but no longer reproduced", stale.collect()),
    ];
    let table = |(caption, rows): (&str, Vec<_>)| {
        let caption = match rows.len() {
            ..=MAX_CHANGE_ROWS => caption.to_owned(),
            all => format!("{caption}: the first {MAX_CHANGE_ROWS} of {}", thousands(all as u64)),
        };
        SummaryTable::new(&caption, ["Witness", "Subjects", "Cause"])
            .with_rows(rows.into_iter().take(MAX_CHANGE_ROWS))
    };
    let cases = |lists: Vec<CaseList>| lists.into_iter().map(|list| list.table(MAX_CHANGE_ROWS));
    let findings = lists.into_iter().filter(|(_, rows)| !rows.is_empty()).map(table);
    cases(report.new_cases()).chain(findings).chain(cases(report.unreviewed_cases())).collect()
}
