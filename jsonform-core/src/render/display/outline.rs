//! Writes a value as a tree of labels and texts.

use crate::document::{Document, Hasher, Id, Json, MemberCursor};
use crate::edit::stored::{FingerprintScope, Fingerprinter, stable_hash};
use crate::error::pointer;
use crate::error::text::{first_bytes, numbered_label, plain};
use crate::inputs::Conventions;
use crate::model::{
    Access, Findings, Kind, Model, Object, Part, Place, Property, Role, Shape, Tagging, Text,
    Union, Widget,
};

/// One value, with the values inside it.
#[derive(Default)]
pub(crate) struct Outline {
    /// What the value adds to the JSON Pointer of the value around it, such as `/lines`.
    pub step: String,
    /// What the pointer to a flattened enum ends with, although those to its parts do not.
    pub tag_step: String,
    pub label: String,
    /// The title of the group that a field stands in.
    #[cfg_attr(not(feature = "html"), expect(dead_code))]
    pub group: Option<String>,
    /// `None` for a secret, for `null`, and for a value that is only its `parts`.
    pub text: Option<String>,
    pub parts: Vec<Outline>,
    /// Whether the value is a struct, so that it is nothing to a reader without its parts.
    pub is_struct: bool,
    pub place: Position,
    /// Whether the label of a row says which list it is in, as "Line 2" does for "Lines".
    pub(super) names_its_list: bool,
    /// False for `None`.
    pub(super) is_present: bool,
    pub is_number: bool,
    pub is_secret: bool,
    /// Whether a hidden widget or a `when` keeps the value out of a person's sight.
    pub is_hidden: bool,
    /// Differs if the value behind `text` does, or the secret. Two customers can share a name.
    pub(super) hash: Option<u64>,
    pub(super) identity: Identity,
}

/// What a value is to the value around it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Position {
    /// A field, an item of a tuple, or the root. It is always there.
    #[default]
    Fixed,
    /// A row of a list, whose label has its number.
    Row,
    /// An entry of a map, whose label is its key.
    Entry,
}

/// What tells a value from the others beside it, so that it can be found in another version.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Identity {
    #[default]
    Root,
    /// The hash of a field's id, a row's key, a map entry's key or a tuple's index.
    Name(u64),
    /// For a row without a key: the fingerprint of all that it shows.
    Content(Option<u64>),
}

impl Outline {
    /// The parts that a person sees.
    pub fn visible_parts(&self) -> impl Iterator<Item = &Self> + Clone {
        self.parts.iter().filter(|part| part.is_visible())
    }

    pub fn is_visible(&self) -> bool {
        let is_empty_struct = self.is_struct && self.visible_parts().next().is_none();
        !(self.is_secret || self.is_hidden || is_empty_struct)
    }
}

pub(crate) struct Outliner<'o> {
    pub model: &'o Model,
    /// A normalized Rust value.
    pub document: &'o Document<'o>,
    pub conventions: &'o Conventions,
    pub titles: &'o Findings,
    /// Outlines that are to be compared need the same hasher.
    pub hasher: &'o Hasher,
}

