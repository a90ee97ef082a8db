//! A picker cannot show a stored file. So one that is left alone stands for what `formData` has in its place.

use std::collections::{HashMap, HashSet};
use std::ptr;

use serde_json::Value;

use crate::model::controls::{CLEAR, ROW_MARKER};
use crate::parse::{Entries, Entry};

/// What the form showed where a picker is.
enum Shown<'d> {
    Nothing,
    File(&'d String),
    /// A whole list, or a file in a row without a marker. Only `merge` can keep that.
    Unsure,
}

/// The same entries, with each untouched picker as the stored file, or as a blank if there is none.
pub(super) fn resolved(entries: &Entries, data: &Value) -> Entries {
    let texts = entries.list.iter().filter_map(|(name, entry)| match entry {
        Entry::Text(text) if name.contains(ROW_MARKER) || name.contains(CLEAR) => {
            Some((steps_of(name), text.as_str()))
        }
        _ => None,
    });
    let post = Post { controls: texts.collect() };
    let (mut bytes, mut used) = (entries.bytes, HashSet::new());
    let mut resolve = |name: &str| match post.find(&steps_of(name), data) {
        Shown::Nothing => Entry::Text(String::new()),
        Shown::Unsure => Entry::UntouchedPicker,
        Shown::File(_) if post.clears(name) => Entry::Text(String::new()),
        // A copy of a row costs the client nothing, so copies count against the limit.
        Shown::File(url) if !used.insert(ptr::from_ref(url)) => {
            bytes += url.len();
            if bytes > entries.most_bytes {
                Entry::UntouchedPicker
            } else {
                Entry::Text(url.clone())
            }
        }
        Shown::File(url) => Entry::Text(url.clone()),
    };
    let list = entries.list.iter().map(|(name, entry)| match entry {
        Entry::UntouchedPicker => (name.clone(), resolve(name)),
        other => (name.clone(), other.clone()),
    });
    Entries { list: list.collect(), bytes, ..*entries }
}

struct Post<'p> {
    /// The markers of rows, and the boxes that clear a field.
    controls: HashMap<Vec<&'p str>, &'p str>,
}

impl Post<'_> {
    fn find<'d>(&self, steps: &[&str], mut value: &'d Value) -> Shown<'d> {
        let mut done = 0;
        while let Some(step) = steps.get(done) {
            let (inner, taken) = match value {
                Value::Object(members) => member(members, &steps[done..]).unzip(),
                Value::Array(rows) if rows.iter().any(has_object) => {
                    match self.row(&steps[..=done], rows) {
                        Some(row) => (row, Some(1)),
                        None => return unmarked(step, rows),
                    }
                }
                Value::Array(items) => {
                    (step.parse().ok().and_then(|it: usize| items.get(it)), Some(1))
                }
                _ => (None, None),
            };
            let Some((inner, taken)) = inner.zip(taken) else { return Shown::Nothing };
            (value, done) = (inner, done + taken);
        }
        match value {
            Value::String(url) if url.starts_with("data:") => Shown::File(url),
            Value::Array(items) if !items.is_empty() => Shown::Unsure,
            _ => Shown::Nothing,
        }
    }

    /// The row that has the marker which was posted at `steps`. `None` if none was.
    fn row<'d>(&self, steps: &[&str], rows: &'d [Value]) -> Option<Option<&'d Value>> {
        let marker = self.controls.get(&[steps, &[ROW_MARKER]].concat())?;
        Some(rows.iter().find(|row| row[ROW_MARKER] == *marker))
    }

    fn clears(&self, name: &str) -> bool {
        let steps = steps_of(name);
        (0..steps.len()).any(|end| {
            let key = format!("{CLEAR}{}", steps[end]);
            let answer = self.controls.get(&[&steps[..end], &[&*key]].concat());
            answer.is_some_and(|it| matches!(*it, "on" | "true" | "yes" | "1"))
        })
    }
}

/// A row past the stored ones is a spare one, unless it has other inputs.
fn unmarked<'d>(number: &str, rows: &[Value]) -> Shown<'d> {
    if number.parse().is_ok_and(|it: usize| it < rows.len()) {
        Shown::Unsure
    } else {
        Shown::Nothing
    }
}

fn has_object(value: &Value) -> bool {
    value.is_object() || value.as_array().is_some_and(|items| items.iter().any(has_object))
}

/// The member that the first steps name, and how many they are. A key may have dots and brackets itself.
fn member<'d>(
    members: &'d serde_json::Map<String, Value>,
    steps: &[&str],
) -> Option<(&'d Value, usize)> {
    let spelt_out = || {
        let keys = members.iter().map(|(key, value)| (steps_of(key), value));
        let fitting = keys.filter(|(key, _)| !key.is_empty() && steps.starts_with(key));
        fitting.map(|(key, value)| (value, key.len())).max_by_key(|(_, taken)| *taken)
    };
    members
        .get(steps[0])
        .filter(|it| steps.len() == 1 || !it.is_string())
        .map(|it| (it, 1))
        .or_else(spelt_out)
}

fn steps_of(name: &str) -> Vec<&str> {
    name.split(['[', ']', '.']).filter(|step| !step.is_empty()).collect()
}
