//! Two stored values that differ only in what the form withholds get the same answers.

use jsonform::{Cell, Errors, Form, FormError};
use serde_json::Value;

use crate::access::Access;
use crate::case::{Case, Subject};
use crate::checks::paths_of;
use crate::mutation::{Mutator, Submission};
use crate::specimen::{Child, Dice, Field, Growth, Node, Open, for_each_child};

const VALUES: u64 = 8;
const SUBMISSIONS: usize = 40;

pub fn reveal_nothing<T: Subject>(case: Case) {
    for round in 0..VALUES {
        let dice = &mut case.dice(round);
        let setup = Setup::new::<T>(case, dice);
        let mut stored = T::make(dice);
        let forms =
            setup.twin_forms(&stored, dice).filter(|([a, b], _)| envelope(a) == envelope(b));
        // The order of a set or a `HashMap` follows the type's own `Ord` or `Hash`, which may read
        // anything.
        let forms = forms.or_else(|| {
            shorten_sets(&mut stored);
            setup.twin_forms(&stored, dice)
        });
        let Some(([form, twin], twin_value)) = forms else {
            assert!(!setup.has_instance, "`instance` takes any value");
            continue;
        };
        assert_eq!(envelope(&form), envelope(&twin), "{stored:?}");
        assert_eq!(form.html().to_string(), twin.html().to_string(), "{stored:?}");
        assert_eq!(views(&form, &stored), views(&twin, &twin_value), "{stored:?}\n{setup:?}");
        assert_only_secrets_differ(&form, &stored, &twin_value);
        let mutator = Mutator::new(&form, &stored, dice);
        for _ in 0..SUBMISSIONS {
            let submission = mutator.submission(dice);
            // A default with a `HashMap` has another order each time, and so may have another error.
            let expected = answer(&form, &submission);
            let mut answers = (0..20).map(|_| answer(&twin, &submission));
            let twins =
                answers.find(|it| *it == expected).unwrap_or_else(|| answer(&twin, &submission));
            assert_eq!(expected, twins, "{submission:?}\nstored: {stored:?}\n{setup:?}");
        }
    }
}

/// As text, in which the order of keys counts.
fn envelope<T>(form: &Form<T>) -> String {
    Value::from(form.envelope()).to_string()
}

/// All the ways to show a value.
fn views<T: Subject>(form: &Form<T>, value: &T) -> (Vec<Cell>, String, String, Option<String>) {
    let (detail, table) = (form.detail(value).unwrap(), form.table([value]).unwrap());
    let query = form.query_string(value).ok();
    (form.display(value).unwrap(), detail.to_string(), table.to_string(), query)
}

fn assert_only_secrets_differ<T: Subject>(form: &Form<T>, stored: &T, twin: &T) {
    assert_eq!(form.changes(stored).unwrap(), [], "{stored:?}");
    for change in form.changes(twin).unwrap() {
        assert_eq!((change.old_text(), change.new_text()), (None, None), "{stored:?}\n{twin:?}");
    }
}

/// All that the client learns from a submission.
fn answer<T: Subject>(form: &Form<T>, submission: &Submission) -> (Option<Errors>, Option<Value>) {
    let draft = match submission {
        Submission::Json(body) => form.read_draft(body).ok(),
        _ => None,
    };
    let shown_draft =
        draft.map(|draft| Value::from(form.clone().draft(draft).envelope())["formData"].take());
    (submission.read(form).err(), shown_draft)
}

/// How a form is adjusted, so that rules of every kind read withheld values.
#[derive(Debug)]
struct Setup {
    removed: Vec<&'static str>,
    write_only: Vec<&'static str>,
    unique_lists: Vec<String>,
    has_instance: bool,
    /// Whether the fields are made write-only before the form gets its stored value.
    adjusts_first: bool,
    ignores_blanks: bool,
}

impl Setup {
    fn new<T: Subject>(case: Case, dice: &mut Dice) -> Self {
        let (mut removed, mut write_only) = (case.removed.to_vec(), Vec::new());
        for &name in case.related {
            match dice.below(4) {
                0 if !name.starts_with("switch") => removed.push(name),
                0 | 1 => write_only.push(name),
                _ => {}
            }
        }
        let mut unique_lists = paths_of(&case.adjusted(T::form()));
        unique_lists.retain(|path| path.ends_with("[]") && dice.one_in(2));
        Self {
            removed,
            write_only,
            unique_lists,
            has_instance: !dice.one_in(4),
            adjusts_first: dice.one_in(2),
            ignores_blanks: dice.one_in(4),
        }
    }

    /// The forms for `stored` and for its twin, and the twin. `None` if `data` cannot take one of
    /// the two values.
    fn twin_forms<T: Subject>(&self, stored: &T, dice: &mut Dice) -> Option<([Form<T>; 2], T)> {
        let mut twin = stored.clone();
        self.change_withheld(&mut twin, dice);
        Some(([self.form(stored).ok()?, self.form(&twin).ok()?], twin))
    }

    fn form<T: Subject>(&self, stored: &T) -> Result<Form<T>, FormError> {
        let hide = |form: Form<T>| {
            let hide_one =
                |form: Form<T>, name| form.change(&format!("**.{name}"), |it| it.write_only());
            self.write_only.iter().try_fold(form, hide_one).unwrap()
        };
        let mut form = if self.adjusts_first { hide(T::form()) } else { T::form() };
        form = if self.has_instance { form.instance(stored.clone())? } else { form.data(stored)? };
        form = if self.adjusts_first { form } else { hide(form) };
        for rows in &self.unique_lists {
            // The rule does not fit the maps among these paths.
            let list = rows.strip_suffix("[]").unwrap();
            form = form.clone().change(list, |it| it.unique_items()).unwrap_or(form);
        }
        form = self
            .removed
            .iter()
            .fold(form, |form, name| form.remove(&format!("**.{name}")).unwrap());
        Ok(if self.ignores_blanks { form.ignore_blanks() } else { form })
    }

    fn change_withheld(&self, node: &mut dyn Node, dice: &mut Dice) {
        for_each_child(node, &mut |child| match child {
            Child::Field(field) => {
                let is_withheld = matches!(field.access, Access::WriteOnly | Access::Skipped)
                    || self.removed.contains(&field.name)
                    || self.write_only.contains(&field.name);
                match field.access {
                    _ if is_withheld => field.value.remake(dice),
                    Access::Output | Access::OutputKey => {}
                    _ => self.change_withheld(field.value, dice),
                }
            }
            Child::Item(item) => self.change_withheld(item, dice),
        });
    }
}

fn shorten_sets(node: &mut dyn Node) {
    let is_unordered =
        |open: &Open<'_>| matches!(open, Open::Rows(_, Growth::Set) | Open::Entries(_));
    node.visit(&mut |open| {
        if let (true, Open::Rows(rows, _) | Open::Entries(rows)) = (is_unordered(&open), open) {
            (1..rows.count()).rev().for_each(|row| rows.delete(row));
        }
    });
    for_each_child(node, &mut |(Child::Item(value) | Child::Field(Field { value, .. }))| {
        shorten_sets(value)
    });
}
