//! Extractors and responses for axum 0.8. It needs the feature `axum`.
//!
//! ```
//! use jsonform::axum::{Problem, Show, Valid};
//! use jsonform::{Error, JsonForm};
//!
//! #[derive(serde::Deserialize, JsonForm)]
//! struct SignUp {
//!     #[form(min_length = 2)]
//!     name: String,
//! }
//!
//! async fn show() -> Show {
//!     Show(SignUp::form().envelope())
//! }
//!
//! async fn sign_up(Valid(user): Valid<SignUp>) -> Result<String, Problem> {
//!     if user.name == "admin" {
//!         return Err(Problem::at("/name", Error::new("taken", "This name is taken")));
//!     }
//!     Ok(format!("Welcome, {}", user.name))
//! }
//! ```

#[cfg(feature = "html")]
mod layout;

use axum_core::extract::{FromRequest, FromRequestParts, Request};
use axum_core::response::{IntoResponse, Response};
use http::header::{ACCEPT, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE, ETAG, IF_MATCH};
use http::request::Parts;
use http::{HeaderValue, StatusCode};
use http_body_util::{BodyExt, LengthLimitError};

use crate::__private::{MAX_BYTES, cut_off, too_large_for_server};
use crate::request::{Head, Intake, shell};

shell! {
    /// ```
    /// use jsonform::JsonForm;
    /// use jsonform::axum::Valid;
    ///
    /// #[derive(Debug, serde::Deserialize, JsonForm)]
    /// struct Review {
    ///     #[form(max = 5)]
    ///     stars: u8,
    /// }
    ///
    /// async fn add_review(Valid(review): Valid<Review>) -> String {
    ///     format!("Thank you for {} stars", review.stars)
    /// }
    ///
    /// # use axum_core::extract::FromRequest;
    /// # use http::Request;
    /// # let test = async {
    /// let request = Request::post("/").header("content-type", "application/json");
    /// let request = request.body(r#"{"stars": 6}"#.into()).unwrap();
    /// let problem = Valid::<Review>::from_request(request, &()).await.unwrap_err();
    /// assert_eq!(problem.status(), 422);
    /// # };
    /// # let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
    /// # assert!(std::pin::pin!(test).poll(context).is_ready());
    /// ```
    Valid;

    /// ```
    /// use jsonform::JsonForm;
    /// use jsonform::axum::Query;
    ///
    /// #[derive(serde::Deserialize, JsonForm)]
    /// struct Filter {
    ///     #[form(min = 1, default = 1)]
    ///     page: u32,
    /// }
    ///
    /// # use axum_core::extract::FromRequestParts;
    /// # use http::Request;
    /// # let test = async {
    /// let (mut request, ()) = Request::get("/?page=2").body(()).unwrap().into_parts();
    /// let Query(filter) = Query::<Filter>::from_request_parts(&mut request, &()).await.unwrap();
    /// assert_eq!(filter.page, 2);
    /// # };
    /// # let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
    /// # assert!(std::pin::pin!(test).poll(context).is_ready());
    /// ```
    Query;

    /// ```
    /// use jsonform::JsonForm;
    /// use jsonform::axum::{Problem, Submission};
    ///
    /// #[derive(serde::Deserialize, JsonForm)]
    /// struct Order {
    ///     quantity: u32,
    /// }
    ///
    /// async fn order(data: Submission) -> Result<String, Problem> {
    ///     let in_stock = 3;
    ///     let form = Order::form().change("quantity", |field| field.max(in_stock))?;
    ///     Ok(format!("Ordered {}", data.read(&form)?.quantity))
    /// }
    ///
    /// # use axum_core::extract::FromRequest;
    /// # use http::Request;
    /// # let test = async {
    /// let request = Request::post("/").header("content-type", "application/json");
    /// let request = request.body(r#"{"quantity": 4}"#.into()).unwrap();
    /// let data = Submission::from_request(request, &()).await.unwrap();
    /// assert_eq!(order(data).await.unwrap_err().status(), 422);
    /// # };
    /// # let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
    /// # assert!(std::pin::pin!(test).poll(context).is_ready());
    /// ```
    Submission;
}
#[cfg(feature = "html")]
crate::request::page!();
#[cfg(feature = "html")]
crate::request::layout!(Parts, "Add it to a `Router` with `.layer(layout)`.");

