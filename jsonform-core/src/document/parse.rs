//! JSON text to a document.
//!
//! This finds the tokens, which is faster than being a serde visitor. What is hard to get right is
//! left to serde_json: escapes, long numbers, and saying what is wrong.

use serde_core::de::DeserializeOwned;

use super::syntax::Fault;
use super::{Bits, Content, Document, Id, Span, encoding};
use crate::error::Error;
use crate::limits::Limits;
use crate::number::{EXACT_FLOAT_LIMIT, Number};

/// After this many nodes, the rest of the body is taken to be as dense as its start.
const SAMPLE_NODES: usize = 1 << 13;

/// An `f64` holds this many digits, and their power of ten, without rounding.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

impl<'a> Document<'a> {
    pub fn parse(body: &'a [u8], limits: &Limits) -> Result<Self, Error> {
        let body = encoding::decode(body, limits)?;
        let document = Self::over(body, (body.len() / 10).clamp(16, SAMPLE_NODES));
        let mut parser = Parser {
            document,
            bytes: body.as_bytes(),
            levels_left: limits.depth,
            fault: Fault::Structure,
        };
        match parser.value(0, Span::default()).map(|end| parser.skip_space(end)) {
            Some(end) if end == body.len() => Ok(parser.document),
            _ => Err(parser.fault.explain(body, limits)),
        }
    }
}

/// Each step takes an offset, and gives the one behind what it has read.
struct Parser<'a> {
    document: Document<'a>,
    bytes: &'a [u8],
    levels_left: usize,
    fault: Fault,
}

impl Parser<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, at: usize, key: Span) -> Option<usize> {
        let (first, at) = self.token(at)?;
        if self.document.nodes.len() == self.document.nodes.capacity() {
            self.make_room(at);
        }
        let word = |word: &[u8], content| {
            self.bytes[at..].starts_with(word).then_some((content, at + word.len()))
        };
        let (content, end) = match first {
            b'"' => self.string(at).map(|(span, end)| (Content::Text(span), end)),
            b'{' | b'[' => return self.container(at, key, first == b'{'),
            b't' => word(b"true", Content::Bool(true)),
            b'f' => word(b"false", Content::Bool(false)),
            b'n' => word(b"null", Content::Null),
            _ => self.number(at),
        }?;
        self.document.push(key, content);
        Some(end)
    }

    /// Doubling would copy the nodes again and again, and waste up to half of the peak memory.
    #[cold]
    fn make_room(&mut self, at: usize) {
        let len = self.document.nodes.len();
        let expected = len as u64 * (self.bytes.len() - at) as u64 / at.max(1) as u64;
        self.document.nodes.reserve_exact(expected as usize + len / 8 + 16);
    }

    fn container(&mut self, open: usize, key: Span, is_object: bool) -> Option<usize> {
        if self.levels_left == 0 {
            self.fault = Fault::TooDeep;
            return None;
        }
        self.levels_left -= 1;
        let (id, close) =
            (self.document.push(key, Content::Null), if is_object { b'}' } else { b']' });
        let (mut byte, mut at) = self.token(open + 1)?;
        let (first, mut len) = (if byte == close { Id::END } else { self.document.next_id() }, 0);
        let mut has_more = byte != close;
        while has_more {
            let (child, mut key) = (self.document.next_id(), Span::default());
            if is_object {
                (key, at) = self.string(self.expect(b'"', at)?)?;
                at = self.expect(b':', at)? + 1;
            }
            at = self.value(at, key)?;
            ((byte, at), len) = (self.token(at)?, len + 1);
            has_more = byte == b',';
            if has_more {
                self.document.node_mut(child).next = self.document.next_id();
                at += 1;
            }
        }
        self.document.node_mut(id).content =
            if is_object { Content::Object { first } } else { Content::List { first, len } };
        self.levels_left += 1;
        (byte == close).then_some(at + 1)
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
    fn number(&mut self, start: usize) -> Option<(Content, usize)> {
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
                return self.long_number(start);
            }
            (false, false) => Content::Unsigned(Bits::of(mantissa)),
            (false, true) => Content::Signed(Bits::of(mantissa.wrapping_neg())),
            (true, _) => {
                let magnitude = mantissa as i64 as f64 / POWERS_OF_TEN[end - point - 1];
                Content::Float(Bits::of(
                    (if is_negative { -magnitude } else { magnitude }).to_bits(),
                ))
            }
        };
        Some((content, end))
    }

    #[inline(never)]
    fn long_number(&mut self, start: usize) -> Option<(Content, usize)> {
        let is_part = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E');
        let end = start + self.bytes[start..].iter().take_while(is_part).count();
        let float: f64 = self.delegate(start, end)?;
        let text = &self.document.body[start..end];
        let integer = text
            .parse::<u64>()
            .map(Number::from)
            .or_else(|_| text.parse::<i64>().map(Number::from));
        if let Some(integer) = integer.ok().filter(|_| float != 0.0) {
            return Some((self.document.store_number(integer), end));
        }
        if float.abs() >= EXACT_FLOAT_LIMIT {
            self.document.spelt.push((self.document.next_id(), Number::parse_whole(text)));
        }
        Some((Content::Float(Bits::of(float.to_bits())), end))
    }

    fn delegate<T: DeserializeOwned>(&mut self, start: usize, end: usize) -> Option<T> {
        let token = self.document.body.get(start..end)?;
        serde_json::from_str(token).map_err(|error| self.fault = Fault::Token(start, error)).ok()
    }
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
