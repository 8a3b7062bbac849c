//! A property of reading any file. The `lists` fuzz target and a seeded test both check it.

use crate::list_file::{self, ReadOptions};

/// Asserts that reading does not panic, and that the versions are trimmed and in line order.
///
/// Returns the number of versions that were read.
pub fn check(bytes: &[u8]) -> usize {
    let Ok(list) = list_file::read(bytes, &ReadOptions::default()) else { return 0 };
    let mut last_line = 1;
    for (index, version) in list.versions().enumerate() {
        assert!(
            !version.is_empty() && version.trim() == version && !version.contains('\n'),
            "{version:?}"
        );
        assert!(
            list.line(index) >= last_line,
            "{version:?} is said to be on line {}",
            list.line(index)
        );
        last_line = list.line(index);
    }
    list.versions().len()
}
