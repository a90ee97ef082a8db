//! Parses JSON text into a `Document`.
//!
//! The parser finds the tokens itself, which is faster than being a serde visitor. It leaves string
//! escapes and the wording of syntax errors to serde_json.
//!
//! It follows the model wherever no enum variant has to be chosen. There it labels each key with
//! its field's index, and marks the values that are already in normal form, so that `normalize` can
//! skip them.

use serde_core::de::DeserializeOwned;

use super::encoding;
use super::syntax::ParseFault;
use crate::document::number::{EXACT_FLOAT_LIMIT, Number};
use crate::document::{Bits, Content, Document, Id, Label, Marks, Span, has_arbitrary_precision};
use crate::error::Error;
use crate::error::limits::Limits;
use crate::model::description::Precision;
use crate::model::{Kind, Model, Object, ObjectSummary, Shape};

/// The most nodes to allocate up front. If the body has more, their total is estimated from the
/// nodes per byte so far.
const SAMPLE_NODES: usize = 1 << 13;

/// An `f64` holds this many digits, and their power of ten, without rounding.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/// Parses a JSON body within the limits on size and depth.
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
        fault: ParseFault::Structure,
    };
    let root = NextValue { key: Span::default(), label: Label::NONE, shape: Some(&model.root) };
    match parser.value(0, root).map(|end| parser.skip_space(end)) {
        Some(end) if end == body.len() => Ok(parser.document),
        _ => Err(parser.fault.explain(body, limits)),
    }
}

/// A recursive-descent JSON parser. Each parsing method takes a byte offset and returns the offset
/// after what it has read, or `None` on an error, which `fault` then describes.
struct Parser<'m, 'a> {
    model: &'m Model,
    document: Document<'a>,
    bytes: &'a [u8],
    levels_left: usize,
    /// Whether everything read so far in the current list or object is in normal form.
    is_normal: bool,
    fault: ParseFault,
}

/// What is known about the next value before it is read: its key, the label for its node, and its
/// shape if the model gives one.
#[derive(Clone, Copy)]
struct NextValue<'m> {
    key: Span,
    label: Label,
    shape: Option<&'m Shape>,
}

/// A prediction of which field of a struct comes next, so that its key need not be looked up.
#[derive(Clone, Copy)]
struct FieldGuess<'m> {
    object: &'m Object,
    summary: &'m ObjectSummary,
    next: usize,
    /// The index of the predicted field.
    order: KeyOrder,
}

/// The order in which the client seems to send a struct's fields.
#[derive(Clone, Copy, PartialEq)]
enum KeyOrder {
    /// So far, the fields have come in the order of their declaration.
    Declared,
    /// A field has come out of order, so the keys are assumed to be sorted, as they are after
    /// passing through a `serde_json::Value`.
    Sorted,
}

impl<'m> FieldGuess<'m> {
    /// If the key that starts at `quote` is the predicted field's, returns what is known about its
    /// value and the offset after its colon, and moves on to predict the next field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_next(&mut self, bytes: &[u8], quote: usize) -> Option<(NextValue<'m>, usize)> {
        let index = self.next;
        let start = quote + 1;
        let key = self.summary.keys.get(index)?;
        let field = self.object.properties.get(index)?;
        if !key.starts(bytes.get(start..)?, field) {
            return None;
        }
        self.next = if self.order == KeyOrder::Declared { index + 1 } else { key.next_sorted };
        let span = Span { start: start as u32, len: key.len as u32 };
        Some((
            NextValue { key: span, label: Label::of_field(index), shape: Some(&field.shape) },
            start + key.len + 2,
        ))
    }
}

