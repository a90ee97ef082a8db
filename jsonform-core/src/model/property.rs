use serde_json::{Map, Value};

use super::{Condition, Kind, Shape, Sort, Test};
use crate::document::{Document, Id};
use crate::error::text::Text;
use crate::model::description::Datum;
use crate::model::rules::Rule;

/// A field.
#[derive(Clone)]
#[non_exhaustive]
pub struct Property {
    /// Its key in JSON.
    pub name: String,
    /// Its value.
    pub shape: Shape,
    /// Who may see and set it.
    pub access: Access,
    /// Whether it is an enum or a map whose keys stand among its siblings, with none of its own.
    pub flattened: bool,
    /// It is shown only while all of these hold, which include those of its controlling fields.
    pub when: Vec<Condition>,
    /// The fields that must be filled in once this one is set.
    pub requires: Vec<String>,
    /// The title of the group that it is shown in.
    pub group: Option<Text>,
    /// Whether a change makes the client fetch the form again.
    pub reload: bool,
    pub(crate) equals: Option<Equals>,
    pub(crate) comparisons: Vec<Comparison>,
    /// Its name in Rust.
    pub(crate) ident: &'static str,
    /// The Rust names of the flattened structs that it has come from, outermost first.
    pub(crate) flattened_from: Vec<&'static str>,
    /// The Rust names of the sibling fields that its validator or garde rules read, if it has any rules.
    pub(crate) rule_dependencies: Option<&'static [&'static str]>,
    /// What the ids of its texts start with.
    pub(crate) id: String,
    pub(crate) aliases: Vec<&'static str>,
    pub(crate) role: Role,
    pub(crate) required: Required,
    pub(crate) serde_default: SerdeDefault,
    pub(crate) blank: Blank,
    pub(crate) column: Column,
    /// Whether its label was written, rather than made from its name.
    pub(crate) has_own_label: bool,
}

/// Who may see and set a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Access {
    /// An ordinary input.
    Input,
    /// Shown, but a submitted value is ignored.
    ReadOnly,
    /// Sent with the data, but given no input.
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
    /// What is inside an enum's variant.
    Content,
    /// An entry of the flattened map, which an adjustment shows as a field.
    Added,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Required {
    UnlessDefaulted,
    Always,
}

/// What serde gives an absent field.
#[derive(Clone, Copy)]
pub(crate) enum SerdeDefault {
    /// Nothing: it fails.
    None,
    /// `None` or an empty map, or a value that only serde's impl can make.
    Implied,
    Known(Datum),
}

/// What it means to leave a field's input blank.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Blank {
    IsNoValue,
    /// On an edit form: for a write-only field, and in a multipart post for files.
    KeepsStored,
}

/// Where the value of a field comes from, when neither the client nor storage has one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fallback {
    FormDefault,
    Serde,
    Null,
    False,
    Nowhere,
}

/// The field whose value another must repeat.
#[derive(Clone)]
pub(crate) struct Equals {
    pub field: String,
    pub label: Text,
    /// Whether validator or garde compares the two, with a `PartialEq` that may not go by their JSON.
    pub is_left_to_library: bool,
}

/// `after` or `not_before`.
#[derive(Clone)]
pub(crate) struct Comparison {
    pub field: String,
    pub label: Text,
    pub is_strict: bool,
}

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
            has_own_label: false,
        }
    }

    /// Whether a submission must have the field, while its conditions hold.
    pub fn is_required(&self) -> bool {
        let may_be_left_out = self.blank == Blank::KeepsStored && !self.names_variant();
        self.access == Access::Input && !may_be_left_out && self.needs_input()
    }

    /// Whether it has an input, even one that cannot be changed.
    pub fn is_shown(&self) -> bool {
        matches!(self.access, Access::Input | Access::ReadOnly)
    }

    /// Whether the field is wrong without a value, submitted or stored.
    pub(crate) fn needs_input(&self) -> bool {
        let has_default = matches!(self.fallback(), Fallback::FormDefault | Fallback::Serde);
        self.required == Required::Always
            || self.shape.has_rule(&Rule::MustAccept)
            || !(has_default || self.shape.is_checkbox())
    }

    /// Whether its key is all that tells an externally tagged variant from the others.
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

    /// Whether a node is blank, or what a new row has anyway.
    pub(crate) fn is_unset(&self, document: &Document<'_>, id: Id) -> bool {
        !Test::Answered.passes(&self.shape, document, Some(id))
            || self.has_fallback_value(document, id)
    }

    /// Whether the client must not get its value.
    pub(crate) fn is_withheld(&self) -> bool {
        self.access == Access::Removed || self.shape.is_secret()
    }

    /// Whether the client both sees and sets it.
    pub(crate) fn is_editable(&self) -> bool {
        self.access == Access::Input && !self.shape.is_secret() && self.blank == Blank::IsNoValue
    }

    /// Whether a stored value that is not shown can be taken away, by a checkbox beside the input.
    pub(crate) fn can_be_cleared(&self) -> bool {
        let is_optional = !self.needs_input() && !self.shape.is_checkbox();
        self.blank == Blank::KeepsStored
            && self.access == Access::Input
            && (is_optional || self.is_collection_of_files())
    }

    /// Whether a form has a box that removes its stored value. A repetition goes with the field that it `equals`.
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

    /// A checkbox has no blank state, so it shows what the server would take.
    pub(crate) fn shows_fallback(&self) -> bool {
        self.shape.is_checkbox() && self.required != Required::Always
    }

    pub(crate) fn serde_fills(&self) -> bool {
        !matches!(self.serde_default, SerdeDefault::None)
    }

    pub(crate) fn fallback(&self) -> Fallback {
        let shape = &self.shape;
        // The map would just lack the entry.
        let is_added_checkbox = self.role == Role::Added && shape.is_checkbox();
        match shape.kind {
            _ if shape.default.is_some() => Fallback::FormDefault,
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

    /// What the field must be once another `requires` it.
    pub(crate) fn requirement(&self) -> Test {
        if self.shape.is_checkbox() { Test::Set } else { Test::Answered }
    }

    #[inline]
    pub(crate) fn answers_to(&self, key: &str) -> bool {
        !self.flattened && (self.name == key || self.aliases.contains(&key))
    }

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
