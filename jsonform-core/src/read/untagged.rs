//! Predicts whether serde can read a node as a shape, which is how it picks an untagged variant.
//!
//! serde retries nested untagged enums in exponential time. Here each answer is remembered, along
//! with the steps that serde would take, so that such input can be refused before serde sees it.

use std::collections::HashMap;
use std::ptr;

use crate::document::number::{Number, Repr};
use crate::document::{Document, Id, Json};
use crate::model::description::{Class, Precision};
use crate::model::{
    Access, Blank, Kind, Model, Object, Property, SerdeDefault, Shape, Tagging, Union, is_control,
};

/// The steps that serde may take on any document, however small.
const FREE_STEPS: usize = 1 << 16;
/// The further steps that serde may take for each node of the document.
const STEPS_PER_NODE: usize = 512;

/// How strictly a value is matched against a shape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Pass {
    /// Match as serde would if it read just what the client sent.
    AsSent,
    /// Match as the schema would without its rules. This accepts what normalizing can repair, such
    /// as `1.0` for an integer.
    Lenient,
    /// Like `Lenient`, but fields that an edit form does not show may be absent.
    Editing,
    /// Match as serde will when it reads the finished document.
    Finished,
}

/// What a prediction is cached under: the union's address, the node and the pass.
type CacheKey = (usize, Id, Pass);
/// The index of the first variant that fits, and the steps that serde takes to find it.
type Prediction = (Option<usize>, usize);

/// Predicts which variants serde can read, and counts the work that serde would do.
pub(crate) struct Predictor<'m> {
    model: &'m Model,
    known: Option<HashMap<CacheKey, Prediction>>,
    /// The steps that serde would take.
    steps: usize,
}

impl Pass {
    /// Whether this pass imitates serde rather than the schema.
    fn is_serde(self) -> bool {
        matches!(self, Self::AsSent | Self::Finished)
    }
}

impl<'m> Predictor<'m> {
    #[inline]
    pub fn new(model: &'m Model) -> Self {
        Self { model, known: None, steps: 0 }
    }

    /// Whether serde would take too many steps, for the document's size, on what was predicted so
    /// far.
    pub fn is_too_costly(&self, document: &Document<'_>) -> bool {
        self.steps > FREE_STEPS + STEPS_PER_NODE.saturating_mul(document.nodes.len())
    }

    /// The index of the first variant that fits a node, among the untagged variants and the one
    /// that the node names.
    pub fn first_fit(
        &mut self,
        document: &Document<'_>,
        union: &Union,
        id: Id,
        pass: Pass,
    ) -> Option<usize> {
        let key = (ptr::from_ref(union).addr(), document.for_serde(id), pass);
        if let Some(&(first, steps)) = self.known.as_ref().and_then(|known| known.get(&key)) {
            self.steps = self.steps.saturating_add(steps);
            return first;
        }
        let before = self.steps;
        let named = union.named_in(document, id);
        let first = union.variants.iter().enumerate().position(|(index, variant)| {
            (variant.tagging == Tagging::Untagged || named == Some(index))
                && self.fits(document, &variant.shape, id, pass)
        });
        // A value without nested containers is cheap to try again, so it is not cached.
        if document.children(id).any(|child| document.first(child).is_some()) {
            self.known.get_or_insert_default().insert(key, (first, self.steps - before));
        }
        first
    }

    /// Whether a node can be read as a shape.
    pub fn fits(&mut self, document: &Document<'_>, shape: &Shape, id: Id, pass: Pass) -> bool {
        self.steps = self.steps.saturating_add(usize::from(pass.is_serde()));
        let own = document.for_serde(id);
        let fits = match (self.model.kind_of(shape), document.get(own)) {
            (_, Json::Opaque) => return true,
            (_, Json::Null) if shape.facts.nullable => return true,
            (Kind::Union(union), _) => {
                self.first_fit(document, union, id, pass).is_some()
                    || (pass.is_serde() && names_variant_oddly(document, shape, own))
            }
            (Kind::Object(object), Json::Object) => self.fits_object(document, object, own, pass),
            (Kind::Object(object), Json::List(_)) if pass.is_serde() && object.reads_lists => {
                self.fits_as_list(document, object, own, pass)
            }
            (Kind::List { item, .. }, Json::List(_)) => {
                shape.keeps_type_rules(document, own)
                    && self.all_fit(document, std::iter::repeat(&**item), own, pass)
            }
            (Kind::Tuple(items), Json::List(len)) => {
                len == items.len() && self.all_fit(document, items.iter(), own, pass)
            }
            (Kind::Map { key, value }, Json::Object) => {
                document.members(own).all(|entry| fits_key(document, key, entry, pass))
                    && self.all_fit(document, std::iter::repeat(&**value), own, pass)
            }
            _ => return fits_single(document, shape, id, pass),
        };
        // A user's conversion, such as `try_from`, deserializes the whole value, so it is run only
        // while that is cheap.
        let is_readable =
            pass == Pass::Finished || (pass == Pass::AsSent && is_shallow(document, own));
        fits && !(is_readable && !self.is_too_costly(document) && shape.is_refused(document, id))
    }

