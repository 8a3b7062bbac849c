//! JavaScript libraries, fetched by npm so that the user's mirrors and proxies apply.
//!
//! Tarballs are unpacked only after they are checked against the pins, and their scripts are not
//! run.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::client::{RequiredProgram, run};
use super::folder::write;
use super::installer::{AdapterFolders, Installer};
use super::manifest::Build;
use crate::Error;

const ADVICE: &str = "install Node.js 18 or later, with npm (Debian and Ubuntu: apt install npm)";
const NODE: RequiredProgram = RequiredProgram { program: "node", advice: ADVICE };
const NPM: RequiredProgram = RequiredProgram { program: "npm", advice: ADVICE };

pub(super) struct NpmInstaller;

impl Installer for NpmInstaller {
    fn clients(&self) -> &'static [RequiredProgram] {
        &[NODE, NPM]
    }

    fn fetch(&self, build: &Build, folder: &Path) -> Result<(), Error> {
        run(npm_command(folder, "pack")?.arg("--pack-destination=.").args(&build.packages))
            .map(drop)
    }

    fn files(&self, build: &Build, packages: &Path) -> Result<Vec<PathBuf>, Error> {
        Ok(build.packages.iter().map(|package| packages.join(tarball(package))).collect())
    }

    fn compile(&self, build: &Build, packages: &Path, folder: &Path) -> Result<(), Error> {
        let mut npm = npm_command(folder, "install")?;
        // Only a release with dependencies needs the network here, and no pinned one has any.
        npm.args(["--prefer-offline", "--no-save", "--no-audit", "--no-fund", "--no-bin-links"]);
        run(npm.args(self.files(build, packages)?)).map(drop)
    }

    fn command(&self, build: &Build, folders: &AdapterFolders) -> Result<Command, Error> {
        let mut node = NODE.command()?;
        // This variable can load the user's own code, whose output would be mixed into the replies.
        node.env_remove("NODE_OPTIONS");
        node.current_dir(folders.scratch)
            .args(&build.options)
            .arg(folders.adapter.join(&build.main));
        Ok(node)
    }

    fn newest_release(&self, build: &Build, scratch: &Path) -> Result<String, Error> {
        let (name, _) = name_and_version(&build.packages[0]);
        Ok(run(npm_command(scratch, "view")?.args([name, "version"]))?.trim().to_owned())
    }
}

/// An npm command that runs `action` in `folder`. It writes a `package.json` there, or npm would
/// use that of a parent folder.
fn npm_command(folder: &Path, action: &str) -> Result<Command, Error> {
    write(&folder.join("package.json"), r#"{"private":true}"#)?;
    let mut npm = NPM.command()?;
    npm.current_dir(folder).args([action, "--ignore-scripts", "--no-update-notifier"]);
    // The user's settings may choose the registry, but not where packages go or what is printed.
    npm.args(["--no-global", "--location=project", "--no-dry-run", "--no-package-lock-only"]);
    npm.args(["--loglevel=error", "--no-json", "--no-color"]);
    Ok(npm)
}

fn name_and_version(package: &str) -> (&str, &str) {
    package.rsplit_once('@').unwrap_or((package, ""))
}

/// The file that `npm pack` writes.
fn tarball(package: &str) -> String {
    let (name, version) = name_and_version(package);
    format!("{}-{version}.tgz", name.trim_start_matches('@').replace('/', "-"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_tarballs_as_npm_does() {
        assert_eq!(tarball("semver@7.8.6"), "semver-7.8.6.tgz");
        assert_eq!(tarball("@snyk/ruby-semver@3.1.0"), "snyk-ruby-semver-3.1.0.tgz");
    }
}
