//! Text helpers that the readers of all formats share.

use std::borrow::Cow;

/// Trims white space, and the invisible characters that copying and joining files leave behind:
/// byte order marks, zero-width spaces, and the end-of-file mark of DOS.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
    })
}

/// Whether `line` is a comment, or opens or closes a Markdown code block.
pub fn is_comment_or_fence(line: &str) -> bool {
    ["# ", "//", "```"].iter().any(|start| line.starts_with(start))
}

/// Blanks the comments and the Markdown fence at the top of a text, which would hide its format,
/// and drops the closing fence. Line numbers stay as they were.
pub fn without_leading_comments(text: Cow<'_, str>) -> Cow<'_, str> {
    if !is_comment_or_fence(trim(&text)) {
        return text;
    }
    let lines = text.split_inclusive('\n');
    let opening = lines.take_while(|line| trim(line).is_empty() || is_comment_or_fence(trim(line)));
    let (count, bytes) = opening.fold((0, 0), |(count, bytes), it| (count + 1, bytes + it.len()));
    let rest = text[bytes..].trim_end();
    ("\n".repeat(count) + rest.strip_suffix("\n```").unwrap_or(rest)).into()
}

/// Turns `"1.10"` into `1.10`. Also `="1.10"`, which keeps a spreadsheet from seeing a number.
pub fn unquote(text: &str) -> &str {
    let text = trim(text);
    let opened = text.strip_prefix('"').or_else(|| text.strip_prefix("=\""));
    opened.and_then(|rest| rest.strip_suffix('"')).map_or(text, trim)
}

/// Turns byte offsets into line numbers. The offsets must ascend, so that the text is read once.
pub struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.offset, self.text.len());
        self.line += self.text[self.offset..offset].iter().filter(|byte| **byte == b'\n').count();
        self.offset = offset;
        self.line
    }
}
