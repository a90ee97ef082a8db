//! Gives a form's schema to schemars and utoipa. Only generated code and the framework integrations
//! use this module.

#![allow(missing_docs, reason = "none of it is public API")]

#[cfg(feature = "utoipa")]
pub mod names;
#[cfg(feature = "utoipa")]
mod patch;
#[cfg(feature = "schemars")]
pub mod schemars;
#[cfg(feature = "utoipa")]
pub mod utoipa;

use serde_json::{Value, json};

use crate::form::json_form::JsonForm;
pub use crate::render::emit::Components;

/// The components of `T`'s form.
pub fn of<T: JsonForm + ?Sized>() -> Components {
    Components::of(T::__describe(), std::any::type_name::<T>())
}

/// The schema of the list that `Errors` serializes as.
pub fn of_errors() -> Components {
    with_error("FormErrors", errors())
}

/// The schema of the RFC 9457 problem body with which a request is refused.
pub fn of_problem() -> Components {
    let text = json!({ "type": "string" });
    let problem = json!({
        "description": "A refusal, as in RFC 9457.",
        "type": "object",
        "properties": {
            "type": text,
            "title": text,
            "status": { "type": "integer" },
            "detail": text,
            "errors": errors(),
            "extraErrors": { "description": "The same errors as a tree, for RJSF.", "type": "object" },
        },
        "required": ["type", "title", "status", "detail", "errors", "extraErrors"],
    });
    with_error("FormProblem", problem)
}

const ERROR: &str = "FormError";

fn errors() -> Value {
    json!({ "type": "array", "items": { "$ref": Components::reference(ERROR) } })
}

/// Components for a `root` that refers to the schema of one error.
fn with_error(id: &str, root: Value) -> Components {
    let text = |description| json!({ "description": description, "type": "string" });
    let error = json!({
        "type": "object",
        "properties": {
            "path": text("A JSON Pointer to the value. Empty for the whole."),
            "code": text("For programs: the JSON Schema keyword that was broken, or another name."),
            "message": text("For people."),
            "params": { "description": "The facts behind the message, such as `limit`.", "type": "object" },
        },
        "required": ["path", "code", "message", "params"],
    });
    let object = |schema: Value| schema.as_object().cloned().unwrap_or_default();
    Components {
        id: id.into(),
        declarations: Default::default(),
        root: object(root),
        others: [(ERROR.into(), object(error))].into(),
    }
}
