//! `verdiff serve`

use std::io;

use anyhow::Result;
use clap::Args;
use verdiff_core::Scheme;
use verdiff_oracles::serve;

use crate::status::Status;

/// Answer protocol requests on standard input with the core
#[derive(Args)]
#[command(after_help = r#"Example:
  echo '{"op":"order","versions":["1.0","1.0-rc1"]}' | verdiff serve -s maven"#)]
pub struct Arguments {
    /// The scheme to answer for
    #[arg(short, long)]
    scheme: Scheme,
    /// The replies are JSON with or without this
    #[arg(long, hide = true)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    serve::serve(&arguments.scheme, io::stdin().lock(), io::stdout().lock())?;
    Ok(Status::Fine)
}
