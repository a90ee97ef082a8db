//! Rebases a list or a map row by row, so that two people's changes to different rows both survive.

use std::collections::HashMap;

use serde_json::Value;

use super::snapshot::{ROW, ROW_ID, content, editable_content, has_marker, snapshot};
use super::{Rebaser, below, has_new_secret, mark_as_added, move_secrets};
use crate::error::text::numbered_label;
use crate::inputs::InputValues;
use crate::inputs::plan::{Control, Input, Plan};
use crate::model::controls::ADDED;

/// One person's version of a list.
struct Version {
    /// The snapshot of each row.
    rows: Vec<Value>,
    /// For each row, the index of the row in the base that it has come from.
    origins: Vec<Option<usize>>,
    /// For each row of the base, its index here.
    places: Vec<Option<usize>>,
}

impl Version {
    fn of(plan: &Plan, list: &Input, row: &Input, base: &[Value], values: &InputValues) -> Self {
        let rows = match snapshot(plan, list, values) {
            Value::Array(rows) => rows,
            _ => Vec::new(),
        };
        let (origins, mut places) = (origins(plan, row, base, &rows), vec![None; base.len()]);
        for (index, origin) in origins.iter().enumerate() {
            origin.iter().for_each(|&origin| places[origin] = Some(index));
        }
        Self { rows, origins, places }
    }

    fn has_moved_rows(&self) -> bool {
        !self.origins.iter().flatten().is_sorted()
    }
}

impl Rebaser<'_> {
    pub(super) fn rows(
        &mut self,
        list: &Input,
        trail: &str,
        base: &[Value],
        mut my_values: InputValues,
        their_values: &InputValues,
    ) -> InputValues {
        let plan = self.context.plan;
        let control @ (Control::List(row) | Control::Map(row)) = plan.control(list) else {
            return my_values;
        };
        let [mine, theirs] =
            [&my_values, their_values].map(|it| Version::of(plan, list, row, base, it));
        let is_edited =
            |now: &Value, origin: usize| content(&now[ROW]) != content(&base[origin][ROW]);
        let trail_of =
            |index, snapshot: &Value| match (control, snapshot[ROW]["key"].as_str(), &*row.label) {
                (Control::Map(_), Some(key), _) => below(trail, key),
                (.., "") => numbered_label("", trail, index),
                (.., label) => below(trail, &numbered_label(label, "", index)),
            };
        let mut their_new_rows = HashMap::<_, Vec<_>>::new();
        for place in (0..theirs.rows.len()).rev().filter(|&it| theirs.origins[it].is_none()) {
            their_new_rows
                .entry(editable_content(plan, row, &theirs.rows[place][ROW]))
                .or_default()
                .push(place);
        }

        // Each merged row has its place in their list, if it has one.
        let mut merged = Vec::new();
        // My rows for which one of theirs stands, by its place.
        let mut my_twins = HashMap::new();
        for (index, mut values) in std::mem::take(&mut my_values.parts).into_iter().enumerate() {
            let (own, origin) = (&mine.rows[index], mine.origins[index]);
            if let Some((origin, place)) = origin.and_then(|it| Some((it, theirs.places[it]?))) {
                let (trail, their_row) = (trail_of(index, own), &their_values.parts[place]);
                merged.push((
                    Some(place),
                    self.value(row, &trail, &base[origin][ROW], values, their_row),
                ));
                continue;
            }
            // If both have added the same row, or made the same edit, their row stands for both.
            let twin =
                their_new_rows.get_mut(&editable_content(plan, row, &own[ROW])).and_then(Vec::pop);
            if let Some(place) = twin {
                my_twins.insert(place, values.clone());
            }
            let is_mine = |origin| is_edited(own, origin) || has_new_secret(plan, row, &values);
            let is_kept = twin.is_none() && origin.is_none_or(is_mine);
            if let Some(origin) = origin {
                mark_as_added(self.context, row, &mut values);
                let edited = is_kept.then(|| snapshot(plan, row, &values));
                self.note(
                    row,
                    &trail_of(index, own),
                    [&base[origin][ROW], &Value::Null],
                    edited.as_ref(),
                );
            }
            merged.extend(is_kept.then_some((None, values)));
        }
        for (origin, old) in base.iter().enumerate().filter(|(it, _)| mine.places[*it].is_none()) {
            match theirs.places[origin] {
                None => self.note(row, &trail_of(origin, old), [&old[ROW], &Value::Null], None),
                // Without a base, nobody knows whether I have removed the row, or they have added it.
                Some(place) if !self.has_base => {
                    self.note(row, &trail_of(place, old), [&old[ROW], &old[ROW]], None);
                    merged.push((Some(place), their_values.parts[place].clone()));
                }
                Some(place) if is_edited(&theirs.rows[place], origin) => {
                    let versions = [&old[ROW], &theirs.rows[place][ROW]];
                    self.note(row, &trail_of(place, old), versions, Some(&Value::Null));
                }
                Some(_) => {}
            }
        }
        for (place, added) in
            theirs.rows.iter().enumerate().filter(|(it, _)| theirs.origins[*it].is_none())
        {
            self.note(row, &trail_of(place, added), [&Value::Null, &added[ROW]], None);
            let mut values = their_values.parts[place].clone();
            if let Some(twin) = my_twins.remove(&place) {
                move_secrets(plan, row, twin, &mut values);
            }
            merged.push((Some(place), values));
        }

        if theirs.has_moved_rows() && matches!(control, Control::List(_)) {
            let my_order = mine.has_moved_rows().then(|| mine.rows.clone().into());
            self.note(list, trail, [&base.into(), &theirs.rows.clone().into()], my_order.as_ref());
        }
        // Their order holds unless I have moved a row. What I have added comes last.
        if !mine.has_moved_rows() {
            merged.sort_by_key(|(place, _)| place.unwrap_or(usize::MAX));
        }
        if mine.rows.is_empty() && base.is_empty() {
            my_values = their_values.clone();
        }
        my_values.parts = merged.into_iter().map(|(_, values)| values).collect();
        my_values
    }
}