impl<'m> Parser<'m, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, at: usize, slot: NextValue<'m>) -> Option<usize> {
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

    /// Adds the node for a scalar, and passes on `end`, the offset after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn single(&mut self, slot: NextValue<'m>, content: Content, end: usize) -> usize {
        self.is_normal &= slot.shape.is_some_and(|shape| is_normal(shape, content));
        self.document.push(slot.key, slot.label, content);
        end
    }

    /// Reserves nodes for the rest of the body, estimated from the part before `at`. Letting the
    /// `Vec` double would copy the nodes repeatedly, and waste up to half of the peak memory.
    #[cold]
    fn make_room(&mut self, at: usize) {
        let len = self.document.nodes.len();
        let expected = len as u64 * (self.bytes.len() - at) as u64 / at.max(1) as u64;
        self.document.nodes.reserve_exact(expected as usize + len / 8 + 16);
    }

    /// Reads an object or a list, whose opening bracket is at `open`.
    fn container<const IS_OBJECT: bool>(
        &mut self,
        open: usize,
        slot: NextValue<'m>,
    ) -> Option<usize> {
        if self.levels_left == 0 {
            self.fault = ParseFault::TooDeep;
            return None;
        }
        self.levels_left -= 1;
        let (mut fields, mut inner) = self.inside::<IS_OBJECT>(slot.shape);
        let is_followed = fields.is_some() || inner.shape.is_some();
        let was_normal = std::mem::replace(&mut self.is_normal, is_followed);
        let id = self.document.push(slot.key, slot.label, Content::Null);
        let close = if IS_OBJECT { b'}' } else { b']' };
        let (mut byte, mut at) = self.token(open + 1)?;
        let mut first = if byte == close { Id::END } else { self.document.next_id() };
        let mut len = 0;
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
            (byte, at) = self.token(at)?;
            len += 1;
            has_more = byte == b',';
            if has_more {
                self.document.node_mut(child).next = self.document.next_id();
                at += 1;
            }
        }
        if let Some(FieldGuess { order: KeyOrder::Sorted, object, .. }) = fields {
            let in_order = self.document.link_by_label(first, object.properties.len());
            first = in_order.unwrap_or(first);
            self.is_normal &= in_order.is_some();
        }
        let node = self.document.node_mut(id);
        node.content = Content::container(IS_OBJECT, first, len);
        node.marks = if self.is_normal { Marks::NORMAL } else { Marks::NONE };
        self.is_normal &= was_normal;
        self.levels_left += 1;
        (byte == close).then_some(at + 1)
    }

    /// Says what the model expects inside a container: a prediction of the first field if it is a
    /// struct with plain keys, or else what all children of a list or map have in common.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inside<const IS_OBJECT: bool>(
        &self,
        shape: Option<&'m Shape>,
    ) -> (Option<FieldGuess<'m>>, NextValue<'m>) {
        let mut slot = NextValue { key: Span::default(), label: Label::NONE, shape: None };
        match shape.map(|shape| self.model.kind_of(shape)) {
            Some(Kind::Object(object)) if IS_OBJECT => {
                let summary = object.summary();
                let guess = FieldGuess { object, summary, next: 0, order: KeyOrder::Declared };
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

    /// Reads a struct's key and its colon. Most clients send the fields in declared or sorted
    /// order, so the predicted key is compared first, without scanning for the closing quote.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(
        &mut self,
        guess: &mut FieldGuess<'m>,
        quote: usize,
    ) -> Option<(NextValue<'m>, usize)> {
        if let Some(found) = guess.try_next(self.bytes, quote) {
            return Some(found);
        }
        if guess.next == 0 && guess.order == KeyOrder::Declared {
            let mut sorted =
                FieldGuess { next: guess.summary.first_sorted, order: KeyOrder::Sorted, ..*guess };
            if let Some(found) = sorted.try_next(self.bytes, quote) {
                *guess = sorted;
                return Some(found);
            }
        }
        let (slot, end, better) = self.other_field(*guess, quote)?;
        *guess = better;
        Some((slot, end))
    }

    /// Reads a struct's key that was not the predicted one, and also returns a corrected
    /// prediction.
    #[inline(never)]
    fn other_field(
        &mut self,
        guess: FieldGuess<'m>,
        quote: usize,
    ) -> Option<(NextValue<'m>, usize, FieldGuess<'m>)> {
        let (key, end) = self.key(quote)?;
        let Some(index) = guess.object.position_from(guess.next, self.document.text_at(key)) else {
            self.is_normal = false;
            return Some((NextValue { key, label: Label::NONE, shape: None }, end, guess));
        };
        let (order, next) = match guess.order {
            KeyOrder::Declared if index >= guess.next => (KeyOrder::Declared, index + 1),
            _ => (KeyOrder::Sorted, guess.summary.keys[index].next_sorted),
        };
        let slot = NextValue {
            key,
            label: Label::of_field(index),
            shape: Some(&guess.object.properties[index].shape),
        };
        Some((slot, end, FieldGuess { next, order, ..guess }))
    }

    /// Reads a key and its colon without consulting the model.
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

    /// The offset of the next token, if that starts with the byte `wanted`.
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
        let start = quote + 1;
        let end = plain_end(self.bytes, start);
        if self.bytes.get(end) != Some(&b'"') {
            return self.escaped_string(quote, end);
        }
        Some((Span { start: start as u32, len: (end - start) as u32 }, end + 1))
    }

    /// Reads a string whose scan stopped at `end` on something other than the closing quote.
    #[inline(never)]
    fn escaped_string(&mut self, quote: usize, mut end: usize) -> Option<(Span, usize)> {
        while *self.bytes.get(end)? == b'\\' {
            end = plain_end(self.bytes, end + 2);
        }
        let text: String = self.parse_with_serde_json(quote, end + 1)?;
        Some((self.document.store_text(&text), end + 1))
    }

    /// Reads a number. Short ones without an exponent are computed here, and the rest go to
    /// `long_number`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(&mut self, start: usize, slot: NextValue<'m>) -> Option<usize> {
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

    /// The slow path for numbers: long or malformed ones, those with an exponent, `-0`, and those
    /// whose digits must be kept.
    #[inline(never)]
    fn long_number(&mut self, start: usize, slot: NextValue<'m>) -> Option<usize> {
        let is_part = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E');
        let end = start + self.bytes[start..].iter().take_while(is_part).count();
        let roughly: f64 = self.parse_with_serde_json(start, end)?;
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

    /// Has serde_json parse the token at `start..end`, and records its error if it fails.
    fn parse_with_serde_json<T: DeserializeOwned>(
        &mut self,
        start: usize,
        end: usize,
    ) -> Option<T> {
        let token = self.document.body().get(start..end)?;
        serde_json::from_str(token)
            .map_err(|error| self.fault = ParseFault::Token(start, error))
            .ok()
    }
}

/// Whether `normalize` would leave this scalar unchanged.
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

/// Appends the decimal digits at `at` to `value`, and returns it with the offset after them. The
/// value wraps on overflow, so the caller must check how many digits there were.
#[cfg_attr(not(debug_assertions), inline(always))]
fn digits(bytes: &[u8], mut at: usize, mut value: u64) -> (u64, usize) {
    while let Some(digit @ b'0'..=b'9') = bytes.get(at) {
        value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        at += 1;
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

/// Whether a number's digits must be kept as written. A decimal type keeps trailing zeros, as in
/// `1.50`, and a value whose shape is not known yet may turn out to be a decimal.
fn needs_digits(shape: Option<&Shape>) -> bool {
    shape.is_none_or(|it| it.codec.is_some()) || has_arbitrary_precision()
}
