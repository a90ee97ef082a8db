//! What the inputs hold, as the document that its JSON would give.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use serde_json::Value;

use super::files::{is_reference, stored_files};
use super::held::{InputValues, Setting, chosen};
use super::plan::{Control, Entry, Input, OnBlank, choice_of};
use crate::declare::resolve::model_of;
use crate::document::{Document, Equality, Hasher, Id, Json, Note};
use crate::error::limits::Limits;
use crate::error::pointer;
use crate::error::text::plain;
use crate::error::{Error, Errors, Report, problem};
use crate::form::json_form::JsonForm;
use crate::inputs::{is_blank, set_typed, takes_upload};
use crate::model::controls::{ADDED, ALL_ROWS, CLEAR, NEW_ROW, ROW_MARKER};
use crate::model::{Access, Kind, Object, Role, Shape, is_control};
use crate::read::normalize::{Author, Normalizer};
use crate::read::parse::{self};

/// The document, and what is wrong with inputs that it has no way to hold.
pub(crate) fn submit(
    setting: Setting<'_>,
    held: &InputValues,
    is_draft: bool,
) -> (Document<'static>, Errors) {
    let mut submitter = Submitter::new(setting, is_draft);
    submitter.value(&setting.plan.root, held, Id::ROOT, Within::default());
    (submitter.document, submitter.report.finish().err().unwrap_or_default())
}

/// One value by itself. `None` if it is left out, and an error if its input cannot stay as it is.
pub(super) fn alone(
    setting: Setting<'_>,
    input: &Input,
    held: &InputValues,
) -> Result<Option<Document<'static>>, Errors> {
    let mut submitter = Submitter::new(setting, true);
    let is_there = submitter.value(input, held, Id::ROOT, Within { depth: 1, ..Within::default() });
    submitter.report.finish().map(|()| is_there.then_some(submitter.document))
}

/// A value as one text, to tell whether it has changed. A value of several inputs, such as a tuple,
/// is written as JSON.
pub(super) fn value_text(setting: Setting<'_>, input: &Input, held: &InputValues) -> String {
    if held.parts.is_empty() {
        return held.text.clone();
    }
    let key = alone(setting, input, held).ok().flatten();
    key.map(|it| it.to_value(Id::ROOT).to_string()).unwrap_or_default()
}

/// The key of a map's entry, unless its input is blank.
pub(super) fn key_in(setting: Setting<'_>, input: &Input, held: &InputValues) -> Option<String> {
    let key = alone(setting, input, held).ok()??;
    Some(match key.get(Id::ROOT) {
        Json::Number(number) => number.to_string(),
        _ => plain(&key.to_value(Id::ROOT)).into_owned(),
    })
}

struct Submitter<'s> {
    setting: Setting<'s>,
    is_draft: bool,
    document: Document<'static>,
    report: Report,
    pointer: String,
    /// See [`Error::entry_inputs`].
    entry_inputs: Vec<[usize; 2]>,
    files: OnceCell<HashMap<String, &'s str>>,
    /// A copy of a stored file costs the client nothing, so copies count against the limit.
    used_files: HashSet<&'s str>,
    copied_bytes: usize,
}

#[derive(Clone, Copy, Default)]
struct Within {
    depth: usize,
    /// `merge` takes no value from here, so nothing here is an error.
    is_ignored: bool,
    /// It is in a row, and in no struct of that row.
    is_row: bool,
    /// The same for an optional section or an entry.
    is_removable: bool,
}

/// The members of an object so far.
#[derive(Default)]
struct Members<'s> {
    ids: Vec<Id>,
    /// The struct and the flattened variants that it is made of.
    owners: Vec<&'s Object>,
}

impl<'s> Submitter<'s> {
    fn new(setting: Setting<'s>, is_draft: bool) -> Self {
        Self {
            setting,
            is_draft,
            document: Document::new(),
            report: Report::new(setting.limits.errors),
            pointer: String::new(),
            entry_inputs: Vec::new(),
            files: OnceCell::new(),
            used_files: HashSet::new(),
            copied_bytes: 0,
        }
    }

