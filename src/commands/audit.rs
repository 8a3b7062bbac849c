//! `verdiff audit`

use std::path::PathBuf;

use crate::inspect::Audit;
use anyhow::{Result, ensure};
use clap::Args;
use verdiff_core::{MAX_TEXT_BYTES, Scheme};

use crate::input;
use crate::list_flags::ListFlags;
use crate::print::audit::Sheet;
use crate::print::{self, ProgressBar};
use crate::status::Status;

/// These all read the same repositories, so a project that publishes for one does for all.
const JVM_SCHEMES: [&str; 5] = ["coursier", "maven", "maven-resolver", "gradle", "ivy"];

/// Find what in a project's published versions the tools disagree on
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff audit maven-metadata.xml
  verdiff audit maven-metadata.xml --add 2.0-preview
  npm view react versions --json | verdiff audit -s npm -s semver
  verdiff audit releases.csv -s maven@3.6.3 -s maven@3.9.16")]
pub struct Arguments {
    /// One version a line, JSON, maven-metadata.xml, CSV or TSV [default: standard input]
    file: Option<PathBuf>,
    /// A scheme that the project's users have; repeat for more [default: the JVM tools']
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Audit as if this version were published too
    #[arg(long, value_name = "VERSION")]
    add: Vec<String>,
    /// Show every problem, with more of its cases
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let (schemes, left_out) = match &arguments.schemes[..] {
        [] => Scheme::defaults().into_iter().partition(|it| JVM_SCHEMES.contains(&it.name())),
        named => (named.to_vec(), Vec::new()),
    };
    input::check_lengths(&arguments.add)?;
    let source = arguments.list.read(arguments.file.as_deref())?;
    let is_refused = |version: &str| schemes.iter().any(|it| it.check_version(version).is_err());
    // A refused version is one of the problems that an audit reports, unless it is to be skipped
    // or is past verdiff's own limit.
    let skips = |version: &str| {
        (arguments.list.skip_invalid || version.len() > MAX_TEXT_BYTES) && is_refused(version)
    };
    let to_skip = source.list.versions().enumerate().filter(|(_, version)| skips(version));
    source.report_invalid(to_skip.filter_map(|(place, version)| {
        schemes
            .iter()
            .find_map(|scheme| Some((place, scheme, scheme.check_version(version).err()?)))
    }))?;
    let kept = source.list.versions().filter(|version| !skips(version));
    let versions: Vec<_> = kept.chain(arguments.add.iter().map(String::as_str)).collect();
    ensure!(!versions.is_empty(), "there is nothing to audit");

    let bar = ProgressBar::new("comparing");
    let audit = Audit::of(&schemes, versions.into_iter(), &|share| bar.set(share))?;
    drop(bar);
    let sheet = Sheet::new(&audit, &source.list, &left_out);
    if arguments.json {
        print::json::document(&sheet.to_json())?;
    } else {
        print::text(|out| sheet.write(out, arguments.explain))?;
    }
    Ok(Status::fine_if(audit.passes()))
}
