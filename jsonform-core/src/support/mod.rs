//! What only generated code needs. None of it is public API.

pub use crate::description::{
    Attr, Check, Data, Datum, Facts, Link, Member, Named, Reader, Record, Sort, Style, Tagging,
    Variant, misfit, misfit_condition, misfit_content, misfit_equals,
};
pub use crate::document::{Source, Unreadable};
pub use crate::types::HasItems;
pub use crate::view::{OwnChecks, Part, Viewable};
