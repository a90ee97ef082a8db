//! `Layout` as a tower layer.

use std::pin::Pin;
use std::task::{Context, Poll};

use axum_core::response::Response;
use http::header::{ACCEPT, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE, VARY};
use http::{HeaderValue, Request};
use tower_layer::Layer;
use tower_service::Service;

use super::{Layout, fill};
use crate::request::ResponseHead;

impl<S> Layer<S> for Layout {
    type Service = WithLayout<S>;

    fn layer(&self, inner: S) -> WithLayout<S> {
        WithLayout { layout: self.clone(), inner }
    }
}

/// The service that [`Layout`] makes of a route.
#[derive(Clone, Debug)]
pub struct WithLayout<S> {
    layout: Layout,
    inner: S,
}

impl<S, B> Service<Request<B>> for WithLayout<S>
where
    S: Service<Request<B>, Response = Response, Future: Send + 'static>,
{
    type Response = Response;
    type Error = S::Error;
    type Future = Pin<Box<dyn Future<Output = Result<Response, S::Error>> + Send>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), S::Error>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, request: Request<B>) -> Self::Future {
        let (request, body) = request.into_parts();
        let pending = self.inner.call(Request::from_parts(request.clone(), body));
        let Layout(layout) = self.layout.clone();
        Box::pin(async move {
            let mut response = pending.await?;
            let head = ResponseHead {
                accept: request.headers.get(ACCEPT).map(HeaderValue::as_bytes),
                source: response.extensions_mut().remove(),
                status: response.status().as_u16(),
                content_type: response.headers().get(CONTENT_TYPE).map(HeaderValue::as_bytes),
            };
            if let Some(reply) = layout.apply(&request, head) {
                let headers = response.headers_mut();
                headers.remove(CONTENT_LENGTH);
                headers.remove(CONTENT_ENCODING);
                headers.append(VARY, HeaderValue::from_static("accept"));
                fill(&mut response, reply);
            }
            Ok(response)
        })
    }
}
