//! `Shape`: the model of one value, with its type, its rules and its default.

use std::sync::Arc;

use serde_json::Value;

use super::{Choices, Look, Object, Tidy, Union, UserCode};
use crate::document::{Document, Id, Json};
use crate::error::Error;
use crate::error::text::Text;
use crate::model::description::{Codec, Datum, Facts};
use crate::model::rules::{Format, Rule, Scale};
use crate::model::widget::Widget;

/// One value in a form: its type, its rules, its default and how it is shown.
#[derive(Clone)]
#[non_exhaustive]
pub struct Shape {
    /// The value's JSON type.
    pub kind: Kind,
    /// Whether `null` is accepted as well.
    pub nullable: bool,
    /// The rules that the value must satisfy, including an integer type's own range.
    pub rules: Vec<Rule>,
    /// The allowed values, if they are limited to a list.
    pub choices: Option<Arc<Choices>>,
    /// How the value is shown.
    pub look: Box<Look>,
    /// Whether the value is never sent to the client.
    pub write_only: bool,
    pub(crate) default: Option<Initial>,
    /// The rules of the Rust type itself, which no adjustment may loosen.
    pub(crate) type_rules: Vec<Rule>,
    pub(crate) tidy: Tidy,
    pub(crate) codec: Option<&'static Codec>,
    /// Whether serde gets the form's text, and not the JSON of the codec's type. That is needed for
    /// a `with` function, and for a field in a flattened map.
    pub(crate) passes_text_on: bool,
    /// The `Deserialize` and the custom checks of each layer, from the innermost type to the
    /// outermost field.
    pub(crate) user_code: Vec<UserCode>,
    /// Whether the Rust value has fields with `#[serde(skip)]`.
    pub(crate) has_skipped_fields: bool,
    /// Whether the Rust value is a newtype around the value in the JSON.
    pub(crate) is_newtype: bool,
    /// The custom error messages from `messages(..)`, each with its key, innermost layer first.
    pub(crate) messages: Vec<(&'static str, Text)>,
    pub(crate) facts: Box<Facts>,
}

/// The JSON type of a [`Shape`], with the shapes inside it.
#[derive(Clone)]
#[non_exhaustive]
// An explicit discriminant is quicker to match on than one that is packed into a field.
#[repr(u8)]
pub enum Kind {
    /// Any JSON.
    Any,
    /// Only `null`.
    Null,
    /// `true` or `false`.
    Boolean,
    /// A whole number.
    Integer,
    /// Any number.
    Number,
    /// A string. An enum without data is a string with choices.
    String,
    /// The string that names an enum's variant, such as the value of serde's `tag`.
    #[non_exhaustive]
    Tag {
        /// The variant's name.
        name: &'static str,
        /// For a `#[serde(other)]` variant, which stands for all unknown names: the names of the
        /// other variants.
        except: Option<Vec<&'static str>>,
    },
    /// A list whose elements all have one shape.
    #[non_exhaustive]
    List {
        /// The shape of each element.
        item: Box<Shape>,
        /// Whether the Rust type is a set, which would silently drop duplicates.
        is_set: bool,
    },
    /// A fixed list, each element with its own shape.
    Tuple(Vec<Shape>),
    /// An object whose keys the person chooses.
    #[non_exhaustive]
    Map {
        /// The shape of each key, after parsing the key's text.
        key: Box<Shape>,
        /// The shape of each value.
        value: Box<Shape>,
    },
    /// An object with known keys, such as a struct.
    Object(Arc<Object>),
    /// An enum with data, whose value is one of several variants.
    Union(Arc<Union>),
    /// A recursive type: the entry of [`Model::definitions`](super::Model::definitions) at this
    /// index.
    Reference(usize),
}

/// A default value. A default from an attribute is computed each time, as it may be today's date or
/// a new id.
#[derive(Clone)]
pub(crate) enum Initial {
    /// A default from an attribute.
    Declared(Datum),
    /// The default of a flattened struct, and the key of this field in that default.
    Member(Datum, String),
    /// A default from an adjustment in Rust, such as `Field::default`.
    Given(Value),
    /// A default from an adjustment file. It is treated like a submitted value, so it can set only
    /// what a client could set.
    Suggested(Value),
}

impl Shape {
    pub(crate) fn new(kind: Kind, facts: Facts) -> Self {
        Self {
            kind,
            nullable: facts.nullable,
            rules: Vec::new(),
            choices: None,
            look: Box::default(),
            write_only: false,
            default: None,
            type_rules: Vec::new(),
            tidy: Tidy::default(),
            codec: None,
            passes_text_on: false,
            user_code: Vec::new(),
            has_skipped_fields: false,
            is_newtype: false,
            messages: Vec::new(),
            facts: Box::new(facts),
        }
    }

