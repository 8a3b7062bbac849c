//! The command line: arguments, reading files, printing. No version logic.

mod cli;
mod commands;
mod input;
mod inspect;
mod list_file;
mod list_flags;
mod print;
mod status;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let status = cli::Cli::parse().run().unwrap_or_else(|error| status::explain(&error));
    ExitCode::from(status as u8)
}
