//! What a blank means that a renderer has sent, by the type of its field.

use crate::document::{Document, Id, Json};
use crate::model::{Kind, Model, Object, Place, Property, Shape, Variant};

/// For `Form::ignore_blanks`: a field that is `""` or `null` is `None`, or else absent.
///
/// Free JSON and the entries of maps are data, and stay. So does an empty text that `is_stored`.
pub(crate) fn settle_blanks(
    model: &Model,
    document: &mut Document<'_>,
    shape: &Shape,
    id: Id,
    is_stored: &dyn Fn(&Shape, &Document<'_>, Id) -> bool,
) {
    let mut parts = Vec::from_iter(
        model
            .parts(shape, document, id)
            .iter()
            .map(|it| (it.shape, it.id, matches!(it.place, Place::Field(_)))),
    );
    if let (Kind::Object(object), true) = (model.kind_of(shape), document.is_object(id)) {
        let unclaimed = document.children(id).filter(|it| parts.iter().all(|part| part.1 != *it));
        let flattened = unclaimed.filter_map(|it| {
            Some((
                &in_variants(object, document.key(it), &|tag| {
                    document.text(document.member(id, tag)?)
                })?
                .shape,
                it,
                true,
            ))
        });
        parts.extend(Vec::from_iter(flattened));
    }
    let mut absent = Vec::new();
    for &(shape, part, is_field) in &parts {
        match (&shape.kind, document.get(part)) {
            (Kind::Any, _) => {}
            (Kind::Null, Json::Text("")) => document.set(part, Json::Null),
            (Kind::Null, _) => {}
            (Kind::String, Json::Text(""))
                if !is_field
                    || (!shape.nullable
                        && !shape.is_secret()
                        && is_stored(shape, document, part)) => {}
            (_, Json::Text("") | Json::Null) if shape.nullable => document.set(part, Json::Null),
            (_, Json::Text("") | Json::Null) if is_field => absent.push(part),
            _ => settle_blanks(model, document, shape, part, is_stored),
        }
    }
    // The blank inputs of the variants that are not chosen, and those that a form adds itself.
    let is_known = |object: &Object, document: &Document<'_>, member| {
        object.rest().is_some()
            || parts.iter().any(|it| it.1 == member)
            || object.position(document.key(member)).is_some()
    };
    let is_unknown_blank = |document: &Document<'_>, member| {
        matches!(model.kind_of(shape), Kind::Object(it) if !is_known(it, document, member))
            && matches!(document.get(member), Json::Null | Json::Text(""))
    };
    if document.is_object(id) {
        document.retain(id, |document, member| {
            !absent.contains(&member) && !is_unknown_blank(document, member)
        });
    }
}

/// The field with this key in a variant of a flattened enum. `text_of` gives the object's tags.
pub(super) fn in_variants<'m, 't>(
    object: &'m Object,
    key: &str,
    text_of: &dyn Fn(&str) -> Option<&'t str>,
) -> Option<&'m Property> {
    let unions = object.properties.iter().filter_map(|it| match &it.shape.kind {
        Kind::Union(union) if it.flattened => Some(union),
        _ => None,
    });
    let is_chosen = |it: &&Variant| {
        it.tagging.tag().is_none_or(|tag| text_of(tag).is_some_and(|name| it.answers_to(name)))
    };
    let mut chosen =
        unions.flat_map(|it| &it.variants).filter(is_chosen).filter_map(Variant::object);
    chosen.find_map(|it| it.property(key).or_else(|| in_variants(it, key, text_of)))
}
