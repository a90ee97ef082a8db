//! A JSON value as a flat list of nodes that borrows its strings from the body.
//!
//! Siblings are linked, so the check can drop or supply a member in constant time. What is left is
//! exactly what serde gets to see.

mod compare;
mod deserialize;
mod encoding;
mod parse;
mod path;
mod syntax;
mod value;

pub(crate) use self::compare::Nulls;
pub(crate) use self::deserialize::read;
pub use self::deserialize::{Source, Unreadable};
pub(crate) use self::encoding::decode;
pub(crate) use self::path::Path;
use crate::number::{EXACT_FLOAT_LIMIT, Number, Repr};

pub(crate) struct Document<'a> {
    body: &'a str,
    /// Strings that the body does not hold verbatim. Spans count on from the body's end.
    extra: String,
    nodes: Vec<Node>,
    /// Integers past 64 bits.
    wide: Vec<Number>,
    /// What the body spells for floats too large to hold every integer, in node order.
    spelt: Vec<(Id, Option<Number>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(u32);

impl Id {
    pub const ROOT: Self = Self(0);
    /// The root is nobody's child or sibling, so it can stand for the end of a list.
    const END: Self = Self::ROOT;
}

#[derive(Clone, Copy)]
struct Node {
    key: Span,
    next: Id,
    content: Content,
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    len: u32,
}

/// The 64 bits of a number, in halves whose alignment keeps a node at 24 bytes.
#[derive(Clone, Copy)]
struct Bits(u32, u32);

impl Bits {
    #[inline]
    fn of(bits: u64) -> Self {
        Self(bits as u32, (bits >> 32) as u32)
    }

    #[inline]
    fn get(self) -> u64 {
        u64::from(self.0) | u64::from(self.1) << 32
    }
}

#[derive(Clone, Copy)]
#[repr(u32)]
enum Content {
    Null,
    Bool(bool),
    Unsigned(Bits),
    Signed(Bits),
    Float(Bits),
    Wide(u32),
    Text(Span),
    List { first: Id, len: u32 },
    Object { first: Id },
    Opaque,
    Dropped,
}

/// What a node holds.
#[derive(Clone, Copy)]
pub(crate) enum Json<'d> {
    Null,
    Bool(bool),
    Number(Number),
    Text(&'d str),
    List(usize),
    Object,
    /// A Rust value whose JSON form is not known.
    Opaque,
}

impl<'a> Document<'a> {
    /// A document that holds `null`.
    pub fn new() -> Self {
        let mut document = Self::over("", 8);
        document.push(Span::default(), Content::Null);
        document
    }

    fn over(body: &'a str, capacity: usize) -> Self {
        let nodes = Vec::with_capacity(capacity);
        Self { body, extra: String::new(), nodes, wide: Vec::new(), spelt: Vec::new() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, id: Id) -> Json<'_> {
        match self.node(id).content {
            Content::Null | Content::Dropped => Json::Null,
            Content::Bool(value) => Json::Bool(value),
            Content::Unsigned(bits) => Json::Number(Number::int(bits.get().into())),
            Content::Signed(bits) => Json::Number(Number::int((bits.get() as i64).into())),
            Content::Float(bits) => Json::Number(Number::float(f64::from_bits(bits.get()))),
            Content::Wide(index) => Json::Number(self.wide[index as usize]),
            Content::Text(span) => Json::Text(self.text_at(span)),
            Content::List { len, .. } => Json::List(len as usize),
            Content::Object { .. } => Json::Object,
            Content::Opaque => Json::Opaque,
        }
    }

    pub fn is_null(&self, id: Id) -> bool {
        matches!(self.node(id).content, Content::Null)
    }

    pub fn text(&self, id: Id) -> Option<&str> {
        match self.get(id) {
            Json::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The node's number as an exact integer, however it was spelt.
    pub fn integer(&self, id: Id) -> Option<Number> {
        let Json::Number(number) = self.get(id) else { return None };
        if matches!(number.0, Repr::Float(float) if float.abs() >= EXACT_FLOAT_LIMIT)
            && let Ok(index) = self.spelt.binary_search_by_key(&id, |(id, _)| *id)
        {
            return self.spelt[index].1;
        }
        number.whole()
    }

    #[inline]
    pub fn key(&self, id: Id) -> &str {
        self.text_at(self.node(id).key)
    }

    /// The same as comparing `key`, without looking for the bounds of characters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_key(&self, id: Id, key: &str) -> bool {
        let Span { start, len } = self.node(id).key;
        let (start, end) = (start as usize, start as usize + len as usize);
        len as usize == key.len()
            && self
                .body
                .as_bytes()
                .get(start..end)
                .map_or_else(|| self.key(id) == key, |own| own == key.as_bytes())
    }

    pub fn member(&self, object: Id, key: &str) -> Option<Id> {
        let is_object = matches!(self.get(object), Json::Object);
        self.children(object).take_while(|_| is_object).find(|&member| self.has_key(member, key))
    }

    /// A list's items or an object's members.
    #[inline]
    pub fn children(&self, parent: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(self.first(parent), |&child| self.next(child))
    }

    #[inline]
    pub fn first(&self, parent: Id) -> Option<Id> {
        match self.node(parent).content {
            Content::List { first, .. } | Content::Object { first } => self.skip_dropped(first),
            _ => None,
        }
    }

    #[inline]
    pub fn next(&self, sibling: Id) -> Option<Id> {
        self.skip_dropped(self.node(sibling).next)
    }

    #[inline]
    fn skip_dropped(&self, mut id: Id) -> Option<Id> {
        while id != Id::END {
            let node = self.node(id);
            if !matches!(node.content, Content::Dropped) {
                return Some(id);
            }
            id = node.next;
        }
        None
    }

    /// Overwrites a node. A list or an object starts empty.
    pub fn set(&mut self, id: Id, value: Json<'_>) {
        self.node_mut(id).content = match value {
            Json::Null => Content::Null,
            Json::Bool(value) => Content::Bool(value),
            Json::Number(number) => self.store_number(number),
            Json::Text(text) => Content::Text(self.store_text(text)),
            Json::List(_) => Content::List { first: Id::END, len: 0 },
            Json::Object => Content::Object { first: Id::END },
            Json::Opaque => Content::Opaque,
        };
    }

    pub fn set_key(&mut self, id: Id, key: &str) {
        self.node_mut(id).key = self.store_text(key);
    }

    /// Takes a member out of its object.
    pub fn remove(&mut self, member: Id) {
        self.node_mut(member).content = Content::Dropped;
    }

    /// A node that is in no list or object yet.
    pub fn detached(&mut self, value: Json<'_>) -> Id {
        let id = self.push(Span::default(), Content::Null);
        self.set(id, value);
        id
    }

    /// Adds a `null` to `parent`, behind `previous` or else at the front. In a list, `key` is only for errors.
    pub fn insert(&mut self, parent: Id, previous: Option<Id>, key: &str) -> Id {
        let key = self.store_text(key);
        let id = self.push(key, Content::Null);
        self.link(parent, previous, id);
        id
    }

    /// Adds a second node for `member`, with the same key and children, to `parent`.
    pub fn insert_copy(&mut self, parent: Id, previous: Option<Id>, member: Id) -> Id {
        let Node { key, content, .. } = *self.node(member);
        let id = self.push(key, content);
        if let Ok(index) = self.spelt.binary_search_by_key(&member, |(id, _)| *id) {
            self.spelt.push((id, self.spelt[index].1));
        }
        self.link(parent, previous, id);
        id
    }

    /// A detached object with a second node for each of `members`.
    pub fn object_of(&mut self, members: impl IntoIterator<Item = Id>) -> Id {
        let object = self.detached(Json::Object);
        members.into_iter().fold(None, |last, member| Some(self.insert_copy(object, last, member)));
        object
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    fn link(&mut self, parent: Id, previous: Option<Id>, id: Id) {
        if let Content::List { len, .. } = &mut self.node_mut(parent).content {
            *len += 1;
        }
        let slot = match previous {
            Some(previous) => &mut self.node_mut(previous).next,
            None => match &mut self.node_mut(parent).content {
                Content::List { first, .. } | Content::Object { first } => first,
                _ => return,
            },
        };
        let next = std::mem::replace(slot, id);
        self.node_mut(id).next = next;
    }

    #[inline]
    fn next_id(&self) -> Id {
        Id(self.nodes.len() as u32)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, key: Span, content: Content) -> Id {
        let id = self.next_id();
        self.nodes.push(Node { key, next: Id::END, content });
        id
    }

    #[inline]
    fn node(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize]
    }

    #[inline]
    fn node_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text_at(&self, span: Span) -> &str {
        let (start, len) = (span.start as usize, span.len as usize);
        match start.checked_sub(self.body.len()) {
            None => &self.body[start..start + len],
            Some(start) => &self.extra[start..start + len],
        }
    }

    fn store_text(&mut self, text: &str) -> Span {
        let start = self.body.len() + self.extra.len();
        self.extra.push_str(text);
        Span { start: start as u32, len: text.len() as u32 }
    }

    fn store_number(&mut self, number: Number) -> Content {
        match number.0 {
            Repr::Float(value) => Content::Float(Bits::of(value.to_bits())),
            Repr::Int(value) if u64::try_from(value).is_ok() => {
                Content::Unsigned(Bits::of(value as u64))
            }
            Repr::Int(value) if i64::try_from(value).is_ok() => {
                Content::Signed(Bits::of(value as u64))
            }
            Repr::Int(_) | Repr::Huge(_) => {
                self.wide.push(number);
                Content::Wide(self.wide.len() as u32 - 1)
            }
        }
    }
}
