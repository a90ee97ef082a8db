//! Walks over a normalized value together with its shape.

use super::{Kind, Model, Property, Role, Shape, Union, Variant, is_control};
use crate::document::{Document, Id, Json, Label, Path};

/// A value directly inside another.
#[derive(Clone, Copy)]
pub(crate) struct Part<'m> {
    pub shape: &'m Shape,
    pub id: Id,
    pub place: Place<'m>,
}

/// Where a [`Part`] is in the value around it.
#[derive(Clone, Copy)]
pub(crate) enum Place<'m> {
    Field(&'m Property),
    Item,
    /// A map entry, with the node that has the entry's key.
    Entry(Id),
    /// The content of an enum's variant, which has the same JSON as the enum.
    Variant,
}

impl Part<'_> {
    /// Whether the part is sent to the client, which a write-only or removed field is not.
    pub fn is_shown(&self) -> bool {
        !matches!(self.place, Place::Field(field) if field.is_withheld())
    }

    /// The path of the part, which is at `index` among the parts of the value at `parent`.
    pub fn path<'p>(&self, parent: &'p Path<'p>, index: usize) -> Path<'p> {
        match self.place {
            Place::Field(_) => Path::Member(parent, self.id),
            Place::Entry(entry) => Path::Member(parent, entry),
            Place::Item => Path::Index(parent, index),
            Place::Variant => *parent,
        }
    }

    /// Whether the part's fields count as fields of the enclosing value, as for a flattened field
    /// or a variant.
    pub fn is_same_row(&self) -> bool {
        match self.place {
            Place::Field(field) => field.flattened || field.role == Role::Content,
            place => matches!(place, Place::Variant),
        }
    }
}

impl Model {
    /// The values directly inside a value, as far as the model knows them. A value of the wrong
    /// JSON type has no parts.
    pub(crate) fn parts<'m>(
        &'m self,
        shape: &'m Shape,
        document: &Document<'_>,
        id: Id,
    ) -> Vec<Part<'m>> {
        let children = document.children(id);
        let item = |(id, shape)| Part { shape, id, place: Place::Item };
        match (self.kind_of(shape), document.get(id)) {
            (Kind::Union(union), _) => {
                let chosen = document.variant(id).map(|(index, id)| (&union.variants[index], id));
                let variant = chosen.or_else(|| Some((likely_variant(union, document, id)?, id)));
                let part = |(it, id): (&'m Variant, _)| Part {
                    shape: &it.shape,
                    id,
                    place: Place::Variant,
                };
                variant.map(part).into_iter().collect()
            }
            (Kind::Object(object), Json::Object) => {
                let field = |id| {
                    let index = match document.label(id) {
                        Label::NONE => object.position(document.key(id)),
                        label => label.field(),
                    };
                    let field = &object.properties[index?];
                    Some(Part { shape: &field.shape, id, place: Place::Field(field) })
                };
                children.filter_map(field).collect()
            }
            (Kind::Map { value: shape, .. }, Json::Object) => children
                .map(|entry| Part {
                    shape,
                    id: document.entry(entry).1,
                    place: Place::Entry(entry),
                })
                .collect(),
            (Kind::List { item: shape, .. }, Json::List(_)) => {
                children.map(|id| item((id, &**shape))).collect()
            }
            (Kind::Tuple(shapes), Json::List(_)) => children.zip(shapes).map(item).collect(),
            _ => Vec::new(),
        }
    }

    /// Visits each scalar in a value that is not `null`, going only into the parts that
    /// `is_wanted` picks.
    pub(crate) fn for_each_single<'m>(
        &'m self,
        shape: &'m Shape,
        document: &Document<'_>,
        id: Id,
        is_wanted: impl Fn(&Part<'m>) -> bool + Copy,
        visit: &mut dyn FnMut(&'m Shape, Id),
    ) {
        if shape.is_single() && !document.is_null(id) {
            return visit(shape, id);
        }
        for part in self.parts(shape, document, id).iter().filter(|part| is_wanted(part)) {
            self.for_each_single(part.shape, document, part.id, is_wanted, visit);
        }
    }

    /// Whether a value is or contains a struct.
    pub(crate) fn has_struct(&self, shape: &Shape, document: &Document<'_>, id: Id) -> bool {
        (matches!(self.kind_of(shape), Kind::Object(_)) && document.is_object(id))
            || self
                .parts(shape, document, id)
                .iter()
                .any(|it| self.has_struct(it.shape, document, it.id))
    }

    /// The fields of a row that are not withheld, including the fields of its variant and of its
    /// flattened fields.
    pub(crate) fn fields_of_row<'m>(
        &'m self,
        shape: &'m Shape,
        document: &Document<'_>,
        row: Id,
    ) -> Vec<(&'m Property, Id)> {
        let inside = |part: Part<'m>| match part.place {
            Place::Field(field) if field.is_withheld() => Vec::new(),
            _ if part.is_same_row() => self.fields_of_row(part.shape, document, part.id),
            Place::Field(field) => vec![(field, part.id)],
            _ => Vec::new(),
        };
        self.parts(shape, document, row).into_iter().flat_map(inside).collect()
    }
}

/// Guesses the variant of a value whose variant is not chosen yet: the variant that the value
/// names, or else the first that has a place for all of the value's parts.
fn likely_variant<'m>(union: &'m Union, document: &Document<'_>, id: Id) -> Option<&'m Variant> {
    if let Some(named) = union.named_in(document, id) {
        return Some(&union.variants[named]);
    }
    let keys = || document.children(id).map(|it| document.key(it)).filter(|it| !is_control(it));
    union.variants.iter().find(|variant| match (&variant.shape.kind, document.get(id)) {
        (Kind::Object(object), Json::Object) => keys().all(|key| object.claims(key)),
        (Kind::Map { .. }, Json::Object) | (Kind::List { .. } | Kind::Tuple(_), Json::List(_)) => {
            true
        }
        _ => false,
    })
}
