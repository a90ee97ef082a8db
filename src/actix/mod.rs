//! Extractors and responses for actix-web 4. It needs the feature `actix`.
//!
//! ```
//! use jsonform::JsonForm;
//! use jsonform::actix::{Problem, Show, Valid};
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
//!     Ok(format!("Welcome, {}", user.name))
//! }
//! ```

#[cfg(feature = "html")]
mod layout;

use std::future::{Ready, poll_fn, ready};
use std::pin::Pin;

use actix_web::body::BoxBody;
use actix_web::dev::Payload;
use actix_web::error::PayloadError;
use actix_web::http::StatusCode;
use actix_web::http::header::{
    ACCEPT, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE, ETAG, HeaderName, HeaderValue, IF_MATCH,
};
use actix_web::{
    FromRequest, HttpMessage, HttpRequest, HttpResponse, Responder, ResponseError, web,
};
use futures_core::Stream;

use crate::__private::{MAX_BYTES, cut_off, too_large_for_server};
use crate::request::{Head, Intake, shell};

shell! {
    /// ```
    /// use jsonform::JsonForm;
    /// use jsonform::actix::Valid;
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
    /// # use actix_web::{FromRequest, test::TestRequest};
    /// # actix_web::rt::System::new().block_on(async {
    /// let request = TestRequest::post().insert_header(("content-type", "application/json"));
    /// let (request, mut body) = request.set_payload(r#"{"stars": 6}"#).to_http_parts();
    /// let problem = Valid::<Review>::from_request(&request, &mut body).await.unwrap_err();
    /// assert_eq!(problem.status(), 422);
    /// # });
    /// ```
    Valid;

    /// ```
    /// use jsonform::JsonForm;
    /// use jsonform::actix::Query;
    ///
    /// #[derive(serde::Deserialize, JsonForm)]
    /// struct Filter {
    ///     #[form(min = 1, default = 1)]
    ///     page: u32,
    /// }
    ///
    /// # use actix_web::{FromRequest, test::TestRequest};
    /// # actix_web::rt::System::new().block_on(async {
    /// let request = TestRequest::get().uri("/?page=2").to_http_request();
    /// let Query(filter) = Query::<Filter>::extract(&request).await.unwrap();
    /// assert_eq!(filter.page, 2);
    /// # });
    /// ```
    Query;

    /// ```
    /// use jsonform::JsonForm;
    /// use jsonform::actix::{Problem, Submission};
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
    /// # use actix_web::{FromRequest, test::TestRequest};
    /// # actix_web::rt::System::new().block_on(async {
    /// let request = TestRequest::post().insert_header(("content-type", "application/json"));
    /// let (request, mut body) = request.set_payload(r#"{"quantity": 4}"#).to_http_parts();
    /// let data = Submission::from_request(&request, &mut body).await.unwrap();
    /// assert_eq!(order(data).await.unwrap_err().status(), 422);
    /// # });
    /// ```
    Submission;
}
#[cfg(feature = "html")]
crate::request::page!();
#[cfg(feature = "html")]
crate::request::layout!(HttpRequest, "Add it to an `App` with `.wrap(layout)`.");

type Extraction<T> = Pin<Box<dyn Future<Output = Result<T, Problem>>>>;

impl<T: JsonForm + DeserializeOwned + 'static> FromRequest for Valid<T> {
    type Error = Problem;
    type Future = Extraction<Self>;

    fn from_request(request: &HttpRequest, body: &mut Payload) -> Self::Future {
        let form = form_in(request.extensions().get());
        let submission = Submission::from_request(request, body);
        Box::pin(async move {
            let submission = submission.await.map_err(|it| Problem(it.0.translated(&form)))?;
            submission.read(&form).map(Self)
        })
    }
}

impl<T: JsonForm + DeserializeOwned> FromRequest for Query<T> {
    type Error = Problem;
    type Future = Ready<Result<Self, Problem>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(Self::read(request.query_string(), &form_in(request.extensions().get())))
    }
}

