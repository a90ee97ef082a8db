//! Makes up values that fit a form.

use serde_json::{Map, Value, json};

use super::{Trial, normalized};
use crate::document::Id;
use crate::model::{Access, Kind, Object, Rule, Shape};

/// Texts for the formats and conversions that are common. Those that a field refuses are left out.
#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "text", "1", "1.5", "a@example.com", "https://example.com/", "example.com", "2030-01-31",
    "2030-01-31T09:30:00Z", "2030-01-31T09:30:00", "09:30:00", "1s", "PT1S", "1.2.3", "192.0.2.1",
    "192.0.2.1:80", "2001:db8::1", "00000000-0000-4000-8000-000000000000", "a", "UTC",
    "Thu, 31 Jan 2030 09:30:00 +0000",
    "data:text/plain;name=a.txt;base64,YQ==",
];

/// How often a recursive type is entered.
const DEPTH: usize = 2;

impl Trial {
    /// Values of the shape, whose parts are samples. serde may not read all of them.
    pub(super) fn generated(&mut self, shape: &Shape, pointer: &str) -> Vec<Value> {
        match &shape.kind {
            Kind::Reference(_) if self.depth == DEPTH => Vec::new(),
            Kind::Reference(index) => {
                self.depth += 1;
                let all = self.samples(&self.model.definitions[*index].shape, pointer);
                self.depth -= 1;
                all
            }
            Kind::Object(object) => self.objects(object, pointer),
            Kind::Union(union) => {
                union.variants.iter().flat_map(|it| self.samples(&it.shape, pointer)).collect()
            }
            Kind::Tuple(items) => {
                let item = |(index, item)| self.samples(item, &format!("{pointer}/{index}"));
                let items: Vec<_> = items.iter().enumerate().map(item).collect();
                varied(&items).into_iter().map(Value::Array).collect()
            }
            Kind::List { item, .. } => {
                let items = self.samples(item, &format!("{pointer}/0"));
                let least = |rule: &Rule| {
                    if let Rule::MinItems(len @ 2..) = rule { Some(*len) } else { None }
                };
                if let Some(len) = shape.fixed_len().or(shape.rules.iter().find_map(least)) {
                    return items.into_iter().map(|it| vec![it; len].into()).collect();
                }
                let alone = items.iter().map(|it| json!([it]));
                alone
                    .chain(items.first_chunk::<2>().map(|two| json!(two)))
                    .chain([json!([])])
                    .collect()
            }
            Kind::Map { key, value } => {
                let keys = self.samples(key, &format!("{pointer}/(key)"));
                let values = self.samples(value, &format!("{pointer}/(entry)"));
                let name =
                    |key: &Value| key.as_str().map_or_else(|| key.to_string(), str::to_owned);
                let entries = varied(&[keys, values]).into_iter();
                entries.map(|it| json!({ name(&it[0]): it[1] })).chain([json!({})]).collect()
            }
            _ => self.scalars(shape),
        }
    }

    fn objects(&mut self, object: &Object, pointer: &str) -> Vec<Value> {
        let mut members = Vec::new();
        for field in object.properties.iter().filter(|it| it.access != Access::Output) {
            let mut all = if field.flattened {
                let mut all = self.samples(&field.shape, pointer);
                let is_own = |key: &String| object.position(key).is_none();
                all.retain(|it| it.as_object().is_none_or(|it| it.keys().all(is_own)));
                all
            } else {
                let values = self.samples(&field.shape, &format!("{pointer}/{}", field.name));
                values.into_iter().map(|value| json!({ &field.name: value })).collect()
            };
            all.extend(field.serde_fills().then(|| json!({})));
            members.push(all);
        }
        let entries = |part: Value| if let Value::Object(it) = part { it } else { Map::new() };
        varied(&members)
            .into_iter()
            .map(|all| all.into_iter().flat_map(entries).collect())
            .collect()
    }

    fn scalars(&self, shape: &Shape) -> Vec<Value> {
        let all: Vec<Value> = match (shape.fixed_value(), &shape.choices, &shape.kind) {
            (Some(fixed), ..) => return vec![fixed],
            (_, Some(choices), _) => choices.list.iter().map(|it| it.value.clone()).collect(),
            (.., Kind::Null) => vec![Value::Null],
            (.., Kind::Boolean) => vec![true.into(), false.into()],
            (.., Kind::Integer) => [1, 0, 100, 2030, -1].map(Value::from).into(),
            (.., Kind::Number) => [1.5, 0.0, -1.0].map(Value::from).into(),
            (.., Kind::String) => TEXTS.iter().map(|&text| text.into()).collect(),
            _ => vec![json!({}), json!([]), json!("text"), json!(1), json!(true)],
        };
        // The rules of the form do not matter to serde, so only those of the type count.
        let fits = |value: &Value| {
            let document = normalized(self.model, shape, value);
            !document.has_any_fault() && shape.keeps_type_rules(&document, Id::ROOT)
        };
        let bound = |rule: &Rule| match rule {
            Rule::Min(bound) | Rule::Max(bound) if shape.choices.is_none() => Some((*bound).into()),
            Rule::MinLength(len) if shape.choices.is_none() => Some("a".repeat(*len).into()),
            _ => None,
        };
        let own_rules = shape.rules.iter().filter(|rule| !shape.type_rules.contains(rule));
        all.into_iter().chain(own_rules.filter_map(bound)).filter(fits).collect()
    }
}

/// The first sample of each part, and then each further sample in place of its part's first.
fn varied(parts: &[Vec<Value>]) -> Vec<Vec<Value>> {
    let firsts: Option<Vec<_>> = parts.iter().map(|part| part.first().cloned()).collect();
    let Some(firsts) = firsts else { return Vec::new() };
    let mut all = vec![firsts.clone()];
    for (index, part) in parts.iter().enumerate() {
        for sample in &part[1..] {
            let mut other = firsts.clone();
            other[index] = sample.clone();
            all.push(other);
        }
    }
    all
}
