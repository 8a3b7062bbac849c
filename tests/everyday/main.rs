//! End-to-end tests of the commands that need no subject: `compare`, `sort`, `audit` and the like.

mod list_formats;
mod terminal;
mod transcripts;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/everyday").join(name)
}

/// A command that runs verdiff in the folder of sample lists. `arguments` are split as by a shell.
fn verdiff(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_verdiff"));
    command.args(shlex::split(arguments).unwrap()).current_dir(folder("lists"));
    command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command
}

#[derive(Debug, PartialEq, Eq)]
struct Captured {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Captured {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Self { status: output.status.code().unwrap(), stdout, stderr }
    }

    fn on(input: &[u8], command: &mut Command) -> Self {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input).and_then(|()| file.rewind()).unwrap();
        Self::of(command.stdin(file))
    }
}
