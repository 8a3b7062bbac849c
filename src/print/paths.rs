//! Lists the files that a command has written.

use std::io;
use std::path::PathBuf;

use super::{json, lines};

pub fn written(paths: &[PathBuf], as_json: bool) -> io::Result<()> {
    let paths: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
    if as_json { json::document(&serde_json::json!({"written": paths})) } else { lines(paths) }
}
