//! Reads versions from `maven-metadata.xml`: each `<version>` inside `<versions>`.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;

use super::contents::ListFile;
use super::error::ListError;
use super::text::LineCounter;

pub(super) fn read(text: &str, list: &mut ListFile) -> Result<(), ListError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = LineCounter::new(text);
    let mut path = Vec::new();
    let mut has_versions = false;
    let mut version = String::new();
    loop {
        let event = reader.read_event();
        let line = lines.line_at(reader.buffer_position() as usize);
        let malformed = |problem: &dyn ToString| {
            ListError::new(line, format!("not XML: {}", problem.to_string()))
        };
        let version_line = match path[..] {
            [.., XmlElement::Versions, XmlElement::Version { line }] => Some(line),
            _ => None,
        };
        match (event.map_err(|problem| malformed(&problem))?, version_line) {
            (Event::Start(start), _) => path.push(match start.local_name().into_inner() {
                name if name.eq_ignore_ascii_case("versions") => XmlElement::Versions,
                name if name.eq_ignore_ascii_case("version") => XmlElement::Version { line },
                _ => XmlElement::Other,
            }),
            (Event::End(_), _) => {
                has_versions |= matches!(path.pop(), Some(XmlElement::Versions));
                version_line.inspect(|line| list.push(&std::mem::take(&mut version), *line));
            }
            (Event::Text(part), Some(_)) => version.push_str(&part),
            (Event::CData(part), Some(_)) => version.push_str(&part),
            (Event::GeneralRef(name), Some(_)) => {
                let reference = format!("&{};", &*name);
                version.push_str(&unescape(&reference).map_err(|problem| malformed(&problem))?);
            }
            (Event::Eof, _) if !path.is_empty() => {
                return Err(malformed(&"the file ends too early"));
            }
            (Event::Eof, _) if has_versions => return Ok(()),
            (Event::Eof, _) => {
                let reason = "this XML has no <versions>; give an artifact's maven-metadata.xml";
                return Err(ListError::new(1, reason));
            }
            _ => {}
        }
    }
}

enum XmlElement {
    Versions,
    Version { line: usize },
    Other,
}
