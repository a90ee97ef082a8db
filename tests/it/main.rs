//! Behaviour through the public API, with a file for each topic.

mod checks;
mod choices;
mod collections;
mod conversions;
mod dataset;
#[path = "../../examples/dataset/dcat.rs"]
mod dcat;
mod enums;
mod errors;
mod escape_hatches;
#[cfg(feature = "file")]
mod files;
mod flatten;
mod hygiene;
mod limits;
mod look;
mod nesting;
mod numbers;
mod other_crates;
mod presence;
mod relations;
mod scalars;
mod schema_suite;
mod serde_attributes;
mod strings;
mod support;
mod syntax;
mod ui;
mod validate;
