//! The errors of validator and garde as ours, still under their names in Rust.
//!
//! They are read through `Serialize` and `Display`, so any version of those crates will do.

use std::fmt::Display;

use serde_core::Serialize;
use serde_json::Value;

use crate::description::CONTENT_STEP;
use crate::document::{Document, Id};
use crate::error::{Error, Errors, problem};
use crate::pointer;
use crate::rules::{Argument, RuleKind, format, rule};

/// What each path starts with.
#[derive(Clone, Copy)]
pub enum FirstStep {
    Field,
    /// The field of a newtype, which JSON does not have.
    Newtype,
    /// The only field of a variant.
    Content,
}

pub fn from_validator(result: Result<(), impl Serialize>, first: FirstStep) -> Result<(), Errors> {
    let Err(tree) = result else { return Ok(()) };
    let mut errors = Errors::new();
    collect(
        &serde_json::to_value(tree).unwrap_or_default(),
        &mut Vec::new(),
        &mut |steps, error| {
            errors.add(path(steps, first), error);
        },
    );
    Err(errors)
}

fn collect(tree: &Value, steps: &mut Vec<String>, add: &mut dyn FnMut(&[String], Error)) {
    // The struct itself, and a list inside a list.
    const NO_FIELDS: [&str; 2] = ["__all__", "_tmp_validator"];
    match tree {
        Value::Array(errors) => errors.iter().for_each(|it| add(steps, of_validator(it))),
        Value::Object(fields) => {
            for (key, inner) in fields {
                let outer = steps.len();
                let step =
                    if key.parse::<usize>().is_ok() { format!("[{key}]") } else { key.clone() };
                steps.extend((!NO_FIELDS.contains(&&**key)).then_some(step));
                collect(inner, steps, add);
                steps.truncate(outer);
            }
        }
        _ => {}
    }
}

fn of_validator(theirs: &Value) -> Error {
    let code = theirs["code"].as_str().unwrap_or_default().to_owned();
    let mut error = match (theirs["message"].as_str(), code.as_str()) {
        (Some(message), _) => Error::new(code.clone(), message.to_owned()),
        (None, "email") => return format::EMAIL.with([("format", "email".into())]),
        (None, "url") => return format::URI.with([("format", "uri".into())]),
        (None, "length" | "range") if let Some(error) = out_of_bounds(&code, &theirs["params"]) => {
            return error;
        }
        (None, "regex") => rule::PATTERN.error(),
        (None, "credit_card") => format::CARD.error(),
        (None, "ip") => problem::IP.error(),
        (None, _) => Error::new(code.clone(), problem::UNREADABLE.message),
    };
    error.set_code(code);
    // These two are what was submitted, which an error never repeats.
    let params = theirs["params"].as_object().into_iter().flatten();
    let params = params.filter(|(name, _)| *name != "value" && *name != "other");
    params.fold(error, |error, (name, value)| error.param(name, value.clone()))
}

/// Our error for a bound that is not published.
fn out_of_bounds(code: &str, params: &Value) -> Option<Error> {
    use RuleKind::{
        ExclusiveMax, ExclusiveMin, Max, MaxItems, MaxLength, Min, MinItems, MinLength,
    };
    let value = &params["value"];
    let bounds: &[_] = match (code, value) {
        ("range", _) => &[
            ("min", Min),
            ("max", Max),
            ("exclusive_min", ExclusiveMin),
            ("exclusive_max", ExclusiveMax),
        ],
        (_, Value::String(_)) => {
            &[("min", MinLength), ("max", MaxLength), ("equal", MinLength), ("equal", MaxLength)]
        }
        _ => &[("min", MinItems), ("max", MaxItems), ("equal", MinItems), ("equal", MaxItems)],
    };
    let mut document = Document::new();
    document.set_value(Id::ROOT, value);
    let rule = |(key, kind): &(&str, RuleKind)| {
        kind.with(&Argument::Json(params.get(key)?.clone()), None).ok()
    };
    let broken = bounds
        .iter()
        .filter_map(rule)
        .find(|it| !it.holds(document.get(Id::ROOT), &document, Id::ROOT));
    broken.map(|rule| rule.error(value.is_object()))
}

/// A bound of its own, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "a form has no `{Self}` to give to garde",
    label = "write `rules_from = \"none\"`, and call `validate_with` in `Form::check`"
)]
pub trait DefaultContext {
    fn new() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> DefaultContext for T {
    fn new() -> Self {
        Self::default()
    }
}

pub fn from_garde<'r>(
    report: impl Iterator<Item = &'r (impl Display + 'r, impl Display + 'r)>,
    first: FirstStep,
) -> Result<(), Errors> {
    let mut errors = Errors::new();
    for (place, message) in report {
        let place = place.to_string().replace('[', ".[");
        let steps: Vec<_> =
            place.split('.').filter(|it| !it.is_empty()).map(str::to_owned).collect();
        errors.add(path(&steps, first), Error::new("invalid", message.to_string()));
    }
    errors.into_result()
}

fn path(steps: &[String], first: FirstStep) -> String {
    let (start, steps) = match (first, steps) {
        (FirstStep::Newtype, [_, rest @ ..]) => (String::new(), rest),
        (FirstStep::Content, [_, rest @ ..]) => (format!("/{CONTENT_STEP}"), rest),
        _ => (String::new(), steps),
    };
    steps.iter().fold(start, |path, step| pointer::join(path, step.trim_start_matches("r#")))
}

/// A limit in a rule.
pub struct Printable<'v, T>(pub &'v T);

impl<T: Display> Printable<'_, T> {
    pub fn __text(self) -> Option<String> {
        Some(self.0.to_string())
    }
}

/// The compiler takes this method where there is no inherent one.
pub trait Unprintable: Sized {
    fn __text(self) -> Option<String> {
        None
    }
}

impl<T> Unprintable for Printable<'_, T> {}
