//! Finds the fields that a path names: `address.city`, `lines[].sku`, `/a.b/c` or `**.salary`.

use std::sync::Arc;

use crate::error::pointer;
use crate::model::{Definition, Kind, Model, Object, Property, Shape};

/// The result of an adjustment. The error says why it cannot be made.
pub(super) type AdjustResult = Result<(), String>;

const ITEMS: &str = "[]";
const ANY_DEPTH: &str = "**";
const MOST_STEPS: usize = 64;
/// The most copies of recursive types that paths may cause in one model. Each step into a recursive
/// enum copies it once for each variant that the path continues in.
const MOST_UNROLLED: usize = 200;

/// A parsed path to a field: `lines[].sku` has the steps `lines`, `[]` and `sku`.
#[derive(Clone)]
pub(super) struct FieldPath {
    pub steps: Vec<String>,
}

/// The part of a model that a path leads to, and that an adjustment edits.
pub(super) enum AdjustTarget<'m> {
    /// A struct, and the index of the field in it.
    Field(&'m mut Object, usize),
    /// The root, or an element of a collection.
    Value(&'m mut Shape),
}

impl AdjustTarget<'_> {
    pub fn shape(&mut self) -> &mut Shape {
        match self {
            Self::Field(object, index) => &mut object.properties[*index].shape,
            Self::Value(shape) => shape,
        }
    }

    pub fn field(&mut self) -> Result<&mut Property, String> {
        match self {
            Self::Field(object, index) => Ok(&mut object.properties[*index]),
            Self::Value(_) => Err("this needs a named field".into()),
        }
    }
}

impl FieldPath {
    pub fn parse(path: &str) -> Self {
        let steps = match path {
            "" => Vec::new(),
            _ if path.starts_with('/') => pointer::segments(path).map(Into::into).collect(),
            _ => path
                .replace(ITEMS, ".[]")
                .trim_start_matches('.')
                .split('.')
                .map(Into::into)
                .collect(),
        };
        Self { steps }
    }

    pub fn is_at_any_depth(&self) -> bool {
        self.steps.first().is_some_and(|step| step == ANY_DEPTH)
    }

    /// Calls `edit` on each target that the path names. There can be several, such as when variants
    /// of an enum have a field of the same name. It is an error if there is none.
    pub fn edit(
        &self,
        model: &mut Model,
        edit: &mut dyn FnMut(AdjustTarget<'_>) -> AdjustResult,
    ) -> AdjustResult {
        if self.steps.len() > MOST_STEPS {
            return Err(format!("a path can have at most {MOST_STEPS} steps"));
        }
        let definitions = model.definitions.clone();
        let unrolled = model.unrolled;
        let mut search = Search { definitions, unrolled, edit, found: false, nearest: None };
        match &self.steps[..] {
            [first, name] if first == ANY_DEPTH => search.everywhere(model, name)?,
            steps => search.value(&mut model.root, steps, 0)?,
        }
        model.unrolled = search.unrolled;
        match search.nearest {
            _ if search.found => Ok(()),
            Some((_, names)) => {
                Err(format!("there is no such field; here are {}", names.join(", ")))
            }
            None => Err("there is no such field".into()),
        }
    }
}

/// Replaces a reference to a recursive type with a copy of its first level, so that an adjustment
/// changes only this use of the type.
pub(super) fn unroll(shape: &mut Shape, definitions: &[Definition]) {
    for _ in definitions {
        let Kind::Reference(index) = shape.kind else { return };
        shape.inline(definitions[index].shape.clone());
    }
}

/// Follows a path through a model, and edits what it finds.
struct Search<'e> {
    definitions: Vec<Definition>,
    unrolled: usize,
    edit: &'e mut dyn FnMut(AdjustTarget<'_>) -> AdjustResult,
    found: bool,
    /// The closest miss, for the error message: how many steps were left at a struct that lacked
    /// the next one, and that struct's keys.
    nearest: Option<(usize, Vec<String>)>,
}

