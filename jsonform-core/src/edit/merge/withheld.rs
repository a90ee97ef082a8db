//! Keeps rules between fields from revealing a withheld value: a stored value that the client was
//! not shown.
//!
//! With `not_before = floor` and a write-only `floor`, a client could find the floor in a few dozen
//! tries. So a rule is never evaluated against a withheld value. While the rule's other values are
//! unchanged, the rule is assumed to hold. Once they change, the withheld value must be entered
//! again.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use super::slot::{Slot, Visibility};
use super::{Change, MergeAt, Merger};
use crate::document::{Document, Equality, Hasher, Id, Label, Marks, Note};
use crate::error::problem;
use crate::model::rules::rule;
use crate::model::{
    Access, Blank, Fallback, Holds, Model, Object, Part, Place, Property, Shape, Test,
};

/// The outcome of merging one field of a struct with the stored struct.
#[derive(Clone, Copy)]
struct MergedField<'m> {
    field: &'m Property,
    node: Option<Id>,
    /// The field's stored node, if the client was shown its value.
    shown_before: Option<Id>,
    visibility: Visibility,
    is_changed: bool,
    /// Whether the field has kept a stored value that the client was not shown.
    is_kept_unseen: bool,
}

impl<'m> Merger<'m, '_, '_> {
    /// Finds each `when`, `requires`, `after` and `not_before` that involves a withheld value, and
    /// records an error if a change would require evaluating the rule.
    #[inline(never)]
    pub(super) fn guard_relations(
        &mut self,
        object: &'m Object,
        changes: &[(&'m Property, Change<'m>)],
        visibility: &[Visibility],
        at: MergeAt<'_>,
    ) {
        let describe = |(index, (field, change)): (usize, &(&'m Property, Change<'m>))| {
            let node = self.document.field(at.id, index);
            let is_shown = !field.is_withheld() && !at.around.secret;
            let stored = self.counterpart(at).filter(|_| is_shown);
            MergedField {
                field,
                node,
                shown_before: stored.and_then(|(stored, own)| stored.field(own, index)),
                visibility: visibility[index],
                is_changed: !change.is_none(),
                is_kept_unseen: node.is_some_and(|id| self.document.has_note(id, Note::Withheld)),
            }
        };
        let fields: Vec<_> = changes.iter().enumerate().map(describe).collect();
        let shown = |name: &str| {
            Some(fields[object.position(name)?]).filter(|it| !it.visibility.is_hidden())
        };
        for &own in fields.iter().filter(|it| !it.visibility.is_hidden()) {
            for other in own.field.comparisons.iter().filter_map(|it| shown(&it.field)) {
                self.guard_comparison(own, other);
                self.guard_comparison(other, own);
            }
            for required in own.field.requires.iter().filter_map(|name| shown(name)) {
                self.guard_requirement(own, required);
            }
            for controller in own.field.when.iter().filter_map(|it| shown(&it.field)) {
                self.guard_condition(controller, own);
            }
        }
    }

    fn guard_comparison(&mut self, withheld: MergedField<'_>, other: MergedField<'_>) {
        let has_value = other.node.is_some_and(|id| !self.document.is_null(id));
        if withheld.is_kept_unseen && other.is_changed && has_value {
            self.ask_again(withheld, other);
        }
    }

