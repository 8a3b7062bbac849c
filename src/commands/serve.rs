//! `verdiff serve`: makes the core answer the protocol on standard input and output.

use std::io;

use anyhow::Result;
use clap::Args;
use verdiff_core::Scheme;
use verdiff_oracles::serve;

use crate::flags::help;
use crate::status::Status;

/// Answer JSON requests about versions, for use from other programs
///
/// Reads one request per line from standard input, and writes one reply per line. The protocol is
/// described in docs/formats.md.
#[derive(Args)]
#[command(after_help = r#"Example:
  echo '{"op":"order","versions":["1.0","1.0-rc1"]}' | verdiff serve -s maven"#)]
pub struct Arguments {
    #[arg(short, long, help = help::SCHEME)]
    scheme: Scheme,
    /// The replies are JSON with or without this
    #[arg(long, hide = true)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    serve::serve(&arguments.scheme, io::stdin().lock(), io::stdout().lock())?;
    Ok(Status::Fine)
}