impl<T: JsonForm + DeserializeOwned, S: Send + Sync> FromRequest<S> for Valid<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let form = form_in(request.extensions().get());
        Submission::receive(&form, request).await?.read(&form).map(Self)
    }
}

impl<T: JsonForm + DeserializeOwned, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Self::read(parts.uri.query().unwrap_or_default(), &form_in(parts.extensions.get()))
    }
}

impl<S: Send + Sync> FromRequest<S> for Submission {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        Self::within(MAX_BYTES, request).await.map_err(|error| Problem(error.into()))
    }
}

impl Submission {
    /// Receives a request's body within the form's own [size limit](Form::max_bytes). Fails as soon
    /// as the body is too large, or if it is cut off or has an unsupported type.
    pub async fn receive<T: JsonForm>(form: &Form<T>, request: Request) -> Result<Self, Problem> {
        let received = Self::within(form.__max_bytes(), request).await;
        received.map_err(|error| Problem(Refusal::from(error).translated(form)))
    }

    async fn within(limit: usize, request: Request) -> Result<Self, Error> {
        let (Parts { method, uri, headers, .. }, mut body) = request.into_parts();
        let head = Head {
            method: method.as_str(),
            query: uri.query().unwrap_or_default(),
            accept: headers.get(ACCEPT).map(HeaderValue::as_bytes),
            content_type: headers.get(CONTENT_TYPE).map(HeaderValue::as_bytes),
            content_length: headers.get(CONTENT_LENGTH).map(HeaderValue::as_bytes),
            content_encodings: headers
                .get_all(CONTENT_ENCODING)
                .iter()
                .map(HeaderValue::as_bytes)
                .collect(),
            if_match: headers.get_all(IF_MATCH).iter().map(HeaderValue::as_bytes).collect(),
        };
        let mut intake = Intake::new(&head, limit)?;
        while let Some(frame) = body.frame().await {
            intake.push(&frame.map_err(|it| interruption(&it))?.into_data().unwrap_or_default())?;
        }
        intake.finish().map(Self)
    }
}

fn interruption(error: &(dyn std::error::Error + 'static)) -> Error {
    let mut causes = std::iter::successors(Some(error), |it| it.source());
    if causes.any(|it| it.is::<LengthLimitError>()) { too_large_for_server() } else { cut_off() }
}

fn respond(reply: Reply) -> Response {
    let mut response = status_code(reply.status).into_response();
    fill(&mut response, reply);
    response
}

/// Gives a response the body and the headers of `reply`.
fn fill(response: &mut Response, reply: Reply) {
    for (name, value) in reply.headers {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    if let Some(etag) = reply.etag.and_then(|it| HeaderValue::try_from(it).ok()) {
        response.headers_mut().insert(ETAG, etag);
    }
    #[cfg(feature = "html")]
    if let Some(source) = reply.source {
        response.extensions_mut().insert(source);
    }
    *response.body_mut() = reply.body.into();
}

impl IntoResponse for Show {
    fn into_response(self) -> Response {
        respond(self.reply())
    }
}

impl IntoResponse for Found {
    fn into_response(self) -> Response {
        respond(self.reply())
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        respond(self.reply())
    }
}

#[cfg(feature = "html")]
impl IntoResponse for Page {
    fn into_response(self) -> Response {
        respond(self.into_reply())
    }
}

#[cfg(feature = "html")]
impl IntoResponse for PageError {
    fn into_response(self) -> Response {
        self.0.into_response()
    }
}