/// For each of `rows`, the index of the row in `base` that it is a version of.
///
/// Rows are matched by their id, and without one by their content. A marker changes with a read-only
/// value, so rows with markers are then matched by what a person can edit. A row that has nothing in
/// common with the base is taken for an edit of the one in its place, but only if the list has kept
/// its length, and no protected value could go to the wrong row.
fn origins(plan: &Plan, input: &Input, base: &[Value], rows: &[Value]) -> Vec<Option<usize>> {
    let identity = |row: &Value| match row[ROW_ID].as_str() {
        Some(ADDED) => None,
        id => Some(id.map_or_else(|| content(&row[ROW]), str::to_owned)),
    };
    let editable = |row: &Value| has_marker(row).then(|| editable_content(plan, input, &row[ROW]));
    let (mut origins, mut is_taken) = (vec![None; rows.len()], vec![false; base.len()]);
    for (sign, must_be_unique) in [(&identity as &dyn Fn(&Value) -> _, false), (&editable, true)] {
        let mut waiting = HashMap::<_, Vec<_>>::new();
        for (index, row) in base.iter().enumerate().rev().filter(|(index, _)| !is_taken[*index]) {
            sign(row).into_iter().for_each(|sign| waiting.entry(sign).or_default().push(index));
        }
        waiting.retain(|_, alike| alike.len() == 1 || !must_be_unique);
        for (row, origin) in rows.iter().zip(&mut origins).filter(|(_, it)| it.is_none()) {
            *origin = sign(row).and_then(|sign| waiting.get_mut(&sign)?.pop());
            origin.iter().for_each(|&origin| is_taken[origin] = true);
        }
    }
    if base.len() == rows.len() {
        for (index, origin) in origins.iter_mut().enumerate().filter(|(index, _)| !is_taken[*index])
        {
            let has_no_id = base[index][ROW_ID].is_null() && rows[index][ROW_ID].is_null();
            *origin = origin.or(has_no_id.then_some(index));
        }
    }
    origins
}
