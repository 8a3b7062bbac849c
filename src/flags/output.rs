//! The flags that say which baseline a report is compared with, and how it is written and printed.

use std::io;
use std::path::PathBuf;

use clap::Args;
use verdiff_oracles::Error;
use verdiff_reports::{Baseline, Report};

use crate::print::{self, Verbosity};

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputFlags {
    /// Compare with the report.json of an earlier run, and fail only on new findings
    ///
    /// Each finding is marked as new, unchanged or fixed.
    #[arg(long, value_name = "FILE", value_parser = |path: &str| Baseline::load(path.as_ref()))]
    pub baseline: Option<Baseline>,
    /// Write the report into this folder, as HTML, Markdown, JSON, CSV and JUnit XML
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Print every finding, each with more examples
    #[arg(long)]
    explain: bool,
}

impl OutputFlags {
    /// Compares the report with the baseline, and writes its files.
    pub fn save(&self, report: &mut Report) -> Result<(), Error> {
        if let Some(baseline) = &self.baseline {
            baseline.mark(report);
        }
        self.out.iter().try_for_each(|folder| report.write_to(folder))
    }

    /// Prints the report. With a baseline or known findings, only what is new is printed in full.
    pub fn show(&self, report: &Report, has_known_findings: bool) -> io::Result<()> {
        let verbosity = match self.explain {
            true => Verbosity::Full,
            false if has_known_findings || report.fixed.is_some() => Verbosity::NewOnly,
            false => Verbosity::Findings,
        };
        if self.json {
            print::json::document(report)
        } else {
            print::text(|out| print::report(out, report, verbosity, self.out.as_deref()))
        }
    }
}
