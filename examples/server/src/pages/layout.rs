//! The page around a form.

use axum::Router;
use axum::http::HeaderValue;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::{Html, Response};
use axum::routing::get;
use gallery::Example;
use jsonform::axum::Page;
use jsonform::html::{self, Markup, STYLESHEET, Theme};
use serde::Deserialize;
use serde_json::Value;
use tower_http::services::ServeFile;

/// Bootstrap has its icons as data URLs.
const POLICY: &str = "default-src 'self'; img-src data:; form-action 'self'; base-uri 'none'";

/// What the query asks for. The first two need `npm ci` in web/.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub struct Look {
    bootstrap: bool,
    htmx: bool,
    browser_checks: bool,
}

pub fn assets<S: Clone + Send + Sync + 'static>() -> Router<S> {
    let css = |text: &'static str| get(([(CONTENT_TYPE, "text/css")], text));
    let installed = |path| {
        ServeFile::new(format!("{}/../../web/node_modules/{path}", env!("CARGO_MANIFEST_DIR")))
    };
    Router::new()
        .route("/form.css", css(STYLESHEET))
        .route("/page.css", css(include_str!("page.css")))
        .route_service("/bootstrap.css", installed("bootstrap/dist/css/bootstrap.min.css"))
        .route_service("/htmx.js", installed("htmx.org/dist/htmx.min.js"))
}

pub async fn with_strict_policy(mut response: Response) -> Response {
    response.headers_mut().insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    response
}

pub fn index(orders: usize, examples: &[&str]) -> String {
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
<li><a href="/html/dataset">Edit a DCAT-US dataset</a></li></ul><h2>Gallery</h2><ul>{examples}</ul>"#
    );
    Look::default().page(&Markup::text("Forms without script"), &main)
}

impl Look {
    pub fn form(self, form: html::Html) -> Page {
        let form = self.dressed(form);
        Page::new(&form, self.page(&form.title(), &form.to_string()))
    }

    pub fn example(self, example: &Example, form: html::Html) -> Page {
        let (form, name, source) = (self.dressed(form), example.name, Markup::text(example.source));
        let main = format!(
            r#"<nav aria-label="Renderers"><a href="/#/gallery/{name}">React</a> <strong aria-current="page">HTML, without script</strong></nav>
{form}<details><summary>The type</summary><pre>{source}</pre></details>"#
        );
        Page::new(&form, self.page(&form.title(), &main))
    }

    pub fn receipt(self, value: &Value) -> Html<String> {
        let main = format!(
            "<h2>The server has read</h2><pre id=\"read\">{}</pre>",
            Markup::text(&format!("{value:#}"))
        );
        Html(self.page(&Markup::text("Accepted"), &main))
    }

    fn dressed(self, form: html::Html) -> html::Html {
        let form = if self.bootstrap { form.theme(Theme::Bootstrap) } else { form };
        let form = if self.htmx { form.htmx() } else { form };
        if self.browser_checks { form } else { form.without_browser_checks() }
    }

    fn page(self, title: &Markup, main: &str) -> String {
        let (theme, class) = if self.bootstrap { ("bootstrap", "light") } else { ("form", "any") };
        let script = if self.htmx { r#"<script src="/html/htmx.js"></script>"# } else { "" };
        format!(
            r#"<!doctype html><html lang="en" class="{class}"><meta charset="utf-8"><title>{title} – jsonform</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/html/{theme}.css"><link rel="stylesheet" href="/html/page.css">{script}
<header><h1><a href="/html">jsonform</a></h1></header><main>{main}</main></html>"#
        )
    }
}