    fn guard_requirement(&mut self, own: MergedField<'_>, required: MergedField<'_>) {
        let passes =
            |it: MergedField<'_>, test: &Test| test.passes(&it.field.shape, self.document, it.node);
        // Whether the client was shown the field, and the test's result is the same as for the
        // stored value.
        let is_as_before = |it: MergedField<'_>, test: &Test| {
            let before = self.stored.zip(it.shown_before);
            it.visibility != Visibility::Revealed
                && before.is_some_and(|(stored, id)| {
                    test.passes(&it.field.shape, &stored.document, Some(id)) == passes(it, test)
                })
        };
        let requirement = &required.field.requirement();
        match (own.is_kept_unseen, required.is_kept_unseen) {
            _ if required.field.access != Access::Input => {}
            (true, false)
                if !passes(required, requirement) && !is_as_before(required, requirement) =>
            {
                self.ask_again(own, required)
            }
            (false, true) if passes(own, &Test::Set) && !is_as_before(own, &Test::Set) => {
                self.ask_again(required, own)
            }
            _ => {}
        }
    }

    fn guard_condition(&mut self, controller: MergedField<'_>, dependant: MergedField<'_>) {
        let Visibility::Undecided { was_hidden } = dependant.visibility else { return };
        if controller.is_kept_unseen && (dependant.is_changed || was_hidden) {
            self.ask_again(controller, dependant);
        } else if let Some(id) = dependant.node.filter(|_| !dependant.is_changed) {
            // The field may be hidden, and the rules of a hidden field do not apply.
            self.document.mark(id, Marks::SETTLED | Marks::LOCKED);
        }
    }

    /// Records an error that asks for the withheld value again. If the withheld field has no input,
    /// the change cannot be checked at all, so the changed field gets an error instead.
    fn ask_again(&mut self, withheld: MergedField<'_>, changed: MergedField<'_>) {
        let (node, problem) = match (withheld.field.access, changed.node) {
            (Access::Input, _) => (withheld.node, &problem::NEEDED_AGAIN),
            (_, node) => (node, &problem::CANNOT_CHANGE),
        };
        if let Some(node) = node {
            self.document.set_fault(node, problem);
        }
    }

    /// Refuses a struct in an optional part of a write-only value, if the answer would reveal
    /// whether the struct is stored. That is the case if the struct needs a stored field, or if a
    /// rule reads a field that could keep a stored value. Returns whether the struct was refused.
    #[inline(never)]
    pub(super) fn refuses_optional_secret(&mut self, object: &'m Object, at: MergeAt<'_>) -> bool {
        let problem_of = |(index, field): (usize, &Property)| {
            let is_read_by_rule = is_related(object, field)
                || (at.around.adopted_rules
                    && object.adopted_relations().any(|it| it.fields.contains(&index)));
            match field.access {
                Access::Input if is_read_by_rule && self.may_be_kept(object, index, at) => {
                    Some(&problem::NEEDED_AGAIN)
                }
                Access::Input | Access::Output => None,
                _ if is_read_by_rule || field.fallback() == Fallback::Nowhere => {
                    Some(&problem::CANNOT_CHANGE)
                }
                _ => None,
            }
        };
        let problem = object.properties.iter().enumerate().find_map(problem_of);
        let Some(problem) = problem.filter(|_| at.mode.is_submission()) else { return false };
        self.document.set_fault(at.id, problem);
        self.document.mark(at.id, Marks::SETTLED);
        true
    }

    /// Whether a field of a struct in a write-only value gets the stored value, if there is one.
    fn may_be_kept(&self, object: &'m Object, index: usize, at: MergeAt<'_>) -> bool {
        let (field, sent) = (&object.properties[index], self.document.field(at.id, index));
        let slot = Slot {
            object,
            index,
            sent,
            stored: None,
            previous: None,
            visibility: Visibility::Shown,
        };
        let is_sent = sent.is_some_and(|id| !self.is_blank(slot, id, at));
        let stays_unless_sent = at.around.patched_secret || field.blank == Blank::KeepsStored;
        field.access != Access::Input || (!is_sent && stays_unless_sent)
    }

    pub(super) fn note_fields_that_may_be_kept(&mut self, object: &'m Object, at: MergeAt<'_>) {
        if (0..object.properties.len()).any(|index| self.may_be_kept(object, index, at)) {
            self.document.add_note(at.id, Note::PartlyWithheld);
        }
    }

    /// Records an error where a validator or garde rule relates a withheld value to a changed
    /// field. The library evaluates such a rule regardless, so the check drops the library's
    /// errors.
    #[inline(never)]
    pub(super) fn guard_adopted_rules(
        &mut self,
        object: &Object,
        changes: &[(&'m Property, Change<'m>)],
        visibility: &[Visibility],
        at: MergeAt<'_>,
    ) {
        // The rules of a field that was hidden until now have never been applied.
        let is_new = |index: usize| {
            !changes[index].1.is_none() || visibility.get(index) == Some(&Visibility::Revealed)
        };
        for relation in object.adopted_relations() {
            let document = &*self.document;
            let Some(&changed) = relation.fields.iter().find(|&&index| is_new(index)) else {
                continue;
            };
            let is_kept_unseen = |part: Part<'_>| document.has_note(part.id, Note::Withheld);
            let Some(withheld) =
                relation.withheld_operand(self.model, object, (document, at.id), &is_kept_unseen)
            else {
                continue;
            };
            let has_input = |id: Id| !document.is(id, Marks::LOCKED);
            if withheld.has_input {
                self.document.set_fault(withheld.reported_at, &problem::NEEDED_AGAIN);
            } else {
                // Put the error where the library would: at the field that has the rule.
                let has_rule = relation.own == Some(changed);
                let input = document.field(at.id, changed).filter(|&id| has_rule && has_input(id));
                self.document.set_fault(input.unwrap_or(at.id), &problem::CANNOT_VALIDATE);
            }
        }
    }

    /// Applies `unique_items` to the rows of a list or a set without revealing withheld values. Two
    /// rows that could differ only in a withheld value count as duplicates, unless both are
    /// unchanged. Inside a write-only value, any row may have withheld values and counts as changed.
    #[inline(never)]
    pub(super) fn guard_unique_rows(
        &mut self,
        item: &'m Shape,
        change: &Change<'m>,
        at: MergeAt<'_>,
    ) {
        let document = &*self.document;
        let is_changed = |index: usize| match change {
            Change::Unchanged => false,
            Change::Rows(rows) => rows.get(index).is_none_or(|row| !row.change.is_none()),
            _ => true,
        };
        let looks = Looks {
            model: self.model,
            document,
            is_in_secret: at.around.secret,
            values: Hasher::new(Equality::Meaning),
            keys: RandomState::new(),
        };
        // What serde skips is not in the JSON, so `validate` could not tell such rows apart.
        let has_unseen_values = at.around.secret || self.model.holds(item, Holds::SKIPPED);
        let mut groups = HashMap::<u64, LookAlikes>::new();
        for (index, row) in document.children(at.id).enumerate() {
            let group = groups.entry(looks.hash(item, row)).or_default();
            group.rows += 1;
            group.has_changed_row |= at.around.secret || is_changed(index);
            group.has_withheld_value |= has_unseen_values || has_withheld_value(document, row);
        }
        if groups.values().any(|it| it.rows > 1 && it.has_changed_row && it.has_withheld_value) {
            self.document.set_fault(at.id, &rule::UNIQUE_ITEMS);
        }
    }
}

