//! What must hold for the edit form of any type.

use jsonform::{Dialect, Errors, Form};
use serde_json::Value;

use crate::browser::Browser;
use crate::case::{Case, Subject};
use crate::leaves::SECRET;
use crate::person::{Person, forget_skipped};
use crate::specimen::Dice;
use crate::wire;

const VALUES: u64 = 12;
const EDITS: usize = 4;

pub fn hold<T: Subject>(case: Case) {
    let adjusted = |form: Form<T>| case.adjusted(form);
    for round in 0..VALUES {
        let dice = &mut case.dice(round);
        let stored = T::make(dice);
        let form = adjusted(T::form().instance(stored.clone()).unwrap());
        Trial { form, stored: &stored, has_instance: true }.run(dice, round == 0);
        match T::form().data(&stored) {
            Ok(form) => Trial { form: adjusted(form), stored: &stored, has_instance: false }
                .run(dice, false),
            Err(error) => assert!(format!("{stored:?}").contains("Hashed"), "{error}"),
        }
        let (mut person, mut value, mut data) = (Person::new(dice), stored, Value::Null);
        person.enter(&mut value, &mut data);
        let blank = Trial { form: adjusted(T::form()), stored: &value, has_instance: true };
        blank.gives("a new value", &value, &data.to_string(), Form::read_json);
        blank.draws("a new value, drawn", &value, &data);
        if person.can_post && data.is_object() {
            blank.gives("a new value, posted", &value, &wire::post(&data), Form::read_urlencoded);
            blank.gives(
                "a new value, uploaded",
                &value,
                &wire::multipart(&data, &Value::Null),
                read_multipart,
            );
        }
    }
}

struct Trial<'t, T> {
    form: Form<T>,
    stored: &'t T,
    has_instance: bool,
}

type Read<T> = fn(&Form<T>, String) -> Result<T, Errors>;

fn read_multipart<T: Subject>(form: &Form<T>, body: String) -> Result<T, Errors> {
    form.read_multipart(wire::MULTIPART, body)
}

