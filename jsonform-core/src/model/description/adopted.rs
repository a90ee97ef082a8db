//! The rules of validator and garde, as the derive has read them.

use super::Datum;
use crate::model::rules::{Format, RuleKind};

/// One that does not fit its type is not published. The other crate enforces it all the same.
#[derive(Clone, Copy)]
pub struct Adopted {
    pub rule: AdoptedRule,
    /// How many `Option`s and collections it looks into.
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
    /// The key of the other field, if that is an input.
    Equals(Option<&'static str>),
    /// No rule, but the Rust names of the fields that the rules depend on.
    Dependencies(&'static [&'static str]),
}

/// In a path of Rust names, this step is the only field of a variant.
pub(crate) const CONTENT_STEP: &str = ".()";

type PrintLimit = fn() -> Option<String>;

/// What the length of a string counts.
#[derive(Clone, Copy)]
pub enum Unit {
    CodePoints,
    /// Those of UTF-8 or of UTF-16.
    CodeUnits,
    Graphemes,
}
