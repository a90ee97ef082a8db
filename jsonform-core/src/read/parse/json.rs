//! JSON text to a document.
//!
//! This finds the tokens, which is faster than being a serde visitor. Escapes, and saying what is
//! wrong, are left to serde_json.
//!
//! It follows the model as far as that leads without a choice. Keys become field indexes on the way,
//! and what is in its normal form already is marked, so that `normalize` can skip it.

use serde_core::de::DeserializeOwned;

use super::encoding;
use super::syntax::Fault;
use crate::document::number::{EXACT_FLOAT_LIMIT, Number};
use crate::document::{Bits, Content, Document, Id, Label, Marks, Span, has_arbitrary_precision};
use crate::error::Error;
use crate::error::limits::Limits;
use crate::model::description::Precision;
use crate::model::{Kind, Model, Object, ObjectSummary, Shape};

/// After this many nodes, the rest of the body is taken to be as dense as its start.
const SAMPLE_NODES: usize = 1 << 13;

/// An `f64` holds this many digits, and their power of ten, without rounding.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

pub(crate) fn json<'a>(
    model: &Model,
    body: &'a [u8],
    limits: &Limits,
) -> Result<Document<'a>, Error> {
    let body = encoding::decode(body, limits)?;
    let mut parser = Parser {
        model,
        document: Document::over(body, (body.len() / 10).clamp(16, SAMPLE_NODES)),
        bytes: body.as_bytes(),
        levels_left: limits.depth,
        is_normal: true,
        fault: Fault::Structure,
    };
    let root = Slot { key: Span::default(), label: Label::NONE, shape: Some(&model.root) };
    match parser.value(0, root).map(|end| parser.skip_space(end)) {
        Some(end) if end == body.len() => Ok(parser.document),
        _ => Err(parser.fault.explain(body, limits)),
    }
}

/// Each step takes an offset, and gives the one behind what it has read.
struct Parser<'m, 'a> {
    model: &'m Model,
    document: Document<'a>,
    bytes: &'a [u8],
    levels_left: usize,
    /// Whether all that the current list or object has so far is in its normal form.
    is_normal: bool,
    fault: Fault,
}

/// The place of the next value.
#[derive(Clone, Copy)]
struct Slot<'m> {
    key: Span,
    label: Label,
    shape: Option<&'m Shape>,
}

/// Which field of a struct is likely to come next.
#[derive(Clone, Copy)]
struct Guess<'m> {
    object: &'m Object,
    summary: &'m ObjectSummary,
    next: usize,
    order: Order,
}

#[derive(Clone, Copy, PartialEq)]
enum Order {
    /// So far, each field has come after those before it.
    Declared,
    /// One has not, as when the keys have been through a `Value`.
    Sorted,
}

impl<'m> Guess<'m> {
    /// The place of its value and the offset behind its colon, if the guess is right.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_next(&mut self, bytes: &[u8], quote: usize) -> Option<(Slot<'m>, usize)> {
        let (index, start) = (self.next, quote + 1);
        let (key, field) = (self.summary.keys.get(index)?, self.object.properties.get(index)?);
        if !key.starts(bytes.get(start..)?, field) {
            return None;
        }
        self.next = if self.order == Order::Declared { index + 1 } else { key.next_sorted };
        let span = Span { start: start as u32, len: key.len as u32 };
        Some((
            Slot { key: span, label: Label::of_field(index), shape: Some(&field.shape) },
            start + key.len + 2,
        ))
    }
}

