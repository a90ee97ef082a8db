//! What is known about a type at compile time, through any alias or wrapper.

use super::{Attr, Datum, Member, Record, Style, Variant, each, has};
use crate::document::number::Number;
use crate::model::rules::{RuleKind, Scale};

/// The rough category of a type, which decides the attributes that fit it.
#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Any,
    Null,
    Bool,
    Integer,
    Float,
    Text,
    File,
    /// An enum that JSON has as one of a few strings.
    Enum,
    /// Any other enum.
    Union,
    List,
    Tuple,
    Map,
    Struct,
}

/// Which float a type rounds its numbers to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Precision {
    Single,
    Double,
    /// The precision of a `serde_json::Number`.
    AsJson,
}

/// What the compile-time checks of attributes know about a type.
#[derive(Clone, Copy)]
pub struct Facts {
    pub(crate) class: Class,
    pub(crate) nullable: bool,
    /// serde reads an absent field of this type as `None`.
    pub(crate) omittable: bool,
    /// The least and the greatest number that the type holds. For an array, its length.
    pub(crate) range: (Number, Number),
    pub(crate) precision: Precision,
    pub(crate) nonzero: bool,
    /// How the values are ordered, for a decimal, a date or a time.
    pub(crate) scale: Option<Scale>,
    /// For a set: whether its items stay in the order in which they were given.
    pub(crate) keeps_order: bool,
    pub(crate) variants: &'static [Variant],
    pub(crate) choices: &'static [Datum],
    pub(crate) has_min: bool,
    pub(crate) has_max: bool,
    pub(crate) has_default: bool,
    pub(crate) members: &'static [Member],
    /// The attributes of the outermost newtype that has any: those on its field, and those on the
    /// type.
    pub(crate) declared: [&'static [Attr]; 2],
    /// Whether a Rust value of the type can be written as its JSON.
    pub(crate) has_json: bool,
    /// Whether two values with different JSON may be equal, as the paths `a/b` and `a/b/` are.
    pub(crate) has_own_equality: bool,
    /// `size_of` a user's type, which its JSON may not show. 0 for any other type.
    pub(crate) size: usize,
    /// For a list or a map: `size_of` one item or value.
    pub(crate) item_size: usize,
}

impl Facts {
    pub(crate) const fn of(class: Class) -> Self {
        Self {
            class,
            nullable: false,
            omittable: false,
            range: (Number::float(f64::MIN), Number::float(f64::MAX)),
            precision: Precision::AsJson,
            nonzero: false,
            scale: None,
            keeps_order: false,
            variants: &[],
            choices: &[],
            has_min: false,
            has_max: false,
            has_default: false,
            members: &[],
            declared: [&[], &[]],
            has_json: true,
            has_own_equality: false,
            size: 0,
            item_size: 0,
        }
    }

    pub(super) const fn of_record(record: &Record) -> Self {
        match record.style {
            Style::Named => Self { members: record.members, ..Self::of(Class::Struct) },
            Style::Tuple | Style::Newtype => Self::of(Class::Tuple),
            Style::Unit => Self::of(Class::Null),
        }
    }

    pub(super) const fn of_enum(variants: &'static [Variant]) -> Self {
        let mut only_names = true;
        each!(variant in variants => {
            only_names &= variant.is_only_a_name() && !has!(variant.attrs, Attr::Other)
        });
        Self { variants, ..Self::of(if only_names { Class::Enum } else { Class::Union }) }
    }

    /// The facts once `attrs` have been applied.
    pub const fn with(mut self, attrs: &[Attr]) -> Self {
        each!(attr in attrs => match attr {
            Attr::Choices(choices) => self.choices = choices,
            Attr::Rule(RuleKind::Min, _) => self.has_min = true,
            Attr::Rule(RuleKind::Max, _) => self.has_max = true,
            Attr::Rule(_, Datum::Format(format)) if self.scale.is_none() => self.scale = format.scale(),
            Attr::Default(_) => self.has_default = true,
            _ => {}
        });
        self
    }

    /// The facts of a type with the attributes `own`. For a newtype, `of_field` are the attributes
    /// on its field.
    pub(super) const fn of_type_with(
        mut self,
        of_field: &'static [Attr],
        own: &'static [Attr],
    ) -> Self {
        if of_field.is_empty() && own.is_empty() {
            return self;
        }
        self.declared = [of_field, own];
        self.with(of_field).with(own)
    }

    /// The facts of a type that is converted from this type, as with `from`.
    pub const fn converted(self, is_serializable: bool) -> Self {
        Self { has_json: is_serializable, ..self }
    }

    /// The facts of this type inside a newtype or behind a `with` function. There, serde requires
    /// the field even if it is an `Option`.
    pub const fn wrapped(self) -> Self {
        Self { omittable: false, ..self }
    }

    pub(crate) const fn is_number(&self) -> bool {
        matches!(self.class, Class::Integer | Class::Float)
    }

    /// Whether a number is within the type's range.
    pub(crate) const fn holds(&self, number: Number) -> bool {
        !number.is_below(self.range.0) && !self.range.1.is_below(number)
    }

    pub(crate) const fn has_flatten(&self) -> bool {
        each!(member in self.members => if member.is_flattened() {
            return true;
        });
        false
    }

    /// Whether the type is an enum whose JSON is always a variant's name. Unlike `Class::Enum`,
    /// this includes enums with `#[serde(other)]`.
    pub(crate) const fn is_named_by_text(&self) -> bool {
        each!(variant in self.variants => if !variant.is_only_a_name() {
            return false;
        });
        !self.variants.is_empty()
    }

    pub(crate) const fn can_be_key(&self) -> bool {
        !self.nullable
            && matches!(self.class, Class::Text | Class::Integer | Class::Bool | Class::Enum)
    }
}
