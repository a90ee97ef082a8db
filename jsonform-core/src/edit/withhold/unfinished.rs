//! Form data that may be unfinished, and of any type: drafts and defaults.

use serde_json::{Map, Value};

use super::readings::{Reading, retain};
use crate::document::data_url::DataUrl;
use crate::document::{Document, Id, Json, Marks};
use crate::model::{Access, Format, Model, Rule, Shape};

/// Only the parts of `data` that the model knows and shows.
pub(crate) fn unfinished(model: &Model, shape: &Shape, mut data: Value) -> Value {
    retain(model, shape, &mut data, &|readings, value| {
        let names_variant = |it: &Reading<'_>| it.field.is_some_and(|field| field.names_variant());
        let is_shown = !readings.is_empty() && !readings.iter().any(Reading::is_withheld);
        if !is_shown {
            *value = Value::Null;
        }
        is_shown || readings.iter().any(names_variant)
    });
    data
}

/// A draft after `merge` has put in what a person cannot change, with its markers and outputs.
pub(crate) fn merged_draft(document: &Document<'_>, id: Id) -> Value {
    fn add_members(document: &Document<'_>, object: Id, members: &mut Map<String, Value>) {
        for id in document.children(object).filter(|&it| !matches!(document.get(it), Json::Opaque))
        {
            if document.is(id, Marks::FLATTENED) {
                add_members(document, id, members);
            } else {
                members.insert(document.key(id).to_owned(), merged_draft(document, id));
            }
        }
    }
    match document.get(id) {
        Json::List(_) => document.children(id).map(|item| merged_draft(document, item)).collect(),
        Json::Object => {
            let mut members = Map::new();
            add_members(document, id, &mut members);
            members.into()
        }
        _ => document.to_value(id),
    }
}

pub(crate) fn drop_stale_choices(model: &Model, draft: &mut Value) {
    retain(model, &model.root, draft, &|readings, value| {
        let may_hold = |reading: &Reading<'_>| {
            let choices = reading.shape.choices.as_ref();
            reading.field.is_some_and(|field| field.access != Access::Input)
                || choices.is_none_or(|choices| choices.find_value(value).is_some())
        };
        value.is_null() || readings.is_empty() || readings.iter().any(may_hold)
    });
}

/// RJSF reads a file's name as markup.
pub(crate) fn clean_file_names(model: &Model, draft: &mut Value) {
    retain(model, &model.root, draft, &|readings, value| {
        let mut rules = readings.iter().flat_map(|reading| &reading.shape.rules);
        let is_file = rules.any(|rule| matches!(rule, Rule::Format(Format::DataUrl)));
        let Some(text) = value.as_str().filter(|_| is_file) else { return true };
        DataUrl::parse(text).map(|url| url.to_string()).map(|url| *value = url.into()).is_some()
    });
}
