//! A Rust value to a document, under the names and in the layout that serde reads.

use std::collections::{BTreeMap, HashMap};

use serde_json::Value;

use super::{Derived, OwnChecks, Part, Repr, View, Viewable};
use crate::declare::probe;
use crate::document::{Document, Id, Json, Path, PathHasher};
use crate::error::limits::Limits;
use crate::error::text::plain;
use crate::error::{Error, problem};
use crate::model::description::{
    Attr, Body, Class, Data, Member, Record, Style, Tagging, Variant, has,
};
use crate::model::is_control;

/// Where a check runs.
#[derive(PartialEq, Eq, Hash)]
struct CheckSite {
    path: u64,
    check: &'static str,
    /// Whether it is on the key of the entry at `path`, rather than on its value.
    is_key: bool,
}

/// The Rust value that can run each `validate` function.
#[derive(Default)]
pub(crate) struct TypedChecks<'v> {
    paths: PathHasher,
    values: HashMap<CheckSite, &'v dyn OwnChecks>,
}

impl<'v> TypedChecks<'v> {
    /// The value that can run the function with the id `check` at `path`.
    pub fn get(
        &self,
        document: &Document<'_>,
        path: &Path<'_>,
        check: &'static str,
        is_key: bool,
    ) -> Option<&'v dyn OwnChecks> {
        let path = self.paths.hash(document, path);
        self.values.get(&CheckSite { path, check, is_key }).copied()
    }
}

/// For a node whose JSON may not tell: each enum that it is and that one's variant, outermost first.
pub(crate) type KnownVariants = BTreeMap<Id, Vec<(&'static str, &'static str)>>;

#[derive(Clone)]
pub(crate) struct Written {
    pub document: Document<'static>,
    pub known_variants: KnownVariants,
    /// Whether JSON has all of the value.
    pub is_whole: bool,
    /// Whether no key is reserved, and each value comes back from any client just as it is.
    pub is_ordinary: bool,
}

pub(crate) fn write<'v>(
    view: View<'v>,
    limits: &Limits,
) -> Result<(Written, TypedChecks<'v>), Error> {
    let mut writer = Writer {
        document: Document::with_room(),
        known_variants: KnownVariants::new(),
        checks: TypedChecks::default(),
        levels_left: limits.depth,
        is_in_key: false,
        is_whole: true,
        is_ordinary: true,
    };
    writer
        .view(view, Id::ROOT, &Path::Root)
        .map_err(|TooDeep| problem::TOO_DEEP.with_limit(limits.depth))?;
    let Writer { document, known_variants, is_whole, is_ordinary, checks, .. } = writer;
    Ok((Written { document, known_variants, is_whole, is_ordinary }, checks))
}

/// The text of a map's key.
pub(crate) fn key_of(key: &dyn Viewable) -> String {
    write(key.to_view(), &Limits::TRUSTED)
        .map(|(it, _)| text_of(&it.document, Id::ROOT))
        .unwrap_or_default()
}

fn text_of(document: &Document<'_>, key: Id) -> String {
    match document.get(key) {
        Json::Number(number) => number.to_string(),
        _ => plain(&document.to_value(key)).into_owned(),
    }
}

struct TooDeep;

type Outcome = Result<(), TooDeep>;

struct Writer<'v> {
    document: Document<'static>,
    known_variants: KnownVariants,
    checks: TypedChecks<'v>,
    levels_left: usize,
    is_in_key: bool,
    is_whole: bool,
    is_ordinary: bool,
}