impl FromRequest for Submission {
    type Error = Problem;
    type Future = Extraction<Self>;

    fn from_request(request: &HttpRequest, body: &mut Payload) -> Self::Future {
        let (request, body) = (request.clone(), body.take());
        Box::pin(async move {
            Self::within(MAX_BYTES, &request, body).await.map_err(|it| Problem(it.into()))
        })
    }
}

impl Submission {
    /// Receives a request's body within the form's own [size limit](Form::max_bytes). Fails as soon
    /// as the body is too large, or if it is cut off or has an unsupported type.
    pub async fn receive<T: JsonForm>(
        form: &Form<T>,
        request: &HttpRequest,
        body: web::Payload,
    ) -> Result<Self, Problem> {
        let received = Self::within(form.__max_bytes(), request, body.into_inner()).await;
        received.map_err(|error| Problem(Refusal::from(error).translated(form)))
    }

    async fn within(limit: usize, request: &HttpRequest, mut body: Payload) -> Result<Self, Error> {
        let headers = request.headers();
        let head = Head {
            method: request.method().as_str(),
            query: request.query_string(),
            accept: headers.get(ACCEPT).map(HeaderValue::as_bytes),
            content_type: headers.get(CONTENT_TYPE).map(HeaderValue::as_bytes),
            content_length: headers.get(CONTENT_LENGTH).map(HeaderValue::as_bytes),
            content_encodings: headers
                .get_all(CONTENT_ENCODING)
                .map(HeaderValue::as_bytes)
                .collect(),
            if_match: headers.get_all(IF_MATCH).map(HeaderValue::as_bytes).collect(),
        };
        let mut intake = Intake::new(&head, limit)?;
        while let Some(piece) = poll_fn(|context| Pin::new(&mut body).poll_next(context)).await {
            intake.push(&piece.map_err(|error| match error {
                PayloadError::Overflow => too_large_for_server(),
                _ => cut_off(),
            })?)?;
        }
        intake.finish().map(Self)
    }
}

fn respond(reply: Reply) -> HttpResponse {
    filled(HttpResponse::new(status_code(reply.status)), reply)
}

/// A response with the body and the headers of `reply`.
fn filled(mut response: HttpResponse, reply: Reply) -> HttpResponse {
    for (name, value) in reply.headers {
        response
            .headers_mut()
            .insert(HeaderName::from_static(name), HeaderValue::from_static(value));
    }
    if let Some(etag) = reply.etag.and_then(|it| HeaderValue::try_from(it).ok()) {
        response.headers_mut().insert(ETAG, etag);
    }
    #[cfg(feature = "html")]
    if let Some(source) = reply.source {
        response.extensions_mut().insert(source);
    }
    response.set_body(BoxBody::new(reply.body))
}

impl Responder for Show {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        respond(self.reply())
    }
}

impl Responder for Found {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        respond(self.reply())
    }
}

impl ResponseError for Problem {
    fn status_code(&self) -> StatusCode {
        self.status()
    }

    fn error_response(&self) -> HttpResponse {
        respond(self.reply())
    }
}

impl Responder for Problem {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        self.error_response()
    }
}

#[cfg(feature = "html")]
const _: () = {
    impl ResponseError for Page {
        fn status_code(&self) -> StatusCode {
            self.status()
        }

        fn error_response(&self) -> HttpResponse {
            respond(self.clone().into_reply())
        }
    }

    impl Responder for Page {
        type Body = BoxBody;

        fn respond_to(self, _: &HttpRequest) -> HttpResponse {
            respond(self.into_reply())
        }
    }

    /// Writes only the status. actix-web needs `Display` for an error.
    impl fmt::Display for Page {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{}", self.status())
        }
    }

    impl ResponseError for PageError {
        fn status_code(&self) -> StatusCode {
            self.status()
        }

        fn error_response(&self) -> HttpResponse {
            self.0.error_response()
        }
    }

    impl fmt::Display for PageError {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.fmt(f)
        }
    }
};
