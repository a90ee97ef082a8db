//! From input to a Rust value: parse, check, deserialize.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::check::{Checker, Origin, unreadable};
use crate::document::{Document, Id, Unreadable};
use crate::error::Errors;
use crate::limits::Limits;
use crate::model::Model;
use crate::view::{self, View};

#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Json(&'a [u8]),
    Value(&'a Value),
}

/// All that decides what is accepted.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'r> {
    pub model: &'r Model,
    pub limits: &'r Limits,
    pub stored: Option<&'r Value>,
}

impl<'r> Reader<'r> {
    pub fn new(model: &'r Model) -> Self {
        Self { model, limits: &Limits::DEFAULT, stored: None }
    }

    /// The only part that is compiled for each type.
    pub fn read<T: DeserializeOwned>(&self, input: Input<'_>) -> Result<T, Errors> {
        let document = self.checked(input)?;
        T::deserialize(document.source(Id::ROOT))
            .map_err(|refusal| self.explain(input, &document, &refusal))
    }

    fn parse<'a>(&self, input: Input<'a>) -> Result<Document<'a>, Errors> {
        Ok(match input {
            Input::Json(body) => Document::parse(body, self.limits)?,
            Input::Value(value) => Document::from_value(value, self.limits)?,
        })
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
