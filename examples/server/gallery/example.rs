use std::pin::Pin;
use std::sync::LazyLock;

use jsonform::axum::{Submission, Valid};
use jsonform::html::{Detail, Html};
use jsonform::{Catalog, Dialect, Errors, Form, FormError, JsonForm, Language};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

/// The examples' own texts. They are model-written.
pub static GERMAN: LazyLock<Catalog> =
    LazyLock::new(|| Catalog::from_json(include_str!("de.json")).expect("a test reads it"));

pub struct Example {
    pub name: &'static str,
    /// What it shows, in a line.
    pub about: &'static str,
    pub source: &'static str,
    pub form: Box<dyn AnyForm>,
}

/// A value as JSON, and as a person reads it.
type Shown = (Value, Result<Detail, FormError>);
type Reading<'r> = Pin<Box<dyn Future<Output = Result<Shown, Html>> + Send + 'r>>;

/// A form of any type.
pub trait AnyForm: Send + Sync {
    /// The edit form of the value that `body` spells.
    fn editing(&self, body: &str) -> Result<Box<dyn AnyForm>, Box<dyn std::error::Error>>;
    fn in_dialect(&self, dialect: Dialect) -> Box<dyn AnyForm>;
    fn export_errors(&self, errors: &Errors) -> Value;
    fn in_german(&self) -> Box<dyn AnyForm>;
    fn envelope(&self) -> Value;
    fn export(&self, dialect: Dialect) -> Value;
    fn typescript(&self) -> String;
    /// The schema of the type, without adjustments. Adds those that it refers to.
    fn openapi_schema(&self, components: &mut Vec<(String, RefOr<Schema>)>) -> RefOr<Schema>;
    fn read(&self, body: &str) -> Result<Value, Errors>;
    fn read_post(&self, body: &[u8]) -> Result<Value, Errors>;
    fn read_multipart(&self, content_type: &str, body: &[u8]) -> Result<Value, Errors>;
    fn read_html<'r>(&'r self, body: &'r Submission) -> Reading<'r>;
    fn redraw(&self, content_type: &str, body: &[u8], errors: Errors) -> Html;
    /// What serde alone reads.
    fn read_plain(&self, body: &str) -> Option<Value>;
}

impl<T: JsonForm + Serialize + DeserializeOwned + 'static> AnyForm for Form<T> {
    fn editing(&self, body: &str) -> Result<Box<dyn AnyForm>, Box<dyn std::error::Error>> {
        Ok(Box::new(self.clone().data(&self.read_json(body)?)?))
    }

    fn envelope(&self) -> Value {
        self.envelope().into()
    }

    fn in_dialect(&self, dialect: Dialect) -> Box<dyn AnyForm> {
        Box::new(self.clone().dialect(dialect))
    }

    fn export_errors(&self, errors: &Errors) -> Value {
        self.export_errors(errors)
    }

    fn in_german(&self) -> Box<dyn AnyForm> {
        Box::new(self.clone().translate(&(GERMAN.clone(), Language::German)))
    }

    fn export(&self, dialect: Dialect) -> Value {
        self.export(dialect)
    }

    fn typescript(&self) -> String {
        self.typescript()
    }

    fn openapi_schema(&self, components: &mut Vec<(String, RefOr<Schema>)>) -> RefOr<Schema> {
        Valid::<T>::schemas(components);
        Valid::<T>::schema()
    }

    fn read(&self, body: &str) -> Result<Value, Errors> {
        self.read_json(body).map(|value| json!(value))
    }

    fn read_post(&self, body: &[u8]) -> Result<Value, Errors> {
        self.read_urlencoded(body).map(|value| json!(value))
    }

    fn read_multipart(&self, content_type: &str, body: &[u8]) -> Result<Value, Errors> {
        self.read_multipart(content_type, body).map(|value| json!(value))
    }

    fn read_html<'r>(&'r self, body: &'r Submission) -> Reading<'r> {
        Box::pin(async {
            body.read_html(self).await.map(|value| (json!(value), self.detail(&value)))
        })
    }

    fn redraw(&self, content_type: &str, body: &[u8], errors: Errors) -> Html {
        self.redraw(content_type, body, errors)
    }

    fn read_plain(&self, body: &str) -> Option<Value> {
        serde_json::from_str::<T>(body).ok().map(|value| json!(value))
    }
}
