//! The second stage of reading: gives each value and key one canonical spelling. It knows no stored
//! values.
//!
//! Afterwards an object has its members in the order of its fields, each labelled with its field's
//! index, and a flattened field is a member like any other. An enum's value records which variant
//! it is. Invalid input is left as it is, for the check to report.

mod blanks;
mod object;
mod single;
mod variant;

use std::collections::BTreeMap;

pub(crate) use self::blanks::{in_variants, settle_blanks};
use crate::declare::view::KnownVariants;
use crate::document::number::Number;
use crate::document::{Document, Id, Json, Label, Marks, has_arbitrary_precision};
use crate::model::{Holds, Kind, Model, Reading, Shape};
use crate::read::parse::is_normal;
use crate::read::untagged::Predictor;

/// Who wrote a document.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Author {
    /// A client of a form without a stored value.
    Client,
    /// A client of an edit form. If its value does not name a variant, that is chosen later, when
    /// `merge` can say which variant is stored.
    EditForm,
    /// A person's unfinished input. Variants are treated as for `EditForm`, but scalars stay as they
    /// were typed, to be shown again.
    Draft,
    /// The program itself: the document is a Rust value or a default.
    Program,
}

/// Brings a document into normal form, in place.
pub(crate) struct Normalizer<'m> {
    model: &'m Model,
    pub author: Author,
    /// The texts of an `Author::EditForm` before `trim` or `lowercase` changed them. The stored value
    /// may never have been tidied, and so may equal the untidied text.
    pub as_typed: BTreeMap<Id, String>,
    known_variants: KnownVariants,
    predictor: Predictor<'m>,
}

impl<'m> Normalizer<'m> {
    #[inline]
    pub fn new(model: &'m Model, author: Author) -> Self {
        let known_variants = KnownVariants::new();
        let predictor = Predictor::new(model);
        Self { model, author, as_typed: BTreeMap::new(), known_variants, predictor }
    }

    /// A normalizer for a document that was written from a Rust value. `known_variants` says which
    /// variant each enum had, which the JSON of an untagged enum does not.
    pub fn knowing(model: &'m Model, known_variants: KnownVariants) -> Self {
        Self { known_variants, ..Self::new(model, Author::Program) }
    }

    /// Normalizes the value at `id`, unless it is in normal form already.
    #[inline]
    pub fn value(&mut self, document: &mut Document<'_>, shape: &'m Shape, id: Id) {
        let is_normal_single =
            || document.single_content(id).is_some_and(|it| is_normal(shape, it));
        if !document.is(id, Marks::NORMAL) && !is_normal_single() {
            self.value_at(document, shape, id, id);
        }
    }

    /// Normalizes the value at `id`. `written` is the node that it was first written to, before it
    /// was flattened or wrapped, and is the key into `known_variants`.
    fn value_at(&mut self, document: &mut Document<'_>, shape: &'m Shape, id: Id, written: Id) {
        match (self.model.kind_of(shape), document.get(id)) {
            (_, Json::Opaque) => {}
            (_, Json::Null) if shape.nullable => {}
            (Kind::Union(union), _) => self.union(document, shape, union, id, written),
            (Kind::Object(object), Json::Object) => self.object(document, object, id, written),
            (Kind::Map { key, value }, Json::Object) => self.map(document, key, value, id),
            (Kind::List { item, is_set }, Json::List(_)) => {
                let label = if *is_set { Label::IN_SET } else { Label::NONE };
                self.items(document, std::iter::repeat(&**item), id, label);
            }
            (Kind::Tuple(items), Json::List(_)) => {
                self.items(document, items.iter(), id, Label::NONE)
            }
            _ if self.author == Author::Draft => {}
            (Kind::Any, _) if has_arbitrary_precision() => single::keep_all_digits(document, id),
            _ => {
                if !shape.tidy.is_nothing() && self.author != Author::Program {
                    self.tidy(document, shape, id);
                }
                single::normalize(document, shape, id, self.author);
            }
        }
        if shape.user_code.iter().any(|code| code.reading == Reading::Function) {
            self.offer_texts(document, shape, id);
        }
    }

    /// Applies `trim` and `lowercase` to a text.
    #[inline(never)]
    fn tidy(&mut self, document: &mut Document<'_>, shape: &Shape, id: Id) {
        let Some(typed) = document.text(id) else { return };
        let tidied = shape.tidied(typed).into_owned();
        if tidied != typed {
            if self.author == Author::EditForm {
                self.as_typed.insert(id, typed.to_owned());
            }
            document.set(id, Json::Text(&tidied));
        }
    }

    fn items(
        &mut self,
        document: &mut Document<'_>,
        mut shapes: impl Iterator<Item = &'m Shape>,
        list: Id,
        label: Label,
    ) {
        let mut next = document.first(list);
        while let (Some(id), Some(shape)) = (next, shapes.next()) {
            document.set_label(id, label);
            self.value(document, shape, id);
            next = document.next(id);
        }
    }

    fn map(&mut self, document: &mut Document<'_>, key: &'m Shape, value: &'m Shape, map: Id) {
        let mut next = document.first(map);
        while let Some(entry) = next {
            self.value(document, value, entry);
            if !key.is_any_text() {
                let key = self.key(document, key, entry, document.is(map, Marks::FLATTENED));
                document.set_key_node(entry, key);
            }
            next = document.next(entry);
        }
    }

    /// Makes a detached node for a map entry's key, with the key's own type. For example, `"7"`
    /// becomes the number 7 in a map with integer keys.
    fn key(
        &mut self,
        document: &mut Document<'_>,
        shape: &Shape,
        entry: Id,
        is_flattened: bool,
    ) -> Id {
        let text = document.key(entry).to_owned();
        let typed = match shape.kind {
            Kind::Integer => {
                Number::parse_whole(&text).filter(|it| it.to_string() == text).map(Json::Number)
            }
            Kind::Boolean => text.parse().ok().map(Json::Bool),
            _ => None,
        };
        let id = document.detached(typed.unwrap_or(Json::Text(&text)));
        match typed {
            // serde must get the text: among a struct's keys, it would take a number for the index
            // of a field.
            Some(_) if is_flattened || shape.passes_text_on => {
                let [_, own, _] = document.split_spellings(id);
                document.set(own, Json::Text(&text));
            }
            _ => single::normalize(document, shape, id, self.author),
        }
        id
    }

    /// A `#[serde(with)]` function may expect the dates in a value as text, or in the form that
    /// their own `Deserialize` reads. This switches to text if the function accepts only that.
    #[cold]
    fn offer_texts(&self, document: &mut Document<'_>, shape: &Shape, id: Id) {
        if shape.codec.is_none() && self.model.holds(shape, Holds::OWN_SPELLING) {
            let mut as_texts = document.part(id);
            as_texts.drop_own_spellings(Id::ROOT);
            if !shape.is_refused(&as_texts, Id::ROOT) && shape.is_refused(document, id) {
                document.drop_own_spellings(id);
            }
        }
    }
}
