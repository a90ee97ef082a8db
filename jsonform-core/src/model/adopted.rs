//! Which fields the rules of validator and garde read.

use super::description::{ALL_IN_OWN_FIELD, ALL_IN_SIBLINGS};
use super::{Access, Kind, Model, Object, Part, Place, Shape};
use crate::document::{Document, Id, Marks};

/// The validator or garde rules of one field, which read other fields of its struct.
pub(crate) struct AdoptedRelation {
    /// The indexes of the field and of the siblings that its rules read.
    pub fields: Vec<usize>,
    /// The index of the field that has the rules, unless it is skipped or a flattened struct.
    pub own: Option<usize>,
    /// All the Rust names that the rules mention.
    names: &'static [&'static str],
}

/// A withheld value that a rule reads.
#[derive(Clone, Copy)]
pub(crate) struct WithheldOperand {
    /// The node at which the check would report an error: the value itself, or the outermost value
    /// around it that the check skips.
    pub reported_at: Id,
    /// Whether a person can enter the value.
    pub has_input: bool,
}

impl Model {
    /// Whether the value's type, or a struct that is flattened into it, has `rules_from`.
    pub(crate) fn runs_adopted_rules(&self, shape: &Shape) -> bool {
        shape.has_adopted_check()
            || match &shape.kind {
                Kind::Reference(index) => self.runs_adopted_rules(&self.definitions[*index].shape),
                Kind::Object(object) => {
                    object.flattened_structs.iter().any(|it| it.shape.has_adopted_check())
                }
                _ => false,
            }
    }
}

impl Object {
    /// The relation for each field whose validator or garde rules read a sibling.
    pub(crate) fn adopted_relations(&self) -> impl Iterator<Item = AdoptedRelation> {
        let fields = self.properties.iter();
        let fields = fields.map(|it| (&it.flattened_from[..], it.ident, it.rule_dependencies));
        let skipped =
            self.skipped.iter().map(|(path, it)| (&path[..], it.ident, it.rule_dependencies));
        fields
            .chain(skipped)
            .filter_map(|(rust_path, ident, names)| self.adopted_relation(rust_path, ident, names?))
    }

    /// The relation for the field `own`, whose rules mention `names`. `None` if they read no sibling.
    ///
    /// `rust_path` has the flattened fields that lead to the struct that declares the field.
    pub(crate) fn adopted_relation(
        &self,
        rust_path: &[&str],
        own: &str,
        names: &'static [&'static str],
    ) -> Option<AdoptedRelation> {
        let siblings = self.properties.iter().enumerate().filter_map(|(index, field)| {
            // A rule refers to a field of a flattened struct by the field that holds the struct.
            let inner = field.flattened_from.strip_prefix(rust_path)?;
            Some((index, *inner.first().unwrap_or(&field.ident)))
        });
        let read = siblings.filter(|(_, ident)| *ident == own || names.contains(ident));
        let reads_sibling = read.clone().any(|(_, ident)| ident != own);
        let own = read.clone().find(|&(index, ident)| {
            ident == own && self.properties[index].flattened_from == rust_path
        });
        let (own, fields) = (own.map(|it| it.0), read.map(|it| it.0));
        reads_sibling.then(|| AdoptedRelation { fields: fields.collect(), own, names })
    }
}

impl AdoptedRelation {
    /// Whether the rules may read a field that serde skips in a struct of this shape.
    pub fn reads_skipped_field_of(&self, shape: &Shape) -> bool {
        let Kind::Object(object) = &shape.kind else { return false };
        let mut idents = object.skipped.iter().map(|(_, field)| field.ident);
        idents.any(|ident| self.names.contains(&ident) || self.names.contains(&ALL_IN_SIBLINGS))
    }

    /// The first value that the rules read in the struct `id` and for which `is_withheld` holds. It
    /// is one of the related fields, or a field inside those that the rules name.
    pub fn withheld_operand(
        &self,
        model: &Model,
        object: &Object,
        (document, id): (&Document<'_>, Id),
        is_withheld: &dyn Fn(Part<'_>) -> bool,
    ) -> Option<WithheldOperand> {
        let search = OperandSearch { model, document, names: self.names, is_withheld };
        self.fields.iter().find_map(|&index| {
            let (field, id) = (&object.properties[index], document.field(id, index)?);
            let is_own = self.own == Some(index);
            let inside = match () {
                () if is_own && !self.names.contains(&ALL_IN_OWN_FIELD) => Inside::Nothing,
                () if self.names.contains(&ALL_IN_SIBLINGS) => Inside::Everything,
                () => Inside::NamedFields,
            };
            search.find(Part { shape: &field.shape, id, place: Place::Field(field) }, true, inside)
        })
    }
}

/// What a rule may read inside a value.
#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Nothing,
    NamedFields,
    Everything,
}

struct OperandSearch<'s> {
    model: &'s Model,
    document: &'s Document<'s>,
    names: &'s [&'s str],
    is_withheld: &'s dyn Fn(Part<'_>) -> bool,
}

impl OperandSearch<'_> {
    /// `is_read` says whether the rules read `part` itself, and not only something inside it.
    fn find(&self, part: Part<'_>, is_read: bool, inside: Inside) -> Option<WithheldOperand> {
        let found = if is_read && (self.is_withheld)(part) {
            WithheldOperand { reported_at: part.id, has_input: true }
        } else {
            self.find_inside(part, is_read, inside)?
        };
        let is_locked = self.document.is(part.id, Marks::LOCKED)
            || matches!(part.place, Place::Field(field) if field.access != Access::Input);
        let is_skipped = self.document.is(part.id, Marks::SETTLED);
        Some(WithheldOperand {
            reported_at: if is_skipped { part.id } else { found.reported_at },
            has_input: found.has_input && !is_locked,
        })
    }

    fn find_inside(
        &self,
        part: Part<'_>,
        is_read: bool,
        inside: Inside,
    ) -> Option<WithheldOperand> {
        let inside = match inside {
            Inside::Nothing => return None,
            // The Rust fields of a converted value need not have the names that its form has.
            _ if is_read && part.shape.is_converted() => Inside::Everything,
            _ => inside,
        };
        let is_read = |inner: Part<'_>| match inner.place {
            Place::Field(field) if !inner.is_same_row() => {
                inside == Inside::Everything || self.names.contains(&field.ident)
            }
            _ => is_read,
        };
        let mut parts = self.model.parts(part.shape, self.document, part.id).into_iter();
        parts.find_map(|inner| self.find(inner, is_read(inner), inside))
    }
}
