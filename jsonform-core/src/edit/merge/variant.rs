//! Merges enums. A submitted value inherits stored values only if it has the stored variant.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Change, MergeAt, Merger, Mode};
use crate::document::{Document, Id, Marks};
use crate::model::{Holds, Kind, Shape, Tagging, Union, controls, is_control};
use crate::read::normalize::{Author, Normalizer};

impl<'m> Merger<'m, '_, '_> {
    pub(super) fn union(
        &mut self,
        shape: &'m Shape,
        union: &'m Union,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        let stored = self.counterpart(at).and_then(|(stored, own)| stored.variant(own));
        let waits = matches!(self.normalizer.author, Author::EditForm | Author::Draft);
        if let Some(own) = at
            .stored
            .filter(|&own| at.mode == Mode::PlainPost && self.is_only_marked(shape, own, at))
        {
            return self.keep(shape, own, at);
        }
        if waits && self.document.variant(at.id).is_none() {
            // The stored variant of a write-only value is secret, so it must not affect the choice.
            let known = stored.filter(|_| !at.around.secret);
            self.choose(shape, union, known.map(|(index, _)| index), at);
        }
        let Some((index, id)) = self.document.variant(at.id) else { return self.single(at) };
        match (stored, at.stored) {
            (Some((own, inner)), _) if own == index => {
                self.value(&union.variants[index].shape, MergeAt { id, stored: Some(inner), ..at })
            }
            (Some(_), Some(own)) if self.is_untouched(shape, union, own, at) => {
                self.keep(shape, own, at)
            }
            _ => {
                let known = self.counterpart(at).filter(|_| !at.around.secret);
                if let (Some((stored, own)), Mode::Patch) = (known, at.mode) {
                    drop_deletions(self.document, id, stored, own);
                }
                self.value(&union.variants[index].shape, MergeAt { id, ..at.without_stored() })
            }
        }
    }

    /// The value at `id` with its untagged variants chosen provisionally, in a copy if necessary,
    /// so that the value can be compared with stored values.
    pub(super) fn preview(&self, shape: &'m Shape, id: Id) -> (Cow<'_, Document<'_>>, Id) {
        if !self.model.holds(shape, Holds::UNTAGGED) {
            return (Cow::Borrowed(self.document), id);
        }
        let mut copy = self.document.part(id);
        Normalizer::new(self.model, self.normalizer.author).choose_all(&mut copy, shape, Id::ROOT);
        (Cow::Owned(copy), Id::ROOT)
    }

    #[inline(never)]
    fn choose(&mut self, shape: &Shape, union: &'m Union, stored: Option<usize>, at: MergeAt<'_>) {
        let meant = stored.filter(|&index| self.is_meant(union, index, at));
        // A merge patch to another variant deletes the keys of the stored one.
        if let (Some(left), None, Mode::Patch) =
            (stored.map(|it| &union.variants[it]), meant, at.mode)
            && self.document.is_object(at.id)
            && union.named_in(self.document, at.id) != stored
        {
            self.document
                .retain(at.id, |it, member| !(it.is_null(member) && left.claims(it.key(member))));
        }
        self.normalizer.choose(self.document, shape, union, meant, at.id);
    }

    /// Whether a submitted value that names no variant stands for the stored variant, which is at
    /// `index`.
    #[inline(never)]
    fn is_meant(&mut self, union: &Union, index: usize, at: MergeAt<'_>) -> bool {
        let (document, variant) = (&*self.document, &union.variants[index]);
        let is_foreign = |key: &str| {
            !is_control(key)
                && !variant.claims(key)
                && union.variants.iter().any(|it| it.claims(key))
        };
        let deletes = |member| {
            let field = variant.object().and_then(|object| object.property(document.key(member)));
            document.is_null(member)
                && field.is_some_and(|it| {
                    it.is_editable()
                        && !it.shape.nullable
                        && !matches!(it.shape.kind, Kind::Null | Kind::Any)
                })
        };
        let was_object = self.counterpart(at).is_some_and(|(stored, own)| stored.is_object(own));
        match variant.tagging {
            _ if union.named_in(document, at.id).is_some() => false,
            _ if at.mode != Mode::Patch || !(was_object && document.is_object(at.id)) => {
                // The fields that distinguish this variant may be the ones that the client was not
                // shown.
                self.stored
                    .is_some_and(|stored| stored.has_server_only_data(self.model, &variant.shape))
                    && self.normalizer.could_be(document, union, index, at.id)
            }
            Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => {
                document.member(at.id, tag).is_none()
            }
            _ => !document
                .children(at.id)
                .any(|it| is_foreign(document.key(it)) || (union.flattened && deletes(it))),
        }
    }

    /// Whether a post has only the row's marker, because the stored row has no other value to post.
    #[inline(never)]
    fn is_only_marked(&self, shape: &Shape, own: Id, at: MergeAt<'_>) -> bool {
        !at.around.secret
            && self.document.len(at.id) == 1
            && self.document.member(at.id, controls::ROW_MARKER).is_some()
            && self.posts_nothing(shape, own)
    }

    /// Whether the submitted value is exactly the stored value's JSON. With untagged variants,
    /// serde may read that JSON as a different variant than the stored one.
    #[inline(never)]
    fn is_untouched(&self, shape: &Shape, union: &Union, own: Id, at: MergeAt<'_>) -> bool {
        self.stored.is_some_and(|stored| {
            union.has_untagged()
                && !(at.around.secret || stored.has_server_only_data(self.model, shape))
                && self.document.equals_value(at.id, &stored.document.to_value(own))
        })
    }
}

/// Removes each `null` with which a merge patch deletes a stored member, at any depth.
fn drop_deletions(patch: &mut Document<'_>, id: Id, stored: &Document<'_>, own: Id) {
    // Go to the inner node, because editing a wrapper node would lose its variant or its key.
    let id = patch.entry(id).1;
    if let Some((_, inner)) = patch.variant(id) {
        return drop_deletions(patch, inner, stored, own);
    }
    if !(patch.is_object(id) && stored.is_object(own)) {
        return;
    }
    let members: HashMap<_, _> =
        all_members(stored, own).into_iter().map(|it| (stored.key(it), it)).collect();
    patch.retain(id, |patch, it| !(patch.is_null(it) && members.contains_key(patch.key(it))));
    for member in Vec::from_iter(patch.children(id)) {
        let is_flattened = patch.is(member, Marks::FLATTENED);
        if let Some(own) =
            if is_flattened { Some(own) } else { members.get(patch.key(member)).copied() }
        {
            drop_deletions(patch, member, stored, own);
        }
    }
}

/// An object's members, with flattened fields expanded. Unlike `Document::members`, this includes
/// the members that are hidden from serde, such as output fields.
fn all_members(document: &Document<'_>, object: Id) -> Vec<Id> {
    let spread =
        |it| if document.is(it, Marks::FLATTENED) { all_members(document, it) } else { vec![it] };
    document.children(object).flat_map(spread).collect()
}
