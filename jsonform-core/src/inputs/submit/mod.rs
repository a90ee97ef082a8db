//! Turns what the inputs hold into the document that the same value would give as JSON.
//!
//! Text that cannot be read stays text, or gets a fault on its node. Either way the check reports
//! it, in order with the other errors.

mod object;
mod page_errors;
mod row_keys;
mod single;

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::plan::{Control, Input, OnBlank};
use super::text::is_blank;
use super::values::{InputContext, InputValues, Presence};
use crate::document::{Document, Fault, Id, Json};
use crate::error::problem;
use crate::error::text::plain;
use crate::error::{Error, Errors, Report, pointer};
use crate::model::{Access, Kind, Shape};

/// What a document is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// To be checked and deserialized.
    Submission,
    /// To be kept as unfinished data.
    Draft,
    /// To look at one value. A stored file stays a reference.
    Inspect,
}

/// The document, and the errors that it has no node for: a map's key that is blank or repeated, a
/// secret that a page has lost, and a limit that is exceeded.
pub(crate) fn submit(
    context: InputContext<'_>,
    values: &InputValues,
    purpose: Purpose,
) -> (Document<'static>, Errors) {
    let mut submitter = Submitter::new(context, purpose, Document::with_room());
    submitter.value(&context.plan.root, values, Id::ROOT, Within::default());
    (submitter.document, submitter.report.finish().err().unwrap_or_default())
}

/// What one value's inputs stand for.
pub(crate) enum Alone {
    Value(Box<Document<'static>>),
    LeftOut,
    /// The inputs cannot be submitted as they are.
    Faulty,
}

/// Submits one value by itself.
pub(crate) fn alone(context: InputContext<'_>, input: &Input, values: &InputValues) -> Alone {
    let mut submitter = Submitter::new(context, Purpose::Inspect, Document::new());
    let within = Within { depth: 1, ..Within::default() };
    let is_there = submitter.value(input, values, Id::ROOT, within);
    if submitter.report.failures > 0 || submitter.document.has_any_fault() {
        Alone::Faulty
    } else if is_there {
        Alone::Value(submitter.document.into())
    } else {
        Alone::LeftOut
    }
}

/// A value as one text, to tell whether it has changed. A value of several inputs, such as a tuple,
/// is written as JSON.
pub(crate) fn value_text(context: InputContext<'_>, input: &Input, values: &InputValues) -> String {
    if values.parts.is_empty() {
        return values.text.clone();
    }
    match alone(context, input, values) {
        Alone::Value(document) => document.to_value(Id::ROOT).to_string(),
        Alone::LeftOut | Alone::Faulty => String::new(),
    }
}

/// The key of a map's entry on a page, unless its input is blank.
pub(crate) fn key_in(
    context: InputContext<'_>,
    input: &Input,
    values: &InputValues,
) -> Option<String> {
    let Alone::Value(key) = alone(context, input, values) else { return None };
    Some(match key.get(Id::ROOT) {
        Json::Number(number) => number.to_string(),
        _ => plain(&key.to_value(Id::ROOT)).into_owned(),
    })
}

struct Submitter<'s> {
    context: InputContext<'s>,
    purpose: Purpose,
    document: Document<'static>,
    report: Report,
    /// The JSON Pointer of the current value. It is only kept for a page.
    pointer: String,
    /// See [`Error::entry_inputs`].
    entry_inputs: Vec<[usize; 2]>,
    /// Each stored file by its reference.
    stored_files: OnceCell<HashMap<String, &'s str>>,
    /// A copy of a stored file costs the client nothing, so copies count against the limit.
    used_files: HashSet<&'s str>,
    copied_bytes: usize,
}

/// What a value is inside of.
#[derive(Clone, Copy, Default)]
struct Within {
    depth: usize,
    /// A read-only or hidden field. `merge` takes no value from there, so nothing is an error.
    is_ignored: bool,
    /// A row, but no struct in that row.
    is_row: bool,
    /// An optional section or a map's entry, but no struct in that.
    is_removable: bool,
    /// A value that no page has shown yet.
    is_unseen: bool,
    /// An untagged variant that was picked on a page.
    is_picked_variant: bool,
}

impl<'s> Submitter<'s> {
    fn new(context: InputContext<'s>, purpose: Purpose, document: Document<'static>) -> Self {
        Self {
            context,
            purpose,
            document,
            report: Report::new(context.limits.errors),
            pointer: String::new(),
            entry_inputs: Vec::new(),
            stored_files: OnceCell::new(),
            used_files: HashSet::new(),
            copied_bytes: 0,
        }
    }

