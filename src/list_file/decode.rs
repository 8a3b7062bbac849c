//! From bytes to text whose lines end in `\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::events::Event;

use super::{Error, LineCounter};

/// Files that get mistaken for lists: their first bytes, and what to do about them.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "this is a workbook or an archive; save the sheet as CSV"),
    (b"\xD0\xCF\x11\xE0", "this is a workbook; save the sheet as CSV"),
    (b"\x1F\x8B", "this file is compressed; unpack it first"),
    (b"\xFF\xFE\0\0", "this file is in UTF-32; save it as UTF-8"),
    (b"\0\0\xFE\xFF", "this file is in UTF-32; save it as UTF-8"),
];

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Nothing marks the encoding, and it is not UTF-8.
    pub is_guess: bool,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Error> {
    if let Some((_, advice)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Error::new(1, *advice));
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = (marked.or_else(|| bare_utf16(bytes)).or_else(|| declared_in_xml(bytes)))
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8));
    let encoding = known.unwrap_or(WINDOWS_1252);
    let (mut text, is_malformed) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    let line_of = |offset: usize| LineCounter::new(&text).line_at(offset);
    if is_malformed {
        let line = line_of(text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        return Err(Error::new(
            line,
            format!("this is not {}, as the file's start is", encoding.name()),
        ));
    }
    if let Some(offset) = text.find('\0') {
        let reason = "a zero byte: the file is not text, or mixes UTF-16 with another encoding";
        return Err(Error::new(line_of(offset), reason));
    }
    Ok(Decoded { text, is_guess: known.is_none() })
}

/// In UTF-16, every other byte of ASCII text is zero.
fn bare_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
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

/// A declaration that still says UTF-8 or UTF-16 after an editor saved the file otherwise is common,
/// and the bytes tell those two apart anyway.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(256)]);
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_str(&start).read_event() else {
        return None;
    };
    let encoding = Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}
