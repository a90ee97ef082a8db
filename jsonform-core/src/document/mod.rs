//! A JSON value as a flat list of nodes that borrows its strings from the body.
//!
//! The reading stages (parse, normalize, merge and check) hand a [`Document`] to each other.
//! Siblings are linked, so a member can be dropped or added in constant time, and each node has
//! room for what a stage found out.

mod compare;
pub(crate) mod data_url;
mod deserialize;
mod edit;
mod fault;
mod node;
pub(crate) mod number;
mod numbers;
mod path;
pub(crate) mod percent;
mod upload;
mod value;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};
use std::vec;

pub(crate) use self::compare::{Equality, Hasher};
pub(crate) use self::deserialize::{Asked, read};
pub use self::deserialize::{Source, Unreadable};
pub(crate) use self::fault::Fault;
use self::node::LongNumber;
pub(crate) use self::node::{Bits, Content, Id, Label, Marks, Node, Note, Span};
pub(crate) use self::numbers::{SERDE_JSON_PREFIX, has_arbitrary_precision};
pub(crate) use self::path::{Path, PathHasher};
pub(crate) use self::upload::Upload;
pub(crate) use self::value::map_of;
use crate::document::number::Number;

/// A JSON value as a flat list of nodes, each addressed by an [`Id`].
#[derive(Clone)]
pub(crate) struct Document<'a> {
    /// The submitted text, which strings are borrowed from.
    body: &'a str,
    /// Strings that are not in the body verbatim, such as unescaped ones. A [`Span`] addresses them
    /// as if they followed the body.
    extra: String,
    pub nodes: Vec<Node>,
    long_numbers: Vec<LongNumber>,
    uploads: Vec<Arc<Upload>>,
    /// Errors found by the stages before the check stage, which reports them among its own.
    faults: BTreeMap<Id, Fault>,
    notes: BTreeSet<(Id, Note)>,
    /// The first kind of JSON that a `Deserialize` asked for and did not find. `probe` uses it to
    /// learn what a type reads.
    pub asked: OnceLock<Asked>,
    /// What a `Deserialize` gets that asks for a number and finds none. Only `probe` sets it.
    pub number_if_asked: Option<Id>,
}

/// A node's value, as [`Document::get`] returns it. A list's or an object's children are in other
/// nodes.
#[derive(Clone, Copy)]
pub(crate) enum Json<'d> {
    Null,
    Bool(bool),
    Number(Number),
    Text(&'d str),
    /// A list with this many items.
    List(usize),
    Object,
    /// A Rust value whose JSON form is not known.
    Opaque,
}

impl<'a> Document<'a> {
    /// A document that holds `null`.
    pub fn new() -> Self {
        let mut document = Self::over("", 8);
        document.detached(Json::Null);
        document
    }

    /// A document that holds `null`, with enough capacity for a small form.
    pub fn with_room() -> Self {
        let mut document = Self { extra: String::with_capacity(512), ..Self::over("", 40) };
        document.detached(Json::Null);
        document
    }

    /// A document without a root yet, for a parser to fill.
    pub fn over(body: &'a str, capacity: usize) -> Self {
        Self {
            body,
            extra: String::new(),
            nodes: Vec::with_capacity(capacity),
            long_numbers: Vec::new(),
            uploads: Vec::new(),
            faults: BTreeMap::new(),
            notes: BTreeSet::new(),
            asked: OnceLock::new(),
            number_if_asked: None,
        }
    }

