//! The rules and messages with which a browser validates a form in the server's words. The client
//! code in `web/src/check` reads them.
//!
//! This mirrors the server's `check` stage, and leaves out whatever a browser cannot judge for
//! certain.

use std::collections::HashMap;

use serde_json::{Map, Value, json};

use super::conditions::{add_requirements, all_hold};
use super::keywords::{property_names, type_name};
use super::{Grammar, SchemaNode, SchemaPlace, rjsf_part};
use crate::document::map_of;
use crate::error::{Error, client_texts, problem};
use crate::model::rules::{Scale, Side};
use crate::model::{
    Access, Blank, Format, Kind, Model, Object, Property, Rule, Shape, Union, Widget,
};

/// Returns `{values, root, words}`. `values` describes each shape, with the recursive types first,
/// and its items refer to each other by index. `root` is the root's index, and `words` has the
/// translations of RJSF's own texts.
pub(crate) fn wording(model: &Model, translate: &dyn Fn(Error) -> String) -> Map<String, Value> {
    let values = vec![Value::Null; model.definitions.len()];
    let mut writer = WordingWriter { model, translate, values, known: HashMap::new() };
    for (index, definition) in model.definitions.iter().enumerate() {
        writer.values[index] = writer.value(&definition.shape, SchemaPlace::Definition);
    }
    let root = writer.index_of(&model.root, SchemaPlace::Root);
    let translated = model.words.of_rjsf().filter(|it| it.as_str() != it.written());
    let words = translated.map(|it| (it.written(), it.as_str()));
    map_of([
        ("values", Value::from(writer.values)),
        ("root", root.into()),
        ("words", map_of(words).into()),
    ])
}

/// The translations of the React package's own words.
pub(crate) fn client_texts(translate: &dyn Fn(Error) -> String) -> Value {
    let translations = client_texts::ALL.iter().filter_map(|text| {
        // The client fills this one in.
        let translation = translate(text.with([("title", "{title}".into())]));
        let name = text.id.strip_prefix(client_texts::PREFIX)?;
        (translation != text.message).then_some((name, translation))
    });
    map_of(translations).into()
}

/// Builds the list `values`.
struct WordingWriter<'w> {
    model: &'w Model,
    translate: &'w dyn Fn(Error) -> String,
    values: Vec<Value>,
    /// The index in `values` for each description's JSON text, so that equal ones are sent once.
    known: HashMap<String, usize>,
}

