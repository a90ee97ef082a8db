//! A Rust value to a document, under the names and in the layout that serde reads.

use std::collections::HashMap;

use serde_json::Value;

use super::{Derived, OwnChecks, Part, Repr, View};
use crate::description::{Attr, Body, Data, Member, Record, Style, Tagging, Variant, has};
use crate::document::{Document, Id, Json, Path};
use crate::error::{Error, FormError, problem};
use crate::limits::Limits;
use crate::text::plain;

/// For each pointer and check id, the value that can run that check.
pub(crate) type TypedChecks<'v> = HashMap<(String, &'static str), &'v dyn OwnChecks>;

pub(crate) struct Written<'v> {
    pub document: Document<'static>,
    pub checks: TypedChecks<'v>,
}

pub(crate) fn write<'v>(view: View<'v>, limits: &Limits) -> Result<Written<'v>, Error> {
    let mut writer =
        Writer { document: Document::new(), checks: TypedChecks::new(), levels_left: limits.depth };
    match writer.view(view, Id::ROOT, &Path::Root) {
        Ok(()) => Ok(Written { document: writer.document, checks: writer.checks }),
        Err(TooDeep) => Err(problem::TOO_DEEP.with_limit(limits.depth)),
    }
}

/// A value as JSON that has all of it.
pub(crate) fn to_value(view: View<'_>, limits: &Limits) -> Result<Value, FormError> {
    let Written { document, .. } = write(view, limits).map_err(|error| FormError::at("", error))?;
    find_loss(&document, Id::ROOT, &Path::Root)?;
    Ok(document.to_value(Id::ROOT))
}

