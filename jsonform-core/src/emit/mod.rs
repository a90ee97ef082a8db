//! From a model to what a client is sent.
//!
//! `walk` writes the part of a schema that decides what is valid, which is the same for everyone.
//! A [`Renderer`] adds what its library needs to draw a form.

mod columns;
mod conditions;
mod keywords;
mod node;
mod object;
mod rjsf;
mod walk;

pub(crate) use self::columns::columns;
pub(crate) use self::node::Node;
pub(crate) use self::rjsf::{rjsf, rjsf_part};
use crate::model::{Access, Model, Property, Shape, Union};

/// Where a value stands in its parent.
#[derive(Clone, Copy)]
pub(crate) enum Place<'m> {
    Root,
    Field(&'m Property),
    /// In a list or a tuple.
    Element,
    /// A value in a map.
    Entry,
    Branch,
    Definition,
}

impl Place<'_> {
    fn is_required(self) -> bool {
        matches!(self, Self::Field(property) if property.is_required())
    }

    fn is_read_only(self) -> bool {
        matches!(self, Self::Field(property) if property.access == Access::ReadOnly)
    }
}

/// The hooks of the walk. Each is called once the node's children are finished.
trait Renderer {
    /// The key under which recursive types are defined.
    fn definitions(&self) -> &'static str {
        "definitions"
    }

    /// Dresses the input for a value. If `null` has a branch of its own, this is the other branch.
    fn input(&self, model: &Model, node: &mut Node, shape: &Shape, place: Place<'_>);

    /// Dresses the whole of a value, which has its title, description and default by now.
    fn frame(&self, model: &Model, node: &mut Node, shape: &Shape, place: Place<'_>);

    /// Dresses an object. `fields` has the key and the field of each input, in order.
    fn object(&self, node: &mut Node, fields: &[(&str, &Property)]);

    /// A branch to put before a union's variants, so that none of them is chosen at first.
    fn no_choice(&self, _model: &Model, _union: &Union, _place: Place<'_>) -> Option<Node> {
        None
    }
}
