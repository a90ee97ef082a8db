//! Writes a Rust value as a document, with the names and the layout that serde reads.

use std::collections::{BTreeMap, HashMap};

use serde_json::Value;

use super::{DerivedView, OwnChecks, Part, View, ViewData, Viewable};
use crate::declare::probe;
use crate::document::{Document, Id, Json, Path, PathHasher};
use crate::error::limits::Limits;
use crate::error::text::plain;
use crate::error::{Error, problem};
use crate::model::description::{
    Attr, Body, Class, Data, Member, Record, Style, Tagging, Variant, has,
};
use crate::model::is_control;

/// Identifies one run of a `validate` function: which function, and on which value.
#[derive(PartialEq, Eq, Hash)]
struct CheckSite {
    /// The hash of the value's path.
    path: u64,
    /// The id of the function.
    check: &'static str,
    /// Whether the function checks the key of the map entry at `path`, rather than its value.
    is_key: bool,
}

/// For each `validate` function in a written value, the Rust value that can run it. With these, the
/// check stage need not deserialize the value again.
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

/// The variants of enums that have untagged variants, which the JSON alone may not reveal.
///
/// Each node has a list of (enum name, variant name), outermost first, since nested untagged or
/// flattened enums share one node.
pub(crate) type KnownVariants = BTreeMap<Id, Vec<(&'static str, &'static str)>>;

/// A Rust value as a document, with what was found out while writing it.
#[derive(Clone)]
pub(crate) struct Written {
    pub document: Document<'static>,
    pub known_variants: KnownVariants,
    /// Whether the document holds the whole value. It does not if the value has an opaque part, a
    /// variant that serde skips, or a number that is not finite.
    pub is_whole: bool,
    /// Whether no key is one that jsonform reserves, and every value is sure to come back unchanged
    /// from any client. An integer past 2^53 is not, as a browser rounds it.
    pub is_ordinary: bool,
    /// Whether a user's `Serialize` has written a part, which may not be what its form describes.
    pub has_serialized_part: bool,
}

/// Writes a value as a document, and collects the Rust values that can run its `validate`
/// functions. Fails if the value nests deeper than `limits` allows.
pub(crate) fn write<'v>(
    view: View<'v>,
    limits: &Limits,
) -> Result<(Written, TypedChecks<'v>), Error> {
    let mut writer = DocumentWriter {
        document: Document::with_room(),
        known_variants: KnownVariants::new(),
        checks: TypedChecks::default(),
        levels_left: limits.depth,
        is_in_key: false,
        is_whole: true,
        is_ordinary: true,
        has_serialized_part: false,
    };
    writer
        .view(view, Id::ROOT, &Path::Root)
        .map_err(|TooDeep| problem::TOO_DEEP.with_limit(limits.depth))?;
    let DocumentWriter {
        document,
        known_variants,
        is_whole,
        is_ordinary,
        has_serialized_part,
        checks,
        ..
    } = writer;
    Ok((Written { document, known_variants, is_whole, is_ordinary, has_serialized_part }, checks))
}

/// The string that a map's key is in JSON: `7_u8` gives `"7"`.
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

fn has_key(member: &Member, part: &Part<'_>) -> bool {
    match part {
        Part::LeftOut => false,
        Part::Serialized(None) => !has!(member.attrs, Attr::SkipDeserializing),
        _ => true,
    }
}

/// The value nests deeper than the limit.
struct TooDeep;

type WriteResult = Result<(), TooDeep>;

/// The state of writing one Rust value as a document. See [`Written`] for the flags.
struct DocumentWriter<'v> {
    document: Document<'static>,
    known_variants: KnownVariants,
    checks: TypedChecks<'v>,
    /// How many more levels of lists and objects the depth limit allows.
    levels_left: usize,
    /// Whether a map's key is being written.
    is_in_key: bool,
    is_whole: bool,
    is_ordinary: bool,
    has_serialized_part: bool,
}

impl<'v> DocumentWriter<'v> {
    /// Writes `view` into the node `id`, which is at `path`.
    fn view(&mut self, view: View<'v>, id: Id, path: &Path<'_>) -> WriteResult {
        if !view.0.is_ordinary() {
            self.is_ordinary = false;
            self.is_whole &= match view.0 {
                ViewData::Number(number) => number.as_f64().is_finite(),
                ref other => !matches!(other, ViewData::Opaque | ViewData::Skipped),
            };
        }
        match view.0 {
            ViewData::Skipped => self.document.set(id, Json::Text("")),
            ViewData::Null => self.document.set(id, Json::Null),
            ViewData::Opaque => self.document.set(id, Json::Opaque),
            ViewData::Bool(value) => self.document.set(id, Json::Bool(value)),
            ViewData::Number(number) => self.document.set(id, Json::Number(number)),
            ViewData::Text(text) => self.document.set(id, Json::Text(&text)),
            ViewData::Json(value) => self.json(value, id)?,
            ViewData::Owned(value) => self.json(&value, id)?,
            ViewData::List(items) => self.nested(id, Json::List(0), |writer| {
                let mut last = None;
                for (index, item) in items.enumerate() {
                    let child = writer.append(id, &mut last, "");
                    writer.view(item.to_view(), child, &Path::Index(path, index))?;
                }
                Ok(())
            })?,
            ViewData::Map(entries) => self.nested(id, Json::Object, |writer| {
                let mut last = None;
                for (key, value) in entries {
                    let child = writer.append(id, &mut last, "");
                    writer.entry(key, value, child, &Path::Member(path, child))?;
                }
                Ok(())
            })?,
            ViewData::Derived(derived) => self.derived(&derived, id, path)?,
        }
        Ok(())
    }