impl WordingWriter<'_> {
    /// An error's final message: the field's own wording if it has one, translated.
    fn message(&self, shape: &Shape, mut error: Error) -> String {
        shape.reword(&mut error);
        (self.translate)(error)
    }

    /// Describes a shape, and returns the index of the description in `values`.
    fn index_of(&mut self, shape: &Shape, place: SchemaPlace<'_>) -> usize {
        let value = self.value(shape, place);
        *self.known.entry(value.to_string()).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }

    /// Describes a shape: its type, its tests with their messages, and its children.
    fn value(&mut self, shape: &Shape, place: SchemaPlace<'_>) -> Value {
        let name = type_name(&shape.kind);
        let wrong_type = |is_null| {
            self.message(
                shape,
                shape.type_problem(is_null, matches!(place, SchemaPlace::Element)).error(),
            )
        };
        let is_picker =
            matches!(shape.widget(), Some(Widget::Checkboxes | Widget::Select | Widget::Files));
        let raw = (!shape.look.schema.is_empty()).then(|| {
            let schema = rjsf_part(self.model, shape, place).schema;
            json!({ "schema": schema, "message": self.message(shape, problem::UNREADABLE.error()) })
        });
        let mut value = json!({
            "type": name,
            "nullable": shape.nullable,
            "wrongType": name.map(|_| wrong_type(false)),
            "wrongNull": name.filter(|_| !shape.nullable).map(|_| wrong_type(true)),
            "trim": shape.tidy.trims,
            "printed": shape.tidy.is_grouped_number,
            "scale": shape.scale().map(scale_name),
            "first": self.first_tests(shape),
            "tests": Vec::from_iter(shape.rules.iter().filter_map(|it| self.test(shape, it))),
            "raw": raw,
        });
        match &shape.kind {
            Kind::List { item, .. } => {
                value["items"] = self.index_of(item, SchemaPlace::Element).into();
                value["isPicker"] = is_picker.into();
            }
            Kind::Tuple(items) => {
                value["tuple"] =
                    items.iter().map(|it| self.index_of(it, SchemaPlace::Element)).collect()
            }
            Kind::Map { .. } => value["entries"] = self.entries(shape, Vec::new()),
            Kind::Object(object) => {
                let shown = object.properties.iter().filter(|it| it.access == Access::Input);
                let fields = shown.filter(|it| !it.flattened || it.is_flattened_union());
                let mut demands = demands(object);
                value["fields"] =
                    fields.map(|it| self.field(object, it, demands.remove(&it.name))).collect();
                let keys =
                    object.properties.iter().filter(|it| it.is_row_key() && !it.is_withheld());
                value["rowKeys"] = keys.map(|it| it.name.as_str()).collect();
                let rest = object.rest().filter(|it| it.access == Access::Input);
                value["entries"] = rest.map(|it| self.entries(&it.shape, object.keys())).into();
            }
            // Only serde can say which untagged variant a value is.
            Kind::Union(union) if !union.has_untagged() => {
                value["union"] = self.union(shape, union)
            }
            Kind::Reference(index) => value["definition"] = (*index).into(),
            _ => {}
        }
        without_empty_members(value)
    }

    /// The tests that come before the rules, such as for a date's notation or for a choice. If one
    /// fails, its message is the value's only error.
    fn first_tests(&self, shape: &Shape) -> Vec<Value> {
        let test = |schema: Value, error| json!({ "schema": schema, "message": self.message(shape, error) });
        if let Some(codec) = shape.codec {
            let notation = shape.type_rules.iter().filter_map(|rule| rule.keyword(false));
            // A `Url` also takes accents and brackets, which Ajv's format does not.
            let is_address = shape.format() == Some(Format::Uri);
            let schema = if is_address {
                json!({ "pattern": "^[A-Za-z][-+.A-Za-z0-9]*:" })
            } else {
                map_of(notation).into()
            };
            return vec![test(schema, codec.problem.error())];
        }
        let offered = shape.choices.iter().filter(|_| !shape.tidy.lowercases).map(|choices| {
            let values = choices.list.iter().map(|it| it.value.clone());
            // An `enum` must not be empty.
            let schema = json!({ "enum": Value::from_iter(values.clone().chain([Value::Null])) });
            test(schema, problem::not_offered(values))
        });
        let blank = shape.rules.first().filter(|it| **it == Rule::NotBlank);
        offered.chain(blank.map(|it| test(json!({ "pattern": r"\S" }), it.error(false)))).collect()
    }

    /// A rule as a test with its message, or `None` if the browser should not apply it as one.
    fn test(&self, shape: &Shape, rule: &Rule) -> Option<Value> {
        let is_map = matches!(shape.kind, Kind::Map { .. } | Kind::Object(_));
        let mut test = match rule {
            Rule::MinValue(limit)
            | Rule::MaxValue(limit)
            | Rule::ExclusiveMinValue(limit)
            | Rule::ExclusiveMaxValue(limit) => {
                json!({ "side": side_name(rule.kind().definition().bound?.side), "limit": limit.as_str() })
            }
            Rule::MultipleOf(step) => json!({ "multipleOf": Value::from(*step) }),
            Rule::MultipleOfValue(step) => {
                json!({ "multipleOf": step.as_str().parse::<f64>().ok()? })
            }
            Rule::MaxDigits(most) => json!({ "digits": "all", "most": most }),
            Rule::WholeDigits(most) => json!({ "digits": "whole", "most": most }),
            Rule::DecimalPlaces(most) => json!({ "digits": "fraction", "most": most }),
            Rule::MaxSize(bytes) => json!({ "maxSize": bytes }),
            Rule::NotBlank | Rule::Format(Format::AnyEmail | Format::AnyUri | Format::DataUrl) => {
                return None;
            }
            // The server applies these rules after respelling or lowercasing the text, which the
            // browser does not do.
            _ if shape.codec.is_some() => return None,
            _ if shape.tidy.lowercases && minds_case(rule) => return None,
            // Rows that look alike may differ in what is withheld.
            Rule::UniqueItems if !shape.children().iter().all(|it| it.is_single()) => return None,
            _ => json!({ "schema": map_of([rule.keyword(is_map)?]) }),
        };
        test["message"] = self.message(shape, rule.error(is_map)).into();
        Some(test)
    }

    /// Describes the entries of a map. `fields` are the keys that belong to the struct into which
    /// the map is flattened.
    fn entries(&mut self, map: &Shape, fields: Vec<String>) -> Value {
        let Kind::Map { key, value } = &map.kind else { return Value::Null };
        let names = property_names(key).filter(|_| key.codec.is_none() && key.tidy.is_nothing());
        let names = names.map(
            |it| json!({ "schema": it, "message": self.message(map, problem::BAD_KEY.error()) }),
        );
        without_empty_members(
            json!({ "value": self.index_of(value, SchemaPlace::Entry), "names": names, "except": fields }),
        )
    }

    /// Describes a field: when it is shown or required, and how it is compared with its siblings.
    fn field(&mut self, object: &Object, field: &Property, demands: Option<Vec<Value>>) -> Value {
        let shape = &field.shape;
        let relation = |test, other: &str, error| json!({ "test": test, "field": other, "message": self.message(shape, error) });
        let has_one_spelling = shape.is_single() && shape.codec.is_none() && !shape.tidy.lowercases;
        let equals = field
            .equals
            .iter()
            .filter(|it| has_one_spelling && !it.is_left_to_library)
            .map(|it| relation("equals", &it.field, it.error()));
        let order = field.comparisons.iter().map(|it| {
            relation(
                if it.is_strict { "above" } else { "least" },
                &it.field,
                it.error(shape.scale()),
            )
        });
        let relations: Vec<_> = equals.chain(order).collect();
        let can_be_missed = field.is_required() || demands.is_some();
        without_empty_members(json!({
            "key": (!field.flattened).then_some(&field.name),
            "keys": if let (Kind::Union(union), true) = (&shape.kind, field.flattened) { union.keys() } else { Vec::new() },
            "aliases": field.aliases,
            "when": (!field.when.is_empty()).then(|| all_hold(object, &field.when)),
            "required": field.is_required(),
            "demands": demands,
            "missing": can_be_missed.then(|| self.message(shape, field.missing_error())),
            "nullIsMissing": shape.facts.nullable && !shape.nullable,
            "keepsStored": field.blank == Blank::KeepsStored,
            "hasDefault": field.fallback_value().is_some_and(|it| !it.is_null()),
            "relations": relations,
            "value": self.index_of(shape, SchemaPlace::Field(field)),
        }))
    }

    fn union(&mut self, shape: &Shape, union: &Union) -> Value {
        let variants = union.variants.iter();
        let names = variants.clone().map(|it| it.name.into());
        let variants =
            map_of(variants.map(|it| (it.name, self.index_of(&it.shape, SchemaPlace::Branch))));
        let is_open = union.variants.iter().any(|it| it.is_other);
        without_empty_members(json!({
            "tag": union.tag(),
            "variants": variants,
            "unchosen": self.message(shape, problem::NO_VARIANT.error()),
            "missingTag": union.tag().map(|_| self.message(shape, problem::REQUIRED.error())),
            "unknownTag": union.tag().map(|_| self.message(shape, problem::not_offered(names))),
            "wrongType": union.tag().map(|_| self.message(shape, problem::NOT_OBJECT.error())),
            "isOpen": is_open,
        }))
    }
}

