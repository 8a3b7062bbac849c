//! Finds and runs the external programs that a real tool needs, such as `mvn` and `java`.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::process_group::ProcessGroup;
use crate::{Error, interrupt};

const LINES_SHOWN_AT_EACH_END: usize = 12;

/// A program that must be on the `PATH`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RequiredProgram {
    /// Its name.
    pub program: &'static str,
    /// How to get it.
    pub advice: &'static str,
}

impl RequiredProgram {
    /// Finds it on the `PATH`. The result is absolute, because the program is run from another
    /// folder.
    pub fn locate(&self) -> Result<PathBuf, Error> {
        let found = which::which(self.program).ok().and_then(|it| std::path::absolute(it).ok());
        found.ok_or_else(|| Error::Missing { program: self.program.into(), advice: self.advice })
    }

    pub(super) fn command(&self) -> Result<Command, Error> {
        self.locate().map(Command::new)
    }
}

/// Runs `command` to its end and returns its standard output. If it fails, the error quotes what it
/// printed.
pub(super) fn run(command: &mut Command) -> Result<String, Error> {
    let program = PathBuf::from(command.get_program());
    let mut spawn = || {
        // The output goes to files, because each pipe would need a thread to keep it from filling
        // up.
        let (output, errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(errors.try_clone()?);
        Ok((ProcessGroup::spawn(command)?, output, errors))
    };
    let (mut group, output, errors) = spawn().map_err(Error::at(&program))?;
    let status = loop {
        interrupt::check()?;
        if let Some(status) = group.exit_within(Duration::from_millis(100)) {
            break status;
        }
    };
    let output = contents(output).map_err(Error::at(&program))?;
    if status.success() {
        return Ok(output);
    }
    let printed = excerpt(&(output + &contents(errors).map_err(Error::at(&program))?));
    Err(Error::Install(format!("{} ended with {status}{printed}", program.display())))
}

/// The first and the last lines of `printed`, indented. Both matter: a stack trace begins with its
/// cause, and a log ends with it.
fn excerpt(printed: &str) -> String {
    // Maven resets the colours even in batch mode.
    let printed = printed.replace("\u{1b}[0m", "").replace('\t', "    ");
    let mut lines: Vec<_> = printed.lines().filter(|line| !line.trim().is_empty()).collect();
    if lines.len() > 2 * LINES_SHOWN_AT_EACH_END {
        lines.splice(LINES_SHOWN_AT_EACH_END..lines.len() - LINES_SHOWN_AT_EACH_END, ["..."]);
    }
    lines.into_iter().flat_map(|line| ["\n  ", line]).collect()
}

fn contents(mut file: File) -> std::io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_failure_keeps_both_its_ends() {
        let printed = format!("\u{1b}[0mcause\n\n{}advice\n", "\tat frame\n".repeat(100));
        let shown = excerpt(&printed);
        assert!(shown.starts_with("\n  cause\n      at frame\n") && shown.ends_with("\n  advice"));
        assert_eq!(shown.matches('\n').count(), 2 * LINES_SHOWN_AT_EACH_END + 1);
    }
}
