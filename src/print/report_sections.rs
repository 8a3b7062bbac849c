//! Prints the summary of `verdiff report`: each section's question and answer, then the verdict.

use std::io::{self, Write};
use std::path::Path;

use verdiff_reports::Report;
use verdiff_reports::text::visible;

use super::{BAD, FAINT, GOOD, STRONG};

pub fn write(out: &mut dyn Write, report: &Report, folder: Option<&Path>) -> io::Result<()> {
    for summary in report.sections() {
        let style = if summary.passes { STRONG } else { BAD };
        writeln!(out, "{style}{}{style:#}\n  {}", summary.section.question(), summary.answer)?;
    }
    let style = if report.passes_in_full() { GOOD } else { BAD };
    let figures = report.figures().into_iter().map(|(count, label)| format!("{count} {label}"));
    writeln!(
        out,
        "\n{style}{}{style:#}: {}.",
        report.verdict(),
        figures.collect::<Vec<_>>().join(", ")
    )?;
    let hint = folder.map_or_else(
        || "--out DIR writes a page with the witnesses; --explain prints them.".to_owned(),
        |folder| format!("The witnesses are in {}.", folder.join("report.html").display()),
    );
    writeln!(out, "{FAINT}{}{FAINT:#}", visible(&hint))
}
