//! Submits structs and maps.

use std::collections::HashSet;

use super::{Submitter, Within, key_in};
use crate::document::number::Number;
use crate::document::{Id, Json, Note};
use crate::error::pointer;
use crate::error::problem::{self, Problem};
use crate::inputs::InputValues;
use crate::inputs::plan::{Control, Fields, Input};
use crate::inputs::values::Presence;
use crate::model::controls::{ADDED, ALL_ROWS, CLEAR, NEW_ROW, ROW_MARKER};
use crate::model::{Kind, Object, is_control};

/// A JSON object that is being written.
struct Members<'s> {
    object: Id,
    last: Option<Id>,
    /// The struct that the object is, if it is no map.
    owner: Option<&'s Object>,
    /// The chosen variants of that struct's flattened enums.
    variants: Vec<&'s Object>,
}

impl<'s> Submitter<'s> {
    /// `outer` is what the struct itself is inside of.
    pub(super) fn object(
        &mut self,
        input: &'s Input,
        fields: &'s Fields,
        values: &InputValues,
        id: Id,
        outer: Within,
    ) {
        let mut members = self.start_object(id, self.object_of(input));
        let within = Within { depth: outer.depth + 1, is_row: false, is_removable: false, ..outer };
        self.fields(input, values, &mut members, within);
        let marker = if self.context.plan.layout.is_page() {
            self.marker_on_page(input, values, id, outer)
        } else {
            &values.text
        };
        if fields.takes_marker && !marker.is_empty() {
            self.add_member(ROW_MARKER, Json::Text(marker), &mut members);
        }
    }

    pub(super) fn map(&mut self, entry: &'s Input, values: &InputValues, id: Id, within: Within) {
        let mut members = self.start_object(id, None);
        self.entries(entry, values, &mut members, within);
    }

    fn start_object(&mut self, id: Id, owner: Option<&'s Object>) -> Members<'s> {
        self.document.set(id, Json::Object);
        Members { object: id, last: None, owner, variants: Vec::new() }
    }

    fn object_of(&self, input: &'s Input) -> Option<&'s Object> {
        match self.context.model.kind_of(input.shape()) {
            Kind::Object(object) => Some(object),
            _ => None,
        }
    }

    /// The marker that a struct on a page gets, which is empty for none. A struct that the person
    /// has added, or whose key has changed, gets a note that says so.
    fn marker_on_page<'v>(
        &mut self,
        input: &Input,
        values: &'v InputValues,
        id: Id,
        outer: Within,
    ) -> &'v str {
        let is_renamed = outer.is_row && values.text.is_empty() && self.has_new_key(input, values);
        let marker = if is_renamed { ADDED } else { &values.text };
        if marker == ADDED && (outer.is_row || outer.is_removable) {
            self.document.add_note(id, Note::Added);
        }
        match marker {
            _ if self.context.stored.is_none() => "",
            _ if outer.depth == 0 => ALL_ROWS,
            ADDED if outer.is_row => NEW_ROW,
            ADDED if outer.is_removable => ADDED,
            _ if outer.is_row => marker,
            _ => "",
        }
    }

    /// Adds the fields of a struct or of a flattened variant.
    fn fields(
        &mut self,
        parent: &'s Input,
        values: &InputValues,
        members: &mut Members<'s>,
        within: Within,
    ) {
        let plan = self.context.plan;
        for (input, values) in plan.inputs(parent).zip(&values.parts) {
            let within = Within { is_ignored: within.is_ignored || values.is_hidden, ..within };
            if values.is_cleared {
                self.add_member(&format!("{CLEAR}{}", input.field.name), Json::Bool(true), members);
            }
            if input.field.flattened {
                self.flattened(input, values, members, within);
                continue;
            }
            let key = values.extras().sent_as.as_deref().unwrap_or(&input.field.name);
            let id = self.document.detached(Json::Null);
            if self.below(key, input, values, id, within) && !self.repeats(key, id, members) {
                self.append(key, id, members);
            }
        }
        let Some(others) = &values.extras().other_members else { return };
        for other in others.children(Id::ROOT) {
            let id = self.document.detached(Json::Null);
            self.copy_verbatim(parent.shape(), others, other, id, within);
            self.append(others.key(other), id, members);
        }
    }

