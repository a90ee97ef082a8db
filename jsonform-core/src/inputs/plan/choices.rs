//! The options of a select, of radio buttons or of checkboxes.

use std::collections::HashMap;

use serde_json::Value;

use super::blank::has_default;
use crate::error::text::{is_space, plain, single_value};
use crate::model::{Blank, Choice, LookupName, Model, Property, Shape, Text, Widget};

/// An option that starts with this has the JSON of its value.
const AS_JSON: char = '~';

/// The options of one input.
pub(crate) struct Offers {
    pub list: Vec<Offer>,
    /// Whether it is drawn as a `select`.
    pub is_select: bool,
    /// For a foreign key. Its options come from its value and from a search, so `list` has at most
    /// the one that stands for no value.
    pub lookup: Option<LookupName>,
}

#[derive(Clone)]
pub(crate) struct Offer {
    /// What is posted for it. It is empty for the one that stands for no value.
    pub text: String,
    pub title: String,
    /// The heading above it. The options of one group stand together.
    pub group: Option<String>,
}

impl Offer {
    pub fn new(text: impl Into<String>, title: &str) -> Self {
        Self { text: text.into(), title: title.to_owned(), group: None }
    }

    pub fn of(choice: &Choice) -> Self {
        Self::new(option_for(&choice.value), choice.title.as_str()).in_group(choice.group.as_ref())
    }

    pub fn in_group(self, group: Option<&Text>) -> Self {
        Self { group: group.map(|title| title.as_str().to_owned()), ..self }
    }
}

impl Offers {
    pub fn has(&self, text: &str) -> bool {
        self.list.iter().any(|offer| offer.text == text)
    }

    /// The text of `Control::Choices` for these options, in the order in which a browser posts them.
    pub fn ticked(&self, mut texts: Vec<String>) -> String {
        // A lookup's options are drawn in the order of the value.
        if self.lookup.is_some() {
            return texts.join("\n");
        }
        texts.sort_by_cached_key(|text| {
            (self.list.iter().position(|it| it.text == *text).unwrap_or(usize::MAX), text.clone())
        });
        texts.dedup();
        texts.join("\n")
    }

    /// For picking one of `list`.
    pub(super) fn one_of(model: &Model, field: &Property, list: Vec<Offer>) -> Self {
        let (words, shape) = (&model.words, &field.shape);
        let is_select = shape.widget() != Some(Widget::Radio);
        let blank = match &shape.look.placeholder {
            _ if field.blank == Blank::KeepsStored => Some(&words.keep),
            Some(text) if is_select => Some(text),
            _ if shape.nullable => Some(&words.none),
            _ => is_select.then_some(&words.choose),
        };
        let blank = blank.map(|title| Offer::new("", title.as_str()));
        Self { list: blank.into_iter().chain(gathered(list)).collect(), is_select, lookup: None }
    }

    /// For picking any of the choices of a list's `item`.
    pub(super) fn any_of(model: &Model, item: &Shape, is_select: bool) -> Self {
        match item.lookup() {
            Some(lookup) => {
                Self { list: Vec::new(), is_select: false, lookup: Some(lookup.clone()) }
            }
            None => Self { list: gathered(offers_of(model, item)), is_select, lookup: None },
        }
    }

    /// For picking one record of a lookup. A radio button cannot be unticked, so a field that may
    /// be blank gets one for that.
    pub(super) fn one_record(model: &Model, field: &Property, is_required: bool) -> Self {
        let blank = match field.blank {
            Blank::KeepsStored => Some(&model.words.keep),
            Blank::IsNoValue => (!is_required && !has_default(field) || field.shape.nullable)
                .then_some(&model.words.none),
        };
        let list = Vec::from_iter(blank.map(|title| Offer::new("", title.as_str())));
        Self { list, is_select: false, lookup: field.shape.lookup().cloned() }
    }
}

/// Moves the options of each group to where the group's first one is.
pub(crate) fn gathered(offers: Vec<Offer>) -> Vec<Offer> {
    let (mut runs, mut run_of_group) = (Vec::<Vec<Offer>>::new(), HashMap::new());
    for offer in offers {
        let run = match &offer.group {
            Some(group) => *run_of_group.entry(group.clone()).or_insert(runs.len()),
            None => runs.len(),
        };
        runs.resize_with(runs.len().max(run + 1), Vec::new);
        runs[run].push(offer);
    }
    runs.into_iter().flatten().collect()
}

/// The options for a shape with choices, or for a bool.
pub(super) fn offers_of(model: &Model, shape: &Shape) -> Vec<Offer> {
    let offer = |value: &Value, title: &Text| Offer::new(option_for(value), title.as_str());
    match &shape.choices {
        Some(choices) => choices.list.iter().map(Offer::of).collect(),
        None => vec![offer(&true.into(), &model.words.yes), offer(&false.into(), &model.words.no)],
    }
}

/// What is posted for a choice: its text, unless that would not come back as it is.
pub(crate) fn option_for(value: &Value) -> String {
    let text = plain(value);
    let comes_back = !value.is_null()
        && !text.is_empty()
        && !text.starts_with(AS_JSON)
        && !text.contains(char::is_control)
        && text.trim_matches(is_space) == text;
    if comes_back { text.into() } else { format!("{AS_JSON}{value}") }
}

/// The value of an option that has its JSON.
pub(crate) fn choice_of(option: &str) -> Option<Value> {
    option.strip_prefix(AS_JSON).and_then(single_value)
}

/// The text of an option's value, which differs from the option's own text if that is JSON.
pub(crate) fn value_text_of(option: &str) -> String {
    choice_of(option).map_or_else(|| option.into(), |value| plain(&value).into_owned())
}
