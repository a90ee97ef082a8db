//! Checks a struct: its fields, the keys that match no field, and its flattened structs.

use std::sync::Arc;

use super::adopted::Validated;
use super::collection::is_misread;
use super::{CheckAt, Checker, Subject};
use crate::document::{Document, Id, Json, Label, Marks, MemberCursor, Path};
use crate::error::problem;
use crate::model::{FlattenedStruct, Kind, Object, Property, loosely_equal};

impl Checker<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn object(&mut self, object: &Arc<Object>, at: CheckAt<'_>) {
        let summary = object.summary();
        if summary.has_relations || !summary.has_plain_keys || !object.flattened_structs.is_empty()
        {
            return self.intricate_object(object, at);
        }
        let mut members = MemberCursor::of(self.document, at.id);
        for (index, (field, range)) in
            object.properties.iter().zip(&summary.valid_ranges).enumerate()
        {
            match members.take(self.document, index) {
                Some(id) if range.contains(self.document, id) => {}
                Some(id) if self.is_plainly_valid(&field.shape, id) => {}
                Some(id) => {
                    self.in_full(&field.shape, CheckAt { id, path: &Path::Member(at.path, id) })
                }
                None if summary.fields[index].needs_input => self.missing(field, None, at),
                None => {}
            }
        }
        if members.next.is_some() {
            self.left_over(object, members.next, at);
        }
    }

    /// The slow path of `object`, for a struct with rules between fields, flattened fields, or keys
    /// that JSON escapes.
    #[inline(never)]
    fn intricate_object(&mut self, object: &Arc<Object>, at: CheckAt<'_>) {
        let mut members = MemberCursor::of(self.document, at.id);
        let nodes: Vec<_> =
            (0..object.properties.len()).map(|index| members.take(self.document, index)).collect();
        let (required, mut failed) = (self.required_by_others(object, &nodes), Vec::new());
        for (index, field) in object.properties.iter().enumerate() {
            let before = self.report.failures;
            match nodes[index] {
                node if required.contains(&index) => self.missing(field, node, at),
                Some(id) => self.field(field, CheckAt { id, path: &Path::Member(at.path, id) }),
                None if object.summary().fields[index].needs_input => self.missing(field, None, at),
                None => {}
            }
            if self.report.failures == before {
                self.repetition(object, index, &nodes, at);
                self.order(object, index, &nodes, at);
            }
            failed.extend((self.report.failures != before).then_some(&field.name));
        }
        self.left_over(object, members.next, at);
        for inner in &object.flattened_structs {
            let is_valid = !inner.names.iter().any(|name| failed.contains(&name));
            if !self.flattened_struct(object, inner, is_valid, at) {
                failed.extend(&inner.names);
            }
        }
    }

    fn field(&mut self, field: &Property, at: CheckAt<'_>) {
        let subject = self.subject;
        // serde turns any failure in an optional flattened field into `None`, so none may slip
        // through.
        if field.flattened && field.shape.facts.nullable && self.is_input() {
            self.subject = Subject::Suspect;
        }
        self.value(&field.shape, at);
        self.subject = subject;
    }

    #[cold]
    fn missing(&mut self, field: &Property, node: Option<Id>, parent: CheckAt<'_>) {
        let path =
            node.map_or(Path::Name(parent.path, &field.name), |id| Path::Member(parent.path, id));
        self.fail(&field.shape, &path, field.missing_error());
    }

    /// Checks the members that match no field, which start at `first`.
    #[inline(never)]
    fn left_over(&mut self, object: &Object, first: Option<Id>, at: CheckAt<'_>) {
        let (document, mut ignored) = (self.document, Vec::new());
        for member in std::iter::successors(first, |&it| document.next(it)) {
            let label = document.label(member);
            let meant = match label {
                Label::MISSPELT => object
                    .properties
                    .iter()
                    .find(|it| loosely_equal(&it.name, document.key(member))),
                _ => None,
            };
            let error = match (label, meant) {
                _ if self.report.overflowed => return,
                (Label::REPEATED, _) => problem::DUPLICATE_KEY.error(),
                (_, Some(field)) => {
                    problem::MISSPELT_FIELD.with([("expected", field.name.as_str().into())])
                }
                (Label::UNKNOWN, _) if object.closed => problem::UNKNOWN_FIELD.error(),
                _ => {
                    ignored.push(member);
                    continue;
                }
            };
            self.report_rule(&Path::Member(at.path, member), error);
        }
        self.free_members(ignored.iter().copied(), at.path, is_misread);
    }

    /// Runs the `Deserialize` and the custom checks of a flattened struct, on an object with only
    /// that struct's members. Returns whether they pass.
    #[inline(never)]
    fn flattened_struct(
        &mut self,
        object: &Arc<Object>,
        inner: &FlattenedStruct,
        is_valid: bool,
        at: CheckAt<'_>,
    ) -> bool {
        if !inner.shape.user_code.iter().any(|code| self.has_work_in(code)) {
            return true;
        }
        let is_inside = |&member: &Id| {
            let index = self.document.label(member).field();
            index.is_some_and(|index| inner.names.contains(&object.properties[index].name))
        };
        let members: Vec<_> = self.document.children(at.id).filter(is_inside).collect();
        if !members.is_empty()
            && members.iter().all(|&member| self.document.is(member, Marks::SETTLED))
        {
            return true;
        }
        let mut own = Document::new();
        own.set(Id::ROOT, Json::Object);
        own.mark(Id::ROOT, Marks::INDIRECT);
        if self.document.is(at.id, Marks::UNFINISHED) {
            own.mark(Id::ROOT, Marks::UNFINISHED);
        }
        members.into_iter().fold(None, |last, member| {
            Some(own.insert_copy(Id::ROOT, last, self.document, member))
        });
        let before = self.report.failures;
        let kind = &Kind::Object(object.clone());
        let validated = Validated { kind, rust_path: &inner.rust_path };
        self.adopted_checks(&inner.shape, (&own, Id::ROOT), validated, at);
        is_valid
            && self.report.failures == before
            && self.user_code_in(&own, &inner.shape, CheckAt { id: Id::ROOT, ..at })
    }
}
