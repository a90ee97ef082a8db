//! A plain HTML post as the document that its JSON would give.
//!
//! A post has only names and texts, so the model says what is a number, a list or a missing checkbox.

mod absent;
mod blanks;
#[cfg(feature = "file")]
mod files;
mod pairs;
mod scalar;
mod text;
mod variant;

use std::sync::Arc;

use self::blanks::Blanks;
use self::pairs::{Pair, Split, Text};
pub(crate) use self::scalar::{boolean, typed};
#[cfg(feature = "html")]
pub(crate) use self::{
    files::takes_upload,
    pairs::decoded,
    text::{is_blank, set_typed},
};
use super::Entries;
use crate::document::{Document, Id, Json, Node, Upload};
use crate::error::limits::Limits;
use crate::error::{Error, problem};
use crate::model::description::{Class, Facts};
use crate::model::{Kind, Model, Object, Property, Shape, Variant, controls, is_control};

type Outcome = Result<(), Error>;

#[derive(Clone, Copy)]
pub(crate) enum Post<'p> {
    Urlencoded(&'p [u8]),
    Multipart(&'p Entries),
}

/// What a post is read for.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub is_edit: bool,
    #[cfg_attr(not(feature = "file"), expect(dead_code))]
    pub is_draft: bool,
    pub has_version: bool,
    /// In minutes, for local times.
    pub utc_offset: Option<i16>,
}

pub(crate) fn post(
    model: &Model,
    post: Post<'_>,
    limits: &Limits,
    setting: Setting,
) -> Result<Document<'static>, Error> {
    let Split { text, mut pairs, blanks, uploads } = match post {
        Post::Urlencoded(body) => Split::of_urlencoded(body, limits)?,
        Post::Multipart(entries) => Split::of_entries(entries, limits, setting.is_edit)?,
    };
    let any = &Shape::new(Kind::Any, Facts::of(Class::Any));
    let checkbox = &Shape::new(Kind::Boolean, Facts::of(Class::Bool));
    let mut builder = Builder {
        model,
        text: &text,
        any,
        checkbox,
        limits,
        setting,
        uploads: &uploads,
        blanks,
        answers: 0,
        depth: 0,
        document: Document::new(),
    };
    builder.nested(&model.root, Id::ROOT, "", &mut pairs)?;
    Ok(builder.document)
}

struct Builder<'b> {
    model: &'b Model,
    text: &'b Text,
    /// For the names that the model does not know.
    any: &'b Shape,
    /// For those that clear a stored value.
    checkbox: &'b Shape,
    limits: &'b Limits,
    setting: Setting,
    #[cfg_attr(not(feature = "file"), expect(dead_code))]
    uploads: &'b [Arc<Upload>],
    blanks: Blanks,
    /// The values so far, but for unticked boxes.
    answers: usize,
    depth: usize,
    document: Document<'static>,
}

/// The end of a list or an object.
struct End {
    parent: Id,
    last: Option<Id>,
}

impl<'b> Builder<'b> {
    fn append(&mut self, end: &mut End, key: &str) -> Id {
        *end.last.insert(self.document.insert(end.parent, end.last, key))
    }

    /// Appends the value of one name. If the name was sent twice, so is the key, for the check to report.
    fn value(&mut self, shape: &'b Shape, end: &mut End, key: &str, pairs: &mut [Pair]) -> Outcome {
        let text = self.text;
        let is_plain = pairs.iter().all(|pair| text.step(pair).is_none());
        let shape = self.as_variant(shape, pairs);
        let kind = self.model.kind_of(shape);
        let texts = match (kind, pairs.len()) {
            (Kind::List { .. } | Kind::Tuple(_), _) | (Kind::Any, 2..) => &[][..],
            _ if !is_plain => &[],
            // A ticked box comes after the hidden input that stands for an empty one.
            (Kind::Boolean, len @ 1..) => &pairs[len - 1..],
            _ => &*pairs,
        };
        let is_all_empty = texts.iter().all(Pair::is_empty);
        for pair in texts.iter().filter(|pair| is_all_empty || !pair.is_empty()) {
            let (id, text) = (self.append(end, key), text.value(pair));
            if pair.is_picker {
                // Only a whole field can be kept, and not one file among others.
                self.document.set_fault(id, &problem::CANNOT_KEEP);
                continue;
            }
            #[cfg(feature = "file")]
            if let Some(number) = pair.upload {
                self.file(shape, id, number);
                continue;
            }
            text::set_typed(&mut self.document, id, shape, text, self.setting.utc_offset);
            let is_unticked = matches!(self.document.get(id), Json::Bool(false)) && shape.is_box();
            self.answers += usize::from(!is_unticked);
        }
        if texts.is_empty() {
            let id = self.append(end, key);
            self.nested(shape, id, key, pairs)?;
        }
        Ok(())
    }

