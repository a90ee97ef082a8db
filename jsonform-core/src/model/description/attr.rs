//! `#[form]` and `#[serde]` attributes as data.

use super::{Adopted, Codec, Datum, Link, Reader};
use crate::document::Source;
use crate::error::Errors;
use crate::model::rules::{Format, PatternParser, RuleKind};
use crate::model::widget::Widget;

#[derive(Clone, Copy)]
pub enum Attr {
    Label(&'static str),
    Description(&'static str),
    /// The text of each `#[doc]`, and whether none has come from a macro.
    Doc(&'static [&'static str], bool),
    Help(&'static str),
    Placeholder(&'static str),

    Widget(Widget),
    CustomWidget(&'static str),
    CustomField(&'static str),
    Rows(usize),
    Autofocus,
    Autocomplete(&'static str),
    Class(&'static str),
    Disabled,
    Group(&'static str),

    EnumTitles(&'static [&'static str]),
    Choices(&'static [Datum]),

    Rule(RuleKind, Datum),
    Trim,
    Lowercase,
    Items(&'static [Attr]),

    Required,
    Default(Datum),
    ReadOnly,
    WriteOnly,
    Key,

    Equals(&'static str),
    After(&'static str),
    NotBefore(&'static str),
    Requires(&'static [&'static str]),
    /// `when`: the controlling field, and the values that it may have. With no values, the
    /// controlling field must be set.
    When(&'static str, &'static [Datum]),
    Reload,

    Check(Check),
    Adopted(Adopted),
    Message(&'static str, &'static str),

    Sort(Sort),
    NoColumn,
    ColumnTitle(&'static str),
    Column(&'static str, Datum),

    Ui(&'static str, Datum),
    /// A raw schema key and its value. The parser is present only for the key `pattern`.
    Schema(&'static str, Datum, Option<PatternParser>),

    Alias(&'static str),
    /// serde supplies a default when the field is absent. This has the default, if it can be known.
    SerdeDefault(Option<Datum>),
    SkipDeserializing,
    Flatten,
    Other,
    /// `tag` on a struct, which serde writes and does not read.
    StructTag(&'static str),
    /// `with` or `deserialize_with`.
    With(Option<Reader>),
    /// `wire` without `with`: the field's own type deserializes the value.
    Wire(Option<Reader>),
    /// Accompanies `With` or `Wire`: the field's own type, if that type has a form too.
    OwnType(Link),
    /// The `Deserialize` of a generic type, which only a field that names its arguments can reach.
    ReadGeneric(Option<Reader>),
    /// The number of a variant, in an enum with `repr`.
    Discriminant(i128),
    /// For an enum without data: a function that deserializes a node and returns the variant's
    /// index.
    ReadVariant(Option<VariantReader>),

    Codec(&'static Codec),
}

pub type VariantReader = fn(Source<'_>) -> Option<usize>;

impl Attr {
    pub(crate) const fn format(format: Format) -> Self {
        Self::Rule(RuleKind::Format, Datum::Format(format))
    }

    pub(crate) const fn pattern(source: &'static str) -> Self {
        Self::Rule(RuleKind::Pattern, Datum::Pattern(source, PatternParser::LINKED))
    }
}

/// A custom check, from `validate = ..` or `rules_from`.
#[derive(Clone, Copy)]
pub struct Check {
    /// A unique id, by which a Rust value is asked to run the check on itself.
    pub id: &'static str,
    /// Deserializes a node and checks the value. `None` if the node could not be deserialized.
    pub run: fn(Source<'_>) -> Option<Result<(), Errors>>,
    pub author: CheckAuthor,
    pub code: Option<&'static str>,
    pub message: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CheckAuthor {
    User,
    /// validator or garde, whose errors have paths of Rust names.
    Library,
    /// Like `Library`, but with a struct-level check that the library skips once a field has an
    /// error.
    LibraryInTwoSteps,
}

impl Check {
    /// Whether the check is declared in `items(..)`. A Rust value cannot be asked to run such a
    /// check.
    pub(crate) fn is_of_items(&self) -> bool {
        self.id.contains("[]")
    }
}

/// The direction in which a table is sorted by a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sort {
    /// Smallest first.
    Ascend,
    /// Largest first.
    Descend,
}
