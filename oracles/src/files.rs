//! Writes a file either completely or not at all.

use std::fs;
use std::io::Write;
use std::path::Path;

use crate::Error;

/// Replaces `path` in one step, so that an interrupted run leaves the old file as it was.
pub fn write_atomically(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let write = || {
        let folder = path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        let mut builder = tempfile::Builder::new();
        // A temporary file is private by default, and the result should follow the umask instead.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(folder)?;
        file.write_all(contents)?;
        file.as_file().sync_all()?;
        file.persist(path)?;
        Ok(())
    };
    write().map_err(Error::at(path))
}