    fn nested(&mut self, shape: &'b Shape, id: Id, key: &str, pairs: &mut [Pair]) -> Outcome {
        if self.depth == self.limits.depth {
            return Err(problem::TOO_DEEP.with_limit(self.limits.depth));
        }
        // Each row gets a node for every checkbox and list that was not posted.
        if self.document.nodes.len() > self.limits.for_copies().memory / size_of::<Node>() {
            return Err(problem::TOO_MANY_VALUES.error());
        }
        let (text, end) = (self.text, &mut End { parent: id, last: None });
        if let Kind::List { .. } | Kind::Tuple(_) = self.model.kind_of(shape) {
            text.split_at_dots(pairs, |_, _| true);
        }
        let is_listed =
            |pair| text.step(pair).is_none_or(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
        let (is_list, is_empty) = (pairs.iter().all(is_listed), pairs.is_empty());
        let shape = self.as_variant(shape, pairs);
        let kind = self.model.kind_of(shape);
        let outer = self.blanks.enter(key);
        self.depth += 1;
        match kind {
            Kind::List { item, .. } if is_list => {
                let numbers = pairs.iter().map(|pair| text.step(pair)?.parse::<usize>().ok());
                let has_gaps = pairs.iter().any(Pair::is_empty);
                let has_places = |&len: &usize| {
                    can_be_blank(item)
                        && numbers.clone().all(|it| it.map_or(has_gaps, |it| it < len))
                };
                match shape.fixed_len().filter(has_places) {
                    Some(len) => self.list(&vec![&**item; len], item, end, pairs),
                    None => self.list(&[], item, end, pairs),
                }
            }
            Kind::Tuple(items) if is_list => {
                self.list(&Vec::from_iter(items), self.any, end, pairs)
            }
            Kind::Any if is_list && !is_empty => self.list(&[], self.any, end, pairs),
            _ => self.object(kind, end, pairs),
        }?;
        self.depth -= 1;
        self.blanks.leave(outer);
        Ok(())
    }

    /// Numbers only order the rows, so a gap or a huge one costs nothing. But among the `fixed` ones of a
    /// tuple or an array, an empty input keeps its place.
    fn list(
        &mut self,
        fixed: &[&'b Shape],
        other: &'b Shape,
        end: &mut End,
        pairs: &mut [Pair],
    ) -> Outcome {
        self.document.set(end.parent, Json::List(0));
        let (text, mut len, mut spare) = (self.text, 0, Vec::new());
        for (step, group) in text.groups(pairs, true) {
            let number = step.unwrap_or_default();
            if number.is_empty() && group.iter().any(|pair| text.step(pair).is_some()) {
                return Err(problem::NO_INDEX.error());
            }
            let place = number.parse().unwrap_or(0).min(fixed.len());
            self.pad(&fixed[len.min(place)..place], end)?;
            len = len.max(place);
            for row in group.chunks_mut(if number.is_empty() { 1 } else { usize::MAX }) {
                if number.is_empty() && row.iter().all(|it| it.is_empty() && !it.is_picker) {
                    let skipped = fixed.get(len..=len).unwrap_or_default();
                    self.pad(skipped, end)?;
                    len += skipped.len();
                    continue;
                }
                let (shape, answers) = (*fixed.get(len).unwrap_or(&other), self.answers);
                self.value(shape, end, number, row)?;
                let is_spare =
                    fixed.is_empty() && self.answers == answers && self.is_spare(shape, number);
                spare.extend(end.last.filter(|_| is_spare));
                len += 1;
            }
        }
        self.pad(fixed.get(len..).unwrap_or_default(), end)?;
        self.document.retain(end.parent, |_, row| spare.binary_search(&row).is_err());
        Ok(())
    }

    fn pad(&mut self, skipped: &[&'b Shape], end: &mut End) -> Outcome {
        for shape in skipped {
            let id = self.append(end, "");
            match shape.kind {
                _ if shape.is_checkbox() => self.document.set(id, Json::Bool(false)),
                _ if !shape.nullable && can_be_blank(shape) => {
                    self.nested(shape, id, "", &mut [])?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn object(&mut self, kind: &'b Kind, end: &mut End, pairs: &mut [Pair]) -> Outcome {
        self.document.set(end.parent, Json::Object);
        let mut fields = Vec::new();
        let rest = match kind {
            Kind::Object(object) => self.collect_fields(object, pairs, &mut fields),
            Kind::Map { value, .. } => Some(&**value),
            _ => None,
        };
        let is_field = |key: &str| fields.iter().any(|field| field.answers_to(key));
        let has_rows = matches!(kind, Kind::Map { value, .. } if matches!(self.model.kind_of(value), Kind::Object(_)));
        self.text.split_at_dots(pairs, |key, head| {
            let has_parts = |field: &&Property| field.answers_to(head) && !field.shape.is_single();
            has_rows || (!is_field(key) && fields.iter().any(has_parts))
        });
        let mut absent = fields.clone();
        for (step, group) in self.text.groups(pairs, false) {
            // A value beside nested ones, as in `a=1&a[b]=2`, cannot be placed.
            let key = step.ok_or_else(|| problem::DUPLICATE_KEY.error())?;
            let field = fields.iter().find(|field| field.answers_to(key));
            let shape = match field {
                Some(field) => &field.shape,
                None if key.split_once('[').is_some_and(|(name, _)| is_field(name)) => {
                    return Err(problem::STRAY_BRACKET.error());
                }
                None if key.starts_with(controls::CLEAR) => self.checkbox,
                None => {
                    let is_version = self.setting.has_version && key == controls::VERSION;
                    rest.filter(|_| !is_control(key) && key != controls::TOKEN && !is_version)
                        .unwrap_or(self.any)
                }
            };
            let is_blank = |pair: &Pair| {
                !pair.is_picker
                    && self.text.step(pair).is_none()
                    && text::is_blank(shape, self.text.value(pair))
            };
            // `merge` can keep a whole field of files, but no part of one.
            let is_whole = |pair: &Pair| self.text.step(pair).is_none_or(str::is_empty);
            let is_untouched = field.is_some()
                && shape.is_files()
                && group.iter().all(|it| it.is_picker && is_whole(it));
            if is_untouched || (field.is_some() && group.iter().all(is_blank)) {
                // Its row is still there, also if that has nothing else.
                self.answers += usize::from(is_untouched);
                self.blanks.add_here(key);
                continue;
            }
            absent.retain(|field| !field.claims(key));
            let answers = self.answers;
            self.value(shape, end, key, group)?;
            let is_spare = shape.nullable && self.answers == answers && self.is_spare(shape, key);
            end.last
                .filter(|_| is_spare)
                .into_iter()
                .for_each(|id| self.document.set(id, Json::Null));
        }
        absent.into_iter().try_for_each(|field| self.supply(field, end))
    }

    /// Lists the fields, with those of the chosen variants. Gives the shape of all other keys.
    fn collect_fields(
        &self,
        object: &'b Object,
        pairs: &[Pair],
        fields: &mut Vec<&'b Property>,
    ) -> Option<&'b Shape> {
        let mut rest = None;
        for field in &object.properties {
            match &field.shape.kind {
                _ if !field.flattened => fields.push(field),
                Kind::Map { value, .. } => rest = Some(&**value),
                Kind::Union(union) => {
                    let chosen = self.variant(union, pairs).and_then(Variant::object);
                    rest = chosen.and_then(|it| self.collect_fields(it, pairs, fields)).or(rest);
                }
                _ => {}
            }
        }
        rest
    }
}

/// Whether a browser may post nothing at all for a value.
fn can_be_blank(shape: &Shape) -> bool {
    let is_container = matches!(shape.kind, Kind::List { .. } | Kind::Map { .. } | Kind::Object(_));
    shape.nullable || shape.is_checkbox() || is_container
}
