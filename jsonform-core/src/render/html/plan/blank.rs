//! What it means that a value's input is empty, or that it has no rows.

use serde_json::Value;

use crate::model::{Blank, Kind, Model, Property, Reading, Rule, Test};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::render::html) enum OnBlank {
    LeaveOut,
    Null,
    /// `""`, `[]` or `{}`.
    Empty,
    /// It is an error. Leaving the value out would bring a default back, or lose a row or a variant.
    Missing,
}

impl OnBlank {
    pub(super) fn of(model: &Model, field: &Property, is_field: bool) -> Self {
        let (shape, kind) = (&field.shape, model.kind_of(&field.shape));
        let is_collection = matches!(kind, Kind::List { .. } | Kind::Map { .. });
        let must_be_there = !is_field || field.names_variant();
        match kind {
            _ if field.blank == Blank::KeepsStored && must_be_there => Self::Null,
            _ if field.blank == Blank::KeepsStored => Self::LeaveOut,
            _ if shape.nullable || matches!(kind, Kind::Any) => Self::Null,
            _ if is_collection && must_be_there => Self::Empty,
            _ if must_be_there => Self::Missing,
            _ if is_collection => Self::of_collection(field),
            _ if field.is_required() || !has_default(field) => Self::LeaveOut,
            Kind::String
                if shape.codec.is_none() && shape.choices.is_none() && shape.format().is_none() =>
            {
                Self::Empty
            }
            Kind::Object(_) | Kind::Tuple(_) if shape.default.is_none() => Self::LeaveOut,
            _ => Self::Missing,
        }
    }

    fn of_collection(field: &Property) -> Self {
        let is_required_option = field.shape.facts.nullable;
        // The rules do not apply to serde's default.
        let is_exempt =
            field.shape.has_rule(&Rule::MinItems(0)) && !field.is_required() && !has_default(field);
        if is_required_option || is_exempt { Self::LeaveOut } else { Self::Empty }
    }
}

impl super::Input {
    /// Whether an empty input would give something else than leaving the field out.
    pub fn differs_from_absent(&self) -> bool {
        let tells_null = self.shape().user_code.iter().any(|it| it.reading == Reading::Function);
        self.is_field
            && self.on_blank != OnBlank::LeaveOut
            && !self.is_required
            && !self.field.names_variant()
            && (has_default(&self.field) || tells_null)
    }
}

/// Whether an absent field gets more than a blank.
pub(super) fn has_default(field: &Property) -> bool {
    fn is_blank(value: &Value) -> bool {
        let is_unset = |it: &Value| it == false || is_blank(it);
        Test::Answered.blanks().contains(value)
            || value.as_object().is_some_and(|it| it.values().all(is_unset))
    }
    field
        .fallback_value()
        .is_some_and(|it| !is_blank(&it) || (it.is_object() && field.shape.nullable))
}
