use serde_json::{Map, Value, json};

use crate::model::{Condition, Property};

/// An input of an object.
#[derive(Clone)]
pub(super) struct Input<'m> {
    pub key: &'m str,
    pub field: &'m Property,
    /// Its field's conditions, and the tag of its variant if that is flattened.
    pub when: Vec<Condition>,
    /// For each step of those, the schema of the objects that meet it.
    pub shown_if: Vec<Map<String, Value>>,
}

impl<'m> Input<'m> {
    pub fn new(key: &'m str, field: &'m Property) -> Self {
        Self { key, field, when: Vec::new(), shown_if: Vec::new() }
    }
}

/// The first input with each key.
pub(super) fn distinct<'i, 'm>(inputs: &'i [Input<'m>]) -> impl Iterator<Item = &'i Input<'m>> {
    let is_first = |(index, input): &(usize, &Input<'_>)| {
        inputs[..*index].iter().all(|it| it.key != input.key)
    };
    inputs.iter().enumerate().filter(is_first).map(|(_, input)| input)
}

/// `[{title, fields}]`, in the order of each group's first field.
pub(super) fn groups(inputs: &[Input<'_>]) -> Option<Value> {
    let mut groups = Vec::<(&str, Vec<&str>)>::new();
    for input in distinct(inputs) {
        let Some(title) = &input.field.group else { continue };
        match groups.iter_mut().find(|(known, _)| *known == title.as_str()) {
            Some((_, keys)) => keys.push(input.key),
            None => groups.push((title.as_str(), vec![input.key])),
        }
    }
    let group = |(title, keys): (&str, Vec<&str>)| json!({ "title": title, "fields": keys });
    (!groups.is_empty()).then(|| groups.into_iter().map(group).collect())
}