/// Whether a rule between two fields reads the value of `field`.
fn is_related(object: &Object, field: &Property) -> bool {
    let has_rule = |it: &Property| {
        !it.requires.is_empty() || !it.comparisons.is_empty() || it.equals.is_some()
    };
    let names_field = |other: &Property| {
        let conditions = other.when.iter().map(|it| &it.field);
        let comparisons = other.comparisons.iter().map(|it| &it.field);
        let equals = other.equals.iter().map(|it| &it.field);
        conditions
            .chain(comparisons)
            .chain(equals)
            .chain(&other.requires)
            .any(|it| field.answers_to(it))
    };
    has_rule(field) || (object.summary().has_relations && object.properties.iter().any(names_field))
}

#[derive(Default)]
struct LookAlikes {
    rows: usize,
    has_changed_row: bool,
    has_withheld_value: bool,
}

fn has_withheld_value(document: &Document<'_>, id: Id) -> bool {
    if document.has_note(id, Note::Withheld) || document.has_note(id, Note::PartlyWithheld) {
        return true;
    }
    // A map entry's value and a variant's content have nodes of their own, with their own notes.
    match (document.entry(id), document.variant(id)) {
        ((Some(_), inner), _) | (_, Some((_, inner))) => has_withheld_value(document, inner),
        _ => document.children(id).any(|child| has_withheld_value(document, child)),
    }
}

/// Hashes a value as `unique_items` compares it, but without its write-only and removed fields.
struct Looks<'l> {
    model: &'l Model,
    document: &'l Document<'l>,
    /// Inside a write-only value, a read-only field is withheld too.
    is_in_secret: bool,
    values: Hasher,
    keys: RandomState,
}

impl Looks<'_> {
    fn hash(&self, shape: &Shape, id: Id) -> u64 {
        let document = self.document;
        let parts = self.model.parts(shape, document, id);
        if parts.is_empty() {
            return self.values.hash(document, id);
        }
        let mut sum = 0_u64;
        for (index, part) in parts.iter().enumerate() {
            let place = match part.place {
                _ if part.shape.is_secret() => continue,
                Place::Field(field) if field.is_withheld() || document.is_null(part.id) => continue,
                // serde skips an output field, so the field cannot make deserialized rows differ.
                Place::Field(field) if field.access == Access::Output => continue,
                Place::Field(field) if self.is_in_secret && !field.is_editable() => continue,
                Place::Field(field) => self.keys.hash_one(&field.name),
                Place::Entry(entry) => self.values.key(document, entry),
                Place::Item if document.label(part.id) == Label::IN_SET => 0,
                Place::Item => index as u64,
                Place::Variant => document.variant(id).map_or(0, |(variant, _)| variant as u64),
            };
            sum = sum.wrapping_add(self.keys.hash_one((place, self.hash(part.shape, part.id))));
        }
        sum
    }
}
