//! The export formats other than RJSF's, and how each one represents errors.

use serde_json::{Value, json};

use super::draft2020::{self, FormUrls};
use super::{django, editors, json_forms, liform};
use crate::error::{Error, Errors};
use crate::inputs::{Conventions, Editor};
use crate::model::Model;

/// A format for schemas and errors, other than that of react-jsonschema-form. Most are those of a
/// library that draws forms.
///
/// Pass one to [`Form::dialect`](crate::Form::dialect), [`Form::export`](crate::Form::export) or
/// [`Errors::export`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// One schema for liform-react, whose data is the form's own JSON. Errors are Symfony's tree,
    /// `{errors, children}`.
    Liform,
    /// Standard JSON Schema 2020-12, with the hints for drawing under `options`. Errors are the
    /// plain list that `Errors` serializes as.
    Draft2020,
    /// One schema for django-jsonform, whose data is the form's own JSON. Errors are its
    /// `errorMap`.
    DjangoJsonform,
    /// `{schema, uischema}` for JSON Forms. Errors are its `additionalErrors`.
    JsonForms,
    /// One schema for json-editor, which needs [`Form::dialect`](crate::Form::dialect) for its
    /// data. Errors are the list for its `showValidationErrors`.
    JsonEditor,
    /// One schema for @bhch/react-json-form, which needs [`Form::dialect`](crate::Form::dialect)
    /// for its data. Errors are its `errorMap`.
    ReactJsonForm,
}

impl Dialect {
    /// The editor whose data format the dialect uses, or `None` if it uses the form's own JSON.
    pub(crate) fn editor(self) -> Option<Editor> {
        match self {
            Self::JsonEditor => Some(Editor::JsonEditor),
            Self::ReactJsonForm => Some(Editor::ReactJsonForm),
            Self::Liform | Self::Draft2020 | Self::DjangoJsonform | Self::JsonForms => None,
        }
    }
}

/// The schema of a model in a dialect.
pub(crate) fn export(
    model: &Model,
    dialect: Dialect,
    target: &FormUrls<'_>,
    conventions: Conventions,
) -> Value {
    match dialect {
        Dialect::Liform => liform::schema(model),
        Dialect::Draft2020 => draft2020::schema(model, target),
        Dialect::DjangoJsonform => django::schema(model),
        Dialect::JsonForms => json_forms::schemas(model),
        Dialect::JsonEditor => editors::schema(model, Editor::JsonEditor, conventions),
        Dialect::ReactJsonForm => editors::schema(model, Editor::ReactJsonForm, conventions),
    }
}

impl Errors {
    /// The errors in the format that a dialect's library takes. For a form that has a dialect,
    /// prefer [`Form::export_errors`](crate::Form::export_errors), which also knows the form's
    /// inputs.
    pub fn export(&self, dialect: Dialect) -> Value {
        match dialect {
            Dialect::Liform => liform::errors(self),
            Dialect::Draft2020 => json!(self),
            Dialect::DjangoJsonform | Dialect::ReactJsonForm => django::errors(self),
            Dialect::JsonEditor => self.iter().map(of_json_editor).collect(),
            Dialect::JsonForms => json_forms::errors(self),
        }
    }
}

/// An error as json-editor's `showValidationErrors` takes it.
fn of_json_editor(error: &Error) -> Value {
    let path =
        error.input_segments().fold("root".to_owned(), |path, step| format!("{path}.{step}"));
    json!({ "path": path, "property": error.code(), "message": error.message() })
}
