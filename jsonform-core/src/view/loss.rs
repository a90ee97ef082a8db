//! Finds the parts of a Rust value that its JSON does not have.

use crate::document::{Document, Id, Json, Path};
use crate::error::FormError;
use crate::model::{Model, Place, Shape, is_control};

pub(crate) fn find_loss(document: &Document<'_>, id: Id, path: &Path<'_>) -> Result<(), FormError> {
    let reason = match document.get(id) {
        _ if is_control(document.key(id)) => "jsonform needs this key for itself; rename it",
        Json::Opaque => {
            "this value has no way back to JSON; give it a `Serialize`, or a `serialize_with`"
        }
        Json::Number(number)
            if !document.equals_value(id, &number.into()) && document.digits(id).is_none() =>
        {
            "JSON cannot hold this number, as it is not finite or has more than 64 bits"
        }
        _ => {
            return document.children(id).enumerate().try_for_each(|(index, child)| {
                find_loss(document, child, &document.step(id, path, index, child))
            });
        }
    };
    Err(FormError::at(&document.pointer(path), reason))
}

/// The same for a normalized value, but only in what a person both sees and sets.
pub(crate) fn find_shown_loss(
    model: &Model,
    shape: &Shape,
    document: &Document<'_>,
    id: Id,
    path: &Path<'_>,
) -> Result<(), FormError> {
    let parts = model.parts(shape, document, id);
    if parts.is_empty() {
        return find_loss(document, id, path);
    }
    if let Some(reserved) = document.children(id).find(|&it| is_control(document.key(it))) {
        return find_loss(document, reserved, &Path::Member(path, reserved));
    }
    parts.iter().enumerate().try_for_each(|(index, part)| {
        let path = match part.place {
            Place::Field(field) if !field.is_editable() => return Ok(()),
            Place::Field(_) => Path::Member(path, part.id),
            Place::Entry(entry) => Path::Member(path, entry),
            Place::Item => Path::Index(path, index),
            Place::Variant => *path,
        };
        find_shown_loss(model, part.shape, document, part.id, &path)
    })
}