    pub fn body(&self) -> &'a str {
        self.body
    }

    /// The value of a node, in the spelling that the form shows. An upload is its short data URL.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, id: Id) -> Json<'_> {
        match self.node(id).content {
            Content::Null => Json::Null,
            Content::Bool(value) => Json::Bool(value),
            Content::Unsigned(bits) => Json::Number(Number::int(bits.get().into())),
            Content::Signed(bits) => Json::Number(Number::int((bits.get() as i64).into())),
            Content::Float(bits) => Json::Number(Number::float(f64::from_bits(bits.get()))),
            Content::Long(index) => Json::Number(self.long_numbers[index.get()].value),
            Content::Text(span) => Json::Text(self.text_at(span)),
            Content::List(children) => Json::List(children.len as usize),
            Content::Object(_) => Json::Object,
            Content::Opaque => Json::Opaque,
            Content::Variant(..) | Content::Keyed(..) | Content::Spelt(_) | Content::Upload(_) => {
                self.get_wrapped(id)
            }
        }
    }

    /// The slow path of `get`, for an upload or a node whose value is in another node.
    #[cold]
    #[inline(never)]
    fn get_wrapped(&self, id: Id) -> Json<'_> {
        self.upload(id)
            .map_or_else(|| self.get(self.spelling(id, 0)), |it| Json::Text(it.stand_in()))
    }

    /// The node's content, after following any wrappers to the spelling that the form shows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn content(&self, id: Id) -> Content {
        match self.node(id).content {
            content if content.is_wrapper() => self.node(self.spelling(id, 0)).content,
            content => content,
        }
    }

    /// The node's content, if it is a plain scalar: `null`, a bool, a 64-bit number or a string,
    /// with no variant, typed key or further spellings.
    #[inline]
    pub fn single_content(&self, id: Id) -> Option<Content> {
        use Content::{Bool, Float, Null, Signed, Text, Unsigned};
        Some(self.node(id).content).filter(|it| {
            matches!(it, Null | Bool(_) | Unsigned(_) | Signed(_) | Float(_) | Text(_))
        })
    }

    /// The node that serde reads in place of this one.
    #[inline]
    pub fn for_serde(&self, id: Id) -> Id {
        if self.node(id).content.is_wrapper() { self.spelling(id, 1) } else { id }
    }

    /// Follows wrappers to the node that holds the value. For a [`Content::Spelt`], `which` selects
    /// the spelling: 0 for the form's, 1 for serde's and 2 for the canonical one.
    #[cold]
    #[inline(never)]
    fn spelling(&self, id: Id, which: u32) -> Id {
        match self.node(id).content {
            Content::Variant(inner, _) | Content::Keyed(inner, _) => self.spelling(inner, which),
            Content::Spelt(shown) => shown.plus(which),
            _ => id,
        }
    }

    /// For an enum's node: the index of the chosen variant, and the node that holds the value.
    pub fn variant(&self, id: Id) -> Option<(usize, Id)> {
        match self.node(id).content {
            Content::Variant(inner, index) => Some((index.get(), inner)),
            _ => None,
        }
    }

    /// The nodes of a map entry's key and value. The key has a node only if its type is more than a
    /// plain string, such as a number or an enum.
    #[inline]
    pub fn entry(&self, id: Id) -> (Option<Id>, Id) {
        match self.node(id).content {
            Content::Keyed(value, key) => (Some(key), value),
            _ => (None, id),
        }
    }

    #[inline]
    pub fn is_null(&self, id: Id) -> bool {
        matches!(self.content(id), Content::Null)
    }

    #[inline]
    pub fn is_object(&self, id: Id) -> bool {
        matches!(self.content(id), Content::Object(_))
    }

    pub fn text(&self, id: Id) -> Option<&str> {
        match self.get(id) {
            Json::Text(text) => Some(text),
            _ => None,
        }
    }

    /// A member's key, as it was sent.
    #[inline]
    pub fn key(&self, id: Id) -> &str {
        self.text_at(self.node(id).key)
    }

    #[inline]
    pub fn label(&self, id: Id) -> Label {
        self.node(id).label
    }

    /// Whether the node has any of `marks`.
    #[inline]
    pub fn is(&self, id: Id, marks: Marks) -> bool {
        self.node(id).marks.has_any(marks)
    }

    /// The error that an earlier stage has recorded for the node.
    pub fn fault(&self, id: Id) -> Option<&Fault> {
        self.faults.get(&id).filter(|_| self.is(id, Marks::FAULTY))
    }

    /// Whether a fault has been recorded for any node.
    pub fn has_any_fault(&self) -> bool {
        !self.faults.is_empty()
    }

    /// Whether the node, or a node inside it, stands for inputs that could not be read.
    pub fn has_unreadable_input(&self, id: Id) -> bool {
        self.has_any_fault()
            && (self.is_unreadable_input(id)
                || self.children(id).any(|it| self.has_unreadable_input(it)))
    }

    /// Whether the node stands for inputs that could not be read. It has a fault and no value.
    #[inline]
    pub fn is_unreadable_input(&self, id: Id) -> bool {
        self.is(id, Marks::FAULTY) && matches!(self.content(id), Content::Opaque)
    }

    /// How many levels of lists and objects a value has. A scalar has none.
    pub fn depth(&self, id: Id) -> usize {
        match self.get(id) {
            Json::List(_) | Json::Object => {
                1 + self.children(id).map(|child| self.depth(child)).max().unwrap_or(0)
            }
            _ => 0,
        }
    }

    #[inline]
    pub fn has_note(&self, id: Id, note: Note) -> bool {
        !self.notes.is_empty() && self.notes.contains(&(id, note))
    }

    /// The first member of `object` with this key. `None` also if the node is not an object.
    pub fn member(&self, object: Id, key: &str) -> Option<Id> {
        self.children(object).take_while(|_| self.is_object(object)).find(|&it| self.key(it) == key)
    }

    /// The member of a normalized object that is the field at `index`.
    pub fn field(&self, object: Id, index: usize) -> Option<Id> {
        self.children(object).find(|&member| self.label(member) == Label::of_field(index))
    }

    /// A list's items or an object's members.
    #[inline]
    pub fn children(&self, parent: Id) -> impl Iterator<Item = Id> + Clone {
        std::iter::successors(self.first(parent), |&child| self.next(child))
    }

    /// The children as serde sees them: a flattened field is replaced by its members, and members
    /// marked `LEFT_OUT` are skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn members(&self, parent: Id) -> MemberIter<'_> {
        if self.is(self.for_serde(parent), Marks::INDIRECT) {
            return MemberIter { document: self, next: None, spread: Some(self.spread(parent)) };
        }
        MemberIter { document: self, next: self.first(parent), spread: None }
    }

    /// The slow path of `members`, for an object with flattened or left-out members.
    #[cold]
    #[inline(never)]
    fn spread(&self, object: Id) -> Box<vec::IntoIter<Id>> {
        let mut members = Vec::new();
        let mut groups = 0;
        for child in self.children(object).filter(|&it| !self.is(it, Marks::LEFT_OUT)) {
            if self.is(child, Marks::FLATTENED) {
                members.extend(self.members(child));
                groups += 1;
            } else {
                members.push(child);
            }
        }
        // Two flattened enums may share a key.
        if groups > 1 {
            let repeats = self.repeated_keys(members.iter().copied());
            members.retain(|member| repeats.binary_search(member).is_err());
        }
        Box::new(members.into_iter())
    }

    /// The first child of a list or an object.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(&self, parent: Id) -> Option<Id> {
        match self.content(parent) {
            Content::List(children) | Content::Object(children) => children.first.unless_end(),
            _ => None,
        }
    }

    /// The next sibling.
    #[inline]
    pub fn next(&self, sibling: Id) -> Option<Id> {
        self.node(sibling).next.unless_end()
    }

    /// The number of children.
    #[inline]
    pub fn len(&self, parent: Id) -> usize {
        match self.content(parent) {
            Content::List(children) | Content::Object(children) => children.len as usize,
            _ => 0,
        }
    }

    #[inline]
    fn node(&self, id: Id) -> &Node {
        &self.nodes[id.index()]
    }

    /// The string that `span` addresses, in the body or in `extra`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text_at(&self, span: Span) -> &str {
        let (start, len) = (span.start as usize, span.len as usize);
        let (text, start) = match start.checked_sub(self.body.len()) {
            None => (self.body, start),
            Some(start) => (&*self.extra, start),
        };
        &text[start..][..len]
    }
}

