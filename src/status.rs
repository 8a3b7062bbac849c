//! The exit statuses, and which error leads to which.

use std::io;

use verdiff_oracles::Error;

use crate::print;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Fine = 0,
    /// A finding that is not known, a conflict, no match.
    Negative = 1,
    BadInput = 2,
    /// A tool is missing or a subject does not work at all.
    Broken = 3,
    Interrupted = 130,
}

impl Status {
    pub fn fine_if(is_fine: bool) -> Self {
        if is_fine { Self::Fine } else { Self::Negative }
    }
}

/// Tells the user about `error`, and returns the status that goes with it.
pub fn report_error(error: &anyhow::Error) -> Status {
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return Status::Fine;
    }
    let caret = error.downcast_ref().map(print::caret_lines).unwrap_or_default();
    print::error(&format!("{error:#}{caret}"));
    match error.downcast_ref() {
        Some(Error::Missing { .. } | Error::Install(_) | Error::Broken { .. }) => Status::Broken,
        Some(Error::Interrupted) => Status::Interrupted,
        _ => Status::BadInput,
    }
}