impl Search<'_> {
    /// Edits the field `name` in every struct of the model, for the path `**.name`.
    fn everywhere(&mut self, model: &mut Model, name: &str) -> AdjustResult {
        let mut outcome = Ok(());
        model.for_each_shape(&mut |shape| {
            if let (Some(object), Ok(())) = (shape.object_mut(), &outcome)
                && let Some(index) = find_field(object, name)
            {
                outcome = self.arrive(AdjustTarget::Field(object, index));
            }
        });
        outcome
    }

    /// Follows `steps` from a shape. `idle` counts the recursive types entered since a step was
    /// last consumed, so that a type such as `struct Tree(Vec<Tree>)` cannot cause an endless
    /// search.
    fn value(&mut self, shape: &mut Shape, steps: &[String], idle: usize) -> AdjustResult {
        let Some((step, rest)) = steps.split_first() else {
            return self.arrive(AdjustTarget::Value(shape));
        };
        let idle = idle + usize::from(matches!(shape.kind, Kind::Reference(_)));
        if idle > self.definitions.len() {
            return Ok(());
        }
        self.unrolled += usize::from(matches!(shape.kind, Kind::Reference(_)));
        if self.unrolled > MOST_UNROLLED {
            return Err(format!(
                "paths lead into recursive types more than {MOST_UNROLLED} times; use `**.name` for every depth"
            ));
        }
        unroll(shape, &self.definitions);
        match &mut shape.kind {
            Kind::Object(object) => self.object(Object::edit(object), steps, idle),
            Kind::List { item, .. } | Kind::Map { value: item, .. } => match step.as_str() {
                ITEMS => self.value(item, rest, 0),
                _ => self.value(item, steps, idle),
            },
            Kind::Tuple(items) => {
                match step.parse().ok().and_then(|index: usize| items.get_mut(index)) {
                    Some(item) => self.value(item, rest, 0),
                    None => Ok(()),
                }
            }
            Kind::Union(union) => {
                Arc::make_mut(union).variants.iter_mut().try_for_each(|variant| {
                    // A step may name a variant, even if the name is not a key in the JSON.
                    if variant.name == step && !variant.claims(step) {
                        self.value(&mut variant.shape, rest, 0)
                    } else {
                        self.value(&mut variant.shape, steps, idle)
                    }
                })
            }
            _ => Ok(()),
        }
    }

    fn object(&mut self, object: &mut Object, steps: &[String], idle: usize) -> AdjustResult {
        match (find_field(object, &steps[0]), &steps[1..]) {
            (Some(index), []) => return self.arrive(AdjustTarget::Field(object, index)),
            (Some(index), rest) => return self.value(&mut object.properties[index].shape, rest, 0),
            (None, _) => {}
        }
        if self.nearest.as_ref().is_none_or(|(left, _)| steps.len() < *left) {
            self.nearest = Some((steps.len(), object.keys()));
        }
        let mut unions = object.properties.iter_mut().filter(|it| it.is_flattened_union());
        unions.try_for_each(|union| self.value(&mut union.shape, steps, idle))
    }

    /// Edits the target at the end of the path.
    fn arrive(&mut self, mut target: AdjustTarget<'_>) -> AdjustResult {
        self.found = true;
        if let Kind::Tag { .. } = target.shape().kind {
            return Err("this is the tag of an enum, which cannot be adjusted".into());
        }
        (self.edit)(target)
    }
}

/// The index of the field with this JSON key, or else with this Rust name. A flattened enum is also
/// found by its tag.
pub(super) fn find_field(object: &Object, name: &str) -> Option<usize> {
    let has_tag =
        |it: &Property| matches!(&it.shape.kind, Kind::Union(union) if union.tag() == Some(name));
    let fields = || object.properties.iter();
    let by_key = fields().position(|it| if it.flattened { has_tag(it) } else { it.name == name });
    by_key.or_else(|| fields().position(|it| it.ident == name && !name.is_empty()))
}
