//! Rebases a list or a map row by row, so that two people's changes to different rows both survive.

use std::collections::HashMap;

use serde_json::Value;

use super::snapshot::{ROW, ROW_ID, content, snapshot};
use super::{Rebaser, below, mark_as_added};
use crate::error::text::numbered_label;
use crate::inputs::InputValues;
use crate::inputs::plan::{Control, Input};
use crate::model::controls::ADDED;

impl Rebaser<'_> {
    pub(super) fn rows(
        &mut self,
        list: &Input,
        trail: &str,
        base: &[Value],
        mut mine: InputValues,
        theirs: &InputValues,
    ) -> InputValues {
        let plan = self.context.plan;
        let (Control::List(row) | Control::Map(row)) = plan.control(list) else { return mine };
        let rows_of = |values| match snapshot(plan, list, values) {
            Value::Array(rows) => rows,
            _ => Vec::new(),
        };
        let (my_rows, their_rows) = (rows_of(&mine), rows_of(theirs));
        let (my_origins, their_origins) = (origins(base, &my_rows), origins(base, &their_rows));
        let mut in_theirs = vec![None; base.len()];
        their_origins
            .iter()
            .enumerate()
            .for_each(|(index, it)| it.iter().for_each(|&origin| in_theirs[origin] = Some(index)));
        let is_unchanged =
            |row: &Value, origin: usize| content(&row[ROW]) == content(&base[origin][ROW]);
        let trail_of = |index| match &*row.label {
            "" => numbered_label("", trail, index),
            label => below(trail, &numbered_label(label, "", index)),
        };

        // Each merged row has its place in their list, if it has one.
        let mut merged = Vec::new();
        let mut is_placed = vec![false; their_rows.len()];
        for (index, mut values) in std::mem::take(&mut mine.parts).into_iter().enumerate() {
            match my_origins[index].map(|origin| (origin, in_theirs[origin])) {
                Some((origin, Some(place))) => {
                    is_placed[place] = true;
                    values = self.value(
                        row,
                        &trail_of(index),
                        &base[origin][ROW],
                        values,
                        &theirs.parts[place],
                    );
                    merged.push((Some(place), values));
                }
                Some((origin, None)) => {
                    let edited =
                        (!is_unchanged(&my_rows[index], origin)).then(|| &my_rows[index][ROW]);
                    self.note(row, &trail_of(index), [&base[origin][ROW], &Value::Null], edited);
                    if edited.is_some() {
                        mark_as_added(self.context, row, &mut values);
                        merged.push((None, values));
                    }
                }
                None => merged.push((None, values)),
            }
        }
        let mut was_removed_by_me = vec![true; base.len()];
        my_origins.iter().flatten().for_each(|&origin| was_removed_by_me[origin] = false);
        for (origin, _) in in_theirs
            .iter()
            .enumerate()
            .filter(|&(origin, it)| it.is_none() && was_removed_by_me[origin])
        {
            self.note(row, &trail_of(origin), [&base[origin][ROW], &Value::Null], None);
        }
        for (place, their_row) in
            their_rows.iter().enumerate().filter(|(place, _)| !is_placed[*place])
        {
            let origin = their_origins[place];
            let before = origin.map_or(&Value::Null, |origin| &base[origin][ROW]);
            // A row that I have removed stays if they have changed it, or may have added it.
            if !self.has_base || origin.is_none_or(|origin| !is_unchanged(their_row, origin)) {
                self.note(row, &trail_of(place), [before, &their_row[ROW]], None);
                merged.push((Some(place), theirs.parts[place].clone()));
            }
        }
        // Their order holds unless I have moved a row. What I have added comes last.
        if my_origins.iter().flatten().is_sorted() {
            merged.sort_by_key(|(place, _)| place.unwrap_or(usize::MAX));
        }
        if my_rows.is_empty() && base.is_empty() {
            mine = theirs.clone();
        }
        mine.parts = merged.into_iter().map(|(_, values)| values).collect();
        mine
    }
}

/// For each of `rows`, the index of the row in `base` that it is a version of.
///
/// Rows are matched by their id, and without one by their content. A row that has neither in common
/// with the base is taken for an edit of the one in its place, but only if the list has kept its
/// length, and no protected value could go to the wrong row.
fn origins(base: &[Value], rows: &[Value]) -> Vec<Option<usize>> {
    let identity =
        |row: &Value| row[ROW_ID].as_str().map_or_else(|| content(&row[ROW]), str::to_owned);
    let mut by_identity = HashMap::<_, Vec<_>>::new();
    for (index, row) in base.iter().enumerate().rev().filter(|(_, row)| row[ROW_ID] != ADDED) {
        by_identity.entry(identity(row)).or_default().push(index);
    }
    let mut origins: Vec<_> =
        rows.iter().map(|row| by_identity.get_mut(&identity(row))?.pop()).collect();
    let mut is_taken = vec![false; base.len()];
    origins.iter().flatten().for_each(|&origin| is_taken[origin] = true);
    if base.len() == rows.len() {
        for (index, origin) in origins.iter_mut().enumerate().filter(|(index, _)| !is_taken[*index])
        {
            let has_no_id = base[index][ROW_ID].is_null() && rows[index][ROW_ID].is_null();
            *origin = origin.or(has_no_id.then_some(index));
        }
    }
    origins
}