impl<'v> Writer<'v> {
    fn view(&mut self, view: View<'v>, id: Id, path: &Path<'_>) -> Outcome {
        if !view.0.is_ordinary() {
            self.is_ordinary = false;
            self.is_whole &= match view.0 {
                Repr::Number(number) => number.as_f64().is_finite(),
                ref other => !matches!(other, Repr::Opaque | Repr::Skipped),
            };
        }
        match view.0 {
            Repr::Skipped => self.document.set(id, Json::Text("")),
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
                    writer.entry(key, value, child, &Path::Member(path, child))?;
                }
                Ok(())
            })?,
            Repr::Derived(derived) => self.derived(&derived, id, path)?,
        }
        Ok(())
    }

    fn entry(
        &mut self,
        key: &'v dyn Viewable,
        value: &'v dyn Viewable,
        id: Id,
        path: &Path<'_>,
    ) -> Outcome {
        if let Repr::Text(text) = key.to_view().0 {
            self.is_ordinary &= !is_control(&text);
            self.document.set_key(id, &text);
            return self.view(value.to_view(), id, path);
        }
        // The key's checks are offered under the entry's path, so that must be known first.
        self.document.set_key(id, &key_of(key));
        self.is_ordinary &= !is_control(self.document.key(id));
        self.is_in_key = true;
        let written = self.view(key.to_view(), id, path);
        self.is_in_key = false;
        self.known_variants.remove(&id);
        match (written?, self.document.get(id)) {
            ((), Json::Opaque) => Ok(()),
            _ => self.view(value.to_view(), id, path),
        }
    }

    fn json(&mut self, value: &Value, id: Id) -> Outcome {
        self.is_ordinary = false;
        let limits = Limits { depth: self.levels_left, ..Limits::TRUSTED };
        self.document.set_value_within(id, value, &limits).map_err(|_| TooDeep)
    }

    fn derived(&mut self, value: &Derived<'v>, id: Id, path: &Path<'_>) -> Outcome {
        let Body::Named(named) = &value.description.body else { return Ok(()) };
        self.offer_checks(value, value.description.attrs, path);
        match named.data {
            Data::Struct(record) => self.record(value, &record, id, path),
            Data::Enum(variants) => {
                let variant = &variants[value.variant];
                if let Some(number) = probe::number_of(named, variant) {
                    return self.view(View(Repr::Number(number)), id, path);
                }
                if variants.iter().any(|it| it.tagging == Tagging::Untagged) {
                    self.known_variants.entry(id).or_default().push((named.name, variant.name));
                }
                self.variant(value, variant, id, path)
            }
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
        self.is_ordinary &=
            !is_control(variant.name) && !variant.tagging.tag().is_some_and(is_control);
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
        if let Some(tag) = variant.tagging.tag().filter(|_| self.document.is_object(id)) {
            let tag = self.document.insert(id, None, tag);
            self.document.set(tag, Json::Text(variant.name));
        }
        Ok(())
    }

    fn record(&mut self, value: &Derived<'v>, record: &Record, id: Id, path: &Path<'_>) -> Outcome {
        let mut members = record.members.iter().zip(&value.parts);
        let mut last = None;
        match record.style {
            Style::Unit => {
                self.document.set(id, Json::Null);
                Ok(())
            }
            Style::Newtype => {
                members.try_for_each(|(member, part)| self.member(value, member, part, id, path))
            }
            Style::Tuple => self.nested(id, Json::List(0), |writer| {
                members.enumerate().try_for_each(|(index, (member, part))| {
                    let child = writer.append(id, &mut last, "");
                    writer.member(value, member, part, child, &Path::Index(path, index))
                })
            }),
            Style::Named => {
                self.nested(id, Json::Object, |writer| writer.fields(value, record, id, path))
            }
        }
    }

    fn fields(&mut self, value: &Derived<'v>, record: &Record, id: Id, path: &Path<'_>) -> Outcome {
        let (mut last, mut flattened) = (None, Vec::new());
        for (member, part) in record.members.iter().zip(&value.parts) {
            if member.is_flattened() {
                let flat = self.document.detached(Json::Null);
                // Its object is no level of its own.
                self.levels_left += 1;
                self.member(value, member, part, flat, path)?;
                self.levels_left -= 1;
                flattened
                    .push((matches!((member.link)().facts.class, Class::Map | Class::Any), flat));
            } else if !(matches!(part, Part::Serialized(None))
                && has!(member.attrs, Attr::SkipDeserializing))
            {
                let child = self.append(id, &mut last, member.name);
                self.member(value, member, part, child, &Path::Name(path, member.name))?;
            }
        }
        if !flattened.is_empty() {
            // A flattened map also has copies of the keys of a flattened enum, which may be out of date.
            let (maps, others): (Vec<_>, _) =
                flattened.into_iter().partition(|(is_map, _)| *is_map);
            self.splice(others.into_iter().chain(maps).map(|(_, flat)| flat).collect(), id);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[inline]
    fn part(&mut self, part: &Part<'v>, id: Id, path: &Path<'_>) -> Outcome {
        match part {
            Part::Typed(value) => self.view(value.to_view(), id, path),
            Part::Serialized(Some(value)) => self.json(value, id),
            Part::Serialized(None) => self.view(View::opaque(), id, path),
        }
    }

    /// Moves what flattened fields wrote to the end of their parent. Of a key, the first stays.
    #[inline(never)]
    fn splice(&mut self, flattened: Vec<Id>, parent: Id) {
        let mut members: Vec<_> = self.document.children(parent).collect();
        for flat in flattened {
            if let Json::Opaque = self.document.get(flat) {
                return self.document.set(parent, Json::Opaque);
            }
            self.make_object(flat);
            members.extend(self.document.children(flat));
            if let Some(variants) = self.known_variants.remove(&flat) {
                self.known_variants.entry(parent).or_default().extend(variants);
            }
        }
        let repeats = self.document.repeated_keys(members.iter().copied());
        members.retain(|member| repeats.binary_search(member).is_err());
        self.document.set_children(parent, &members);
    }

    /// Among other keys, serde has nothing for a unit, and `"Variant": null` for a unit variant.
    fn make_object(&mut self, id: Id) {
        if !matches!(self.document.get(id), Json::Object | Json::Opaque) {
            let variant = self.document.text(id).map(str::to_owned);
            self.document.set(id, Json::Object);
            if let Some(variant) = variant {
                self.document.insert(id, None, &variant);
            }
        }
    }

    #[inline]
    fn offer_checks(&mut self, owner: &Derived<'v>, attrs: &[Attr], path: &Path<'_>) {
        let Some(checks) = owner.checks else { return };
        for attr in attrs {
            if let Attr::Check(check) = attr {
                let site = CheckSite {
                    path: self.checks.paths.hash(&self.document, path),
                    check: check.id,
                    is_key: self.is_in_key,
                };
                self.checks.values.insert(site, checks);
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

    #[inline]
    fn append(&mut self, parent: Id, last: &mut Option<Id>, key: &str) -> Id {
        self.is_ordinary &= !is_control(key);
        *last.insert(self.document.insert(parent, *last, key))
    }
}
