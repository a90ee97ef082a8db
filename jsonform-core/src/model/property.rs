//! `Property`: the model of one field, with its access, its default and its rules about siblings.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::{Condition, Kind, Shape, Sort, Test};
use crate::document::{Document, Id};
use crate::error::text::Text;
use crate::model::description::Datum;
use crate::model::rules::Rule;

/// A field of a struct or of a variant.
#[derive(Clone)]
#[non_exhaustive]
pub struct Property {
    /// The field's key in JSON.
    pub name: String,
    /// The type, rules and look of the field's value.
    pub shape: Shape,
    /// Who may see and set the field.
    pub access: Access,
    /// Whether the field is a flattened enum or map, whose keys are in the parent's object. The
    /// field then has no key of its own.
    pub flattened: bool,
    /// The conditions that must all hold for the field to be shown. They include the conditions of
    /// the fields that they test.
    pub when: Vec<Condition>,
    /// The keys of the fields that must be filled in once this field is set.
    pub requires: Vec<String>,
    /// The title of the group that the field is shown in.
    pub group: Option<Text>,
    /// Whether a change to the field makes the client fetch the form again.
    pub reload: bool,
    pub(crate) equals: Option<Equals>,
    pub(crate) comparisons: Vec<Comparison>,
    /// The field's name in Rust.
    pub(crate) ident: &'static str,
    /// The Rust names of the flattened fields that lead to this field, outermost first.
    pub(crate) flattened_from: Vec<&'static str>,
    /// The Rust names that its validator or garde rules mention, if it has any rules: those of
    /// sibling fields, and of fields inside those.
    pub(crate) rule_dependencies: Option<&'static [&'static str]>,
    /// The prefix of the translation ids of the field's texts.
    pub(crate) id: String,
    pub(crate) aliases: Vec<&'static str>,
    pub(crate) role: Role,
    pub(crate) required: Required,
    pub(crate) serde_default: SerdeDefault,
    pub(crate) blank: Blank,
    pub(crate) column: Column,
    pub(crate) supply: Option<Supply>,
    /// Whether the label was given explicitly, rather than made from the field's name.
    pub(crate) has_own_label: bool,
}

/// Who may see and set a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Access {
    /// An ordinary field, which the client can set.
    Input,
    /// Shown, but a submitted value is ignored.
    ReadOnly,
    /// Sent with the data, but given no input, as for `#[serde(skip_deserializing)]`.
    Output,
    /// Neither sent nor shown, and a submitted value is ignored.
    Removed,
}

/// What a property stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Field,
    /// A field that identifies its row in a list.
    RowKey,
    /// The content of an enum's variant.
    Content,
    /// An entry of the flattened map, which an adjustment shows as a field.
    Added,
}

/// Whether a default excuses a field from being submitted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Required {
    UnlessDefaulted,
    Always,
}

/// What serde gives an absent field.
#[derive(Clone, Copy)]
pub(crate) enum SerdeDefault {
    /// The field has no default, so deserializing fails.
    None,
    /// `None` or an empty map, or a value that only serde's impl can make.
    Implied,
    Known(Datum),
}

/// How `Form::supply` or `Form::supply_with` gives a field its value where nothing is stored. That
/// value also wins over the default of a struct around the field.
#[derive(Clone)]
pub(crate) enum Supply {
    /// The value is the field's default.
    Default,
    /// The value is worked out from the JSON of the field's struct.
    Function(Arc<AssertUnwindSafe<Box<SupplyFunction>>>),
}

type SupplyFunction = dyn Fn(&Value) -> Value + Send + Sync;

/// What it means to leave a field's input blank.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Blank {
    IsNoValue,
    /// A blank keeps the stored value. Used on an edit form for write-only fields, and for files in
    /// a multipart post.
    KeepsStored,
}

/// Where a field's value comes from when neither the submission nor the stored value has one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fallback {
    /// `#[form(default)]`, or a value that an adjustment gives.
    FormDefault,
    /// serde fills the field in, as with `#[serde(default)]` or an `Option`.
    Serde,
    Null,
    False,
    /// There is no fallback, so the field is required.
    Nowhere,
}

