//! The gallery's routes as an OpenAPI document, at `/api/openapi.json`.
//!
//! It is built in a loop. For a handler of your own, `#[utoipa::path]` is shorter; see docs/adopting.md.

use gallery::Example;
use jsonform::axum::Problem;
use utoipa::ToSchema;
use utoipa::openapi::path::{HttpMethod, OperationBuilder, PathItem, Paths};
use utoipa::openapi::request_body::RequestBodyBuilder;
use utoipa::openapi::{
    ComponentsBuilder, Content, Info, OpenApi, Ref, Required, Response, ResponseBuilder,
};

/// Its form is adjusted for each request, which a document of types cannot say.
const ADJUSTED: &str = "adjusted";

pub fn document(examples: &[Example]) -> OpenApi {
    let (mut paths, mut schemas) = (Paths::new(), Vec::new());
    Problem::schemas(&mut schemas);
    for example in examples.iter().filter(|it| it.name != ADJUSTED) {
        let schema = example.form.openapi_schema(&mut schemas);
        let body =
            RequestBodyBuilder::new().content("application/json", Content::new(Some(schema)));
        let problem = Content::new(Some(Ref::from_schema_name(Problem::name())));
        let refusal = ResponseBuilder::new().description("Every error");
        let post = OperationBuilder::new()
            .request_body(Some(body.required(Some(Required::True)).build()))
            .response("200", Response::new("The value that was read"))
            .response("422", refusal.content("application/problem+json", problem));
        paths.paths.insert(
            format!("/api/gallery/{}", example.name),
            PathItem::new(HttpMethod::Post, post),
        );
    }
    let mut document = OpenApi::new(Info::new("The gallery", env!("CARGO_PKG_VERSION")), paths);
    let components = ComponentsBuilder::new().schema_from::<Problem>().schemas_from_iter(schemas);
    document.components = Some(components.build());
    document
}
