//! Puts types together at random, within what serde can read. A new feature gets an arm here.

use fastrand::Rng;

use crate::access::Access;
use crate::source::{self, Content, Field, Tagging, Variant};

/// A type, as it is written where it is used.
#[derive(Clone)]
pub struct Type {
    pub text: String,
    /// Whether it has `Ord` and `Hash`.
    pub is_ordered: bool,
    /// Whether any two values differ in something that a person sees and sets.
    pub is_distinct: bool,
}

/// What a record may have.
#[derive(Clone, Copy, PartialEq)]
enum Room {
    Any,
    /// Its keys stand among others.
    Flattened,
    /// The same, and a required field must tell it from its neighbours.
    Told,
}

pub struct Composer {
    random: Rng,
    names: usize,
    pub declared: usize,
    /// The declarations of the current form, and the fields that it is to remove.
    source: String,
    removed: Vec<String>,
    /// Its fields that a rule of another field reads.
    related: Vec<String>,
}

const ORDERED: &[&str] = &[
    "Price",
    "Birthday",
    "Handle",
    "Phone",
    "Iban",
    "Card",
    "Deadline",
    "SocketAddr",
    "Nickname",
    "Tagline",
    "String",
    "String",
    "i64",
    "Uuid",
    "Url",
    "Decimal",
    "NaiveDate",
    "DateTime<Utc>",
    "time::OffsetDateTime",
    "Ipv6Addr",
];
const KEYS: [&str; 5] = ["String", "String", "i64", "Uuid", "Decimal"];

impl Composer {
    pub fn new(seed: u64) -> Self {
        let random = Rng::with_seed(seed);
        Self {
            random,
            names: 0,
            declared: 0,
            source: String::new(),
            removed: Vec::new(),
            related: Vec::new(),
        }
    }

    /// A module with a form's types and its test.
    pub fn form(&mut self, index: usize, depth: usize) -> String {
        let root = match self.random.u8(..8) {
            0 => self.enumeration(depth, false),
            1 => self.structure(depth, Room::Any).within("Vec<_>"),
            _ => self.structure(depth, Room::Any),
        };
        source::module(
            index,
            &root.text,
            &std::mem::take(&mut self.source),
            &std::mem::take(&mut self.removed),
            &std::mem::take(&mut self.related),
        )
    }

    fn any(&mut self, depth: usize) -> Type {
        match self.random.u8(..if depth == 0 { 4 } else { 16 }) {
            0..3 => self.leaf(),
            3 => {
                let leaf = self.leaf();
                self.wrapped(leaf)
            }
            4..7 => self.declared(depth),
            7..13 => {
                let inner = self.declared(depth);
                self.wrapped(inner)
            }
            _ => {
                let inner = self.declared(depth);
                let inner = self.wrapped(inner);
                self.wrapped(inner)
            }
        }
    }

    fn leaf(&mut self) -> Type {
        let (text, is_ordered, is_distinct) = match self.random.u8(..20) {
            0 => ("f64", false, true),
            1 => ("f32", false, true),
            2 => ("Value", false, false),
            3 => ("bool", true, false),
            4 => (if self.random.bool() { "Size" } else { "Level" }, true, false),
            5 => ("Even", true, true),
            6 => ("Sheet", false, true),
            7 => (["Country", "Currency", "Language"][self.random.usize(..3)], true, false),
            _ => (ORDERED[self.random.usize(..ORDERED.len())], true, true),
        };
        Type { text: text.into(), is_ordered, is_distinct }
    }

    fn wrapped(&mut self, inner: Type) -> Type {
        let is_optional = inner.text.contains("Option<") || inner.text.contains("Value");
        // A set or a pointer in a tuple is out of the reach of `Form::instance`.
        let is_rebuilt = inner.text.contains("Set<") || inner.text.contains("Arc<");
        let can_be_in_set = inner.is_ordered && inner.is_distinct;
        let key = KEYS[self.random.usize(..KEYS.len())];
        match self.random.u8(..16) {
            0..3 if !is_optional => inner.within("Option<_>"),
            3 => Type { is_distinct: inner.is_distinct, ..inner.within("Box<_>") },
            4 if !is_rebuilt => Type { is_distinct: inner.is_distinct, ..inner.within("Arc<_>") },
            5 => Type { is_distinct: inner.is_distinct, ..inner.within("[_; 2]") },
            6 if !is_rebuilt => Type { is_distinct: true, ..inner.within("(String, _)") },
            7 if can_be_in_set && !is_rebuilt => inner.within("BTreeSet<_>"),
            8 if can_be_in_set && !is_rebuilt => {
                Type { is_ordered: false, ..inner.within("HashSet<_>") }
            }
            9 | 10 if !is_optional => inner.within(&format!("BTreeMap<{key}, _>")),
            11 if !is_optional => Type { is_ordered: false, ..inner.within("HashMap<String, _>") },
            _ => inner.within("Vec<_>"),
        }
    }

