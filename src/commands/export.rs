//! `verdiff export`: writes test vectors from a recording.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_core::{Scheme, Truth};
use verdiff_corpus::{AllowedInputs, Op};
use verdiff_oracles::files::write_atomically;
use verdiff_oracles::recording::Recording;
use verdiff_oracles::vectors;
use verdiff_reports::VectorFile;

use crate::flags::InputsFlag;
use crate::print::{self, thousands};
use crate::status::Status;

/// Write a real tool's recorded answers as data for your own unit tests
///
/// Writes up to 5,000 cases, called test vectors. Each is a pair of versions, or a constraint and a
/// version, with the answer that the real tool gave.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff export -s maven --out tests/fixtures
  verdiff export -s npm --inputs realistic --json > npm-vectors.json")]
pub struct Arguments {
    /// The tool whose answers to export, such as maven or maven@3.6.3
    #[arg(short, long)]
    scheme: Scheme,
    #[command(flatten)]
    inputs: InputsFlag,
    /// Write SCHEME@RELEASE.vectors.json and .csv into this folder [default: the current one]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the JSON, and write no file unless --out is given
    #[arg(long)]
    json: bool,
    /// Use the answers that `verdiff record` wrote into this folder, not the built-in ones
    #[arg(long, value_name = "DIR")]
    recordings: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let scheme = &arguments.scheme;
    ensure!(
        scheme.truth() == Truth::RealTool,
        "{scheme} has no real tool, and so no recorded answers to export; \
         `verdiff schemes` lists those that have one"
    );
    let recording = Recording::load(scheme, arguments.recordings.as_deref())?;
    let inputs = AllowedInputs::new(std::slice::from_ref(scheme), &arguments.inputs.limits());
    let vectors = vectors::of(&recording, scheme, &inputs);
    let file = VectorFile { header: &recording.header, vectors: &vectors };
    let json = file.to_json();

    let mut written = Vec::new();
    if let Some(folder) = arguments.out.as_deref().or((!arguments.json).then_some(Path::new(""))) {
        for (extension, contents) in [("json", &json), ("csv", &file.to_csv())] {
            let path = folder.join(format!("{scheme}.vectors.{extension}"));
            write_atomically(&path, contents.as_bytes())?;
            written.push(path);
        }
    }
    if arguments.json {
        print::raw(|out| out.write_all(json.as_bytes()))?;
    } else {
        let count = |op| thousands(vectors.iter().filter(|it| it.case.op() == op).count() as u64);
        print::note(&format!(
            "{scheme}: {} order cases, {} match cases",
            count(Op::Order),
            count(Op::Match)
        ));
        print::written(&written, false)?;
    }
    Ok(Status::Fine)
}
