//! Behaviour through the public API, with a file for each topic.

mod adjusting;
mod adjustment_files;
mod bodies;
mod changes;
mod checks;
mod choices;
mod collections;
mod columns;
mod conversions;
mod csrf;
mod dataset;
#[cfg(all(feature = "chrono", feature = "jiff", feature = "time"))]
mod dates;
#[path = "../../examples/server/gallery/dcat.rs"]
mod dcat;
#[cfg(feature = "rust_decimal")]
mod decimals;
mod declarations;
mod definitions;
mod dialects;
mod display;
mod edits;
mod enums;
mod envelope;
mod errors;
mod escape_hatches;
mod exact;
#[cfg(feature = "file")]
mod files;
mod flatten;
mod foreign;
#[cfg(all(feature = "axum", feature = "html"))]
mod guide;
#[cfg(feature = "html")]
mod hand_written;
#[cfg(feature = "axum")]
mod handlers;
mod hooks;
#[cfg(all(feature = "html", feature = "chrono", feature = "languages"))]
mod html;
mod hygiene;
mod input_layer;
mod instance;
mod kept_forms;
#[cfg(all(feature = "fluent", feature = "languages"))]
mod languages;
#[cfg(all(feature = "actix", feature = "axum", feature = "html", feature = "languages"))]
mod layouts;
mod limits;
mod live_choices;
mod look;
mod lookups;
#[cfg(feature = "multipart")]
mod multipart;
mod nesting;
mod numbers;
mod only;
#[cfg(all(feature = "axum", feature = "schemars", feature = "utoipa"))]
mod openapi;
#[cfg(all(feature = "axum", feature = "languages", feature = "rust_decimal", feature = "utoipa"))]
mod openapi_requests;
mod other_crates;
mod patches;
mod presence;
mod protected;
mod query_strings;
mod relations;
mod request_checks;
mod retired;
mod rows;
mod rules_from;
mod scalars;
mod schema_suite;
mod serde_attributes;
#[cfg(all(feature = "actix", feature = "axum", feature = "html"))]
mod servers;
mod stored;
mod strings;
mod support;
mod syntax;
mod texts;
mod translation;
mod typed_text;
mod typescript;
mod typing;
mod ui;
mod urlencoded;
mod validate;
mod versions;
mod withheld;
