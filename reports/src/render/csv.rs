//! `report.csv`: a row for each finding.

use crate::text::visible;
use crate::{Finding, FindingStatus, Report, Section, words};

type CsvColumn = (&'static str, fn(&Finding) -> String);

const COLUMNS: [CsvColumn; 23] = [
    ("id", |it| it.id.clone()),
    ("kind", |it| it.kind.name().into()),
    ("law", |it| it.law.clone().unwrap_or_default()),
    ("section", |it| it.section.map_or("", Section::name).into()),
    ("status", |it| it.status.map_or("", FindingStatus::name).into()),
    ("known", |it| it.known.to_string()),
    ("fails", |it| it.fails().to_string()),
    ("constraints", |it| words::listed(&it.witness.constraints)),
    ("versions", |it| words::listed(&it.witness.versions)),
    ("first_subject", |it| answer(it, 0).0),
    ("first_answer", |it| answer(it, 0).1),
    ("second_subject", |it| answer(it, 1).0),
    ("second_answer", |it| answer(it, 1).1),
    ("other_answers", other_answers),
    ("count", |it| it.count.to_string()),
    ("published_count", |it| it.published_count.to_string()),
    ("published", |it| it.published.iter().map(|case| case.in_one_line()).collect()),
    ("cause", Finding::summary),
    ("decided_by", Finding::decision),
    ("note", |it| if it.note == it.own_note() { it.note.clone() } else { it.summary() }),
    ("reproduce", |it| it.reproduce.clone()),
    ("class", |it| it.class().name().into()),
    ("realistic", |it| it.realistic.iter().map(|case| case.in_one_line()).collect()),
];

impl Report {
    /// The contents of `report.csv`.
    pub fn to_csv(&self) -> String {
        let row =
            |finding| COLUMNS.iter().map(|(_, cell)| escape_formula(&cell(finding))).collect();
        table(&COLUMNS.map(|(heading, _)| heading), self.findings_and_fixed().map(row))
    }
}

pub(crate) fn table(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let write = || -> Result<_, Box<dyn std::error::Error>> {
        // Quote every cell, so that a spreadsheet that splits at `;` still keeps it whole.
        let mut writer =
            csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Always).from_writer(vec![]);
        writer.write_record(headings)?;
        for row in rows {
            writer.write_record(row)?;
        }
        Ok(String::from_utf8(writer.into_inner()?)?)
    };
    write().expect("rows of text and of equal length can be written to memory")
}

fn answer(finding: &Finding, place: usize) -> (String, String) {
    let named = finding.witness.answers.get_index(place);
    named.map(|(subject, answer)| (subject.clone(), answer.clone())).unwrap_or_default()
}

fn other_answers(finding: &Finding) -> String {
    let others = finding.witness.answers.iter().skip(2);
    others.map(|(subject, answer)| format!("{subject}: {answer}")).collect::<Vec<_>>().join("  ")
}

/// `text` in a form that no spreadsheet takes for a formula.
fn escape_formula(text: &str) -> String {
    let text = visible(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{text}") } else { text.into_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_is_a_formula() {
        for (text, expected) in [
            ("1.10", "1.10"),
            ("=", "'="),
            ("=HYPERLINK(A1)", "'=HYPERLINK(A1)"),
            ("+", "'+"),
            ("-1", "'-1"),
            ("@SUM(1)", "'@SUM(1)"),
            (" =1", "' =1"),
            ("＝1", "'＝1"),
            ("\t=1\r", "\\t=1\\r"),
        ] {
            assert_eq!(escape_formula(text), expected);
        }
    }
}
