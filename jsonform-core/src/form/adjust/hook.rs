//! Lets an application edit the schema and uiSchema of each field.
//!
//! The edits go back into the model as raw keys, so the server enforces those that are a rule's
//! keyword.

use std::sync::Arc;

use serde_json::{Map, Value};

use crate::model::{Kind, Model, Object, Rule, Shape};
use crate::render::emit::{SchemaNode, SchemaPlace, rjsf_part};

pub(crate) type Hook = dyn Fn(&mut Emitted) + Send + Sync;

/// The schemas that react-jsonschema-form will get for one value of a form. A
/// [`Form::hook`](crate::Form::hook) can edit them.
#[derive(Debug)]
#[non_exhaustive]
pub struct Emitted {
    /// The path to the value: `address.city`, `tags[]`, or empty for the root. In a recursive type,
    /// the path starts with `#` and that type's name.
    pub path: String,
    /// The value's schema.
    pub schema: Map<String, Value>,
    /// The value's uiSchema.
    pub ui_schema: Map<String, Value>,
}

/// Calls a hook on each value of a model, children first, and records its edits in the model.
pub(crate) fn run_hook(model: &mut Model, hook: &Hook) {
    let runner = HookRunner { model: &model.clone(), hook };
    runner.inside(&mut model.root, "");
    runner.value(&mut model.root, SchemaPlace::Root, "");
    for definition in &mut model.definitions {
        runner.inside(&mut definition.shape, &format!("#{}", definition.name));
    }
}

/// Walks a model for `run_hook`.
struct HookRunner<'r> {
    /// A copy of the model from before the hook's edits.
    model: &'r Model,
    hook: &'r Hook,
}

impl HookRunner<'_> {
    /// Runs the hook on everything inside a shape, but not on the shape itself.
    fn inside(&self, shape: &mut Shape, path: &str) {
        let below =
            |step: &str| if path.is_empty() { step.to_owned() } else { format!("{path}.{step}") };
        match &mut shape.kind {
            Kind::List { item, .. } => self.whole(item, SchemaPlace::Element, &format!("{path}[]")),
            Kind::Map { value, .. } => self.whole(value, SchemaPlace::Entry, &format!("{path}[]")),
            Kind::Tuple(items) => {
                for (index, item) in items.iter_mut().enumerate() {
                    self.whole(item, SchemaPlace::Element, &below(&index.to_string()));
                }
            }
            Kind::Union(union) => {
                let variants = Arc::make_mut(union).variants.iter_mut();
                variants.for_each(|variant| self.inside(&mut variant.shape, path));
            }
            Kind::Object(object) => {
                for field in Object::edit(object).properties.iter_mut().filter(|it| it.is_shown()) {
                    if field.flattened {
                        self.inside(&mut field.shape, path);
                    } else {
                        let before = field.clone();
                        self.whole(
                            &mut field.shape,
                            SchemaPlace::Field(&before),
                            &below(&before.name),
                        );
                    }
                }
            }
            _ => {}
        }
    }

    /// Runs the hook on everything inside a shape, and then on the shape.
    fn whole(&self, shape: &mut Shape, place: SchemaPlace<'_>, path: &str) {
        self.inside(shape, path);
        self.value(shape, place, path);
    }

    /// Runs the hook on one shape, and records which keys it removed, changed or added.
    fn value(&self, shape: &mut Shape, place: SchemaPlace<'_>, path: &str) {
        let SchemaNode { schema, ui } = rjsf_part(self.model, shape, place);
        let mut emitted =
            Emitted { path: path.into(), schema: schema.clone(), ui_schema: ui.clone() };
        (self.hook)(&mut emitted);

        for (key, old) in changed(&schema, &emitted.schema) {
            shape.look.schema.remove(key);
            match Rule::from_keyword(key, old, shape.scale()) {
                Some(rule) => shape.remove_rules_like(&rule),
                None if key == "enum"
                    && emitted.schema.contains_key(key)
                    && shape.choices.is_some() => {}
                None => shape.look.dropped.0.push(key.clone()),
            }
        }
        changed(&emitted.schema, &schema)
            .for_each(|(key, new)| shape.set_raw_schema(key, new.clone()));

        for (key, _) in changed(&ui, &emitted.ui_schema) {
            shape.look.ui.remove(key);
            shape.look.dropped.1.push(key.clone());
        }
        shape
            .look
            .ui
            .extend(changed(&emitted.ui_schema, &ui).map(|(key, new)| (key.clone(), new.clone())));
    }
}

/// The entries of `one` that `other` lacks, or has with another value.
fn changed<'m>(
    one: &'m Map<String, Value>,
    other: &'m Map<String, Value>,
) -> impl Iterator<Item = (&'m String, &'m Value)> {
    one.iter().filter(|&(key, value)| other.get(key) != Some(value))
}