impl<'m> Parser<'m, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, at: usize, slot: Slot<'m>) -> Option<usize> {
        let (first, at) = self.token(at)?;
        if self.document.nodes.len() == self.document.nodes.capacity() {
            self.make_room(at);
        }
        let word = |word: &[u8]| self.bytes[at..].starts_with(word).then_some(at + word.len());
        match first {
            b'"' => self.string(at).map(|(span, end)| self.single(slot, Content::Text(span), end)),
            b'{' => self.container::<true>(at, slot),
            b'[' => self.container::<false>(at, slot),
            b't' => word(b"true").map(|end| self.single(slot, Content::Bool(true), end)),
            b'f' => word(b"false").map(|end| self.single(slot, Content::Bool(false), end)),
            b'n' => word(b"null").map(|end| self.single(slot, Content::Null, end)),
            _ => self.number(at, slot),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn single(&mut self, slot: Slot<'m>, content: Content, end: usize) -> usize {
        self.is_normal &= slot.shape.is_some_and(|shape| is_normal(shape, content));
        self.document.push(slot.key, slot.label, content);
        end
    }

    /// Doubling would copy the nodes again and again, and waste up to half of the peak memory.
    #[cold]
    fn make_room(&mut self, at: usize) {
        let len = self.document.nodes.len();
        let expected = len as u64 * (self.bytes.len() - at) as u64 / at.max(1) as u64;
        self.document.nodes.reserve_exact(expected as usize + len / 8 + 16);
    }

    fn container<const IS_OBJECT: bool>(&mut self, open: usize, slot: Slot<'m>) -> Option<usize> {
        if self.levels_left == 0 {
            self.fault = Fault::TooDeep;
            return None;
        }
        self.levels_left -= 1;
        let (mut fields, mut inner) = self.inside::<IS_OBJECT>(slot.shape);
        let is_followed = fields.is_some() || inner.shape.is_some();
        let was_normal = std::mem::replace(&mut self.is_normal, is_followed);
        let id = self.document.push(slot.key, slot.label, Content::Null);
        let close = if IS_OBJECT { b'}' } else { b']' };
        let (mut byte, mut at) = self.token(open + 1)?;
        let (mut first, mut len) =
            (if byte == close { Id::END } else { self.document.next_id() }, 0);
        let mut has_more = byte != close;
        while has_more {
            let child = self.document.next_id();
            if IS_OBJECT {
                let quote = self.expect(b'"', at)?;
                match &mut fields {
                    Some(fields) => (inner, at) = self.field(fields, quote)?,
                    None => (inner.key, at) = self.key(quote)?,
                }
            }
            at = self.value(at, inner)?;
            ((byte, at), len) = (self.token(at)?, len + 1);
            has_more = byte == b',';
            if has_more {
                self.document.node_mut(child).next = self.document.next_id();
                at += 1;
            }
        }
        if let Some(Guess { order: Order::Sorted, object, .. }) = fields {
            let in_order = self.document.link_by_label(first, object.properties.len());
            (first, self.is_normal) =
                (in_order.unwrap_or(first), self.is_normal && in_order.is_some());
        }
        let node = self.document.node_mut(id);
        node.content = Content::container(IS_OBJECT, first, len);
        node.marks = if self.is_normal { Marks::NORMAL } else { Marks::NONE };
        self.is_normal &= was_normal;
        self.levels_left += 1;
        (byte == close).then_some(at + 1)
    }

    /// The struct that an object is, or else the place of each child.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inside<const IS_OBJECT: bool>(
        &self,
        shape: Option<&'m Shape>,
    ) -> (Option<Guess<'m>>, Slot<'m>) {
        let mut slot = Slot { key: Span::default(), label: Label::NONE, shape: None };
        match shape.map(|shape| self.model.kind_of(shape)) {
            Some(Kind::Object(object)) if IS_OBJECT => {
                let summary = object.summary();
                let guess = Guess { object, summary, next: 0, order: Order::Declared };
                return (summary.has_plain_keys.then_some(guess), slot);
            }
            Some(Kind::Map { key, value }) if IS_OBJECT && key.is_any_text() => {
                slot.shape = Some(value)
            }
            Some(Kind::List { item, is_set }) if !IS_OBJECT => {
                slot.shape = Some(item);
                slot.label = if *is_set { Label::IN_SET } else { Label::NONE };
            }
            _ => {}
        }
        (None, slot)
    }

    /// Reads a key and its colon. Most clients send the fields in order or sorted, so the next one is tried without a scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(&mut self, guess: &mut Guess<'m>, quote: usize) -> Option<(Slot<'m>, usize)> {
        if let Some(found) = guess.try_next(self.bytes, quote) {
            return Some(found);
        }
        if guess.next == 0 && guess.order == Order::Declared {
            let mut sorted =
                Guess { next: guess.summary.first_sorted, order: Order::Sorted, ..*guess };
            if let Some(found) = sorted.try_next(self.bytes, quote) {
                *guess = sorted;
                return Some(found);
            }
        }
        let (slot, end, better) = self.other_field(*guess, quote)?;
        *guess = better;
        Some((slot, end))
    }

    #[inline(never)]
    fn other_field(
        &mut self,
        guess: Guess<'m>,
        quote: usize,
    ) -> Option<(Slot<'m>, usize, Guess<'m>)> {
        let (key, end) = self.key(quote)?;
        let Some(index) = guess.object.position_from(guess.next, self.document.text_at(key)) else {
            self.is_normal = false;
            return Some((Slot { key, label: Label::NONE, shape: None }, end, guess));
        };
        let (order, next) = match guess.order {
            Order::Declared if index >= guess.next => (Order::Declared, index + 1),
            _ => (Order::Sorted, guess.summary.keys[index].next_sorted),
        };
        let slot = Slot {
            key,
            label: Label::of_field(index),
            shape: Some(&guess.object.properties[index].shape),
        };
        Some((slot, end, Guess { next, order, ..guess }))
    }

    /// Any key, with its colon.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&mut self, quote: usize) -> Option<(Span, usize)> {
        let (key, end) = self.string(quote)?;
        Some((key, self.expect(b':', end)? + 1))
    }

    /// The first byte of the next token, and its offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&self, at: usize) -> Option<(u8, usize)> {
        match *self.bytes.get(at)? {
            byte @ b'!'.. => Some((byte, at)),
            _ => Some(self.skip_space(at)).and_then(|at| Some((*self.bytes.get(at)?, at))),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn expect(&self, wanted: u8, at: usize) -> Option<usize> {
        self.token(at).and_then(|(byte, at)| (byte == wanted).then_some(at))
    }

    fn skip_space(&self, at: usize) -> usize {
        at + self.bytes[at..]
            .iter()
            .take_while(|byte| matches!(byte, b' ' | b'\n' | b'\r' | b'\t'))
            .count()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn string(&mut self, quote: usize) -> Option<(Span, usize)> {
        let (start, end) = (quote + 1, plain_end(self.bytes, quote + 1));
        if self.bytes.get(end) != Some(&b'"') {
            return self.escaped_string(quote, end);
        }
        Some((Span { start: start as u32, len: (end - start) as u32 }, end + 1))
    }

    #[inline(never)]
    fn escaped_string(&mut self, quote: usize, mut end: usize) -> Option<(Span, usize)> {
        while *self.bytes.get(end)? == b'\\' {
            end = plain_end(self.bytes, end + 2);
        }
        let text: String = self.delegate(quote, end + 1)?;
        Some((self.document.store_text(&text), end + 1))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(&mut self, start: usize, slot: Slot<'m>) -> Option<usize> {
        let is_negative = self.bytes[start] == b'-';
        let first = start + usize::from(is_negative);
        let (whole, point) = digits(self.bytes, first, 0);
        let has_fraction = self.bytes.get(point) == Some(&b'.');
        let (mantissa, end) =
            if has_fraction { digits(self.bytes, point + 1, whole) } else { (whole, point) };

        let is_well_formed =
            point > first && (point == first + 1 || self.bytes[first] != b'0') && end != point + 1;
        let is_short =
            end - first <= EXACT_DIGITS && !matches!(self.bytes.get(end), Some(b'e' | b'E'));
        let content = match (has_fraction, is_negative) {
            _ if !is_well_formed || !is_short || (is_negative && mantissa == 0) => {
                return self.long_number(start, slot);
            }
            (false, false) => Content::Unsigned(Bits(mantissa)),
            (false, true) => Content::Signed(Bits(mantissa.wrapping_neg())),
            (true, _) if !slot.shape.is_some_and(is_double) && needs_digits(slot.shape) => {
                return self.long_number(start, slot);
            }
            (true, _) => {
                let magnitude = mantissa as i64 as f64 / POWERS_OF_TEN[end - point - 1];
                Content::Float(Bits((if is_negative { -magnitude } else { magnitude }).to_bits()))
            }
        };
        Some(self.single(slot, content, end))
    }

    #[inline(never)]
    fn long_number(&mut self, start: usize, slot: Slot<'m>) -> Option<usize> {
        let is_part = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E');
        let end = start + self.bytes[start..].iter().take_while(is_part).count();
        let roughly: f64 = self.delegate(start, end)?;
        let text = &self.document.body()[start..end];
        // serde_json may be off in the last digit, which the standard library never is.
        let float = text.parse().ok().filter(|it: &f64| it.is_finite()).unwrap_or(roughly);
        let integer = text
            .parse::<u64>()
            .map(Number::from)
            .or_else(|_| text.parse::<i64>().map(Number::from));
        let content = match integer.ok().filter(|_| float != 0.0) {
            Some(integer) => self.document.store_number(integer),
            None if slot.shape.is_some_and(is_double) => Content::Float(Bits(float.to_bits())),
            None => {
                let digits = Span { start: start as u32, len: text.len() as u32 };
                self.document.store_digits(Number::float(float), digits)
            }
        };
        Some(self.single(slot, content, end))
    }

    fn delegate<T: DeserializeOwned>(&mut self, start: usize, end: usize) -> Option<T> {
        let token = self.document.body().get(start..end)?;
        serde_json::from_str(token).map_err(|error| self.fault = Fault::Token(start, error)).ok()
    }
}

/// Whether `normalize` would leave a single value as it is.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_normal(shape: &Shape, content: Content) -> bool {
    match (content, &shape.kind) {
        (Content::Text(_), Kind::String) => shape.has_one_spelling(),
        (Content::Null, _) if shape.nullable => true,
        (Content::Long(_), _) | (_, Kind::String | Kind::Union(_) | Kind::Reference(_)) => false,
        (Content::Float(_), Kind::Integer | Kind::Number) => is_double(shape),
        (Content::Unsigned(bits), Kind::Number) => {
            is_double(shape) && bits.get() < EXACT_FLOAT_LIMIT as u64
        }
        (Content::Signed(bits), Kind::Number) => {
            is_double(shape) && bits.get().wrapping_neg() < EXACT_FLOAT_LIMIT as u64
        }
        _ => true,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_double(shape: &Shape) -> bool {
    matches!(shape.kind, Kind::Number) && shape.facts.precision == Precision::Double
}

/// Appends the digits at `at` to `value`, which is of no use if they are many.
#[cfg_attr(not(debug_assertions), inline(always))]
fn digits(bytes: &[u8], mut at: usize, mut value: u64) -> (u64, usize) {
    while let Some(digit @ b'0'..=b'9') = bytes.get(at) {
        (value, at) = (value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')), at + 1);
    }
    (value, at)
}

/// The offset of the next quote, backslash or control character, found eight bytes at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_end(bytes: &[u8], mut at: usize) -> usize {
    const EACH: u64 = u64::MAX / 0xFF;
    while let Some(chunk) = bytes.get(at..at + 8).and_then(|chunk| chunk.try_into().ok()) {
        let word = u64::from_le_bytes(chunk);
        // Subtracting sets the top bit of a byte that was below what is subtracted.
        let below = |word: u64, limit: u8| word.wrapping_sub(EACH * u64::from(limit));
        let equal = |byte: u8| below(word ^ (EACH * u64::from(byte)), 1);
        let found = (below(word, b' ') | equal(b'"') | equal(b'\\')) & !word & (EACH * 0x80);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    let rest = bytes.get(at..).unwrap_or_default();
    at + rest.iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')).count()
}

/// A decimal keeps the zeros at its end. Where the shape is not known yet, it may be one.
fn needs_digits(shape: Option<&Shape>) -> bool {
    shape.is_none_or(|it| it.codec.is_some()) || has_arbitrary_precision()
}
