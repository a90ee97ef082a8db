//! A fast path for the check: one range test in place of all the rules of a field.

use std::ops::RangeInclusive;

use super::{Kind, Shape};
use crate::document::{Content, Document, Id, Marks};
use crate::model::rules::{valid_byte_lengths, valid_numbers};

/// A range of values that satisfy all rules of a shape. A value outside may be valid too.
#[derive(Clone)]
pub(crate) enum ValidRange {
    /// The lengths of a string, in bytes.
    Lengths(RangeInclusive<f64>),
    Integers(RangeInclusive<f64>),
    Numbers(RangeInclusive<f64>),
    /// No range is known, as the shape has other rules than bounds, or choices or user code.
    Unknown,
}

impl ValidRange {
    pub(super) fn of(shape: &Shape) -> Self {
        let range = match shape.kind {
            _ if !shape.user_code.is_empty() || shape.choices.is_some() => None,
            Kind::String => valid_byte_lengths(&shape.rules).map(Self::Lengths),
            Kind::Integer => valid_numbers(&shape.rules).map(Self::Integers),
            Kind::Number => valid_numbers(&shape.rules).map(Self::Numbers),
            _ => None,
        };
        range.unwrap_or(Self::Unknown)
    }

    /// Whether a node is in the range and has no fault, so that the check can skip it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, document: &Document<'_>, id: Id) -> bool {
        let is_within = match (self, document.single_content(id)) {
            (Self::Lengths(range), Some(Content::Text(span))) => {
                range.contains(&{ span.len }.into())
            }
            (Self::Integers(range) | Self::Numbers(range), Some(Content::Unsigned(bits))) => {
                range.contains(&(bits.get() as f64))
            }
            (Self::Numbers(range), Some(Content::Float(bits))) => {
                range.contains(&f64::from_bits(bits.get()))
            }
            _ => false,
        };
        is_within && !document.is(id, Marks::FAULTY)
    }
}
