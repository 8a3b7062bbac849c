//! The steps of an install that differ between ecosystems.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::client::RequiredProgram;
use super::manifest::Build;
use crate::Error;

/// Downloads, builds and starts the tools of one ecosystem.
pub(super) trait Installer: Sync {
    /// Every program that installing and running needs.
    fn clients(&self) -> &'static [RequiredProgram];

    /// Downloads the build's packages into the empty `folder`. That folder is renamed afterwards,
    /// so no file may depend on its path.
    fn fetch(&self, build: &Build, folder: &Path) -> Result<(), Error>;

    /// The files to checksum in the folder `packages`, the tool's own package first. No two may
    /// have the same name.
    fn files(&self, build: &Build, packages: &Path) -> Result<Vec<PathBuf>, Error>;

    /// Advice for the user when those files do not match their pins. `cached` is their cache entry,
    /// or `None` if they have just been downloaded.
    fn mismatch_advice(&self, cached: Option<&Path>) -> String {
        match cached {
            Some(entry) => format!("Remove {} to download it again.", entry.display()),
            None => {
                "Nothing was kept. Check the package manager's mirror and its own cache.".into()
            }
        }
    }

    /// Adapter sources that every build of the ecosystem needs.
    fn shared_sources(&self) -> &'static [&'static str] {
        &[]
    }

    /// Builds the adapter from the sources in `folder`, which is renamed afterwards.
    fn compile(&self, _build: &Build, _packages: &Path, _folder: &Path) -> Result<(), Error> {
        Ok(())
    }

    /// The command that starts the adapter.
    fn command(&self, build: &Build, folders: &AdapterFolders) -> Result<Command, Error>;

    /// The tool's newest release in the registry. `scratch` is an empty folder.
    fn newest_release(&self, build: &Build, scratch: &Path) -> Result<String, Error>;
}

/// The folders that a running adapter uses.
pub(super) struct AdapterFolders<'a> {
    /// The cache entry with the tool's packages.
    pub packages: &'a Path,
    /// The cache entry with the built adapter.
    pub adapter: &'a Path,
    /// An empty folder, which is removed when the adapter has ended.
    pub scratch: &'a Path,
}
