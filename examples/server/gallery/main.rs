//! Lets the tests in web/ call the real crate: one line of JSON in, one line out.

#[cfg(feature = "locale")]
mod locales;

use std::error::Error;
use std::io;

use gallery::{AnyForm, Example};
use jsonform::Dialect;
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
struct Request {
    name: Option<String>,
    /// A submission whose value the form is to edit.
    stored: Option<String>,
    #[serde(default)]
    german: bool,
    renderer: Option<Renderer>,
    #[serde(flatten)]
    question: Question,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Question {
    Names,
    Envelope,
    Typescript,
    Export {
        #[serde(with = "DialectName")]
        dialect: Dialect,
    },
    Read {
        body: String,
    },
    #[cfg(feature = "locale")]
    Locale(locales::Typing),
}

#[derive(Deserialize)]
#[serde(remote = "Dialect")]
enum DialectName {
    Liform,
    Draft2020,
    DjangoJsonform,
    JsonForms,
    JsonEditor,
    ReactJsonForm,
}

#[derive(Deserialize)]
struct Renderer(#[serde(with = "DialectName")] Dialect);

fn main() -> Result<(), Box<dyn Error>> {
    let examples = gallery::examples()?;
    for line in io::stdin().lines() {
        println!("{}", answer(&examples, serde_json::from_str(&line?)?)?);
    }
    Ok(())
}

fn answer(examples: &[Example], request: Request) -> Result<Value, Box<dyn Error>> {
    let example = examples.iter().find(|example| request.name.as_deref() == Some(example.name));
    let blank = example.map(|example| &*example.form).ok_or("there is no such example");
    let editing = request.stored.map(|stored| blank?.editing(&stored)).transpose()?;
    let form = editing.as_deref().map_or(blank, Ok);
    let german = form.ok().filter(|_| request.german).map(AnyForm::in_german);
    let form = german.as_deref().map_or(form, Ok);
    let drawn = form.ok().zip(request.renderer).map(|(form, it)| form.in_dialect(it.0));
    let form = drawn.as_deref().map_or(form, Ok);
    Ok(match request.question {
        Question::Names => examples.iter().map(|example| example.name).collect(),
        Question::Envelope => form?.envelope(),
        Question::Typescript => form?.typescript().into(),
        Question::Export { dialect } => form?.export(dialect),
        Question::Read { body } => reading(form?, &body),
        #[cfg(feature = "locale")]
        Question::Locale(typing) => locales::readings(&typing)?,
    })
}

fn reading(form: &dyn AnyForm, body: &str) -> Value {
    let (value, errors) = match form.read(body) {
        Ok(value) => (value, Default::default()),
        Err(errors) => (Value::Null, errors),
    };
    json!({ "value": value, "errors": errors, "exported": form.export_errors(&errors), "plain": form.read_plain(body) })
}