/// Whether lowercasing a text could change a rule's result.
fn minds_case(rule: &Rule) -> bool {
    matches!(rule.keyword(false), Some(("pattern" | "const", _)))
}

/// For each field that another one `requires`, the schemas that the object fails if that field is
/// blank when it is needed.
fn demands(object: &Object) -> HashMap<String, Vec<Value>> {
    let mut node = SchemaNode::default();
    let mut demands = HashMap::<_, Vec<_>>::new();
    let shown = object.properties.iter().filter(|it| it.access != Access::Removed);
    shown.for_each(|it| add_requirements(&mut node, object, it, Grammar::DRAFT_07));
    for demand in node.schema.get("allOf").and_then(Value::as_array).into_iter().flatten() {
        for key in demand["then"]["properties"].as_object().into_iter().flat_map(Map::keys) {
            demands.entry(key.clone()).or_default().push(demand.clone());
        }
    }
    demands
}

/// Removes the members that are `null`, `false` or `[]`, to keep the output small.
fn without_empty_members(mut object: Value) -> Value {
    let is_blank =
        |it: &Value| it.is_null() || it == false || it.as_array().is_some_and(Vec::is_empty);
    if let Some(members) = object.as_object_mut() {
        members.retain(|_, it| !is_blank(it));
    }
    object
}

fn scale_name(scale: Scale) -> &'static str {
    match scale {
        Scale::Decimal => "decimal",
        Scale::Date => "date",
        Scale::Time => "time",
        Scale::LocalDateTime => "local",
        Scale::Instant => "instant",
    }
}

fn side_name(side: Side) -> &'static str {
    match side {
        Side::AtLeast => "least",
        Side::Above => "above",
        Side::AtMost => "most",
        Side::Below => "below",
    }
}
