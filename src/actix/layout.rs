//! `Layout` as actix-web middleware.

use std::future::{Ready, ready};
use std::pin::Pin;

use actix_web::Error;
use actix_web::body::MessageBody;
use actix_web::dev::{Service, ServiceRequest, ServiceResponse, Transform, forward_ready};
use actix_web::http::header::{
    ACCEPT, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE, HeaderValue, VARY,
};

use super::{Layout, filled};
use crate::request::ResponseHead;

impl<S, B> Transform<S, ServiceRequest> for Layout
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>, Error = Error, Future: 'static>,
    B: MessageBody + 'static,
{
    type Response = ServiceResponse;
    type Error = Error;
    type Transform = WithLayout<S>;
    type InitError = ();
    type Future = Ready<Result<WithLayout<S>, ()>>;

    fn new_transform(&self, inner: S) -> Self::Future {
        ready(Ok(WithLayout { layout: self.clone(), inner }))
    }
}

/// The service that [`Layout`] makes of an application.
#[derive(Debug)]
pub struct WithLayout<S> {
    layout: Layout,
    inner: S,
}

impl<S, B> Service<ServiceRequest> for WithLayout<S>
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>, Error = Error, Future: 'static>,
    B: MessageBody + 'static,
{
    type Response = ServiceResponse;
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<ServiceResponse, Error>>>>;

    forward_ready!(inner);

    fn call(&self, request: ServiceRequest) -> Self::Future {
        let (pending, Layout(layout)) = (self.inner.call(request), self.layout.clone());
        Box::pin(async move {
            let (request, mut response) = pending.await?.map_into_boxed_body().into_parts();
            let source = response.extensions_mut().remove();
            let head = ResponseHead {
                accept: request.headers().get(ACCEPT).map(HeaderValue::as_bytes),
                source,
                status: response.status().as_u16(),
                content_type: response.headers().get(CONTENT_TYPE).map(HeaderValue::as_bytes),
            };
            if let Some(reply) = layout.apply(&request, head) {
                let headers = response.headers_mut();
                headers.remove(CONTENT_LENGTH);
                headers.remove(CONTENT_ENCODING);
                headers.append(VARY, HeaderValue::from_static("accept"));
                response = filled(response, reply);
            }
            Ok(ServiceResponse::new(request, response))
        })
    }
}