/// The iterator that [`Document::members`] returns.
pub(crate) struct MemberIter<'d> {
    document: &'d Document<'d>,
    /// The next child, if the children can be followed as they are linked.
    next: Option<Id>,
    /// The members collected in advance, if some children are flattened or left out.
    spread: Option<Box<vec::IntoIter<Id>>>,
}

impl Iterator for MemberIter<'_> {
    type Item = Id;

    #[inline]
    fn next(&mut self) -> Option<Id> {
        let Some(id) = self.next else { return self.spread.as_mut()?.next() };
        self.next = self.document.next(id);
        Some(id)
    }
}

/// A cursor that pairs the members of a normalized object with its struct's fields. Both are in the
/// same order, so no search is needed.
#[derive(Clone, Copy, Default)]
pub(crate) struct MemberCursor {
    /// The next member. Once all fields are taken, it is the first member that is not a field.
    pub next: Option<Id>,
}

impl MemberCursor {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(document: &Document<'_>, object: Id) -> Self {
        Self { next: document.first(object) }
    }

    /// The member for the field at `index`. Each field must be asked for, in order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, document: &Document<'_>, index: usize) -> Option<Id> {
        let member = self.next.filter(|&it| document.label(it) == Label::of_field(index))?;
        self.next = document.next(member);
        Some(member)
    }
}
