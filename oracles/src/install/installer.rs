//! The steps of an install that differ between ecosystems.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::client::Client;
use super::manifest::Build;
use crate::Error;

/// What differs between package managers.
pub(super) trait Installer: Sync {
    /// Every program that installing and running needs.
    fn clients(&self) -> &'static [Client];

    /// Downloads the build's packages into the empty `folder`, which is moved afterwards.
    fn fetch(&self, build: &Build, folder: &Path) -> Result<(), Error>;

    /// The files to checksum, the tool's own package first. Their names must differ.
    fn files(&self, build: &Build, packages: &Path) -> Result<Vec<PathBuf>, Error>;

    /// What to do when those files are not the pinned ones, be they `cached` or just downloaded.
    fn remedy(&self, cached: Option<&Path>) -> String {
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

    /// Builds the adapter, whose sources are in `folder`, which is moved afterwards.
    fn compile(&self, _build: &Build, _packages: &Path, _folder: &Path) -> Result<(), Error> {
        Ok(())
    }

    /// The command that starts the adapter. `scratch` is removed when it has ended.
    fn command(&self, build: &Build, folders: &AdapterFolders) -> Result<Command, Error>;

    /// The newest release that the package manager offers. `scratch` is an empty folder.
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
