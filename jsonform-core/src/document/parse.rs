//! JSON text to a document, by way of serde_json's parser.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::{Content, Document, Id, Span, encoding};
use crate::error::{Error, problem};
use crate::limits::Limits;
use crate::number::{EXACT_FLOAT_LIMIT, Number};

/// How serde_json hands over a number when some crate turns on its `arbitrary_precision`.
const NUMBER_TOKEN: &str = "$serde_json::private::Number";

impl<'a> Document<'a> {
    pub fn parse(body: &'a [u8], limits: &Limits) -> Result<Self, Error> {
        let body = encoding::decode(body, limits)?;
        let mut document = Self::over(body, (body.len() / 12).clamp(8, 1 << 16));
        document.nodes.clear();
        let mut parser = Parser { document, levels_left: limits.depth, too_deep: false };
        let mut json = serde_json::Deserializer::from_str(body);
        json.disable_recursion_limit();
        let root = Next { parser: &mut parser, key: Span::default() };
        match root.deserialize(&mut json).and_then(|_| json.end()) {
            Ok(()) => Ok(parser.finish()),
            Err(_) if parser.too_deep => Err(problem::TOO_DEEP.with_limit(limits.depth)),
            Err(_) if body.trim_ascii().is_empty() => Err(problem::NO_DATA.error()),
            Err(error) => Err(syntax_error(body, &error)),
        }
    }
}

/// serde_json's syntax errors, unlike its data errors, quote nothing from the input.
fn syntax_error(body: &str, error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let reason =
        message.split(" at line ").next().unwrap_or_default().replace("EOF", "the data ends");
    let line = body.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default().as_bytes();
    let (_, column) = encoding::position(line.get(..error.column()).unwrap_or(line));
    problem::SYNTAX.with([
        ("reason", reason.into()),
        ("line", error.line().into()),
        ("column", column.into()),
    ])
}

struct Parser<'a> {
    document: Document<'a>,
    levels_left: usize,
    too_deep: bool,
}

impl<'a> Parser<'a> {
    /// serde_json rounds what it cannot hold in 64 bits, so large floats are read again as text.
    fn finish(mut self) -> Document<'a> {
        let document = &mut self.document;
        if !document.spelt.is_empty() {
            let numbers = document.nodes.iter().enumerate().filter(|(_, node)| {
                matches!(
                    node.content,
                    Content::Unsigned(_) | Content::Signed(_) | Content::Float(_)
                )
            });
            let mut spellings = numbers.zip(number_tokens(document.body));
            for (id, exact) in &mut document.spelt {
                let token = spellings.find(|((index, _), _)| *index == id.0 as usize);
                *exact = token.and_then(|(_, token)| Number::parse_whole(token));
            }
        }
        self.document
    }

    #[inline]
    fn span(&mut self, text: &str) -> Span {
        match self.offset_in_body(text) {
            Some(start) => Span { start: start as u32, len: text.len() as u32 },
            None => self.document.store_text(text),
        }
    }

    #[inline]
    fn offset_in_body(&self, text: &str) -> Option<usize> {
        let body = self.document.body;
        Some(text.as_ptr().addr().wrapping_sub(body.as_ptr().addr()))
            .filter(|&offset| offset < body.len())
    }

    #[inline]
    fn descend<E: de::Error>(&mut self) -> Result<(), E> {
        self.too_deep = self.levels_left == 0;
        self.levels_left = self.levels_left.checked_sub(1).ok_or_else(|| E::custom("too deep"))?;
        Ok(())
    }
}

/// The numbers in a valid JSON text, in order.
fn number_tokens(mut json: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (mut in_string, mut escaped) = (false, false);
        let start = json.bytes().position(|byte| {
            in_string ^= byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            !in_string && (byte == b'-' || byte.is_ascii_digit())
        })?;
        let rest = &json[start..];
        let len = rest.find(|c: char| !matches!(c, '0'..='9' | '-' | '+' | '.' | 'e' | 'E'));
        let (token, after) = rest.split_at(len.unwrap_or(rest.len()));
        json = after;
        Some(token)
    })
}

/// Reads the next value into a new node.
struct Next<'p, 'a> {
    parser: &'p mut Parser<'a>,
    key: Span,
}

