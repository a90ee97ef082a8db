//! What must hold for the edit form of any type.

use std::cell::RefCell;
use std::collections::BTreeMap;

use jsonform::testing::Page;
use jsonform::{Dialect, Error, Errors, Form};
use serde_json::{Value, json};

use crate::access::Access;
use crate::case::{Case, Subject};
use crate::leaves::SECRET;
use crate::person::{Person, forget_skipped, has_field};
use crate::specimen::Dice;
use crate::wire;

const VALUES: u64 = 12;
const EDITS: usize = 4;
const RENDERERS: [Dialect; 3] = [Dialect::JsonEditor, Dialect::ReactJsonForm, Dialect::JsonForms];

/// It is no number, date or choice, but it is JSON, so that an input for free JSON takes it.
const MISTAKE: &str = "\"a mistake\"";

pub fn hold<T: Subject>(case: Case) {
    let adjusted = |form: Form<T>| case.adjusted(form);
    let tally = &Tally::default();
    for round in 0..VALUES {
        let dice = &mut case.dice(round);
        let stored = T::make(dice);
        let form = adjusted(T::form().instance(stored.clone()).unwrap());
        Trial { form, stored: &stored, has_instance: true, tally }.run(dice, round == 0);
        match T::form().data(&stored) {
            Ok(form) => Trial { form: adjusted(form), stored: &stored, has_instance: false, tally }
                .run(dice, false),
            Err(error) => assert!(format!("{stored:?}").contains("Hashed"), "{error}"),
        }
        let (mut person, mut value, mut data) = (Person::new(dice), stored, Value::Null);
        person.enter(&mut value, &mut data);
        let blank = Trial { form: adjusted(T::form()), stored: &value, has_instance: true, tally };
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
    tally.assert_floors();
}

/// How often each check that can be skipped was run for one form.
///
/// No share of the cases would do as a floor, since a form may be all secrets or all read-only.
/// The floor is the number of cases without an excuse, and what is under test has no say in the excuse.
#[derive(Default)]
struct Tally(RefCell<BTreeMap<&'static str, Count>>);

#[derive(Default)]
struct Count {
    run: usize,
    excused: usize,
    /// What was sent in each case that was skipped without an excuse.
    missed: Vec<String>,
}

impl Tally {
    fn ran(&self, check: &'static str) {
        self.0.borrow_mut().entry(check).or_default().run += 1;
    }

    /// Gives `can_run` back.
    fn count(&self, check: &'static str, can_run: bool, has_excuse: bool, sent: &Value) -> bool {
        let mut counts = self.0.borrow_mut();
        let count = counts.entry(check).or_default();
        match (can_run, has_excuse) {
            (true, _) => count.run += 1,
            (false, true) => count.excused += 1,
            (false, false) => count.missed.push(sent.to_string()),
        }
        can_run
    }

    fn assert_floors(&self) {
        for (check, Count { run, excused, missed }) in &*self.0.borrow() {
            println!("{check}: {run} run, {} skipped", excused + missed.len());
            let floor = run + missed.len();
            assert!(
                missed.is_empty(),
                "{check}: run {run} times of {floor}, but not for {}",
                missed[0]
            );
        }
    }
}

struct Trial<'t, T> {
    form: Form<T>,
    stored: &'t T,
    has_instance: bool,
    tally: &'t Tally,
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
        let others = RENDERERS.map(|it| Trial { form: form.clone().dialect(it), ..*self });
        let mistake = Mistake::somewhere_in(shown);
        for (dialect, drawn) in RENDERERS.into_iter().zip(&others) {
            let envelope = Value::from(drawn.form.envelope());
            self.withholds(&envelope.to_string());
            drawn.gives(
                "untouched, by another renderer",
                self.stored,
                &envelope["formData"].to_string(),
                Form::read_json,
            );
            if let Some(mistake) = &mistake {
                self.judges_alike(mistake, dialect, &drawn.form, &envelope["formData"]);
            }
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
        let renderers = RENDERERS.into_iter().zip(&others).cycle();
        renderers.take(EDITS).for_each(|(dialect, other)| self.edit(shown, dice, dialect, other));
    }

    /// `other` is the same trial for the renderer `dialect`.
    fn edit(&self, shown: &Value, dice: &mut Dice, dialect: Dialect, other: &Self) {
        let (mut person, mut value, mut data) =
            (Person::new(dice), self.stored.clone(), shown.clone());
        person.edit(&mut value, &mut data);
        // A list at the root cannot say that it is from a client that keeps markers.
        let is_unclear = |errors: Errors| errors.iter().all(|it| it.code() == "items");
        let is_clear = !data.is_array() || !self.form.read_value(&data).is_err_and(is_unclear);
        if !self.tally.count("edited", is_clear, person.needs_markers, &data) {
            return;
        }
        self.gives("edited", &value, &wire::backwards(&data), Form::read_json);
        let drafted = self.draws("edited and drawn", &value, &data);
        // The editors have only texts, so they can say no more than a post.
        // Nor have they an input for an alias: that of a field, which rules out a patch, or that of
        // a `Size`.
        let has_alias = !person.can_patch || single_values(&data).iter().any(|it| it.1 == "S");
        // JSON Forms has no button to add an optional section, so a blank section counts as none.
        let is_unsayable = dialect == Dialect::JsonForms && wire::adds_blank_struct(shown, &data);
        if let Some(drafted) = drafted.filter(|_| person.can_post && !has_alias && !is_unsayable) {
            self.tally.ran("edited in another renderer");
            let envelope = Value::from(drafted.dialect(dialect).envelope());
            self.withholds(&envelope.to_string());
            let how = format!("edited in {dialect:?}");
            other.gives(&how, &value, &envelope["formData"].to_string(), Form::read_json);
        }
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
        // Without markers a list that has changed may be refused, but it must not be misread.
        if !person.needs_markers {
            let unmarked = wire::unmarked(&data);
            // A row that is not recognized lacks its stored values, which gives further errors.
            let has_unclear = |errors: Errors| errors.iter().any(|it| it.code() == "items");
            let is_clear = !self.form.read_json(unmarked.to_string()).is_err_and(has_unclear);
            let has_changed_rows = marked_lists(&data) != marked_lists(shown);
            if self.tally.count("edited, unmarked", is_clear, has_changed_rows, &unmarked) {
                self.gives("edited, unmarked", &value, &unmarked.to_string(), Form::read_json);
            }
        }
    }

    /// The page for edited data posts that data, unless it has a secret, which no page shows.
    ///
    /// Gives the form with the draft, if that has all of the data.
    #[track_caller]
    fn draws(&self, how: &str, expected: &T, data: &Value) -> Option<Form<T>> {
        let drafted = self.form.clone().draft(self.form.read_draft(data.to_string()).unwrap());
        let shown = &Value::from(drafted.envelope())["formData"];
        let read = |data: &Value| self.form.read_value(data).ok();
        let (of_draft, of_data) = (read(shown), read(data));
        let has_secret = [expected, self.stored]
            .into_iter()
            .any(|it| has_field(&mut it.clone(), &|field| field.access == Access::WriteOnly));
        if self.tally.count("drawn", of_draft == of_data, has_secret, data) {
            self.comes_back(how, expected, &drafted);
            return Some(drafted);
        }
        match of_draft {
            Some(without_secrets) => self.comes_back(how, &without_secrets, &drafted),
            None => self.withholds(&drafted.html().to_string()),
        }
        None
    }

    /// Another renderer's form takes a mistake as the plain form does, and puts the error at its input.
    fn judges_alike(&self, mistake: &Mistake, dialect: Dialect, form: &Form<T>, shown: &Value) {
        let input = single_values(shown).into_iter().find(|it| it.1 == mistake.replaced);
        // The editors have no input for a part of free JSON, where nothing is a mistake.
        let expected = self.form.read_value(&mistake.data);
        self.tally.count("a mistake", input.is_some(), expected.is_ok(), shown);
        let Some((steps, _)) = input else { return };
        let sent = with_mistake(shown, &steps);
        let context = format!("{dialect:?}\nstored: {:?}\nsent: {sent}", self.stored);
        // A mistake in a row's key makes it a new row, whose secrets are then missing from the JSON.
        // An editor sends a list of secrets as `[]`, so it misses fewer, or has too few items.
        let misses_secrets = |errors: &Errors| {
            errors.iter().any(|it| it.code() == "required" && it.path() != mistake.path)
        };
        match (expected, form.read_value(&sent)) {
            (Err(expected), read) if dialect != Dialect::JsonForms && misses_secrets(&expected) => {
                for error in read.err().iter().flatten() {
                    let is_expected = |it: &Error| {
                        it == error || (error.code() == "minItems" && it.path() == error.path())
                    };
                    assert!(expected.iter().any(is_expected), "{error}\n{context}");
                }
            }
            (Err(expected), Err(errors)) => {
                let exported = form.export_errors(&errors);
                self.withholds(&exported.to_string());
                assert_eq!(errors.to_string(), expected.to_string(), "{context}");
                // An editor's error does not know its variant, so it may stop anywhere below the picker.
                let is_picker = |depth: &usize| {
                    sent.pointer(&format!("{}/_variant", pointer(&steps[..*depth]))).is_some()
                };
                let depths = (0..steps.len()).find(is_picker).unwrap_or(steps.len())..=steps.len();
                let messages: Vec<_> =
                    depths.flat_map(|it| messages_at(&exported, dialect, &steps[..it])).collect();
                for error in errors.iter().filter(|it| it.path() == mistake.path) {
                    assert!(messages.contains(&json!(error.message())), "{exported}\n{context}");
                    self.tally.ran("the place of an error");
                }
            }
            (expected, read) if read == expected => {}
            // An editor says "new" of a row that has a key in place of a marker. With another key it is
            // a new row indeed, whose hidden values are the defaults.
            (_, read)
                if mistake.in_new_row().is_some_and(|it| read == self.form.read_value(&it)) => {}
            // An input for free JSON reads its text as JSON.
            (expected, read) => {
                let mut data = mistake.data.clone();
                *data.pointer_mut(&mistake.path).unwrap() = MISTAKE.parse().unwrap();
                assert_eq!(read.is_ok(), expected.is_ok(), "{read:?}\n{context}");
                assert_eq!(read, self.form.read_value(&data), "{context}");
            }
        }
    }

    /// A page is submitted at once, and after it has been drawn again.
    #[track_caller]
    fn comes_back(&self, how: &str, expected: &T, drawn: &Form<T>) {
        let page = drawn.html().to_string();
        self.withholds(&page);
        let post = wire::urlencoded(&Page::new(&page));
        self.gives(how, expected, &post, Form::read_urlencoded);
        let again = self.form.redraw("", post, Errors::new()).to_string();
        self.withholds(&again);
        let post = Page::new(&again).submit().with_multipart(true).bytes();
        let read: Read<T> =
            |form, body| form.read_multipart("multipart/form-data; boundary=form-boundary", body);
        self.gives(how, expected, &String::from_utf8(post).unwrap(), read);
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

/// The data of a form, with [`MISTAKE`] in place of one value.
struct Mistake {
    data: Value,
    path: String,
    /// The text of the value that was there.
    replaced: String,
}

impl Mistake {
    /// The data with the marker "new" in the struct that has the mistake, unless that has a marker.
    fn in_new_row(&self) -> Option<Value> {
        let mut data = self.data.clone();
        let row = data.pointer_mut(self.path.rsplit_once('/')?.0)?.as_object_mut()?;
        row.insert(wire::MARKER.into(), "new".into()).is_none().then_some(data)
    }

    /// Takes a value that occurs once, so that it can be found in the data of any renderer.
    fn somewhere_in(shown: &Value) -> Option<Self> {
        let all = single_values(shown);
        let is_unique = |text: &str| all.iter().filter(|it| it.1 == text).count() == 1;
        // A value that is typed has a serial number in it. So has the name of a variant, such as `V1061`.
        let is_typed = |text: &str| {
            text.bytes().filter(u8::is_ascii_digit).count() >= 4 && !text.starts_with('V')
        };
        let fits = |(steps, text): &&(Vec<String>, String)| {
            let is_marker = steps.last().is_some_and(|it| it == wire::MARKER);
            !is_marker && is_typed(text) && is_unique(text)
        };
        let fitting: Vec<_> = all.iter().filter(fits).collect();
        let (steps, text) = fitting.get(shown.to_string().len().checked_rem(fitting.len())?)?;
        Some(Self {
            data: with_mistake(shown, steps),
            path: pointer(steps),
            replaced: text.clone(),
        })
    }
}

/// The path and the text of each string, number and bool.
fn single_values(data: &Value) -> Vec<(Vec<String>, String)> {
    let under = |(step, inner): (String, &Value)| {
        let values = single_values(inner).into_iter();
        values.map(move |(steps, text)| ([vec![step.clone()], steps].concat(), text))
    };
    match data {
        Value::Object(members) => {
            members.iter().map(|(key, it)| (key.clone(), it)).flat_map(under).collect()
        }
        Value::Array(items) => {
            items.iter().enumerate().map(|(at, it)| (at.to_string(), it)).flat_map(under).collect()
        }
        Value::Null => Vec::new(),
        Value::String(text) => vec![(Vec::new(), text.clone())],
        single => vec![(Vec::new(), single.to_string())],
    }
}

fn pointer(steps: &[String]) -> String {
    steps.iter().map(|step| format!("/{}", step.replace('~', "~0").replace('/', "~1"))).collect()
}

fn with_mistake(data: &Value, steps: &[String]) -> Value {
    let mut data = data.clone();
    *data.pointer_mut(&pointer(steps)).unwrap() = MISTAKE.into();
    data
}

/// What a renderer shows at an input, given the errors in its own format.
fn messages_at(exported: &Value, dialect: Dialect, steps: &[String]) -> Vec<Value> {
    let (key, path) = match dialect {
        Dialect::JsonEditor => ("path", [&["root".to_owned()], steps].concat().join(".")),
        Dialect::JsonForms => ("instancePath", pointer(steps)),
        _ => {
            let messages = &exported[steps.join("§")];
            return messages.as_array().cloned().unwrap_or_else(|| vec![messages.clone()]);
        }
    };
    let here = exported.as_array().unwrap().iter().filter(|it| it[key] == path);
    here.map(|it| it["message"].clone()).collect()
}

/// The outermost lists that have a marker in them.
fn marked_lists(data: &Value) -> Vec<&Value> {
    match data {
        Value::Object(members) => members.values().flat_map(marked_lists).collect(),
        Value::Array(_) if wire::unmarked(data) != *data => vec![data],
        _ => Vec::new(),
    }
}
