//! Who is asking, and in which language.

use std::sync::LazyLock;

use axum::extract::FromRequestParts;
use axum::http::{StatusCode, request::Parts};
use axum::response::{IntoResponse, Redirect, Response};
use axum_extra::extract::CookieJar;
use jsonform::axum::Problem;
use jsonform::{Catalog, Error, Form, FormError, JsonForm, Language, Translator};

/// Model-written.
static GERMAN: LazyLock<Catalog> =
    LazyLock::new(|| Catalog::from_json(include_str!("../de.json")).expect("a test reads it"));

#[derive(Clone)]
pub struct Visitor {
    pub language: Language,
    /// Empty for the public. A real application would take the role from its session.
    pub role: &'static str,
    pub csrf_token: String,
}

impl Visitor {
    pub fn of(request: &Parts) -> Self {
        let jar = CookieJar::from_headers(&request.headers);
        let cookie = |name| jar.get(name).map(|cookie| cookie.value());
        let accepted = request.headers.get("accept-language").and_then(|it| it.to_str().ok());
        let wanted = cookie("language").or(accepted).unwrap_or_default();
        let language = Language::negotiate(wanted, &[Language::English, Language::German]);
        let role = ["Clerk", "Manager"].into_iter().find(|role| cookie("role") == Some(role));
        Self {
            language: language.unwrap_or(Language::English),
            role: role.unwrap_or_default(),
            csrf_token: cookie("token").unwrap_or_default().to_owned(),
        }
    }

    pub fn is_manager(&self) -> bool {
        self.role == "Manager"
    }

    pub fn translator(&self) -> (Option<Catalog>, Language) {
        ((self.language == Language::German).then(|| GERMAN.clone()), self.language)
    }

    /// Translates a text of the templates.
    pub fn text(&self, text: &str) -> String {
        self.translator().0.translate(text, text, &Default::default()).unwrap_or(text.to_owned())
    }

    pub fn form<T: JsonForm>(&self) -> Result<Form<T>, FormError> {
        let locale = if self.language == Language::German { "de-DE" } else { "en-GB" };
        T::form().translate(&self.translator()).locale(locale)?.time_zone("Europe/Berlin")
    }
}

pub fn only_managers() -> Problem {
    Problem::new(StatusCode::FORBIDDEN, Error::new("role", "Only a manager may do this"))
}

/// A visitor who has signed in.
pub struct Staff(pub Visitor);

impl<S: Sync> FromRequestParts<S> for Staff {
    type Rejection = Response;

    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, Response> {
        let visitor = Visitor::of(request);
        let is_api = request.uri.path().starts_with("/api/");
        match (visitor.role, &*visitor.csrf_token) {
            ("", _) if is_api => Err(StatusCode::UNAUTHORIZED.into_response()),
            ("", _) | (_, "") if !is_api => Err(Redirect::to("/sign-in").into_response()),
            _ => Ok(Self(visitor)),
        }
    }
}