impl Outliner<'_> {
    pub fn root(&self) -> Outline {
        let root = &self.model.root;
        let label = root.look.label.as_ref().unwrap_or(&self.model.words.value);
        let mut outline = Outline { label: label.as_str().into(), ..Outline::default() };
        self.fill(&mut outline, root, Id::ROOT);
        outline
    }

    /// Gives an outline that has its path and its label the content of a node.
    fn fill(&self, outline: &mut Outline, shape: &Shape, id: Id) {
        let (document, hash) = (self.document, || Some(self.hasher.hash(self.document, id)));
        outline.is_secret = shape.is_secret();
        outline.is_present = document.variant(id).is_some()
            || !matches!(document.get(id), Json::Null | Json::Opaque);
        match (self.model.kind_of(shape), document.get(id)) {
            _ if !outline.is_present => {}
            _ if outline.is_secret => outline.hash = hash(),
            (Kind::Union(union), _) => self.variant(outline, union, id),
            (Kind::Object(object), Json::Object) => {
                outline.is_struct = true;
                outline.parts = self.fields(object, id);
            }
            (Kind::Map { key, .. }, Json::Object) => {
                outline.parts = self.entries(shape, key, id);
            }
            (Kind::List { .. } | Kind::Tuple(_), Json::List(_)) => self.items(outline, shape, id),
            _ => {
                (outline.text, outline.hash) = (Some(self.text(shape, id)), hash());
                outline.is_number = shape.is_quantity();
            }
        }
    }

    /// The text for a scalar or for free JSON.
    fn text(&self, shape: &Shape, id: Id) -> String {
        let (document, words) = (self.document, &self.model.words);
        if let Some(choice) = self.titles.choice(shape, document, id) {
            return choice.title.as_str().into();
        }
        let json = match document.get(id) {
            Json::Bool(is_true) => {
                return if is_true { &words.yes } else { &words.no }.as_str().into();
            }
            Json::Null | Json::Opaque => return String::new(),
            Json::Text(text) => return self.conventions.readable(shape, text),
            Json::Number(number) if document.precise_number(id).is_none() => number.to_string(),
            _ => plain(&document.to_value(id)).into_owned(),
        };
        if shape.is_quantity() { self.conventions.readable(shape, &json) } else { json }
    }

    fn fields(&self, object: &Object, id: Id) -> Vec<Outline> {
        let mut members = MemberCursor::of(self.document, id);
        let indexes = 0..object.properties.len();
        let nodes: Vec<_> = indexes.map(|index| members.take(self.document, index)).collect();
        let mut outlines = Vec::new();
        for (field, &node) in object.properties.iter().zip(&nodes) {
            let has_nothing_to_say = matches!(field.shape.kind, Kind::Tag { .. } | Kind::Null)
                || (field.role == Role::Content && field.access == Access::Output);
            if field.access == Access::Removed || has_nothing_to_say {
                continue;
            }
            let mut outline = self.field(field, node);
            outline.is_hidden = field.shape.widget() == Some(Widget::Hidden)
                || !object.meets_conditions(field, self.document, id);
            // A flattened map or optional struct has no place of its own, and neither has the struct
            // in a variant.
            let is_only_parts = outline.text.is_none() && !outline.is_secret;
            let is_inlined = field.flattened || (field.role == Role::Content && outline.is_struct);
            if is_only_parts && is_inlined {
                outlines.extend(outline.parts.into_iter().map(|part| Outline {
                    is_hidden: outline.is_hidden || part.is_hidden,
                    step: format!("{}{}", outline.step, part.step),
                    ..part
                }));
            } else {
                outlines.push(outline);
            }
        }
        outlines
    }

    fn field(&self, field: &Property, node: Option<Id>) -> Outline {
        let shape = &field.shape;
        let label = shape.look.label.clone().unwrap_or_else(|| Text::of_name("", &field.name));
        let mut outline = Outline {
            step: if field.flattened { String::new() } else { step_to(&field.name) },
            label: label.as_str().into(),
            group: field.group.as_ref().map(|title| title.as_str().into()),
            is_secret: shape.is_secret(),
            identity: Identity::Name(
                stable_hash(&field.id) ^ stable_hash(&field.name).rotate_left(1),
            ),
            ..Outline::default()
        };
        if let Some(id) = node {
            self.fill(&mut outline, shape, id);
        }
        match &shape.kind {
            Kind::Union(union) if field.flattened => {
                if let Some(tag) = union.tag() {
                    outline.tag_step = step_to(tag);
                }
            }
            // "12,345" would be no way to write an id.
            Kind::Integer if field.is_row_key() && outline.is_number => {
                outline.text = node.map(|id| plain(&self.document.to_value(id)).into_owned());
            }
            _ => {}
        }
        outline
    }

    fn variant(&self, outline: &mut Outline, union: &Union, id: Id) {
        let Some((index, inner)) = self.document.variant(id) else { return };
        let variant = &union.variants[index];
        let is_untagged = variant.tagging == Tagging::Untagged;
        self.fill(outline, &variant.shape, inner);
        // Nobody needs to be told that an untagged `3` is a number, or that a struct is there.
        let speaks_for_itself = variant.name.is_empty() || (is_untagged && outline.text.is_some());
        if !speaks_for_itself {
            let title = variant.shape.look.label.as_ref().map_or(variant.name, Text::as_str);
            (outline.text, outline.hash) = (Some(title.into()), Some(index as u64));
            outline.is_struct = false;
        }
    }

    fn entries(&self, map: &Shape, key: &Shape, id: Id) -> Vec<Outline> {
        let document = self.document;
        let entry = |part: Part<'_>| {
            let Place::Entry(entry) = part.place else { return None };
            let name = document.key(entry);
            let mut outline = Outline {
                step: step_to(name),
                label: document.entry(entry).0.map_or_else(|| name.into(), |id| self.text(key, id)),
                place: Position::Entry,
                identity: Identity::Name(self.hasher.key(document, entry)),
                ..Outline::default()
            };
            self.fill(&mut outline, part.shape, part.id);
            Some(outline)
        };
        self.model.parts(map, document, id).into_iter().filter_map(entry).collect()
    }

    /// A list or a tuple. Scalars are joined into one text.
    fn items(&self, outline: &mut Outline, shape: &Shape, id: Id) {
        let items = self.model.parts(shape, self.document, id);
        let item_shapes = match self.model.kind_of(shape) {
            Kind::List { item, .. } => std::slice::from_ref(&**item),
            Kind::Tuple(shapes) => shapes,
            _ => &[],
        };
        if item_shapes.iter().all(Shape::is_single) {
            let or_dash = |text: String| if text.is_empty() { "–".into() } else { text };
            let texts: Vec<_> =
                items.iter().map(|it| or_dash(self.text(it.shape, it.id))).collect();
            let separator = if texts.iter().any(|text| text.contains(',')) { "; " } else { ", " };
            outline.text = Some(texts.join(separator));
            outline.hash = Some(self.hasher.hash(self.document, id));
            return;
        }
        let is_row = matches!(self.model.kind_of(shape), Kind::List { .. });
        let shown = Fingerprinter::new(self.model, self.document, FingerprintScope::Shown);
        for (index, item) in items.iter().enumerate() {
            let label = item.shape.look.row_label();
            let identity = match shown.key(item.shape, item.id) {
                _ if !is_row => Identity::Name(index as u64),
                Some(key) => Identity::Name(key),
                None => Identity::Content(shown.of(item.shape, item.id)),
            };
            let mut part = Outline {
                step: format!("/{index}"),
                names_its_list: is_row && is_singular_of(label, &outline.label),
                label: numbered_label(label, shortened(&outline.label), index),
                place: if is_row { Position::Row } else { Position::Fixed },
                identity,
                ..Outline::default()
            };
            self.fill(&mut part, item.shape, item.id);
            outline.parts.push(part);
        }
    }
}

fn step_to(key: &str) -> String {
    pointer::join(String::new(), key)
}

/// A row without a label of its own is called after its list.
fn is_singular_of(row: &str, list: &str) -> bool {
    row.is_empty() || list.strip_prefix(row).is_some_and(|ending| ending.len() <= 2)
}

/// A map's key is a label too, and may be of any length. Repeated in full for each value below it,
/// it would make the cost quadratic.
pub(super) fn shortened(label: &str) -> &str {
    const MOST_BYTES: usize = 200;
    first_bytes(label, MOST_BYTES)
}
