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
    /// The controlling field, and the values it must have. With none, it must be set.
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
    /// The parser is there if the key is `pattern`.
    Schema(&'static str, Datum, Option<PatternParser>),

    Alias(&'static str),
    /// serde supplies the field when it is absent: with this value, if that can be known.
    SerdeDefault(Option<Datum>),
    SkipDeserializing,
    Flatten,
    Other,
    /// `tag` on a struct, which serde writes and does not read.
    StructTag(&'static str),
    /// `with` or `deserialize_with`.
    With(Option<Reader>),
    /// `wire` alone: the field's own type reads it.
    Wire(Option<Reader>),
    /// Beside `With` or `Wire`: the field's own type, if that has a form too.
    OwnType(Link),
    /// The number of a variant, in an enum with `repr`.
    Discriminant(i128),
    /// For an enum without data: the index of the variant that its `Deserialize` makes of a node.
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

/// `validate = ..`
#[derive(Clone, Copy)]
pub struct Check {
    /// Names the check among all others, so that a typed value can offer to run it.
    pub id: &'static str,
    /// Deserializes a node and checks it. `None` if it could not be deserialized.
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
    /// The same, with a check of the whole that it skips once a field has an error.
    LibraryInTwoSteps,
}

impl Check {
    /// Whether it stands in `items(..)`, so that no typed value offers to run it.
    pub(crate) fn is_of_items(&self) -> bool {
        self.id.contains("[]")
    }
}

/// The order in which a list view first sorts a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sort {
    /// Smallest first.
    Ascend,
    /// Largest first.
    Descend,
}
