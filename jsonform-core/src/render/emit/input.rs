//! The list of an object's inputs, from which renderers take order, groups and visibility.

use serde_json::{Map, Value, json};

use crate::model::{Condition, Property};

/// A key of an object that gets an input: a field, or the tag or a field of a flattened enum.
#[derive(Clone)]
pub(super) struct ObjectInput<'m> {
    pub key: &'m str,
    pub field: &'m Property,
    /// The conditions under which the input is shown: its field's `when`, and for a field of a
    /// flattened variant, the value of the tag.
    pub when: Vec<Condition>,
    /// The `when` conditions as schemas that the object must match, one for each level of nesting.
    pub shown_if: Vec<Map<String, Value>>,
}

impl<'m> ObjectInput<'m> {
    pub fn new(key: &'m str, field: &'m Property) -> Self {
        Self { key, field, when: Vec::new(), shown_if: Vec::new() }
    }
}

/// The inputs without repeated keys. Where variants share a key, the first one's input is kept.
pub(super) fn distinct<'i, 'm>(
    inputs: &'i [ObjectInput<'m>],
) -> impl Iterator<Item = &'i ObjectInput<'m>> {
    let is_first = |(index, input): &(usize, &ObjectInput<'_>)| {
        inputs[..*index].iter().all(|it| it.key != input.key)
    };
    inputs.iter().enumerate().filter(is_first).map(|(_, input)| input)
}

/// The groups of the inputs as `[{title, fields}]`, in the order of each group's first field.
pub(super) fn groups(inputs: &[ObjectInput<'_>]) -> Option<Value> {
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
