//! A file picker cannot be given a file. So its text is a new file's data URL, or a reference to a
//! stored file.

use std::collections::HashMap;

use serde_json::Value;

use crate::document::data_url::DataUrl;
use crate::edit::stored::stable_hash;
use crate::model::description::Class;
use crate::model::{Reading, Shape};

/// Base64 has no such character.
const REFERENCE: char = '#';

/// The data URL with a hash in place of its content. It can only name what the form shows anyway.
pub(crate) fn reference_to(url: &str) -> Option<String> {
    let content = DataUrl::parse(url)?.base64;
    Some(format!("{}{REFERENCE}{:016x}", &url[..url.len() - content.len()], stable_hash(url)))
}

pub(crate) fn is_reference(text: &str) -> bool {
    DataUrl::parse(text).is_some_and(|url| url.base64.starts_with(REFERENCE))
}

pub(crate) fn name_in(text: &str) -> Option<String> {
    DataUrl::parse(text).map(|url| url.name)
}

/// Each data URL in a stored value, by its reference.
pub(crate) fn stored_files(value: Option<&Value>) -> HashMap<String, &str> {
    let (mut files, mut open) = (HashMap::new(), Vec::from_iter(value));
    while let Some(value) = open.pop() {
        match value {
            Value::String(url) => files.extend(reference_to(url).map(|it| (it, url.as_str()))),
            Value::Array(items) => open.extend(items),
            Value::Object(members) => open.extend(members.values()),
            _ => {}
        }
    }
    files
}

/// Whether a value's `Deserialize` can be given an upload's bytes. `File` is one conversion itself,
/// and any further one may want the data URL.
pub(super) fn takes_upload(shape: &Shape) -> bool {
    let is_conversion = |reading| matches!(reading, Reading::Conversion | Reading::Function);
    let conversions = shape.user_code.iter().filter(|code| is_conversion(code.reading));
    shape.facts.class == Class::File && conversions.count() == 1
}