/// `equals`: the field whose value this field must repeat.
#[derive(Clone)]
pub(crate) struct Equals {
    pub field: String,
    pub label: Text,
    /// Whether validator or garde compares the two fields. Their `PartialEq` may disagree with a
    /// comparison of their JSON, so the check leaves the rule to the library.
    pub is_left_to_library: bool,
}

/// `after` (which is strict) or `not_before`: the field that this field is compared with.
#[derive(Clone)]
pub(crate) struct Comparison {
    pub field: String,
    pub label: Text,
    pub is_strict: bool,
}

/// The field's settings for `Form::columns`.
#[derive(Clone, Default)]
pub(crate) struct Column {
    pub hidden: bool,
    pub sort: Option<Sort>,
    pub title: Option<Text>,
    pub raw: Map<String, Value>,
}

impl Property {
    pub(crate) fn new(name: &str, id: String, shape: Shape) -> Self {
        let omittable = shape.facts.omittable;
        Self {
            name: name.to_owned(),
            shape,
            access: Access::Input,
            flattened: false,
            when: Vec::new(),
            requires: Vec::new(),
            equals: None,
            comparisons: Vec::new(),
            group: None,
            reload: false,
            ident: "",
            flattened_from: Vec::new(),
            rule_dependencies: None,
            id,
            aliases: Vec::new(),
            role: Role::Field,
            required: Required::UnlessDefaulted,
            serde_default: if omittable { SerdeDefault::Implied } else { SerdeDefault::None },
            blank: Blank::IsNoValue,
            column: Column::default(),
            supply: None,
            has_own_label: false,
        }
    }

    /// Whether a submission must have the field. A field with [`when`](Self::when) is only required
    /// while it is shown.
    pub fn is_required(&self) -> bool {
        let may_be_left_out = self.blank == Blank::KeepsStored && !self.names_variant();
        self.access == Access::Input && !may_be_left_out && self.needs_input()
    }

    /// Whether the field has an input, even a read-only one.
    pub fn is_shown(&self) -> bool {
        matches!(self.access, Access::Input | Access::ReadOnly)
    }

    /// Whether it is an error for the field to have neither a submitted nor a stored value.
    pub(crate) fn needs_input(&self) -> bool {
        let has_default = matches!(self.fallback(), Fallback::FormDefault | Fallback::Serde);
        self.required == Required::Always
            || self.shape.has_rule(&Rule::MustAccept)
            || !(has_default || self.shape.is_checkbox())
    }

    /// Whether the field's key is the name of an externally tagged variant, as in `{"Circle": ..}`.
    pub(crate) fn names_variant(&self) -> bool {
        self.role == Role::Content && self.required == Required::Always
    }

    pub(crate) fn is_row_key(&self) -> bool {
        self.role == Role::RowKey
    }

    /// Whether a node has the value that the field gets when it is absent.
    pub(crate) fn has_fallback_value(&self, document: &Document<'_>, id: Id) -> bool {
        self.fallback_value().is_some_and(|value| document.equals_value(id, &value))
    }

    /// Whether a node is blank, or has the default that a new row would get.
    pub(crate) fn is_unset(&self, document: &Document<'_>, id: Id) -> bool {
        !Test::Answered.passes(&self.shape, document, Some(id))
            || self.has_fallback_value(document, id)
    }

    /// Whether the node is the default that serde gives the field if a submission leaves it out.
    pub(crate) fn is_serde_default(&self, document: &Document<'_>, id: Id) -> bool {
        self.fallback() == Fallback::Serde
            && !self.needs_input()
            && !self.flattened
            && self.has_fallback_value(document, id)
    }

    /// Whether the field's value must not be sent to the client.
    pub(crate) fn is_withheld(&self) -> bool {
        self.access == Access::Removed || self.shape.is_secret()
    }

    /// Whether the client both sees and sets the field.
    pub(crate) fn is_editable(&self) -> bool {
        self.access == Access::Input && !self.shape.is_secret() && self.blank == Blank::IsNoValue
    }

