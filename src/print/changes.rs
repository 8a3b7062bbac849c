//! How the recorded cases stand against pinned answers, on the terminal.

use std::io::{self, Write};

use anstyle::Style;
use verdiff_reports::text::visible;
use verdiff_reports::{CaseList, Report};

use super::{BAD, FAINT, NOTABLE, Table};

const NEW_CASES_SHOWN: usize = 8;
const UNREVIEWED_CASES_SHOWN: usize = 2;
/// A longer one stays out of the table, whose answers it would push off the screen.
const WIDEST_INPUT: usize = 60;

pub fn new_cases(out: &mut dyn Write, report: &Report, in_full: bool) -> io::Result<()> {
    for list in report.new_cases() {
        cases(out, &list, BAD, if in_full { usize::MAX } else { NEW_CASES_SHOWN })?;
        if list.rows.is_empty() {
            writeln!(out, "  Give --baseline to the shards too, and they will show the cases.")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// What has changed without failing the run, and the command that takes it into the file.
pub fn progress(out: &mut dyn Write, report: &Report, in_full: bool) -> io::Result<()> {
    report.progress().iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
    let (lists, rows) =
        if in_full { (usize::MAX, usize::MAX) } else { (1, UNREVIEWED_CASES_SHOWN) };
    for list in report.unreviewed_cases().iter().take(lists) {
        cases(out, list, NOTABLE, rows)?;
    }
    report.advice().map_or(Ok(()), |(aim, command)| writeln!(out, "{aim}: {}", visible(command)))
}

fn cases(out: &mut dyn Write, list: &CaseList, style: Style, most_rows: usize) -> io::Result<()> {
    let has_more = list.rows.len() > most_rows;
    let hint = if has_more { " (--explain lists more)" } else { "" };
    writeln!(out, "{style}{}{style:#}{FAINT}{hint}{FAINT:#}", list.caption)?;
    let mut table = Table::default();
    let is_narrow = |row: &&Vec<String>| row[0].chars().count() <= WIDEST_INPUT;
    let (narrow, wide): (Vec<_>, Vec<_>) = list.rows.iter().take(most_rows).partition(is_narrow);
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
