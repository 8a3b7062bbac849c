//! Reads versions from JSON, as `npm view --json` and the package registries write it.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::contents::ListFile;
use super::error::ListError;
use super::text::{LineCounter, trim};

/// The values stay slices of the text. That gives their line numbers, and keeps the number `1.10`
/// from becoming `1.1`.
type JsonObject<'a> = BTreeMap<String, &'a RawValue>;

/// The fields of a document that hold its versions, as an array or as the keys of an object.
const LIST_FIELDS: [&str; 2] = ["versions", "releases"];

pub(super) fn read(text: &str, field: Option<&str>, list: &mut ListFile) -> Result<(), ListError> {
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let mut lines = LineCounter::new(text);
    let first_line = lines.line_at(offset(trim(text)));
    let document = parse(trim(text), first_line)?;
    let Some(container) = versions_container(document, field) else {
        let reason = "this JSON has no `versions`; name the field that has them with --column";
        return Err(ListError::new(first_line, reason));
    };
    if let Some(object) = as_object(container) {
        let mut keys: Vec<_> = object.iter().map(|(key, it)| (offset(it.get()), key)).collect();
        keys.sort_unstable();
        keys.into_iter().for_each(|(offset, key)| list.push(key, lines.line_at(offset)));
        return Ok(());
    }
    // npm prints a bare string for a package with a single version.
    let items: Vec<&RawValue> =
        serde_json::from_str(container.get()).unwrap_or_else(|_| vec![container]);
    let field = field.unwrap_or("version");
    for item in items {
        let value = as_object(item).map_or(Some(item), |object| member(&object, field));
        let line = lines.line_at(offset(value.unwrap_or(item).get()));
        match value.map(as_text) {
            Some(Some(version)) => list.push(&version, line),
            Some(None) => list.push_bad_entry(line, "the version is not a string"),
            None => {
                let reason = format!("this object has no `{field}` (--column names another field)");
                list.push_bad_entry(line, reason);
            }
        }
    }
    Ok(())
}

fn parse(json: &str, first_line: usize) -> Result<&RawValue, ListError> {
    serde_json::from_str(json).map_err(|error| {
        let message = error.to_string();
        let problem =
            message.rsplit_once(" at line ").map_or(message.as_str(), |(problem, _)| problem);
        let is_npm_style = json.trim_start_matches(['[', ' ', '\n']).starts_with('\'');
        let advice = if is_npm_style { "; give `npm view` the flag --json" } else { "" };
        ListError::new(
            first_line + error.line().saturating_sub(1),
            format!("not JSON: {problem}{advice}"),
        )
    })
}

fn versions_container<'a>(document: &'a RawValue, field: Option<&str>) -> Option<&'a RawValue> {
    let Some(object) = as_object(document) else { return Some(document) };
    field.into_iter().chain(LIST_FIELDS).find_map(|name| member(&object, name))
}

fn member<'a>(object: &JsonObject<'a>, name: &str) -> Option<&'a RawValue> {
    object.iter().find(|(key, _)| trim(key).eq_ignore_ascii_case(name)).map(|(_, value)| *value)
}

fn as_object(value: &RawValue) -> Option<JsonObject<'_>> {
    value.get().starts_with('{').then(|| JsonObject::deserialize(value).ok())?
}

fn as_text(value: &RawValue) -> Option<String> {
    if value.get().starts_with(|c: char| c.is_ascii_digit()) {
        return Some(value.get().to_owned());
    }
    String::deserialize(value).ok()
}
