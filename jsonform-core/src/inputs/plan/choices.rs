//! The options of a select, of radio buttons or of checkboxes.

use serde_json::Value;

use crate::error::text::{is_space, plain, single_value};
use crate::model::{Blank, Model, Property, Shape, Text, Widget};

/// An option that starts with this has the JSON of its value.
const AS_JSON: char = '~';

/// The options of one input.
pub(crate) struct Offers {
    pub list: Vec<Offer>,
    /// Whether it is drawn as a `select`.
    pub is_select: bool,
}

pub(crate) struct Offer {
    /// What is posted for it. It is empty for the one that stands for no value.
    pub text: String,
    pub title: String,
}

impl Offer {
    pub fn new(text: impl Into<String>, title: &str) -> Self {
        Self { text: text.into(), title: title.to_owned() }
    }
}

impl Offers {
    pub fn has(&self, text: &str) -> bool {
        self.list.iter().any(|offer| offer.text == text)
    }

    /// The text of `Control::Choices` for these options, in the order in which a browser posts them.
    pub fn ticked(&self, mut texts: Vec<String>) -> String {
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
        Self { list: blank.into_iter().chain(list).collect(), is_select }
    }
}

/// The options for a shape with choices, or for a bool.
pub(super) fn offers_of(model: &Model, shape: &Shape) -> Vec<Offer> {
    let offer = |value: &Value, title: &Text| Offer::new(option_for(value), title.as_str());
    match &shape.choices {
        Some(choices) => choices.list.iter().map(|it| offer(&it.value, &it.title)).collect(),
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
