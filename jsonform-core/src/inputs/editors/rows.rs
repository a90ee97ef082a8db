//! Which of the rows that an editor was given each of its rows has come from.
//!
//! This only decides what a blank or a lost line break means. `merge` finds the stored row by itself.

use std::collections::HashMap;

use serde_json::Value;

use crate::model::controls::ROW_MARKER;

/// For each row that is `sent`, its index among those that were `shown`, if that is clear.
pub(super) fn origins(sent: &[Value], shown: &[Value]) -> Vec<Option<usize>> {
    let look = |row: &Value| {
        let mut sorted = row.clone();
        sorted.sort_all_objects();
        sorted.to_string().replace(r"\r", "").replace(r"\n", "")
    };
    let (looks, old_looks): (Vec<_>, Vec<_>) =
        (sent.iter().map(look).collect(), shown.iter().map(look).collect());
    let by_look: HashMap<_, _> =
        old_looks.iter().enumerate().rev().map(|(own, it)| (it, own)).collect();
    let unchanged = |(place, look): (usize, &String)| {
        if old_looks.get(place) == Some(look) { Some(place) } else { by_look.get(look).copied() }
    };
    let mut origins: Vec<_> = looks.iter().enumerate().map(unchanged).collect();

    let mut is_free = vec![true; shown.len()];
    origins.iter().flatten().for_each(|&own| is_free[own] = false);
    let free: Vec<_> = (0..shown.len()).filter(|&own| is_free[own]).collect();
    let open: Vec<_> = (0..sent.len()).filter(|&row| origins[row].is_none()).collect();
    let marker = |row: &Value| row.get(ROW_MARKER).filter(|it| *it != "new").map(Value::to_string);
    let by_marker: HashMap<_, _> =
        free.iter().filter_map(|&own| Some((marker(&shown[own])?, own))).collect();
    // Unless a row is gone, the changed ones are in their old order, and new ones follow.
    let none_is_gone = open.len() >= free.len();
    for (turn, &row) in open.iter().enumerate() {
        let marked = marker(&sent[row]).and_then(|it| by_marker.get(&it));
        origins[row] = marked.or(free.get(turn).filter(|_| none_is_gone)).copied();
    }
    origins
}
