//! Finds the parts of a Rust value that would be lost on the way through JSON.

use crate::document::{Document, Id, Json, Path};
use crate::error::FormError;
use crate::model::{Kind, Model, Place, Shape, is_control};

/// Whether a value may have a part that an edit form cannot show or keep. This quick test needs no
/// model; [`LossFinder`] gives the exact answer.
pub(crate) fn may_have_loss(document: &Document<'_>, id: Id) -> bool {
    is_control(document.key(id))
        || why_lost(document, id).is_some()
        || document.children(id).any(|child| may_have_loss(document, child))
}

/// The reason why JSON cannot hold this node's own value, if there is one.
fn why_lost(document: &Document<'_>, id: Id) -> Option<&'static str> {
    match document.get(id) {
        Json::Opaque => {
            Some("this value has no way back to JSON; give it a `Serialize`, or a `serialize_with`")
        }
        Json::Number(number)
            if !document.equals_value(id, &number.into()) && document.digits(id).is_none() =>
        {
            Some("JSON cannot hold this number, as it is not finite or has more than 64 bits")
        }
        _ => None,
    }
}

/// Searches a normalized value for a part that an edit form would lose.
pub(crate) struct LossFinder<'f> {
    pub model: &'f Model,
    pub document: &'f Document<'f>,
    /// With `Form::instance`, a field that a person cannot edit is taken from the Rust value.
    pub has_instance: bool,
}

impl LossFinder<'_> {
    /// Fails with the path of and the reason for the first part of the node `id` that would be
    /// lost.
    pub fn find(&self, shape: &Shape, id: Id, path: &Path<'_>) -> Result<(), FormError> {
        let document = self.document;
        let is_struct = matches!(self.model.kind_of(shape), Kind::Object(_));
        let reserved = document.children(id).find(|&it| is_struct && is_control(document.key(it)));
        if let Some(reserved) = reserved {
            let pointer = document.pointer(&Path::Member(path, reserved));
            return Err(FormError::at(&pointer, "jsonform needs this key for itself; rename it"));
        }
        let parts = self.model.parts(shape, document, id);
        if parts.is_empty() {
            return self.find_in_json(id, path);
        }
        parts.iter().enumerate().try_for_each(|(index, part)| {
            let path = match part.place {
                Place::Field(field) if self.has_instance && !field.is_editable() => return Ok(()),
                Place::Field(_) => Path::Member(path, part.id),
                Place::Entry(entry) => Path::Member(path, entry),
                Place::Item => Path::Index(path, index),
                Place::Variant => *path,
            };
            self.find(part.shape, part.id, &path)
        })
    }

    /// Searches a value for which the model has no parts, such as a scalar or free-form JSON.
    fn find_in_json(&self, id: Id, path: &Path<'_>) -> Result<(), FormError> {
        let document = self.document;
        if let Some(reason) = why_lost(document, id) {
            return Err(FormError::at(&document.pointer(path), reason));
        }
        document.children(id).enumerate().try_for_each(|(index, child)| {
            self.find_in_json(child, &document.step(id, path, index, child))
        })
    }
}