    /// Writes a map entry's key and value into the node `id`.
    fn entry(
        &mut self,
        key: &'v dyn Viewable,
        value: &'v dyn Viewable,
        id: Id,
        path: &Path<'_>,
    ) -> WriteResult {
        if let ViewData::Text(text) = key.to_view().0 {
            self.is_ordinary &= !is_control(&text);
            self.document.set_key(id, &text);
            return self.view(value.to_view(), id, path);
        }
        // The key's checks are registered under the entry's path, which needs the key's text first.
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

    fn json(&mut self, value: &Value, id: Id) -> WriteResult {
        self.is_ordinary = false;
        let limits = Limits { depth: self.levels_left, ..Limits::TRUSTED };
        self.document.set_value_within(id, value, &limits).map_err(|_| TooDeep)
    }

    /// Writes a derived struct or enum.
    fn derived(&mut self, value: &DerivedView<'v>, id: Id, path: &Path<'_>) -> WriteResult {
        let Body::Named(named) = &value.description.body else { return Ok(()) };
        self.register_checks(value, value.description.attrs, path);
        match named.data {
            Data::Struct(record) => self.record(value, &record, id, path),
            Data::Enum(variants) => {
                let variant = &variants[value.variant];
                if let Some(number) = probe::number_of(named, variant) {
                    return self.view(View(ViewData::Number(number)), id, path);
                }
                if variants.iter().any(|it| it.tagging == Tagging::Untagged) {
                    self.known_variants.entry(id).or_default().push((named.name, variant.name));
                }
                self.variant(value, variant, id, path)
            }
            Data::Converted(_) => self.part(&value.parts[0], id, path),
        }
    }

    /// Writes an enum's variant with its tag, in the layout of its serde representation.
    fn variant(
        &mut self,
        value: &DerivedView<'v>,
        variant: &Variant,
        id: Id,
        path: &Path<'_>,
    ) -> WriteResult {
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

    /// Writes the fields of a struct or a variant, as `null`, the one value, a list or an object.
    fn record(
        &mut self,
        value: &DerivedView<'v>,
        record: &Record,
        id: Id,
        path: &Path<'_>,
    ) -> WriteResult {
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

    /// Writes named fields into the object `id`. The members of flattened fields come last.
    fn fields(
        &mut self,
        value: &DerivedView<'v>,
        record: &Record,
        id: Id,
        path: &Path<'_>,
    ) -> WriteResult {
        let mut last = None;
        let mut flattened = Vec::new();
        for (member, part) in record.members.iter().zip(&value.parts) {
            if member.is_flattened() {
                let flat = self.document.detached(Json::Null);
                // A flattened field's object merges into its parent, so it adds no depth.
                self.levels_left += 1;
                self.member(value, member, part, flat, path)?;
                self.levels_left -= 1;
                flattened
                    .push((matches!((member.link)().facts.class, Class::Map | Class::Any), flat));
            } else if has_key(member, part) {
                let child = self.append(id, &mut last, member.name);
                self.member(value, member, part, child, &Path::Name(path, member.name))?;
            }
        }
        if !flattened.is_empty() {
            // Maps go last, so that they lose on a repeated key: a flattened map also has copies of
            // the keys of a flattened enum, which may be out of date.
            let (maps, others): (Vec<_>, _) =
                flattened.into_iter().partition(|(is_map, _)| *is_map);
            self.splice(others.into_iter().chain(maps).map(|(_, flat)| flat).collect(), id);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn member(
        &mut self,
        owner: &DerivedView<'v>,
        member: &Member,
        part: &Part<'v>,
        id: Id,
        path: &Path<'_>,
    ) -> WriteResult {
        self.register_checks(owner, member.attrs, path);
        self.part(part, id, path)
    }

    #[inline]
    fn part(&mut self, part: &Part<'v>, id: Id, path: &Path<'_>) -> WriteResult {
        match part {
            Part::Typed(value) => self.view(value.to_view(), id, path),
            Part::Serialized(Some(value)) => {
                self.has_serialized_part = true;
                self.json(value, id)
            }
            Part::Serialized(None) | Part::LeftOut => self.view(View::opaque(), id, path),
        }
    }

    /// Moves the members of the `flattened` nodes to the end of `parent`. If a key is repeated, its
    /// first member stays.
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

    /// Turns a value into an object, so that it can stand among other keys as serde writes it
    /// there: a unit becomes `{}`, and the unit variant `"A"` becomes `{"A": null}`.
    fn make_object(&mut self, id: Id) {
        if !matches!(self.document.get(id), Json::Object | Json::Opaque) {
            let variant = self.document.text(id).map(str::to_owned);
            self.document.set(id, Json::Object);
            if let Some(variant) = variant {
                self.document.insert(id, None, &variant);
            }
        }
    }

    /// Registers `owner` as the value that runs each `validate` function in `attrs` at `path`.
    #[inline]
    fn register_checks(&mut self, owner: &DerivedView<'v>, attrs: &[Attr], path: &Path<'_>) {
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

    /// Sets the node `id` to the `empty` list or object, and calls `fill` one level deeper.
    fn nested(
        &mut self,
        id: Id,
        empty: Json<'_>,
        fill: impl FnOnce(&mut Self) -> WriteResult,
    ) -> WriteResult {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(TooDeep)?;
        self.document.set(id, empty);
        fill(self)?;
        self.levels_left += 1;
        Ok(())
    }

    /// Adds a child to `parent` after `last`, and makes it the new `last`.
    #[inline]
    fn append(&mut self, parent: Id, last: &mut Option<Id>, key: &str) -> Id {
        self.is_ordinary &= !is_control(key);
        *last.insert(self.document.insert(parent, *last, key))
    }
}
