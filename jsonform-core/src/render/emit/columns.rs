//! The columns of a list view.

use serde_json::{Map, Value, json};

use crate::model::description::Class;
use crate::model::{Access, Kind, Model, Property, Shape, Sort, Text, Variant};

/// A field that a list view has a column for.
pub(crate) struct ListedField<'m> {
    pub field: &'m Property,
    /// The keys that lead to the field. A flattened enum has its tag as its last key.
    pub keys: Vec<&'m str>,
    /// The label of the nested struct that has the field.
    #[cfg_attr(not(feature = "html"), expect(dead_code))]
    pub outer_label: Option<&'m str>,
    /// For an enum that is not flattened: its tag, which has the column's value.
    tag: Option<&'m str>,
}

impl ListedField<'_> {
    /// The dotted path to the column's value, such as `address.city`.
    pub fn index(&self) -> String {
        Vec::from_iter(self.keys.iter().copied().chain(self.tag)).join(".")
    }

    pub fn title(&self) -> &str {
        let title = self.field.column.title.as_ref().or(self.field.shape.look.label.as_ref());
        title.map_or(&self.field.name, Text::as_str)
    }
}

pub(crate) fn columns(model: &Model) -> Value {
    listed_fields(model).iter().map(|listed| column(model, listed)).collect()
}

pub(crate) fn listed_fields(model: &Model) -> Vec<ListedField<'_>> {
    let mut listed = Vec::new();
    collect(model, &model.root, &[], &mut Vec::new(), &mut listed);
    listed
}

/// Adds each listed field of a struct, and of the structs in it. `around` names the enclosing
/// structs, so that a recursive one is listed only once.
fn collect<'m>(
    model: &'m Model,
    shape: &'m Shape,
    prefix: &[&'m str],
    around: &mut Vec<Option<&str>>,
    listed: &mut Vec<ListedField<'m>>,
) {
    let Kind::Object(object) = model.kind_of(shape) else { return };
    if matches!(shape.kind, Kind::Reference(_)) && around.contains(&shape.look.type_name) {
        return;
    }
    around.push(shape.look.type_name);
    for field in object.properties.iter().filter(|field| is_listed(field)) {
        let below = |key| [prefix, &[key]].concat();
        let (keys, tag) = match model.kind_of(&field.shape) {
            Kind::Object(_) => {
                collect(model, &field.shape, &below(&field.name), around, listed);
                continue;
            }
            Kind::Union(union) => match union.tag() {
                Some(tag) if field.flattened => (below(tag), None),
                Some(tag) => (below(&field.name), Some(tag)),
                None => continue,
            },
            Kind::String | Kind::Integer | Kind::Number | Kind::Boolean => {
                (below(&field.name), None)
            }
            _ => continue,
        };
        let outer_label =
            shape.look.label.as_ref().filter(|_| !prefix.is_empty()).map(Text::as_str);
        listed.push(ListedField { field, keys, outer_label, tag });
    }
    around.pop();
}

fn is_listed(field: &Property) -> bool {
    let shape = &field.shape;
    field.access != Access::Removed
        && !(field.column.hidden || shape.is_secret() || shape.facts.class == Class::File)
        && shape.constant().is_none()
}

fn column(model: &Model, listed: &ListedField<'_>) -> Value {
    let (field, index) = (listed.field, listed.index());
    let mut column = Map::new();
    column.insert("title".into(), listed.title().into());
    column.insert("dataIndex".into(), index.clone().into());
    column.insert("key".into(), index.into());
    if let Some(sort) = field.column.sort {
        let order = if sort == Sort::Ascend { "ascend" } else { "descend" };
        column.insert("defaultSortOrder".into(), order.into());
    }
    column.extend(choices(model, &field.shape).map(|it| ("choices".into(), it)));
    column.extend(field.column.raw.clone());
    column.into()
}

/// The titles of a column's values as `[{value, title}]`, if it has choices, variants or booleans.
fn choices(model: &Model, shape: &Shape) -> Option<Value> {
    let entry = |value: Value, title: &str| json!({ "value": value, "title": title });
    let of_variant = |it: &Variant| {
        entry(it.name.into(), it.shape.look.label.as_ref().map_or(it.name, Text::as_str))
    };
    Some(match (model.kind_of(shape), &shape.choices) {
        (_, Some(choices)) => {
            let retired = choices.retired.iter().flat_map(|it| &it.list);
            choices
                .list
                .iter()
                .chain(retired)
                .map(|it| entry(it.value.clone(), it.title.as_str()))
                .collect()
        }
        (Kind::Union(union), _) => union.variants.iter().map(of_variant).collect(),
        (Kind::Boolean, _) => json!([
            entry(true.into(), model.words.yes.as_str()),
            entry(false.into(), model.words.no.as_str())
        ]),
        _ => return None,
    })
}
