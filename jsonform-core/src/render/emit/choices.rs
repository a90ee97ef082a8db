//! What a client is told about a field's choices, beyond their values and titles.

use serde_json::{Map, Value, json};

use crate::document::map_of;
use crate::model::{Kind, Shape, Text};

/// The options `choiceGroups`, `retiredChoices` and `lookup`, as far as a value has them. A list
/// has those of its items too, as one widget may pick them all.
pub(super) fn options(shape: &Shape) -> Map<String, Value> {
    let picked = if let Kind::List { item, .. } = &shape.kind { item } else { shape };
    let choices = picked.choices.iter().flat_map(|it| &it.list);
    let mut groups = Vec::<(&str, Vec<&Value>)>::new();
    for choice in choices.clone() {
        let Some(title) = choice.group.as_ref().map(Text::as_str) else { continue };
        match groups.iter_mut().rfind(|(known, _)| *known == title) {
            Some((_, values)) => values.push(&choice.value),
            None => groups.push((title, vec![&choice.value])),
        }
    }
    let groups = groups.iter().map(|(title, values)| json!({ "title": title, "values": values }));
    let retired = choices.filter(|it| it.is_retired()).map(|it| it.value.clone());
    let lists: [(_, Vec<_>); 2] =
        [("choiceGroups", groups.collect()), ("retiredChoices", retired.collect())];
    let mut options = map_of(lists.into_iter().filter(|(_, list)| !list.is_empty()));
    if let Some(lookup) = picked.lookup() {
        options.insert("lookup".into(), lookup.path.as_str().into());
    }
    if let Some(group) = &shape.look.choice_group {
        options.insert("choiceGroup".into(), group.into());
    }
    options
}
