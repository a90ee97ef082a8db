//! Builds and changes a document.

use super::node::Index;
use super::{Content, Document, Fault, Id, Json, Label, Marks, Node, Note, Span};

impl Document<'_> {
    /// Overwrites a node's value. A list or an object starts empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&mut self, id: Id, value: Json<'_>) {
        let content = match value {
            Json::Null => Content::Null,
            Json::Bool(value) => Content::Bool(value),
            Json::Number(number) => self.store_number(number),
            Json::Text(text) => Content::Text(self.store_text(text)),
            Json::List(_) => Content::container(false, Id::END, 0),
            Json::Object => Content::container(true, Id::END, 0),
            Json::Opaque => Content::Opaque,
        };
        self.set_content(id, content);
    }

    /// Overwrites a node's content, and clears the marks that described the old content.
    #[inline]
    pub(super) fn set_content(&mut self, id: Id, content: Content) {
        let node = self.node_mut(id);
        node.content = content;
        node.marks = node.marks.without(Marks::NORMAL | Marks::INDIRECT | Marks::FAULTY);
    }

    pub fn set_key(&mut self, id: Id, key: &str) {
        self.node_mut(id).key = self.store_text(key);
    }

    pub fn set_label(&mut self, id: Id, label: Label) {
        self.node_mut(id).label = label;
    }

    /// Adds `marks` to those that the node already has.
    pub fn mark(&mut self, id: Id, marks: Marks) {
        self.node_mut(id).marks = self.node(id).marks | marks;
    }

    pub fn unmark(&mut self, id: Id, marks: Marks) {
        self.node_mut(id).marks = self.node(id).marks.without(marks);
    }

    /// Hides `member` of `object` from serde. The member stays in the document.
    pub fn leave_out(&mut self, object: Id, member: Id) {
        self.mark(member, Marks::LEFT_OUT);
        self.mark(object, Marks::INDIRECT);
    }

    /// Records an error on a node, for the check stage to report in field order.
    pub fn set_fault(&mut self, id: Id, fault: impl Into<Fault>) {
        self.mark(id, Marks::FAULTY);
        self.faults.insert(id, fault.into());
    }

    pub fn add_note(&mut self, id: Id, note: Note) {
        self.notes.insert((id, note));
    }

    pub fn clear_fault(&mut self, id: Id) {
        self.node_mut(id).marks = self.node(id).marks.without(Marks::FAULTY);
    }

    /// Adds a node that belongs to no list or object yet.
    pub fn detached(&mut self, value: Json<'_>) -> Id {
        let id = self.push(Span::default(), Label::NONE, Content::Null);
        self.set(id, value);
        id
    }

    /// Adds a `null` child to `parent`, after `previous` or else at the front. In a list, `key` is
    /// used only in the paths of errors.
    #[inline]
    pub fn insert(&mut self, parent: Id, previous: Option<Id>, key: &str) -> Id {
        let key = self.store_text(key);
        let id = self.push(key, Label::NONE, Content::Null);
        self.link(parent, previous, id);
        id
    }

    /// Replaces the children of the list or object `parent` with `children`, in this order.
    pub fn set_children(&mut self, parent: Id, children: &[Id]) {
        let mut first = Id::END;
        for &child in children.iter().rev() {
            self.node_mut(child).next = std::mem::replace(&mut first, child);
        }
        let content = Content::container(self.is_object(parent), first, children.len() as u32);
        self.node_mut(parent).content = content;
    }

    /// Sorts the siblings that start at `first` into field order, and returns the new first one.
    /// `fields` is the number of fields that their struct has.
    ///
    /// Returns `None` and changes nothing if a sibling is not a field, if a field comes twice, or
    /// if the struct has more than 32 fields.
    pub fn link_by_label(&mut self, first: Id, fields: usize) -> Option<Id> {
        let mut slots = [Id::END; 32];
        let slots = slots.get_mut(..fields)?;
        let mut next = first.unless_end();
        while let Some(id) = next {
            let node = self.node(id);
            let slot = slots.get_mut(node.label.field()?).filter(|it| **it == Id::END)?;
            (*slot, next) = (id, node.next.unless_end());
        }
        let link = |later, &id: &Id| {
            self.node_mut(id).next = later;
            id
        };
        Some(slots.iter().rev().filter(|it| **it != Id::END).fold(Id::END, link))
    }

    /// Removes the children of `parent` for which `keep` returns false.
    pub fn retain(&mut self, parent: Id, mut keep: impl FnMut(&Self, Id) -> bool) {
        let children: Vec<_> = self.children(parent).filter(|&child| keep(self, child)).collect();
        self.set_children(parent, &children);
    }

    /// Records which variant an enum's value is. The value moves to a new node, which is returned.
    pub fn set_variant(&mut self, id: Id, index: usize) -> Id {
        self.wrap(id, |inner| Content::Variant(inner, Index::new(index)))
    }

    /// Attaches the node `key` to a map entry, as its typed key. The entry's value moves to a new
    /// node, which is returned.
    pub fn set_key_node(&mut self, entry: Id, key: Id) -> Id {
        self.wrap(entry, |inner| Content::Keyed(inner, key))
    }

    /// Splits a scalar into the three nodes of a [`Content::Spelt`]: for the form, for serde and
    /// for comparing. All three start as copies of the scalar.
    pub fn split_spellings(&mut self, id: Id) -> [Id; 3] {
        let content = self.node(id).content;
        let all = [(); 3].map(|()| self.push(Span::default(), Label::NONE, content));
        self.node_mut(id).content = Content::Spelt(all[0]);
        all
    }

    /// Discards the separate spellings for serde in `id` and all its descendants, so that serde
    /// reads each value as the form shows it.
    pub fn drop_own_spellings(&mut self, id: Id) {
        let own = self.for_serde(id);
        self.node_mut(own).content = self.content(id);
        for child in self.children(id).collect::<Vec<_>>() {
            self.drop_own_spellings(child);
        }
    }

    /// Moves a node's content to a new inner node, puts `wrapper(inner)` in its place, and returns
    /// the inner node.
    fn wrap(&mut self, id: Id, wrapper: impl FnOnce(Id) -> Content) -> Id {
        let Node { content, marks, .. } = *self.node(id);
        let inner = self.push(Span::default(), Label::NONE, content);
        self.mark(inner, marks.only(Marks::NORMAL | Marks::INDIRECT));
        self.set_content(id, wrapper(inner));
        inner
    }

    /// Overwrites the node `id` with a deep copy of the node `original` in the document `from`.
    /// Variants, spellings and faults are copied too, as are the labels and marks of descendants.
    pub fn copy(&mut self, id: Id, from: &Document<'_>, original: Id) {
        let copy_of = |document: &mut Self, original| {
            let id = document.detached(Json::Null);
            document.copy(id, from, original);
            id
        };
        let content = match from.node(original).content {
            Content::Text(span) => Content::Text(self.store_text(from.text_at(span))),
            Content::Upload(index) => self.store_upload(&from.uploads[index.get()]),
            Content::Long(index) => {
                let number = from.long_numbers[index.get()];
                let digits = self.store_text(from.text_at(number.digits));
                self.store_digits(number.value, digits)
            }
            Content::Variant(inner, index) => Content::Variant(copy_of(self, inner), index),
            Content::Keyed(value, key) => Content::Keyed(copy_of(self, value), copy_of(self, key)),
            Content::Spelt(shown) => {
                for (own, which) in self.split_spellings(id).into_iter().zip(0..) {
                    self.copy(own, from, shown.plus(which));
                }
                self.node(id).content
            }
            Content::List(_) | Content::Object(_) => {
                self.set(id, from.get(original));
                let mut last = None;
                for child in from.children(original) {
                    last = Some(self.insert_copy(id, last, from, child));
                }
                self.node(id).content
            }
            plain => plain,
        };
        self.set_content(id, content);
        self.mark(id, from.node(original).marks.only(Marks::INDIRECT));
        if let Some(fault) = from.fault(original) {
            self.set_fault(id, fault.clone());
        }
    }

    /// Adds a copy of the node `original` in `from` to `parent`, with its key, label and marks. It
    /// goes after `previous`, or else at the front.
    pub fn insert_copy(
        &mut self,
        parent: Id,
        previous: Option<Id>,
        from: &Document<'_>,
        original: Id,
    ) -> Id {
        let id = self.insert(parent, previous, from.key(original));
        self.copy(id, from, original);
        self.set_label(id, from.label(original));
        self.mark(id, from.node(original).marks);
        id
    }

    /// Copies the value at `id` into a new document, as its root.
    pub fn part(&self, id: Id) -> Document<'static> {
        let mut part = Document::new();
        part.copy(Id::ROOT, self, id);
        part
    }

    /// Links `id` into the children of `parent`, after `previous` or else at the front.
    #[inline]
    pub fn link(&mut self, parent: Id, previous: Option<Id>, id: Id) {
        let (Content::List(children) | Content::Object(children)) =
            &mut self.node_mut(parent).content
        else {
            return;
        };
        children.len += 1;
        let slot = match previous {
            None => &mut children.first,
            Some(previous) => &mut self.node_mut(previous).next,
        };
        self.node_mut(id).next = std::mem::replace(slot, id);
    }

    /// The id that the next new node will get.
    #[inline]
    pub fn next_id(&self) -> Id {
        Id::at(self.nodes.len())
    }

    /// Adds a node, without linking it to a parent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, key: Span, label: Label, content: Content) -> Id {
        let id = self.next_id();
        self.nodes.push(Node { key, next: Id::END, content, marks: Marks::NONE, label });
        id
    }

    #[inline]
    pub fn node_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id.index()]
    }

    /// Copies `text` into the document, and returns where it is stored.
    #[inline]
    pub fn store_text(&mut self, text: &str) -> Span {
        let start = self.body.len() + self.extra.len();
        self.extra.push_str(text);
        Span { start: start as u32, len: text.len() as u32 }
    }
}
