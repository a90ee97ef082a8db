//! `Form::only`: removes every field that a list of paths does not name.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ptr;

use super::path::{AdjustTarget, FieldPath, unroll};
use super::{Context, place_of, structure};
use crate::error::FormError;
use crate::model::{Access, Definition, Kind, Model, Object, Property, Role, Shape};

pub(crate) fn only(model: &mut Model, paths: &[String], context: Context) -> Result<(), FormError> {
    // Following a path gives each shape on the way a place of its own in memory, so that its
    // address identifies it from then on.
    let mut named = HashSet::new();
    for path in paths {
        let steps = FieldPath::parse(path);
        if steps.is_at_any_depth() {
            return Err(FormError::at(
                &place_of(path),
                "`only` needs the whole path to each field",
            ));
        }
        let outcome = steps.edit(model, &mut |mut target| {
            named.insert(ptr::from_ref(target.shape()).addr());
            Ok(())
        });
        outcome.map_err(|reason| FormError::at(&place_of(path), reason))?;
    }
    let sweeper = Sweeper { named, definitions: model.definitions.clone(), context };
    sweeper.value(&mut model.root, "", 0)
}

const NO_FIELD: &str = "`only` cannot hide an item of a tuple, or the content of a variant that has no fields; \
    name that value too, or leave out all that is around it";

struct Sweeper {
    /// The addresses of the shapes that the paths name.
    named: HashSet<usize>,
    definitions: Vec<Definition>,
    context: Context,
}

impl Sweeper {
    fn is_named(&self, shape: &Shape) -> bool {
        self.named.contains(&ptr::from_ref(shape).addr())
    }

    fn leads_to_named(&self, shape: &Shape) -> bool {
        self.is_named(shape) || shape.children().into_iter().any(|it| self.leads_to_named(it))
    }

    /// Removes the fields in a value that stays. `unrolled` counts the recursive types around it
    /// that no path has entered.
    fn value(&self, shape: &mut Shape, path: &str, mut unrolled: usize) -> Result<(), FormError> {
        if self.is_named(shape) {
            return Ok(());
        }
        unrolled += usize::from(matches!(shape.kind, Kind::Reference(_)));
        if unrolled > self.definitions.len() {
            let reason = "this contains itself outside of any field; name it, or use `remove`";
            return Err(FormError::at(&place_of(path), reason));
        }
        unroll(shape, &self.definitions);
        if let Some(object) = shape.object_mut() {
            return self.object(object, path, unrolled);
        }
        match &mut shape.kind {
            Kind::Map { value, .. } => self.value(value, path, unrolled),
            Kind::Union(_) | Kind::List { .. } | Kind::Tuple(_) => {
                let is_union = matches!(shape.kind, Kind::Union(_));
                let is_only_a_name =
                    |it: &Shape| is_union && (it.constant().is_some() || it.choices.is_some());
                let mut children =
                    shape.children_mut().into_iter().filter(|it| !is_only_a_name(it));
                children.try_for_each(|child| self.value(child, path, unrolled))
            }
            Kind::Tag { .. } | Kind::Null => Ok(()),
            _ => Err(FormError::at(&place_of(path), NO_FIELD)),
        }
    }

    fn object(&self, object: &mut Object, path: &str, unrolled: usize) -> Result<(), FormError> {
        let path_of = |field: &Property| match path {
            "" => field.name.clone(),
            _ => format!("{path}.{}", field.name),
        };
        let mut unwanted = Vec::new();
        for (index, field) in object.properties.iter_mut().enumerate() {
            // An enum that stays needs its tag and the content of each variant.
            let is_part_of_enum =
                field.role == Role::Content || matches!(field.shape.kind, Kind::Tag { .. });
            if is_part_of_enum || self.leads_to_named(&field.shape) {
                let path = if field.flattened { path.to_owned() } else { path_of(field) };
                self.value(&mut field.shape, &path, unrolled)?;
            } else if field.access != Access::Removed {
                unwanted.push(index);
            }
        }
        // A field with `when` must go before the field that it depends on, and has more conditions.
        unwanted.sort_by_key(|&index| Reverse(object.properties[index].when.len()));
        for index in unwanted {
            let place = place_of(&path_of(&object.properties[index]));
            structure::remove(AdjustTarget::Field(object, index), self.context).map_err(
                |reason| FormError::at(&place, format!("`only` removes this field, but {reason}")),
            )?;
        }
        Ok(())
    }
}
