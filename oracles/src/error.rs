//! What can end a run early.

use std::io;
use std::path::{Path, PathBuf};

/// Why a run cannot go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The caller's arguments or files are wrong.
    #[error("{0}")]
    Usage(String),
    /// A program that a real tool needs is not installed.
    #[error("`{program}` was not found on the PATH: {advice}")]
    Missing {
        /// The program.
        program: String,
        /// What to install.
        advice: &'static str,
    },
    /// A real tool could not be installed, or is not the pinned one.
    #[error("{0}")]
    Install(String),
    /// A subject does not speak the protocol.
    #[error("{subject} is not usable: {problem}")]
    Broken {
        /// The subject.
        subject: String,
        /// What was expected, what came, and its last error output.
        problem: String,
    },
    /// A file could not be read or written.
    #[error("{}: {error}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        error: io::Error,
    },
    /// The user pressed Ctrl-C.
    #[error("interrupted")]
    Interrupted,
}

impl Error {
    /// For `map_err`: names the file that an operation failed on.
    pub fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::File { path: path.to_owned(), error }
    }
}
