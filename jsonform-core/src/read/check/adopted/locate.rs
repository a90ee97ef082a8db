//! Finds the value that a validator or garde error refers to, from the error's path of Rust names,
//! such as `.lines[0].sku`.
//!
//! An error is dropped only if it certainly refers to a value that the submission has not touched.
//! If the path cannot be followed to its end, the error is reported at the last value found.

use super::Validated;
use super::children::ChildIndex;
use crate::document::{Document, Id, Marks, Note, Path};
use crate::error::pointer;
use crate::model::description::{CONTENT_STEP, SkippedField};
use crate::model::{Access, Kind, Model, Object, Part, Property, Role, Shape};
use crate::read::check::Checker;

/// The step that garde writes for the field of a newtype.
const FIRST_FIELD: &str = "[0]";

pub(super) enum Location {
    CheckAt {
        /// The JSON Pointer from the validated value, with the keys that the client sent.
        pointer: String,
        /// Whether the broken rule reads a field whose value the client must not learn.
        reads_withheld_field: bool,
    },
    /// The value already has an error, or the merge stage has handled the rule because it reads a
    /// withheld value.
    Known,
    /// The value is kept, read-only, hidden or skipped, and the rule reads no submitted value, so
    /// the error is dropped.
    Exempt,
}

/// Why a path is not followed any further.
enum Stop {
    Arrived,
    /// The next step of the path matches nothing in the form.
    Lost,
    Exempt,
    /// The rule has read a stored value that the client was not shown.
    ReadsKeptSecret,
}

pub(super) struct Locator<'l, 'i> {
    children: &'i mut ChildIndex,
    model: &'l Model,
    document: &'l Document<'l>,
    /// Whether a Rust value is being validated. Its fields are `SETTLED` if any stored row has
    /// their value, so two settled fields of one row may never have been stored together.
    may_mix_rows: bool,
    /// The steps that are still to be followed.
    rest: &'l str,
    kind: &'l Kind,
    id: Id,
    /// The flattened fields that have been entered within the current object.
    rust_path: Vec<&'l str>,
    pointer: String,
    /// Whether each step so far had only one possible meaning.
    is_certain: bool,
    /// Whether the broken rule reads a field that was sent.
    reads_sent_field: bool,
    reads_withheld_field: bool,
    /// Whether the current value's type has its own `rules_from`, so that the value has already
    /// been validated separately.
    is_validated_apart: bool,
}

impl<'l, 'i> Locator<'l, 'i> {
    pub fn new(
        checker: &Checker<'l>,
        children: &'i mut ChildIndex,
        validated: Validated<'l>,
        id: Id,
        path: &'l str,
    ) -> Self {
        Self {
            children,
            model: checker.model,
            document: checker.document,
            may_mix_rows: !checker.is_input(),
            rest: path,
            kind: validated.kind,
            id,
            rust_path: validated.rust_path.to_vec(),
            pointer: String::new(),
            is_certain: true,
            reads_sent_field: false,
            reads_withheld_field: false,
            is_validated_apart: false,
        }
    }

    /// Follows the error's path. `earlier` has the JSON Pointers of the errors that are already
    /// reported.
    pub fn locate(mut self, earlier: &[String]) -> Location {
        let has_errors = |outer: &str| earlier.iter().any(|it| pointer::below(it, outer).is_some());
        let stop = loop {
            if self.rest.is_empty() {
                break Stop::Arrived;
            }
            if self.is_validated_apart && has_errors(&self.pointer) {
                return Location::Known;
            }
            if let Err(stop) = self.step() {
                break stop;
            }
        };
        match stop {
            Stop::Exempt => Location::Exempt,
            Stop::ReadsKeptSecret => Location::Known,
            Stop::Arrived if earlier.contains(&self.pointer) => Location::Known,
            Stop::Lost if has_errors(&self.pointer) => Location::Known,
            _ => Location::CheckAt {
                pointer: self.pointer,
                reads_withheld_field: self.reads_withheld_field,
            },
        }
    }

    fn step(&mut self) -> Result<(), Stop> {
        match self.kind {
            // The library's path has no step for the variant.
            Kind::Union(union) => {
                let (index, inner) = self.document.variant(self.id).ok_or(Stop::Lost)?;
                self.enter(&union.variants[index].shape, inner)
            }
            Kind::Object(object) if self.document.is_object(self.id) => self.step_to_field(object),
            // A set has its own order, so its indexes do not match the submitted list.
            Kind::List { item, is_set: false } => self.step_to_item(&|_| Some(item)),
            Kind::Tuple(items) => self.step_to_item(&|index| items.get(index)),
            Kind::Map { key, value } => self.step_to_entry(key, value),
            _ => Err(Stop::Lost),
        }
    }

