//! Generates `Rule`, `RuleKind` and their methods from the rule table.

use std::cmp::Ordering;

use serde_json::{Value, json};

use super::definition::{Bound, Definition, Fit, Measure, Side};
use super::image::Image;
use super::parameter::{Argument, ComparableLimit, Parameter};
use super::step::is_multiple;
use super::{Clock, Format, Pattern, Scale, Threshold, decimal, file, with_rules};
use crate::document::number::Number;
use crate::document::{Document, Id, Json, Note};
use crate::error::Error;
use crate::error::problem::{self, Problem, problems};
use crate::error::text::is_space;

/// Gives the first of two expressions, or the only one. It supplies the default for an optional
/// part of a table entry.
macro_rules! first_or {
    ($other:expr) => {
        $other
    };
    ($first:expr, $other:expr) => {
        $first
    };
}

macro_rules! define {
    ([$document:ident, $id:ident, $is_map:ident] $(
        $(#[$doc:meta])* $name:ident $(($parameter:ident: $ty:ty))? {
            $(key: $key:ident $method:tt,)? $(instead_of: $usual:ident,)? fits: $fit:ident,
            $(bound: $measure:ident $side:ident,)? keywords: $keywords:expr,
            holds: $json:pat => $test:expr,
            schema: $schema:expr,
            error: $error:expr,
            messages: [$($messages:tt)*]
        }
    )*) => {
        /// A validation rule with its parameter, such as a minimum length. As in JSON Schema, a
        /// rule ignores values of other types.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        // A tag of its own is quicker to match on than one that is hidden in a parameter.
        #[repr(u8)]
        pub enum Rule {
            $($(#[$doc])* $name $(($ty))?,)*
        }

        /// A rule without its parameter.
        #[derive(Clone, Copy, PartialEq)]
        #[allow(missing_docs, reason = "only generated code names these")]
        pub enum RuleKind {
            $($name,)*
        }

        problems! { $($($messages)*)* }

        impl RuleKind {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            const DEFINITIONS: &[Definition<Self>] = &[$(Definition {
                key: first_or!($(stringify!($key),)? ""),
                instead_of: first_or!($(Some(Self::$usual),)? None),
                fits: Fit::$fit,
                bound: first_or!($(Some(Bound { measure: Measure::$measure, side: Side::$side }),)? None),
                keywords: &$keywords,
            }),*];

            pub(crate) const fn definition(self) -> &'static Definition<Self> {
                &Self::DEFINITIONS[self as usize]
            }

            /// Makes a rule of this kind, or says why the argument does not fit. `scale` is set if
            /// the field is a decimal, a date or a time.
            pub(crate) fn to_rule(self, argument: &Argument, scale: Option<Scale>) -> Result<Rule, String> {
                match self {$(
                    Self::$name => first_or!(
                        $(<$ty>::from_argument(argument, scale).map(Rule::$name),)?
                        argument.require_true().map(|()| Rule::$name)
                    ),
                )*}
            }
        }

        #[allow(unused_variables, reason = "not each entry needs its parameter everywhere")]
        impl Rule {
            pub(crate) fn kind(&self) -> RuleKind {
                match self { $(Self::$name { .. } => RuleKind::$name,)* }
            }

            /// Whether the node `id`, whose value is `json`, satisfies the rule. Inlining leaves
            /// only the arms for the value's type.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) fn holds(&self, json: Json<'_>, $document: &Document<'_>, $id: Id) -> bool {
                match (json, self) {
                    $(($json, Self::$name $(($parameter))?) => $test,)*
                    _ => true,
                }
            }

            /// Like `holds`, for the callers whose speed does not pay for a copy of every test.
            #[inline(never)]
            pub(crate) fn holds_at(&self, document: &Document<'_>, id: Id) -> bool {
                self.holds(document.get(id), document, id)
            }

            /// The rule's JSON Schema keyword and its value. `None` if only the server can check
            /// it.
            pub(crate) fn keyword(&self, $is_map: bool) -> Option<(&'static str, Value)> {
                match self { $(Self::$name $(($parameter))? => $schema,)* }
            }

            pub(crate) fn error(&self, $is_map: bool) -> Error {
                match self { $(Self::$name $(($parameter))? => $error,)* }
            }

            /// The rule's parameter, if that can be compared with the limit of another bound.
            pub(super) fn comparable_limit(&self) -> Option<ComparableLimit> {
                match self { $(Self::$name $(($parameter))? => first_or!($($parameter.comparable_limit(),)? None),)* }
            }
        }
    };
}

with_rules!(define);

/// Whether a text has at least this many code points. Each has one to four bytes, so the length in
/// bytes often decides without counting.
#[inline]
fn has_at_least(text: &str, code_points: usize) -> bool {
    text.len() >= code_points
        && (text.len() / 4 >= code_points || text.chars().count() >= code_points)
}

/// The number of a list's items, or of a map's entries.
#[inline]
fn count(document: &Document<'_>, id: Id) -> usize {
    if document.is_object(id) { document.members(id).count() } else { document.len(id) }
}

impl RuleKind {
    /// The kind of rule that a key such as `min_length` names.
    pub(crate) fn of_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| !key.is_empty() && kind.definition().key == key)
    }

    /// The kind that replaces this one on a decimal, a date or a time, such as `MinValue` for
    /// `Min`. Without a `scale`, or without a replacement, it is this kind itself.
    pub(crate) const fn for_scale(self, scale: Option<Scale>) -> Self {
        let mut others = if scale.is_some() { Self::ALL } else { &[] };
        while let [other, rest @ ..] = others {
            if matches!(other.definition().instead_of, Some(usual) if usual as u8 == self as u8) {
                return *other;
            }
            others = rest;
        }
        self
    }
}
