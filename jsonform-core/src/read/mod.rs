//! From input to a Rust value: parse, check, deserialize.

mod patch;
mod token;
mod urlencoded;

use serde_core::de::DeserializeOwned;
use serde_json::Value;

pub(crate) use self::token::TOKEN_KEY;
use crate::check::{Checker, Origin, unreadable};
use crate::document::{Document, Id, Json, Unreadable};
use crate::error::Errors;
use crate::limits::Limits;
use crate::model::Model;
use crate::view::{self, View};

#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Json(&'a [u8]),
    Value(&'a Value),
    Urlencoded(&'a [u8]),
    /// JSON with only what differs from the stored value.
    Patch(&'a [u8]),
}

/// All that decides what is accepted.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'r> {
    pub model: &'r Model,
    pub limits: &'r Limits,
    pub stored: Option<&'r Value>,
    pub token: Option<&'r str>,
    pub ignores_blanks: bool,
}

impl<'r> Reader<'r> {
    pub fn new(model: &'r Model) -> Self {
        Self { model, limits: &Limits::DEFAULT, stored: None, token: None, ignores_blanks: false }
    }

    /// The only part that is compiled for each type. `?` and `map_err` would each add a function to that.
    pub fn read<T: DeserializeOwned>(&self, input: Input<'_>) -> Result<T, Errors> {
        match self.checked(input) {
            Ok(document) => match T::deserialize(document.source(Id::ROOT)) {
                Ok(value) => Ok(value),
                Err(refusal) => Err(self.explain(input, &document, &refusal)),
            },
            Err(errors) => Err(errors),
        }
    }

    /// Any JSON within the limits, without what must not be kept.
    pub fn draft(&self, input: Input<'_>) -> Result<Value, Errors> {
        let mut draft = self.parse(input)?.to_value(Id::ROOT);
        self.model.scrub(&self.model.root, &mut draft);
        Ok(draft)
    }

    fn parse<'a>(&self, input: Input<'a>) -> Result<Document<'a>, Errors> {
        let mut document = match input {
            Input::Json(body) | Input::Patch(body) => Document::parse(body, self.limits)?,
            Input::Urlencoded(body) => urlencoded::parse(self.model, body, self.limits)?,
            Input::Value(value) => Document::from_value(value, self.limits)?,
        };
        if let Some(expected) = self.token {
            token::take(&mut document, expected)?;
        }
        match (input, self.stored) {
            (Input::Patch(_), Some(stored)) => patch::complete(self.model, &mut document, stored),
            (Input::Patch(_), None) => {}
            _ if self.ignores_blanks => remove_blanks(&mut document, Id::ROOT),
            _ => {}
        }
        Ok(document)
    }

    fn checked<'a>(&self, input: Input<'a>) -> Result<Document<'a>, Errors> {
        let mut document = self.parse(input)?;
        Checker::new(self.model, &mut document, Origin::Client, self.limits).run(self.stored)?;
        Ok(document)
    }

    /// serde stops at the first refusal, and loses its place in buffered values, so check once more.
    #[cold]
    fn explain(&self, input: Input<'_>, document: &Document<'_>, refusal: &Unreadable) -> Errors {
        let found = self.parse(input).and_then(|mut fresh| {
            Checker::new(self.model, &mut fresh, Origin::Client, self.limits)
                .reading_all()
                .run(self.stored)
        });
        found.err().unwrap_or_else(|| unreadable(document, Id::ROOT, refusal).into())
    }

    pub fn validate(&self, value: View<'_>) -> Result<(), Errors> {
        let mut written = view::write(value, self.limits)?;
        Checker::new(self.model, &mut written.document, Origin::Typed(&written.checks), self.limits)
            .run(None)
    }
}

fn remove_blanks(document: &mut Document<'_>, parent: Id) {
    let (is_object, mut next) =
        (matches!(document.get(parent), Json::Object), document.first(parent));
    while let Some(child) = next {
        next = document.next(child);
        match document.get(child) {
            Json::Null | Json::Text("") if is_object => document.remove(child),
            _ => remove_blanks(document, child),
        }
    }
}