    fn declared(&mut self, depth: usize) -> Type {
        if self.random.u8(..3) == 0 {
            self.enumeration(depth, false)
        } else {
            self.structure(depth, Room::Any)
        }
    }

    fn structure(&mut self, depth: usize, room: Room) -> Type {
        let (name, fields) = (self.name("S"), self.fields(depth - 1, room));
        let is_closed = room == Room::Any
            && !fields.iter().any(|it| it.is_flattened)
            && self.random.u8(..5) == 0;
        let ty = Type {
            text: name,
            is_ordered: fields.iter().all(|field| field.ty.is_ordered),
            is_distinct: fields.iter().any(Field::tells_values_apart),
        };
        self.declare(&source::structure(&ty, &fields, is_closed));
        ty
    }

    fn enumeration(&mut self, depth: usize, is_flattened: bool) -> Type {
        let (name, tag) = (self.name("E"), self.name("tag"));
        let tagging = match self.random.u8(..4) {
            0 => Tagging::External,
            1 => Tagging::Internal(tag),
            2 => Tagging::Adjacent(tag, self.name("content")),
            _ => Tagging::Untagged,
        };
        let variants: Vec<_> =
            (0..2).map(|index| self.variant(depth, &tagging, is_flattened, index)).collect();
        let fields = || variants.iter().flat_map(Variant::fields);
        let ty = Type {
            text: name,
            is_ordered: fields().all(|field| field.ty.is_ordered),
            is_distinct: variants
                .iter()
                .all(|it| it.fields().iter().any(Field::tells_values_apart)),
        };
        self.declare(&source::enumeration(&ty, &tagging, &variants));
        ty
    }

    fn variant(
        &mut self,
        depth: usize,
        tagging: &Tagging,
        is_flattened: bool,
        index: usize,
    ) -> Variant {
        let is_among_keys = matches!(tagging, Tagging::Internal(_));
        let content = match (self.random.u8(..6), tagging) {
            (0, Tagging::Untagged) if index == 0 && !is_flattened => {
                Content::Newtype(Field::plain("0", Type::ordered("i64")))
            }
            (_, Tagging::Untagged) => Content::Fields(self.fields(depth - 1, Room::Told)),
            (0, _) if index == 1 => Content::Unit,
            (1, _) if is_among_keys => {
                Content::Newtype(Field::plain("0", self.structure(depth, Room::Flattened)))
            }
            (1, _) => Content::Newtype(Field::plain("0", self.any(depth - 1))),
            (2, _) if !is_among_keys => Content::Newtype(Field {
                access: Access::WriteOnly,
                ..Field::plain("0", Type::ordered("String"))
            }),
            _ => Content::Fields(
                self.fields(depth - 1, if is_among_keys { Room::Flattened } else { Room::Any }),
            ),
        };
        Variant { name: self.name("V"), content }
    }

    fn fields(&mut self, depth: usize, room: Room) -> Vec<Field> {
        let mut fields = Vec::new();
        if room == Room::Told || self.random.u8(..4) > 0 {
            let access = match self.random.u8(..8) {
                0 => Access::InputKey,
                _ => Access::Input,
            };
            fields.push(Field {
                access,
                ..Field::plain(&self.name("name"), Type::ordered("String"))
            });
        }
        for _ in 0..self.random.usize(1..4) {
            self.add_field(&mut fields, depth, room);
        }
        self.random.shuffle(&mut fields);
        fields
    }

