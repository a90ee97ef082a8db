//! A checked document as a serde `Deserializer`.
//!
//! This code is compiled once for each type that a user reads, so it is kept thin.

use std::{fmt, iter};

use serde_core::de::value::MapDeserializer;
use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde_core::forward_to_deserialize_any;

use super::{Content, Document, Id, Json, MemberIter};
use crate::document::number::{Number, Repr};

/// The error when a type's `Deserialize` refuses a value. serde's message is dropped, since it may
/// quote the submitted value.
#[derive(Debug)]
pub struct Unreadable {
    /// The index of the refused node. It is not an `Id`, because a packed type in each `Result`
    /// makes every derived `Deserialize` a third larger.
    index: Option<u32>,
}

impl Unreadable {
    /// A refusal whose node is not known.
    pub(crate) const ANYWHERE: Self = Self { index: None };

    fn at(node: Id) -> Self {
        Self { index: Some(node.index() as u32) }
    }

    /// The innermost node that was being read.
    pub(crate) fn node(&self) -> Option<Id> {
        self.index.map(|index| Id::at(index as usize))
    }
}

/// serde_json's `RawValue` asks for a newtype of this name, and expects its JSON text under this key.
const RAW_VALUE: &str = "$serde_json::private::RawValue";

const UNREADABLE: Unreadable = Unreadable::ANYWHERE;

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value is not valid")
    }
}

impl std::error::Error for Unreadable {}

impl de::Error for Unreadable {
    fn custom<T: fmt::Display>(_: T) -> Self {
        UNREADABLE
    }
}

/// The kind of JSON that a `Deserialize` asked the deserializer for.
#[derive(Clone, Copy)]
pub(crate) enum Asked {
    /// A struct with these fields, or an enum with these variants.
    Names(&'static [&'static str]),
    Text,
    Number,
    List,
}

/// A serde `Deserializer` over one node of a document.
#[derive(Clone, Copy)]
pub struct Source<'de> {
    document: &'de Document<'de>,
    id: Id,
}

impl Document<'_> {
    /// A `Deserializer` for the node `id`.
    #[inline]
    pub(crate) fn source(&self, id: Id) -> Source<'_> {
        Source { document: self, id: self.for_serde(id) }
    }

    /// The key of a map's entry, if serde gets it as a number, a bool or the list that `time` reads.
    pub(crate) fn typed_key(&self, entry: Id) -> Option<Id> {
        let is_typed =
            |&key: &Id| matches!(self.get(key), Json::Number(_) | Json::Bool(_) | Json::List(_));
        self.entry(entry).0.map(|key| self.for_serde(key)).filter(is_typed)
    }
}

/// Tries to deserialize a `T` from the node, and drops the value.
pub(crate) fn read<T: de::DeserializeOwned>(source: Source<'_>) -> Result<(), Unreadable> {
    match T::deserialize(source) {
        Ok(_) => Ok(()),
        Err(refusal) => Err(refusal),
    }
}

impl<'de> Source<'de> {
    /// For a node that is not of the kind asked for: records the request, and offers the visitor
    /// the actual value, which it may still accept.
    #[cold]
    #[inline(never)]
    fn deserialize_other<V: Visitor<'de>>(
        self,
        asked: Asked,
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        self.refuse(asked);
        match (asked, self.document.number_if_asked) {
            (Asked::Number, Some(number)) => self.document.source(number).deserialize_any(visitor),
            _ => self.deserialize_any(visitor),
        }
    }

    /// Records what the `Deserialize` asked for, if it is the first such request, and gives the
    /// error.
    #[cold]
    fn refuse(self, asked: Asked) -> Unreadable {
        self.document.asked.get_or_init(|| asked);
        UNREADABLE
    }

    /// The members of a struct's object. This is a function of its own, and not generic, so that a
    /// debug build does not compile it again for each struct.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fields(self, names: &'static [&'static str]) -> Result<ChildAccess<'de>, Unreadable> {
        if let Json::Object = self.json() {
            Ok(self.children())
        } else {
            Err(self.refuse(Asked::Names(names)))
        }
    }

    #[cold]
    fn as_raw_value(self) -> MapDeserializer<'de, iter::Once<(&'static str, String)>, Unreadable> {
        MapDeserializer::new(iter::once((RAW_VALUE, self.document.to_value(self.id).to_string())))
    }

    #[inline]
    fn json(self) -> Json<'de> {
        self.document.get(self.id)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children(self) -> ChildAccess<'de> {
        let len = if let Json::List(len) = self.json() { Some(len) } else { None };
        ChildAccess { current: Child(self), members: self.document.members(self.id), len }
    }
}

