//! The rules of validator and garde, as the derive has read them.

use super::Datum;
use crate::model::rules::{Format, RuleKind};

/// A rule from a validator or garde attribute. A rule that does not fit its type is left out of the
/// schema, but the library still enforces it.
#[derive(Clone, Copy)]
pub struct Adopted {
    pub rule: AdoptedRule,
    /// How many levels of `Option` and collections lie between the field and the value that the
    /// rule tests.
    pub depth: usize,
    pub message: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub enum AdoptedRule {
    /// `MinLength` or `MaxLength`, of a string or a collection.
    Length(RuleKind, Unit, PrintLimit),
    Bound(RuleKind, PrintLimit),
    Pattern(Datum),
    Format(Format),
    Required,
    /// The field must equal another field. This has the other field's key, if that field is an
    /// input.
    Equals(Option<&'static str>),
    /// Not a rule: the Rust names that the rules mention. A name may be that of a sibling, or of a
    /// field inside a sibling, as both are in `self.limits.floor`.
    Dependencies(&'static [&'static str]),
}

/// The step that stands for the only field of a variant, in an error's path of Rust names.
pub(crate) const CONTENT_STEP: &str = ".()";

/// Among the dependencies of a rule that may read every field inside the siblings that it names, as
/// a getter may.
pub(crate) const ALL_IN_SIBLINGS: &str = "*";

/// Among the dependencies of a rule that compares its own field, with every field inside, to another.
pub(crate) const ALL_IN_OWN_FIELD: &str = "=";

/// Evaluates the limit of a rule, which may be any Rust expression, and prints it.
type PrintLimit = fn() -> Option<String>;

/// The unit in which a string's length is counted.
#[derive(Clone, Copy)]
pub enum Unit {
    CodePoints,
    /// UTF-8 bytes or UTF-16 code units.
    CodeUnits,
    Graphemes,
}
