//! The page around a form.

use axum::Router;
use axum::extract::Query;
use axum::http::HeaderValue;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::http::request::Parts;
use axum::response::Response;
use axum::routing::get;
use gallery::Example;
use jsonform::Language;
use jsonform::axum::{Content, Layout, Page};
use jsonform::html::{Html, Markup, SCRIPT, STYLESHEET, Theme};
use serde::Deserialize;
use serde_json::Value;
use tower_http::services::ServeFile;

use crate::visitor::Visitor;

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
    let language =
        |request: &Parts| match request.extensions.get().is_some_and(Visitor::reads_german) {
            true => Language::German,
            false => Language::English,
        };
    let layout = Layout::new(move |request, content| {
        let Query(look) = Query::<Look>::try_from_uri(&request.uri).unwrap_or_default();
        look.page(content.map_form(|form| look.dressed(form)))
    });
    layout.translator(language)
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

pub fn index(orders: usize, examples: &[&str]) -> Page {
    let link =
        |path: String, text: String| format!(r#"<li><a href="/html/{path}">{text}</a></li>"#);
    let orders: String = (0..orders)
        .map(|id| link(format!("orders/{id}"), format!("Edit order {}", id + 1)))
        .collect();
    let examples: String = examples
        .iter()
        .map(|name| link(format!("gallery/{name}"), name.replace('_', " ")))
        .collect();
    let main = format!(
        r#"<h2>Try it</h2><ul><li><a href="/html/sign-up">Sign up</a></li><li><a href="/html/orders/new">New order</a></li>{orders}
<li><a href="/html/dataset">Edit a DCAT-US dataset</a></li>
<li><a href="/html/rental">Edit a rental</a>, also <a href="/html/rental?script=true">with the script</a> or <a href="/html/rental?steps=true">in steps</a></li></ul><h2>Gallery</h2><ul>{examples}</ul>"#
    );
    Page::titled("Forms without script", main)
}

pub fn receipt(value: &Value) -> Page {
    let json = Markup::text(&format!("{value:#}"));
    Page::titled("Accepted", format!("<h2>The server has read</h2><pre id=\"read\">{json}</pre>"))
}

impl Look {
    pub fn example(self, example: &Example, form: Html) -> Page {
        let (form, name, source) = (self.dressed(form), example.name, Markup::text(example.source));
        let main = format!(
            r#"<nav aria-label="Renderers"><a href="/#/gallery/{name}">React</a> <strong aria-current="page">HTML, without script</strong></nav>
{form}<details><summary>The type</summary><pre>{source}</pre></details>"#
        );
        Page::around(&form, main)
    }

    fn dressed(self, form: Html) -> Html {
        let form = if self.bootstrap { form.theme(Theme::Bootstrap) } else { form };
        let form = if self.htmx || self.htmx2 { form.htmx() } else { form };
        if self.browser_checks { form } else { form.without_browser_checks() }
    }

    fn page(self, content: Content) -> String {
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
            r#"<!doctype html><html lang="en" class="{class}"><meta charset="utf-8"><title>{title} – jsonform</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/html/{theme}.css"><link rel="stylesheet" href="/html/page.css">{scripts}
<header><h1><a href="/html">jsonform</a></h1></header><main>{content}</main></html>"#,
            title = content.title()
        )
    }
}
