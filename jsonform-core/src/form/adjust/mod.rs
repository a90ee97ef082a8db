//! Changes to a model at run time.

mod change;
mod field;
mod file;
mod hook;
mod path;
mod structure;
mod suitability;

pub use self::field::Field;
pub use self::file::Adjustments;
pub use self::hook::Emitted;
pub(crate) use self::hook::{Hook, run_hook};
use self::path::{Outcome, Path, Place};
use crate::error::FormError;
use crate::model::Model;

#[derive(Clone)]
pub(crate) enum Adjustment {
    Add(Field),
    Change(Field),
    Remove(String),
    Order(String, Vec<String>),
}

/// What an adjustment needs to know of its form.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub has_stored: bool,
    /// A file may add protections, but not get past one.
    pub is_from_file: bool,
}

impl Adjustment {
    pub fn apply(&self, model: &mut Model, context: Context) -> Result<(), FormError> {
        let (path, outcome) = match self {
            Self::Add(field) => (&field.path, structure::add(model, field, context)),
            Self::Change(field) => {
                let change = &mut |place: Place<'_>| change::apply(place, &field.changes, context);
                (&field.path, Path::parse(&field.path).edit(model, change))
            }
            Self::Remove(path) => (
                path,
                Path::parse(path).edit(model, &mut |place| structure::remove(place, context)),
            ),
            Self::Order(path, names) => (path, structure::order(model, &Path::parse(path), names)),
        };
        let place = if path.is_empty() { "the whole form".into() } else { format!("`{path}`") };
        outcome.map_err(|reason| FormError::at(&place, reason))
    }
}
