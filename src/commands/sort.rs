//! `verdiff sort`: sorts a list of versions.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use serde::Serialize;
use verdiff_core::Scheme;

use crate::analysis::{OrderCheck, SortedList};
use crate::flags::{ListFlags, help};
use crate::print::{self, ProgressBar, counted};
use crate::status::Status;

/// The budget for checking that the order is consistent. It covers every pair of a thousand
/// versions.
const CHECK_COMPARISONS: usize = 2_000_000;
/// A shorter list is done before a progress bar could be read.
const LONG_LIST: usize = 500_000;

/// Sort a list of versions, lowest first
///
/// Versions that compare as equal keep their order. If the tool's order contradicts itself on the
/// list, a warning names the versions that show it.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff sort -s maven maven-metadata.xml
  npm view react versions --json | verdiff sort -s npm --reverse
  git tag | verdiff sort -s pep440 --unique --skip-invalid")]
pub struct Arguments {
    #[arg(help = help::LIST_FILE)]
    file: Option<PathBuf>,
    #[arg(short, long, help = help::SCHEME)]
    scheme: Scheme,
    /// Print the highest version first
    #[arg(short, long)]
    reverse: bool,
    /// Keep only the first of versions that compare as equal
    #[arg(short, long)]
    unique: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

#[derive(Serialize)]
struct SortJson<'a> {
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
    let sorted = SortedList::new(scheme, source.list.versions());
    bar.iter().for_each(|bar| bar.set(0.7));
    let check = sorted.check_order(1, CHECK_COMPARISONS);
    let mut indexes = sorted.ascending_indexes();
    drop(bar);

    let refusals = sorted.refusals().map(|(index, error)| (index, scheme, error.clone()));
    let skipped = source.report_invalid(refusals)?;
    report_order_problems(scheme, &check)?;
    if arguments.unique {
        indexes.dedup_by_key(|index| sorted.rank(*index));
    }
    if arguments.reverse {
        indexes.reverse();
    }
    let versions = indexes.into_iter().map(|index| source.list.version(index));
    if arguments.json {
        let witness = check.problems.first().map(|problem| &problem.versions[..]);
        let consistent = (check.is_exhaustive || witness.is_some()).then_some(witness.is_none());
        let (scheme, versions) = (scheme.to_string(), versions.collect());
        print::json::document(&SortJson { scheme, versions, skipped, consistent, witness })?;
    } else {
        print::lines(versions)?;
    }
    Ok(Status::Fine)
}

fn report_order_problems(scheme: &Scheme, check: &OrderCheck) -> Result<()> {
    match check.problems.first() {
        Some(problem) if problem.tool_throws => {
            bail!("{scheme} cannot sort this list: {}", problem.description)
        }
        Some(problem) => print::warning(&format!(
            "{scheme} contradicts itself on this list, so there is no correct order: {}",
            problem.description
        )),
        None if check.is_exhaustive => {}
        None => print::note(&format!(
            "{scheme} might contradict itself on {}; the list is too long to try every pair, but no \
             contradiction was found between nearby versions",
            counted(check.irregular.len() as u64, "version")
        )),
    }
    Ok(())
}
