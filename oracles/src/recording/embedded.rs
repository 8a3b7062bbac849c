//! The recordings in the binary, as `build.rs` has compressed them.

use std::path::Path;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

static RECORDINGS: Dir = include_dir!("$OUT_DIR/recordings");

static SHARED_LINES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let lines = unpack(include_bytes!(concat!(env!("OUT_DIR"), "/shared-lines")));
    lines.lines().map(String::from).collect()
});

/// The contents of the recording that has this file name.
pub(super) fn json(name: &Path) -> Option<String> {
    let mut json = String::new();
    for line in unpack(RECORDINGS.get_file(name)?.contents()).lines() {
        let number = line.strip_prefix('@').and_then(|number| number.parse::<usize>().ok());
        json.extend([number.map_or(line, |number| &SHARED_LINES[number]), "\n"]);
    }
    Some(json)
}

fn unpack(bytes: &[u8]) -> String {
    let text = miniz_oxide::inflate::decompress_to_vec(bytes).ok().map(String::from_utf8);
    text.and_then(Result::ok).expect("the build script has compressed text")
}