    /// Sets a node that is `null` so far. Says whether the value is there at all.
    fn value(&mut self, input: &'s Input, held: &InputValues, id: Id, mut within: Within) -> bool {
        within.is_ignored |= held.is_hidden || input.field.access != Access::Input;
        let (control, shape) = (self.setting.plan.control(input), input.shape());
        if held.is_forgotten && !self.is_draft {
            self.fail(shape, problem::RETYPE.error(), within);
        }
        let has_rows = !held.parts.is_empty() && !matches!(control, Control::Variants(..));
        if let Some(original) = held.untouched().filter(|_| !has_rows) {
            let Some(json) = &original.json else { return false };
            self.json(shape, json, id, within);
            return true;
        }
        match control {
            Control::Fixed => self.document.set_value(id, &shape.fixed_value().unwrap_or_default()),
            Control::Checkbox if held.text.is_empty() => self.document.set(id, Json::Bool(false)),
            Control::Struct { .. } | Control::Tuple(_) => self.container(input, held, id, within),
            Control::List(_) | Control::Map(_) if has_rows => {
                self.container(input, held, id, within)
            }
            Control::Section(inner) if has_rows => {
                within.is_removable |= shape.nullable && !input.is_secret;
                return self.value(inner, &held.parts[0], id, within);
            }
            Control::Variants(_, variants) if let Some(index) = chosen(variants, held) => {
                return self.value(&variants[index], &held.parts[index], id, within);
            }
            Control::Variants(..) if !held.text.is_empty() => {
                self.fail(shape, problem::NO_VARIANT.error(), within)
            }
            Control::File { .. } if held.upload.is_some() || !held.text.is_empty() => {
                self.file(shape, held, id, within)
            }
            _ if held.text.is_empty() || is_blank(shape, &held.text) => {
                return self.blank(input, id, within);
            }
            Control::Hidden { is_json: true } => self.json(shape, &held.text, id, within),
            Control::Text(it) if it.entry == Entry::Json => {
                self.json(shape, &held.text, id, within)
            }
            Control::Choice(_) => self.option(shape, &held.text, id),
            Control::Choices(_) => self.options(shape, &held.text, id),
            _ => set_typed(&mut self.document, id, shape, &held.text, self.setting.plan.utc_offset),
        }
        true
    }

    fn blank(&mut self, input: &Input, id: Id, within: Within) -> bool {
        match (input.on_blank, self.setting.model.kind_of(input.shape())) {
            (OnBlank::LeaveOut, _) => return false,
            (OnBlank::Null, _) => {}
            (OnBlank::Empty, Kind::List { .. }) => self.document.set(id, Json::List(0)),
            (OnBlank::Empty, Kind::Map { .. }) => self.document.set(id, Json::Object),
            (OnBlank::Empty, _) => self.document.set(id, Json::Text("")),
            (OnBlank::Missing, _) if self.has_failed_here() => {}
            (OnBlank::Missing, _) => self.fail(input.shape(), problem::REQUIRED.error(), within),
        }
        true
    }

    fn option(&mut self, shape: &Shape, text: &str, id: Id) {
        match choice_of(text) {
            Some(value) => self.document.set_value(id, &value),
            None => set_typed(&mut self.document, id, shape, text, None),
        }
    }

    fn options(&mut self, shape: &Shape, texts: &str, id: Id) {
        let Kind::List { item, .. } = &shape.kind else { return };
        self.document.set(id, Json::List(0));
        texts.split('\n').fold(None, |last, text| {
            let id = self.document.insert(id, last, "");
            self.option(item, text, id);
            Some(id)
        });
    }

    fn json(&mut self, shape: &Shape, text: &str, id: Id, within: Within) {
        let depth = self.setting.limits.depth.saturating_sub(within.depth);
        let limits = Limits { depth, ..*self.setting.limits };
        match parse::json(model_of(Value::__describe()), text.as_bytes(), &limits) {
            Ok(json) => self.document.copy(id, &json, Id::ROOT),
            Err(error) if error.code() == "limit" => {
                self.fail(shape, problem::TOO_DEEP.with_limit(self.setting.limits.depth), within)
            }
            Err(_) => self.fail(shape, problem::NOT_JSON.error(), within),
        }
    }

    fn file(&mut self, shape: &Shape, held: &InputValues, id: Id, within: Within) {
        match &held.upload {
            Some(upload) if takes_upload(shape) && !self.is_draft => {
                self.document.set_upload(id, upload)
            }
            Some(upload) => self.document.set(id, Json::Text(&upload.to_data_url())),
            None if is_reference(&held.text) => self.stored_file(shape, &held.text, id, within),
            None => self.document.set(id, Json::Text(&held.text)),
        }
    }

