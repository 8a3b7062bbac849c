//! Recordings: what the real tools answered, kept as JSON so that a check needs no real tool.
//!
//! This file reads and writes them, `record` makes them, and `embedded` unpacks the copies that are
//! built into the binary.

mod embedded;
mod record;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use verdiff_core::{Scheme, Truth};
use verdiff_corpus::Question;

pub use self::record::{DEFAULT_SEED, appended, questions, record};
use crate::Error;
use crate::protocol::{Answer, Reply};
use crate::stored::StoredJson;

/// The format that this release writes.
pub const FORMAT: u32 = 1;

/// Where a recording came from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RecordingHeader {
    /// The format of the file.
    pub format: u32,
    /// The scheme's name.
    pub tool: String,
    /// The tool's release.
    pub release: String,
    /// The package, as its package manager names it.
    pub package: String,
    /// The package's checksum.
    pub sha256: String,
    /// The classes or functions that were called.
    pub calls: String,
    /// The seed of the questions that were generated last.
    pub seed: u64,
}

/// The questions that one release of a real tool was asked, and its answers.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recording {
    /// Where it came from.
    pub header: RecordingHeader,
    /// Every question with its answer, in the order asked.
    pub exchanges: Vec<(Question, Answer)>,
}

/// The releases that have a real tool, and so a recording.
pub fn recorded_schemes() -> Vec<Scheme> {
    Scheme::all().into_iter().filter(|scheme| scheme.truth() == Truth::RealTool).collect()
}

/// The file that holds the recording of `scheme` in `folder`.
pub fn path_in(folder: &Path, scheme: &Scheme) -> PathBuf {
    folder.join(format!("{scheme}.json"))
}

impl Recording {
    /// Loads the recording of `scheme` from `folder`, or the embedded one if no folder is given.
    pub fn load(scheme: &Scheme, folder: Option<&Path>) -> Result<Self, Error> {
        let path = path_in(folder.unwrap_or(Path::new("")), scheme);
        let parsed = match folder {
            Some(_) => Self::parse(&std::fs::read(&path).map_err(Error::at(&path))?),
            None => match embedded::json(&path) {
                Some(json) => Self::parse(json.as_bytes()),
                None => {
                    Err(format!("not in this build; run `verdiff record -s {scheme}` and rebuild"))
                }
            },
        };
        parsed.map_err(|fault| Error::Usage(format!("recording {}: {fault}", path.display())))
    }

    /// Reads a recording, or says what is wrong with it.
    pub fn parse(json: &[u8]) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Exchange {
            request: Question,
            reply: Reply,
        }
        #[derive(Deserialize)]
        struct Body {
            exchanges: Vec<Exchange>,
        }

        let document = StoredJson::open(json, FORMAT)?;
        let (header, body): (_, Body) = (document.read()?, document.read()?);
        let checked = |(index, Exchange { request, reply })| match reply.into_answer(&request) {
            Ok(answer) => Ok((request, answer)),
            Err(fault) => Err(format!("reply {} has {fault}", index + 1)),
        };
        Ok(Self {
            header,
            exchanges: body
                .exchanges
                .into_iter()
                .enumerate()
                .map(checked)
                .collect::<Result<_, _>>()?,
        })
    }

    /// The file's contents, with one matrix row a line so that a diff reads well.
    pub fn to_json(&self) -> Vec<u8> {
        let mut json = Vec::new();
        self.write(&mut json).expect("writing to memory cannot fail");
        json
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let header = serde_json::to_string_pretty(&self.header)?;
        write!(out, "{},\n  \"exchanges\": [", header.trim_end_matches(['}', '\n']))?;
        for (index, (question, answer)) in self.exchanges.iter().enumerate() {
            write!(out, "{}\n{{\"request\":", if index == 0 { "" } else { "," })?;
            serde_json::to_writer(&mut *out, question)?;
            out.write_all(br#","reply":"#)?;
            answer.write(question, "\n", out)?;
            out.write_all(b"}")?;
        }
        out.write_all(b"\n]}\n")
    }
}
