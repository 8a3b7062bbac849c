//! `report.md`, which fits a GitHub job summary.

use std::borrow::Cow;

use crate::summary::table::{Cell, Style, Table};
use crate::text::visible;
use crate::words::{inputs, thousands};
use crate::{Finding, Report};

/// GitHub drops a summary of more than 1 MiB.
const MOST_BYTES: usize = 1_000_000;
const MOST_ROWS: usize = 60;
const MOST_CASES: usize = 10;
const MOST_CHARACTERS: usize = 400;

impl Report {
    /// The contents of `report.md`.
    pub fn to_markdown(&self) -> String {
        let figures =
            self.figures().into_iter().map(|(count, label)| format!("**{count}** {label}"));
        let sign = if self.is_green() { "✅" } else { "❌" };
        let mut blocks = vec![
            format!("# {sign} {}", self.verdict()),
            figures.collect::<Vec<_>>().join(" · "),
            words(&self.provenance().join(" · ")),
        ];
        blocks.extend(self.cut_short.iter().map(|reason| format!("> {}", words(&visible(reason)))));
        blocks.extend(self.new_cases().iter().map(|list| table(&list.table(MOST_CASES))));

        let (failing, mut others): (Vec<_>, Vec<_>) =
            self.findings.iter().partition(|it| it.fails());
        // The sections speak for the rest.
        others.retain(|finding| finding.section.is_none());
        let tables =
            [findings("New", failing), findings("Fixed", self.fixed.iter().flatten()), stale(self)];
        blocks.extend(tables.iter().filter(|it| !it.rows.is_empty()).map(table));
        blocks.extend(self.closer_releases().iter().map(|it| words(it)).chain(self.progress()));
        blocks.extend(self.unreviewed_cases().iter().map(|list| table(&list.table(MOST_CASES))));
        blocks.extend(self.advice().map(|(aim, line)| format!("{aim}: {}", code(&visible(line)))));
        let tables = self.heat_map().into_iter().chain([findings("Accepted", others)]);
        blocks.extend(tables.filter(|it| !it.rows.is_empty()).map(|it| table(&it)));
        for summary in self.sections() {
            blocks.push(format!("## {}\n\n{}", summary.section.question(), words(&summary.answer)));
            blocks.extend(summary.tables.iter().map(table));
        }

        let mut markdown = String::new();
        for block in blocks {
            if markdown.len() + block.len() < MOST_BYTES {
                markdown = markdown + &block + "\n\n";
            }
        }
        markdown + "`report.html` and `report.json` have every finding in full.\n"
    }
}

fn findings<'a>(caption: &str, findings: impl IntoIterator<Item = &'a Finding>) -> Table {
    let row = |finding: &Finding| {
        let case = &finding.witness;
        let answer =
            |(subject, answer): (&String, &String)| format!("{subject}: {}", case.in_words(answer));
        vec![
            Cell::code(&finding.id),
            Cell::sentence(&finding.summary()),
            Cell::code(inputs(&case.request)),
            Cell::code(case.answers.iter().map(answer).collect::<Vec<_>>().join("; ")),
            Cell::words(finding.class().name()),
            Cell::number(thousands(finding.count)),
            Cell::code(&finding.reproduce),
        ]
    };
    Table::new(caption, ["Id", "Cause", "Input", "Answers", "Class", "Cases", "Reproduce"])
        .with_rows(findings.into_iter().map(row))
}

fn stale(report: &Report) -> Table {
    let rows = report.stale.iter().map(|known| {
        vec![
            Cell::words(known.affects.join(", ")),
            Cell::code(inputs(&known.request)),
            Cell::words(known.title()),
        ]
    });
    Table::new("Known, but no longer reproduced", ["Subjects", "Input", "Note"]).with_rows(rows)
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let alignment = |column| if table.is_numeric(column) { "--:" } else { "---" }.to_owned();
    let mut body = line(table.headings.iter().map(|heading| words(heading)).collect());
    body += &line((0..table.headings.len()).map(alignment).collect());
    body.extend(table.rows.iter().take(MOST_ROWS).map(|row| line(row.iter().map(cell).collect())));
    if let Some(more @ 1..) = table.rows.len().checked_sub(MOST_ROWS) {
        body += &format!("\nAnd {} more.\n", thousands(more as u64));
    }
    let (caption, body) = (&table.caption, body.trim_end());
    match &table.legend[..] {
        _ if table.is_folded => {
            format!("<details><summary>{}</summary>\n\n{body}\n\n</details>", entities(caption))
        }
        "" => format!("### {}\n\n{body}", words(caption)),
        legend => format!("### {}\n\n{legend}\n\n{body}", words(caption)),
    }
}

fn cell(cell: &Cell) -> String {
    let stretch = |(text, is_quoted)| {
        if is_quoted || cell.style == Style::Code { code(text) } else { words(text) }
    };
    cell.stretches().map(stretch).collect()
}

fn words(text: &str) -> String {
    entities(&shortened(text))
}

/// Inside backticks, renderers differ on `|` and `\`, and some filters look for tags.
fn code(text: &str) -> String {
    let text = shortened(text);
    let opens_tag = |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || "/!?".contains(c));
    match &*text {
        "" => String::new(),
        text if text.contains(['`', '|', '\\']) || text.split('<').skip(1).any(opens_tag) => {
            format!("<code>{}</code>", entities(text))
        }
        text => format!("`{text}`"),
    }
}

/// A character reference is never markup, in a table or outside one.
fn entities(text: &str) -> String {
    let is_markup = |c: char| "\\`*_~[]<>&|#$".contains(c);
    text.chars().map(|c| if is_markup(c) { format!("&#{};", c as u32) } else { c.into() }).collect()
}

fn shortened(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