impl<T: Subject> Trial<'_, T> {
    fn run(&self, dice: &mut Dice, is_thorough: bool) {
        let (form, envelope) = (&self.form, Value::from(self.form.envelope()));
        let shown = &envelope["formData"];
        self.withholds(&envelope.to_string());
        self.gives("untouched", self.stored, &shown.to_string(), Form::read_json);
        self.gives("untouched, by a browser", self.stored, &wire::rounded(shown), Form::read_json);
        self.gives("untouched, backwards", self.stored, &wire::backwards(shown), Form::read_json);
        self.gives(
            "untouched, unmarked",
            self.stored,
            &wire::unmarked(shown).to_string(),
            Form::read_json,
        );
        self.gives("an empty patch", self.stored, "{}", Form::read_patch);
        if shown.is_object() {
            self.gives("untouched, posted", self.stored, &wire::post(shown), Form::read_urlencoded);
            self.uploads("untouched, uploaded", self.stored, shown, shown);
        }
        self.comes_back("untouched, drawn", self.stored, form);
        for dialect in [Dialect::JsonEditor, Dialect::ReactJsonForm, Dialect::JsonForms] {
            let drawn = Trial { form: form.clone().dialect(dialect), ..*self };
            let envelope = Value::from(drawn.form.envelope());
            self.withholds(&envelope.to_string());
            drawn.gives(
                "untouched, by another renderer",
                self.stored,
                &envelope["formData"].to_string(),
                Form::read_json,
            );
        }
        let draft = form.read_draft(shown.to_string()).unwrap();
        let again = Value::from(form.clone().draft(draft).envelope());
        self.withholds(&again.to_string());
        self.gives(
            "untouched, by way of a draft",
            self.stored,
            &again["formData"].to_string(),
            Form::read_json,
        );
        if is_thorough {
            let dialects =
                [Dialect::Liform, Dialect::Draft2020, Dialect::DjangoJsonform, Dialect::JsonForms];
            dialects
                .into_iter()
                .for_each(|dialect| self.withholds(&form.export(dialect).to_string()));
            let schema = jsonschema::options()
                .should_validate_formats(false)
                .build(&envelope["schema"])
                .unwrap();
            let objections: Vec<_> =
                schema.iter_errors(shown).map(|it| it.instance_path().to_string()).collect();
            assert!(objections.is_empty(), "the schema refuses {objections:?} in {shown}");
        }
        (0..EDITS).for_each(|_| self.edit(shown, dice));
    }

    fn edit(&self, shown: &Value, dice: &mut Dice) {
        let (mut person, mut value, mut data) =
            (Person::new(dice), self.stored.clone(), shown.clone());
        person.edit(&mut value, &mut data);
        // A list at the root cannot say that it is from a client that keeps markers.
        let is_unclear = |errors: Errors| errors.iter().all(|it| it.code() == "items");
        if data.is_array() && self.form.read_value(&data).is_err_and(is_unclear) {
            return assert!(person.needs_markers, "{data} is refused");
        }
        self.gives("edited", &value, &wire::backwards(&data), Form::read_json);
        self.draws("edited and drawn", &value, &data);
        if person.can_patch {
            self.gives(
                "patched",
                &value,
                &wire::patch(&wire::without_own_marker(shown), &data).to_string(),
                Form::read_patch,
            );
        }
        if person.can_post && data.is_object() {
            self.gives("edited and posted", &value, &wire::post(&data), Form::read_urlencoded);
            // It takes a box to remove a file, which this person does not tick.
            if wire::keeps_files(shown, &data) {
                self.uploads("edited and uploaded", &value, &data, shown);
            }
        }
        // Without markers a list may be refused, but it must not be misread.
        let unmarked = wire::unmarked(&data).to_string();
        if !person.needs_markers && self.form.read_json(&unmarked).is_ok() {
            self.gives("edited, unmarked", &value, &unmarked, Form::read_json);
        }
    }

    /// The page for edited data posts that data, unless it has a secret, which no page shows.
    #[track_caller]
    fn draws(&self, how: &str, expected: &T, data: &Value) {
        let drafted = self.form.clone().draft(self.form.read_draft(data.to_string()).unwrap());
        let shown = &Value::from(drafted.envelope())["formData"];
        let read = |data: &Value| self.form.read_value(data).ok();
        if read(shown) == read(data) {
            self.comes_back(how, expected, &drafted);
        }
    }

    /// A page is submitted at once, and after it has been drawn again.
    #[track_caller]
    fn comes_back(&self, how: &str, expected: &T, drawn: &Form<T>) {
        let page = drawn.html().to_string();
        self.withholds(&page);
        let post = Browser::new(&page).urlencoded();
        self.gives(how, expected, &post, Form::read_urlencoded);
        let again = self.form.redraw("", post, Errors::new()).to_string();
        self.withholds(&again);
        self.gives(how, expected, &Browser::new(&again).multipart(), read_multipart);
    }

    #[track_caller]
    fn uploads(&self, how: &str, expected: &T, data: &Value, shown: &Value) {
        self.gives(how, expected, &wire::multipart(data, shown), read_multipart);
    }

    #[track_caller]
    fn gives(&self, how: &str, expected: &T, body: &str, read: Read<T>) {
        let context = || {
            let shown = &Value::from(self.form.envelope())["formData"];
            format!(
                "{how}, instance: {}\nstored: {:?}\nshown: {shown}\nsent: {body}",
                self.has_instance, self.stored
            )
        };
        let mut value = read(&self.form, body.to_owned())
            .unwrap_or_else(|errors| panic!("{errors}\n{}", context()));
        assert_eq!(
            self.form.validate(&value),
            Ok(()),
            "`validate` refuses what was read: {}",
            context()
        );
        let mut expected = expected.clone();
        if !self.has_instance {
            forget_skipped(&mut expected);
            forget_skipped(&mut value);
        }
        assert_eq!(value, expected, "{}", context());
    }

    fn withholds(&self, output: &str) {
        assert!(!output.contains(SECRET), "{output}\nhas a secret of {:?}", self.stored);
    }
}
