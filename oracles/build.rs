//! Compresses the recordings for `src/recording/embedded.rs`.
//!
//! Most of their size is requests, and many tools get the same requests. So a long line that occurs
//! more than once is stored once, and each occurrence is replaced by `@` and its number.

use std::collections::{HashMap, HashSet};
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use miniz_oxide::deflate::compress_to_vec;

const COMPRESSION_LEVEL: u8 = 7;
/// Shorter lines, such as the rows of a matrix, compress better where they stand.
const SHORTEST_SHARED_LINE: usize = 200;

fn main() -> Result<(), Box<dyn Error>> {
    // `include_dir!` notices changed files, but not new ones.
    println!("cargo::rerun-if-changed=adapters");
    println!("cargo::rerun-if-changed=recordings");

    let mut recordings = Vec::new();
    for entry in fs::read_dir("recordings")? {
        let entry = entry?;
        if entry.path().extension() == Some("json".as_ref()) {
            recordings.push((entry.file_name(), fs::read_to_string(entry.path())?));
        }
    }
    recordings.sort();

    let (mut seen, mut shared, mut numbers) = (HashSet::new(), Vec::new(), HashMap::new());
    for line in recordings.iter().flat_map(|(_, json)| json.lines()) {
        if line.len() >= SHORTEST_SHARED_LINE && !seen.insert(line) && !numbers.contains_key(line) {
            numbers.insert(line, shared.len());
            shared.push(line);
        }
    }

    let out = PathBuf::from(env::var("OUT_DIR")?);
    let folder = out.join("recordings");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir(&folder)?;
    let write =
        |path, text: String| fs::write(path, compress_to_vec(text.as_bytes(), COMPRESSION_LEVEL));
    for (name, json) in &recordings {
        let shortened = |line: &str| match numbers.get(line) {
            Some(number) => format!("@{number}\n"),
            None => format!("{line}\n"),
        };
        write(folder.join(name), json.lines().map(shortened).collect())?;
    }
    Ok(write(out.join("shared-lines"), shared.join("\n"))?)
}
