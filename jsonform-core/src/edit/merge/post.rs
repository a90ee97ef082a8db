//! Decides whether a value from a plain HTML post is the stored value.
//!
//! Equality is not enough, because a post loses blank values and the types in free JSON: the number
//! `1` comes back as `"1"`.

use std::collections::HashMap;

use super::{MergeAt, Merger};
use crate::document::{Document, Id, Json, Label};
use crate::edit::stored::{FingerprintScope, Fingerprinter};
use crate::model::{Holds, Kind, Shape, controls};

impl<'m> Merger<'m, '_, '_> {
    pub(super) fn posts_the_same(&self, shape: &'m Shape, own: Id, at: MergeAt<'_>) -> bool {
        let Some(stored) = self.stored else { return false };
        let is_merged_in_parts = matches!(self.model.kind_of(shape), Kind::Object(_))
            || at.around.secret
            || shape.is_secret()
            || stored.has_server_only_data(self.model, shape)
            || self.has_markers_for_hidden_values(shape, at.id);
        if is_merged_in_parts || self.document.has_unreadable_input(at.id) {
            return false;
        }
        let (sent, id) = self.preview(shape, at.id);
        let posted = |document, id| {
            Fingerprinter {
                has_markers: false,
                ..Fingerprinter::new(self.model, document, FingerprintScope::Editable)
            }
            .of(shape, id)
        };
        posted(&sent, id) == posted(&stored.document, own)
            && lies_within(&sent, id, &stored.document, own)
    }

    /// Whether a posted value has markers, and fields that `when` may hide. Rows that post the same
    /// may differ in those fields, so only the markers say whether the value is unchanged.
    pub(super) fn has_markers_for_hidden_values(&self, shape: &Shape, id: Id) -> bool {
        self.model.holds(shape, Holds::CONDITION) && has_marker(self.document, id)
    }

    /// Whether a plain HTML form would post no value for the stored node `own`.
    pub(super) fn posts_nothing(&self, shape: &Shape, own: Id) -> bool {
        self.stored.is_some_and(|it| {
            let editable = Fingerprinter::new(self.model, &it.document, FingerprintScope::Editable);
            let has_markers = it.marks_rows_of(self.model, shape);
            Fingerprinter { has_markers, ..editable }.of(shape, own).is_none()
        })
    }

    /// Whether a post has nothing at all for a stored row, not even a marker or an unticked
    /// checkbox.
    pub(super) fn leaves_no_trace(&self, item: &Shape, own: Id) -> bool {
        let Some(stored) = self.stored else { return false };
        let (model, document) = (self.model, &stored.document);
        let is_empty_and_unmarked = || {
            is_empty(document, own) && !stored.row_has_server_only_data(model, item, document, own)
        };
        self.posts_nothing(item, own)
            && (!model.has_struct(item, document, own) || is_empty_and_unmarked())
    }
}

fn has_marker(document: &Document<'_>, id: Id) -> bool {
    document.member(id, controls::ROW_MARKER).is_some()
        || document.children(id).any(|child| has_marker(document, child))
}

fn is_empty(document: &Document<'_>, id: Id) -> bool {
    match document.get(id) {
        Json::Object | Json::List(_) => document.children(id).all(|it| is_empty(document, it)),
        single => matches!(single, Json::Null | Json::Text("")),
    }
}

/// Whether each posted part is at the same position in the stored value. Equal fingerprints do not
/// prove that, because a fingerprint ignores `false` and row numbers.
fn lies_within(posted: &Document<'_>, id: Id, stored: &Document<'_>, own: Id) -> bool {
    let is_at = |id, own: Option<Id>| own.is_some_and(|own| lies_within(posted, id, stored, own));
    match (posted.get(id), stored.get(own)) {
        (Json::Object, _) => {
            let members: HashMap<_, _> =
                stored.members(own).map(|it| (stored.key(it), it)).collect();
            posted.members(id).all(|member| {
                let is_ignored = matches!(posted.label(member), Label::UNKNOWN | Label::CONTROL);
                is_ignored || is_at(member, members.get(posted.key(member)).copied())
            })
        }
        (Json::List(_), _) => {
            let items: Vec<_> = stored.children(own).collect();
            posted.children(id).enumerate().all(|(index, item)| {
                let place = posted.key(item).parse().unwrap_or(index);
                posted.label(item) == Label::IN_SET || is_at(item, items.get(place).copied())
            })
        }
        (Json::Text(posted), Json::Text(stored)) => posted.lines().eq(stored.lines()),
        (Json::Bool(posted), Json::Bool(stored)) => posted == stored,
        _ => true,
    }
}
