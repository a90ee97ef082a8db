//! The status and the body for errors.

use std::fmt::{self, Write};

use serde_json::json;

use crate::__private::{Cause, cause_of, internal};
use crate::{Error, Errors, Form, JsonForm, ReadError};

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub status: u16,
    pub errors: Errors,
    /// For a 500: what the log is told, and the visitor is not.
    reason: Option<String>,
}

impl Refusal {
    pub fn new(status: u16, errors: Errors) -> Self {
        Self { status, errors, reason: None }
    }

    pub fn internal(reason: impl fmt::Display) -> Self {
        Self { status: 500, errors: internal().into(), reason: Some(reason.to_string()) }
    }

    /// For a failure of the program's, whose causes go to the log.
    pub fn failed(error: &dyn std::error::Error) -> Self {
        let mut reason = error.to_string();
        for cause in std::iter::successors(error.source(), |it| it.source()) {
            _ = write!(reason, ": {cause}");
        }
        Self::internal(reason)
    }

    /// For an error that does not come from the form, and so is not in its language yet.
    pub fn translated<T: JsonForm>(self, form: &Form<T>) -> Self {
        Self { errors: form.translate_errors(self.errors), ..self }
    }

    /// For the errors of a form.
    pub fn of<T: JsonForm>(form: &Form<T>, errors: Errors) -> Self {
        let refusal = Self::from(errors);
        if refusal.reason.is_some() { refusal.translated(form) } else { refusal }
    }

    pub fn log(&self) {
        match &self.reason {
            Some(reason) if log::log_enabled!(target: "jsonform", log::Level::Error) => {
                log::error!(target: "jsonform", "{reason}")
            }
            // Otherwise nobody would ever learn of it.
            Some(reason) if log::max_level() == log::LevelFilter::Off => {
                eprintln!("jsonform: {reason}")
            }
            _ => {}
        }
    }

    /// The body of the response. `title` is the name of the status.
    pub fn to_json(&self, title: Option<&str>) -> String {
        let body = json!({
            "type": "about:blank",
            "title": title.unwrap_or("Refused"),
            "status": self.status,
            "detail": self.errors.iter().next().map(Error::to_string).unwrap_or_default(),
            "errors": self.errors,
            "extraErrors": self.errors.to_rjsf(),
        });
        body.to_string()
    }
}

impl From<Errors> for Refusal {
    fn from(errors: Errors) -> Self {
        match errors.iter().map(cause_of).min().unwrap_or(Cause::Data) {
            Cause::Program => {
                let mistakes = errors.iter().filter(|it| cause_of(it) == Cause::Program);
                Self::internal(Vec::from_iter(mistakes.map(Error::to_string)).join("; "))
            }
            cause => Self::new(cause.status(), errors),
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Errors::from(error).into()
    }
}

impl From<ReadError> for Refusal {
    fn from(error: ReadError) -> Self {
        if let ReadError::Invalid(errors) = error {
            return errors.into();
        }
        Self::failed(&error)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.reason {
            Some(reason) => f.write_str(reason),
            None => self.errors.fmt(f),
        }
    }
}
