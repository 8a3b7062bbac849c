//! [`Tool`], which names one release of a real tool, installs it, and gives the command that starts
//! its adapter.

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;

use verdiff_core::{Scheme, SchemeError, Truth};

use super::cache::{self, cache_folder};
use super::client::RequiredProgram;
use super::installer::{AdapterFolders, Installer};
use super::manifest::Build;
use super::pins::Checksums;
use super::{cargo, folder, maven, npm, python, ruby};
use crate::Error;

/// One release of a real tool, parsed from `maven` or `maven@3.6.3`.
#[derive(Clone)]
pub struct Tool {
    nearest_scheme: Scheme,
    build: Box<Build>,
    installer: &'static dyn Installer,
}

impl Tool {
    /// The tool that `scheme` reproduces.
    pub fn of(scheme: &Scheme) -> Result<Self, Error> {
        Self::new(scheme.clone(), scheme.release())
    }

    fn new(nearest_scheme: Scheme, release: &str) -> Result<Self, Error> {
        let name = nearest_scheme.name();
        if nearest_scheme.truth() == Truth::PublishedRules {
            let reason = format!("{nearest_scheme} has published rules only, and no tool to run");
            return Err(Error::Usage(reason));
        }
        // The release ends up in file names, a POM and command lines.
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || ".-_+".contains(c);
        if !release.starts_with(|c: char| c.is_ascii_digit()) || !release.chars().all(is_allowed) {
            return Err(Error::Usage(format!("{release:?} is not a release of {name}")));
        }
        let no_adapter = || Error::Usage(format!("there is no adapter for {name}@{release}"));
        let build = Box::new(Build::find(name, release).ok_or_else(no_adapter)?);
        let installer = installer_of(&build.ecosystem).ok_or_else(no_adapter)?;
        Ok(Self { nearest_scheme, build, installer })
    }

    /// The core's model of this release, or of the default one if it has none.
    pub fn nearest_scheme(&self) -> &Scheme {
        &self.nearest_scheme
    }

    /// The programs that must be on the `PATH` to install and run it.
    pub fn clients(&self) -> &'static [RequiredProgram] {
        self.installer.clients()
    }

    /// Whether its packages have been downloaded.
    pub fn is_cached(&self) -> bool {
        cache_folder().is_ok_and(|cache| cache.join(self.packages_name()).is_dir())
    }

    /// Whether the checksums of its packages are known.
    pub fn is_pinned(&self) -> bool {
        self.build.pins().is_some()
    }

    /// Whether releases that the core does not list can be installed too.
    pub fn has_other_releases(&self) -> bool {
        Build::serves_any_release_of(self.nearest_scheme.name())
    }

    /// Asks the package manager for the tool's newest release.
    pub fn newest_release(&self) -> Result<String, Error> {
        let scratch = tempfile::tempdir().map_err(Error::at(&std::env::temp_dir()))?;
        self.installer.newest_release(&self.build, scratch.path())
    }

    /// Downloads and builds whatever the cache lacks, and checks the packages against their pins.
    /// `notify` gets notes for the user.
    pub(crate) fn install(&self, notify: fn(&str)) -> Result<Installed, Error> {
        let install = || {
            let (packages, checksums) = self.download(self.build.pins(), notify)?;
            let adapter = self.compile(&packages, &checksums, notify)?;
            Ok(Installed { tool: self.clone(), packages, adapter, checksums })
        };
        let installed = install().map_err(|error| self.install_error(error))?;
        if !self.is_pinned() {
            notify(&format!("real:{self} has no pinned checksums, so it is used as downloaded"));
        }
        Ok(installed)
    }

    /// Downloads the packages unless they are cached, and writes their checksums as the new pins
    /// under the folder `adapters`. Returns the path of that file.
    pub fn pin(&self, adapters: &Path, notify: fn(&str)) -> Result<PathBuf, Error> {
        let path = adapters.join(self.build.pins_path());
        let (_, checksums) = self.download(None, notify).map_err(|it| self.install_error(it))?;
        crate::files::write_atomically(&path, checksums.to_string().as_bytes())?;
        Ok(path)
    }

    /// Returns the cache entry with the packages, and their checksums, downloading them if need be.
    /// A download that lacks a file or does not match `pins` is not kept.
    fn download(
        &self,
        pins: Option<&str>,
        notify: fn(&str),
    ) -> Result<(PathBuf, Checksums), Error> {
        let checked = |packages: &Path, is_cached: bool| {
            let files = self.installer.files(&self.build, packages)?;
            Checksums::of(&files).and_then(|found| found.verified(pins)).map_err(|fault| {
                let advice = self.installer.mismatch_advice(is_cached.then_some(packages));
                Error::Install(format!("{fault}\n{advice}"))
            })
        };
        let packages =
            cache::entry(&self.build.ecosystem, &self.packages_name(), notify, |entry| {
                self.clients().iter().try_for_each(|client| client.locate().map(drop))?;
                notify(&format!("installing real:{self}"));
                self.installer.fetch(&self.build, entry)?;
                checked(entry, false).map(drop)
            })?;
        let checksums = checked(&packages, true)?;
        Ok((packages, checksums))
    }

    /// Returns the cache entry with the built adapter, building it if need be. Tools with the same
    /// sources and packages share one entry.
    fn compile(
        &self,
        packages: &Path,
        checksums: &Checksums,
        notify: fn(&str),
    ) -> Result<PathBuf, Error> {
        let sources = self.build.sources(self.installer.shared_sources())?;
        let (contents, checksums) = (sources.iter().map(|it| it.contents()), checksums.to_string());
        let name = cache::name("adapter", contents.chain([checksums.as_bytes()]));
        cache::entry(&self.build.ecosystem, &name, notify, |entry| {
            for file in &sources {
                let name = file.path().file_name().unwrap_or_default();
                folder::write(&entry.join(name), file.contents())?;
            }
            self.installer.compile(&self.build, packages, entry)
        })
    }

    /// Adds the tool's name to an error. A file error becomes an install error, so that a problem
    /// with the cache is not reported as bad input from the user.
    fn install_error(&self, error: Error) -> Error {
        match error {
            Error::Install(_) | Error::File { .. } => {
                Error::Install(format!("cannot install real:{self}: {error}"))
            }
            other => other,
        }
    }

    /// The name of the cache entry with the packages.
    fn packages_name(&self) -> String {
        let Build { folder, release, packages, exclude, .. } = self.build.as_ref();
        cache::name(
            &format!("{folder}-{release}"),
            packages.iter().chain(exclude).map(String::as_bytes),
        )
    }
}

