//! What the editor stores, and its form for one visitor.

use std::collections::BTreeMap;

use jsonform::{Field, Form, FormError, JsonForm};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::dates;
use crate::visitor::{Role, Visitor};
use gallery::dcat::{AccessLevel, Dataset, Organization};

#[derive(Clone, Serialize, Deserialize, JsonForm)]
#[form(label = "")]
pub struct Entry {
    #[serde(flatten)]
    pub dataset: Dataset,
    #[form(group = "Office in charge", reload)]
    state: Option<String>,
    #[form(group = "Office in charge", reload)]
    county: Option<String>,
    #[form(group = "Office in charge")]
    town: Option<String>,
    #[serde(flatten)]
    extra: BTreeMap<String, Value>,
}

/// A row of the list.
#[derive(Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    #[form(sort = "ascend")]
    title: String,
    identifier: String,
    publisher: Organization,
    #[form(label = "Who may see it")]
    access_level: AccessLevel,
}

const PLACES: &[[&str; 3]] = &[
    ["Oregon", "Lane", "Eugene"],
    ["Oregon", "Lane", "Florence"],
    ["Oregon", "Marion", "Salem"],
    ["Vermont", "Chittenden", "Burlington"],
    ["Vermont", "Windsor", "Woodstock"],
];

/// The fields that this editor leaves as they are stored.
#[rustfmt::skip]
const UNUSED: &[&str] = &[
    "extra", "spatial", "language", "theme", "references", "conformsTo", "describedBy", "describedByType",
    "dataQuality", "primaryITInvestmentUII", "systemOfRecords", "distribution.conformsTo",
    "distribution.describedBy", "distribution.describedByType",
];

pub fn form(visitor: &Visitor, stored: Option<&Entry>) -> Result<Form<Entry>, FormError> {
    let widget = |name: &'static str, options: Value| {
        move |field: Field| field.custom_widget(name).ui("ui:options", options)
    };
    let licences = json!({"choices": [
        {"value": "https://creativecommons.org/publicdomain/zero/1.0/", "title": "CC0 1.0"},
        {"value": "https://creativecommons.org/licenses/by/4.0/", "title": "CC BY 4.0"},
    ]});
    let mut form = visitor.form()?;
    if let Some(mut shown) = stored.cloned() {
        shown.dataset.contact_point.email.drop_scheme();
        form = form.data(&shown)?;
    }
    if visitor.role == Role::Contributor {
        // Only an editor publishes a dataset, or changes what others link to it by.
        form = form.supply("accessLevel", AccessLevel::NonPublic)?;
        if stored.is_some() {
            form = form.change("identifier", Field::read_only)?;
        }
    }
    UNUSED
        .iter()
        .try_fold(form, |form, path| form.remove(path))?
        .change(
            "keyword[]",
            widget("Autocomplete", json!({"url": "/api/keywords", "createUrl": "/api/keywords"})),
        )?
        .change("license", widget("SelectOrOther", licences))?
        .change("temporal", |field| field.custom_widget("DateRange").help(""))?
        .change("distribution[].downloadURL", |field| field.custom_widget("UploadOrLink"))?
        .change("isPartOf", |field| field.help("Type a part of the collection's title"))?
        .check("modified", dates::check)?
        .check("issued", dates::check)?
        .check("temporal", dates::check)?
        .submit_text("Save")
        .apply(&visitor.adjustments)
}

/// Offers the counties of the state in `draft`, and then the towns of its county.
pub fn with_places(mut form: Form<Entry>, draft: &Value) -> Result<Form<Entry>, FormError> {
    let mut places = PLACES.to_vec();
    for (level, path) in ["state", "county", "town"].into_iter().enumerate() {
        let mut names: Vec<_> = places.iter().map(|place| (place[level], place[level])).collect();
        names.dedup();
        form = form.choices(path, names)?;
        places.retain(|place| draft[path] == place[level]);
    }
    Ok(form)
}
