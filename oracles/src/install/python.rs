//! Python libraries, fetched by pip so that the user's mirrors and proxies apply.
//!
//! Python imports a wheel without unpacking it, so the file that was checked is the file that runs.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::client::{RequiredProgram, run};
use super::folder::{files_in, search_path};
use super::installer::{AdapterFolders, Installer};
use super::manifest::Build;
use crate::Error;

const PYTHON: RequiredProgram = RequiredProgram {
    program: "python3",
    advice: "install Python 3.11 or later, with pip (Debian and Ubuntu: apt install python3-pip)",
};

pub(super) struct PythonInstaller;

impl Installer for PythonInstaller {
    fn clients(&self) -> &'static [RequiredProgram] {
        &[PYTHON]
    }

    fn fetch(&self, build: &Build, folder: &Path) -> Result<(), Error> {
        download(&build.packages, folder)
    }

    fn files(&self, build: &Build, packages: &Path) -> Result<Vec<PathBuf>, Error> {
        let mut wheels = files_in(packages, "whl")?;
        wheels.sort_by_key(|wheel| release_of(wheel, project_name(build)).is_none());
        Ok(wheels)
    }

    fn command(&self, build: &Build, folders: &AdapterFolders) -> Result<Command, Error> {
        let mut python = PYTHON.command()?;
        python.env("PYTHONPATH", search_path(self.files(build, folders.packages)?)?);
        // -S keeps out any other copy of the library that is installed.
        python.current_dir(folders.scratch).env("PYTHONIOENCODING", "utf-8").args(["-S", "-B"]);
        python.args(&build.options).arg(folders.adapter.join(&build.main));
        Ok(python)
    }

    fn newest_release(&self, build: &Build, scratch: &Path) -> Result<String, Error> {
        let project = project_name(build);
        download(&[project.to_owned()], scratch)?;
        let wheels = files_in(scratch, "whl")?;
        let release = wheels.iter().find_map(|wheel| release_of(wheel, project)).map(str::to_owned);
        release.ok_or_else(|| Error::Install(format!("pip found no release of {project}")))
    }
}

/// Only wheels are taken, since a source archive would run its own code before any check.
fn download(requirements: &[String], folder: &Path) -> Result<(), Error> {
    if run(PYTHON.command()?.args(["-m", "pip", "--version"])).is_err() {
        crate::interrupt::check()?;
        return Err(Error::Missing { program: "python3 -m pip".into(), advice: PYTHON.advice });
    }
    let mut pip = PYTHON.command()?;
    // These two variables protect the user's Python environments, and nothing is installed into
    // one.
    pip.env("PIP_REQUIRE_VIRTUALENV", "0").env_remove("PIP_CONSTRAINT");
    pip.current_dir(folder).args(["-m", "pip", "download", "--quiet", "--no-input"]);
    pip.args(["--disable-pip-version-check", "--no-deps", "--only-binary=:all:", "--dest=."]);
    run(pip.args(requirements)).map(drop)
}

fn project_name(build: &Build) -> &str {
    build.packages[0].split('=').next().unwrap_or_default()
}

/// The release in a wheel's name, if the wheel belongs to `project`.
fn release_of<'a>(wheel: &'a Path, project: &str) -> Option<&'a str> {
    let mut fields = wheel.file_name()?.to_str()?.split('-');
    (fields.next()? == project.replace('-', "_")).then(|| fields.next())?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_release_from_a_wheels_name() {
        for (wheel, project, release) in [
            ("cache/packaging-26.4-py3-none-any.whl", "packaging", Some("26.4")),
            ("packaging_legacy-23.0-py3-none-any.whl", "packaging-legacy", Some("23.0")),
            ("packaging_legacy-23.0-py3-none-any.whl", "packaging", None),
        ] {
            assert_eq!(release_of(Path::new(wheel), project), release);
        }
    }
}
