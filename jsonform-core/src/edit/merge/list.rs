//! Merges lists, tuples and free JSON (`serde_json::Value`).

use std::iter;
use std::sync::LazyLock;

use super::{Around, Change, MergeAt, Merger, Mode, Row};
use crate::document::number::EXACT_FLOAT_LIMIT;
use crate::document::{Document, Id, Json};
use crate::edit::stored::InventoryEntry;
use crate::model::description::{Class, Facts};
use crate::model::rules::rule;
use crate::model::{Holds, Kind, Rule, Shape};

static ANY: LazyLock<Shape> = LazyLock::new(|| Shape::new(Kind::Any, Facts::of(Class::Any)));

/// The stored item that a submitted item is merged with, as an index into the stored list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowPairing {
    New,
    Same(usize),
    /// The stored item has the same position or the same input values, but may be a different item.
    Likely(usize),
}

impl RowPairing {
    pub fn index(self) -> Option<usize> {
        match self {
            Self::New => None,
            Self::Same(index) | Self::Likely(index) => Some(index),
        }
    }
}

/// Whether reordering the list's items counts as no change. In a post that is true of every set,
/// even an ordered one, because a browser posts checkboxes in the order of the choices.
pub(super) fn ignores_order(list: &Shape, at: MergeAt<'_>) -> bool {
    matches!(list.kind, Kind::List { is_set: true, .. })
        && (!list.facts.keeps_order || at.mode == Mode::PlainPost)
}

/// The function that merges a list's rows. Pairing rows takes much code,
/// so the caller brings it, and a program that only calls `from_json` does not link it.
#[derive(Clone, Copy)]
pub(crate) struct ListMerge(
    for<'m> fn(&mut Merger<'m, '_, '_>, &'m Shape, &'m Shape, MergeAt<'_>) -> Change<'m>,
);

impl ListMerge {
    pub const WITH_STORED_ROWS: Self =
        Self(|merger, shape, item, at| merger.list_with_stored_rows(shape, item, at));
    /// For a reader that never has a stored value.
    pub const WITHOUT_STORED_ROWS: Self =
        Self(|merger, _, item, at| merger.by_position(iter::repeat(item), at));
}

