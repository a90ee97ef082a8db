//! Tries a type's serde code on values that are generated from its form.

mod in_place;

use std::collections::HashSet;

use serde_core::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use crate::declare::probe;
use crate::declare::resolve::model_of;
use crate::declare::view::{is_of_kind, write};
use crate::document::{Document, Id, Path};
use crate::error::limits::Limits;
use crate::form::Form;
use crate::form::json_form::JsonForm;
use crate::model::description::{Class, Reader};
use crate::model::{Access, Kind, Model, Object, Rule, Shape};
use crate::read::normalize::{Author, Normalizer};
use crate::read::untagged::{Pass, Predictor};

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

/// One line for each way in which `T`'s serde code and its form disagree, with the field and the fix.
pub fn mismatches<T: JsonForm + DeserializeOwned>() -> Vec<String> {
    let model = model_of(T::__describe());
    if let Some(mismatch) = probe::first_mismatch(&model.trials) {
        return vec![mismatch.to_owned()];
    }
    let mut trial = Trial { model, found: Vec::new(), tried: HashSet::new(), depth: 0 };
    let samples = trial.samples(&model.root, "");
    // The second way to look would find each mismatch of the first again.
    if trial.found.is_empty() {
        for sample in &samples {
            trial.try_in_place(sample, &|json| read::<T>(model, json).is_some());
        }
    }
    samples.iter().for_each(|sample| trial.edit::<T>(sample));
    trial.found
}

struct Trial {
    model: &'static Model,
    found: Vec<String>,
    /// The addresses of the shapes that `try_in_place` has dealt with.
    tried: HashSet<usize>,
    /// How many recursive types are around the current value.
    depth: usize,
}

impl Trial {
    fn report(&mut self, mismatch: String) {
        if !self.found.contains(&mismatch) {
            self.found.push(mismatch);
        }
    }

    fn report_at(&mut self, pointer: &str, mismatch: &str) {
        let place = if pointer.is_empty() { "(the whole value)" } else { pointer };
        self.report(format!("{place}: {mismatch}"));
    }

    /// Values that both the form and serde read. Together they have every variant and every field.
    fn samples(&mut self, shape: &Shape, pointer: &str) -> Vec<Value> {
        let examples = shape.look.schema.get("examples").and_then(Value::as_array);
        let mut all: Vec<_> = examples.into_iter().flatten().cloned().collect();
        all.extend(self.generated(shape, pointer));
        all.extend(shape.default_value());
        let readers: Vec<_> = shape.user_code.iter().filter_map(|code| code.read).collect();
        let first = all.first().cloned();
        all.retain(|value| readers.iter().all(|&read| self.is_read(shape, value, read, pointer)));
        if let Some(value) = first.filter(|_| all.is_empty()) {
            let mismatch = format!(
                "serde reads none of the form's values, such as {value}; name the type of its JSON in `#[form(wire = ..)]`, or give a valid value in `#[form(schema(examples = [..]))]`, which for the items of a list goes inside `items(..)`"
            );
            self.report_at(pointer, &mismatch);
        }
        self.try_refused(shape, pointer, all.is_empty());
        self.compare_names(shape, pointer);
        // A function gets `null` itself, unlike the code inside an `Option`.
        let mut of_null =
            shape.user_code.iter().filter(|code| !code.skips_null).filter_map(|it| it.read);
        if shape.nullable && of_null.all(|read| self.is_read(shape, &Value::Null, read, pointer)) {
            all.push(Value::Null);
        }
        all
    }