    fn stored_file(&mut self, shape: &Shape, reference: &str, id: Id, within: Within) {
        let files = self.files.get_or_init(|| stored_files(self.setting.stored));
        let Some(&url) = files.get(reference) else {
            return self.fail(shape, problem::CANNOT_KEEP.error(), within);
        };
        self.copied_bytes += if self.used_files.insert(url) { 0 } else { url.len() };
        match self.setting.limits.bytes {
            limit if self.copied_bytes > limit => {
                self.fail(shape, problem::TOO_LARGE.with_limit(limit), within)
            }
            _ => self.document.set(id, Json::Text(url)),
        }
    }

    fn container(&mut self, input: &'s Input, held: &InputValues, id: Id, outer: Within) {
        let limit = self.setting.limits.depth;
        if outer.depth >= limit {
            return self.fail(input.shape(), problem::TOO_DEEP.with_limit(limit), outer);
        }
        let (plan, mut members) = (self.setting.plan, Members::default());
        let within = Within { depth: outer.depth + 1, ..outer };
        match plan.control(input) {
            Control::Struct { takes_marker, .. } => {
                self.fields(
                    input,
                    held,
                    &mut members,
                    Within { is_row: false, is_removable: false, ..within },
                );
                let is_renamed = held.text.is_empty() && self.has_new_key(input, held);
                let marker = if is_renamed && outer.is_row { ADDED } else { &held.text };
                if marker == ADDED && (outer.is_row || outer.is_removable) {
                    self.document.add_note(id, Note::Added);
                }
                if *takes_marker {
                    self.marker(marker, &mut members, outer);
                }
            }
            Control::Map(entry) => self.entries(entry, held, &mut members, within),
            control => {
                let within = Within {
                    is_row: within.is_row || matches!(control, Control::List(_)),
                    ..within
                };
                for (index, (item, held)) in plan.inputs(input).zip(&held.parts).enumerate() {
                    members
                        .ids
                        .push(self.below(itoa::Buffer::new().format(index), item, held, within).0);
                }
                self.document.set(id, Json::List(0));
                return self.document.set_children(id, &members.ids);
            }
        }
        self.document.set(id, Json::Object);
        self.document.set_children(id, &members.ids);
    }

    /// Whether a key, or a key field of a row, now stands for another value than it was drawn with.
    fn has_new_key(&self, input: &Input, held: &InputValues) -> bool {
        let plan = self.setting.plan;
        let is_same_row =
            |part: &Input| part.is_key || part.field.flattened || part.field.role == Role::Content;
        match (plan.control(input), &held.first_key) {
            (_, Some(first)) => {
                let is_respelt = || held.parts.is_empty() && self.is_respelt(input, first, held);
                **first != value_text(self.setting, input, held) && !is_respelt()
            }
            (Control::Variants(_, variants), _) => chosen(variants, held)
                .is_some_and(|index| self.has_new_key(&variants[index], &held.parts[index])),
            (Control::Struct { inputs, .. }, _) => (inputs.iter().zip(&held.parts))
                .any(|(part, held)| is_same_row(part) && self.has_new_key(part, held)),
            _ => false,
        }
    }

    /// Whether an input means the same as `first` did, as `1.0` and `1.00` do for a decimal.
    fn is_respelt(&self, input: &Input, first: &str, held: &InputValues) -> bool {
        let hasher = Hasher::new(Equality::Meaning);
        let meaning = |held: &InputValues| {
            let mut document = alone(self.setting, input, held).ok()??;
            let mut normalizer = Normalizer::new(self.setting.model, Author::Client);
            normalizer.value(&mut document, input.shape(), Id::ROOT);
            Some(hasher.hash(&document, Id::ROOT))
        };
        meaning(&InputValues::of_text(first)) == meaning(held)
    }

    /// A node for a part, and whether that is there.
    fn below(
        &mut self,
        step: &str,
        input: &'s Input,
        held: &InputValues,
        within: Within,
    ) -> (Id, bool) {
        let (id, outer) = (self.document.detached(Json::Null), self.pointer.len());
        pointer::push(&mut self.pointer, step);
        let is_there = self.value(input, held, id, within);
        self.pointer.truncate(outer);
        (id, is_there)
    }

