//! `Union`: the model of an enum with data, and of its variants.

use super::{Kind, Object, Shape, Tagging};
use crate::document::{Document, Id, Json};

/// An enum with data. A flattened enum without data, and a flattened `Option`, are unions too.
#[derive(Clone)]
#[non_exhaustive]
pub struct Union {
    /// The variants, in the order in which serde tries them.
    pub variants: Vec<Variant>,
    /// Whether the enum is flattened, so that its keys are in the object of a struct.
    pub(crate) flattened: bool,
    /// The enum's name in Rust.
    pub(crate) type_name: &'static str,
}

/// One variant of a [`Union`].
#[derive(Clone)]
#[non_exhaustive]
pub struct Variant {
    /// The variant's name in JSON.
    pub name: &'static str,
    /// Where the JSON has the variant's name.
    pub tagging: Tagging,
    /// The shape of the variant's whole JSON, including the tag. The shape's label is the variant's
    /// title.
    pub shape: Shape,
    /// Whether the variant has `#[serde(other)]`, and so stands for every unknown name.
    pub is_other: bool,
    pub(crate) aliases: Vec<&'static str>,
}

impl Union {
    /// The key that holds the variant's name, from serde's `tag`. `None` if the enum has no such
    /// key, or has an untagged variant.
    pub fn tag(&self) -> Option<&'static str> {
        self.variants.first()?.tagging.tag().filter(|_| !self.has_untagged())
    }

    /// Whether the first variant contains a recursive type. A renderer preselects the first
    /// variant, so it could fill in the form without end.
    pub(crate) fn recurses_first(&self) -> bool {
        self.variants.first().is_some_and(|first| first.shape.refers())
    }

    /// The keys of all variants, each once.
    pub(crate) fn keys(&self) -> Vec<String> {
        let mut keys = Vec::new();
        self.add_keys(&mut keys);
        keys
    }

    pub(super) fn add_keys(&self, keys: &mut Vec<String>) {
        self.objects().for_each(|object| object.add_keys(keys));
    }

    /// The variants that are objects.
    pub(crate) fn objects(&self) -> impl Iterator<Item = &Object> {
        self.variants.iter().filter_map(Variant::object)
    }

    /// The index of the tagged variant that a node names.
    pub(crate) fn named_in(&self, document: &Document<'_>, id: Id) -> Option<usize> {
        let find = |name: &str| self.variants.iter().position(|variant| variant.answers_to(name));
        let find_or_other =
            |name: &str| find(name).or_else(|| self.variants.iter().position(|it| it.is_other));
        let is_unit = |&index: &usize| matches!(self.variants[index].shape.kind, Kind::Tag { .. });
        match (self.variants.first()?.tagging, document.get(id)) {
            (Tagging::Internal(tag) | Tagging::Adjacent(tag, _), Json::Object) => find_or_other(
                document.text(document.members(id).find(|&it| document.key(it) == tag)?)?,
            ),
            (Tagging::External, Json::Text(name)) => find_or_other(name).filter(is_unit),
            (Tagging::External, Json::Object) => {
                let mut named =
                    document.members(id).filter_map(|member| find(document.key(member)));
                named.next().filter(|first| !is_unit(first) && named.all(|other| other == *first))
            }
            _ => None,
        }
    }

    pub(crate) fn has_untagged(&self) -> bool {
        self.variants.iter().any(|variant| variant.tagging == Tagging::Untagged)
    }
}

impl Variant {
    pub(crate) fn answers_to(&self, name: &str) -> bool {
        self.tagging != Tagging::Untagged && (self.name == name || self.aliases.contains(&name))
    }

    pub(crate) fn object(&self) -> Option<&Object> {
        if let Kind::Object(object) = &self.shape.kind { Some(object) } else { None }
    }

    pub(crate) fn claims(&self, key: &str) -> bool {
        self.object().is_some_and(|object| object.claims(key))
    }
}
