//! Turns a model into the schemas and other descriptions that a client is sent.
//!
//! `walk` writes the part of a schema that decides what is valid, in a renderer's [`Grammar`]. The
//! [`Renderer`] adds what its library needs to draw a form.

mod choices;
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
#[cfg(feature = "html")]
pub(crate) use self::columns::{ListedField, listed_fields};
#[cfg(any(feature = "schemars", feature = "utoipa"))]
pub use self::components::Components;
#[cfg(feature = "utoipa")]
pub(crate) use self::components::{SchemaObject, declarations};
pub use self::dialect::Dialect;
pub(crate) use self::dialect::export;
pub(crate) use self::draft2020::FormUrls;
use self::input::ObjectInput;
pub(crate) use self::node::SchemaNode;
pub(crate) use self::rjsf::{rjsf, rjsf_part};
#[cfg(feature = "schemars")]
pub(crate) use self::sharing::short_name;
#[cfg(any(feature = "schemars", feature = "utoipa"))]
pub(crate) use self::sharing::subschemas;
pub(crate) use self::typescript::typescript;
pub(crate) use self::wording::{client_texts, wording};
use crate::model::{Access, Blank, Kind, Model, Property, Shape, Union};

/// The position of a value's schema within its parent's.
#[derive(Clone, Copy)]
pub(crate) enum SchemaPlace<'m> {
    Root,
    Field(&'m Property),
    /// An item of a list or a tuple.
    Element,
    /// A value in a map.
    Entry,
    /// A variant of an enum, under `oneOf` or `anyOf`.
    Branch,
    /// A recursive type, under `definitions` or `$defs`.
    Definition,
}

impl SchemaPlace<'_> {
    fn is_required(self) -> bool {
        matches!(self, Self::Field(property) if property.is_required())
    }

    /// Whether this is a field that keeps its stored value when it is left blank.
    fn keeps_stored(self) -> bool {
        matches!(self, Self::Field(property) if property.blank == Blank::KeepsStored)
    }

    /// Whether the schema allows `null` here. Besides an `Option`, that is so for a stored secret
    /// that the renderer would fill in or require: sending `null` leaves the secret unchanged.
    fn may_be_null(self, shape: &Shape) -> bool {
        let is_filled_in = walk::needs_null_branch(shape) || matches!(shape.kind, Kind::Union(_));
        shape.nullable || (self.keeps_stored() && (is_filled_in || self.is_required()))
    }

    fn is_read_only(self) -> bool {
        matches!(self, Self::Field(property) if property.access == Access::ReadOnly)
    }
}

/// The JSON Schema features that a renderer understands.
#[derive(Clone, Copy)]
struct Grammar {
    /// The key under which recursive types are defined.
    definitions: &'static str,
    /// Whether to use the keywords of draft 2020-12 rather than draft-07.
    is_2020: bool,
    conditions: Conditions,
    nulls: Nulls,
}

/// How a schema expresses fields that exist only under a condition.
#[derive(Clone, Copy, PartialEq)]
enum Conditions {
    /// Conditional fields stand under `if` and `then`, and objects can be closed.
    Branches,
    /// All fields stand in `properties`, and `if` only makes them required.
    Required,
    /// All fields stand in `properties`, and the conditions are not written.
    None,
}

/// How a schema allows `null`: as a second type, `"type": ["string", "null"]`, or as a null branch,
/// `"oneOf": [{"type": "null"}, ..]`.
#[derive(Clone, Copy, PartialEq)]
enum Nulls {
    /// A second type, or a null branch where a form could not otherwise leave the value out.
    TypeOrBranch,
    /// Like `TypeOrBranch`, but enums get a null branch too, so that an enum's OpenAPI component is
    /// the same whether or not it is optional.
    #[cfg_attr(not(any(feature = "schemars", feature = "utoipa")), expect(dead_code))]
    BranchForNamed,
    /// A second type wherever the schema has a `type`.
    Type,
    /// A null branch where one is needed, and never a second type. Other optional values are left
    /// out of the data instead.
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

/// The hooks through which a form library adds its own keys to the schema that `Walk` writes. Each
/// hook is called once the node's children are finished.
trait Renderer {
    fn grammar(&self) -> Grammar;

    /// Adds this renderer's keys to the input's schema. If `null` has a branch of its own, `node`
    /// is the other branch.
    fn annotate_input(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    );

    /// Adds this renderer's keys to a value's outermost schema, which includes any null branch and
    /// already has its title, description and default.
    fn annotate_value(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    );

    /// Adds this renderer's keys to a struct's schema. `inputs` may repeat a key that several
    /// variants of a flattened enum have.
    fn annotate_object(&self, node: &mut SchemaNode, inputs: &[ObjectInput<'_>]);

    /// Adds this renderer's keys for the variant picker of a flattened enum without a tag.
    fn annotate_picker(&self, _object: &mut SchemaNode, _union: &Shape) {}

    /// Whether a required field may be listed under `required`. If not, it is required in a way
    /// that the renderer does not mark on the input.
    fn shows_as_required(&self, _shape: &Shape) -> bool {
        true
    }

    /// Whether a struct or an enum may be written once, for several fields to refer to.
    fn may_share(&self, _shape: &Shape) -> bool {
        true
    }

    /// Whether an enum gets a first branch that stands for "nothing chosen yet".
    fn starts_blank(&self, union: &Union, _place: SchemaPlace<'_>) -> bool {
        union.recurses_first()
    }
}