    /// Sets a node that is `null` so far. Says whether the value is there at all.
    fn value(
        &mut self,
        input: &'s Input,
        values: &InputValues,
        id: Id,
        mut within: Within,
    ) -> bool {
        within.is_ignored |= values.is_hidden || input.field.access != Access::Input;
        let (control, shape) = (self.context.plan.control(input), input.shape());
        let extras = values.extras();
        if self.purpose == Purpose::Submission && self.context.plan.layout.is_page() {
            self.ask_again(input, values, &mut within);
        }
        if let Some(problem) = extras.fault.filter(|_| self.purpose != Purpose::Draft) {
            self.set_fault(id, problem);
            return true;
        }
        if let Some(verbatim) = &extras.verbatim {
            self.copy_verbatim(shape, verbatim, Id::ROOT, id, within);
            return true;
        }
        match values.presence {
            Presence::Given => {}
            Presence::Blank => return self.blank(input, input.on_blank, id),
            Presence::Absent => return self.blank(input, input.on_absent, id),
            Presence::Spare => return true,
            Presence::Misspelt => return false,
        }
        let has_rows = !values.parts.is_empty() && !matches!(control, Control::Variants(..));
        if let Some(original) = values.untouched().filter(|_| !has_rows) {
            let Some(json) = &original.json else { return false };
            self.json(shape, json, id, within);
            return true;
        }
        if let Control::Variants(_, variants) = control
            && let Some(index) = values.chosen(variants)
        {
            within.is_picked_variant |= self.context.plan.layout.is_page()
                && matches!(self.context.model.kind_of(shape), Kind::Union(it) if it.has_untagged());
            return self.value(&variants[index], &values.parts[index], id, within);
        }
        match control {
            Control::Fixed => self.document.set_value(id, &shape.fixed_value().unwrap_or_default()),
            Control::Struct(_) | Control::Tuple(_) => self.container(input, values, id, within),
            Control::List(_) | Control::Map(_) if has_rows => {
                self.container(input, values, id, within)
            }
            Control::Section(inner) if has_rows => {
                within.is_removable |= shape.nullable && !input.is_secret;
                return self.value(inner, &values.parts[0], id, within);
            }
            Control::Variants(..) if !values.text.is_empty() => {
                self.set_fault(id, &problem::NO_VARIANT)
            }
            _ => match &extras.upload {
                Some(upload) => self.upload(shape, upload, id),
                None if values.text.is_empty() || is_blank(shape, &values.text) => {
                    self.require_in_picked_variant(input, within);
                    return self.blank(input, input.on_blank, id);
                }
                None => self.text(shape, control, &values.text, id, within),
            },
        }
        true
    }

    /// Applies the rule for a blank. Says whether the value is there.
    fn blank(&mut self, input: &Input, rule: OnBlank, id: Id) -> bool {
        match (rule, self.context.model.kind_of(input.shape())) {
            (OnBlank::LeaveOut, _) => return false,
            (OnBlank::Null, _) => {}
            (OnBlank::Empty, Kind::Boolean) => self.document.set(id, Json::Bool(false)),
            (OnBlank::Empty, Kind::List { .. }) => self.document.set(id, Json::List(0)),
            (OnBlank::Empty, Kind::Map { .. }) => self.document.set(id, Json::Object),
            (OnBlank::Empty, _) => self.document.set(id, Json::Text("")),
            (OnBlank::RequiredError, _) => self.set_fault(id, &problem::REQUIRED),
        }
        true
    }

    fn container(&mut self, input: &'s Input, values: &InputValues, id: Id, outer: Within) {
        if outer.depth >= self.context.limits.depth {
            return self.too_deep(input.shape(), outer);
        }
        let within = Within { depth: outer.depth + 1, ..outer };
        match self.context.plan.control(input) {
            Control::Struct(fields) => self.object(input, fields, values, id, outer),
            Control::Map(entry) => self.map(entry, values, id, within),
            Control::List(_) => self.items(input, values, id, Within { is_row: true, ..within }),
            _ => self.items(input, values, id, within),
        }
    }

    fn items(&mut self, list: &'s Input, values: &InputValues, id: Id, within: Within) {
        let plan = self.context.plan;
        self.document.set(id, Json::List(0));
        let (mut inputs, mut last) = (plan.inputs(list), None);
        for (index, item) in values.parts.iter().enumerate() {
            let (input, mut digits) = (inputs.next(), itoa::Buffer::new());
            if item.presence == Presence::Spare {
                continue;
            }
            let number = item.extras().sent_as.as_deref().unwrap_or_else(|| digits.format(index));
            // A plain post's errors keep its own numbers, which may have gaps.
            let key = if plan.layout.is_plain() { number } else { "" };
            let node = *last.insert(self.document.insert(id, last, key));
            if let Some(input) = input {
                self.below(number, input, item, node, within);
            }
        }
    }

    /// Like `value`, for the part of the current value that is at `step`.
    fn below(
        &mut self,
        step: &str,
        input: &'s Input,
        values: &InputValues,
        id: Id,
        within: Within,
    ) -> bool {
        let outer = self.pointer.len();
        if self.context.plan.layout.is_page() {
            pointer::push(&mut self.pointer, step);
        }
        let is_there = self.value(input, values, id, within);
        self.pointer.truncate(outer);
        is_there
    }

    /// Copies a value that no input has typed, if it is within the limit on depth.
    fn copy_verbatim(
        &mut self,
        shape: &Shape,
        from: &Document<'_>,
        original: Id,
        id: Id,
        within: Within,
    ) {
        if within.depth + from.depth(original) > self.context.limits.depth {
            return self.too_deep(shape, within);
        }
        self.document.copy(id, from, original);
    }

    /// Makes a node stand for inputs that cannot be read. No later stage takes it for a blank.
    fn set_fault(&mut self, id: Id, fault: impl Into<Fault>) {
        self.document.set(id, Json::Opaque);
        self.document.set_fault(id, fault);
    }

    fn too_deep(&mut self, shape: &Shape, within: Within) {
        self.fail(shape, problem::TOO_DEEP.with_limit(self.context.limits.depth), within);
    }

    fn fail(&mut self, shape: &Shape, mut error: Error, within: Within) {
        if !within.is_ignored {
            shape.reword(&mut error);
            self.report.add(|| error.below(self.pointer.clone()).in_entries(&self.entry_inputs));
        }
    }
}
