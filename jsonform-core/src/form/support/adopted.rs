//! The errors of validator and garde as ours. Each path is still as Rust spells it: `.lines[0].sku`.
//!
//! They are read through `Serialize` and `Display`, so any version of those crates will do.

use std::fmt::Display;
use std::io;

use serde_core::Serialize;
use serde_json::Value;

use crate::document::{Document, Id};
use crate::error::{Error, Errors, problem};
use crate::model::description::CONTENT_STEP;
use crate::model::rules::{Argument, RuleKind, format, rule};

/// What each path starts with.
#[derive(Clone, Copy)]
pub enum FirstStep {
    Field,
    /// The field of a newtype, which JSON does not have.
    Newtype,
    /// The only field of a variant.
    Content,
}

/// A large body can break a rule millions of times, and each error repeats the keys above it.
const MOST_ERRORS: usize = 200_000;
const MOST_PATH_BYTES: usize = 1 << 24;

/// As a `Value`, validator's errors take thirty times the bytes of their JSON.
const MOST_JSON_BYTES: usize = 4 << 20;

/// A writer that keeps nothing, and fails after so many bytes.
struct SizeLimit(usize);

impl io::Write for SizeLimit {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::WriteZero)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Collector {
    first: FirstStep,
    errors: Errors,
    path_bytes: usize,
}

impl Collector {
    fn new(first: FirstStep) -> Self {
        Self { first, errors: Errors::new(), path_bytes: 0 }
    }

    fn is_full(&self) -> bool {
        self.errors.len() >= MOST_ERRORS || self.path_bytes > MOST_PATH_BYTES
    }

    fn add(&mut self, path: &str, error: Error) {
        // A field's name has neither of these, and a newtype's field is `.[0]`.
        let second_step = || path.get(2..)?.find(['.', '[']).map(|start| &path[start + 2..]);
        let path = match self.first {
            FirstStep::Field => path.to_owned(),
            FirstStep::Newtype => second_step().unwrap_or_default().to_owned(),
            FirstStep::Content => format!("{CONTENT_STEP}{}", second_step().unwrap_or_default()),
        };
        self.path_bytes += path.len();
        self.errors.extend([error.at(path)]);
    }

    /// The errors that were left out must still refuse the value, whichever field they are for.
    fn finish(mut self) -> Errors {
        self.errors.extend(self.is_full().then(|| problem::UNREADABLE.error()));
        self.errors
    }
}

pub fn from_validator(result: Result<(), impl Serialize>, first: FirstStep) -> Result<(), Errors> {
    let Err(tree) = result else { return Ok(()) };
    let mut collector = Collector::new(first);
    // Without any error to place, the check refuses the value as a whole.
    if serde_json::to_writer(SizeLimit(MOST_JSON_BYTES), &tree).is_ok() {
        collect(&serde_json::to_value(tree).unwrap_or_default(), "", &mut collector);
    }
    Err(collector.finish())
}

fn collect(tree: &Value, path: &str, collector: &mut Collector) {
    // The struct itself, and a list inside a list.
    const NO_FIELDS: [&str; 2] = ["__all__", "_tmp_validator"];
    match tree {
        _ if collector.is_full() => {}
        Value::Array(errors) => errors.iter().for_each(|it| collector.add(path, of_validator(it))),
        Value::Object(fields) => {
            for (key, inner) in fields {
                let path = match key.parse::<usize>() {
                    Ok(index) => format!("{path}[{index}]"),
                    Err(_) if NO_FIELDS.contains(&key.as_str()) => path.to_owned(),
                    Err(_) => format!("{path}.{key}"),
                };
                collect(inner, &path, collector);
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
        (None, "length" | "range") => match out_of_bounds(&code, &theirs["params"]) {
            Some(error) => return error,
            None => Error::new(code.clone(), problem::UNREADABLE.message),
        },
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
        kind.to_rule(&Argument::Json(params.get(key)?.clone()), None).ok()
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
    let mut collector = Collector::new(first);
    for (place, message) in report {
        if collector.is_full() {
            break;
        }
        let path = format!(".{place}");
        let path = if path == "." { "" } else { &path };
        collector.add(path, Error::new("invalid", message.to_string()));
    }
    collector.finish().into_result()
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
