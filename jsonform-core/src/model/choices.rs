//! The list of values that a field allows, like the `choices` of a Django field.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use super::Choice;
use crate::document::{Document, Id, Json};
use crate::error::text::{Text, plain};
use crate::model::description::Codec;

/// Up to this many choices, a linear search is quicker than hashing.
const FEW: usize = 12;

/// The values that a field allows, in order, like the `choices` of a Django field.
#[derive(Clone)]
pub struct Choices {
    pub(crate) list: Vec<Choice>,
    /// The choices that are only valid where they are stored. They are not in `list`.
    pub(crate) retired: Option<Box<Choices>>,
    /// The variants of an enum whose choices an adjustment has replaced. They are not valid for
    /// being listed here, but give a stored value its title.
    pub(crate) former: Option<Arc<Choices>>,
    pub(crate) has_aliases: bool,
    by_text: HashMap<String, usize>,
    /// For a type with a codec, such as a decimal: the index of each choice by its canonical
    /// spelling (`1.5` for `1.50`).
    by_meaning: OnceLock<HashMap<String, usize>>,
}

impl Choices {
    pub(crate) fn new(list: Vec<Choice>) -> Self {
        let mut by_text = HashMap::new();
        for (index, choice) in list.iter().enumerate().filter(|_| list.len() > FEW) {
            by_text.insert(plain(&choice.value).into_owned(), index);
            by_text.extend(choice.aliases.iter().map(|&alias| (alias.to_owned(), index)));
        }
        let has_aliases = list.iter().any(|choice| !choice.aliases.is_empty());
        Self {
            list,
            retired: None,
            former: None,
            has_aliases,
            by_text,
            by_meaning: OnceLock::new(),
        }
    }

    /// Like `new`, with the retired choices among `all` set apart.
    pub(crate) fn with_retired(all: Vec<Choice>) -> Self {
        let (retired, offered): (Vec<_>, Vec<_>) = all.into_iter().partition(Choice::is_retired);
        let mut choices = Self::new(offered);
        if !retired.is_empty() {
            let retired = Self::new(retired);
            choices.has_aliases |= retired.has_aliases;
            choices.retired = Some(retired.into());
        }
        choices
    }

    /// Makes choices from values without titles. A value that is also in `before` keeps its title.
    pub(crate) fn from_values(values: &[Value], before: Option<&Self>) -> Self {
        let choice = |value: &Value| match before.and_then(|before| before.find_value(value)) {
            Some(known) => known.clone(),
            None => Choice::of("", value.clone(), None),
        };
        Self::new(values.iter().filter(|value| !value.is_null()).map(choice).collect())
    }

    /// The choices on offer, in order. [Retired](Choice::retired) choices are not among them.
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

    pub(crate) fn find_retired(&self, document: &Document<'_>, id: Id) -> Option<&Choice> {
        self.retired.as_ref()?.find(document, id)
    }

    /// The choice that a node holds, whether it is on offer or retired.
    pub(crate) fn find_any(&self, document: &Document<'_>, id: Id) -> Option<&Choice> {
        self.find(document, id).or_else(|| self.find_retired(document, id))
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

    /// The choice whose title is shown for a node. It may be a retired or a former choice.
    pub(crate) fn find_title(&self, document: &Document<'_>, id: Id) -> Option<&Choice> {
        self.find_any(document, id).or_else(|| self.former.as_ref()?.find_title(document, id))
    }

    pub(crate) fn for_each_text(&mut self, visit: &mut dyn FnMut(&mut Text)) {
        for choice in &mut self.list {
            visit(&mut choice.title);
            choice.group.iter_mut().for_each(&mut *visit);
        }
        let others =
            self.retired.as_deref_mut().into_iter().chain(self.former.as_mut().map(Arc::make_mut));
        others.for_each(|choices| choices.for_each_text(visit));
    }

    pub(crate) fn find_value(&self, value: &Value) -> Option<&Choice> {
        let mut document = Document::new();
        document.set_value(Id::ROOT, value);
        self.find(&document, Id::ROOT)
    }
}
