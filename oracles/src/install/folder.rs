//! Helpers for writing and listing the files in a cache entry.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;

pub(super) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Error> {
    fs::write(path, contents).map_err(Error::at(path))
}

/// The files in `folder` that have `extension`, sorted by name.
pub(super) fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>, Error> {
    let listing =
        fs::read_dir(folder).and_then(|files| files.map(|file| Ok(file?.path())).collect());
    let mut files: Vec<PathBuf> = listing.map_err(Error::at(folder))?;
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    Ok(files)
}

/// Joins `entries` into a class path or `PYTHONPATH`. It fails if a path contains the separator,
/// which neither of them can escape.
pub(super) fn search_path(entries: Vec<PathBuf>) -> Result<OsString, Error> {
    std::env::join_paths(entries).map_err(|error| {
        Error::Install(format!("the cache folder cannot be used ({error}): set VERDIFF_CACHE"))
    })
}
