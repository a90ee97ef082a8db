//! From a model to what a client is sent.
//!
//! `walk` writes the part of a schema that decides what is valid, in a renderer's [`Grammar`]. The
//! [`Renderer`] adds what its library needs to draw a form.

mod columns;
#[cfg(any(feature = "schemars", feature = "utoipa"))]
mod components;
mod conditions;
mod dialect;
mod django;
mod draft2020;
mod editors;
mod flattened;
mod input;
mod json_forms;
mod keywords;
mod liform;
mod node;
mod object;
mod rjsf;
mod sharing;
mod typescript;
mod walk;
mod wording;

pub(crate) use self::columns::columns;
#[cfg(any(feature = "schemars", feature = "utoipa"))]
pub use self::components::Components;
pub use self::dialect::Dialect;
pub(crate) use self::dialect::export;
pub(crate) use self::draft2020::Target;
use self::input::Input;
pub(crate) use self::node::Node;
pub(crate) use self::rjsf::{rjsf, rjsf_part};
#[cfg(feature = "schemars")]
pub(crate) use self::sharing::subschemas;
pub(crate) use self::typescript::typescript;
pub(crate) use self::wording::wording;
use crate::model::{Access, Blank, Kind, Model, Property, Shape, Union};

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

    fn keeps_stored(self) -> bool {
        matches!(self, Self::Field(property) if property.blank == Blank::KeepsStored)
    }

    /// Where a form would fill in something by itself, `null` is how it leaves a stored secret alone.
    fn may_be_null(self, shape: &Shape) -> bool {
        let is_filled_in = walk::needs_null_branch(shape) || matches!(shape.kind, Kind::Union(_));
        shape.nullable || (self.keeps_stored() && (is_filled_in || self.is_required()))
    }

    fn is_read_only(self) -> bool {
        matches!(self, Self::Field(property) if property.access == Access::ReadOnly)
    }
}

/// What a renderer's schemas can say.
#[derive(Clone, Copy)]
struct Grammar {
    /// The key under which recursive types are defined.
    definitions: &'static str,
    is_2020: bool,
    conditions: Conditions,
    nulls: Nulls,
}

#[derive(Clone, Copy, PartialEq)]
enum Conditions {
    /// Conditional fields stand under `if` and `then`, and objects can be closed.
    Branches,
    /// All fields stand in `properties`, and `if` only makes them required.
    Required,
    /// All fields stand in `properties`.
    None,
}

#[derive(Clone, Copy, PartialEq)]
enum Nulls {
    /// A second `type`, or a branch of its own where an input could not be left blank.
    TypeOrBranch,
    /// The same, with a branch also for each enum, so that its component is the same everywhere.
    #[cfg_attr(not(any(feature = "schemars", feature = "utoipa")), expect(dead_code))]
    BranchForNamed,
    /// A second `type` wherever there is a first.
    Type,
    /// Only that branch. Other values are left out instead.
    Branch,
}

impl Grammar {
    const DRAFT_07: Self = Self {
        definitions: "definitions",
        is_2020: false,
        conditions: Conditions::Branches,
        nulls: Nulls::TypeOrBranch,
    };
}

/// The hooks of the walk. Each is called once the node's children are finished.
trait Renderer {
    fn grammar(&self) -> Grammar;

    /// Dresses the input for a value. If `null` has a branch of its own, this is the other branch.
    fn annotate_input(&self, model: &Model, node: &mut Node, shape: &Shape, place: Place<'_>);

    /// Dresses the whole of a value, which has its title, description and default by now.
    fn frame(&self, model: &Model, node: &mut Node, shape: &Shape, place: Place<'_>);

    /// Dresses an object. Variants of a flattened enum may each have an input with the same key.
    fn object(&self, node: &mut Node, inputs: &[Input<'_>]);

    /// Dresses the picker that an object has for a flattened enum without a tag.
    fn picker(&self, _object: &mut Node, _union: &Shape) {}

    /// Whether a required field may be listed under `required`, rather than demanded in a way that no input shows.
    fn shows_as_required(&self, _shape: &Shape) -> bool {
        true
    }

    /// Whether a union gets a first branch that stands for no choice yet.
    fn starts_blank(&self, union: &Union, _place: Place<'_>) -> bool {
        union.recurses_first()
    }
}
