//! The flags for reading a user's list of versions, and the reporting of its invalid entries.

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use clap::Args;
use verdiff_core::{ParseError, Scheme};

use crate::list_file::{self, ListFile, ListFormat, ReadOptions};
use crate::print::{self, counted};
use crate::user_input::scheme_error;

const INVALID_SHOWN: usize = 10;

#[derive(Args)]
#[command(next_help_heading = "Version list")]
pub struct ListFlags {
    /// The table column or JSON field that holds the versions [default: version]
    #[arg(long, value_name = "NAME|NUMBER")]
    column: Option<String>,
    /// The list's format: lines, json, xml or table (CSV or TSV) [default: detected]
    #[arg(long, value_name = "FORMAT")]
    format: Option<ListFormat>,
    /// Skip invalid versions with a warning, instead of failing
    #[arg(long)]
    pub skip_invalid: bool,
}

impl ListFlags {
    /// Reads the file at `path`, or standard input if that is `-` or absent.
    pub fn read(&self, path: Option<&Path>) -> Result<NamedList> {
        let path = path.filter(|path| *path != "-");
        let name = path.map_or("standard input".to_owned(), |path| path.display().to_string());
        let bytes = path.map_or_else(standard_input, std::fs::read).context(name.clone())?;
        let options = ReadOptions { format: self.format, column: self.column.clone() };
        let list = list_file::read(&bytes, &options).map_err(|error| anyhow!("{name}, {error}"))?;
        if list.versions().len() == 0 {
            print::warning(&format!("{name} has no versions"));
        }
        if list.is_encoding_guessed() {
            print::note(&format!("{name} is not UTF-8, so it is read as Windows-1252"));
        }
        Ok(NamedList { name, list, skips_invalid: self.skip_invalid })
    }

    /// Returns the versions `given` on the command line or, if there are none, those at `path`.
    /// Also returns how many `--skip-invalid` left out because one of `schemes` refuses them.
    pub fn valid_versions(
        &self,
        given: &[String],
        path: Option<&Path>,
        schemes: &[Scheme],
    ) -> Result<(Vec<String>, usize)> {
        let refusal = |version: &str| {
            schemes.iter().find_map(|scheme| Some((scheme, scheme.check_version(version).err()?)))
        };
        if given.is_empty() {
            let source = self.read(path)?;
            let checked = source.list.versions().map(refusal).enumerate();
            let skipped =
                source
                    .report_invalid(checked.filter_map(|(index, refusal)| {
                        refusal.map(|(by, why)| (index, by, why))
                    }))?;
            let valid = source.list.versions().filter(|it| skipped == 0 || refusal(it).is_none());
            return Ok((valid.map(str::to_owned).collect(), skipped));
        }
        let mut valid = Vec::new();
        for version in given {
            match refusal(version) {
                None => valid.push(version.clone()),
                Some((by, why)) if self.skip_invalid => print::warning(&refused(by, &why)),
                Some((by, why)) => return Err(scheme_error(by, why)),
            }
        }
        let skipped = given.len() - valid.len();
        note_skipped(skipped);
        Ok((valid, skipped))
    }
}

fn standard_input() -> io::Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        print::note("reading versions from the terminal, one per line; end with Ctrl-D");
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

/// A version list, and where it came from.
pub struct NamedList {
    pub name: String,
    pub list: ListFile,
    skips_invalid: bool,
}

impl NamedList {
    /// Prints the list's bad entries and the `refusals`, which are by index, and returns their
    /// number. Without `--skip-invalid`, any of them is an error.
    pub fn report_invalid<'a>(
        &self,
        refusals: impl Iterator<Item = (usize, &'a Scheme, ParseError)>,
    ) -> Result<usize> {
        let mut count = self.list.bad_entries().len();
        let bad_entries = self.list.bad_entries().iter().take(INVALID_SHOWN);
        let mut shown: Vec<_> =
            bad_entries.map(|entry| (entry.line, entry.reason.clone())).collect();
        for (seen, (index, scheme, error)) in refusals.enumerate() {
            count += 1;
            if seen < INVALID_SHOWN {
                shown.push((self.list.line(index), refused(scheme, &error)));
            }
        }
        shown.sort_by_key(|(line, _)| *line);
        let report = if self.skips_invalid { print::warning } else { print::error };
        for (line, message) in shown.iter().take(INVALID_SHOWN) {
            report(&format!("{}, line {line}: {message}", self.name));
        }
        if count > 0 && !self.skips_invalid {
            let invalid = counted(count as u64, "invalid version");
            bail!("{} has {invalid}; add --skip-invalid to use only the valid ones", self.name);
        }
        note_skipped(count);
        Ok(count)
    }
}

fn note_skipped(count: usize) {
    if count > 0 {
        print::note(&format!("skipped {}", counted(count as u64, "invalid version")));
    }
}

fn refused(scheme: &Scheme, error: &ParseError) -> String {
    format!("{scheme}: {error}{}", print::caret_lines(error))
}
