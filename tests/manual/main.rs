//! Checks that the commands and links in the README and the manual work.

#[cfg(unix)]
mod commands;
mod links;

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Every page, with its text.
fn pages() -> Vec<(PathBuf, String)> {
    let list = |folder| fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let files =
        ["", "docs", "docs/schemes"].into_iter().flat_map(list).map(|it| it.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|it| it == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}