    fn add_field(&mut self, fields: &mut Vec<Field>, depth: usize, room: Room) {
        let name = self.name("f");
        let has = |test: fn(&Field) -> bool| fields.iter().any(test);
        let has_key = has(|it| {
            matches!(it.access, Access::InputKey | Access::ReadOnlyKey | Access::OutputKey)
        });
        let (has_flattened, has_map) =
            (has(|it| it.is_flattened), has(|it| it.is_flattened && it.ty.text.contains("Map<")));
        let shallow = depth.min(1) * self.random.usize(..2);
        let field = match self.random.u8(..25) {
            0 | 1 => Field { access: Access::ReadOnly, ..Field::plain(&name, self.any(shallow)) },
            2..5 => {
                let ty =
                    if self.random.bool() { Type::ordered("String") } else { self.any(shallow) };
                Field { access: Access::WriteOnly, ..Field::plain(&name, ty) }
            }
            5 => Field {
                access: Access::WriteOnly,
                ..Field::plain(&name, Type::ordered("Option<String>"))
            },
            6 if self.random.u8(..3) == 0 => {
                Field { access: Access::WriteOnly, ..Field::plain(&name, Type::ordered("Hashed")) }
            }
            6 | 7 => {
                self.removed.push(name.clone());
                Field { access: Access::Removed, ..Field::plain(&name, self.leaf()) }
            }
            8 => Field { access: Access::Skipped, ..Field::plain(&name, self.leaf()) },
            9 => Field { access: Access::Output, ..Field::plain(&name, self.leaf()) },
            10 | 11 if !has_key => {
                let access =
                    if self.random.u8(..3) == 0 { Access::OutputKey } else { Access::ReadOnlyKey };
                Field { access, ..Field::plain(&name, Type::ordered("i64")) }
            }
            12 => {
                let switch = self.name("switch");
                self.related.push(switch.clone());
                fields.push(Field::plain(
                    &switch,
                    Type { is_distinct: false, ..Type::ordered("bool") },
                ));
                Field {
                    shown_by: Some(switch),
                    has_default: true,
                    ..Field::plain(&name, self.any(shallow))
                }
            }
            13..16 if depth > 0 && !has_map => {
                Field { is_flattened: true, ..self.flattened(&name, depth) }
            }
            16 if room == Room::Any && !has_flattened => {
                let access = if self.random.bool() { Access::WriteOnly } else { Access::Input };
                let ty = Type { is_distinct: false, ..Type::ordered("BTreeMap<String, String>") };
                Field { is_flattened: true, access, ..Field::plain(&name, ty) }
            }
            17 => Field { has_alias: true, ..Field::plain(&name, self.any(depth)) },
            18 => Field { has_default: true, ..Field::plain(&name, self.any(depth)) },
            19 => {
                // Each deadline is later than any plain date, however the two are edited.
                let start = self.name("start");
                fields.push(Field::plain(&start, Type::ordered("NaiveDate")));
                let key = if self.random.bool() { "after" } else { "not_before" };
                let relation = Some(format!("{key} = {start}"));
                self.related.extend([start, name.clone()]);
                Field { relation, ..Field::plain(&name, Type::ordered("Deadline")) }
            }
            20 => {
                // No text is ever blank, so a person always keeps this rule.
                let required = self.name("required");
                fields.push(Field::plain(&required, Type::ordered("String")));
                let relation = Some(format!("requires({required})"));
                self.related.extend([required, name.clone()]);
                let ty = Type { is_distinct: false, ..Type::ordered("Option<String>") };
                Field { relation, ..Field::plain(&name, ty) }
            }
            _ => Field::plain(&name, self.any(depth)),
        };
        fields.push(field);
    }

    fn flattened(&mut self, name: &str, depth: usize) -> Field {
        let ty = match self.random.u8(..5) {
            0 | 1 => self.structure(depth, Room::Flattened),
            2 => self.structure(depth, Room::Told).within("Option<_>"),
            _ => self.enumeration(depth, true),
        };
        Field::plain(name, ty)
    }

    fn declare(&mut self, declaration: &str) {
        self.declared += 1;
        self.source += declaration;
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }
}

impl Type {
    fn ordered(text: &str) -> Self {
        Self { text: text.into(), is_ordered: true, is_distinct: true }
    }

    /// This type in place of the `_` in `wrapper`.
    fn within(&self, wrapper: &str) -> Self {
        Self {
            text: wrapper.replace('_', &self.text),
            is_ordered: self.is_ordered,
            is_distinct: false,
        }
    }
}
