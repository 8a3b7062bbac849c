//! Parses the name of a subject, such as `real:maven@3.6.3`, and starts that subject.

use std::fmt;
use std::process::Command;
use std::str::FromStr;
use std::time::Duration;

use verdiff_core::{Scheme, SchemeError};

use super::pool::Pool;
use super::program::{AdapterKind, Program};
use super::{Core, Subject};
use crate::Error;
use crate::install::{Installed, Tool};

/// How programs are run.
#[derive(Clone, Copy)]
pub struct Settings {
    /// How long a reply may take: by default 5 seconds for `cmd:`, and 2 minutes for a real tool.
    pub timeout: Option<Duration>,
    /// How many copies of a `cmd:` subject run at once.
    pub jobs: usize,
    /// Gets notes for the user, such as that a download has started.
    pub notify: fn(&str),
}

impl Default for Settings {
    fn default() -> Self {
        Self { timeout: None, jobs: 1, notify: |_| {} }
    }
}

/// `maven@3.6.3`, `real:maven@3.6.3` or `cmd:python my_adapter.py`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum SubjectName {
    /// The core.
    Core(Scheme),
    /// A real tool, in a release that the core need not list.
    Real(Tool),
    /// A command line, split as a POSIX shell would but run without one.
    Command(String),
}

impl SubjectName {
    /// The scheme to generate its inputs from. A command has none: the user must name one.
    pub fn scheme(&self) -> Option<Scheme> {
        match self {
            Self::Core(scheme) => Some(scheme.clone()),
            Self::Real(tool) => Some(tool.nearest_scheme().clone()),
            Self::Command(_) => None,
        }
    }

    /// Starts it, installing a real tool first if need be.
    pub fn start(&self, settings: &Settings) -> Result<Box<dyn Subject>, Error> {
        match self {
            Self::Core(scheme) => Ok(Box::new(Core(scheme.clone()))),
            Self::Real(tool) => tool.install(settings.notify)?.start(settings),
            Self::Command(line) => {
                let words = shlex::split(line).unwrap_or_default();
                let Some((program, arguments)) = words.split_first() else {
                    return Err(Error::Usage(format!(
                        "{self} needs a command with balanced quotes"
                    )));
                };
                let timeout = settings.timeout.unwrap_or(Duration::from_secs(5));
                let start = || {
                    let mut command = Command::new(program);
                    command.args(arguments);
                    Program::start(self.to_string(), command, timeout, AdapterKind::User)
                };
                Ok(match settings.jobs {
                    1 => Box::new(start()?),
                    jobs => Box::new(Pool::start(jobs, start)?),
                })
            }
        }
    }
}

impl Installed {
    /// Starts the adapter of an installed real tool.
    pub(crate) fn start(&self, settings: &Settings) -> Result<Box<dyn Subject>, Error> {
        let scratch = tempfile::tempdir().map_err(Error::at(&std::env::temp_dir()))?;
        let (name, command) = (format!("real:{}", self.tool), self.command(scratch.path())?);
        let timeout = settings.timeout.unwrap_or(Duration::from_secs(120));
        Ok(Box::new(Program::start(
            name,
            command,
            timeout,
            AdapterKind::BuiltIn { _scratch: scratch },
        )?))
    }
}

impl FromStr for SubjectName {
    type Err = Error;

    fn from_str(written: &str) -> Result<Self, Error> {
        if let Some(line) = written.strip_prefix("cmd:") {
            return Ok(Self::Command(line.to_owned()));
        }
        match written.strip_prefix("real:") {
            Some(tool) => tool.parse().map(Self::Real),
            None => written
                .parse()
                .map(Self::Core)
                .map_err(|error: SchemeError| Error::Usage(error.to_string())),
        }
    }
}

impl fmt::Display for SubjectName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Core(scheme) => scheme.fmt(f),
            Self::Real(tool) => write!(f, "real:{tool}"),
            Self::Command(line) => write!(f, "cmd:{line}"),
        }
    }
}