    fn all_fit<'s>(
        &mut self,
        document: &Document<'_>,
        shapes: impl Iterator<Item = &'s Shape>,
        parent: Id,
        pass: Pass,
    ) -> bool {
        for (child, shape) in document.members(parent).zip(shapes) {
            if !self.fits(document, shape, child, pass) {
                return false;
            }
        }
        true
    }

    /// Whether a JSON list fits a struct, which serde can also read by position.
    fn fits_as_list(
        &mut self,
        document: &Document<'_>,
        object: &Object,
        id: Id,
        pass: Pass,
    ) -> bool {
        let fields: Vec<_> =
            object.properties.iter().filter(|it| it.access != Access::Output).collect();
        let has_default = |field: &&Property| matches!(field.serde_default, SerdeDefault::Known(_));
        fields.get(document.len(id)..).is_some_and(|absent| absent.iter().all(has_default))
            && self.all_fit(document, fields.iter().map(|field| &field.shape), id, pass)
    }

    /// Whether a JSON object fits a struct. The members are visited in serde's order, so that the
    /// count of steps matches serde's.
    fn fits_object(
        &mut self,
        document: &Document<'_>,
        object: &Object,
        id: Id,
        pass: Pass,
    ) -> bool {
        for member in document.members(id) {
            // serde takes an integer key for the index of a field. What follows cannot be
            // predicted, so assume a fit.
            if document.typed_key(member).is_some_and(|key| is_field_index(document, object, key)) {
                return true;
            }
            let key = document.key(member);
            let shape = match object.position(key).map(|index| &object.properties[index]) {
                Some(field) if is_read(document, field, member, pass) => &field.shape,
                Some(_) => continue,
                None if is_control(key) => continue,
                None => match object.flattened_owner(key).map(|it| &it.shape.kind) {
                    Some(Kind::Map { key, .. }) if !fits_key(document, key, member, pass) => {
                        return false;
                    }
                    Some(Kind::Map { value, .. }) => value,
                    Some(_) => continue,
                    None if pass.is_serde() && !object.serde_closed => continue,
                    None if object.closed => return false,
                    None => continue,
                },
            };
            if !self.fits(document, shape, member, pass) {
                return false;
            }
        }
        for field in object.properties.iter().filter(|field| !may_be_absent(field, pass)) {
            let is_there = match field.flattened {
                true => self.fits(document, &field.shape, id, pass),
                false => document.members(id).any(|member| field.answers_to(document.key(member))),
            };
            if !is_there {
                return false;
            }
        }
        true
    }
}

/// Whether a value is nested at most two levels deep.
fn is_shallow(document: &Document<'_>, id: Id) -> bool {
    document
        .children(id)
        .all(|child| document.children(child).all(|it| document.first(it).is_none()))
}

fn is_field_index(document: &Document<'_>, object: &Object, key: Id) -> bool {
    let fields = Number::from(object.properties.len());
    document.integer(key).is_some_and(|index| Number::int(0) <= index && index < fields)
}

/// Whether a member's value has to fit its field in this pass, rather than being ignored.
fn is_read(document: &Document<'_>, field: &Property, member: Id, pass: Pass) -> bool {
    let is_blank = matches!(document.get(member), Json::Null | Json::Text(""));
    match field.access {
        Access::Input if pass == Pass::Editing && field.blank == Blank::KeepsStored && is_blank => {
            false
        }
        Access::Input => pass.is_serde() || field.when.is_empty(),
        access => pass.is_serde() && access != Access::Output,
    }
}

