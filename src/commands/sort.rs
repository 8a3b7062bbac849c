//! `verdiff sort`

use std::path::PathBuf;

use crate::inspect::{Ranking, Search};
use anyhow::{Result, bail};
use clap::Args;
use serde::Serialize;
use verdiff_core::Scheme;

use crate::list_flags::ListFlags;
use crate::print::{self, ProgressBar, counted};
use crate::status::Status;

/// What the search for a contradiction may cost: enough to be exhaustive on some thousand versions.
const SEARCH_COMPARISONS: usize = 2_000_000;
/// A shorter list is done before a progress bar could be read.
const LONG_LIST: usize = 500_000;

/// Sort a list of versions, lowest first
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff sort -s maven maven-metadata.xml
  npm view react versions --json | verdiff sort -s npm --reverse
  git tag | verdiff sort -s pep440 --unique --skip-invalid")]
pub struct Arguments {
    /// One version a line, JSON, maven-metadata.xml, CSV or TSV [default: standard input]
    file: Option<PathBuf>,
    /// The scheme to sort by
    #[arg(short, long)]
    scheme: Scheme,
    /// Highest first
    #[arg(short, long)]
    reverse: bool,
    /// Of versions that tie, keep only the first listed
    #[arg(short, long)]
    unique: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

#[derive(Serialize)]
struct Document<'a> {
    scheme: String,
    versions: Vec<&'a str>,
    skipped: usize,
    /// `None` where the list is too long to tell.
    consistent: Option<bool>,
    witness: Option<&'a [&'a str]>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let (scheme, source) = (&arguments.scheme, arguments.list.read(arguments.file.as_deref())?);
    let bar = (source.list.versions().len() > LONG_LIST).then(|| ProgressBar::new("sorting"));
    let ranking = Ranking::new(scheme, source.list.versions());
    bar.iter().for_each(|bar| bar.set(0.7));
    let search = ranking.search(1, SEARCH_COMPARISONS);
    let mut places = ranking.places();
    drop(bar);

    let refusals = ranking.refusals().map(|(place, error)| (place, scheme, error.clone()));
    let skipped = source.report_invalid(refusals)?;
    report_faults(scheme, &search)?;
    if arguments.unique {
        places.dedup_by_key(|place| ranking.rank(*place));
    }
    if arguments.reverse {
        places.reverse();
    }
    let versions = places.into_iter().map(|place| source.list.version(place));
    if arguments.json {
        let witness = search.faults.first().map(|fault| &fault.versions[..]);
        let consistent = (search.is_exhaustive || witness.is_some()).then_some(witness.is_none());
        let (scheme, versions) = (scheme.to_string(), versions.collect());
        print::json::document(&Document { scheme, versions, skipped, consistent, witness })?;
    } else {
        print::lines(versions)?;
    }
    Ok(Status::Fine)
}

fn report_faults(scheme: &Scheme, search: &Search) -> Result<()> {
    match search.faults.first() {
        Some(fault) if fault.is_failure => {
            bail!("{scheme} cannot sort this list: {}", fault.description)
        }
        Some(fault) => print::warning(&format!(
            "the order of {scheme} is inconsistent on this list, so no result is the right one: {}",
            fault.description
        )),
        None if search.is_exhaustive => {}
        None => print::note(&format!(
            "{} could make the order of {scheme} inconsistent; no near neighbours show that, and the \
             list is too long to try every pair",
            counted(search.irregular.len() as u64, "version")
        )),
    }
    Ok(())
}
