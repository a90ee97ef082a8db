//! Follows the name of an input through the stored value.

use std::collections::HashMap;

use super::names::{Name, Texts};
use crate::document::{Document, Id, Json};
use crate::edit::stored::{Stored, marker_step};
use crate::inputs::boolean;
use crate::model::controls::{CLEAR, NEW_ROW, ROW_MARKER};
use crate::model::{Access, Format, Kind, Model, Part, Place, Shape};

#[derive(Clone, Copy)]
pub(super) enum Found<'f> {
    Nothing,
    Value(&'f Shape, Id),
    /// It is in a row that may be any of the stored ones.
    Unsure,
}

pub(super) struct Finder<'f> {
    model: &'f Model,
    stored: &'f Stored,
    document: &'f Document<'static>,
    texts: Texts<'f>,
    /// The stored row behind each posted one, by its list and its name.
    rows: HashMap<(Id, String), Found<'f>>,
    markers: HashMap<Id, HashMap<String, Id>>,
}

impl<'f> Finder<'f> {
    pub fn new(model: &'f Model, stored: &'f Stored, texts: Texts<'f>) -> Self {
        Self {
            model,
            stored,
            document: &stored.document,
            texts,
            rows: HashMap::new(),
            markers: HashMap::new(),
        }
    }

    pub fn find(&mut self, shape: &'f Shape, id: Id, name: Name<'_>) -> Found<'f> {
        self.follow(shape, id, name, 0)
    }

    /// The data URLs of a file, or of a list of files.
    pub fn files(&self, shape: &Shape, id: Id) -> Vec<&'f str> {
        let file = |shape: &Shape, id| {
            self.document.text(id).filter(|_| shape.format() == Some(Format::DataUrl))
        };
        match self.model.kind_of(shape) {
            Kind::List { item, .. } => {
                self.document.children(id).filter_map(|it| file(item, it)).collect()
            }
            _ => file(shape, id).into_iter().collect(),
        }
    }

    /// `lists` counts those around the value, up to the nearest struct. A marker has a step for each.
    fn follow(&mut self, shape: &'f Shape, id: Id, name: Name<'_>, lists: usize) -> Found<'f> {
        let (model, document) = (self.model, self.document);
        match model.kind_of(shape) {
            _ if shape.is_secret() => Found::Nothing,
            Kind::Union(union) => {
                let Some((index, inner)) = document.variant(id) else { return Found::Nothing };
                let variant = &union.variants[index];
                let tag = variant.tagging.tag().map(|tag| self.texts.beside(name, tag));
                let is_another = tag.is_some_and(|it| !it.is_some_and(|it| variant.answers_to(it)));
                if is_another {
                    Found::Nothing
                } else {
                    self.follow(&variant.shape, inner, name, lists)
                }
            }
            _ if name.is_done() => Found::Value(shape, id),
            Kind::Object(_) => {
                let parts = model.parts(shape, document, id).into_iter();
                let mut all = parts.map(|part| self.in_field(part, name));
                all.find(|it| !matches!(it, Found::Nothing)).unwrap_or(Found::Nothing)
            }
            Kind::Map { value, .. } => {
                let entries = document
                    .children(id)
                    .filter_map(|it| Some((it, name.after(document.key(it))?)));
                let longest = entries.min_by_key(|(_, rest)| rest.rest().len());
                longest.map_or(Found::Nothing, |(it, rest)| {
                    self.follow(value, document.entry(it).1, rest, lists)
                })
            }
            Kind::List { item, .. } if !item.is_single() => self.in_row(item, id, name, lists),
            _ => {
                let Some((number, rest)) = name.after_number() else { return Found::Nothing };
                let item = model.parts(shape, document, id).get(number).copied();
                item.map_or(Found::Nothing, |it| self.follow(it.shape, it.id, rest, lists))
            }
        }
    }

    fn in_field(&mut self, part: Part<'f>, name: Name<'_>) -> Found<'f> {
        let Place::Field(field) = part.place else { return Found::Nothing };
        let mut keys = [field.name.as_str()].into_iter().chain(field.aliases.iter().copied());
        let rest = if field.flattened { Some(name) } else { keys.find_map(|key| name.after(key)) };
        let is_cleared = || {
            self.texts.beside(name, &format!("{CLEAR}{}", field.name)).and_then(boolean)
                == Some(true)
        };
        let rest = rest.filter(|_| field.access != Access::Removed && !is_cleared());
        rest.map_or(Found::Nothing, |rest| self.follow(part.shape, part.id, rest, 0))
    }

    fn in_row(&mut self, item: &'f Shape, list: Id, name: Name<'_>, lists: usize) -> Found<'f> {
        let Some((number, name)) = name.after_number() else { return Found::Nothing };
        let place = (list, name.start().to_owned());
        let row = match self.rows.get(&place) {
            Some(known) => *known,
            None => {
                let row = self
                    .named_row(item, list, name, lists)
                    .unwrap_or_else(|| self.unnamed_row(item, list, number, name));
                *self.rows.entry(place).or_insert(row)
            }
        };
        match row {
            Found::Value(_, row) => self.follow(item, row, name, lists + 1),
            Found::Unsure
                if self
                    .document
                    .children(list)
                    .any(|it| self.has_something(item, it, name, lists + 1)) =>
            {
                Found::Unsure
            }
            _ => Found::Nothing,
        }
    }

    fn has_something(&mut self, item: &'f Shape, row: Id, name: Name<'_>, lists: usize) -> bool {
        match self.follow(item, row, name, lists) {
            Found::Value(_, id) => !matches!(self.document.get(id), Json::Null | Json::List(0)),
            other => matches!(other, Found::Unsure),
        }
    }

    /// The row that a posted marker or key names. `None` if there is neither.
    fn named_row(
        &mut self,
        item: &'f Shape,
        list: Id,
        name: Name<'_>,
        lists: usize,
    ) -> Option<Found<'f>> {
        let found = |row: Option<Id>| row.map_or(Found::Nothing, |it| Found::Value(item, it));
        let (model, document, stored) = (self.model, self.document, self.stored);
        let marker = match model.kind_of(item) {
            Kind::Object(_) => self.texts.beside(name, ROW_MARKER),
            _ => {
                let markers = self
                    .texts
                    .within(name)
                    .into_iter()
                    .filter(|(it, _)| it.rest().contains(ROW_MARKER));
                markers
                    .min_by_key(|(it, text)| {
                        (it.rest().matches(['[', '.']).count(), *text == NEW_ROW)
                    })
                    .map(|(_, text)| text)
            }
        };
        if let Some(step) = marker.filter(|it| *it != NEW_ROW).and_then(|it| marker_step(it, lists))
        {
            let all = || {
                stored.rows(model, item, list).into_iter().map(|it| (it.marker, it.id)).collect()
            };
            return Some(found(self.markers.entry(list).or_insert_with(all).get(step).copied()));
        }
        let mut has_key = false;
        let has_that_key = |&row: &Id| {
            let keys = model
                .fields_of_row(item, document, row)
                .into_iter()
                .filter(|(it, _)| it.is_row_key());
            let posted: Vec<_> = keys
                .filter_map(|(key, id)| Some((self.texts.beside(name, &key.name)?, id)))
                .collect();
            has_key |= !posted.is_empty();
            !posted.is_empty() && posted.iter().all(|&(text, id)| spells(text, document, id))
        };
        let owners: Vec<_> = document.children(list).filter(has_that_key).collect();
        match owners[..] {
            [_, _, ..] => Some(Found::Unsure),
            [row] => Some(found(Some(row))),
            [] => (has_key || marker == Some(NEW_ROW)).then_some(Found::Nothing),
        }
    }

    /// Its number names it only while it is unchanged. One past the stored rows is new, unless it is like one of them.
    fn unnamed_row(
        &mut self,
        item: &'f Shape,
        list: Id,
        number: usize,
        name: Name<'_>,
    ) -> Found<'f> {
        let (document, texts) = (self.document, self.texts.within(name));
        let mut is_like = |row| {
            texts.iter().all(|&(name, text)| matches!(self.follow(item, row, name, 0), Found::Value(_, id) if spells(text, document, id)))
        };
        match document.children(list).nth(number) {
            Some(row) if is_like(row) => Found::Value(item, row),
            None if texts.is_empty() || !document.children(list).any(is_like) => Found::Nothing,
            _ => Found::Unsure,
        }
    }
}

/// Whether a posted text is a stored value as a page would write it.
fn spells(text: &str, document: &Document<'_>, id: Id) -> bool {
    match (document.text(id), document.get(id)) {
        (Some(own), _) => own.lines().eq(text.lines()),
        (_, Json::Bool(own)) => boolean(text) == Some(own),
        (_, Json::Number(own)) => {
            own.to_string() == text.trim()
                || text.contains('.') && text.trim().parse() == Ok(own.as_f64())
        }
        _ => false,
    }
}
