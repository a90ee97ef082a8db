//! A form's fields and rules as plain data, from [`Form::model`](crate::Form::model). Validation
//! and the schemas are made from it, and you can read it to generate an output of your own.
//!
//! Start at [`Model::root`]. An `Option`, a newtype and a field's attributes are merged into one
//! [`Shape`], and the fields of a flattened struct are listed among those of its parent.

mod adopted;
mod choice;
mod choices;
mod condition;
pub(crate) mod controls;
pub(crate) mod description;
mod findings;
mod keys;
mod look;
mod messages;
mod object;
mod parts;
mod property;
pub(crate) mod rules;
mod shape;
mod shape_rules;
mod summary;
mod texts;
mod tidy;
mod trials;
mod union;
mod user_code;
mod valid_range;
pub(crate) mod widget;
mod words;

use std::sync::Arc;

pub use self::choice::Choice;
pub use self::choices::Choices;
pub use self::condition::{Condition, Test};
pub(crate) use self::controls::is_control;
pub(crate) use self::findings::{Findings, id_text};
pub use self::look::Look;
pub(crate) use self::object::FlattenedStruct;
pub use self::object::Object;
pub(crate) use self::parts::{Part, Place};
pub use self::property::{Access, Property};
pub(crate) use self::property::{
    Blank, Comparison, Equals, Fallback, Required, Role, SerdeDefault, Supply, loosely_equal,
};
pub(crate) use self::shape::Initial;
pub use self::shape::{Kind, Shape};
pub(crate) use self::summary::{Holds, ObjectSummary};
pub(crate) use self::tidy::Tidy;
pub(crate) use self::trials::Trials;
pub use self::union::{Union, Variant};
pub(crate) use self::user_code::{
    CheckFuture, CheckOutcome, CustomCheck, LookupName, Reading, RequestCheck, UserCode,
};
pub(crate) use self::words::Words;
pub use crate::document::number::Number;
pub use crate::error::text::Text;
pub use crate::model::description::{Sort, Tagging};
pub use crate::model::rules::{Clock, Format, Limit, Pattern, Rule, Threshold};
pub use crate::model::widget::Widget;

/// A whole form as plain data, from [`Form::model`](crate::Form::model).
#[derive(Clone)]
#[non_exhaustive]
pub struct Model {
    /// The value that the form edits.
    pub root: Shape,
    /// The recursive types, which [`Kind::Reference`] points at.
    pub definitions: Vec<Definition>,
    pub(crate) words: Words,
    /// How many times adjustments have replaced a reference by a copy of its recursive type.
    pub(crate) unrolled: usize,
    pub(crate) trials: Arc<Trials>,
}

/// A recursive type, which shapes refer to by [`Kind::Reference`].
#[derive(Clone)]
#[non_exhaustive]
pub struct Definition {
    /// A name of ASCII letters, digits, `_` and `-`, unique in its model.
    pub name: String,
    /// The type's structure. Its texts and rules are on each shape that refers to it.
    pub shape: Shape,
    /// The type's full name, as `std::any::type_name` gives it.
    #[cfg_attr(not(any(feature = "schemars", feature = "utoipa")), expect(dead_code))]
    pub(crate) rust_name: &'static str,
}

impl Model {
    /// A shape's kind. For a [`Kind::Reference`], it is the kind of the type that is referred to.
    #[inline]
    pub fn kind_of<'a>(&'a self, mut shape: &'a Shape) -> &'a Kind {
        while let Kind::Reference(index) = shape.kind {
            shape = &self.definitions[index].shape;
        }
        &shape.kind
    }

    /// Whether the schema has a default that a function computes, such as today's date. Such a
    /// schema cannot be cached.
    pub(crate) fn has_computed_default(&self) -> bool {
        // A checkbox also shows serde's default.
        fn publishes(field: &Property) -> bool {
            matches!(field.serde_default, SerdeDefault::Known(_)) && field.shape.is_checkbox()
        }
        self.has_shape(&|shape| {
            matches!(shape.default, Some(Initial::Declared(datum) | Initial::Member(datum, _)) if datum.is_computed())
                || matches!(&shape.kind, Kind::Object(it) if it.properties.iter().any(publishes))
        })
    }

    /// Whether any shape in the model `is_wanted`.
    pub(crate) fn has_shape(&self, is_wanted: &dyn Fn(&Shape) -> bool) -> bool {
        fn search(shape: &Shape, is_wanted: &dyn Fn(&Shape) -> bool) -> bool {
            is_wanted(shape) || shape.children().into_iter().any(|child| search(child, is_wanted))
        }
        self.top_shapes().any(|shape| search(shape, is_wanted))
    }

    /// The root and the recursive types. Every other shape is inside one of these.
    pub(crate) fn top_shapes(&self) -> impl Iterator<Item = &Shape> {
        [&self.root].into_iter().chain(self.definitions.iter().map(|definition| &definition.shape))
    }

    /// Visits each shape once, parents first.
    pub(crate) fn for_each_shape(&mut self, visit: &mut dyn FnMut(&mut Shape)) {
        self.root.for_each(visit);
        self.definitions.iter_mut().for_each(|definition| definition.shape.for_each(visit));
    }
}
