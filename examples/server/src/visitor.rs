//! Who is asking. A real application would know the tenant and the role from its login.

use axum::extract::{Request, State};
use axum::http::header::SET_COOKIE;
use axum::middleware::Next;
use axum::response::{AppendHeaders, IntoResponse};
use jsonform::{Adjustments, Catalog, Error, Errors, Form, FormError, JsonForm, Language};
use uuid::Uuid;

#[derive(Clone)]
pub struct Settings {
    /// Model-written.
    german: Catalog,
    parks: Adjustments,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Editor,
    Contributor,
}

#[derive(Clone)]
pub struct Visitor {
    /// It is also in a cookie that other sites can neither read nor post with.
    pub token: String,
    pub tenant: &'static str,
    pub role: Role,
    pub adjustments: Adjustments,
    texts: Option<(Catalog, Language)>,
}

impl Settings {
    pub fn load() -> Result<Self, FormError> {
        let german = Catalog::from_json(include_str!("../data/de.json"))?;
        Ok(Self { german, parks: Adjustments::from_json(include_str!("../data/parks.json"))? })
    }
}

impl Visitor {
    pub fn reads_german(&self) -> bool {
        self.texts.is_some()
    }

    pub fn translated(&self, error: Error) -> Errors {
        self.texts.iter().fold(String::form(), Form::translate).translate_errors(error.into())
    }

    /// The form of `T` in the visitor's language and with their CSRF token.
    pub fn form<T: JsonForm>(&self) -> Result<Form<T>, FormError> {
        self.texts.iter().fold(T::form(), Form::translate).csrf_token(&self.token)
    }
}

pub async fn identify(
    State(settings): State<Settings>,
    mut request: Request,
    next: Next,
) -> impl IntoResponse {
    let mut cookies = header(&request, "cookie").split("; ");
    let known = cookies.find_map(|cookie| cookie.strip_prefix("csrf=")?.parse::<Uuid>().ok());
    let token = known.unwrap_or_else(Uuid::new_v4).to_string();
    let cookie = known.is_none().then(|| {
        (SET_COOKIE, format!("csrf={token}; Path=/; HttpOnly; SameSite=Lax; Max-Age=2592000"))
    });

    let offered = [Language::English, Language::German];
    let language = Language::negotiate(header(&request, "accept-language"), &offered);
    let texts = language.filter(|it| *it == Language::German).map(|it| (settings.german, it));
    let (tenant, adjustments) = match header(&request, "x-tenant") {
        "parks" => ("parks", settings.parks),
        _ => ("water", Adjustments::default()),
    };
    let role =
        if header(&request, "x-role") == "contributor" { Role::Contributor } else { Role::Editor };
    request.extensions_mut().insert(Visitor { token, tenant, role, adjustments, texts });
    (AppendHeaders(cookie), next.run(request).await)
}

fn header<'r>(request: &'r Request, name: &str) -> &'r str {
    request.headers().get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}
