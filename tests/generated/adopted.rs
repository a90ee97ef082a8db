//! With `rules_from`, the form gives the verdict of validator or garde, for whole bodies and patches.

use std::collections::BTreeMap;
use std::fmt::Debug;

use jsonform::{Errors, Form};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::specimen::Dice;
use crate::wire;

const ROUNDS: u64 = 150;

#[allow(clippy::all, unused_imports, unused_parens, reason = "no person wrote or reads this")]
mod types {
    use super::rules::*;
    use super::*;

    include!(concat!(env!("OUT_DIR"), "/adopted.rs"));
}

fn agrees<T>(seed: u64, is_valid: fn(&T) -> bool)
where
    T: Sample + jsonform::JsonForm + Serialize + DeserializeOwned + Clone + Debug + Send + 'static,
{
    let mut verdicts = [0, 0];
    for round in 0..ROUNDS {
        let dice = &mut Dice::new(seed << 16 | round);
        let mut compare = |read: Result<T, Errors>, meant: &Value, context: &dyn Debug| {
            let expected = is_valid(&serde_json::from_value(meant.clone()).unwrap());
            // These bodies have no markers, so rows with skipped fields may be unclear.
            if !read.as_ref().is_err_and(|errors| errors.iter().any(|it| it.code() == "items")) {
                assert_eq!(read.is_ok(), expected, "{read:?}\nfor {meant}\nafter {context:?}");
                verdicts[usize::from(expected)] += 1;
            }
        };
        let whole = json!(T::sample(dice));
        compare(Form::new().read_value(&whole), &whole, &"nothing");

        let Some(stored) = (0..100).map(|_| T::sample(dice)).find(is_valid) else { continue };
        let mut edited = json!(stored);
        mix_in(&mut edited, &whole, dice);
        let patch = wire::patch(&json!(stored), &edited).to_string();
        for form in [Form::new().data(&stored), Form::new().instance(stored.clone())] {
            let form = form.unwrap();
            compare(form.read_value(&edited), &edited, &stored);
            compare(form.read_patch(&patch), &edited, &(&stored, &patch));
        }
    }
    assert!(verdicts.iter().all(|&count| count > 0), "refused and accepted: {verdicts:?}");
}

/// Takes over some of the fields and map entries of `other`.
fn mix_in(value: &mut Value, other: &Value, dice: &mut Dice) {
    let is_enum = |it: &Value| it.get("One").or(it.get("Many")).is_some();
    match (&mut *value, other) {
        (Value::Object(members), Value::Object(others)) if !is_enum(other) => {
            for (key, other) in others {
                match members.get_mut(key) {
                    Some(own) if other.is_object() || dice.one_in(2) => mix_in(own, other, dice),
                    Some(_) => {}
                    None => drop(members.insert(key.clone(), other.clone())),
                }
            }
        }
        _ => *value = other.clone(),
    }
}

/// A value that mostly keeps the rules.
trait Sample {
    fn sample(dice: &mut Dice) -> Self;
}

fn rarely<T: Clone>(dice: &mut Dice, odd: &[T], usual: &[T]) -> T {
    let values = if dice.one_in(12) { odd } else { usual };
    values[dice.below(values.len())].clone()
}

macro_rules! samples {
    ($([$($generic:ident)?] $ty:ty: |$dice:ident| $sample:expr;)*) => {$(
        impl$(<$generic: Sample>)? Sample for $ty {
            fn sample($dice: &mut Dice) -> Self {
                $sample
            }
        }
    )*};
}

/// garde writes each of these into a path as it is.
const KEYS: [&str; 10] = ["a", ".a", "a.", "", ".", "a.name", "a[0]", "[0]", "0", "r#a"];

samples! {
    [] (): |_dice| ();
    [] String: |dice| rarely(dice, &["bad", "x", "too long"], &["ab", "abc"]).into();
    [] u8: |dice| rarely(dice, &[0, 128, 201], &[1, 5, 127]);
    [] f32: |dice| rarely(dice, &[999_999.94, 1_000_000.0, 1_000_000.06], &[0.5, 999_999.9]);
    [] Rung: |dice| Self(rarely(dice, &[1, 9], &[5]));
    [] Mailbox: |dice| Self(rarely(dice, &["bo"], &["ann", "Ann", "ANN"]).into());
    [T] Option<T>: |dice| dice.one_in(2).then(|| T::sample(dice));
    [T] Vec<T>: |dice| (0..rarely(dice, &[3], &[0, 1, 2])).map(|_| T::sample(dice)).collect();
    [T] BTreeMap<String, T>: |dice| {
        (0..dice.below(3)).map(|_| (KEYS[dice.below(KEYS.len())].into(), T::sample(dice))).collect()
    };
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize, jsonform::JsonForm)]
struct Rung(u8);

/// Two of these can be equal although their JSON differs.
#[derive(Clone, Debug, Eq, Serialize, Deserialize, jsonform::JsonForm)]
struct Mailbox(String);

impl PartialEq for Mailbox {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

#[allow(dead_code, reason = "not every seed uses each rule")]
mod rules {
    use super::Rung;

    pub fn not_bad(text: &str) -> Result<(), validator::ValidationError> {
        if text == "bad" { Err(validator::ValidationError::new("bad")) } else { Ok(()) }
    }

    pub fn is_not_bad(text: &str, (): &()) -> garde::Result {
        not_bad(text).map_err(garde::Error::new)
    }

    pub fn not_below(low: Rung) -> impl FnOnce(&Rung, &()) -> garde::Result {
        move |high, ()| in_order(low, *high)(&(), &())
    }

    pub fn in_order(low: Rung, high: Rung) -> impl FnOnce(&(), &()) -> garde::Result {
        move |(), ()| if low.0 <= high.0 { Ok(()) } else { Err(garde::Error::new("is backwards")) }
    }
}
