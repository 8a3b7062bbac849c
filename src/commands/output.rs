//! What becomes of a report: the baseline that it is held to, its files, and how it is printed.

use std::io;
use std::path::PathBuf;

use clap::Args;
use verdiff_oracles::Error;
use verdiff_reports::{Baseline, Report};

use crate::print::{self, Detail};

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputFlags {
    /// Mark findings as new, unchanged or fixed against this report.json, and fail only on new ones
    #[arg(long, value_name = "FILE", value_parser = |path: &str| Baseline::load(path.as_ref()))]
    pub baseline: Option<Baseline>,
    /// Write the report's files into this folder
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Show every finding, with more of its cases
    #[arg(long)]
    explain: bool,
}

impl OutputFlags {
    /// Marks the report against the baseline, and writes its files.
    pub fn save(&self, report: &mut Report) -> Result<(), Error> {
        if let Some(baseline) = &self.baseline {
            baseline.mark(report);
        }
        self.out.iter().try_for_each(|folder| report.write_to(folder))
    }

    /// With a baseline, or if the user `has_known_findings`, only the news is printed in full.
    pub fn show(&self, report: &Report, has_known_findings: bool) -> io::Result<()> {
        let detail = match self.explain {
            true => Detail::Full,
            false if has_known_findings || report.fixed.is_some() => Detail::News,
            false => Detail::Findings,
        };
        if self.json {
            print::json::document(report)
        } else {
            print::text(|out| print::report(out, report, detail, self.out.as_deref()))
        }
    }
}
