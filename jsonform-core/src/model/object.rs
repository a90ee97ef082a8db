use serde_json::{Map, Value};

use super::{Kind, Shape, Sort};
use crate::description::Datum;
use crate::rules::Rule;
use crate::text::Text;

/// A struct, or a variant's fields with its tag.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Object {
    /// The fields, in the order in which they are shown.
    pub properties: Vec<Property>,
    /// Whether other keys are refused.
    pub closed: bool,
    /// Whether serde itself refuses other keys.
    pub(crate) serde_closed: bool,
    /// Whether serde would also read the fields from a list.
    pub(crate) reads_lists: bool,
    /// Whether some field has `when`, `requires` or `equals`.
    pub(crate) has_relations: bool,
    /// Whether some field is flattened, or came from a flattened struct.
    pub(crate) has_flattened: bool,
    pub(crate) sections: Vec<Section>,
}

/// The properties that came from one flattened struct, and that struct's own checks.
#[derive(Clone)]
pub(crate) struct Section {
    pub names: Vec<String>,
    /// It has the struct's layers and messages, but no structure.
    pub shape: Shape,
}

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
    /// Its name in Rust.
    pub(crate) ident: &'static str,
    /// What the ids of its texts start with.
    pub(crate) id: String,
    pub(crate) aliases: Vec<&'static str>,
    /// Required although serde could do without it.
    pub(crate) demanded: bool,
    /// It holds the content of an enum's variant.
    pub(crate) is_content: bool,
    /// serde supplies a value when the field is absent.
    pub(crate) serde_fills: bool,
    pub(crate) serde_default: Option<Datum>,
    /// It is write-only and has a stored value, which leaving it blank keeps.
    pub(crate) kept: bool,
    /// It is no field in Rust, but an entry of the flattened map.
    pub(crate) is_added: bool,
    pub(crate) column: Column,
}

/// The field whose value another must repeat.
#[derive(Clone)]
pub(crate) struct Equals {
    pub field: String,
    pub label: Text,
}

#[derive(Clone, Default)]
pub(crate) struct Column {
    pub hidden: bool,
    pub sort: Option<Sort>,
    pub title: Option<Text>,
    pub raw: Map<String, Value>,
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

/// Something that must hold for a sibling field.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Condition {
    /// The sibling's key.
    pub field: String,
    /// What must hold for it.
    pub test: Test,
}

/// What a [`Condition`] asks of a field.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Test {
    /// It is none of absent, `null`, `""`, `[]` and `false`.
    Set,
    /// It is none of absent, `null`, `""` and `[]`.
    Answered,
    /// It has one of these values.
    OneOf(Vec<Value>),
}

impl Test {
    /// The values that fail a test other than `OneOf`.
    pub(crate) fn blanks(&self) -> Vec<Value> {
        let blanks = [Value::Null, "".into(), Value::Array(Vec::new())];
        blanks.into_iter().chain((*self == Self::Set).then_some(false.into())).collect()
    }
}

impl Object {
    /// The field with this key.
    pub fn property(&self, name: &str) -> Option<&Property> {
        self.properties.iter().find(|property| !property.flattened && property.name == name)
    }

    /// The flattened map that takes all other keys.
    pub fn rest(&self) -> Option<&Property> {
        self.properties
            .iter()
            .find(|property| property.flattened && matches!(property.shape.kind, Kind::Map { .. }))
    }

    /// The index of the field that a submitted key is for.
    pub(crate) fn position(&self, key: &str) -> Option<usize> {
        self.properties.iter().position(|property| property.answers_to(key))
    }

    /// The keys that the client may know of, those of flattened enums included.
    pub(crate) fn keys(&self) -> Vec<String> {
        let mut keys = Vec::new();
        self.add_keys(&mut keys);
        keys
    }

