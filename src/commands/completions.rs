//! `verdiff completions`: generates a completion script for a shell.

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use clap::{Arg, Args, Command};
use clap_complete::Shell;
use serde_json::json;
use verdiff_core::{Family, Scheme};

use crate::print;
use crate::status::Status;

/// Print a tab-completion script for your shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff completions bash > ~/.local/share/bash-completion/completions/verdiff
  verdiff completions zsh > ~/.zfunc/_verdiff
  verdiff completions fish > ~/.config/fish/completions/verdiff.fish")]
pub struct Arguments {
    /// The shell to print the script for
    shell: Shell,
    #[arg(from_global)]
    json: bool,
}

/// `cli` is the definition of the whole command line.
pub fn run(arguments: &Arguments, cli: Command) -> Result<Status> {
    let names = scheme_names();
    let with_schemes = |argument: Arg| match argument.get_value_names() {
        Some([name]) if *name == "SCHEME" => {
            argument.value_parser(PossibleValuesParser::new(&names))
        }
        _ => argument,
    };
    let mut command =
        cli.mut_subcommands(|command| command.mut_args(with_schemes).mut_args(with_one_line_help));
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, env!("CARGO_BIN_NAME"), &mut script);
    if arguments.json {
        print::json::document(&json!({"script": String::from_utf8(script)?}))?;
    } else {
        print::raw(|out| out.write_all(&script))?;
    }
    Ok(Status::Fine)
}

/// A shell's completion menu has one line for each argument.
fn with_one_line_help(argument: Arg) -> Arg {
    let help = argument.get_help().map(ToString::to_string).unwrap_or_default();
    match help.split_once('\n') {
        Some((first_line, _)) => argument.help(first_line.to_owned()),
        None => argument,
    }
}

fn scheme_names() -> Vec<String> {
    let plain = Family::all().iter().filter(|family| !family.takes_argument());
    let older = Scheme::all().into_iter().filter(|scheme| !scheme.is_default());
    plain.map(|family| family.name().to_owned()).chain(older.map(|it| it.to_string())).collect()
}
