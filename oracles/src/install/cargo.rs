//! Rust libraries, fetched by Cargo so that the user's mirrors and proxies apply.
//!
//! The `.crate` files are checked against the pins. The build uses the lock file from their
//! download, so Cargo compiles those same files.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

use super::client::{RequiredProgram, run};
use super::folder::write;
use super::installer::{AdapterFolders, Installer};
use super::manifest::Build;
use crate::Error;

const CARGO: RequiredProgram =
    RequiredProgram { program: "cargo", advice: "install Rust with Cargo (rustup.rs)" };

const BINARY: &str = "adapter";

pub(super) struct CargoInstaller;

impl Installer for CargoInstaller {
    fn clients(&self) -> &'static [RequiredProgram] {
        &[CARGO]
    }

    fn fetch(&self, build: &Build, folder: &Path) -> Result<(), Error> {
        let downloaded = download(folder, &build.packages, &build.main)?;
        for (package, file) in build.packages.iter().zip(self.files(build, folder)?) {
            let archive = find(&downloaded, package)?.archive().filter(|path| path.is_file());
            let archive = archive.ok_or_else(|| {
                Error::Install(format!("Cargo did not take {package} from a registry"))
            })?;
            fs::copy(archive, &file).map_err(Error::at(&file))?;
        }
        Ok(())
    }

    fn files(&self, build: &Build, packages: &Path) -> Result<Vec<PathBuf>, Error> {
        let file = |package: &String| packages.join(package.replace('@', "-") + ".crate");
        Ok(build.packages.iter().map(file).collect())
    }

    fn compile(&self, build: &Build, packages: &Path, folder: &Path) -> Result<(), Error> {
        let lock = packages.join("Cargo.lock");
        fs::copy(&lock, folder.join("Cargo.lock")).map_err(Error::at(&lock))?;
        let mut cargo = cargo_command(folder, &build.packages, &build.main)?;
        // Unlike `build`, `install` puts the binary in one place under any configuration.
        cargo.args(["install", "--path=.", "--root=.", "--target-dir=target"]);
        run(cargo.args(["--locked", "--no-track"]))?;
        let target = folder.join("target");
        fs::remove_dir_all(&target).map_err(Error::at(&target))
    }

    fn command(&self, _build: &Build, folders: &AdapterFolders) -> Result<Command, Error> {
        let binary = folders.adapter.join("bin").join(format!("{BINARY}{EXE_SUFFIX}"));
        let mut adapter = Command::new(binary);
        adapter.current_dir(folders.scratch);
        Ok(adapter)
    }

    fn newest_release(&self, build: &Build, scratch: &Path) -> Result<String, Error> {
        let name = name_of(&build.packages[0]);
        let downloaded = download(scratch, &[name.to_owned()], &build.main)?;
        Ok(find(&downloaded, name)?.version.clone())
    }
}

#[derive(Deserialize)]
struct CargoMetadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    manifest_path: PathBuf,
}

impl Package {
    /// Cargo unpacks `registry/cache/INDEX/NAME-VERSION.crate` to
    /// `registry/src/INDEX/NAME-VERSION`.
    fn archive(&self) -> Option<PathBuf> {
        let index = self.manifest_path.parent()?.parent()?;
        let cache = index.parent()?.parent()?.join("cache").join(index.file_name()?);
        Some(cache.join(format!("{}-{}.crate", self.name, self.version)))
    }
}

/// Writes a lock file for `packages`, downloads them, and returns where Cargo put them.
fn download(folder: &Path, packages: &[String], main: &str) -> Result<CargoMetadata, Error> {
    let printed =
        run(cargo_command(folder, packages, main)?.args(["metadata", "--format-version=1"]))?;
    serde_json::from_str(&printed)
        .map_err(|error| Error::Install(format!("cannot read Cargo's metadata: {error}")))
}

fn find<'a>(downloaded: &'a CargoMetadata, package: &str) -> Result<&'a Package, Error> {
    let found = downloaded.packages.iter().find(|one| one.name == name_of(package));
    found.ok_or_else(|| Error::Install(format!("Cargo did not download {package}")))
}

fn name_of(package: &str) -> &str {
    package.split_once('@').map_or(package, |(name, _)| name)
}

/// Writes a project that depends on `packages` and is built from `main`, and returns a Cargo
/// command for it.
fn cargo_command(folder: &Path, packages: &[String], main: &str) -> Result<Command, Error> {
    write(&folder.join("Cargo.toml"), manifest(packages, main))?;
    let mut cargo = CARGO.command()?;
    cargo.current_dir(folder).arg("--quiet");
    Ok(cargo)
}

/// The empty `[workspace]` keeps a cache folder inside another project out of that project.
fn manifest(packages: &[String], main: &str) -> String {
    let dependency = |package: &String| match package.split_once('@') {
        Some((name, version)) => format!("{name} = \"={version}\"\n"),
        None => format!("{package} = \"*\"\n"),
    };
    format!(
        "[package]\nname = \"{BINARY}\"\nedition = \"2024\"\n\n[workspace]\n\n\
         [[bin]]\nname = \"{BINARY}\"\npath = \"{main}\"\n\n[dependencies]\n{}",
        packages.iter().map(dependency).collect::<String>()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn asks_for_exactly_the_listed_release() {
        let written = manifest(&["semver@1.0.28".into(), "itoa".into()], "adapter.rs");
        let dependencies = &written.parse::<toml::Table>().unwrap()["dependencies"];
        assert_eq!(dependencies["semver"].as_str(), Some("=1.0.28"));
        assert_eq!(dependencies["itoa"].as_str(), Some("*"));
    }

    #[test]
    fn finds_the_archive_beside_the_unpacked_source() {
        let package = Package {
            name: "semver".into(),
            version: "1.0.28".into(),
            manifest_path: "home/registry/src/mirror/semver-1.0.28/Cargo.toml".into(),
        };
        let expected = "home/registry/cache/mirror/semver-1.0.28.crate";
        assert_eq!(package.archive(), Some(expected.into()));
    }
}
