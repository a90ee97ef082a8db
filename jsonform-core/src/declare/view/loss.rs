//! Finds the parts of a Rust value that would be lost on the way through JSON.

use crate::document::{Document, Id, Json, Path};
use crate::error::FormError;
use crate::model::description::Class;
use crate::model::{Kind, Model, Place, Reading, Shape, is_control};

/// Whether JSON can be shown in the inputs of a kind. `null` leaves any input empty.
pub(crate) fn is_of_kind(kind: &Kind, json: Json<'_>) -> bool {
    match json {
        _ if matches!(kind, Kind::Any | Kind::Union(_)) => true,
        Json::Null | Json::Opaque => true,
        Json::Bool(_) => matches!(kind, Kind::Boolean),
        Json::Number(_) => matches!(kind, Kind::Integer | Kind::Number),
        Json::Text(_) => matches!(kind, Kind::String | Kind::Tag { .. }),
        Json::List(_) => matches!(kind, Kind::List { .. } | Kind::Tuple(_)),
        Json::Object => matches!(kind, Kind::Object(_) | Kind::Map { .. }),
    }
}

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
        Json::Opaque => Some(
            "this value has no way back to JSON; implement `Serialize` for its type, or give the field a `serialize_with`",
        ),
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
    /// Whether the value is inside one that a user's `Serialize` has written.
    pub is_serialized: bool,
}

impl LossFinder<'_> {
    /// Fails with the path of and the reason for the first part of the node `id` that would be
    /// lost.
    pub fn find(&self, shape: &Shape, id: Id, path: &Path<'_>) -> Result<(), FormError> {
        if shape.is_converted() && !self.is_serialized {
            return Self { is_serialized: true, ..*self }.find(shape, id, path);
        }
        let document = self.document;
        let is_struct = matches!(self.model.kind_of(shape), Kind::Object(_));
        let reserved = document.children(id).find(|&it| is_struct && is_control(document.key(it)));
        if let Some(reserved) = reserved {
            let pointer = document.pointer(&Path::Member(path, reserved));
            return Err(FormError::at(&pointer, "jsonform needs this key for itself; rename it"));
        }
        if let Some(reason) = self.why_unusable(shape, id) {
            return Err(FormError::at(&document.pointer(path), reason));
        }
        let parts = self.model.parts(shape, document, id);
        if parts.is_empty() {
            return self.find_in_json(id, path);
        }
        parts.iter().enumerate().try_for_each(|(index, part)| match part.place {
            Place::Field(field) if self.has_instance && !field.is_editable() => Ok(()),
            _ => self.find(part.shape, part.id, &part.path(path, index)),
        })
    }

    /// The reason why the form cannot show what hand-written code has written, with the fix.
    fn why_unusable(&self, shape: &Shape, id: Id) -> Option<&'static str> {
        let has_function = shape.user_code.iter().any(|code| code.reading == Reading::Function);
        let has_generic_conversion = shape
            .user_code
            .iter()
            .any(|code| code.is_generic && code.reading == Reading::Conversion);
        let json = self.document.get(id);
        match json {
            Json::Opaque if has_function => Some(
                "this value has no way back to JSON; add a `serialize_with` that writes what `deserialize_with` reads, such as `serialize_with = \"serde::Serialize::serialize\"` for the type's own JSON",
            ),
            Json::Opaque if has_generic_conversion => Some(
                "this value has no way back to JSON; its generic type needs `Serialize`, and `#[form(bound = \"T: JsonForm + Serialize + DeserializeOwned\")]` to reach it",
            ),
            _ if self.is_serialized && !is_of_kind(self.model.kind_of(shape), json) => Some(
                "this value is serialized as another kind of JSON than its `wire` describes; make `Serialize` or `serialize_with` write that, or name a `wire` that has both kinds, such as an untagged enum",
            ),
            _ if self.is_serialized && self.is_outside_wire(shape, id) => Some(
                "this value is serialized as one that its `wire` does not have; add the variant to that type, or name a `wire` with fractions, such as `f64`",
            ),
            _ => None,
        }
    }

    /// Whether a scalar is the right kind of JSON, and yet no value of the shape's Rust type.
    fn is_outside_wire(&self, shape: &Shape, id: Id) -> bool {
        match (shape.facts.class, self.document.get(id)) {
            (Class::Integer, Json::Number(number)) => number.as_f64().fract() != 0.0,
            (Class::Enum, Json::Text(name)) => {
                !name.is_empty() && !shape.facts.variants.iter().any(|it| it.answers_to(name))
            }
            _ => false,
        }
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
