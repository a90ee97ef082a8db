//! What a client is sent: schemas for RJSF and other renderers, HTML, TypeScript and OpenAPI.

pub(crate) mod display;
pub(crate) mod emit;
#[cfg(feature = "html")]
pub mod html;
#[cfg(any(feature = "schemars", feature = "utoipa"))]
pub mod openapi;
