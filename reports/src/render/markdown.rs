//! `report.md`: a summary in Markdown, kept small enough for a GitHub job summary.

use std::borrow::Cow;

use crate::summary::table::{CellStyle, SummaryCell, SummaryTable};
use crate::text::visible;
use crate::words::{inputs, thousands};
use crate::{Finding, Report};

/// GitHub drops a summary of more than 1 MiB.
const MAX_BYTES: usize = 1_000_000;
const MAX_ROWS: usize = 60;
const MAX_CASES: usize = 10;
const MAX_CHARACTERS: usize = 400;

impl Report {
    /// The contents of `report.md`.
    pub fn to_markdown(&self) -> String {
        let figures =
            self.figures().into_iter().map(|(count, label)| format!("**{count}** {label}"));
        let sign = if self.passes_in_full() { "✅" } else { "❌" };
        let mut blocks = vec![
            format!("# {sign} {}", self.verdict()),
            figures.collect::<Vec<_>>().join(" · "),
            plain(&self.provenance().join(" · ")),
        ];
        blocks.extend(self.cut_short.iter().map(|reason| format!("> {}", plain(&visible(reason)))));
        blocks.extend(self.new_cases().iter().map(|list| table(&list.table(MAX_CASES))));

        let (failing, mut others): (Vec<_>, Vec<_>) =
            self.findings.iter().partition(|it| it.fails());
        // A finding that belongs to a section is covered by that section's tables.
        others.retain(|finding| finding.section.is_none());
        let tables = [
            findings_table("New", failing),
            findings_table("Fixed", self.fixed.iter().flatten()),
            stale_table(self),
        ];
        blocks.extend(tables.iter().filter(|it| !it.rows.is_empty()).map(table));
        blocks.extend(self.closer_releases().iter().map(|it| plain(it)).chain(self.progress()));
        blocks.extend(self.unreviewed_cases().iter().map(|list| table(&list.table(MAX_CASES))));
        blocks.extend(
            self.advice().map(|(purpose, line)| format!("{purpose}: {}", code(&visible(line)))),
        );
        let tables = self.heat_map().into_iter().chain([findings_table("Accepted", others)]);
        blocks.extend(tables.filter(|it| !it.rows.is_empty()).map(|it| table(&it)));
        for summary in self.sections() {
            blocks.push(format!("## {}\n\n{}", summary.section.question(), plain(&summary.answer)));
            blocks.extend(summary.tables.iter().map(table));
        }

        let mut markdown = String::new();
        for block in blocks {
            if markdown.len() + block.len() < MAX_BYTES {
                markdown = markdown + &block + "\n\n";
            }
        }
        markdown + "`report.html` and `report.json` have every finding in full.\n"
    }
}

fn findings_table<'a>(
    caption: &str,
    findings: impl IntoIterator<Item = &'a Finding>,
) -> SummaryTable {
    let row = |finding: &Finding| {
        let case = &finding.witness;
        let answer =
            |(subject, answer): (&String, &String)| format!("{subject}: {}", case.in_words(answer));
        vec![
            SummaryCell::code(&finding.id),
            SummaryCell::sentence(&finding.summary()),
            SummaryCell::code(inputs(&case.request)),
            SummaryCell::code(case.answers.iter().map(answer).collect::<Vec<_>>().join("; ")),
            SummaryCell::plain(finding.class().name()),
            SummaryCell::number(thousands(finding.count)),
            SummaryCell::code(&finding.reproduce),
        ]
    };
    SummaryTable::new(caption, ["Id", "Cause", "Input", "Answers", "Class", "Cases", "Reproduce"])
        .with_rows(findings.into_iter().map(row))
}

fn stale_table(report: &Report) -> SummaryTable {
    let rows = report.stale.iter().map(|known| {
        vec![
            SummaryCell::plain(known.affects.join(", ")),
            SummaryCell::code(inputs(&known.request)),
            SummaryCell::plain(known.title()),
        ]
    });
    SummaryTable::new("Known, but no longer reproduced", ["Subjects", "Input", "Note"])
        .with_rows(rows)
}

fn table(table: &SummaryTable) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let alignment = |column| if table.is_numeric(column) { "--:" } else { "---" }.to_owned();
    let mut body = line(table.headings.iter().map(|heading| plain(heading)).collect());
    body += &line((0..table.headings.len()).map(alignment).collect());
    body.extend(table.rows.iter().take(MAX_ROWS).map(|row| line(row.iter().map(cell).collect())));
    if let Some(more @ 1..) = table.rows.len().checked_sub(MAX_ROWS) {
        body += &format!("\nAnd {} more.\n", thousands(more as u64));
    }
    let (caption, body) = (&table.caption, body.trim_end());
    match &table.legend[..] {
        _ if table.is_folded => {
            format!(
                "<details><summary>{}</summary>\n\n{body}\n\n</details>",
                escape_markup(caption)
            )
        }
        "" => format!("### {}\n\n{body}", plain(caption)),
        legend => format!("### {}\n\n{legend}\n\n{body}", plain(caption)),
    }
}

fn cell(cell: &SummaryCell) -> String {
    let segment = |(text, is_quoted)| {
        if is_quoted || cell.style == CellStyle::Code { code(text) } else { plain(text) }
    };
    cell.segments().map(segment).collect()
}

fn plain(text: &str) -> String {
    escape_markup(&shortened(text))
}

/// `text` as inline code. It uses `<code>` where backticks are unsafe: renderers differ on `|` and
/// `\` inside them, and some HTML filters look for tags even there.
fn code(text: &str) -> String {
    let text = shortened(text);
    let opens_tag = |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || "/!?".contains(c));
    match &*text {
        "" => String::new(),
        text if text.contains(['`', '|', '\\']) || text.split('<').skip(1).any(opens_tag) => {
            format!("<code>{}</code>", escape_markup(text))
        }
        text => format!("`{text}`"),
    }
}

/// Writes markup characters as references such as `&#124;`, which work in tables and outside them.
fn escape_markup(text: &str) -> String {
    let is_markup = |c: char| "\\`*_~[]<>&|#$".contains(c);
    text.chars().map(|c| if is_markup(c) { format!("&#{};", c as u32) } else { c.into() }).collect()
}

fn shortened(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
