//! The list of values that a field allows, like the `choices` of a Django field.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::OnceLock;

use serde_json::Value;

use crate::document::{Document, Id, Json};
use crate::error::text::{Text, plain};
use crate::model::description::Codec;

/// Up to this many choices, a linear search is quicker than hashing.
const FEW: usize = 12;

/// The values that a field allows, in order.
#[derive(Clone)]
pub struct Choices {
    pub(crate) list: Vec<Choice>,
    pub(crate) has_aliases: bool,
    by_text: HashMap<String, usize>,
    /// For a type with a codec, such as a decimal: the index of each choice by its canonical
    /// spelling (`1.5` for `1.50`).
    by_meaning: OnceLock<HashMap<String, usize>>,
}

/// One of the values that a field allows.
#[derive(Clone)]
#[non_exhaustive]
pub struct Choice {
    /// The value that is submitted.
    pub value: Value,
    /// The text that is shown.
    pub title: Text,
    pub(crate) aliases: Vec<&'static str>,
}

impl Choice {
    /// Makes a choice for the field or type whose id is `owner`. The title defaults to the value.
    pub(crate) fn new(owner: &str, value: Value, title: Option<Cow<'static, str>>) -> Self {
        let text = plain(&value).into_owned();
        let title = Text::new(owner, &format!("choice-{text}"), title.unwrap_or(text.into()));
        Self { value, title, aliases: Vec::new() }
    }
}

impl Choices {
    pub(crate) fn new(list: Vec<Choice>) -> Self {
        let mut by_text = HashMap::new();
        for (index, choice) in list.iter().enumerate().filter(|_| list.len() > FEW) {
            by_text.insert(plain(&choice.value).into_owned(), index);
            by_text.extend(choice.aliases.iter().map(|&alias| (alias.to_owned(), index)));
        }
        let has_aliases = list.iter().any(|choice| !choice.aliases.is_empty());
        Self { list, has_aliases, by_text, by_meaning: OnceLock::new() }
    }

    /// Makes choices from values without titles. A value that is also in `before` keeps its title.
    pub(crate) fn from_values(values: &[Value], before: Option<&Self>) -> Self {
        let choice = |value: &Value| match before.and_then(|before| before.find_value(value)) {
            Some(known) => known.clone(),
            None => Choice::new("", value.clone(), None),
        };
        Self::new(values.iter().filter(|value| !value.is_null()).map(choice).collect())
    }

    /// The choices, in order.
    pub fn as_slice(&self) -> &[Choice] {
        &self.list
    }

    pub(crate) fn titles(&self) -> Value {
        self.list.iter().map(|choice| &choice.title).collect()
    }

    /// The choice that a node holds, by its value or an alias.
    pub(crate) fn find(&self, document: &Document<'_>, id: Id) -> Option<&Choice> {
        let text = document.text(id);
        let matches = |choice: &&Choice| match text {
            Some(text) => choice.value == text || choice.aliases.contains(&text),
            None => document.equals_value(id, &choice.value),
        };
        if self.by_text.is_empty() {
            return self.list.iter().find(matches);
        }
        let index = match document.get(id) {
            Json::Text(text) => self.by_text.get(text),
            Json::Number(number) => self.by_text.get(&number.to_string()),
            _ => None,
        };
        index.map(|&index| &self.list[index]).filter(matches)
    }

    /// The choice whose canonical spelling under `codec` is `meaning`.
    pub(crate) fn find_meaning(&self, codec: &Codec, meaning: &str) -> Option<&Choice> {
        let by_meaning = self.by_meaning.get_or_init(|| {
            let entry = |(index, choice): (usize, &Choice)| {
                Some(((codec.read)(choice.value.as_str()?)?.meaning().to_owned(), index))
            };
            self.list.iter().enumerate().rev().filter_map(entry).collect()
        });
        by_meaning.get(meaning).map(|&index| &self.list[index])
    }

    pub(crate) fn find_value(&self, value: &Value) -> Option<&Choice> {
        let mut document = Document::new();
        document.set_value(Id::ROOT, value);
        self.find(&document, Id::ROOT)
    }
}
