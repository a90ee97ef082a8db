//! What fields ask of each other: `requires` and `equals`. `nodes` has the node of each field.

use super::{At, Checker};
use crate::document::{Equality, Hasher, Id, Json, Marks, Path};
use crate::error::problem;
use crate::model::{Object, Test};

impl Checker<'_> {
    /// The indexes of the blank fields that another `requires`.
    pub(super) fn required_by_others(&self, object: &Object, nodes: &[Option<Id>]) -> Vec<usize> {
        let passes = |index: usize, test: &Test| {
            test.passes(&object.properties[index].shape, self.document, nodes[index])
        };
        let mut required = Vec::new();
        for (index, field) in object.properties.iter().enumerate() {
            if field.requires.is_empty()
                || self.is_hidden(object, index, nodes)
                || !passes(index, &Test::Set)
            {
                continue;
            }
            let is_open = |&other: &usize| {
                let are_settled =
                    self.is(nodes[index], Marks::SETTLED) && self.is(nodes[other], Marks::SETTLED);
                !are_settled && !self.is(nodes[other], Marks::LOCKED)
            };
            let others =
                field.requires.iter().filter_map(|name| object.position(name)).filter(is_open);
            required.extend(
                others.filter(|&other| !passes(other, &object.properties[other].requirement())),
            );
        }
        required
    }

    /// Reports the field at `index` if it differs from the one that it `equals`.
    pub(super) fn repetition(
        &mut self,
        object: &Object,
        index: usize,
        nodes: &[Option<Id>],
        at: At<'_>,
    ) {
        let field = &object.properties[index];
        let Some((equals, other)) =
            field.equals.as_ref().and_then(|it| Some((it, object.position(&it.field)?)))
        else {
            return;
        };
        let is_exempt =
            self.is(nodes[index], Marks::LOCKED) || self.is_hidden(object, other, nodes);
        if !is_exempt && !self.are_same(object, [index, other], nodes) {
            let params =
                [("field", equals.field.as_str().into()), ("label", equals.label.as_str().into())];
            let path = nodes[index]
                .map_or(Path::Name(at.path, &field.name), |id| Path::Member(at.path, id));
            self.fail(&field.shape, &path, problem::EQUALS.with(params));
        }
    }

    fn are_same(&self, object: &Object, indexes: [usize; 2], nodes: &[Option<Id>]) -> bool {
        let (document, hasher) = (self.document, Hasher::new(Equality::Meaning));
        let is_settled = |index: usize| self.is(nodes[index], Marks::SETTLED);
        let is_unseen =
            |index: usize| is_settled(index) && object.properties[index].shape.is_secret();
        let is_opaque =
            |index: usize| nodes[index].is_some_and(|id| matches!(document.get(id), Json::Opaque));
        let [a, b] = indexes.map(|index| nodes[index].map_or(0, |id| hasher.hash(document, id)));
        match indexes.into_iter() {
            all if all.clone().all(is_settled) => true,
            // Comparing would tell the client whether it has guessed a secret.
            all if self.is_input() && all.clone().any(is_unseen) => false,
            // A Rust value no longer has what was typed.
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
                test.passes(&object.properties[it].shape, self.document, nodes[it])
            })
        };
        self.is(nodes[index], Marks::LOCKED)
            && !object.properties[index].when.iter().all(|it| holds(&it.field, &it.test))
    }

    fn is(&self, node: Option<Id>, marks: Marks) -> bool {
        node.is_some_and(|id| self.document.is(id, marks))
    }
}
