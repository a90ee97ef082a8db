use std::borrow::Cow;
use std::sync::OnceLock;

use serde_json::{Map, Value};

use crate::error::text::{Text, fill};

/// An error's parameters. Their map costs more than all else in an error, so it waits until it is asked for.
#[derive(Clone, Default)]
pub(super) struct Params {
    /// Most errors have one, which needs no list.
    first: Option<Param>,
    others: Vec<Param>,
    map: OnceLock<Map<String, Value>>,
}

type Param = (Cow<'static, str>, Value);

impl Params {
    pub fn new(mut all: impl Iterator<Item = Param>) -> Self {
        Self { first: all.next(), others: all.collect(), map: OnceLock::new() }
    }

    /// The last of a name counts.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.iter().rfind(|(known, _)| known == name).map(|(_, value)| value)
    }

    pub fn set(&mut self, name: String, value: Value) {
        self.others.push((name.into(), value));
        self.map.take();
    }

    pub fn as_map(&self) -> &Map<String, Value> {
        self.map.get_or_init(|| {
            let mut map = Map::new();
            self.iter().for_each(|(name, value)| drop(map.insert(name.to_string(), value.clone())));
            map
        })
    }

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