    /// The value that a blank form shows, and that an absent field gets.
    pub fn default_value(&self) -> Option<Value> {
        match self.default.as_ref()? {
            Initial::Declared(datum) => datum.whole_value(),
            Initial::Member(datum, key) => datum.whole_value()?.get_mut(key).map(Value::take),
            Initial::Given(value) | Initial::Suggested(value) => Some(value.clone()),
        }
    }

    pub(crate) fn constant(&self) -> Option<&Value> {
        self.rules
            .iter()
            .find_map(|rule| if let Rule::Constant(value) = rule { Some(value) } else { None })
    }

    /// The most bytes that a file may have.
    pub(crate) fn max_size(&self) -> Option<usize> {
        self.rules
            .iter()
            .find_map(|rule| if let Rule::MaxSize(most) = rule { Some(*most) } else { None })
    }

    /// The value of a constant or a tag.
    pub(crate) fn fixed_value(&self) -> Option<Value> {
        if let Kind::Tag { name, .. } = self.kind {
            Some(name.into())
        } else {
            self.constant().cloned()
        }
    }

    /// Whether the shape has a rule of the same kind as `wanted`, whatever its parameter.
    pub(crate) fn has_rule(&self, wanted: &Rule) -> bool {
        self.rules.iter().any(|rule| rule.kind() == wanted.kind())
    }

    /// Whether a node satisfies the Rust type's own rules. A set always does, because serde drops
    /// duplicates rather than refuses them.
    pub(crate) fn keeps_type_rules(&self, document: &Document<'_>, id: Id) -> bool {
        matches!(self.kind, Kind::List { is_set: true, .. })
            || self.type_rules.iter().all(|rule| rule.holds_at(document, id))
    }

    /// Whether a node is among the choices, retired or not, and satisfies the rules. Its children
    /// are not checked.
    pub(crate) fn admits(&self, document: &Document<'_>, id: Id) -> bool {
        let is_blank_id = document.text(id) == Some("") && self.lookup().is_some();
        self.choices.as_ref().is_none_or(|choices| choices.find_any(document, id).is_some())
            && !is_blank_id
            && self.rules.iter().all(|rule| rule.holds_at(document, id))
    }

    /// Whether the shape and the node are both strings, or both integers.
    pub(crate) fn accepts_type_of(&self, document: &Document<'_>, id: Id) -> bool {
        match (&self.kind, document.get(id)) {
            (Kind::String, Json::Text(_)) => true,
            (Kind::Integer, Json::Number(number)) => number.whole().is_some(),
            _ => false,
        }
    }

    /// Whether the value is a plain checkbox: a bool that always has a value, because "no" and "not
    /// answered" look the same.
    pub(crate) fn is_checkbox(&self) -> bool {
        matches!(self.kind, Kind::Boolean)
            && !self.nullable
            && self.rules.is_empty()
            && self.choices.is_none()
            && !matches!(self.look.widget, Some(Widget::Select | Widget::Radio))
    }

    /// Whether the value is a plain checkbox or has `must_accept`, so that `false` may only mean
    /// that nobody has touched the box.
    pub(crate) fn is_box(&self) -> bool {
        self.is_checkbox() || self.has_rule(&Rule::MustAccept)
    }

    /// The widget that was asked for, or else a widget that fits better than the type's usual one,
    /// such as a text area for a string with `rows`.
    pub fn widget(&self) -> Option<Widget> {
        let fitting = match &self.kind {
            _ if self.constant().is_some() => Some(Widget::Hidden),
            Kind::Tag { .. } => Some(Widget::Hidden),
            Kind::String if self.look.rows.is_some() => Some(Widget::Textarea),
            Kind::Boolean if self.facts.nullable => Some(Widget::Select),
            Kind::Boolean if self.choices.is_some() => Some(Widget::Radio),
            Kind::List { item, .. }
                if item.choices.is_some() && self.has_rule(&Rule::UniqueItems) =>
            {
                Some(Widget::Checkboxes)
            }
            _ => None,
        };
        self.look.widget.or(fitting)
    }

    /// Whether the value is write-only, or has write-only items, entries or variants. The
    /// write-only fields of a struct do not count.
    pub(crate) fn is_secret(&self) -> bool {
        self.write_only
            || match &self.kind {
                Kind::List { item, .. } => item.is_secret(),
                Kind::Map { key, value } => key.is_secret() || value.is_secret(),
                Kind::Tuple(items) => items.iter().any(Self::is_secret),
                Kind::Union(union) => union.variants.iter().any(|it| it.shape.is_secret()),
                _ => false,
            }
    }

    /// Whether the value is a file, or a collection or a tuple of files.
    pub(crate) fn is_files(&self) -> bool {
        match &self.kind {
            Kind::List { item, .. } | Kind::Map { value: item, .. } => item.is_files(),
            Kind::Tuple(items) => !items.is_empty() && items.iter().all(Self::is_files),
            _ => self.format() == Some(Format::DataUrl),
        }
    }

