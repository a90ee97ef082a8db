//! Lists, tuples and free JSON.

use std::collections::HashMap;
use std::iter;
use std::sync::LazyLock;

use super::{At, Change, Merger, Mode, Row};
use crate::description::{Class, Facts};
use crate::document::{Document, Id, Json};
use crate::error::problem;
use crate::model::{Holds, Kind, Rule, Shape};
use crate::number::EXACT_FLOAT_LIMIT;
use crate::stored::{Entry, Fingerprinter, Scope};

static ANY: LazyLock<Shape> = LazyLock::new(|| Shape::new(Kind::Any, Facts::of(Class::Any)));

impl<'m> Merger<'m, '_, '_> {
    #[inline(never)]
    pub(super) fn list(&mut self, shape: &'m Shape, item: &'m Shape, mut at: At<'_>) -> Change<'m> {
        at.around.unique_list |= shape.has_rule(&Rule::UniqueItems) && !item.is_single();
        if shape.may_merge_items() && !at.around.conversion {
            self.promise(
                Entry::length(shape, self.document.len(at.id)),
                &problem::UNIQUE_ITEMS,
                at,
            );
        }
        if self.is_routine(at) && !self.model.holds(item, Holds::MERGE_WORK) {
            return Change::Replaced;
        }
        let is_list = |(stored, own): (&Document<'_>, _)| matches!(stored.get(own), Json::List(_));
        let has_stake = self.stored.is_some_and(|stored| stored.has_stake_in(self.model, item));
        let is_array = shape.fixed_len().is_some();
        match self.counterpart(at).is_some_and(is_list) {
            // The client has not seen these rows, so it cannot mean any of them.
            true if has_stake && (at.around.secret || at.mode == Mode::Default) && !is_array => {
                self.by_position(iter::repeat(item), at.without_stored())
            }
            true if has_stake && !at.around.secret && at.mode != Mode::Default => {
                self.by_identity(shape, item, at)
            }
            true if !has_stake && self.may_have_moved(shape, at) => {
                self.by_content(shape, item, at)
            }
            _ => self.by_position(iter::repeat(item), at),
        }
    }

    pub(super) fn by_position(
        &mut self,
        shapes: impl Iterator<Item = &'m Shape>,
        at: At<'_>,
    ) -> Change<'m> {
        let stored = self.stored_items(at);
        let pairing =
            (0..self.document.len(at.id)).map(|index| (index < stored.len()).then_some(index));
        let rows = self.items(shapes, &stored, pairing, at);
        self.sum_up_rows(rows, stored.len(), false, at)
    }

    /// Whether it matters which stored item each one is: for a set, or to undo what a post or a browser has lost.
    fn may_have_moved(&self, shape: &Shape, at: At<'_>) -> bool {
        fn has_wide_number(document: &Document<'_>, id: Id) -> bool {
            matches!(document.get(id), Json::Number(it) if it.as_f64().abs() >= EXACT_FLOAT_LIMIT)
                || document.children(id).any(|child| has_wide_number(document, child))
        }
        at.mode == Mode::Post
            || matches!(shape.kind, Kind::List { is_set: true, .. })
            || self.counterpart(at).is_some_and(|(stored, own)| has_wide_number(stored, own))
    }

    /// For items with nothing to lose, so that a wrong guess does no harm.
    fn by_content(&mut self, shape: &Shape, item: &'m Shape, at: At<'_>) -> Change<'m> {
        let (stored, mut free) = (self.stored_items(at), HashMap::<_, Vec<_>>::new());
        let look = |document, id| {
            Fingerprinter::new(self.model, document, Scope::Shown).rounding().of(item, id)
        };
        if let Some((document, _)) = self.counterpart(at) {
            stored
                .iter()
                .enumerate()
                .rev()
                .for_each(|(index, &id)| free.entry(look(document, id)).or_default().push(index));
        }
        let pair = |(index, id)| {
            let same = free.get_mut(&look(self.document, id)).and_then(Vec::pop);
            same.or((index < stored.len() && !item.is_single()).then_some(index))
        };
        let pairing: Vec<_> = self.document.children(at.id).enumerate().map(pair).collect();
        let mut rows = self.items(iter::repeat(item), &stored, pairing.into_iter(), at);
        let mut taken = vec![false; stored.len()];
        for row in &mut rows {
            row.stored = row
                .stored
                .filter(|&it| row.change.is_none() && !std::mem::replace(&mut taken[it], true));
        }
        self.sum_up_rows(
            rows,
            stored.len(),
            matches!(shape.kind, Kind::List { is_set: true, .. }),
            at,
        )
    }

    pub(super) fn stored_items(&self, at: At<'_>) -> Vec<Id> {
        let list =
            self.counterpart(at).filter(|(stored, own)| matches!(stored.get(*own), Json::List(_)));
        list.map(|(stored, own)| stored.children(own).collect()).unwrap_or_default()
    }

    /// Merges each item with the stored one whose index `pairing` has for it. A patch replaces items whole.
    pub(super) fn items(
        &mut self,
        shapes: impl Iterator<Item = &'m Shape>,
        stored: &[Id],
        pairing: impl Iterator<Item = Option<usize>>,
        at: At<'_>,
    ) -> Vec<Row<'m>> {
        let (mut rows, mut next) = (Vec::new(), self.document.first(at.id));
        for (index, (shape, pair)) in shapes.zip(pairing).enumerate() {
            let Some(id) = next else { break };
            let path = &self.document.item_step(at.path, index, id);
            let change = self.value(
                shape,
                At { id, path, stored: pair.map(|it| stored[it]), ..at.without_stored() },
            );
            rows.extend(at.stored.map(|_| Row { id, stored: pair, change }));
            next = self.document.next(id);
        }
        rows
    }

    pub(super) fn sum_up_rows(
        &self,
        rows: Vec<Row<'m>>,
        stored: usize,
        is_set: bool,
        at: At<'_>,
    ) -> Change<'m> {
        let stays = |(index, row): (usize, &Row<'_>)| {
            row.change.is_none() && row.stored.is_some_and(|own| is_set || own == index)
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
    pub(super) fn free_json(&mut self, at: At<'_>) -> Change<'m> {
        if self.document.is_object(at.id) {
            self.map(&ANY, &ANY, at)
        } else {
            self.list(&ANY, &ANY, at)
        }
    }
}
