//! The outputs other than RJSF's, and the form in which each takes errors.

use serde_json::{Value, json};

use super::{django, draft2020, json_forms, liform};
use crate::error::Errors;
use crate::model::Model;

/// A format for [`Form::export`](crate::Form::export) and [`Errors::export`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// One schema for json-editor and liform-react. Errors are Symfony's tree, `{errors, children}`.
    Liform,
    /// Standard JSON Schema 2020-12, with all else under `options`. Errors are the plain list.
    Draft2020,
    /// One schema for @bhch/react-json-form. Errors are its `errorMap`.
    DjangoJsonform,
    /// `{schema, uischema}` for JSON Forms. Errors are its `additionalErrors`.
    JsonForms,
}

/// Where a form is published and submitted.
pub(crate) struct Target<'t> {
    pub id: Option<&'t str>,
    pub method: &'t str,
    pub action: &'t str,
}

pub(crate) fn export(model: &Model, dialect: Dialect, target: &Target<'_>) -> Value {
    match dialect {
        Dialect::Liform => liform::schema(model),
        Dialect::Draft2020 => draft2020::schema(model, target),
        Dialect::DjangoJsonform => django::schema(model),
        Dialect::JsonForms => json_forms::schemas(model),
    }
}

impl Errors {
    /// The errors as the renderers of a dialect take them.
    pub fn export(&self, dialect: Dialect) -> Value {
        match dialect {
            Dialect::Liform => liform::errors(self),
            Dialect::Draft2020 => json!(self),
            Dialect::DjangoJsonform => django::errors(self),
            Dialect::JsonForms => json_forms::errors(self),
        }
    }
}
