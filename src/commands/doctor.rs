//! `verdiff doctor`: says which real tools can run on this machine.

use std::io::{self, Write};

use anyhow::Result;
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::Scheme;
use verdiff_oracles::install::{RequiredProgram, Tool, cache_folder};
use verdiff_oracles::subject::{Settings, SubjectName};
use verdiff_oracles::{Error, interrupt, recording};
use verdiff_reports::text::visible;

use crate::print::{self, BAD, GOOD, TextTable};
use crate::status::Status;

/// Say which real tools can run on this machine, and what to install for the rest
#[derive(Args)]
#[command(after_help = "\
The real tools are needed only for real:SCHEME, `record`, `report --live` and `report --drift`.

Examples:
  verdiff doctor
  verdiff doctor -s maven --start")]
pub struct Arguments {
    /// The tool to check, such as maven or maven@3.6.3; repeat for several [default: every release
    /// of every tool]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Also install and start each tool, to prove that it runs
    #[arg(long)]
    start: bool,
    #[arg(from_global)]
    json: bool,
}

enum ToolState {
    Running,
    Downloaded,
    NotDownloaded,
    MissingPrograms(Vec<&'static str>),
    Broken(String),
}

impl ToolState {
    fn of(tool: &Tool, starts: bool) -> Result<Self, Error> {
        let missing = tool.clients().iter().filter(|client| client.locate().is_err());
        let missing: Vec<_> = missing.map(|client| client.program).collect();
        if !missing.is_empty() {
            return Ok(Self::MissingPrograms(missing));
        }
        if !starts {
            return Ok(if tool.is_cached() { Self::Downloaded } else { Self::NotDownloaded });
        }
        let settings = Settings { notify: print::note, ..Settings::default() };
        match SubjectName::Real(tool.clone()).start(&settings) {
            Ok(_) => Ok(Self::Running),
            Err(Error::Interrupted) => Err(Error::Interrupted),
            Err(error) => Ok(Self::Broken(error.to_string())),
        }
    }

    fn can_run(&self) -> bool {
        !matches!(self, Self::MissingPrograms(_) | Self::Broken(_))
    }

    fn in_words(&self) -> String {
        match self {
            Self::Running => "starts and answers".to_owned(),
            Self::Downloaded => "ready".to_owned(),
            Self::NotDownloaded => "ready; downloads on first use".to_owned(),
            Self::MissingPrograms(programs) => format!("needs {}", programs.join(", ")),
            Self::Broken(problem) => format!("does not start: {problem}"),
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let named = &arguments.schemes;
    let schemes = if named.is_empty() { recording::recorded_schemes() } else { named.clone() };
    if arguments.start {
        ctrlc::set_handler(interrupt::raise)?;
    }
    let (mut tools, mut clients) = (Vec::new(), Vec::new());
    for scheme in &schemes {
        let tool = Tool::of(scheme)?;
        for client in tool.clients() {
            if !clients.iter().any(|known: &RequiredProgram| known.program == client.program) {
                clients.push(*client);
            }
        }
        let state = ToolState::of(&tool, arguments.start)?;
        tools.push((tool, state));
    }
    if arguments.json {
        print::json::document(&to_json(&tools, &clients))?;
    } else {
        print::text(|out| write(out, &tools, &clients))?;
    }
    Ok(if tools.iter().all(|(_, state)| state.can_run()) { Status::Fine } else { Status::Broken })
}

fn write(
    out: &mut dyn Write,
    tools: &[(Tool, ToolState)],
    clients: &[RequiredProgram],
) -> io::Result<()> {
    let mut table = TextTable::default();
    table.push(print::headings(["real tool", "state"]));
    for (tool, state) in tools {
        let style = if state.can_run() { GOOD } else { BAD };
        let mut name = format!("real:{tool}");
        for line in state.in_words().lines() {
            table.push([std::mem::take(&mut name), format!("{style}{}{style:#}", visible(line))]);
        }
    }
    table.write(out, "")?;
    writeln!(out)?;

    let mut table = TextTable::default();
    table.push(print::headings(["program", "where"]));
    for client in clients {
        let missing = |_| format!("{BAD}not on the PATH:{BAD:#} {}", client.advice);
        table.push([
            client.program,
            &client.locate().map_or_else(missing, |it| it.display().to_string()),
        ]);
    }
    table.write(out, "")?;

    let cache = cache_folder().map_or_else(|it| it.to_string(), |it| it.display().to_string());
    let ready = tools.iter().filter(|(_, state)| state.can_run()).count();
    writeln!(out, "\nCache: {cache}")?;
    writeln!(
        out,
        "{ready} of {} can run. Only real:SCHEME, `record` and `report --live` or `--drift` need them.",
        tools.len()
    )
}

fn to_json(tools: &[(Tool, ToolState)], clients: &[RequiredProgram]) -> Value {
    let tool = |(tool, state): &(Tool, ToolState)| {
        json!({
            "tool": tool.to_string(),
            "can_run": state.can_run(),
            "downloaded": tool.is_cached(),
            "state": state.in_words(),
        })
    };
    let client = |client: &RequiredProgram| {
        let path = client.locate().ok().map(|path| path.display().to_string());
        json!({"program": client.program, "path": path, "advice": client.advice})
    };
    json!({
        "tools": Value::from_iter(tools.iter().map(tool)),
        "programs": Value::from_iter(clients.iter().map(client)),
        "cache": cache_folder().ok().map(|folder| folder.display().to_string()),
    })
}