    /// Whether a person can clear the field's stored value with a checkbox. The checkbox is needed
    /// where a blank input keeps the stored value.
    pub(crate) fn can_be_cleared(&self) -> bool {
        let is_optional = !self.needs_input() && !self.shape.is_checkbox();
        self.blank == Blank::KeepsStored
            && self.access == Access::Input
            && (is_optional || self.is_collection_of_files())
    }

    /// Whether the field has its own checkbox that clears the stored value. A confirmation field
    /// shares the checkbox of the field that it `equals`.
    pub(crate) fn has_clear_box(&self) -> bool {
        self.can_be_cleared() && self.equals.is_none()
    }

    pub(crate) fn is_collection_of_files(&self) -> bool {
        let shape = &self.shape;
        matches!(shape.kind, Kind::List { .. } | Kind::Map { .. })
            && shape.is_files()
            && !shape.is_secret()
    }

    pub(crate) fn is_flattened_union(&self) -> bool {
        self.flattened && matches!(self.shape.kind, Kind::Union(_))
    }

    /// Whether a blank form shows the field's fallback value. A checkbox does, as it has no blank
    /// state.
    pub(crate) fn shows_fallback(&self) -> bool {
        self.shape.is_checkbox() && self.required != Required::Always
    }

    /// Whether serde gives the field a value if it is absent.
    pub(crate) fn serde_fills(&self) -> bool {
        !matches!(self.serde_default, SerdeDefault::None)
    }

    pub(crate) fn fallback(&self) -> Fallback {
        let shape = &self.shape;
        // serde would leave the entry out of the flattened map, but a checkbox needs `false`.
        let is_added_checkbox = self.role == Role::Added && shape.is_checkbox();
        match shape.kind {
            _ if shape.default.is_some() || self.supply.is_some() => Fallback::FormDefault,
            _ if self.serde_fills() && !is_added_checkbox => Fallback::Serde,
            _ if shape.facts.nullable => Fallback::Null,
            Kind::Boolean => Fallback::False,
            _ => Fallback::Nowhere,
        }
    }

    /// The value of the [`fallback`](Self::fallback), as far as it is known.
    pub(crate) fn fallback_value(&self) -> Option<Value> {
        let shape = &self.shape;
        // A default that has no JSON form comes out as `null`.
        let is_known = |value: &Value| !value.is_null() || matches!(shape.kind, Kind::Any);
        let serde_default = || match self.serde_default {
            SerdeDefault::Known(default) => Some(default.value()).filter(is_known),
            _ => None,
        };
        shape.default_value().or_else(serde_default).or_else(|| match shape.kind {
            _ if shape.facts.nullable => Some(Value::Null),
            Kind::Boolean => Some(false.into()),
            _ => None,
        })
    }

    /// The test that this field must pass when another field `requires` it.
    pub(crate) fn requirement(&self) -> Test {
        if self.shape.is_checkbox() { Test::Set } else { Test::Answered }
    }

    /// Whether `key` is the field's key or one of its aliases.
    #[inline]
    pub(crate) fn answers_to(&self, key: &str) -> bool {
        !self.flattened && (self.name == key || self.aliases.contains(&key))
    }

    /// Whether a key belongs to this field, even if spelt loosely. A flattened map claims every
    /// key.
    pub(crate) fn claims(&self, key: &str) -> bool {
        match &self.shape.kind {
            _ if !self.flattened => loosely_equal(&self.name, key) || self.aliases.contains(&key),
            Kind::Union(union) => union.variants.iter().any(|variant| variant.claims(key)),
            _ => true,
        }
    }
}

/// Whether two keys differ only in case, `_`, `-` or spaces.
pub(crate) fn loosely_equal(a: &str, b: &str) -> bool {
    fn letters(key: &str) -> impl Iterator<Item = char> {
        key.chars()
            .filter(|c| !matches!(c, '_' | '-') && !c.is_whitespace())
            .flat_map(char::to_lowercase)
    }
    let start = |key: &str| {
        key.bytes().next().filter(u8::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase())
    };
    // Most keys differ in their first letter, or not at all.
    match start(a).zip(start(b)) {
        Some((a, b)) if a != b => false,
        _ => a == b || letters(a).eq(letters(b)),
    }
}
