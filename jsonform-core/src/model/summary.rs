//! Summaries of what each part of a model contains, so that the reading stages can skip work. A
//! summary is computed once for each object.

use std::ops::BitOr;
use std::sync::OnceLock;

use super::keys::{Key, keys_of};
use super::valid_range::ValidRange;
use super::{
    Access, Blank, Fallback, Format, Kind, Model, Object, Property, Required, Role, Rule, Shape,
};
use crate::document::{Document, Id, Marks};

/// Flags for what a value may contain, at any depth.
#[derive(Clone, Copy, Default)]
pub(crate) struct Holds {
    flags: u32,
    /// A bit for each recursive type that the value refers to. Bit 63 also stands for all later
    /// types.
    references: u64,
}

impl Holds {
    /// A field that keeps its stored value rather than take a submitted one.
    pub const PROTECTED: Self = Self::flag(0);
    /// A write-only field.
    pub const SECRET: Self = Self::flag(1);
    /// A field that serde does not read, so that it can only be carried over from the stored Rust
    /// value.
    pub const SKIPPED: Self = Self::flag(2);
    /// A value that `Deserialize` may change or refuse, as with `try_from` or `with`.
    pub const CONVERSION: Self = Self::flag(3);
    /// A value that the merge stage must visit, even without a stored value.
    pub const MERGE_WORK: Self = Self::flag(4);
    /// A type whose own JSON differs from the text that the form uses for it.
    pub const OWN_SPELLING: Self = Self::flag(5);
    /// A field with `#[form(key)]`.
    pub const ROW_KEY: Self = Self::flag(6);
    /// A field with `when`, which keeps its stored value while it stays hidden.
    pub const CONDITION: Self = Self::flag(7);
    /// An enum whose value need not name its variant.
    pub const UNTAGGED: Self = Self::flag(8);
    /// A field that keeps its stored value if it is left blank: a secret, or a file in a multipart
    /// post.
    pub const KEPT_IF_BLANK: Self = Self::flag(9);
    /// A file. A multipart post does not send a stored file back, so its row needs a marker.
    pub const FILE: Self = Self::flag(10);

    /// A value that a client may change without meaning to: the order of a map or a set, free JSON,
    /// an enum with data, or a text that is normalized.
    pub const LOSSY: Self = Self::flag(11);

    /// A write-only or removed field.
    pub const WITHHELD: Self = Self::flag(12);

    /// A value that [`can_expire`](Shape::can_expire), and so must be paired with its stored value.
    pub const EXPIRING: Self = Self::flag(13);

    /// A field whose value the application supplies, with `Form::supply`.
    pub const SUPPLIED: Self = Self::flag(14);

    /// A value with a custom check, a lookup or `rules_from`.
    pub const CHECK: Self = Self::flag(15);

    /// A Rust value of several kilobytes, so that a few thousand of them take much memory.
    pub const BULK: Self = Self::flag(16);

    const fn flag(bit: u8) -> Self {
        Self { flags: 1 << bit, references: 0 }
    }

    fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::default() }
    }

    #[inline]
    fn has_any(self, wanted: Self) -> bool {
        self.flags & wanted.flags != 0
    }

    fn of(shape: &Shape) -> Self {
        let inside = match &shape.kind {
            Kind::Object(object) => object.summary().holds,
            Kind::Union(union) => {
                let own = (Self::CONVERSION | Self::UNTAGGED).when(union.has_untagged());
                union.variants.iter().fold(own, |all, variant| all | Self::of(&variant.shape))
            }
            Kind::List { item, .. } => {
                let compares_items = shape.has_rule(&Rule::UniqueItems) && !item.is_single();
                Self::of(item) | Self::MERGE_WORK.when(compares_items || shape.may_merge_items())
            }
            Kind::Map { key, value } => {
                Self::of(key) | Self::of(value) | Self::MERGE_WORK.when(shape.may_merge_items())
            }
            Kind::Tuple(items) => items.iter().map(Self::of).fold(Self::default(), Self::bitor),
            Kind::Reference(index) => Self { flags: 0, references: 1 << index.min(&63) },
            _ => Self::OWN_SPELLING.when(shape.codec.is_some_and(|codec| codec.has_own_json)),
        };
        // A converted struct may have Rust fields that its form does not have.
        let is_converted_struct = shape.is_converted() && matches!(shape.kind, Kind::Object(_));
        let is_lossy = matches!(
            shape.kind,
            Kind::Map { .. } | Kind::List { is_set: true, .. } | Kind::Any | Kind::Union(_)
        ) || shape.codec.is_some()
            || !shape.tidy.is_nothing();
        inside
            | Self::BULK.when(shape.facts.size.max(shape.facts.item_size) > 4096)
            | Self::LOSSY.when(is_lossy)
            | Self::CHECK.when(shape.has_checks())
            | Self::EXPIRING.when(shape.can_expire())
            | Self::FILE.when(shape.format() == Some(Format::DataUrl))
            | Self::SKIPPED.when(shape.has_skipped_fields || is_converted_struct)
            | Self::CONVERSION.when(shape.may_be_refused())
    }

    fn of_field(field: &Property) -> Self {
        let own = match field.access {
            Access::Input => {
                Self::ROW_KEY.when(field.is_row_key())
                    | Self::CONDITION.when(!field.when.is_empty())
            }
            // The content of a unit variant, which is nothing.
            Access::Output if field.role == Role::Content => return Self::default(),
            Access::Output => {
                let file = Self::FILE.when(Self::of(&field.shape).has_any(Self::FILE));
                return Self::SKIPPED | Self::MERGE_WORK | file;
            }
            Access::ReadOnly | Access::Removed => {
                Self::PROTECTED | Self::MERGE_WORK | Self::SUPPLIED.when(field.supply.is_some())
            }
        };
        own | Self::of(&field.shape)
            | Self::WITHHELD.when(field.is_withheld())
            | Self::KEPT_IF_BLANK.when(field.blank == Blank::KeepsStored)
            | (Self::PROTECTED | Self::SECRET).when(field.shape.is_secret())
    }
}

