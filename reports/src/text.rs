//! Escapes untrusted text, so that it is safe to print or to paste into a shell.

use std::borrow::Cow;
use std::fmt::Write;

/// Escapes each character that a terminal would act on, hide or reorder: ESC becomes `\u{1b}`.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_invisible) {
        return text.into();
    }
    let spell =
        |c: char| if is_invisible(c) { c.escape_default().collect() } else { c.to_string() };
    text.chars().map(spell).collect()
}

/// A version or constraint for a sentence: [`visible`], and quoted if it is empty or has a space.
pub fn shown(text: &str) -> Cow<'_, str> {
    if text.is_empty() || text.contains(' ') {
        format!("\"{}\"", visible(text)).into()
    } else {
        visible(text)
    }
}

/// `text` as one word of a POSIX shell.
pub fn shell_word(text: &str) -> Cow<'_, str> {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "@%_-+:,./".contains(c);
    if !text.is_empty() && text.chars().all(is_safe) {
        return text.into();
    }
    format!("'{}'", text.replace('\'', r"'\''")).into()
}

/// The same JSON in printable ASCII, which survives any terminal and clipboard.
pub fn ascii_json(json: &str) -> String {
    json.encode_utf16().fold(String::new(), |mut ascii, unit| {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => ascii.push(byte.into()),
            _ => write!(ascii, "\\u{unit:04x}").unwrap_or(()),
        }
        ascii
    })
}

// `escape_debug` knows what is unprintable. It also escapes quotes and backslashes, which are fine.
fn is_invisible(c: char) -> bool {
    !c.is_ascii_punctuation() && c.escape_debug().len() > 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spells_out_what_a_terminal_would_act_on() {
        for (text, expected) in [
            ("1.0-é\\'", "1.0-é\\'"),
            ("1\u{1b}[2J\n", "1\\u{1b}[2J\\n"),
            ("\u{202e}1\u{a0}", "\\u{202e}1\\u{a0}"),
            ("", "\"\""),
            (">=1 <2", "\">=1 <2\""),
        ] {
            assert_eq!(shown(text), expected);
        }
    }

    #[test]
    fn a_shell_reads_each_word_back_whole() {
        for text in ["maven@3.6.3", "", "it's $(x) `y` \"z\" !! \\", ">=1 <2 || *", "~1", "=1"] {
            assert_eq!(shlex::split(&shell_word(text)).unwrap(), [text]);
        }
    }

    #[test]
    fn escaped_json_means_the_same() {
        let json = serde_json::to_string("é𝟤\u{7f}\0").unwrap();
        assert_eq!(ascii_json(&json), r#""\u00e9\ud835\udfe4\u007f\u0000""#);
    }
}
