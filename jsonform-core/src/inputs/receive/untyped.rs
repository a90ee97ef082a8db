//! Reads the names that no input expects as free JSON, so that the check can report them.

use super::Receiver;
use super::rows::is_row_step;
use crate::document::{Document, Id, Json};
use crate::error::{Error, problem};
use crate::inputs::post::Pair;
use crate::inputs::text::boolean;
use crate::model::controls::CLEAR;

impl Receiver<'_> {
    /// The pairs as a text, a list or an object. `None` if all of them are empty.
    pub(super) fn untyped(
        &mut self,
        pairs: &[Pair],
    ) -> Result<Option<Box<Document<'static>>>, Error> {
        self.untyped_document(pairs, Self::untyped_value)
    }

    /// The pairs as an object, even if their steps are numbers. `None` if all of them are empty.
    pub(super) fn untyped_members(
        &mut self,
        pairs: &[Pair],
    ) -> Result<Option<Box<Document<'static>>>, Error> {
        self.untyped_document(pairs, Self::untyped_object)
    }

    fn untyped_document(
        &mut self,
        pairs: &[Pair],
        fill: fn(&mut Self, OpenNode<'_>, &mut [Pair]) -> Result<(), Error>,
    ) -> Result<Option<Box<Document<'static>>>, Error> {
        let mut filled: Vec<_> = pairs.iter().copied().filter(Pair::is_filled).collect();
        if filled.is_empty() {
            return Ok(None);
        }
        let is_unticked_clear_box = |pair: &Pair| {
            self.post.step(pair).is_some_and(|key| key.starts_with(CLEAR))
                && boolean(self.post.value(pair)) == Some(false)
        };
        self.answer_count += usize::from(!filled.iter().all(is_unticked_clear_box));
        let mut document = Box::new(Document::new());
        fill(self, OpenNode { document: &mut document, id: Id::ROOT, depth: 0 }, &mut filled)?;
        Ok(Some(document))
    }

    fn untyped_value(&mut self, target: OpenNode<'_>, pairs: &mut [Pair]) -> Result<(), Error> {
        if let [pair] = pairs
            && !pair.has_step()
        {
            self.untyped_text(target, pair);
            return Ok(());
        }
        let limit = self.context.limits.depth;
        if target.depth == limit {
            return Err(problem::TOO_DEEP.with_limit(limit));
        }
        if target.document.nodes.len() > self.context.most_values() {
            return Err(problem::TOO_MANY_VALUES.error());
        }
        if pairs.iter().all(|pair| is_row_step(self.post.step(pair))) {
            self.untyped_list(target, pairs)
        } else {
            self.untyped_object(target, pairs)
        }
    }

    fn untyped_text(&self, OpenNode { document, id, .. }: OpenNode<'_>, pair: &Pair) {
        let text = self.post.value(pair);
        match self.post.upload(pair) {
            #[cfg(feature = "file")]
            Some(upload) => document.set(id, Json::Text(&upload.to_data_url())),
            _ => document.set(id, Json::Text(text)),
        }
    }

    fn untyped_list(&mut self, mut list: OpenNode<'_>, pairs: &mut [Pair]) -> Result<(), Error> {
        list.document.set(list.id, Json::List(0));
        let mut last = None;
        for group in self.post.group_by_number(pairs) {
            let number = self.post.step(&group[0]).unwrap_or_default();
            self.post.advance(group);
            if number.is_empty() && group.iter().any(Pair::has_step) {
                self.refuse(group, &problem::NO_INDEX);
                continue;
            }
            for item in group.chunks_mut(if number.is_empty() { 1 } else { usize::MAX }) {
                self.untyped_value(list.append(&mut last, number), item)?;
            }
        }
        Ok(())
    }

    fn untyped_object(
        &mut self,
        mut object: OpenNode<'_>,
        pairs: &mut [Pair],
    ) -> Result<(), Error> {
        object.document.set(object.id, Json::Object);
        let mut last = None;
        for group in self.post.group_by_key(pairs) {
            // A value beside nested ones, as in `a=1&a[b]=2`, has no place.
            let Some(key) = self.post.step(&group[0]) else {
                self.refuse(group, &problem::DUPLICATE_KEY);
                continue;
            };
            self.post.advance(group);
            let member = object.append(&mut last, key);
            // It may belong to a variant that only `merge` can choose.
            let clear_box = group.last().filter(|pair| key.starts_with(CLEAR) && !pair.has_step());
            match clear_box.and_then(|pair| boolean(self.post.value(pair))) {
                Some(is_ticked) => member.document.set(member.id, Json::Bool(is_ticked)),
                None => self.untyped_value(member, group)?,
            }
        }
        Ok(())
    }
}

/// The node that is being filled.
struct OpenNode<'t> {
    document: &'t mut Document<'static>,
    id: Id,
    depth: usize,
}

impl OpenNode<'_> {
    /// Adds a child after `last`, which is then updated.
    fn append(&mut self, last: &mut Option<Id>, key: &str) -> OpenNode<'_> {
        let id = *last.insert(self.document.insert(self.id, *last, key));
        OpenNode { document: self.document, id, depth: self.depth + 1 }
    }
}