fn find_loss(document: &Document<'_>, id: Id, path: &Path<'_>) -> Result<(), FormError> {
    let reason = match document.get(id) {
        Json::Opaque => {
            "this value has no way back to JSON; give it a `Serialize`, or a `serialize_with`"
        }
        Json::Number(number) if !document.equals_value(id, &number.into()) => {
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

struct TooDeep;

type Outcome = Result<(), TooDeep>;

struct Writer<'v> {
    document: Document<'static>,
    checks: TypedChecks<'v>,
    levels_left: usize,
}

impl<'v> Writer<'v> {
    fn view(&mut self, view: View<'v>, id: Id, path: &Path<'_>) -> Outcome {
        match view.0 {
            Repr::Null => self.document.set(id, Json::Null),
            Repr::Opaque => self.document.set(id, Json::Opaque),
            Repr::Bool(value) => self.document.set(id, Json::Bool(value)),
            Repr::Number(number) => self.document.set(id, Json::Number(number)),
            Repr::Text(text) => self.document.set(id, Json::Text(&text)),
            Repr::Json(value) => self.json(value, id)?,
            Repr::Owned(value) => self.json(&value, id)?,
            Repr::List(items) => self.nested(id, Json::List(0), |writer| {
                let mut last = None;
                for (index, item) in items.enumerate() {
                    let child = writer.append(id, &mut last, "");
                    writer.view(item.to_view(), child, &Path::Index(path, index))?;
                }
                Ok(())
            })?,
            Repr::Map(entries) => self.nested(id, Json::Object, |writer| {
                let mut last = None;
                for (key, value) in entries {
                    let child = writer.append(id, &mut last, "");
                    writer.view(key.to_view(), child, &Path::Root)?;
                    let key = writer.document.to_value(child);
                    writer.document.set_key(child, &plain(&key));
                    writer.view(value.to_view(), child, &Path::Member(path, child))?;
                }
                Ok(())
            })?,
            Repr::Derived(derived) => self.derived(&derived, id, path)?,
        }
        Ok(())
    }

    fn json(&mut self, value: &Value, id: Id) -> Outcome {
        let limits = Limits { depth: self.levels_left, ..Limits::TRUSTED };
        self.document.set_value_within(id, value, &limits).map_err(|_| TooDeep)
    }

    fn derived(&mut self, value: &Derived<'v>, id: Id, path: &Path<'_>) -> Outcome {
        let Body::Named(named) = &value.description.body else { return Ok(()) };
        self.offer_checks(value, value.description.attrs, path);
        match named.data {
            Data::Struct(record) => self.record(value, &record, id, path),
            Data::Enum(variants) => self.variant(value, &variants[value.variant], id, path),
            Data::Converted(_) => self.part(&value.parts[0], id, path),
        }
    }

    fn variant(
        &mut self,
        value: &Derived<'v>,
        variant: &Variant,
        id: Id,
        path: &Path<'_>,
    ) -> Outcome {
        let is_unit = variant.record.style == Style::Unit;
        match variant.tagging {
            Tagging::Untagged => self.record(value, &variant.record, id, path)?,
            Tagging::External if is_unit => self.document.set(id, Json::Text(variant.name)),
            Tagging::Internal(_) => {
                self.record(value, &variant.record, id, path)?;
                self.make_object(id);
            }
            Tagging::Adjacent(..) if is_unit => self.document.set(id, Json::Object),
            Tagging::External | Tagging::Adjacent(..) => {
                self.nested(id, Json::Object, |writer| {
                    let key = if let Tagging::Adjacent(_, content) = variant.tagging {
                        content
                    } else {
                        variant.name
                    };
                    let content = writer.document.insert(id, None, key);
                    writer.record(value, &variant.record, content, &Path::Name(path, key))
                })?
            }
        }
        if let Some(tag) = variant.tagging.tag() {
            let tag = self.document.insert(id, None, tag);
            self.document.set(tag, Json::Text(variant.name));
        }
        Ok(())
    }

    fn record(&mut self, value: &Derived<'v>, record: &Record, id: Id, path: &Path<'_>) -> Outcome {
        let mut members = record.members.iter().zip(&value.parts);
        let mut last = None;
        match record.style {
            Style::Unit => Ok(()),
            Style::Newtype => {
                members.try_for_each(|(member, part)| self.member(value, member, part, id, path))
            }
            Style::Tuple => self.nested(id, Json::List(0), |writer| {
                members.enumerate().try_for_each(|(index, (member, part))| {
                    let child = writer.append(id, &mut last, "");
                    writer.member(value, member, part, child, &Path::Index(path, index))
                })
            }),
            Style::Named => self.nested(id, Json::Object, |writer| {
                for (member, part) in members {
                    if matches!(part, Part::Serialized(None))
                        && has!(member.attrs, Attr::SkipDeserializing)
                    {
                        continue;
                    }
                    if member.is_flattened() {
                        let flat = writer.document.detached(Json::Null);
                        // Its object is no level of its own.
                        writer.levels_left += 1;
                        writer.member(value, member, part, flat, path)?;
                        writer.levels_left -= 1;
                        writer.splice(flat, id, &mut last);
                    } else {
                        let child = writer.append(id, &mut last, member.name);
                        writer.member(
                            value,
                            member,
                            part,
                            child,
                            &Path::Name(path, member.name),
                        )?;
                    }
                }
                // A flattened map also holds the keys of a flattened enum beside it.
                if record.members.iter().any(Member::is_flattened) {
                    let repeats = writer.document.repeated_keys(id);
                    repeats.into_iter().for_each(|repeat| writer.document.remove(repeat));
                }
                Ok(())
            }),
        }
    }

    fn member(
        &mut self,
        owner: &Derived<'v>,
        member: &Member,
        part: &Part<'v>,
        id: Id,
        path: &Path<'_>,
    ) -> Outcome {
        self.offer_checks(owner, member.attrs, path);
        self.part(part, id, path)
    }

    fn part(&mut self, part: &Part<'v>, id: Id, path: &Path<'_>) -> Outcome {
        match part {
            Part::Typed(value) => self.view(value.to_view(), id, path),
            Part::Serialized(Some(value)) => self.json(value, id),
            Part::Serialized(None) => self.view(View::opaque(), id, path),
        }
    }

    /// Moves what a flattened field wrote to the end of its parent.
    fn splice(&mut self, flat: Id, parent: Id, last: &mut Option<Id>) {
        self.make_object(flat);
        for member in self.document.children(flat).collect::<Vec<_>>() {
            *last = Some(self.document.insert_copy(parent, *last, member));
        }
    }

    /// Among other keys, serde has nothing for a unit, and `"Variant": null` for a unit variant.
    fn make_object(&mut self, id: Id) {
        if !matches!(self.document.get(id), Json::Object) {
            let variant = self.document.text(id).map(str::to_owned);
            self.document.set(id, Json::Object);
            if let Some(variant) = variant {
                self.document.insert(id, None, &variant);
            }
        }
    }

    fn offer_checks(&mut self, owner: &Derived<'v>, attrs: &[Attr], path: &Path<'_>) {
        let Some(checks) = owner.checks else { return };
        for attr in attrs {
            if let Attr::Check(check) = attr {
                self.checks.insert((self.document.pointer(path), check.id), checks);
            }
        }
    }

    fn nested(
        &mut self,
        id: Id,
        empty: Json<'_>,
        fill: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(TooDeep)?;
        self.document.set(id, empty);
        fill(self)?;
        self.levels_left += 1;
        Ok(())
    }

    fn append(&mut self, parent: Id, last: &mut Option<Id>, key: &str) -> Id {
        *last.insert(self.document.insert(parent, *last, key))
    }
}