impl Next<'_, '_> {
    #[inline]
    fn push<E>(self, content: Content) -> Result<Id, E> {
        Ok(self.parser.document.push(self.key, content))
    }

    #[cold]
    fn spelt_number<E: de::Error>(self, text: &str) -> Result<Id, E> {
        match (text.parse(), text.parse(), text.parse::<f64>()) {
            (Ok(value), _, _) => self.visit_u64(value),
            (_, Ok(value), _) => self.visit_i64(value),
            (_, _, Ok(value)) if value.is_finite() => self.visit_f64(value),
            _ => Err(E::custom("number out of range")),
        }
    }
}

impl<'de> DeserializeSeed<'de> for Next<'_, '_> {
    type Value = Id;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Id, D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Next<'_, '_> {
    type Value = Id;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Id, E> {
        self.push(Content::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Id, E> {
        self.push(Content::Bool(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Id, E> {
        self.push(Content::Unsigned(value.to_ne_bytes()))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Id, E> {
        self.push(Content::Signed(value.to_ne_bytes()))
    }

    fn visit_u128<E>(self, value: u128) -> Result<Id, E>
    where
        E: de::Error,
    {
        self.visit_f64(value as f64)
    }

    fn visit_i128<E>(self, value: i128) -> Result<Id, E>
    where
        E: de::Error,
    {
        self.visit_f64(value as f64)
    }

    fn visit_f64<E>(self, value: f64) -> Result<Id, E> {
        let document = &mut self.parser.document;
        let id = document.push(self.key, Content::Float(value.to_ne_bytes()));
        if value.abs() >= EXACT_FLOAT_LIMIT {
            document.spelt.push((id, None));
        }
        Ok(id)
    }

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<Id, E> {
        let span = self.parser.span(text);
        self.push(Content::Text(span))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Id, A::Error> {
        let Self { parser, key } = self;
        parser.descend()?;
        let list = parser.document.push(key, Content::Null);
        let (mut chain, mut len) = (Chain::EMPTY, 0);
        while let Some(item) = items.next_element_seed(Next { parser, key: Span::default() })? {
            chain.append(&mut parser.document, item);
            len += 1;
        }
        parser.document.node_mut(list).content = Content::List { first: chain.first, len };
        parser.levels_left += 1;
        Ok(list)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Id, A::Error> {
        let mut next_key = members.next_key_seed(Key(self.parser))?;
        if let Some(None) = next_key {
            return self.spelt_number(&members.next_value::<String>()?);
        }
        let Self { parser, key } = self;
        parser.descend()?;
        let object = parser.document.push(key, Content::Null);
        let mut chain = Chain::EMPTY;
        while let Some(Some(key)) = next_key {
            let member = members.next_value_seed(Next { parser, key })?;
            chain.append(&mut parser.document, member);
            next_key = members.next_key_seed(Key(parser))?;
        }
        parser.document.node_mut(object).content = Content::Object { first: chain.first };
        parser.levels_left += 1;
        Ok(object)
    }
}

struct Chain {
    first: Id,
    last: Id,
}

impl Chain {
    const EMPTY: Self = Self { first: Id::END, last: Id::END };

    #[inline]
    fn append(&mut self, document: &mut Document<'_>, id: Id) {
        match self.last {
            Id::END => self.first = id,
            last => document.node_mut(last).next = id,
        }
        self.last = id;
    }
}

/// Reads a member's key, or `None` for serde_json's number token.
struct Key<'p, 'a>(&'p mut Parser<'a>);

impl<'de> DeserializeSeed<'de> for Key<'_, '_> {
    type Value = Option<Span>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Self::Value, D::Error> {
        json.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Key<'_, '_> {
    type Value = Option<Span>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    #[inline]
    fn visit_borrowed_str<E>(self, key: &'de str) -> Result<Self::Value, E> {
        let is_token = self.0.offset_in_body(key).is_none() && key == NUMBER_TOKEN;
        Ok((!is_token).then(|| self.0.span(key)))
    }

    fn visit_str<E>(self, key: &str) -> Result<Self::Value, E> {
        Ok(Some(self.0.span(key)))
    }
}