    fn enter(&mut self, shape: &'l Shape, id: Id) -> Result<(), Stop> {
        if self.document.is(id, Marks::SETTLED) {
            self.exempt_if_untouched()?;
        }
        (self.kind, self.id) = (self.model.kind_of(shape), id);
        self.rust_path.clear();
        self.is_validated_apart = shape.has_adopted_check();
        // In these cases the Rust value has different parts than its JSON, or different indexes.
        let has_other_layout = shape.is_converted()
            || (shape.has_skipped_fields && matches!(self.kind, Kind::Tuple(_)))
            || (shape.is_newtype && !self.skip_newtype_field());
        self.is_certain &= !has_other_layout;
        Ok(())
    }

    fn exempt_if_untouched(&self) -> Result<(), Stop> {
        if self.is_certain && !self.reads_sent_field { Err(Stop::Exempt) } else { Ok(()) }
    }

    /// Skips the path step for a newtype's field. Returns whether there certainly was such a step:
    /// if the newtype wraps a list, `[0]` could also mean the first item.
    fn skip_newtype_field(&mut self) -> bool {
        let has_no_indexes = matches!(self.kind, Kind::Object(_) | Kind::Union(_));
        let after_first_field = || self.rest.strip_prefix(FIRST_FIELD).filter(|_| has_no_indexes);
        let rest = self.rest.strip_prefix(CONTENT_STEP).or_else(after_first_field);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn step_to_item(&mut self, shape_at: &dyn Fn(usize) -> Option<&'l Shape>) -> Result<(), Stop> {
        let (index, rest) = split_index(self.rest).ok_or(Stop::Lost)?;
        let item = self.children.item(self.document, self.id, index).ok_or(Stop::Lost)?;
        let shape = shape_at(index).ok_or(Stop::Lost)?;
        self.advance(&self.document.item_step(&Path::Root, index, item), rest);
        self.enter(shape, item)
    }

    /// Follows the path into a map entry. garde does not escape dots and brackets in keys, so the
    /// submitted keys decide where the step ends. If several keys match, such as `a` and `a.b` for
    /// the path `.a.b`, the search stops.
    fn step_to_entry(&mut self, key: &Shape, value: &'l Shape) -> Result<(), Stop> {
        let (document, path) = (self.document, self.rest.strip_prefix('.').ok_or(Stop::Lost)?);
        let fitting = |entry| {
            let rest = &path[document.key(entry).len()..];
            (rest.is_empty() || rest.starts_with(['.', '['])).then_some((entry, rest))
        };
        let entries = self.children.entries_that_start(document, self.id, path);
        let entries: Vec<_> = entries.into_iter().filter_map(fitting).collect();
        self.is_certain &= !key.is_converted();
        if !entries.is_empty() && entries.iter().all(|it| document.is(it.0, Marks::SETTLED)) {
            self.exempt_if_untouched()?;
        }
        let [(entry, rest)] = entries[..] else { return Err(Stop::Lost) };
        self.advance(&Path::Member(&Path::Root, entry), rest);
        self.enter(value, document.entry(entry).1)
    }

    fn step_to_field(&mut self, object: &'l Object) -> Result<(), Stop> {
        let fields = || object.properties.iter().enumerate();
        if let Some((index, content)) = fields().find(|(_, it)| it.role == Role::Content) {
            let node = self.document.field(self.id, index).ok_or(Stop::Lost)?;
            self.advance(&Path::Member(&Path::Root, node), self.rest);
            return self.enter(&content.shape, node);
        }
        if self.skip_newtype_field() {
            return Ok(());
        }
        let (ident, rest) = split_field(self.rest).ok_or(Stop::Lost)?;
        let is_here = |path: &[&str], own: &str| path == self.rust_path && own == ident;
        let field = fields().find(|(_, it)| is_here(&it.flattened_from, it.ident));
        let skipped = object.skipped.iter().find(|(path, it)| is_here(path, it.ident));
        let flattened = object
            .flattened_structs
            .iter()
            .find(|it| it.rust_path.split_last().is_some_and(|(own, path)| is_here(path, own)));
        if let Some((index, field)) = field {
            self.note_dependencies(object, field.rule_dependencies, ident)?;
            self.enter_field(field, self.document.field(self.id, index), rest)
        } else if let Some((_, skipped)) = skipped {
            self.note_dependencies(object, skipped.rule_dependencies, ident)?;
            self.exempt_if_untouched().and(Err(Stop::Lost))
        } else {
            let shape = &flattened.ok_or(Stop::Lost)?.shape;
            self.is_certain &= !shape.is_converted() && !shape.is_newtype;
            self.rust_path.push(ident);
            self.rest = rest;
            Ok(())
        }
    }

    fn enter_field(
        &mut self,
        field: &'l Property,
        node: Option<Id>,
        rest: &'l str,
    ) -> Result<(), Stop> {
        if field.access != Access::Input {
            self.exempt_if_untouched()?;
        }
        // An error must not name a field that the client is not shown.
        if !field.is_shown() || (field.flattened && node.is_none()) {
            return Err(Stop::Lost);
        }
        let absent = Path::Name(&Path::Root, &field.name);
        self.advance(&node.map_or(absent, |id| Path::Member(&Path::Root, id)), rest);
        let without_node = if rest.is_empty() { Stop::Arrived } else { Stop::Lost };
        self.enter(&field.shape, node.ok_or(without_node)?)
    }

    /// Records whether the rules of the field `own` read a submitted or a withheld sibling. If the
    /// field has an error but no rules, the error comes from a hand-written `Validate`, which may
    /// have read any sibling.
    fn note_dependencies(
        &mut self,
        object: &Object,
        dependencies: Option<&'static [&'static str]>,
        own: &str,
    ) -> Result<(), Stop> {
        let document = self.document;
        let relation =
            dependencies.and_then(|names| object.adopted_relation(&self.rust_path, own, names));
        let reads = |is_withheld: &dyn Fn(Part<'_>) -> bool| {
            relation.as_ref().is_some_and(|it| {
                it.withheld_operand(self.model, object, (document, self.id), is_withheld).is_some()
            })
        };
        if self.is_certain && reads(&|part| document.has_note(part.id, Note::Withheld)) {
            return Err(Stop::ReadsKeptSecret);
        }
        let own_node = relation.as_ref().and_then(|it| document.field(self.id, it.own?));
        let must_not_be_quoted = |part: Part<'_>| {
            let has_skipped =
                relation.as_ref().is_some_and(|it| it.reads_skipped_field_of(part.shape));
            Some(part.id) != own_node && (!part.is_shown() || has_skipped)
        };
        let is_read_skipped_field = |(path, field): &(Vec<&str>, SkippedField)| {
            *path == self.rust_path && dependencies.is_some_and(|it| it.contains(&field.ident))
        };
        self.reads_withheld_field |=
            reads(&must_not_be_quoted) || object.skipped.iter().any(is_read_skipped_field);
        let is_settled = |index: usize| {
            let is_one_record = !self.may_mix_rows || self.id == Id::ROOT;
            is_one_record
                && document.field(self.id, index).is_some_and(|id| document.is(id, Marks::SETTLED))
        };
        for (index, field) in object.properties.iter().enumerate() {
            // A rule refers to a field of a flattened struct by the field that holds the struct.
            let Some(inner) = field.flattened_from.strip_prefix(&self.rust_path[..]) else {
                continue;
            };
            let ident = inner.first().unwrap_or(&field.ident);
            if *ident == own || dependencies.is_some_and(|names| !names.contains(ident)) {
                continue;
            }
            // A hidden field is `SETTLED` even if this submission has just hidden and reset it.
            let mut controllers = field.when.iter().filter_map(|it| object.position(&it.field));
            let is_kept = is_settled(index) && controllers.all(is_settled);
            self.reads_sent_field |= field.access == Access::Input && !is_kept;
            self.reads_withheld_field |= dependencies.is_some() && field.is_withheld();
        }
        Ok(())
    }

    fn advance(&mut self, step: &Path<'_>, rest: &'l str) {
        self.pointer += &self.document.pointer(step);
        self.rest = rest;
    }
}

/// `[3].name` gives 3 and `.name`. At the start of a path, a dot stands before the bracket.
fn split_index(path: &str) -> Option<(usize, &str)> {
    let (index, rest) = path.trim_start_matches('.').strip_prefix('[')?.split_once(']')?;
    Some((index.parse().ok()?, rest))
}

/// `.r#type[3]` gives `type` and `[3]`.
fn split_field(path: &str) -> Option<(&str, &str)> {
    let path = path.strip_prefix('.')?;
    let (ident, rest) = path.split_at(path.find(['.', '[']).unwrap_or(path.len()));
    Some((ident.trim_start_matches("r#"), rest)).filter(|_| !ident.is_empty())
}
