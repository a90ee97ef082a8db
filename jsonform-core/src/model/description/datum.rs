//! The values in attributes.

use jsonform_pattern::Table;
use serde_json::Value;

use crate::document::number::Number;
use crate::model::rules::{Argument, Format, Pattern, PatternParser};

/// A value in an attribute: a JSON literal, or a function that evaluates a Rust expression.
#[derive(Clone, Copy)]
pub enum Datum {
    Null,
    Bool(bool),
    Number(Number),
    Text(&'static str),
    Texts(&'static [&'static str]),
    Format(Format),
    /// A pattern that is compiled at run time.
    Pattern(&'static str, PatternParser),
    /// A pattern that the derive has compiled, so that the program needs no regex engine.
    CompiledPattern(&'static CompiledPattern),
    Computed(fn() -> Computed),
    /// The value that serde's `default` or `Default` gives.
    Defaulted(fn() -> Computed),
    /// The elements of a constant array or slice.
    Several(fn() -> Vec<Value>),
}

/// The text of a pattern, and the parts of its `Table`.
pub struct CompiledPattern {
    pub source: &'static str,
    pub columns: &'static [u8; 256],
    pub next: &'static [u16],
    pub width: usize,
}

pub struct Computed {
    pub(crate) json: Value,
    /// Whether `json` is complete. If not, a part of the Rust value has no JSON, and a blank
    /// replaces that part.
    pub(crate) is_whole: bool,
}

impl Computed {
    pub fn whole(json: Value) -> Self {
        Self { json, is_whole: true }
    }
}

impl Datum {
    pub const fn count(count: usize) -> Self {
        Self::Number(Number::int(count as i128))
    }

    pub(crate) fn argument(&self) -> Argument {
        match *self {
            Self::Number(number) => Argument::Number(number),
            Self::Pattern(source, parser) => {
                parser.parse(source).map_or_else(|| Argument::Json(self.value()), Argument::Pattern)
            }
            Self::CompiledPattern(&CompiledPattern { source, columns, next, width }) => {
                Argument::Pattern(Pattern::compiled(
                    source,
                    Table::from_parts(columns, next, width),
                ))
            }
            _ => Argument::Json(self.value()),
        }
    }

    pub(crate) fn value(&self) -> Value {
        self.compute().json
    }

    pub(crate) fn whole_value(&self) -> Option<Value> {
        Some(self.compute()).filter(|it| it.is_whole).map(|it| it.json)
    }

    pub(crate) fn values(list: &[Self]) -> Vec<Value> {
        let values = |datum: &Self| match datum {
            Self::Several(compute) => compute(),
            _ => Vec::from_iter(datum.whole_value()),
        };
        list.iter().flat_map(values).collect()
    }

    pub(crate) const fn is_computed(&self) -> bool {
        matches!(self, Self::Computed(_) | Self::Defaulted(_) | Self::Several(_))
    }

    fn compute(&self) -> Computed {
        Computed::whole(match *self {
            Self::Null => Value::Null,
            Self::Bool(value) => value.into(),
            Self::Number(number) => number.into(),
            Self::Text(text) | Self::Pattern(text, _) => text.into(),
            Self::CompiledPattern(pattern) => pattern.source.into(),
            Self::Texts(texts) => texts.into(),
            Self::Format(format) => format.name().into(),
            Self::Computed(compute) | Self::Defaulted(compute) => return compute(),
            Self::Several(compute) => compute().into(),
        })
    }
}
