//! Adds, removes and reorders fields.

use std::mem::discriminant;

use super::path::{AdjustTarget, FieldPath, find_field, unroll};
use super::{AdjustResult, Context, Field, change};
use crate::declare::resolve::resolve_beside;
use crate::document::Label;
use crate::error::text::join_id;
use crate::model::{
    Access, Definition, Fallback, Kind, Model, Object, Property, Required, Role, SerdeDefault,
    Shape, Text, is_control,
};

/// Adds a field to a struct. Its value is stored in the struct's `#[serde(flatten)]` map.
pub(super) fn add(model: &mut Model, field: &Field, context: Context) -> AdjustResult {
    let mut parent = FieldPath::parse(&field.path);
    let name = parent.steps.pop().filter(|name| !name.is_empty()).ok_or("a field needs a name")?;
    let mut shape = resolve_beside(field.description, &mut model.definitions);
    // The flattened map gets the text that was sent, not the JSON of the field's own type.
    shape.for_each(&mut |shape| {
        shape.passes_text_on |= shape.codec.is_none_or(|it| it.has_own_json)
    });

    edit_struct(model, &parent, &mut |object, owner| {
        if object.properties.len() >= Label::MOST_FIELDS {
            return Err("the struct has too many fields".into());
        }
        if is_control(&name) || !object.take_key(&name) {
            return Err("the form has a field of this name already".into());
        }
        let mut property = Property::new(&name, join_id(owner, &name), shape.clone());
        fit_into_map(&mut property.shape, object)?;
        property.shape.look.label = Some(Text::of_name(&property.id, &name));
        property.required =
            if property.needs_input() { Required::Always } else { Required::UnlessDefaulted };
        property.role = Role::Added;
        property.serde_default = SerdeDefault::Implied;
        object.properties.push(property);
        let index = object.properties.len() - 1;
        change::apply(AdjustTarget::Field(object, index), &field.changes, context)
    })
}

/// Checks that the struct's flattened map can hold an added field, and gives the field the rules of
/// the map's values.
fn fit_into_map(shape: &mut Shape, object: &Object) -> AdjustResult {
    let Some(Kind::Map { key, value }) = object.rest().map(|rest| &rest.shape.kind) else {
        return Err("the type has no place for more fields; give it a `#[serde(flatten)]` map, \
                    such as `BTreeMap<String, serde_json::Value>`"
            .into());
    };
    if !matches!(key.kind, Kind::String) || key.choices.is_some() || key.codec.is_some() {
        return Err("the keys of the type's flattened map must be strings".into());
    }
    let fits = matches!((&shape.kind, &value.kind), (_, Kind::Any) | (Kind::Integer, Kind::Number));
    if !fits && discriminant(&shape.kind) != discriminant(&value.kind) {
        return Err("the type's flattened map cannot hold a value of this type".into());
    }
    shape.type_rules.extend(value.rules.iter().cloned());
    value.rules.iter().for_each(|rule| shape.add_rule(rule.clone()));
    Ok(())
}

/// Removes a field from the form, along with the fields that must equal it.
pub(super) fn remove(mut target: AdjustTarget<'_>, context: Context) -> AdjustResult {
    let field = target.field()?;
    needs_no_input(field, context)?;
    if field.role == Role::Content {
        return Err("this is the content of a variant; remove fields inside it".into());
    }
    let AdjustTarget::Field(object, index) = target else { return Ok(()) };
    let mut open = vec![index];
    while let Some(index) = open.pop() {
        let field = &mut object.properties[index];
        field.access = Access::Removed;
        field.requires.clear();
        let name = field.name.clone();
        for (index, other) in
            object.properties.iter_mut().enumerate().filter(|(_, it)| it.access != Access::Removed)
        {
            // The client could not evaluate the condition, and its result would reveal the value.
            if other.when.iter().any(|condition| condition.field == name) {
                return Err(format!(
                    "it decides whether `{}` is shown; remove that first",
                    other.name
                ));
            }
            // A field that must equal the removed one would reveal its value.
            if other.equals.take_if(|equals| equals.field == name).is_some() {
                other.shape.write_only = true;
                open.extend(needs_no_input(other, context).map(|()| index));
            }
        }
    }
    object.hide_repeated_secrets();
    Ok(())
}

/// Checks that a field gets a value even if the client sends none: from the stored value or a
/// default.
pub(super) fn needs_no_input(field: &Property, context: Context) -> AdjustResult {
    if context.has_stored || field.fallback() != Fallback::Nowhere {
        return Ok(());
    }
    Err("the field would be left with no value; call `instance` or `data` first, or give it a default, or `supply` its value".into())
}

/// Moves the named fields to the front of a struct, in the given order.
pub(super) fn order(model: &mut Model, path: &FieldPath, names: &[String]) -> AdjustResult {
    edit_struct(model, path, &mut |object, _| {
        for (position, name) in names.iter().enumerate() {
            match find_field(object, name) {
                Some(index) if index >= position => {
                    object.properties[position..=index].rotate_right(1)
                }
                Some(_) => return Err(format!("`{name}` is listed twice")),
                None => return Err(format!("there is no field `{name}`")),
            }
        }
        Ok(())
    })
}

/// Edits the struct at a path. If the path names a list or a map, it edits the struct of its items.
/// `edit` also gets the prefix for the ids of that struct's texts.
fn edit_struct(
    model: &mut Model,
    path: &FieldPath,
    edit: &mut dyn FnMut(&mut Object, &str) -> AdjustResult,
) -> AdjustResult {
    let definitions: Vec<Definition> = model.definitions.clone();
    path.edit(model, &mut |mut target| {
        let mut shape = target.shape();
        unroll(shape, &definitions);
        if let Kind::List { .. } | Kind::Map { .. } = shape.kind {
            shape = shape.items_mut().ok_or("this is no struct")?;
            unroll(shape, &definitions);
        }
        let owner = join_id("", shape.look.type_name.unwrap_or("field"));
        edit(shape.object_mut().ok_or("this is no struct")?, &owner)
    })
}