    fn fields(
        &mut self,
        input: &'s Input,
        held: &InputValues,
        members: &mut Members<'s>,
        within: Within,
    ) {
        let plan = self.setting.plan;
        if let Kind::Object(object) = self.setting.model.kind_of(input.shape()) {
            members.owners.push(object);
        }
        for (input, held) in plan.inputs(input).zip(&held.parts) {
            let name = &input.field.name;
            let within = Within { is_ignored: within.is_ignored || held.is_hidden, ..within };
            if held.is_cleared {
                self.member(&format!("{CLEAR}{name}"), Json::Bool(true), members);
            }
            match plan.control(input) {
                Control::Map(entry) if input.field.flattened => {
                    self.entries(entry, held, members, within)
                }
                Control::Variants(_, variants) if input.field.flattened => {
                    let index = chosen(variants, held);
                    index.into_iter().for_each(|it| {
                        self.fields(&variants[it], &held.parts[it], members, within)
                    });
                }
                _ if input.field.flattened => {}
                _ => {
                    let (id, is_there) = self.below(name, input, held, within);
                    if is_there && !self.repeats(name, id, members) {
                        self.document.set_key(id, name);
                        members.ids.push(id);
                    }
                }
            }
        }
    }

    /// Two flattened enums may share a key. If they disagree on its value, the check refuses that.
    fn repeats(&self, key: &str, id: Id, members: &Members<'_>) -> bool {
        let document = &self.document;
        let is_same =
            |&it: &Id| document.key(it) == key && document.equals_value(it, &document.to_value(id));
        members.owners.len() > 1 && members.ids.iter().any(is_same)
    }

    fn entries(
        &mut self,
        entry: &'s Input,
        map: &InputValues,
        members: &mut Members<'s>,
        within: Within,
    ) {
        let Control::Tuple(pair) = self.setting.plan.control(entry) else { return };
        let mut seen = HashSet::new();
        for (index, row) in map.parts.iter().enumerate() {
            let key = key_in(self.setting, &pair[0], &row.parts[0]);
            let is_own = |key: &str| {
                let is_hidden_input = is_control(key)
                    || (within.depth == 1 && self.setting.hidden_keys.contains(&key));
                members.owners.iter().any(|it| is_hidden_input || it.claims_by_name(key))
            };
            let problem = match &key {
                None => Some(&problem::REQUIRED),
                Some(key) if is_own(key) => Some(&problem::BAD_KEY),
                Some(key) if !seen.insert(key.clone()) => Some(&problem::SAME_NAME),
                Some(_) => None,
            };
            let step = key.as_deref().unwrap_or_default();
            if let Some(problem) = problem {
                self.entry_inputs.push([index, 0]);
                let error = problem.error().below(pointer::join(String::new(), step));
                self.fail(pair[0].shape(), error, within);
                self.entry_inputs.pop();
            }
            // Without its key the entry is not read, but a lost secret in it is asked for at once.
            if problem.is_some() && key.is_some() {
                continue;
            }
            self.entry_inputs.push([index, 1]);
            let (id, _) =
                self.below(step, &pair[1], &row.parts[1], Within { is_removable: true, ..within });
            self.entry_inputs.pop();
            if self.has_new_key(&pair[0], &row.parts[0]) {
                self.document.add_note(id, Note::Added);
            }
            self.document.set_key(id, step);
            members.ids.extend(key.map(|_| id));
        }
    }

    fn marker(&mut self, marker: &str, members: &mut Members<'_>, within: Within) {
        let marker = match marker {
            _ if self.setting.stored.is_none() => return,
            _ if within.depth == 0 => ALL_ROWS,
            ADDED if within.is_row => NEW_ROW,
            ADDED if within.is_removable => ADDED,
            ADDED | "" => return,
            _ if !within.is_row => return,
            _ => marker,
        };
        self.member(ROW_MARKER, Json::Text(marker), members);
    }

    fn member(&mut self, key: &str, value: Json<'_>, members: &mut Members<'_>) {
        let id = self.document.detached(value);
        self.document.set_key(id, key);
        members.ids.push(id);
    }

    fn has_failed_here(&self) -> bool {
        self.report.errors.last().is_some_and(|it| it.path() == self.pointer)
    }

    fn fail(&mut self, shape: &Shape, mut error: Error, within: Within) {
        if !within.is_ignored {
            shape.reword(&mut error);
            self.report.add(|| error.below(self.pointer.clone()).in_entries(&self.entry_inputs));
        }
    }
}