/// A list's item or an object's member. It has the id that its parent links to, not yet resolved to
/// the node that serde reads, so its key is still available.
#[derive(Clone, Copy)]
struct Child<'de>(Source<'de>);

impl<'de> Child<'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(self) -> KeyDeserializer<'de> {
        let Source { document, id } = self.0;
        match document.entry(id) {
            (None, _) => KeyDeserializer::new(document.key(id)),
            (Some(key), _) => KeyDeserializer::of_node(document, key, id),
        }
    }

    #[inline]
    fn value(self) -> Source<'de> {
        self.0.document.source(self.0.id)
    }

    /// Deserializes the child's value. An error that names no deeper node gets this one.
    #[inline]
    fn read<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Unreadable> {
        let mut result = seed.deserialize(self.value());
        if let Err(error) = &mut result {
            error.index = error.index.or(Unreadable::at(self.0.id).index);
        }
        result
    }
}

fn visit_number<'de, V: Visitor<'de>>(number: Number, visitor: V) -> Result<V::Value, Unreadable> {
    match number.0 {
        Repr::Int(value) if u64::try_from(value).is_ok() => visitor.visit_u64(value as u64),
        Repr::Int(value) if i64::try_from(value).is_ok() => visitor.visit_i64(value as i64),
        Repr::Int(value) => visitor.visit_i128(value),
        Repr::Huge(value) => visitor.visit_u128(value),
        Repr::Float(value) => visitor.visit_f64(value),
    }
}

macro_rules! read_numbers {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
            match self.json() {
                Json::Number(number) => visit_number(number, visitor),
                _ => self.deserialize_other(Asked::Number, visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Source<'de> {
    type Error = Unreadable;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        match self.json() {
            Json::Null => visitor.visit_unit(),
            Json::Bool(value) => visitor.visit_bool(value),
            Json::Number(number) => visit_number(number, visitor),
            #[cfg(feature = "file")]
            Json::Text(text) => match self.document.upload(self.id) {
                Some(upload) => visitor.visit_borrowed_bytes(upload.framed()),
                None => visitor.visit_borrowed_str(text),
            },
            #[cfg(not(feature = "file"))]
            Json::Text(text) => visitor.visit_borrowed_str(text),
            Json::List(_) => visitor.visit_seq(self.children()),
            Json::Object => visitor.visit_map(self.children()),
            Json::Opaque => Err(UNREADABLE),
        }
    }

    /// Strings are the most common values, so they get a fast path.
    #[inline]
    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        match self.document.node(self.id).content {
            Content::Text(span) => visitor.visit_borrowed_str(self.document.text_at(span)),
            _ => self.deserialize_other(Asked::Text, visitor),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        self.deserialize_string(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        if self.document.is_null(self.id) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        if name == RAW_VALUE {
            visitor.visit_map(self.as_raw_value())
        } else {
            visitor.visit_newtype_struct(self)
        }
    }

    /// A visitor may stop before a list's end. serde_json refuses the rest, and so must this.
    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        match self.json() {
            Json::List(items) if items > len => Err(UNREADABLE),
            _ => self.deserialize_any(visitor),
        }
    }

    /// Reads a struct only from an object. The check stage accepts no list for a struct, so the
    /// compiler is spared each struct's `visit_seq`.
    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        match self.fields(names) {
            Ok(fields) => visitor.visit_map(fields),
            Err(refusal) => Err(refusal),
        }
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        if let Json::Object = self.json() {
            visitor.visit_map(self.children())
        } else {
            Err(UNREADABLE)
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        if let Json::List(_) = self.json() {
            visitor.visit_seq(self.children())
        } else {
            Err(self.refuse(Asked::List))
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        let content = self.document.members(self.id).next().map(|id| Child(Source { id, ..self }));
        let name = match (self.json(), content) {
            (Json::Text(name), _) => KeyDeserializer::new(name),
            (Json::Object, Some(content)) => content.key(),
            _ => return Err(self.refuse(Asked::Names(names))),
        };
        visitor.visit_enum(TaggedVariant { name, content })
    }

    #[inline]
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        visitor.visit_unit()
    }

    read_numbers! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_f32 deserialize_f64
    }

    forward_to_deserialize_any! {
        bool char bytes byte_buf unit unit_struct tuple_struct identifier
    }
}

