//! `verdiff serve`: answers protocol requests with the core, as an adapter does with a real tool.
//!
//! `ranked` is a faster way to answer an `order` of many versions.

mod ranked;

use std::io::{self, BufRead, BufWriter, Write};

use serde::Deserialize;
use serde_json::{Value, json};
use verdiff_core::Scheme;
use verdiff_corpus::{Op, Question};

use crate::protocol::{Answer, Greeting, Line, MAX_LINE_BYTES, VERSION, check_limits, read_line};
use crate::subject::core_answer;

/// An `order` of at least this many versions is answered by sorting. Searches and recordings send
/// fewer, so every pair of theirs is really compared.
const MIN_VERSIONS_TO_RANK: usize = 1024;

/// Answers every request on `input` for `scheme`. A bad request gets an error, and the next is
/// read.
pub fn serve(scheme: &Scheme, input: impl BufRead, output: impl Write) -> io::Result<()> {
    let answer = |question: &Question| match question {
        Question::Order { versions }
            if versions.len() >= MIN_VERSIONS_TO_RANK && check_limits(question).is_ok() =>
        {
            Answer::Matrix(ranked::order_matrix(scheme, versions))
        }
        _ => core_answer(scheme, question),
    };
    serve_with(scheme, answer, input, output)
}

/// Like [`serve`], for an adapter written in Rust: it greets as `scheme`, and replies with
/// `answer`.
pub fn serve_with(
    scheme: &Scheme,
    mut answer: impl FnMut(&Question) -> Answer,
    mut input: impl BufRead,
    output: impl Write,
) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, output);
    loop {
        let line = read_line(&mut input, MAX_LINE_BYTES)?;
        let request = match &line {
            Line::End => return Ok(()),
            Line::TooLong => Err("the line is past the limit of 64 MiB".to_owned()),
            Line::Whole(line) => parse(line),
        };
        match request {
            Ok(Some(question)) => answer(&question).write(&question, "", &mut output)?,
            Ok(None) => serde_json::to_writer(&mut output, &greeting(scheme))?,
            Err(message) => serde_json::to_writer(&mut output, &json!({"error": message}))?,
        }
        output.write_all(b"\n")?;
        output.flush()?;
        if matches!(line, Line::TooLong) {
            input.skip_until(b'\n')?;
        }
    }
}

/// The question on a line; `None` for `hello`.
fn parse(line: &[u8]) -> Result<Option<Question>, String> {
    // Windows PowerShell starts a pipe with a byte order mark.
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    let request: Value =
        serde_json::from_slice(line).map_err(|error| format!("not JSON: {error}"))?;
    match request.get("op").and_then(Value::as_str) {
        Some("hello") => Ok(None),
        Some(_) => Question::deserialize(request)
            .map(Some)
            .map_err(|error| format!("bad request: {error}")),
        None => {
            Err("a request is an object with an `op`: hello, order, match or resolve".to_owned())
        }
    }
}

fn greeting(scheme: &Scheme) -> Greeting {
    let supported = Op::ALL.into_iter().filter(|op| op.is_supported_by(scheme));
    Greeting {
        protocol: VERSION,
        name: scheme.name().to_owned(),
        release: scheme.argument().unwrap_or(scheme.release()).to_owned(),
        ops: supported.map(|op| op.name().to_owned()).collect(),
    }
}
