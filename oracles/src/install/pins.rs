//! Computes the checksums of a tool's files, and compares them with the committed ones, its pins.
//!
//! A file of pins has the form that `sha256sum` prints.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

/// Pairs of a SHA-256 in hexadecimal and a file name.
#[derive(Debug)]
pub(super) struct Checksums(Vec<(String, String)>);

impl Checksums {
    pub fn of(files: &[PathBuf]) -> Result<Self, String> {
        let entry = |path: &PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let checksum = sha256(path).map_err(|error| format!("cannot read {name}: {error}"))?;
            Ok((checksum, name))
        };
        files.iter().map(entry).collect::<Result<_, _>>().map(Self)
    }

    pub fn first(&self) -> &str {
        self.0.first().map_or("", |(checksum, _)| checksum)
    }

    /// Returns `self` if there is at least one file, and the files match `pins`, if there are any.
    pub fn verified(self, pins: Option<&str>) -> Result<Self, String> {
        if self.0.is_empty() {
            return Err("the download is empty".to_owned());
        }
        let compared = pins.map_or(Ok(()), |pins| self.compare_with(pins));
        compared.map(|()| self).map_err(|fault| format!("it is not the pinned package: {fault}"))
    }

    /// Compares with `pins`. The error names the first file that is changed, extra or missing.
    fn compare_with(&self, pins: &str) -> Result<(), String> {
        let pinned: Vec<_> = pins.lines().filter_map(|line| line.split_once("  ")).collect();
        for (checksum, name) in &self.0 {
            match pinned.iter().find(|(_, pinned_name)| pinned_name == name) {
                Some((expected, _)) if expected == checksum => {}
                Some((expected, _)) => {
                    return Err(format!("{name} has the checksum {checksum}, not {expected}"));
                }
                None => return Err(format!("{name} is not among the pinned files")),
            }
        }
        let missing = pinned.iter().find(|(_, name)| self.0.iter().all(|(_, found)| found != name));
        missing.map_or(Ok(()), |(_, name)| Err(format!("{name} is missing")))
    }
}

impl fmt::Display for Checksums {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(checksum, name)| writeln!(f, "{checksum}  {name}"))
    }
}

fn sha256(path: &Path) -> io::Result<String> {
    let mut file = BufReader::with_capacity(1 << 20, File::open(path)?);
    let mut hasher = Sha256::new();
    loop {
        let chunk = file.fill_buf()?;
        if chunk.is_empty() {
            return Ok(hex::encode(hasher.finalize()));
        }
        hasher.update(chunk);
        let length = chunk.len();
        file.consume(length);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notices_a_changed_an_extra_and_a_missing_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("tool.jar");
        std::fs::write(&path, "abc").unwrap();
        let found = Checksums::of(&[path]).unwrap();
        let pin = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  tool.jar\n";

        assert_eq!(found.to_string(), pin);
        assert_eq!(found.compare_with(pin), Ok(()));
        for (pins, complaint) in [
            (pin.replace("ba78", "0000"), "tool.jar has the checksum ba78"),
            (pin.replace("tool", "other"), "tool.jar is not among"),
            (format!("{pin}00  extra.jar\n"), "extra.jar is missing"),
        ] {
            assert!(found.compare_with(&pins).unwrap_err().starts_with(complaint), "{pins}");
        }
    }
}
