//! The flags for known-findings files: reading them, writing one, and advising how to update one.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use verdiff_corpus::Op;
use verdiff_reports::text::shell_word;
use verdiff_reports::{KnownFinding, KnownFindings, Report, Run};

use crate::print;

/// Flags with a value that are dropped from the suggested `--write-known` command, which should
/// cover all the work and leave earlier reports alone.
const FLAGS_OF_ONE_RUN: [&str; 3] = ["--shard", "--out", "--baseline"];

#[derive(Args)]
#[command(next_help_heading = "Known findings")]
pub struct KnownFlags {
    /// Accept the findings that this file lists, so that they do not fail the run
    ///
    /// The run fails on anything new. It also fails if a finding in the file no longer occurs at
    /// all, so that the file stays up to date. Repeat the flag for several files.
    #[arg(long, value_name = "FILE")]
    known: Vec<PathBuf>,
    /// Save this run's findings in a file for --known (for `report`, only those of the core and
    /// laws sections)
    ///
    /// An existing file is updated: your notes stay, and findings that no longer occur are removed.
    /// This run still exits with 1 if it finds something new.
    #[arg(long, value_name = "FILE")]
    write_known: Option<PathBuf>,
    /// Ignore the built-in list of laws that the real tools break, so that those fail the run too
    #[arg(long)]
    no_catalogue: bool,
}

impl KnownFlags {
    pub fn has_files(&self) -> bool {
        !self.known.is_empty() || self.writes()
    }

    pub fn writes(&self) -> bool {
        self.write_known.is_some()
    }

    /// The built-in catalogue, the `--known` files, and the `--write-known` file if it exists.
    pub fn catalogues(&self) -> Result<Vec<KnownFindings>> {
        let rewritten =
            self.write_known.iter().filter(|path| path.exists() && !self.known.contains(path));
        let built_in = (!self.no_catalogue).then(|| Ok(KnownFindings::built_in()));
        let files = self.known.iter().chain(rewritten).map(|path| KnownFindings::load(path));
        Ok(built_in.into_iter().chain(files).collect::<Result<_, _>>()?)
    }

    /// The command that updates the last `--known` file: this one, with `--write-known` instead.
    pub fn command_to_write(&self) -> Option<String> {
        let file = self.known.last().filter(|_| !self.writes())?.to_string_lossy();
        let arguments = std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned());
        Some(with_write_known(arguments, &file))
    }

    /// Prints a note if a replay had no pinned answers to go by, and so was judged only by the
    /// causes of its findings.
    pub fn note_inexact(&self, report: &Report, has_baseline: bool) {
        let is_inexact = |run: &&Run| {
            let is_accepted =
                report.findings.iter().any(|it| it.subjects == run.subjects && !it.fails());
            run.is_replay() && run.changes.is_none() && (is_accepted || run.pinned.is_some())
        };
        let Some(run) = report.runs.iter().find(is_inexact) else { return };
        let problem = format!(
            "pins no answers for {}, so a regression can hide behind one of its findings",
            run.schemes.join(", ")
        );
        if let (Some(file), Some(command)) = (self.known.last(), &report.write_known) {
            print::note(&format!("{} {problem}. To make it exact: {command}", file.display()));
        } else if has_baseline {
            let advice =
                "The report.json that this run writes with --out DIR is an exact baseline.";
            print::note(&format!("the baseline {problem}. {advice}"));
        }
    }

    /// Does `--write-known`. `ops` are the operations whose cases the run covered completely.
    pub fn write(&self, report: &Report, ops: &[Op]) -> Result<()> {
        self.write_known.as_deref().map_or(Ok(()), |path| write(path, report, ops))
    }
}

/// Prints how many cases got no answer, and so cannot show a regression.
pub fn note_unanswered(report: &Report) {
    let answers = report.runs.iter().filter_map(|run| run.pinned.as_ref());
    if let lost @ 1.. = answers.map(|it| it.unanswered()).sum() {
        let cases = print::counted(lost, "case");
        print::note(&format!("{cases} got no answer, so no regression can be seen there"));
    }
}

fn write(path: &Path, report: &Report, ops: &[Op]) -> Result<()> {
    let old = path.exists().then(|| KnownFindings::load(path)).transpose()?;
    let mut catalogue = old.clone().unwrap_or_default();
    let is_upgraded_in_part = |run: &Run| {
        let is_left_out = |it: &KnownFinding| !ops.contains(&it.request.op());
        let is_upgraded = run.pinned.is_some() && catalogue.pinned_for(run).is_none();
        is_upgraded && catalogue.entries_for(run).iter().any(is_left_out)
    };
    if report.runs.iter().any(is_upgraded_in_part) {
        print::warning(
            "the file has no answers for the cases that this run left out, so they will pass as not \
             yet reviewed; to add them, write it once without --ops, --shard, --inputs and --quick",
        );
    }
    catalogue.update(report);
    let state = if old.as_ref() == Some(&catalogue) {
        "is unchanged, and lists"
    } else {
        catalogue.save(path)?;
        "now lists"
    };
    let mut contents = print::counted(catalogue.known.len() as u64, "finding");
    if !catalogue.pinned.is_empty() {
        let differences = catalogue.pinned.values().map(|it| it.wrong_answers()).sum();
        contents += &format!(" and {}", print::counted(differences, "accepted difference"));
    }
    print::note(&format!("{} {state} {contents}", path.display()));
    Ok(())
}

/// The command line `arguments`, with `--write-known FILE` in place of `--known FILE`.
fn with_write_known(mut arguments: impl Iterator<Item = String>, file: &str) -> String {
    let mut words = vec!["verdiff".to_owned()];
    while let Some(word) = arguments.next() {
        let (flag, value) =
            word.split_once('=').map_or((&*word, None), |(it, rest)| (it, Some(rest)));
        if flag == "--known" || FLAGS_OF_ONE_RUN.contains(&flag) {
            let value = value.map(String::from).or_else(|| arguments.next()).unwrap_or_default();
            if flag == "--known" && value != file {
                words.push(format!("--known={value}"));
            }
        } else if !["--json", "--explain", "--quick"].contains(&flag) {
            words.push(word);
        }
    }
    let place = words.iter().position(|word| word == "--").unwrap_or(words.len());
    let flag = match file.starts_with('-') {
        true => vec![format!("--write-known={file}")],
        false => vec!["--write-known".to_owned(), file.to_owned()],
    };
    words.splice(place..place, flag);
    words.iter().map(|word| shell_word(word)).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_command_keeps_the_subject_and_drops_what_belongs_to_one_run() {
        for (line, expected) in [
            ("check 'cmd:a b=c' --known k -s npm", "check 'cmd:a b=c' -s npm --write-known k"),
            ("check --known=k --shard 1/2 --out=x --json", "check --write-known k"),
            (
                "check --known a --known k --ops order",
                "check '--known=a' --ops order --write-known k",
            ),
            ("check --known k -- maven", "check --write-known k -- maven"),
        ] {
            let words = shlex::split(line).unwrap().into_iter();
            assert_eq!(with_write_known(words, "k"), format!("verdiff {expected}"));
        }
    }
}
