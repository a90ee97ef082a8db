//! What a browser sends for a form.

use form_urlencoded::Serializer;

use super::element::Element;
use super::inputs::{Input, Kind, Posted};
use crate::Body;

/// The request that a button of a [`Page`](super::Page) sends.
#[derive(Clone, Debug)]
pub struct Request {
    is_get: bool,
    is_multipart: bool,
    /// The address without what a GET adds to it.
    target: String,
    pairs: Vec<(String, Posted)>,
}

/// With this `Accept` header, a server answers as it answers a browser.
#[cfg(any(feature = "actix", feature = "axum"))]
const ACCEPT: &str = "text/html";

impl Request {
    pub(super) fn new<'i>(
        address: &str,
        form: Element<'_>,
        inputs: impl Iterator<Item = &'i Input>,
        button: Option<Element<'_>>,
    ) -> Self {
        let setting = |name: &str| {
            button.and_then(|it| it.attribute(&format!("form{name}"))).or(form.attribute(name))
        };
        let mut pairs = Vec::new();
        for input in inputs {
            let is_untouched_picker =
                matches!(input.kind, Kind::File { .. }) && input.posted.is_empty();
            let no_file = is_untouched_picker.then(|| Posted::File {
                name: String::new(),
                media_type: "application/octet-stream".into(),
                content: Vec::new(),
            });
            pairs.extend(
                input.posted.iter().cloned().chain(no_file).map(|it| (input.name.clone(), it)),
            );
        }
        if let Some((button, name)) = button.and_then(|it| Some((it, it.attribute("name")?))) {
            pairs.push((
                name.into(),
                Posted::Text(button.attribute("value").unwrap_or_default().into()),
            ));
        }
        let is_get = !setting("method").is_some_and(|it| it.eq_ignore_ascii_case("post"));
        Self {
            is_get,
            is_multipart: !is_get && setting("enctype") == Some("multipart/form-data"),
            target: resolve(address, setting("action").unwrap_or_default()),
            pairs,
        }
    }

    /// `GET` or `POST`.
    pub fn method(&self) -> &'static str {
        if self.is_get { "GET" } else { "POST" }
    }

    /// The URL that the request goes to. For a GET, the query has the inputs.
    pub fn address(&self) -> String {
        if self.is_get {
            format!("{}?{}", before(&self.target, '?'), self.urlencoded())
        } else {
            self.target.clone()
        }
    }

    /// The `Content-Type` header for [`bytes`](Self::bytes).
    pub fn content_type(&self) -> String {
        match self.is_multipart {
            true => format!("multipart/form-data; boundary={}", self.boundary()),
            false => "application/x-www-form-urlencoded".into(),
        }
    }

    /// The inputs as the form encodes them: the body of a POST, or the query of a GET.
    pub fn bytes(&self) -> Vec<u8> {
        if self.is_multipart { self.multipart() } else { self.urlencoded().into_bytes() }
    }

    /// The submitted inputs as a [`Body`], for [`Form::read`](crate::Form::read).
    pub fn body(&self) -> Body<'static> {
        Body::http(&self.content_type(), self.bytes())
    }

    /// Encodes the inputs as `multipart/form-data`, or else as urlencoded, whatever the form's
    /// `enctype` says.
    #[must_use]
    pub fn with_multipart(self, is_multipart: bool) -> Self {
        Self { is_multipart, ..self }
    }

    /// The request for an axum `Router`, as for tower's `oneshot`. It needs the feature `axum`.
    #[cfg(feature = "axum")]
    #[track_caller]
    pub fn to_axum(&self) -> axum_core::extract::Request {
        let request = http::Request::builder()
            .method(self.method())
            .uri(self.address())
            .header("accept", ACCEPT);
        let request = match self.is_get {
            true => request.body(axum_core::body::Body::empty()),
            false => request.header("content-type", self.content_type()).body(self.bytes().into()),
        };
        request.expect("the page's address and the form's action make an address")
    }

    /// The request for actix-web's `call_service`. It needs the feature `actix`.
    #[cfg(feature = "actix")]
    pub fn to_actix(&self) -> actix_web::test::TestRequest {
        use actix_web::test::TestRequest;
        let request = match self.is_get {
            true => TestRequest::get(),
            false => TestRequest::post()
                .insert_header(("content-type", self.content_type()))
                .set_payload(self.bytes()),
        };
        request.uri(&self.address()).insert_header(("accept", ACCEPT))
    }

    fn urlencoded(&self) -> String {
        let pairs = self.pairs.iter().map(|(name, posted)| match posted {
            Posted::Text(text) | Posted::File { name: text, .. } => (name, with_cr_lf(text)),
        });
        Serializer::new(String::new()).extend_pairs(pairs).finish()
    }

    fn multipart(&self) -> Vec<u8> {
        let quoted =
            |text: &str| text.replace('"', "%22").replace('\r', "%0D").replace('\n', "%0A");
        let (boundary, mut body) = (self.boundary(), Vec::new());
        for (name, posted) in &self.pairs {
            body.extend(
                format!(
                    "--{boundary}\r\nContent-Disposition: form-data; name=\"{}\"",
                    quoted(name)
                )
                .bytes(),
            );
            match posted {
                Posted::Text(text) => body.extend(format!("\r\n\r\n{}", with_cr_lf(text)).bytes()),
                Posted::File { name, media_type, content } => {
                    body.extend(
                        format!(
                            "; filename=\"{}\"\r\nContent-Type: {media_type}\r\n\r\n",
                            quoted(name)
                        )
                        .bytes(),
                    );
                    body.extend(content);
                }
            }
            body.extend(b"\r\n");
        }
        body.extend(format!("--{boundary}--\r\n").bytes());
        body
    }

    /// A boundary that no value contains.
    fn boundary(&self) -> String {
        let is_in = |posted: &Posted, boundary: &str| match posted {
            Posted::Text(text) => text.contains(boundary),
            Posted::File { content, .. } => {
                content.windows(boundary.len()).any(|it| it == boundary.as_bytes())
            }
        };
        let mut boundary = String::from("form-boundary");
        while self.pairs.iter().any(|(_, posted)| is_in(posted, &boundary)) {
            boundary.push('x');
        }
        boundary
    }
}

/// The address that a form's `action` means on the page at `address`.
fn resolve(address: &str, action: &str) -> String {
    let (address, action) = (before(address, '#'), before(action, '#'));
    let path = before(address, '?');
    match action.chars().next() {
        None => address.into(),
        Some('?') => format!("{path}{action}"),
        _ if action.starts_with('/') || action.contains("://") => action.into(),
        _ => format!("{}/{action}", path.rsplit_once('/').map_or("", |(folder, _)| folder)),
    }
}

fn before(text: &str, end: char) -> &str {
    text.split_once(end).map_or(text, |(start, _)| start)
}

fn with_cr_lf(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\n'], "\r\n")
}