/// The installer for the `ecosystem` field of a `tool.toml`.
fn installer_of(ecosystem: &str) -> Option<&'static dyn Installer> {
    Some(match ecosystem {
        "maven" => &maven::MavenInstaller,
        "npm" => &npm::NpmInstaller,
        "cargo" => &cargo::CargoInstaller,
        "python" => &python::PythonInstaller,
        "ruby" => &ruby::RubyInstaller,
        _ => return None,
    })
}

impl FromStr for Tool {
    type Err = Error;

    fn from_str(written: &str) -> Result<Self, Error> {
        match written.parse::<Scheme>() {
            Ok(scheme) => Self::of(&scheme),
            Err(SchemeError::UnknownRelease { family, release }) => {
                Self::new(family.releases().swap_remove(0), &release)
            }
            Err(error) => Err(Error::Usage(error.to_string())),
        }
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{}", self.nearest_scheme.name(), self.build.release)
    }
}

impl fmt::Debug for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tool({self})")
    }
}

/// A tool that is ready to run.
#[derive(Debug)]
pub(crate) struct Installed {
    pub tool: Tool,
    packages: PathBuf,
    adapter: PathBuf,
    checksums: Checksums,
}

impl Installed {
    /// The command that starts its adapter, which keeps temporary files under `scratch`.
    pub fn command(&self, scratch: &Path) -> Result<Command, Error> {
        let folders = AdapterFolders { packages: &self.packages, adapter: &self.adapter, scratch };
        let mut command = self.tool.installer.command(self.build(), &folders)?;
        command.args([self.tool.nearest_scheme.name(), &self.build().release]);
        Ok(command)
    }

    /// The tool's own package, as its package manager names it.
    pub fn package(&self) -> &str {
        &self.build().packages[0]
    }

    /// The SHA-256 of that package.
    pub fn checksum(&self) -> &str {
        self.checksums.first()
    }

    /// The classes or functions that the adapter calls.
    pub fn calls(&self) -> &str {
        &self.build().calls
    }

    fn build(&self) -> &Build {
        &self.tool.build
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_source_that_a_tool_toml_lists_exists() {
        for tool in Scheme::all().iter().filter_map(|scheme| Tool::of(scheme).ok()) {
            if let Err(error) = tool.build.sources(tool.installer.shared_sources()) {
                panic!("the adapter of {tool} is incomplete: {error} in oracles/adapters");
            }
        }
    }
}
