//! Checks the rules between fields: `requires`, `equals`, `after` and `not_before`.
//!
//! In each function, `nodes` has the node of each field, by the field's index.

use super::{CheckAt, Checker};
use crate::document::{Equality, Hasher, Id, Json, Marks, Note, Path};
use crate::model::{Comparison, Equals, Object, Test};

impl Checker<'_> {
    /// The indexes of the blank fields that another field `requires`.
    pub(super) fn required_by_others(&self, object: &Object, nodes: &[Option<Id>]) -> Vec<usize> {
        let passes = |index: usize, test: &Test| {
            test.passes(&object.properties[index].shape, self.document, nodes[index])
        };
        let mut required = Vec::new();
        for (index, field) in object.properties.iter().enumerate() {
            if field.requires.is_empty()
                || self.is_withheld(nodes[index])
                || self.is_hidden(object, index, nodes)
                || !passes(index, &Test::Set)
            {
                continue;
            }
            let is_open = |&other: &usize| {
                let are_settled =
                    self.is(nodes[index], Marks::SETTLED) && self.is(nodes[other], Marks::SETTLED);
                !are_settled
                    && !self.is(nodes[other], Marks::LOCKED)
                    && !self.is_withheld(nodes[other])
            };
            let others =
                field.requires.iter().filter_map(|name| object.position(name)).filter(is_open);
            required.extend(
                others.filter(|&other| !passes(other, &object.properties[other].requirement())),
            );
        }
        required
    }

    /// Reports the field at `index` if it differs from the field that it `equals`.
    pub(super) fn repetition(
        &mut self,
        object: &Object,
        index: usize,
        nodes: &[Option<Id>],
        at: CheckAt<'_>,
    ) {
        let field = &object.properties[index];
        let Some((equals, other)) =
            field.equals.as_ref().and_then(|it| Some((it, object.position(&it.field)?)))
        else {
            return;
        };
        let is_exempt =
            self.is(nodes[index], Marks::LOCKED) || self.is_hidden(object, other, nodes);
        if !is_exempt && !self.are_same(object, equals, [index, other], nodes) {
            let path = nodes[index]
                .map_or(Path::Name(at.path, &field.name), |id| Path::Member(at.path, id));
            self.fail(&field.shape, &path, equals.error());
        }
    }

    /// Reports the field at `index` if it breaks `after` or `not_before`. These rules pass if
    /// either field has no value.
    pub(super) fn order(
        &mut self,
        object: &Object,
        index: usize,
        nodes: &[Option<Id>],
        at: CheckAt<'_>,
    ) {
        let (field, document) = (&object.properties[index], self.document);
        for comparison @ Comparison { field: name, is_strict, .. } in &field.comparisons {
            let Some(other) = object.position(name) else { continue };
            let (Some(own), Some(theirs)) = (nodes[index], nodes[other]) else { continue };
            let scale = field.shape.scale();
            let order = match (document.get(own), document.get(theirs), scale) {
                (Json::Number(a), Json::Number(b), _) => a.partial_cmp(&b),
                (Json::Text(a), Json::Text(b), Some(scale)) => {
                    scale.position(a).zip(scale.position(b)).map(|(a, b)| a.compare(b))
                }
                _ => None,
            };
            let is_exempt = [own, theirs].iter().all(|&it| document.is(it, Marks::SETTLED))
                || [own, theirs].iter().any(|&it| self.is_withheld(Some(it)))
                || [index, other].iter().any(|&it| self.is_hidden(object, it, nodes));
            if !is_exempt && order.is_some_and(|it| it.is_lt() || (it.is_eq() && *is_strict)) {
                self.fail(&field.shape, &Path::Member(at.path, own), comparison.error(scale));
            }
        }
    }

    fn are_same(
        &self,
        object: &Object,
        equals: &Equals,
        indexes: [usize; 2],
        nodes: &[Option<Id>],
    ) -> bool {
        let (document, hasher) = (self.document, Hasher::new(Equality::Meaning));
        let is_settled = |index: usize| self.is(nodes[index], Marks::SETTLED);
        let is_unseen = |index: usize| {
            self.is_withheld(nodes[index])
                || (is_settled(index) && object.properties[index].shape.is_secret())
        };
        let is_opaque =
            |index: usize| nodes[index].is_some_and(|id| matches!(document.get(id), Json::Opaque));
        let [a, b] = indexes.map(|index| nodes[index].map_or(0, |id| hasher.hash(document, id)));
        match indexes.into_iter() {
            all if all.clone().all(is_settled) => true,
            // Comparing would tell the client whether it has guessed a secret.
            all if self.is_input() && all.clone().any(is_unseen) => false,
            _ if equals.is_left_to_library => true,
            // A converted Rust value, such as a password hash, no longer has the typed text.
            all if !self.is_input()
                && all.clone().any(|it| object.properties[it].shape.is_converted()) =>
            {
                true
            }
            mut all => a == b || all.any(is_opaque),
        }
    }

    fn is_hidden(&self, object: &Object, index: usize, nodes: &[Option<Id>]) -> bool {
        let holds = |field: &str, test: &Test| {
            let controller = object.position(field);
            controller.is_some_and(|it| {
                self.is_withheld(nodes[it])
                    || test.passes(&object.properties[it].shape, self.document, nodes[it])
            })
        };
        self.is(nodes[index], Marks::LOCKED)
            && !object.properties[index].when.iter().all(|it| holds(&it.field, &it.test))
    }

    /// Whether a node is a stored value that the client was not shown. No rule is evaluated against
    /// such a value, and `edit/merge/withheld.rs` handles the rule instead.
    fn is_withheld(&self, node: Option<Id>) -> bool {
        node.is_some_and(|id| self.document.has_note(id, Note::Withheld))
    }

    fn is(&self, node: Option<Id>, marks: Marks) -> bool {
        node.is_some_and(|id| self.document.is(id, marks))
    }
}