    fn generated(&mut self, shape: &Shape, pointer: &str) -> Vec<Value> {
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

    /// Hand-written code may refuse a value on purpose, but not for being the wrong kind of JSON.
    fn is_read(&mut self, shape: &Shape, value: &Value, read: Reader, pointer: &str) -> bool {
        let document = normalized(self.model, shape, value);
        let outcome = probe::try_on(&document, read);
        if outcome.is_none() {
            self.report_at(
                pointer,
                "`Deserialize` panics on a value that the form accepts; return an error there",
            );
        }
        let is_read = outcome.is_some_and(|it| it.is_ok());
        let is_other_kind = document.asked.get().is_some() && !matches!(shape.kind, Kind::Any);
        if !is_read && is_other_kind {
            let mismatch = "serde reads another kind of JSON than the form describes; name the type of that JSON in `#[form(wire = ..)]`";
            self.report_at(pointer, mismatch);
        }
        is_read
    }

    /// Compares the fields or the variants of a `wire` with those that the type's `Deserialize` knows.
    fn compare_names(&mut self, shape: &Shape, pointer: &str) {
        let outermost = shape.user_code.iter().rev().find_map(|code| code.read);
        let Some(known) =
            outermost.filter(|_| shape.is_converted()).and_then(probe::names_known_to)
        else {
            return;
        };
        let (names, has_name): (Vec<&str>, &dyn Fn(&str) -> bool) = match &shape.kind {
            Kind::Object(object) if !object.properties.iter().any(|it| it.flattened) => {
                let inputs = object.properties.iter().filter(|it| it.access != Access::Output);
                (inputs.map(|it| &*it.name).collect(), &|name| object.claims_by_name(name))
            }
            _ if shape.facts.class == Class::Enum => {
                let variants = shape.facts.variants;
                let has_name =
                    |name: &str| shape.facts.variants.iter().any(|it| it.answers_to(name));
                (variants.iter().map(|it| it.name).collect(), &move |name| has_name(name))
            }
            _ => return,
        };
        for name in known.iter().filter(|name| !has_name(name)) {
            let mismatch =
                format!("serde reads \"{name}\", which the `wire` lacks; add it to that type");
            self.report_at(pointer, &mismatch);
        }
        for name in names.iter().filter(|name| !known.contains(name)) {
            let mismatch = format!(
                "the `wire` has \"{name}\", which serde does not read; remove or rename it"
            );
            self.report_at(pointer, &mismatch);
        }
    }

    /// Looks for values that a type's or a field's own code reads and the form refuses. `reads_none`
    /// says that the code reads no value of the form.
    fn try_refused(&mut self, shape: &Shape, pointer: &str, reads_none: bool) {
        let outermost = shape.user_code.iter().rev().find_map(|code| code.read);
        let has_one_kind = shape.codec.is_none()
            && !matches!(shape.kind, Kind::Null | Kind::Union(_) | Kind::Reference(_));
        for value in
            [Value::Null].into_iter().chain(other_kinds().into_iter().filter(|_| has_one_kind))
        {
            let document = normalized(self.model, shape, &value);
            let fits = match value {
                Value::Null => {
                    Predictor::new(self.model).fits(&document, shape, Id::ROOT, Pass::Lenient)
                }
                _ => is_of_kind(&shape.kind, document.get(Id::ROOT)),
            };
            if !fits
                && outermost
                    .and_then(|it| probe::try_on(&document, it))
                    .is_some_and(|it| it.is_ok())
            {
                let mismatch = match value {
                    Value::String(_) if reads_none => format!(
                        "serde reads `{value}`, and the form refuses it; write `#[form(wire = String)]`"
                    ),
                    _ => also_read(&value),
                };
                self.report_at(pointer, &mismatch);
            }
        }
        for name in shape.facts.variants.iter().flat_map(|it| probe::usual_spellings(it.name)) {
            if let Some(mismatch) = probe::other_spelling(shape, &name) {
                self.report_at(pointer, &mismatch);
            }
        }
    }

    /// A write-only value is not sent back, so it may change, as a password does when it is hashed.
    fn without_secrets(&self, mut json: Value) -> Value {
        let document = normalized(self.model, &self.model.root, &json);
        let mut open = vec![(&self.model.root, Id::ROOT)];
        while let Some((shape, id)) = open.pop() {
            if !shape.is_secret() {
                let parts = self.model.parts(shape, &document, id);
                open.extend(parts.into_iter().map(|part| (part.shape, part.id)));
            } else if let Some(pointer) = document.find_pointer(Id::ROOT, &Path::Root, id)
                && let Some(secret) = json.pointer_mut(&pointer)
            {
                secret.take();
            }
        }
        json
    }

    /// Puts the value of a sample into an edit form, and reads back what that form shows.
    fn edit<T: JsonForm + DeserializeOwned>(&mut self, sample: &Value) {
        let Some(value) = read::<T>(self.model, sample) else { return };
        // A value without a way back to JSON is fine for a form that only creates.
        let Some(shown) = json_of(&value) else { return };
        if let Err(error) = Form::<T>::new().data(&value) {
            return self.report(error.to_string());
        }
        let Some(again) = read::<T>(self.model, &shown) else {
            let mismatch = format!(
                "serde cannot read {shown}, which an edit form shows; make `Serialize` write what `Deserialize` reads"
            );
            return self.report_at("", &mismatch);
        };
        let Some(again) = json_of(&again) else { return };
        let [before, after] = [shown, again].map(|json| self.without_secrets(json));
        if let Some(pointer) = first_difference(&before, &after) {
            let mismatch = "saving an untouched edit form changes this value; make `Serialize` or `serialize_with` write what is read";
            self.report_at(&pointer, mismatch);
        }
    }
}

fn read<T: DeserializeOwned>(model: &Model, json: &Value) -> Option<T> {
    let document = normalized(model, &model.root, json);
    probe::try_on(&document, |source| T::deserialize(source).ok()).flatten()
}

fn normalized(model: &Model, shape: &Shape, value: &Value) -> Document<'static> {
    let mut document = Document::new();
    document.set_value(Id::ROOT, value);
    Normalizer::new(model, Author::Client).value(&mut document, shape, Id::ROOT);
    document
}

/// A value of each kind of JSON that hand-written code often reads beside its usual one.
fn other_kinds() -> [Value; 6] {
    [json!("text"), json!("1"), json!(1), json!(true), json!(["text"]), json!([1])]
}

/// What to tell a developer about a value that serde reads and the form refuses.
fn also_read(value: &Value) -> String {
    let wire = if value.is_null() { "an `Option`" } else { "an untagged enum" };
    format!("serde reads `{value}`, and the form refuses it; name {wire} in `#[form(wire = ..)]`")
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

fn json_of(value: &impl JsonForm) -> Option<Value> {
    let (written, _) = write(value.view(), &Limits::TRUSTED).ok()?;
    written.is_whole.then(|| written.document.to_value(Id::ROOT))
}

/// The JSON Pointer of a value that differs. The order of a list does not count, as a set has none.
fn first_difference(a: &Value, b: &Value) -> Option<String> {
    let below = |key: String, a, b| first_difference(a, b).map(|rest| format!("/{key}{rest}"));
    match (a, b) {
        (Value::Object(a), Value::Object(b)) if a.len() == b.len() => a
            .iter()
            .find_map(|(key, it)| below(key.clone(), it, b.get(key).unwrap_or(&Value::Null))),
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            let index = a.iter().position(|item| !b.contains(item))?;
            below(index.to_string(), &a[index], &b[index])
        }
        _ => (a != b).then(String::new),
    }
}
