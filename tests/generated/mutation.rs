//! Submissions that no honest client sends: edited data with guesses, gaps, copies and odd keys.

use jsonform::{Dialect, Errors, Form};
use serde_json::{Value, json};

use crate::case::Subject;
use crate::person::Person;
use crate::specimen::Dice;
use crate::wire;

const ODD_KEYS: [&str; 9] =
    ["_row_marker", "_clear_stored_x", "_version", "_token", "_method", "~page", "", "a]", "a\r"];

#[derive(Debug)]
pub enum Submission {
    Json(String),
    Patch(String),
    Post(String),
    Dialect(String),
}

impl Submission {
    pub fn read<T: Subject>(&self, form: &Form<T>) -> Result<T, Errors> {
        match self {
            Self::Json(body) => form.read_json(body),
            Self::Patch(body) => form.read_patch(body),
            Self::Post(body) => form.read_urlencoded(body),
            Self::Dialect(body) => form.clone().dialect(Dialect::JsonForms).read_json(body),
        }
    }
}

pub struct Mutator {
    /// The form's data.
    shown: Value,
    /// What would be typed for the stored value, with its secrets.
    guesses: Value,
    /// What would be typed for another value.
    other: Value,
}

impl Mutator {
    pub fn new<T: Subject>(form: &Form<T>, stored: &T, dice: &mut Dice) -> Self {
        let other = T::make(dice);
        Self {
            shown: Value::from(form.envelope())["formData"].take(),
            guesses: entered(stored.clone(), dice),
            other: entered(other, dice),
        }
    }

    pub fn submission(&self, dice: &mut Dice) -> Submission {
        let mut data = self.shown.clone();
        for _ in 0..=dice.below(3) {
            self.mutate(&mut data, dice);
        }
        match dice.below(8) {
            0..3 => Submission::Patch(wire::patch(&self.shown, &data).to_string()),
            3 if data.is_object() => Submission::Post(wire::post(&data)),
            4 => Submission::Json(wire::unmarked(&data).to_string()),
            5 => Submission::Dialect(data.to_string()),
            _ => Submission::Json(data.to_string()),
        }
    }

    fn mutate(&self, data: &mut Value, dice: &mut Dice) {
        let source = if dice.one_in(3) { &self.other } else { &self.guesses };
        let pointer = any_pointer(if dice.one_in(2) { source } else { &*data }, dice);
        let guess = source.pointer(&pointer).cloned().unwrap_or_default();
        let target = reach(data, &pointer);
        match (dice.below(8), &mut *target) {
            (0..5, Value::Array(rows)) => {
                let guessed_rows = guess.as_array().map_or(&[][..], Vec::as_slice);
                match (dice.below(4), rows.len()) {
                    (0, count @ 1..) => drop(rows.remove(dice.below(count))),
                    (1, count @ 1..) => rows.push(rows[dice.below(count)].clone()),
                    (2, count @ 1..) => rows.swap(0, count - 1),
                    _ => rows
                        .extend(guessed_rows.get(dice.below(guessed_rows.len().max(1))).cloned()),
                }
            }
            (0..3, Value::Object(members)) if !members.is_empty() => {
                let key = members.keys().nth(dice.below(members.len())).unwrap().clone();
                let value = members.remove(&key).unwrap();
                if dice.one_in(2) {
                    members.insert(ODD_KEYS[dice.below(ODD_KEYS.len())].into(), value);
                }
            }
            (3, Value::Object(members)) => {
                members.insert(ODD_KEYS[dice.below(ODD_KEYS.len())].into(), "odd".into());
            }
            // A date on either side of the stored ones.
            (0..5, Value::String(text)) if text.len() == 10 && text.matches('-').count() == 2 => {
                let year = if text.starts_with('1') { 1972 } else { 3341 };
                *text = format!("{year}-{:02}-{:02}", 9 + dice.below(3), 1 + dice.below(28));
            }
            (0..5, Value::Bool(is_ticked)) => *is_ticked = !*is_ticked,
            (7, _) => {
                *target =
                    [json!(null), json!(""), json!({}), json!([]), json!(7)][dice.below(5)].take()
            }
            _ => *target = guess,
        }
    }
}

/// What a person would type for a new value like this one.
pub fn entered<T: Subject>(mut value: T, dice: &mut Dice) -> Value {
    let mut data = Value::Null;
    Person::new(dice).enter(&mut value, &mut data);
    data
}

fn any_pointer(data: &Value, dice: &mut Dice) -> String {
    let (step, inner) = match data {
        _ if dice.one_in(8) => return String::new(),
        Value::Object(members) if !members.is_empty() => {
            let (key, inner) = members.iter().nth(dice.below(members.len())).unwrap();
            (key.replace('~', "~0").replace('/', "~1"), inner)
        }
        Value::Array(items) if !items.is_empty() => {
            let index = dice.below(items.len());
            (index.to_string(), &items[index])
        }
        _ => return String::new(),
    };
    format!("/{step}{}", any_pointer(inner, dice))
}

/// The value at a pointer. Missing keys are added, and a missing row ends the way at its list.
fn reach<'d>(mut data: &'d mut Value, pointer: &str) -> &'d mut Value {
    for step in pointer.split('/').skip(1) {
        let key = step.replace("~1", "/").replace("~0", "~");
        let row = key.parse::<usize>().ok().filter(|&row| data.get(row).is_some());
        data = match row {
            Some(row) => &mut data[row],
            None if data.is_object() || data.is_null() => &mut data[key],
            None => break,
        };
    }
    data
}
