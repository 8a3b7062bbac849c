//! What must hold for any file. The `lists` fuzz target and a seeded test both check it.

use crate::list_file::{List, Options};

/// Any file is read or refused. What is read is trimmed, and keeps the order of its lines.
///
/// Returns the number of versions that were read.
pub fn check(bytes: &[u8]) -> usize {
    let Ok(list) = List::read(bytes, &Options::default()) else { return 0 };
    let mut last_line = 1;
    for (place, version) in list.versions().enumerate() {
        assert!(
            !version.is_empty() && version.trim() == version && !version.contains('\n'),
            "{version:?}"
        );
        assert!(
            list.line(place) >= last_line,
            "{version:?} is said to be on line {}",
            list.line(place)
        );
        last_line = list.line(place);
    }
    list.versions().len()
}