fn may_be_absent(field: &Property, pass: Pass) -> bool {
    let is_optional = field.access != Access::Input || !field.when.is_empty();
    match pass {
        Pass::AsSent | Pass::Finished => field.serde_fills(),
        Pass::Lenient => is_optional || !field.needs_input(),
        Pass::Editing => is_optional || !field.is_required(),
    }
}

/// Whether a node can be read as a scalar shape, or as free JSON.
fn fits_single(document: &Document<'_>, shape: &Shape, id: Id, pass: Pass) -> bool {
    let own = document.for_serde(id);
    let is_of_type = match (&shape.kind, document.get(own), shape.codec) {
        (Kind::Any | Kind::Tag { .. }, ..) | (Kind::Null, Json::Null, _) => true,
        (_, Json::Text(text), Some(codec)) if pass != Pass::Finished || shape.passes_text_on => {
            return (codec.read)(text).is_some();
        }
        (_, _, Some(codec)) => {
            return pass.is_serde() && (codec.read_own)(document.source(id)).is_some();
        }
        (Kind::String, Json::Object | Json::List(_), _) => {
            let is_enum = shape.facts.class == Class::Enum;
            return pass.is_serde() && is_enum && names_variant_oddly(document, shape, own);
        }
        (Kind::Integer, Json::Number(_), _) if pass.is_serde() && has_128_bits(shape) => false,
        (Kind::Integer, Json::Number(Number(Repr::Float(_))), _) => {
            let is_whole = !pass.is_serde() && document.integer(own).is_some();
            return is_whole && shape.keeps_type_rules(document, own);
        }
        (Kind::Number, Json::Object, _) => {
            shape.facts.precision == Precision::AsJson && document.digits(id).is_some()
        }
        (Kind::String, Json::Text(_), _)
        | (Kind::Integer | Kind::Number, Json::Number(_), _)
        | (Kind::Boolean, Json::Bool(_), _) => true,
        _ => false,
    };
    let mut readers = shape.user_code.iter().filter_map(|code| code.read);
    is_of_type
        && shape.keeps_type_rules(document, own)
        && readers.all(|read| read(document.source(id)).is_ok())
}

/// Whether an integer type has 128 bits. serde buffers the input of an untagged enum, and cannot
/// read such an integer from that buffer.
fn has_128_bits(shape: &Shape) -> bool {
    shape.facts.range.1 > Number::from(u64::MAX)
}

/// Whether the key of a map's entry can be read as the map's key type.
fn fits_key(document: &Document<'_>, shape: &Shape, entry: Id, pass: Pass) -> bool {
    let text = document.key(entry);
    let mut key = Document::new();
    match (document.entry(entry).0, &shape.kind) {
        _ if shape.is_any_text() => return document.typed_key(entry).is_none(),
        (Some(node), _) => return fits_single(document, shape, node, pass),
        // serde does not parse the keys of a map that it has buffered, so only the other passes
        // read `"7"` as a number.
        (_, Kind::Integer) if !pass.is_serde() => {
            key.set(Id::ROOT, Number::parse_whole(text).map_or(Json::Null, Json::Number))
        }
        (_, Kind::Boolean) if !pass.is_serde() => {
            key.set(Id::ROOT, text.parse().map_or(Json::Null, Json::Bool))
        }
        _ => key.set(Id::ROOT, Json::Text(text)),
    }
    fits_single(&key, shape, Id::ROOT, pass)
}

/// Whether a value names a variant in one of serde's unusual ways: `["Variant", ..]` for an
/// internally or adjacently tagged enum, or `{"Variant": null}` for a unit variant.
fn names_variant_oddly(document: &Document<'_>, shape: &Shape, id: Id) -> bool {
    let mut members = document.members(id);
    let Some(first) = members.next() else { return false };
    let is_alone = members.next().is_none();
    shape.facts.variants.iter().any(|variant| match (variant.tagging, document.get(id)) {
        (Tagging::Internal(_) | Tagging::Adjacent(..), Json::List(_)) => {
            document.text(first).is_some_and(|name| variant.answers_to(name))
        }
        (Tagging::External, Json::Object) => {
            is_alone && document.is_null(first) && variant.answers_to(document.key(first))
        }
        _ => false,
    })
}