impl BitOr for Holds {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self { flags: self.flags | other.flags, references: self.references | other.references }
    }
}

/// What the reading stages need to know about an object, computed once.
#[derive(Clone)]
pub(crate) struct ObjectSummary {
    holds: Holds,
    /// `holds`, together with the flags of the recursive types that the object refers to.
    holds_in_all: OnceLock<Holds>,
    /// Whether no field is flattened, and JSON spells each key without an escape.
    pub has_plain_keys: bool,
    /// Whether some field has `when`, `requires`, `equals`, `after` or `not_before`.
    pub has_relations: bool,
    pub has_supplied_fields: bool,
    /// Whether the merge stage can skip a value that has all its fields and no stored value.
    is_merged_when_complete: bool,
    pub fields: Vec<FieldSummary>,
    /// For each field, a range of values that satisfy its rules.
    pub valid_ranges: Vec<ValidRange>,
    pub keys: Vec<Key>,
    /// The index of the field whose key sorts first.
    pub first_sorted: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct FieldSummary {
    pub needs_input: bool,
    pub fallback: Fallback,
    /// Whether the merge stage must visit the field if it is submitted and nothing is stored.
    pub merges_if_sent: bool,
    /// Whether the merge stage must visit the field if it is absent and nothing is stored.
    pub merges_if_absent: bool,
}

impl ObjectSummary {
    pub(super) fn of(object: &Object) -> Self {
        let all = || object.properties.iter();
        let relates = |it: &Property| {
            !it.when.is_empty()
                || !it.requires.is_empty()
                || it.equals.is_some()
                || !it.comparisons.is_empty()
        };
        let is_escaped = |byte| matches!(byte, b'"' | b'\\' | ..b' ');
        let has_relations = all().any(relates);
        let fields: Vec<_> = all().map(FieldSummary::of).collect();
        let is_merged_when_complete = !has_relations && !fields.iter().any(|it| it.merges_if_sent);
        let has_work =
            has_relations || all().any(drops_null) || fields.iter().any(|it| it.merges_if_absent);
        let (keys, first_sorted) = keys_of(&object.properties);
        let flattened = object.flattened_structs.iter().map(|it| Holds::of(&it.shape));
        let inside = all().map(Holds::of_field).chain(flattened);
        Self {
            holds: inside.fold(Holds::MERGE_WORK.when(has_work), Holds::bitor),
            holds_in_all: OnceLock::new(),
            has_plain_keys: all().all(|it| !it.flattened && !it.name.bytes().any(is_escaped)),
            has_relations,
            has_supplied_fields: all().any(|it| it.supply.is_some()),
            is_merged_when_complete,
            fields,
            valid_ranges: all().map(|it| ValidRange::of(&it.shape)).collect(),
            keys,
            first_sorted,
        }
    }
}

impl FieldSummary {
    fn of(field: &Property) -> Self {
        let (holds, needs_input) = (Holds::of_field(field), field.needs_input());
        let is_left_to_serde = field.fallback() == Fallback::Serde
            && !holds.has_any(Holds::CHECK | Holds::SUPPLIED)
            && holds.references == 0;
        Self {
            needs_input,
            fallback: field.fallback(),
            merges_if_sent: holds.has_any(Holds::MERGE_WORK)
                || holds.references != 0
                || drops_null(field),
            merges_if_absent: field.access != Access::Input || !(needs_input || is_left_to_serde),
        }
    }
}

/// Whether the field is an `Option` whose `null` counts as absent: a required or an added one.
fn drops_null(field: &Property) -> bool {
    field.shape.facts.nullable && (field.role == Role::Added || field.required == Required::Always)
}

impl Model {
    /// Whether a value of `shape` may contain anything that the flags `wanted` describe.
    #[inline]
    pub(crate) fn holds(&self, shape: &Shape, wanted: Holds) -> bool {
        match &shape.kind {
            Kind::Object(object)
                if shape.user_code.iter().all(|it| !it.may_refuse())
                    && !shape.has_skipped_fields =>
            {
                self.holds_in_all(object.summary()).has_any(wanted)
            }
            _ => self.with_references(Holds::of(shape)).has_any(wanted),
        }
    }

    #[inline]
    fn holds_in_all(&self, summary: &ObjectSummary) -> Holds {
        *summary.holds_in_all.get_or_init(|| self.with_references(summary.holds))
    }

    /// Whether the merge stage can skip a submitted struct that has no stored value.
    #[inline]
    pub(crate) fn needs_no_merge(&self, object: &Object, document: &Document<'_>, id: Id) -> bool {
        let summary = object.summary();
        let is_complete =
            || document.is(id, Marks::NORMAL) && document.len(id) == summary.fields.len();
        !self.holds_in_all(summary).has_any(Holds::MERGE_WORK)
            || (summary.is_merged_when_complete && is_complete())
    }

    /// Adds the flags of all recursive types that `holds` refers to, directly or through each
    /// other.
    fn with_references(&self, mut holds: Holds) -> Holds {
        let mut followed = 0;
        while holds.references != followed {
            let fresh = holds.references & !std::mem::replace(&mut followed, holds.references);
            for (index, definition) in self.definitions.iter().enumerate() {
                if fresh & (1 << index.min(63)) != 0 {
                    holds = holds | Holds::of(&definition.shape);
                }
            }
        }
        holds
    }
}
