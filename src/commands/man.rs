//! `verdiff man`: generates man pages from the help texts.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Args, Command};
use clap_mangen::Man;
use serde_json::json;
use verdiff_oracles::Error;

use crate::print;
use crate::status::Status;

/// Print a man page, or write them all into a folder
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff man | man -l -
  verdiff man resolve | man -l -
  verdiff man --out ~/.local/share/man/man1")]
pub struct Arguments {
    /// The command whose page to print [default: the main page]
    command: Option<String>,
    /// Write every page into this folder
    #[arg(long, value_name = "DIR", conflicts_with = "command")]
    out: Option<PathBuf>,
    #[arg(from_global)]
    json: bool,
}

/// `cli` is the definition of the whole command line.
pub fn run(arguments: &Arguments, cli: Command) -> Result<Status> {
    let mut top = cli.disable_help_subcommand(true);
    top.build();
    if let Some(folder) = &arguments.out {
        std::fs::create_dir_all(folder).map_err(Error::at(folder))?;
        let commands = [&top].into_iter().chain(top.get_subcommands());
        let written: Result<Vec<_>, _> =
            commands.map(|it| page_of(it).generate_to(folder)).collect();
        print::written(&written.map_err(Error::at(folder))?, arguments.json)?;
        return Ok(Status::Fine);
    }
    let command = match &arguments.command {
        Some(name) => {
            top.find_subcommand(name).with_context(|| format!("no command is named {name:?}"))?
        }
        None => &top,
    };
    let mut page = Vec::new();
    page_of(command).render(&mut page)?;
    if arguments.json {
        print::json::document(&json!({"page": String::from_utf8(page)?}))?;
    } else {
        print::raw(|out| out.write_all(&page))?;
    }
    Ok(Status::Fine)
}

fn page_of(command: &Command) -> Man {
    Man::new(command.clone()).source(concat!("verdiff ", env!("CARGO_PKG_VERSION")))
}
