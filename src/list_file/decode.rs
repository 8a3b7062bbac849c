//! Detects a file's encoding, and decodes it to text whose lines end in `\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::events::Event;

use super::error::ListError;
use super::text::LineCounter;

/// Files that users may pass by mistake: the bytes that each starts with, and the advice to give.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "this is a workbook or an archive; save the sheet as CSV"),
    (b"\xD0\xCF\x11\xE0", "this is a workbook; save the sheet as CSV"),
    (b"\x1F\x8B", "this file is compressed; unpack it first"),
    (b"\xFF\xFE\0\0", "this file is in UTF-32; save it as UTF-8"),
    (b"\0\0\xFE\xFF", "this file is in UTF-32; save it as UTF-8"),
];

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// No encoding was recognised and the bytes are not valid UTF-8, so they were read as
    /// Windows-1252.
    pub is_guess: bool,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, ListError> {
    if let Some((_, advice)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(ListError::new(1, *advice));
    }
    let from_bom = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = (from_bom.or_else(|| utf16_without_bom(bytes)).or_else(|| declared_in_xml(bytes)))
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8));
    let encoding = known.unwrap_or(WINDOWS_1252);
    let (mut text, is_malformed) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    let line_of = |offset: usize| LineCounter::new(&text).line_at(offset);
    if is_malformed {
        let line = line_of(text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        return Err(ListError::new(
            line,
            format!("this is not {}, although the file starts in that encoding", encoding.name()),
        ));
    }
    if let Some(offset) = text.find('\0') {
        let reason = "a zero byte: the file is not text, or mixes UTF-16 with another encoding";
        return Err(ListError::new(line_of(offset), reason));
    }
    Ok(Decoded { text, is_guess: known.is_none() })
}

/// Recognises UTF-16 by its zeros: in ASCII text, every other byte is one.
fn utf16_without_bom(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(256)];
    let is_mostly_zero = |parity: usize| {
        start.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count() > start.len() / 4
    };
    match (is_mostly_zero(0), is_mostly_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// The encoding that `<?xml ... ?>` names, unless that is UTF-8 or UTF-16. Editors often save a
/// file in another encoding and leave such a declaration in place, and the bytes reveal those two
/// anyway.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(256)]);
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_str(&start).read_event() else {
        return None;
    };
    let encoding = Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}