impl<'m> Merger<'m, '_, '_> {
    #[inline(never)]
    pub(super) fn list(
        &mut self,
        shape: &'m Shape,
        item: &'m Shape,
        mut at: MergeAt<'_>,
    ) -> Change<'m> {
        at.around.unique_list |= shape.has_rule(&Rule::UniqueItems) && !item.is_single();
        if shape.may_merge_items() && !at.around.conversion && self.document.len(at.id) > 1 {
            self.add_postcondition(
                InventoryEntry::length(shape, self.document.len(at.id)),
                &rule::UNIQUE_ITEMS,
                at,
            );
        }
        if self.is_routine(at) && !self.model.holds(item, Holds::MERGE_WORK) {
            return Change::Replaced;
        }
        (self.list_merge.0)(self, shape, item, at)
    }

    /// Pairs the submitted rows with the stored ones, if there are any, and merges each pair.
    fn list_with_stored_rows(
        &mut self,
        shape: &'m Shape,
        item: &'m Shape,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        let is_list = |(stored, own): (&Document<'_>, _)| matches!(stored.get(own), Json::List(_));
        let has_server_only_data =
            self.stored.is_some_and(|stored| stored.has_server_only_data(self.model, item));
        let is_array = shape.fixed_len().is_some();
        let is_unseen = at.around.secret || (has_server_only_data && at.mode == Mode::Default);
        let change = match self.counterpart(at).is_some_and(is_list) {
            // The client has not seen the stored rows, so no submitted row can refer to one.
            true if is_unseen && !is_array => {
                self.by_position(iter::repeat(item), at.without_stored())
            }
            true if !is_unseen && has_server_only_data => self.by_identity(shape, item, at),
            true if !is_unseen && self.may_have_moved(shape, item, at) => {
                self.by_content(shape, item, at)
            }
            _ => self.by_position(iter::repeat(item), at),
        };
        // Inside a secret, this must not depend on whether the stored value has such a list.
        let may_keep_withheld_values = match at.around.secret {
            true => at.around.stored_secret && is_array,
            false => has_server_only_data && at.stored.is_some(),
        };
        if may_keep_withheld_values && shape.has_rule(&Rule::UniqueItems) {
            self.guard_unique_rows(item, &change, at);
        }
        change
    }

    pub(super) fn by_position(
        &mut self,
        shapes: impl Iterator<Item = &'m Shape>,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        let stored = self.stored_items(at);
        let pairing = (0..self.document.len(at.id)).map(|index| {
            if index < stored.len() { RowPairing::Same(index) } else { RowPairing::New }
        });
        let rows = self.items(shapes, &stored, pairing, at);
        self.sum_up_rows(rows, stored.len(), false, at)
    }

    /// Whether items must be paired by content rather than by position. That matters for a set, for
    /// fields that `when` hides, and for restoring what a post or a browser has lost, such as the
    /// last digits of an integer above 2^53.
    fn may_have_moved(&self, shape: &Shape, item: &Shape, at: MergeAt<'_>) -> bool {
        fn has_wide_number(document: &Document<'_>, id: Id) -> bool {
            matches!(document.get(id), Json::Number(it) if it.as_f64().abs() >= EXACT_FLOAT_LIMIT)
                || document.children(id).any(|child| has_wide_number(document, child))
        }
        at.mode == Mode::PlainPost
            || self.model.holds(item, Holds::CONDITION | Holds::EXPIRING)
            || matches!(shape.kind, Kind::List { is_set: true, .. })
            || (self.stored.is_some_and(|it| !it.is_ordinary)
                && self.counterpart(at).is_some_and(|(stored, own)| has_wide_number(stored, own)))
    }

    /// Merges a list by pairing items by their markers, or else by their content. Only for items
    /// without server-only data, which need not be recognized.
    fn by_content(&mut self, shape: &'m Shape, item: &'m Shape, at: MergeAt<'_>) -> Change<'m> {
        let stored = self.stored_items(at);
        let mut pairing = vec![RowPairing::New; self.document.len(at.id)];
        let (preview, id) = self.preview(shape, at.id);
        let is_plain = &vec![true; stored.len()];
        let doubt = self.pair_plain_rows(item, (&preview, id), &mut pairing, is_plain, at).err();
        drop(preview);
        if let Some(problem) = doubt.filter(|_| !matches!(at.mode, Mode::Draft | Mode::Default)) {
            self.document.set_fault(at.id, problem);
        }
        let has_markers = self.stored.is_some_and(|it| it.marks_rows_of(self.model, item));
        let marked_lists = at.around.marked_lists + usize::from(has_markers);
        let inside = MergeAt { around: Around { marked_lists, ..at.around }, ..at };
        let posted = self.posted_with_markers(item, &pairing, at);
        let mut rows = self.items(iter::repeat(item), &stored, pairing.into_iter(), inside);
        if at.mode == Mode::PlainPost && self.has_markers_for_hidden_values(item, at.id) {
            self.restore_blank_rows(shape, item, &mut rows, posted, at);
        }
        self.sum_up_rows(rows, stored.len(), ignores_order(shape, at), at)
    }

    pub(super) fn stored_items(&self, at: MergeAt<'_>) -> Vec<Id> {
        let list =
            self.counterpart(at).filter(|(stored, own)| matches!(stored.get(*own), Json::List(_)));
        list.map(|(stored, own)| stored.children(own).collect()).unwrap_or_default()
    }

    /// Merges each submitted item with the stored item that `pairing` names. A patch replaces each
    /// item as a whole.
    pub(super) fn items(
        &mut self,
        shapes: impl Iterator<Item = &'m Shape>,
        stored: &[Id],
        pairing: impl Iterator<Item = RowPairing>,
        at: MergeAt<'_>,
    ) -> Vec<Row<'m>> {
        let (mut rows, mut next) = (Vec::new(), self.document.first(at.id));
        for (index, (shape, pair)) in shapes.zip(pairing).enumerate() {
            let Some(id) = next else { break };
            let path = &self.document.item_step(at.path, index, id);
            let mut row = MergeAt {
                id,
                path,
                stored: pair.index().map(|it| stored[it]),
                ..at.without_stored()
            };
            row.around.patched_secret = false;
            row.around.unknown_row |= matches!(pair, RowPairing::Likely(_));
            let change = self.value(shape, row);
            rows.extend(at.stored.map(|_| Row { id, stored: pair.index(), change }));
            next = self.document.next(id);
        }
        rows
    }

    pub(super) fn sum_up_rows(
        &self,
        rows: Vec<Row<'m>>,
        stored: usize,
        ignores_order: bool,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        let stays = |(index, row): (usize, &Row<'_>)| {
            row.change.is_none() && row.stored.is_some_and(|own| ignores_order || own == index)
        };
        match self.counterpart(at).map(|(stored, own)| stored.get(own)) {
            Some(Json::List(_)) if rows.len() == stored && rows.iter().enumerate().all(stays) => {
                Change::Unchanged
            }
            Some(Json::List(_)) => Change::Rows(rows),
            _ => Change::Replaced,
        }
    }

    #[inline(never)]
    pub(super) fn free_json(&mut self, at: MergeAt<'_>) -> Change<'m> {
        if self.document.is_object(at.id) {
            self.map(&ANY, &ANY, at)
        } else {
            self.list(&ANY, &ANY, at)
        }
    }
}
