//! `maven-metadata.xml`: each `<version>` inside `<versions>`.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;

use super::{Error, LineCounter, List};

pub(super) fn read(text: &str, list: &mut List) -> Result<(), Error> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = LineCounter::new(text);
    let mut path = Vec::new();
    let mut has_versions = false;
    let mut version = String::new();
    loop {
        let event = reader.read_event();
        let line = lines.line_at(reader.buffer_position() as usize);
        let malformed =
            |fault: &dyn ToString| Error::new(line, format!("not XML: {}", fault.to_string()));
        let version_line = match path[..] {
            [.., Element::Versions, Element::Version { line }] => Some(line),
            _ => None,
        };
        match (event.map_err(|fault| malformed(&fault))?, version_line) {
            (Event::Start(start), _) => path.push(match start.local_name().into_inner() {
                name if name.eq_ignore_ascii_case("versions") => Element::Versions,
                name if name.eq_ignore_ascii_case("version") => Element::Version { line },
                _ => Element::Other,
            }),
            (Event::End(_), _) => {
                has_versions |= matches!(path.pop(), Some(Element::Versions));
                version_line.inspect(|line| list.push(&std::mem::take(&mut version), *line));
            }
            (Event::Text(part), Some(_)) => version.push_str(&part),
            (Event::CData(part), Some(_)) => version.push_str(&part),
            (Event::GeneralRef(name), Some(_)) => {
                let reference = format!("&{};", &*name);
                version.push_str(&unescape(&reference).map_err(|fault| malformed(&fault))?);
            }
            (Event::Eof, _) if !path.is_empty() => {
                return Err(malformed(&"the file ends too early"));
            }
            (Event::Eof, _) if has_versions => return Ok(()),
            (Event::Eof, _) => {
                let reason = "this XML has no <versions>, as an artifact's maven-metadata.xml does";
                return Err(Error::new(1, reason));
            }
            _ => {}
        }
    }
}

enum Element {
    Versions,
    Version { line: usize },
    Other,
}
