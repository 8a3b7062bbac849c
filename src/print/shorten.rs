//! Makes a user's version or constraint fit into a message.

use verdiff_reports::text::shown;

/// `text`, quoted and escaped where needed. The middle of a very long one is replaced by `...`.
pub fn shortened(text: &str) -> String {
    const KEPT_AT_EACH_END: usize = 40;
    if text.len() <= 3 * KEPT_AT_EACH_END {
        return shown(text).into_owned();
    }
    let start = &text[..text.floor_char_boundary(KEPT_AT_EACH_END)];
    let end = &text[text.ceil_char_boundary(text.len() - KEPT_AT_EACH_END)..];
    shown(&format!("{start}...{end}")).into_owned()
}
