//! The cache of installed tools, in which each entry is a folder.
//!
//! An entry is built under a temporary name and then renamed. So it is complete or absent, even if
//! a run is killed or two run at once.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::Duration;

use sha2::{Digest, Sha256};

use crate::{Error, interrupt};

const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// `$VERDIFF_CACHE`, or `verdiff` in the user's cache folder.
pub fn cache_folder() -> Result<PathBuf, Error> {
    let chosen =
        std::env::var_os("VERDIFF_CACHE").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = chosen.or_else(|| Some(dirs::cache_dir()?.join("verdiff")));
    let folder =
        folder.ok_or_else(|| Error::Install("no cache folder: set VERDIFF_CACHE".to_owned()))?;
    std::path::absolute(&folder).map_err(Error::at(&folder))
}

/// The name of an entry: `label` and a hash of the `inputs`, so that changed inputs get a new
/// entry.
pub(super) fn name<'a>(label: &str, inputs: impl Iterator<Item = &'a [u8]>) -> String {
    let digest =
        inputs.fold(Sha256::new(), |hasher, input| hasher.chain_update(input).chain_update([0]));
    format!("{label}-{}", hex::encode(&digest.finalize()[..6]))
}

/// The path of the entry called `name`. If it is absent, `fill` first builds it in an empty folder.
///
/// The entries of one `ecosystem` are built one at a time, because two copies of its package
/// manager may corrupt that program's own cache. Maven before 3.9 has no guard against it.
pub(super) fn entry(
    ecosystem: &str,
    name: &str,
    notify: fn(&str),
    fill: impl FnOnce(&Path) -> Result<(), Error>,
) -> Result<PathBuf, Error> {
    let cache = cache_folder()?;
    let entry = cache.join(name);
    if entry.is_dir() {
        return Ok(entry);
    }
    fs::create_dir_all(&cache).map_err(Error::at(&cache))?;
    let _lock = lock(&cache.join(format!("{ecosystem}.lock")), || {
        notify(&format!("waiting for another {ecosystem} install to finish"));
    })?;
    if !entry.is_dir() {
        let prefix = format!("{ecosystem}.partial-");
        remove_leftovers(&cache, &prefix);
        // The name is new each time, since the package manager of a killed run may still be writing
        // to the old one.
        let partial = tempfile::TempDir::with_prefix_in(prefix, &cache);
        let mut partial = partial.map_err(Error::at(&cache))?;
        fill(partial.path())?;
        fs::rename(&partial, &entry).map_err(Error::at(&entry))?;
        partial.disable_cleanup(true);
    }
    Ok(entry)
}

/// Waits for the lock on `path`. Unlike `File::lock`, it can be interrupted with Ctrl-C.
fn lock(path: &Path, on_waiting: impl FnOnce()) -> Result<File, Error> {
    let file = File::create(path).map_err(Error::at(path))?;
    let mut on_waiting = Some(on_waiting);
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(file),
            Err(TryLockError::Error(error)) => return Err(Error::at(path)(error)),
            Err(TryLockError::WouldBlock) => interrupt::check()?,
        }
        if let Some(on_waiting) = on_waiting.take() {
            on_waiting();
        }
        std::thread::sleep(POLL_INTERVAL);
    }
}

/// Removes the unfinished entries of killed runs. Errors are ignored: a leftover only takes up
/// room, and the next install tries again.
fn remove_leftovers(cache: &Path, prefix: &str) {
    for file in fs::read_dir(cache).into_iter().flatten().flatten() {
        if file.file_name().as_encoded_bytes().starts_with(prefix.as_bytes()) {
            let _ = fs::remove_dir_all(file.path());
        }
    }
}
