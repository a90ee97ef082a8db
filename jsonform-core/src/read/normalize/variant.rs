//! The one place where the variant of an enum's value is chosen.

use super::{Author, Normalizer};
use crate::document::{Document, Id, Json};
use crate::model::{Kind, Shape, Tagging, Union, Variant, controls, is_control};
use crate::read::untagged::Pass;

impl<'m> Normalizer<'m> {
    /// Chooses the variant of an enum's value and normalizes it. On an edit form or a draft, the
    /// choice is put off if the value names no variant or the enum has untagged ones.
    pub(super) fn union(
        &mut self,
        document: &mut Document<'_>,
        shape: &Shape,
        union: &'m Union,
        id: Id,
        written: Id,
    ) {
        let waits = matches!(self.author, Author::EditForm | Author::Draft)
            && (union.has_untagged() || union.named_in(document, id).is_none());
        if !waits {
            let known = self.known_variant(union, written);
            self.choose_at(document, shape, union, known, id, written);
        }
    }

    /// Normalizes a value as the variant at index `meant`. Without one, it takes the variant that
    /// the value names or that serde would read.
    pub fn choose(
        &mut self,
        document: &mut Document<'_>,
        shape: &Shape,
        union: &'m Union,
        meant: Option<usize>,
        id: Id,
    ) {
        self.choose_at(document, shape, union, meant, id, id);
    }

    /// Chooses every variant in a value that is still undecided, without regard to the stored
    /// value.
    pub fn choose_all(&mut self, document: &mut Document<'_>, shape: &'m Shape, id: Id) {
        if let (Kind::Union(union), None) = (self.model.kind_of(shape), document.variant(id)) {
            self.choose(document, shape, union, None, id);
        }
        for part in self.model.parts(shape, document, id).into_iter().filter(|it| it.id != id) {
            self.choose_all(document, part.shape, part.id);
        }
    }

    fn choose_at(
        &mut self,
        document: &mut Document<'_>,
        shape: &Shape,
        union: &'m Union,
        meant: Option<usize>,
        id: Id,
        written: Id,
    ) {
        if meant.is_none() && shape.nullable && is_left_out(document, union, id) {
            return document.set(id, Json::Null);
        }
        if let Some(index) = meant.or_else(|| self.likely_variant(document, union, id)) {
            let variant = &union.variants[index];
            if union.flattened {
                drop_other_variants_fields(document, variant, id);
            }
            let inner = document.set_variant(id, index);
            self.value_at(document, &variant.shape, inner, written);
            spell_tag(document, variant, inner);
        }
    }

    /// Whether a value could be the untagged variant at `index`, allowing for the fields that an
    /// edit form leaves out.
    pub fn could_be(
        &mut self,
        document: &Document<'_>,
        union: &Union,
        index: usize,
        id: Id,
    ) -> bool {
        let variant = &union.variants[index];
        let is_foreign = |key| !is_control(key) && !variant.claims(key);
        variant.tagging == Tagging::Untagged
            && !(union.flattened && document.children(id).any(|it| is_foreign(document.key(it))))
            && self.predictor.fits(document, &variant.shape, id, Pass::Editing)
    }

    /// The variant that the Rust value had, if the node was written from one. Each record is used
    /// once.
    fn known_variant(&mut self, union: &Union, written: Id) -> Option<usize> {
        let known = self.known_variants.get_mut(&written)?;
        let (_, name) = known.remove(known.iter().position(|(of, _)| *of == union.type_name)?);
        union.variants.iter().position(|variant| variant.name == name)
    }

    /// Picks a variant for a value. It is the one that serde would read, unless only another can be
    /// made valid. If none fits, it is the one that the client seems to have meant: the variant
    /// that the value names, or the only untagged one that it resembles.
    fn likely_variant(&mut self, document: &Document<'_>, union: &Union, id: Id) -> Option<usize> {
        if !union.has_untagged() {
            return union.named_in(document, id);
        }
        let predictor = &mut self.predictor;
        let as_sent = predictor.first_fit(document, union, id, Pass::AsSent);
        // On an edit form, a nested field may be absent because the stored value will fill it.
        let passes: &[_] = match self.author {
            Author::EditForm | Author::Draft => &[Pass::Lenient, Pass::Editing],
            Author::Client | Author::Program => &[Pass::Lenient],
        };
        let repairable = passes.iter().find_map(|&pass| {
            let fits =
                |&index: &usize| predictor.fits(document, &union.variants[index].shape, id, pass);
            as_sent.filter(fits).or_else(|| predictor.first_fit(document, union, id, pass))
        });
        repairable.or(as_sent).or_else(|| union.named_in(document, id)).or_else(|| {
            let mut alike = union.variants.iter().enumerate().filter(|(_, variant)| {
                variant.tagging == Tagging::Untagged && self.resembles(document, &variant.shape, id)
            });
            alike.next().filter(|_| alike.next().is_none()).map(|(index, _)| index)
        })
    }

    /// Whether a value has a shape's JSON type and, for a struct, no key that the struct lacks.
    fn resembles(&self, document: &Document<'_>, shape: &Shape, id: Id) -> bool {
        match (self.model.kind_of(shape), document.get(id)) {
            (Kind::Object(object), Json::Object) => {
                let mut keys = document.children(id).map(|member| document.key(member));
                keys.all(|key| is_control(key) || object.claims(key))
            }
            (Kind::Integer | Kind::Number, Json::Number(_))
            | (Kind::String, Json::Text(_))
            | (Kind::List { .. } | Kind::Tuple(_), Json::List(_))
            | (Kind::Map { .. }, Json::Object) => true,
            _ => false,
        }
    }
}

/// Whether nothing of an optional flattened field was sent.
fn is_left_out(document: &Document<'_>, union: &Union, id: Id) -> bool {
    let has_no_field = || document.children(id).all(|member| is_control(document.key(member)));
    union.flattened
        && union.tag().map_or_else(has_no_field, |tag| document.member(id, tag).is_none())
}

/// Removes the keys that the chosen variant lacks. After a person switches variants, a renderer
/// still sends the fields of the previous one.
fn drop_other_variants_fields(document: &mut Document<'_>, variant: &Variant, id: Id) {
    document.retain(id, |document, member| {
        let key = document.key(member);
        variant.claims(key.strip_prefix(controls::CLEAR).unwrap_or(key))
    });
}

/// Replaces an alias of a variant with its name, so that the two compare equal.
fn spell_tag(document: &mut Document<'_>, variant: &Variant, id: Id) {
    let tag = variant.tagging.tag().map_or(Some(id), |tag| document.member(id, tag));
    let takes_any_name = variant.is_other && variant.tagging == Tagging::External;
    let is_alias = |&tag: &Id| {
        document.text(tag).is_some_and(|it| takes_any_name || variant.aliases.contains(&it))
    };
    if let Some(tag) = tag.filter(is_alias).filter(|_| variant.tagging != Tagging::Untagged) {
        document.set(tag, Json::Text(variant.name));
    }
}
