//! Which fields the rules of validator and garde read.

use super::{Kind, Model, Object, Shape};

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
    /// For each field whose validator or garde rules read a sibling: the indexes of the fields that
    /// those rules read.
    pub(crate) fn adopted_relations(&self) -> impl Iterator<Item = Vec<usize>> {
        let fields = self.properties.iter();
        let fields = fields.map(|it| (&it.flattened_from[..], it.ident, it.rule_dependencies));
        let skipped =
            self.skipped.iter().map(|(path, it)| (&path[..], it.ident, it.rule_dependencies));
        fields
            .chain(skipped)
            .map(|(rust_path, ident, dependencies)| {
                self.related_fields(rust_path, ident, dependencies)
            })
            .filter(|related| !related.is_empty())
    }

    /// The indexes of the field `own` and of the siblings that its rules read. Empty if they read
    /// none.
    ///
    /// `rust_path` has the flattened fields that lead to the struct that declares the field.
    pub(crate) fn related_fields(
        &self,
        rust_path: &[&str],
        own: &str,
        dependencies: Option<&[&str]>,
    ) -> Vec<usize> {
        let dependencies = dependencies.unwrap_or_default();
        if dependencies.iter().all(|it| *it == own) {
            return Vec::new();
        }
        let is_read = |&index: &usize| {
            let field = &self.properties[index];
            field.flattened_from.strip_prefix(rust_path).is_some_and(|inner| {
                // A rule refers to a field of a flattened struct by the field that holds the
                // struct.
                let ident = inner.first().unwrap_or(&field.ident);
                *ident == own || dependencies.contains(ident)
            })
        };
        (0..self.properties.len()).filter(is_read).collect()
    }
}
