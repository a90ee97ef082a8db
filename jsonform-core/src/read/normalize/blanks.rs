//! Interprets the blanks (`""` and `null`) that a renderer sends, by the type of their field.

use std::collections::HashSet;

use crate::document::{Document, Id, Json};
use crate::model::{Kind, Model, Object, Place, Property, Shape, Variant};

/// For `Form::ignore_blanks`: a field sent as `""` or `null` becomes `null` if it is nullable, and
/// is otherwise removed as if it had not been sent.
///
/// Blanks in free JSON and in the entries of maps are data, and stay. An empty string also stays if
/// `is_stored` says that the stored value has it.
pub(crate) fn settle_blanks(
    model: &Model,
    document: &mut Document<'_>,
    shape: &Shape,
    id: Id,
    is_stored: &dyn Fn(&Shape, &Document<'_>, Id) -> bool,
) {
    // A secret is never compared, or the response would reveal whether the stored one is empty.
    let is_stored =
        if shape.is_secret() { &|_: &Shape, _: &Document<'_>, _| false } else { is_stored };
    let mut parts = Vec::from_iter(
        model
            .parts(shape, document, id)
            .iter()
            .map(|it| (it.shape, it.id, matches!(it.place, Place::Field(_)))),
    );
    let mut dropped = HashSet::new();
    if let (Kind::Object(object), true) = (model.kind_of(shape), document.is_object(id)) {
        let fields: HashSet<_> = parts.iter().map(|part| part.1).collect();
        let tags = tags_in(object, document, id);
        let tag_text = |tag: &str| document.text(tags.iter().find(|it| it.0 == tag)?.1);
        for member in document.children(id).filter(|member| !fields.contains(member)) {
            let key = document.key(member);
            let is_blank = matches!(document.get(member), Json::Null | Json::Text(""));
            if let Some(field) = in_variants(object, key, &tag_text) {
                parts.push((&field.shape, member, true));
            } else if is_blank && object.rest().is_none() && object.position(key).is_none() {
                // This is an input of a variant that is not chosen, or one that the page added.
                dropped.insert(member);
            }
        }
    }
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
            (_, Json::Text("") | Json::Null) if is_field => drop(dropped.insert(part)),
            _ => settle_blanks(model, document, shape, part, is_stored),
        }
    }
    if !dropped.is_empty() {
        document.retain(id, |_, member| !dropped.contains(&member));
    }
}

/// The tag of each flattened enum that was sent, with its node.
fn tags_in(object: &Object, document: &Document<'_>, id: Id) -> Vec<(&'static str, Id)> {
    let mut tags = Vec::new();
    for variant in object.flattened_unions().flat_map(|union| &union.variants) {
        tags.extend(variant.tagging.tag().and_then(|tag| Some((tag, document.member(id, tag)?))));
        tags.extend(variant.object().into_iter().flat_map(|inner| tags_in(inner, document, id)));
    }
    tags
}

/// Finds the field with this key in the chosen variants of an object's flattened enums. `text_of`
/// returns the value that was sent for a tag. A variant without a tag always counts as chosen.
pub(crate) fn in_variants<'m, 't>(
    object: &'m Object,
    key: &str,
    text_of: &dyn Fn(&str) -> Option<&'t str>,
) -> Option<&'m Property> {
    let is_chosen = |it: &&Variant| {
        it.tagging.tag().is_none_or(|tag| text_of(tag).is_some_and(|name| it.answers_to(name)))
    };
    let mut chosen = object
        .flattened_unions()
        .flat_map(|it| &it.variants)
        .filter(is_chosen)
        .filter_map(Variant::object);
    chosen.find_map(|it| it.property(key).or_else(|| in_variants(it, key, text_of)))
}
