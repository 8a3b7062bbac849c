//! Points at the character of a version or constraint where parsing failed.

use unicode_width::UnicodeWidthStr;
use verdiff_core::ParseError;
use verdiff_reports::text::visible;

const BYTES_AROUND: usize = 36;

/// Two lines to follow a message: the text around the error, and a caret under it.
pub fn caret_lines(error: &ParseError) -> String {
    let (text, offset) = (error.text(), error.offset());
    let start = text.floor_char_boundary(offset.saturating_sub(BYTES_AROUND));
    let end = text.ceil_char_boundary(offset + BYTES_AROUND);
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    let before = format!("{}{}", dots(start > 0), visible(&text[start..offset]));
    let after = format!("{}{}", visible(&text[offset..end]), dots(end < text.len()));
    format!("\n  {before}{after}\n  {}^", " ".repeat(before.width()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_allows_for_wide_and_spelled_out_characters() {
        for (text, offset, expected) in [
            ("1.0", 3, "\n  1.0\n     ^"),
            ("版.x", 4, "\n  版.x\n     ^"),
            ("\t1x", 2, "\n  \\t1x\n     ^"),
        ] {
            assert_eq!(caret_lines(&ParseError::new(text, offset, "")), expected);
        }
    }
}