    /// Whether the value is an amount: a number or a decimal that is neither a choice nor a foreign
    /// key.
    pub(crate) fn is_quantity(&self) -> bool {
        let is_number = matches!(self.kind, Kind::Integer | Kind::Number)
            || self.scale() == Some(Scale::Decimal);
        is_number && !self.is_picked()
    }

    /// Whether the value is a scalar: a string, a number, a bool or `null`.
    pub(crate) fn is_single(&self) -> bool {
        use Kind::{Boolean, Integer, Null, Number, String, Tag};
        matches!(self.kind, Null | Boolean | Integer | Number | String | Tag { .. })
    }

    /// Whether the value is a string that normalizing never changes: it has no codec, no aliases
    /// and no tidying such as `trim`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has_one_spelling(&self) -> bool {
        matches!(self.kind, Kind::String)
            && self.codec.is_none()
            && self.tidy.is_nothing()
            && self.choices.as_ref().is_none_or(|choices| !choices.has_aliases)
    }

    /// Whether the shape is or contains a reference to a recursive type.
    pub(crate) fn refers(&self) -> bool {
        matches!(self.kind, Kind::Reference(_)) || self.children().into_iter().any(Self::refers)
    }

    /// The length of a list whose length is fixed, such as an array.
    pub(crate) fn fixed_len(&self) -> Option<usize> {
        let min = self
            .rules
            .iter()
            .find_map(|rule| if let Rule::MinItems(min) = rule { Some(*min) } else { None })?;
        self.rules
            .iter()
            .any(|rule| matches!(rule, Rule::MaxItems(max) if *max == min))
            .then_some(min)
    }

    /// Whether every string is accepted unchanged.
    #[inline]
    pub(crate) fn is_any_text(&self) -> bool {
        self.has_one_spelling()
            && self.choices.is_none()
            && self.rules.is_empty()
            && self.user_code.is_empty()
    }

    /// Gives an error its custom message from `messages(..)`. If several layers have one, the
    /// outermost wins.
    pub(crate) fn reword(&self, error: &mut Error) {
        if let Some((_, message)) = self.messages.iter().rev().find(|(key, _)| *key == error.key())
        {
            error.set_template(message);
        }
    }

    /// The shapes directly inside this one.
    pub(crate) fn children(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::List { item, .. } => vec![item],
            Kind::Tuple(items) => items.iter().collect(),
            Kind::Map { key, value } => vec![key, value],
            Kind::Object(object) => {
                object.properties.iter().map(|property| &property.shape).collect()
            }
            Kind::Union(union) => union.variants.iter().map(|variant| &variant.shape).collect(),
            _ => Vec::new(),
        }
    }

    /// Visits this shape and all shapes inside it, parents first.
    pub(crate) fn for_each(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        self.children_mut().into_iter().for_each(|child| child.for_each(visit));
    }

    pub(crate) fn children_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            Kind::List { item, .. } => vec![item],
            Kind::Tuple(items) => items.iter_mut().collect(),
            Kind::Map { key, value } => vec![key, value],
            Kind::Object(object) => {
                Object::edit(object).properties.iter_mut().map(|it| &mut it.shape).collect()
            }
            Kind::Union(union) => {
                Arc::make_mut(union).variants.iter_mut().map(|it| &mut it.shape).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn object_mut(&mut self) -> Option<&mut Object> {
        if let Kind::Object(object) = &mut self.kind { Some(Object::edit(object)) } else { None }
    }

    /// The elements of a list or the values of a map.
    pub(crate) fn items_mut(&mut self) -> Option<&mut Shape> {
        match &mut self.kind {
            Kind::List { item, .. } | Kind::Map { value: item, .. } => Some(item),
            _ => None,
        }
    }

    /// Replaces this reference with the structure and the rules of the definition that it refers
    /// to.
    pub(crate) fn inline(&mut self, definition: Self) {
        self.kind = definition.kind;
        self.type_rules = definition.type_rules;
        self.has_skipped_fields |= definition.has_skipped_fields;
        self.user_code.splice(..0, definition.user_code);
        definition.rules.into_iter().for_each(|rule| self.add_rule(rule));
    }

    pub(crate) fn set_widget(&mut self, widget: Widget) {
        // Only a drawn page has a table, so no schema may name it.
        self.look.is_table = widget == Widget::Table;
        self.look.widget = Some(widget).filter(|_| !self.look.is_table);
        self.look.custom_widget = None;
        self.write_only |= widget == Widget::Password;
        // A choice cannot be picked twice, and react-jsonschema-form draws these widgets only if
        // the schema has `uniqueItems`.
        if matches!((&self.kind, widget), (Kind::List { .. }, Widget::Checkboxes | Widget::Select))
        {
            self.add_rule(Rule::UniqueItems);
        }
    }
}
