//! Prints how a subject's answers differ from those pinned in a known-findings file or baseline.

use std::io::{self, Write};

use anstyle::Style;
use verdiff_reports::text::visible;
use verdiff_reports::{CaseList, Report};

use super::{BAD, FAINT, NOTABLE, TextTable};

const NEW_CASES_SHOWN: usize = 8;
const UNREVIEWED_CASES_SHOWN: usize = 2;
/// A wider input is printed below the table, as it would push the answers off the screen.
const WIDEST_INPUT: usize = 60;

pub fn new_cases(out: &mut dyn Write, report: &Report, show_all: bool) -> io::Result<()> {
    for list in report.new_cases() {
        cases(out, &list, BAD, if show_all { usize::MAX } else { NEW_CASES_SHOWN })?;
        if list.rows.is_empty() {
            writeln!(out, "  To see these cases, run the shards with --baseline too.")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Prints the fixed cases and those not yet reviewed, and the command that updates the file.
pub fn harmless_changes(out: &mut dyn Write, report: &Report, show_all: bool) -> io::Result<()> {
    report.progress().iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
    let (lists, rows) =
        if show_all { (usize::MAX, usize::MAX) } else { (1, UNREVIEWED_CASES_SHOWN) };
    for list in report.unreviewed_cases().iter().take(lists) {
        cases(out, list, NOTABLE, rows)?;
    }
    report.advice().map_or(Ok(()), |(aim, command)| writeln!(out, "{aim}: {}", visible(command)))
}

fn cases(out: &mut dyn Write, list: &CaseList, style: Style, max_rows: usize) -> io::Result<()> {
    let has_more = list.rows.len() > max_rows;
    let hint = if has_more { " (--explain lists more)" } else { "" };
    writeln!(out, "{style}{}{style:#}{FAINT}{hint}{FAINT:#}", list.caption)?;
    let mut table = TextTable::default();
    let is_narrow = |row: &&Vec<String>| row[0].chars().count() <= WIDEST_INPUT;
    let (narrow, wide): (Vec<_>, Vec<_>) = list.rows.iter().take(max_rows).partition(is_narrow);
    if !narrow.is_empty() {
        table.push(list.headings.iter().map(|heading| format!("{FAINT}{heading}{FAINT:#}")));
    }
    narrow.into_iter().for_each(|row| table.push(row));
    table.write(out, "  ")?;
    for row in wide {
        let answers =
            list.headings.iter().zip(row).skip(1).map(|(side, it)| format!("{side}: {it}"));
        writeln!(out, "  {}  ({})", row[0], answers.collect::<Vec<_>>().join(", "))?;
    }
    Ok(())
}
