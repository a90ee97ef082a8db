//! The named parameters of an error message.

use std::borrow::Cow;
use std::sync::OnceLock;

use serde_json::{Map, Value};

use crate::error::text::{Text, fill};

/// An error's parameters, such as `limit`. Building their JSON map costs more than the rest of the
/// error, so the map is built on first use.
#[derive(Clone, Default)]
pub(super) struct Params {
    /// The first parameter. Most errors have only one, and so allocate no `Vec`.
    first: Option<Param>,
    others: Vec<Param>,
    map: OnceLock<Map<String, Value>>,
}

type Param = (Cow<'static, str>, Value);

impl Params {
    pub fn new(mut all: impl Iterator<Item = Param>) -> Self {
        Self { first: all.next(), others: all.collect(), map: OnceLock::new() }
    }

    /// The value of the parameter `name`. If it was set more than once, the last value wins.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.iter().rfind(|(known, _)| known == name).map(|(_, value)| value)
    }

    pub fn set(&mut self, name: String, value: Value) {
        self.others.push((name.into(), value));
        // The cached map is now out of date.
        self.map.take();
    }

    pub fn as_map(&self) -> &Map<String, Value> {
        self.map.get_or_init(|| {
            let mut map = Map::new();
            for (name, value) in self.iter() {
                map.insert(name.to_string(), value.clone());
            }
            map
        })
    }

    /// The text of `template`, with each `{name}` replaced by that parameter.
    pub fn fill(&self, template: &Text) -> Cow<'static, str> {
        let text = template.shown();
        if self.first.is_none() && self.others.is_empty() {
            return text.clone();
        }
        fill(text, &|name| self.get(name)).map_or_else(|| text.clone(), Cow::Owned)
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = &Param> {
        self.first.iter().chain(&self.others)
    }
}

impl PartialEq for Params {
    fn eq(&self, other: &Self) -> bool {
        self.as_map() == other.as_map()
    }
}
