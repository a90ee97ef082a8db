//! Tries a type's serde code on values that are generated from its form.

mod edit;
mod generate;
mod in_place;

use std::collections::HashSet;

use serde_core::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::declare::probe;
use crate::declare::resolve::model_of;
use crate::declare::view::is_of_kind;
use crate::document::{Document, Id};
use crate::form::json_form::JsonForm;
use crate::model::description::{Class, Reader};
use crate::model::{Access, Kind, Model, Shape};
use crate::read::normalize::{Author, Normalizer};
use crate::read::untagged::{Pass, Predictor};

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
        let variants = shape.facts.variants;
        let names: Vec<&str> = match &shape.kind {
            Kind::Object(object) if !object.properties.iter().any(|it| it.flattened) => {
                let inputs = object.properties.iter().filter(|it| it.access != Access::Output);
                inputs.map(|field| &*field.name).collect()
            }
            _ if shape.facts.class == Class::Enum => variants.iter().map(|it| it.name).collect(),
            _ => return,
        };
        // An alias counts too.
        let has_name = |name: &str| match &shape.kind {
            Kind::Object(object) => object.claims_by_name(name),
            _ => variants.iter().any(|variant| variant.answers_to(name)),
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