    pub(super) fn add_keys(&self, keys: &mut Vec<String>) {
        for property in &self.properties {
            match &property.shape.kind {
                _ if property.access == Access::Removed => {}
                Kind::Union(union) if property.flattened => union.add_keys(keys),
                _ if property.flattened || keys.contains(&property.name) => {}
                _ => keys.push(property.name.clone()),
            }
        }
    }

    /// The flattened enum, or else the flattened map, that takes a key.
    pub(crate) fn flattened_owner(&self, key: &str) -> Option<&Property> {
        let mut unions = self.properties.iter().filter(|property| property.is_flattened_union());
        unions.find(|property| property.claims(key)).or_else(|| self.rest())
    }

    /// Whether a key is no field's, and goes to the flattened `property`. Enums may share one.
    pub(crate) fn gives(&self, key: &str, property: &Property) -> bool {
        match property.shape.kind {
            _ if self.position(key).is_some() => false,
            Kind::Union(_) => property.claims(key),
            _ => self.flattened_owner(key).is_some_and(|owner| !owner.is_flattened_union()),
        }
    }

    /// A field that repeats a write-only one would give its value away.
    pub(crate) fn hide_repeated_secrets(&mut self) {
        for index in 0..self.properties.len() {
            let other =
                self.properties[index].equals.as_ref().and_then(|it| self.property(&it.field));
            self.properties[index].shape.write_only |= other.is_some_and(|it| it.shape.write_only);
        }
    }

    /// Whether a field or a flattened enum has this key.
    pub(crate) fn claims_by_name(&self, key: &str) -> bool {
        self.position(key).is_some() || self.keys().iter().any(|known| known == key)
    }

    /// Whether a key is, or could be meant as, one of this object's.
    pub(crate) fn claims(&self, key: &str) -> bool {
        self.properties.iter().any(|property| property.claims(key))
    }
}

impl Property {
    pub(crate) fn new(name: &str, id: String, shape: Shape) -> Self {
        Self {
            name: name.to_owned(),
            serde_fills: shape.facts.omittable,
            shape,
            access: Access::Input,
            flattened: false,
            when: Vec::new(),
            requires: Vec::new(),
            equals: None,
            group: None,
            reload: false,
            ident: "",
            id,
            aliases: Vec::new(),
            demanded: false,
            is_content: false,
            serde_default: None,
            kept: false,
            is_added: false,
            column: Column::default(),
        }
    }

    /// Whether a submission must have the field, while its conditions hold.
    pub fn is_required(&self) -> bool {
        self.access == Access::Input && !self.kept && self.needs_input()
    }

    /// Whether the field is wrong without a value, submitted or stored.
    pub(crate) fn needs_input(&self) -> bool {
        let shape = &self.shape;
        self.demanded
            || shape.has_rule(&Rule::MustAccept)
            || !(self.serde_fills || shape.default.is_some() || shape.is_checkbox())
    }

    pub(crate) fn is_flattened_union(&self) -> bool {
        self.flattened && matches!(self.shape.kind, Kind::Union(_))
    }

    /// A checkbox has no blank state, so it shows what the server would take.
    pub(crate) fn shows_fallback(&self) -> bool {
        self.shape.is_checkbox() && !self.demanded
    }

    /// Whether the field has a value even if none is submitted or stored.
    pub(crate) fn has_fallback(&self) -> bool {
        self.serde_fills || self.fallback().is_some()
    }

    /// Whether it has an input, even one that cannot be changed.
    pub fn is_shown(&self) -> bool {
        matches!(self.access, Access::Input | Access::ReadOnly)
    }

    /// The value that the field has when none is submitted, as far as it is known.
    pub(crate) fn fallback(&self) -> Option<Value> {
        // A default that has no JSON form comes out as `null`.
        let is_known = |value: &Value| !value.is_null() || matches!(self.shape.kind, Kind::Any);
        let serde_default = || self.serde_default.map(|default| default.value()).filter(is_known);
        self.shape.default_value().or_else(serde_default).or_else(|| match self.shape.kind {
            _ if self.shape.facts.nullable => Some(Value::Null),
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
    letters(a).eq(letters(b))
}
