//! The `verdiff` command line. The version rules themselves are in `verdiff-core`.
//!
//! `cli` parses the arguments and runs one of the `commands`, which returns an exit `status`. The
//! commands share `flags`, read lists with `list_file`, check their arguments with `user_input`,
//! compute with `analysis` or the library crates, and write through `print`.

mod analysis;
mod cli;
mod commands;
mod flags;
mod list_file;
mod print;
mod status;
mod user_input;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let status = cli::Cli::parse().run().unwrap_or_else(|error| status::report_error(&error));
    ExitCode::from(status as u8)
}
