//! Writes a report as five files: JSON here, and the others in `csv`, `markdown`, `html` and
//! `junit`.
//!
//! `card` prepares one finding for the HTML page. Sentences and tables that several renderings
//! share come from `summary`. The HTML and JUnit templates are in the crate's `templates` folder.

mod card;
mod csv;
mod html;
mod junit;
mod markdown;

use std::path::Path;

use verdiff_oracles::Error;
use verdiff_oracles::files::write_atomically;

pub(crate) use self::csv::table as csv_table;
use crate::Report;

impl Report {
    /// The contents of `report.json`.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a report has only string keys") + "\n"
    }

    /// Writes every rendering into `folder`.
    pub fn write_to(&self, folder: &Path) -> Result<(), Error> {
        let write =
            |name: &str, text: String| write_atomically(&folder.join(name), text.as_bytes());
        write("report.json", self.to_json())?;
        write("report.csv", self.to_csv())?;
        write("report.md", self.to_markdown())?;
        write("report.html", self.to_html())?;
        write("junit.xml", self.to_junit())
    }
}
