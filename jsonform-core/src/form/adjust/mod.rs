//! Changes to a model at run time.

mod change;
mod field;
mod file;
mod hook;
mod only;
mod path;
mod structure;
mod suitability;

pub use self::field::Field;
pub use self::file::Adjustments;
pub use self::hook::Emitted;
pub(crate) use self::hook::{Hook, run_hook};
pub(crate) use self::only::only;
use self::path::{AdjustResult, AdjustTarget, FieldPath};
use crate::error::FormError;
use crate::model::Model;

/// One change to a form. Each `String` is a path, and `Order` also has the names of the fields.
#[derive(Clone)]
pub(crate) enum Adjustment {
    Add(Field),
    Change(Field),
    Remove(String),
    Order(String, Vec<String>),
}

/// What an adjustment needs to know about its form and its own origin.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// Whether the form has a stored value, which can supply the fields that get no input.
    pub has_stored: bool,
    /// Whether the adjustment comes from a file, which may add protections such as `read_only` but
    /// must not get around one.
    pub is_from_file: bool,
}

impl Adjustment {
    pub fn apply(&self, model: &mut Model, context: Context) -> Result<(), FormError> {
        let (path, outcome) = match self {
            Self::Add(field) => (&field.path, structure::add(model, field, context)),
            Self::Change(field) => {
                let change =
                    &mut |target: AdjustTarget<'_>| change::apply(target, &field.changes, context);
                (&field.path, FieldPath::parse(&field.path).edit(model, change))
            }
            Self::Remove(path) => (
                path,
                FieldPath::parse(path)
                    .edit(model, &mut |target| structure::remove(target, context)),
            ),
            Self::Order(path, names) => {
                (path, structure::order(model, &FieldPath::parse(path), names))
            }
        };
        outcome.map_err(|reason| FormError::at(&place_of(path), reason))
    }
}

/// How an error names the field at a path.
fn place_of(path: &str) -> String {
    if path.is_empty() { "the whole form".into() } else { format!("`{path}`") }
}
