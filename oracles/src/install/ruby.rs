//! RubyGems, which comes with Ruby. Nothing is downloaded: the installed copy is checked and run.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::client::{RequiredProgram, run};
use super::installer::{AdapterFolders, Installer};
use super::manifest::Build;
use crate::Error;

const RUBY: RequiredProgram = RequiredProgram {
    program: "ruby",
    advice: "install Ruby (Debian 12: apt install ruby, which brings RubyGems 3.3.15)",
};

/// Prints the release, and then the files that define the classes which the adapter calls.
const DESCRIBE: &str = "puts Gem::VERSION, [Gem::Version, Gem::Requirement, Gem::Dependency]\
                        .map { |it| it.instance_method(:initialize).source_location.first }";

pub(super) struct RubyInstaller;

impl Installer for RubyInstaller {
    fn clients(&self) -> &'static [RequiredProgram] {
        &[RUBY]
    }

    fn fetch(&self, build: &Build, folder: &Path) -> Result<(), Error> {
        self.files(build, folder).map(drop)
    }

    fn files(&self, build: &Build, _packages: &Path) -> Result<Vec<PathBuf>, Error> {
        files_of(&build.release, &describe()?)
    }

    fn mismatch_advice(&self, _cached: Option<&Path>) -> String {
        "The `ruby` on the PATH has a changed copy of RubyGems; the pins are Debian 12's."
            .to_owned()
    }

    fn command(&self, build: &Build, folders: &AdapterFolders) -> Result<Command, Error> {
        let mut ruby = ruby()?;
        ruby.current_dir(folders.scratch)
            .args(&build.options)
            .arg(folders.adapter.join(&build.main));
        Ok(ruby)
    }

    /// The installed release is the only one that can be run.
    fn newest_release(&self, _build: &Build, _scratch: &Path) -> Result<String, Error> {
        Ok(describe()?.lines().next().unwrap_or_default().to_owned())
    }
}

fn ruby() -> Result<Command, Error> {
    let mut ruby = RUBY.command()?;
    // Each of these would load the user's own code, such as Bundler's patches to RubyGems.
    ruby.env_remove("RUBYOPT").env_remove("RUBYGEMS_GEMDEPS");
    Ok(ruby)
}

fn describe() -> Result<String, Error> {
    run(ruby()?.args(["-e", DESCRIBE]))
}

/// The files that `description`, the output of [`DESCRIBE`], lists. It fails unless the installed
/// release is `wanted`.
fn files_of(wanted: &str, description: &str) -> Result<Vec<PathBuf>, Error> {
    let mut lines = description.lines();
    match lines.next().unwrap_or_default() {
        installed if installed == wanted => Ok(lines.map(PathBuf::from).collect()),
        installed => Err(Error::Install(format!(
            "the `ruby` on the PATH has RubyGems {installed}, not {wanted}.\n\
             Switch with `gem update --system {wanted}`, or ask for real:rubygems@{installed}."
        ))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_release_is_refused_by_name() {
        let description = "3.4.20\n/lib/version.rb\n";
        assert_eq!(files_of("3.4.20", description).unwrap(), [Path::new("/lib/version.rb")]);
        let complaint = files_of("3.3.15", description).unwrap_err().to_string();
        assert!(complaint.contains("has RubyGems 3.4.20, not 3.3.15"), "{complaint}");
    }
}
