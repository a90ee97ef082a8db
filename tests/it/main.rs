//! Behaviour through the public API, with a file for each topic.

mod choices;
mod collections;
mod dataset;
#[path = "../../examples/dataset/dcat.rs"]
mod dcat;
mod errors;
mod escape_hatches;
mod hygiene;
mod limits;
mod look;
mod nesting;
mod numbers;
mod presence;
mod scalars;
mod schema_suite;
mod serde_attributes;
mod strings;
mod support;
mod syntax;
mod ui;
mod validate;
