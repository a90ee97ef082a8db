//! Prepares drafts and defaults for the client. Such data may be incomplete or of the wrong type.

use std::sync::Arc;

use serde_json::{Map, Value};

use super::interpretations::{Interpretation, retain};
use crate::document::data_url::DataUrl;
use crate::document::{Document, Id, Json, Marks};
use crate::edit::stored::Stored;
use crate::model::{Access, Choices, Format, Model, Rule, Shape};

/// Removes from `data` whatever the model does not know or does not show. A withheld field whose
/// key names a variant stays, as `null`.
pub(crate) fn unfinished(model: &Model, shape: &Shape, mut data: Value) -> Value {
    retain(model, shape, &mut data, &|interpretations, value| {
        let names_variant =
            |it: &Interpretation<'_>| it.field.is_some_and(|field| field.names_variant());
        let is_shown =
            !interpretations.is_empty() && !interpretations.iter().any(Interpretation::is_withheld);
        if !is_shown {
            *value = Value::Null;
        }
        is_shown || interpretations.iter().any(names_variant)
    });
    data
}

/// The JSON of a draft after `merge` has filled in what a person cannot change. Row markers and
/// output fields are included.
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

/// Removes from a draft each input's value that is no longer among its choices. A retired choice
/// stays if the stored value has it.
pub(crate) fn drop_stale_choices(model: &Model, stored: Option<&Stored>, draft: &mut Value) {
    let retired = stored.map(|stored| stored.retired_choices(model)).unwrap_or_default();
    retain(model, &model.root, draft, &|interpretations, value| {
        let is_valid = |choices: &Arc<Choices>| {
            choices.find_value(value).is_some()
                || retired.iter().any(|it| it.is_of(choices) && it.choice.value == *value)
        };
        let may_hold = |interpretation: &Interpretation<'_>| {
            interpretation.field.is_some_and(|field| field.access != Access::Input)
                || interpretation.shape.choices.as_ref().is_none_or(is_valid)
        };
        value.is_null() || interpretations.is_empty() || interpretations.iter().any(may_hold)
    });
}

/// Rewrites each file's data URL in a draft with a clean file name, because RJSF renders the name
/// as markup. A text that is no data URL is removed.
pub(crate) fn clean_file_names(model: &Model, draft: &mut Value) {
    retain(model, &model.root, draft, &|interpretations, value| {
        let mut rules =
            interpretations.iter().flat_map(|interpretation| &interpretation.shape.rules);
        let is_file = rules.any(|rule| matches!(rule, Rule::Format(Format::DataUrl)));
        let Some(text) = value.as_str().filter(|_| is_file) else { return true };
        DataUrl::parse(text).map(|url| url.to_string()).map(|url| *value = url.into()).is_some()
    });
}
