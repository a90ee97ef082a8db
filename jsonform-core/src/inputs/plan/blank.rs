//! What it means that a value's inputs are empty, or were not sent.

use serde_json::Value;

use super::build::InputPlace;
use crate::inputs::Layout;
use crate::model::{
    Access, Blank, Fallback, Kind, Model, Property, Reading, Rule, Shape, Test, UserCode,
};

/// What the document gets for a value that nobody has filled in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OnBlank {
    /// Nothing, so that the field gets its default or its stored value, or is reported as required.
    LeaveOut,
    Null,
    /// `""`, `false`, `[]` or `{}`.
    Empty,
    /// An error. Leaving the value out would bring a default back, or lose a row or a variant.
    RequiredError,
}

impl OnBlank {
    /// The rule for inputs that are sent empty.
    pub(super) fn when_empty(
        model: &Model,
        layout: Layout,
        field: &Property,
        place: InputPlace,
    ) -> Self {
        let (shape, is_field) = (&field.shape, place == InputPlace::Field);
        let is_text = matches!(shape.kind, Kind::String) && !shape.nullable;
        match layout {
            Layout::Plain { is_edit } if is_field => Self::of_plain_field(field, is_edit),
            Layout::Plain { .. } if is_text && place == InputPlace::OnDemand => Self::Empty,
            Layout::Plain { .. } => Self::of_plain_item(model, shape),
            Layout::Editor(_) if is_text && !is_field => Self::Empty,
            // An editor sends an empty list as such, and `merge` keeps a stored secret for it.
            Layout::Editor(_) if is_collection(model, shape) && !shape.nullable => Self::Empty,
            Layout::Page | Layout::Editor(_) => Self::of_shown_input(model, field, is_field),
        }
    }

    /// The rule for a field whose inputs are not sent. A browser posts nothing for an unticked
    /// checkbox or a list without rows, so those are empty even if the field has another default.
    pub(super) fn when_absent(layout: Layout, field: &Property) -> Self {
        let shape = &field.shape;
        match shape.kind {
            _ if !layout.is_plain() || !takes_blanks(field) || shape.facts.nullable => {
                Self::LeaveOut
            }
            Kind::Boolean if shape.is_box() => Self::Empty,
            Kind::List { .. } | Kind::Map { .. } => Self::Empty,
            _ => Self::LeaveOut,
        }
    }

    /// For an input that was shown with its default or its stored value. A person who leaves it
    /// empty has emptied it.
    fn of_shown_input(model: &Model, field: &Property, is_field: bool) -> Self {
        let (shape, kind) = (&field.shape, model.kind_of(&field.shape));
        let is_collection = is_collection(model, shape);
        let must_be_there = !is_field || field.names_variant();
        match kind {
            _ if field.blank == Blank::KeepsStored && must_be_there => Self::Null,
            _ if field.blank == Blank::KeepsStored => Self::LeaveOut,
            Kind::Boolean if shape.is_box() => Self::Empty,
            _ if shape.nullable || matches!(kind, Kind::Any) => Self::Null,
            _ if is_collection && must_be_there => Self::Empty,
            _ if must_be_there => Self::RequiredError,
            _ if is_collection => Self::of_collection(field),
            _ if field.is_required() || !has_default(field) => Self::LeaveOut,
            Kind::String
                if shape.codec.is_none() && !shape.is_picked() && shape.format().is_none() =>
            {
                Self::Empty
            }
            Kind::Object(_) | Kind::Tuple(_) if shape.default.is_none() => Self::LeaveOut,
            _ => Self::RequiredError,
        }
    }

    /// A hand-written create form need not show a field's default, so an empty input is an absent
    /// one. An edit form has shown the stored value, so an empty input has been emptied.
    fn of_plain_field(field: &Property, is_edit: bool) -> Self {
        let shape = &field.shape;
        let has_default = || {
            matches!(field.fallback(), Fallback::FormDefault | Fallback::Serde)
                && field.fallback_value().is_some_and(|it| !Test::Set.blanks().contains(&it))
        };
        let is_one_input = shape.nullable || (shape.is_single() && !shape.is_box());
        let was_emptied = is_edit && is_one_input && !field.needs_input() && has_default();
        if field.blank == Blank::KeepsStored && field.names_variant() {
            Self::Null
        } else if !takes_blanks(field) || !(was_emptied || (shape.nullable && tells_null(shape))) {
            Self::when_absent(Layout::Plain { is_edit }, field)
        } else if shape.nullable {
            Self::Null
        } else if shape.has_one_spelling() && !shape.is_picked() {
            Self::Empty
        } else {
            Self::RequiredError
        }
    }

    /// An empty item of a tuple or an array keeps its place.
    fn of_plain_item(model: &Model, shape: &Shape) -> Self {
        if !shape.nullable && (is_collection(model, shape) || shape.is_checkbox()) {
            Self::Empty
        } else {
            Self::Null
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
        self.is_field
            && self.on_blank != OnBlank::LeaveOut
            && !self.is_required
            && !self.field.names_variant()
            && (has_default(&self.field)
                || tells_null(self.shape())
                || has_unseen_default(&self.field))
    }
}

fn is_collection(model: &Model, shape: &Shape) -> bool {
    matches!(model.kind_of(shape), Kind::List { .. } | Kind::Map { .. })
}

/// Whether a blank is a value for the field, rather than ignored or a way to keep the stored one.
fn takes_blanks(field: &Property) -> bool {
    field.access == Access::Input && field.blank == Blank::IsNoValue
}

/// Whether a `with` function may tell `null` from an absent field, as for an `Option<Option<T>>`.
fn tells_null(shape: &Shape) -> bool {
    shape.user_code.iter().any(|code| code.reading == Reading::Function)
}

/// Whether serde fills in a default that hand-written code may tell from `null`, as "not set" from
/// "reset".
fn has_unseen_default(field: &Property) -> bool {
    let converts_null = |code: &UserCode| code.reading == Reading::Conversion && !code.skips_null;
    field.serde_fills() && field.shape.user_code.iter().any(converts_null)
}

/// Whether an absent field gets more than a blank.
pub(crate) fn has_default(field: &Property) -> bool {
    fn is_blank(value: &Value) -> bool {
        let is_unset = |it: &Value| it == false || is_blank(it);
        Test::Answered.blanks().contains(value)
            || value.as_object().is_some_and(|it| it.values().all(is_unset))
    }
    field
        .fallback_value()
        .is_some_and(|it| !is_blank(&it) || (it.is_object() && field.shape.nullable))
}

/// Whether a page fills in a struct, a tuple or an array with the default that serde has for it.
pub(crate) fn shows_serde_default(field: &Property) -> bool {
    let shape = &field.shape;
    let has_fixed_parts = match shape.kind {
        Kind::Object(_) | Kind::Tuple(_) => true,
        Kind::List { .. } => shape.fixed_len().is_some(),
        _ => false,
    };
    has_fixed_parts
        && !(shape.facts.nullable || shape.is_secret() || field.is_required())
        && field.fallback_value().is_some()
}