    fn flattened(
        &mut self,
        input: &'s Input,
        values: &InputValues,
        members: &mut Members<'s>,
        within: Within,
    ) {
        if let Some(problem) = values.extras().fault {
            self.document.set_fault(members.object, problem);
        }
        match self.context.plan.control(input) {
            _ if values.presence != Presence::Given => {}
            Control::Map(entry) => self.entries(entry, values, members, within),
            Control::Variants(_, variants) => {
                let Some(index) = values.chosen(variants) else { return };
                members.variants.extend(self.object_of(&variants[index]));
                let is_unseen =
                    within.is_unseen || values.is_unseen || values.parts[index].is_unseen;
                self.fields(
                    &variants[index],
                    &values.parts[index],
                    members,
                    Within { is_unseen, ..within },
                );
            }
            _ => {}
        }
    }

    /// Two flattened enums may share a key. If they disagree on its value, the check refuses that.
    fn repeats(&self, key: &str, id: Id, members: &Members<'_>) -> bool {
        let document = &self.document;
        let is_same =
            |it| document.key(it) == key && document.equals_value(it, &document.to_value(id));
        members.variants.len() > 1 && document.children(members.object).any(is_same)
    }

    fn entries(
        &mut self,
        entry: &'s Input,
        map: &InputValues,
        members: &mut Members<'s>,
        within: Within,
    ) {
        let Control::Tuple(inputs) = self.context.plan.control(entry) else { return };
        let [key_input, value_input] = &inputs[..] else { return };
        let mut seen = HashSet::new();
        let rows = map.parts.iter().enumerate().filter(|(_, row)| row.presence == Presence::Given);
        for (index, row) in rows {
            let [key_values, values] = &row.parts[..] else { continue };
            let (key, problem) = if self.context.plan.layout.is_page() {
                let key = key_in(self.context, key_input, key_values);
                let is_no_number = |key: &String| {
                    matches!(key_input.shape().kind, Kind::Integer)
                        && Number::parse_whole(key).is_none()
                };
                let problem = match key.as_ref().is_some_and(is_no_number) {
                    true => Some(&problem::NOT_INTEGER),
                    false => self.key_problem(key.as_deref(), &mut seen, members, within),
                };
                (key, problem)
            } else {
                (Some(key_values.text.clone()), None)
            };
            let step = key.as_deref().unwrap_or_default();
            if let Some(problem) = problem {
                self.entry_inputs.push([index, 0]);
                let error = problem.error().below(pointer::join(String::new(), step));
                self.fail(key_input.shape(), error, within);
                self.entry_inputs.pop();
            }
            // Without its key the entry is not read, but a lost secret in it is asked for at once.
            if problem.is_some() && key.is_some() {
                continue;
            }
            self.entry_inputs.push([index, 1]);
            let id = self.document.detached(Json::Null);
            self.below(step, value_input, values, id, Within { is_removable: true, ..within });
            self.entry_inputs.pop();
            if self.has_new_key(key_input, key_values) {
                self.document.add_note(id, Note::Added);
            }
            if let Some(key) = &key {
                self.append(key, id, members);
            }
        }
    }

    /// What is wrong with a key that a person has typed. `seen` has the keys before it.
    fn key_problem(
        &self,
        key: Option<&str>,
        seen: &mut HashSet<String>,
        members: &Members<'_>,
        within: Within,
    ) -> Option<&'static Problem> {
        let Some(key) = key else { return Some(&problem::REQUIRED) };
        let is_forms_own =
            is_control(key) || (within.depth == 1 && self.context.hidden_keys.contains(&key));
        let mut structs = members.owner.iter().chain(&members.variants);
        if structs.any(|object| is_forms_own || object.claims_by_name(key)) {
            Some(&problem::BAD_KEY)
        } else if !seen.insert(key.to_owned()) {
            Some(&problem::SAME_NAME)
        } else {
            None
        }
    }

    fn add_member(&mut self, key: &str, value: Json<'_>, members: &mut Members<'_>) {
        let id = self.document.detached(value);
        self.append(key, id, members);
    }

    fn append(&mut self, key: &str, id: Id, members: &mut Members<'_>) {
        self.document.set_key(id, key);
        self.document.link(members.object, members.last.replace(id), id);
    }
}
