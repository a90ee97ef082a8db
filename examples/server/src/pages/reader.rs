//! Whom a page is drawn for: their language, and the look that they have asked for.

use std::convert::Infallible;
use std::sync::LazyLock;

use axum::extract::{FromRequestParts, Query};
use axum::http::request::Parts;
use jsonform::html::Markup;
use jsonform::{Catalog, Form, FormError, JsonForm, Language, Translator};
use serde_json::Map;

use super::layout::Look;
use crate::visitor::Visitor;

/// The pages' own texts, and then those of the gallery's types. They are model-written.
static GERMAN: LazyLock<(Catalog, Catalog)> = LazyLock::new(|| {
    let own = Catalog::from_json(include_str!("de.json")).expect("a test reads it");
    (own, gallery::GERMAN.clone())
});

pub struct Reader {
    pub visitor: Visitor,
    pub look: Look,
}

impl Reader {
    pub fn of(request: &Parts) -> Self {
        let visitor = request.extensions.get().cloned().expect("`identify` is around every route");
        let Query(look) = Query::try_from_uri(&request.uri).unwrap_or_default();
        Self { visitor, look }
    }

    pub fn language(&self) -> Language {
        if self.visitor.reads_german() { Language::German } else { Language::English }
    }

    /// An English text in the reader's language.
    pub fn text(&self, english: &str) -> String {
        let german = || GERMAN.translate(english, english, &Map::new());
        self.visitor.reads_german().then(german).flatten().unwrap_or_else(|| english.into())
    }

    /// The same, escaped.
    pub fn say(&self, english: &str) -> Markup {
        Markup::text(&self.text(english))
    }

    /// As `Visitor::form`, whose catalog has only the texts of datasets.
    pub fn form<T: JsonForm>(&self) -> Result<Form<T>, FormError> {
        let form = T::form().csrf_token(&self.visitor.token)?;
        Ok(match self.visitor.reads_german() {
            true => form.translate(&(GERMAN.clone(), Language::German)),
            false => form,
        })
    }
}

impl<S: Sync> FromRequestParts<S> for Reader {
    type Rejection = Infallible;

    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, Infallible> {
        Ok(Self::of(request))
    }
}
