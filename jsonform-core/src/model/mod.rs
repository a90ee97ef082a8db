//! A form as plain data: what the check enforces, and all that an emitter reads.
//!
//! Wrappers are gone here. An `Option`, a newtype and a field's attributes have been merged into
//! one [`Shape`], and a flattened struct's fields stand among its parent's.

mod choices;
mod data;
mod look;
mod object;
mod retain;
mod shape;
mod texts;
mod union;

pub use self::choices::{Choice, Choices};
pub use self::look::Look;
pub use self::object::{Access, Condition, Object, Property, Test};
pub(crate) use self::object::{Equals, Section, loosely_equal};
pub(crate) use self::shape::{CustomCheck, Initial, Layer};
pub use self::shape::{Kind, Shape};
pub use self::union::{Union, Variant};
use crate::description::Datum;
pub use crate::description::{Sort, Tagging};
pub use crate::number::Number;
pub use crate::rules::{Format, Pattern, Rule};
pub use crate::text::Text;
pub use crate::widget::Widget;

/// A whole form.
#[derive(Clone)]
#[non_exhaustive]
pub struct Model {
    /// The value that the form edits.
    pub root: Shape,
    /// The recursive types, which [`Kind::Reference`] points at.
    pub definitions: Vec<Definition>,
    pub(crate) words: Words,
}

/// A type that contains itself.
#[derive(Clone)]
#[non_exhaustive]
pub struct Definition {
    /// A name of ASCII letters, digits, `_` and `-`, unique in its model.
    pub name: String,
    /// The type's structure. Its texts and rules are on each shape that refers to it.
    pub shape: Shape,
}

/// The words that emitters add to a form.
#[derive(Clone)]
pub(crate) struct Words {
    pub none: Text,
    pub choose: Text,
    pub value: Text,
    pub yes: Text,
    pub no: Text,
    pub submit: Text,
}

impl Words {
    pub const ENGLISH: Self = Self {
        none: Text::built_in("jsonform-none", "None"),
        choose: Text::built_in("jsonform-choose", "Choose…"),
        value: Text::built_in("jsonform-value", "Value"),
        yes: Text::built_in("jsonform-yes", "Yes"),
        no: Text::built_in("jsonform-no", "No"),
        submit: Text::built_in("jsonform-submit", "Submit"),
    };
}

impl Model {
    /// A shape's kind, with references followed.
    pub fn kind_of<'a>(&'a self, shape: &'a Shape) -> &'a Kind {
        match &shape.kind {
            Kind::Reference(index) => self.kind_of(&self.definitions[*index].shape),
            kind => kind,
        }
    }

    /// Whether a field at any depth keeps its stored value rather than take a submitted one.
    pub(crate) fn protects(&self, shape: &Shape) -> bool {
        self.any_field(shape, &mut Vec::new(), &|field| {
            field.kept || matches!(field.access, Access::ReadOnly | Access::Removed)
        })
    }

    pub(crate) fn has_field(&self, test: &dyn Fn(&Property) -> bool) -> bool {
        self.any_field(&self.root, &mut Vec::new(), test)
    }

    /// Whether the schema publishes a value that may differ from one call to the next.
    pub(crate) fn has_computed_default(&self) -> bool {
        fn has_one(shape: &Shape) -> bool {
            matches!(shape.default, Some(Initial::Declared(Datum::Computed(_))))
                || shape.children().into_iter().any(has_one)
        }
        // A checkbox also shows serde's default.
        let publishes =
            |field: &Property| field.serde_default.is_some() && field.shape.is_checkbox();
        let mut roots = [&self.root].into_iter().chain(self.definitions.iter().map(|it| &it.shape));
        roots.any(has_one) || self.has_field(&publishes)
    }

    /// Visits each shape once, parents first.
    pub(crate) fn for_each_shape(&mut self, visit: &mut dyn FnMut(&mut Shape)) {
        self.root.for_each(visit);
        self.definitions.iter_mut().for_each(|definition| definition.shape.for_each(visit));
    }

    fn any_field(
        &self,
        shape: &Shape,
        seen: &mut Vec<usize>,
        test: &dyn Fn(&Property) -> bool,
    ) -> bool {
        match &shape.kind {
            Kind::Reference(index) if seen.contains(index) => false,
            Kind::Reference(index) => {
                seen.push(*index);
                self.any_field(&self.definitions[*index].shape, seen, test)
            }
            Kind::Object(object) if object.properties.iter().any(test) => true,
            _ => shape.children().into_iter().any(|child| self.any_field(child, seen, test)),
        }
    }
}