/// serde's `SeqAccess` and `MapAccess` over the children of a list or an object.
struct ChildAccess<'de> {
    /// The child that is being read. Before the first `advance`, it is the parent.
    current: Child<'de>,
    members: MemberIter<'de>,
    /// The number of items left, if the parent is a list.
    len: Option<usize>,
}

impl<'de> ChildAccess<'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key_text(&mut self) -> Option<KeyDeserializer<'de>> {
        if self.advance() { Some(self.current.key()) } else { None }
    }

    /// Moves to the next child. Returns false if there is none.
    #[inline]
    fn advance(&mut self) -> bool {
        let Some(id) = self.members.next() else { return false };
        self.current.0.id = id;
        true
    }
}

impl<'de> SeqAccess<'de> for ChildAccess<'de> {
    type Error = Unreadable;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Unreadable> {
        self.len = self.len.and_then(|len| len.checked_sub(1));
        if self.advance() { self.current.read(seed).map(Some) } else { Ok(None) }
    }

    fn size_hint(&self) -> Option<usize> {
        self.len
    }
}

impl<'de> MapAccess<'de> for ChildAccess<'de> {
    type Error = Unreadable;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Unreadable> {
        let Some(key) = self.next_key_text() else { return Ok(None) };
        match seed.deserialize(key) {
            Ok(key) => Ok(Some(key)),
            Err(_) => Err(Unreadable::at(self.current.0.id)),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, Unreadable> {
        self.current.read(seed)
    }
}

/// serde's `EnumAccess` for an externally tagged enum: `"Name"` or `{"Name": content}`.
struct TaggedVariant<'de> {
    name: KeyDeserializer<'de>,
    content: Option<Child<'de>>,
}

impl<'de> EnumAccess<'de> for TaggedVariant<'de> {
    type Error = Unreadable;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self), Unreadable> {
        Ok((seed.deserialize(self.name)?, self))
    }
}

impl<'de> VariantAccess<'de> for TaggedVariant<'de> {
    type Error = Unreadable;

    fn unit_variant(self) -> Result<(), Unreadable> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<S::Value, Unreadable> {
        self.content.ok_or(UNREADABLE)?.read(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Unreadable> {
        self.content.ok_or(UNREADABLE)?.value().deserialize_seq(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        self.content.ok_or(UNREADABLE)?.value().deserialize_map(visitor)
    }
}

/// A `Deserializer` for a member's key, which a map may read as a number, a bool or a variant.
#[derive(Clone, Copy)]
struct KeyDeserializer<'de> {
    text: &'de str,
    /// The key, if it is no text. `deserialize_any` gives this in place of the text, as when
    /// serde buffers a map for `flatten` or an untagged enum.
    typed: Option<Source<'de>>,
}

impl<'de> KeyDeserializer<'de> {
    #[inline]
    fn new(text: &'de str) -> Self {
        Self { text, typed: None }
    }

    /// The key of a map entry that has a node for its typed key.
    #[cold]
    #[inline(never)]
    fn of_node(document: &'de Document<'de>, key: Id, entry: Id) -> Self {
        let text = document.text(document.for_serde(key)).unwrap_or_else(|| document.key(entry));
        Self { text, typed: document.typed_key(entry).map(|key| document.source(key)) }
    }
}

macro_rules! parse_keys {
    ($($method:ident => $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
            visitor.$visit(self.text.parse().map_err(|_| UNREADABLE)?)
        }
    )*};
}

impl<'de> Deserializer<'de> for KeyDeserializer<'de> {
    type Error = Unreadable;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        match self.typed {
            Some(key) => key.deserialize_any(visitor),
            None => visitor.visit_borrowed_str(self.text),
        }
    }

    #[inline]
    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        visitor.visit_borrowed_str(self.text)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        visitor.visit_borrowed_str(self.text)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unreadable> {
        visitor.visit_borrowed_str(self.text)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Unreadable> {
        visitor.visit_enum(TaggedVariant { name: self, content: None })
    }

    parse_keys! {
        deserialize_bool => visit_bool,
        deserialize_i8 => visit_i8, deserialize_i16 => visit_i16, deserialize_i32 => visit_i32,
        deserialize_i64 => visit_i64, deserialize_i128 => visit_i128,
        deserialize_u8 => visit_u8, deserialize_u16 => visit_u16, deserialize_u32 => visit_u32,
        deserialize_u64 => visit_u64, deserialize_u128 => visit_u128
    }

    forward_to_deserialize_any! {
        f32 f64 char bytes byte_buf option unit unit_struct seq tuple tuple_struct map struct
        ignored_any
    }
}
