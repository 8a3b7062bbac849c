//! Tests the installing of a real tool. The fake `npm` and `node` in `bin/` are the only programs
//! on the `PATH`, so nothing is downloaded.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

const VERDIFF: &str = env!("CARGO_BIN_EXE_verdiff");
const PINNED: &str = "7.8.6";
const UNPINNED: &str = "7.0.0";

/// A temporary folder with its own cache. Its name has a space and a letter that is not ASCII.
struct Sandbox(TempDir);

impl Sandbox {
    fn new() -> Self {
        Self(TempDir::with_prefix("a földer ").unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Starts a run that needs `release` of node-semver. `npm` picks a behaviour of `bin/npm`.
    fn start(&self, release: &str, npm: &str) -> Child {
        let mut verdiff = Command::new(VERDIFF);
        verdiff.args(["diff", "npm", &format!("real:npm@{release}")]);
        verdiff.args(["--case", r#"{"op":"order","versions":["1.0.0","2.0.0"]}"#]);
        // A `PATH` entry may be relative, and must work although npm is run from another folder.
        verdiff.current_dir(env!("CARGO_MANIFEST_DIR")).env("PATH", "tests/install/bin");
        verdiff.env("VERDIFF_CACHE", self.path("cache")).env("SANDBOX", self.0.path());
        verdiff.env("VERDIFF", VERDIFF).env("NPM", npm);
        verdiff.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn run(&self, release: &str, npm: &str) -> (i32, String) {
        let output = self.start(release, npm).wait_with_output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    /// Starts a run that stays in its download until `resume_download`, or until the sandbox is
    /// gone.
    fn start_stalled(&self) -> Child {
        fs::write(self.path("hold"), "").unwrap();
        let mut run = self.start(UNPINNED, "stalls");
        while self.tarballs().is_empty() {
            assert!(run.try_wait().unwrap().is_none(), "the run ended before its download");
            std::thread::sleep(Duration::from_millis(10));
        }
        run
    }

    fn resume_download(&self) {
        fs::remove_file(self.path("hold")).unwrap();
    }

    /// Starts a run, and returns once it has said that it is waiting for another install.
    fn start_waiting(&self) -> Child {
        let mut run = self.start(UNPINNED, "works");
        let mut line = String::new();
        BufReader::new(run.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert_eq!(line, "note: waiting for another npm install to finish\n");
        run
    }

    fn downloads(&self) -> usize {
        fs::read_to_string(self.path("downloads")).unwrap().lines().count()
    }

    /// Every tarball in the cache, whether or not its entry is complete.
    fn tarballs(&self) -> Vec<PathBuf> {
        let list = |folder| fs::read_dir(folder).into_iter().flatten().map(|it| it.unwrap().path());
        let files = list(self.path("cache")).flat_map(list);
        files.filter(|file| file.extension().is_some_and(|it| it == "tgz")).collect()
    }

    fn tarball_contents(&self) -> Vec<String> {
        self.tarballs().iter().map(|path| fs::read_to_string(path).unwrap()).collect()
    }
}

fn status(mut run: Child) -> Option<i32> {
    run.wait().unwrap().code()
}

fn interrupt(run: &Child) {
    let kill = Command::new("/bin/sh").args(["-c", "kill -INT $0", &run.id().to_string()]).status();
    assert!(kill.unwrap().success());
}

#[test]
fn a_tool_is_downloaded_once_and_then_needs_no_network() {
    let sandbox = Sandbox::new();
    let (status, notes) = sandbox.run(UNPINNED, "works");
    assert!(status == 0 && notes.contains("has no pinned checksums"), "{notes}");
    assert_eq!((sandbox.run(UNPINNED, "fails").0, sandbox.downloads()), (0, 1));
}

#[test]
fn a_bad_download_is_explained_and_not_kept() {
    for (release, npm, complaint) in [
        (UNPINNED, "fails", "exit status: 7\n  the proxy refused"),
        (UNPINNED, "writes-nothing", "cannot read semver-7.0.0.tgz"),
        (PINNED, "works", "it is not the pinned package: semver-7.8.6.tgz has the checksum"),
    ] {
        let sandbox = Sandbox::new();
        let (status, error) = sandbox.run(release, npm);
        assert!(error.contains(&format!("cannot install real:npm@{release}: ")), "{error}");
        assert!(status == 3 && error.contains(complaint), "{error}");
        assert_eq!(sandbox.tarball_contents(), [""; 0]);
        sandbox.run(release, npm);
        assert_eq!(sandbox.downloads(), 2, "{npm}");
    }
}

#[test]
fn the_error_for_a_damaged_cache_entry_says_what_to_remove() {
    let sandbox = Sandbox::new();
    sandbox.run(UNPINNED, "works");
    let tarball = &sandbox.tarballs()[0];
    fs::remove_file(tarball).unwrap();
    let (status, error) = sandbox.run(UNPINNED, "works");
    let advice = format!("Remove {} to download", tarball.parent().unwrap().display());
    assert!(status == 3 && error.contains(&advice), "{error}");
}

#[test]
fn a_cache_that_cannot_be_written_is_an_install_error() {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path("cache"), "").unwrap();
    let (status, error) = sandbox.run(UNPINNED, "works");
    assert!(status == 3 && error.contains("cache"), "{error}");
}

#[test]
fn two_runs_share_one_download() {
    let sandbox = Sandbox::new();
    let runs = [sandbox.start_stalled(), sandbox.start_waiting()];
    sandbox.resume_download();
    assert_eq!((runs.map(status), sandbox.downloads()), ([Some(0); 2], 1));
}

#[test]
fn ctrl_c_ends_a_wait_and_a_download() {
    let sandbox = Sandbox::new();
    let (stalled, waiting) = (sandbox.start_stalled(), sandbox.start_waiting());
    for run in [waiting, stalled] {
        interrupt(&run);
        assert_eq!(status(run), Some(130));
    }
    assert_eq!(sandbox.tarball_contents(), [""; 0]);
}

#[test]
fn a_killed_run_leaves_nothing_that_the_next_one_uses() {
    let sandbox = Sandbox::new();
    let mut killed = sandbox.start_stalled();
    let half = sandbox.tarballs();
    killed.kill().unwrap();
    assert_eq!(status(killed), None);

    // Its npm is still running, and may yet write where it began.
    assert_eq!(sandbox.run(UNPINNED, "works").0, 0);
    assert_eq!(sandbox.tarball_contents(), ["whole\n"]);
    assert!(!half[0].parent().unwrap().exists());
}
