//! The page around a form.

use axum::Router;
use axum::http::HeaderValue;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::Response;
use axum::routing::get;
use jsonform::Language;
use jsonform::axum::{Content, Layout};
use jsonform::html::{Html, SCRIPT, STYLESHEET, Theme};
use serde::Deserialize;
use tower_http::services::ServeFile;

use super::reader::Reader;

/// Bootstrap has its icons as data URLs.
const POLICY: &str = "default-src 'self'; img-src data:; form-action 'self'; base-uri 'none'";

/// What the query asks for. Bootstrap, htmx and Turbo need `npm ci` in web/.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub struct Look {
    bootstrap: bool,
    browser_checks: bool,
    script: bool,
    /// Version 4.
    htmx: bool,
    htmx2: bool,
    turbo: bool,
}

pub fn layout() -> Layout {
    let layout = Layout::new(|request, content| {
        let reader = Reader::of(request);
        reader.look.page(reader.language(), content.map_form(|form| reader.look.dressed(form)))
    });
    layout.translator(|request| Reader::of(request).language())
}

pub fn assets<S: Clone + Send + Sync + 'static>() -> Router<S> {
    let file =
        |media_type: &'static str, text: &'static str| get(([(CONTENT_TYPE, media_type)], text));
    let installed = |path| {
        ServeFile::new(format!("{}/../../web/node_modules/{path}", env!("CARGO_MANIFEST_DIR")))
    };
    Router::new()
        .route("/form.css", file("text/css", STYLESHEET))
        .route("/form.js", file("text/javascript", SCRIPT))
        .route("/page.css", file("text/css", include_str!("page.css")))
        .route_service("/bootstrap.css", installed("bootstrap/dist/css/bootstrap.min.css"))
        .route_service("/htmx.js", installed("htmx.org/dist/htmx.min.js"))
        .route_service("/htmx2.js", installed("htmx2/dist/htmx.min.js"))
        .route_service("/turbo.js", installed("@hotwired/turbo/dist/turbo.es2017-umd.js"))
}

pub async fn with_strict_policy(mut response: Response) -> Response {
    response.headers_mut().insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    response
}

impl Look {
    pub fn theme(self) -> Theme {
        if self.bootstrap { Theme::Bootstrap } else { Theme::default() }
    }

    pub fn dressed(self, form: Html) -> Html {
        let form = form.theme(self.theme());
        let form = if self.htmx || self.htmx2 { form.htmx() } else { form };
        if self.browser_checks { form } else { form.without_browser_checks() }
    }

    fn page(self, language: Language, content: Content) -> String {
        let (theme, class) = if self.bootstrap { ("bootstrap", "light") } else { ("form", "any") };
        let scripts = [
            (self.script, r#"<script type="module" src="/html/form.js"></script>"#),
            (self.htmx, r#"<script src="/html/htmx.js"></script>"#),
            (self.htmx2, r#"<script src="/html/htmx2.js"></script>"#),
            (self.turbo, r#"<script src="/html/turbo.js"></script>"#),
        ];
        let scripts: String =
            scripts.iter().filter(|(is_on, _)| *is_on).map(|(_, tag)| *tag).collect();
        format!(
            r#"<!doctype html><html lang="{language}" class="{class}"><meta charset="utf-8"><title>{title} – jsonform</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/html/{theme}.css"><link rel="stylesheet" href="/html/page.css">{scripts}
<header><h1><a href="/html">jsonform</a></h1></header><main>{content}</main></html>"#,
            language = language.tag(),
            title = content.title()
        )
    }
}
