//! What a form accepts has been seen by every check, and opens in its edit form.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use futures_util::FutureExt;
use jsonform::Form;
use jsonform::testing::Page;
use serde_json::Value;

use crate::access::Access;
use crate::case::{Case, Subject};
use crate::mutation::{Mutator, entered};
use crate::specimen::{Child, Dice, Node, Open, for_each_child, typed_text};
use crate::wire;

const VALUES: u64 = 8;
const SUBMISSIONS: usize = 12;

/// The path of every value in a form, such as `lines[].sku`.
pub fn paths_of<T: Subject>(form: &Form<T>) -> Vec<String> {
    let paths = Arc::new(Mutex::new(BTreeSet::new()));
    let found = paths.clone();
    form.clone()
        .hook(move |value| _ = found.lock().unwrap().insert(value.path.clone()))
        .json_schema();
    Vec::from_iter(paths.lock().unwrap().clone())
}

pub fn see_every_value<T: Subject>(case: Case) {
    let seen = Arc::new(Mutex::new(BTreeSet::new()));
    let mut form = case.adjusted(T::form()).max_async_checks(usize::MAX);
    for (index, path) in paths_of(&form).iter().enumerate() {
        let seen = seen.clone();
        let see = move |value: &Value| {
            seen.lock().unwrap().extend(value.as_str().map(str::to_owned));
            true
        };
        let checked = match index % 2 {
            0 => form.clone().check(path, see),
            _ => form
                .clone()
                .check_async(path, move |value| std::future::ready(Ok::<_, String>(see(&value)))),
        };
        // The entries of a flattened map have no path. A check that is missing fails the test below.
        form = checked.unwrap_or(form);
    }
    for round in 0..VALUES {
        let dice = &mut case.dice(round);
        let stored = T::make(dice);
        for form in [form.clone(), form.clone().instance(stored.clone()).unwrap()] {
            let old_texts = texts_in(&mut stored.clone());
            let data = entered(T::make(dice), dice);
            let mut bodies = vec![data.to_string()];
            bodies.extend((0..SUBMISSIONS / 2).map(|_| with_odd_indexes(&wire::post(&data), dice)));
            for (index, body) in bodies.iter().enumerate() {
                seen.lock().unwrap().clear();
                let read = match index {
                    0 => form.read_json_async(body).now_or_never(),
                    _ => form.read_urlencoded_async(body).now_or_never(),
                };
                let Ok(mut value) = read.expect("no check waits") else { continue };
                let seen = seen.lock().unwrap();
                let is_unchecked =
                    |text: &&String| !seen.contains(*text) && !old_texts.contains(*text);
                let texts = texts_in(&mut value);
                assert_eq!(texts.iter().find(is_unchecked), None, "{body}\ngave {value:?}");
            }
        }
    }
}

/// The strings that a client can set and that have a path.
fn texts_in(node: &mut dyn Node) -> BTreeSet<String> {
    let mut texts = BTreeSet::from_iter(node.is_string().then(|| typed_text(node)).flatten());
    for_each_child(node, &mut |child| match child {
        Child::Field(field) => {
            let is_input =
                matches!(field.access, Access::Input | Access::InputKey | Access::WriteOnly);
            let mut is_flattened_map = false;
            field.value.visit(&mut |open| is_flattened_map = matches!(open, Open::Entries(_)));
            is_flattened_map &= field.is_flattened;
            if is_input && !is_flattened_map && !field.has_default {
                texts.extend(texts_in(field.value));
            }
        }
        Child::Item(item) => texts.extend(texts_in(item)),
    });
    texts
}

/// Repeats, drops, pads and skips the numbers of rows, so that two rows may have one pointer.
fn with_odd_indexes(post: &str, dice: &mut Dice) -> String {
    let respelt = ["[00]", "[7]", "[0]"][dice.below(3)];
    let mut pairs = Vec::new();
    for pair in post.replace("[1]", respelt).split('&') {
        match pair.split_once("[0]=") {
            Some((list, text)) if dice.one_in(2) => {
                let brackets = ["", "[]"][dice.below(2)];
                pairs.push(format!("{list}{brackets}={text}"));
                pairs.push(format!("{list}[0]={text}{}", dice.below(10)));
            }
            _ => pairs.push(pair.to_owned()),
        }
    }
    pairs.join("&")
}

pub fn reopen_what_is_accepted<T: Subject>(case: Case) {
    for round in 0..VALUES {
        let dice = &mut case.dice(round);
        let stored = T::make(dice);
        let form = case.edit_form(&stored);
        let mutator = Mutator::new(&form, &stored, dice);
        for submission in (0..SUBMISSIONS).map(|_| mutator.submission(dice)) {
            let Some(saved) = submission.read(&form).ok().filter(|it| *it != stored) else {
                continue;
            };
            let context = format!("{submission:?}\nstored: {stored:?}\nsaved: {saved:?}");
            assert_eq!(form.validate(&saved), Ok(()), "{context}");
            let reopened = T::form().instance(saved.clone());
            let reopened = case.adjusted(reopened.unwrap_or_else(|it| panic!("{it}\n{context}")));
            // A root that is no struct has no place for a version.
            let reopened =
                reopened.clone().version("1").ok().filter(|_| round % 2 == 0).unwrap_or(reopened);
            let data = &Value::from(reopened.envelope())["formData"];
            assert_eq!(reopened.read_value(data).as_ref(), Ok(&saved), "{context}");
            let post = wire::urlencoded(&Page::new(reopened.html().to_string()));
            assert_eq!(reopened.read_urlencoded(&post).as_ref(), Ok(&saved), "{post}\n{context}");
        }
    }
}
