//! `verdiff audit`: finds problems in a project's published versions.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_core::{MAX_TEXT_BYTES, Scheme};

use crate::analysis::Audit;
use crate::flags::{ListFlags, help};
use crate::print::audit::AuditOutput;
use crate::print::{self, ProgressBar};
use crate::status::Status;
use crate::user_input;

/// These tools all read the same repositories, so a version published for one reaches them all.
const JVM_SCHEMES: [&str; 5] = ["coursier", "maven", "maven-resolver", "gradle", "ivy"];

/// Check a project's published versions for problems
///
/// Reports versions that tools order differently, treat as equal, refuse, or cannot sort. Exits
/// with 1 if there is any such problem.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff audit maven-metadata.xml
  verdiff audit maven-metadata.xml --add 2.0-preview
  npm view react versions --json | verdiff audit -s npm -s semver
  verdiff audit releases.csv -s maven@3.6.3 -s maven@3.9.16")]
pub struct Arguments {
    #[arg(help = help::LIST_FILE)]
    file: Option<PathBuf>,
    /// A tool to check the versions with, such as npm or maven@3.6.3; repeat for several
    /// [default: coursier, maven, maven-resolver, gradle, ivy]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Audit as if this version were published too
    #[arg(long, value_name = "VERSION")]
    add: Vec<String>,
    /// Print every problem, each with more examples
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let (schemes, not_audited) = match &arguments.schemes[..] {
        [] => Scheme::defaults().into_iter().partition(|it| JVM_SCHEMES.contains(&it.name())),
        named => (named.to_vec(), Vec::new()),
    };
    user_input::check_lengths(&arguments.add)?;
    let source = arguments.list.read(arguments.file.as_deref())?;
    let is_refused = |version: &str| schemes.iter().any(|it| it.check_version(version).is_err());
    // A refused version is one of the problems that an audit reports, unless it is to be skipped
    // or is past verdiff's own limit.
    let skips = |version: &str| {
        (arguments.list.skip_invalid || version.len() > MAX_TEXT_BYTES) && is_refused(version)
    };
    let to_skip = source.list.versions().enumerate().filter(|(_, version)| skips(version));
    source.report_invalid(to_skip.filter_map(|(index, version)| {
        schemes
            .iter()
            .find_map(|scheme| Some((index, scheme, scheme.check_version(version).err()?)))
    }))?;
    let kept = source.list.versions().filter(|version| !skips(version));
    let versions: Vec<_> = kept.chain(arguments.add.iter().map(String::as_str)).collect();
    ensure!(!versions.is_empty(), "there is nothing to audit");

    let bar = ProgressBar::new("comparing");
    let audit = Audit::of(&schemes, versions.into_iter(), &|share| bar.set(share))?;
    drop(bar);
    let output = AuditOutput::new(&audit, &source.list, &not_audited);
    if arguments.json {
        print::json::document(&output.to_json())?;
    } else {
        print::text(|out| output.write(out, arguments.explain))?;
    }
    Ok(Status::fine_if(audit.passes()))
}
