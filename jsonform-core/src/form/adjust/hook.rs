//! Lets an application edit what is emitted for each field.
//!
//! The edits go back into the model as raw keys, so the server enforces those that spell a rule.

use std::sync::Arc;

use serde_json::{Map, Value};

use crate::model::{Kind, Model, Object, Rule, Shape};
use crate::render::emit::{Node, Place, rjsf_part};

pub(crate) type Hook = dyn Fn(&mut Emitted) + Send + Sync;

/// One value of a form as RJSF will get it, for [`Form::hook`](crate::Form::hook).
#[derive(Debug)]
#[non_exhaustive]
pub struct Emitted {
    /// Where it is: `address.city`, `tags[]`, or nothing for the root. In a recursive type, the path
    /// starts with `#` and that type's name.
    pub path: String,
    /// Its schema.
    pub schema: Map<String, Value>,
    /// Its uiSchema.
    pub ui_schema: Map<String, Value>,
}

pub(crate) fn run_hook(model: &mut Model, hook: &Hook) {
    let run = Run { model: &model.clone(), hook };
    run.inside(&mut model.root, "");
    run.value(&mut model.root, Place::Root, "");
    for definition in &mut model.definitions {
        run.inside(&mut definition.shape, &format!("#{}", definition.name));
    }
}

struct Run<'r> {
    model: &'r Model,
    hook: &'r Hook,
}

impl Run<'_> {
    fn inside(&self, shape: &mut Shape, path: &str) {
        let below =
            |step: &str| if path.is_empty() { step.to_owned() } else { format!("{path}.{step}") };
        match &mut shape.kind {
            Kind::List { item, .. } => self.whole(item, Place::Element, &format!("{path}[]")),
            Kind::Map { value, .. } => self.whole(value, Place::Entry, &format!("{path}[]")),
            Kind::Tuple(items) => {
                for (index, item) in items.iter_mut().enumerate() {
                    self.whole(item, Place::Element, &below(&index.to_string()));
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
                        self.whole(&mut field.shape, Place::Field(&before), &below(&before.name));
                    }
                }
            }
            _ => {}
        }
    }

    fn whole(&self, shape: &mut Shape, place: Place<'_>, path: &str) {
        self.inside(shape, path);
        self.value(shape, place, path);
    }

    fn value(&self, shape: &mut Shape, place: Place<'_>, path: &str) {
        let Node { schema, ui } = rjsf_part(self.model, shape, place);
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
