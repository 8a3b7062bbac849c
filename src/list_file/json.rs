//! JSON, as `npm view --json` and the registries write it.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Error, LineCounter, List, trim};

/// Raw values point into the text, which gives their lines and keeps the number `1.10` as written.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// The fields of a document that hold its versions, as an array or as the keys of an object.
const LIST_FIELDS: [&str; 2] = ["versions", "releases"];

pub(super) fn read(text: &str, field: Option<&str>, list: &mut List) -> Result<(), Error> {
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let mut lines = LineCounter::new(text);
    let first_line = lines.line_at(offset(trim(text)));
    let document = parse(trim(text), first_line)?;
    let Some(holder) = holder_in(document, field) else {
        let reason = "this JSON has no `versions`; name the field that has them with --column";
        return Err(Error::new(first_line, reason));
    };
    if let Some(object) = as_object(holder) {
        let mut keys: Vec<_> = object.iter().map(|(key, it)| (offset(it.get()), key)).collect();
        keys.sort_unstable();
        keys.into_iter().for_each(|(offset, key)| list.push(key, lines.line_at(offset)));
        return Ok(());
    }
    // npm prints a bare string for a package with a single version.
    let items: Vec<&RawValue> = serde_json::from_str(holder.get()).unwrap_or_else(|_| vec![holder]);
    let field = field.unwrap_or("version");
    for item in items {
        let value = as_object(item).map_or(Some(item), |object| member(&object, field));
        let line = lines.line_at(offset(value.unwrap_or(item).get()));
        match value.map(as_text) {
            Some(Some(version)) => list.push(&version, line),
            Some(None) => list.gaps.push(Error::new(line, "the version is not a string")),
            None => {
                let reason = format!("this object has no `{field}` (--column names another field)");
                list.gaps.push(Error::new(line, reason));
            }
        }
    }
    Ok(())
}

fn parse(json: &str, first_line: usize) -> Result<&RawValue, Error> {
    serde_json::from_str(json).map_err(|error| {
        let message = error.to_string();
        let fault = message.rsplit_once(" at line ").map_or(message.as_str(), |(fault, _)| fault);
        let is_npm_style = json.trim_start_matches(['[', ' ', '\n']).starts_with('\'');
        let advice = if is_npm_style { "; give `npm view` the flag --json" } else { "" };
        Error::new(
            first_line + error.line().saturating_sub(1),
            format!("not JSON: {fault}{advice}"),
        )
    })
}

fn holder_in<'a>(document: &'a RawValue, field: Option<&str>) -> Option<&'a RawValue> {
    let Some(object) = as_object(document) else { return Some(document) };
    field.into_iter().chain(LIST_FIELDS).find_map(|name| member(&object, name))
}

fn member<'a>(object: &Object<'a>, name: &str) -> Option<&'a RawValue> {
    object.iter().find(|(key, _)| trim(key).eq_ignore_ascii_case(name)).map(|(_, value)| *value)
}

fn as_object(value: &RawValue) -> Option<Object<'_>> {
    value.get().starts_with('{').then(|| Object::deserialize(value).ok())?
}

fn as_text(value: &RawValue) -> Option<String> {
    if value.get().starts_with(|c: char| c.is_ascii_digit()) {
        return Some(value.get().to_owned());
    }
    String::deserialize(value).ok()
}
