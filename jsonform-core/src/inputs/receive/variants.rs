//! Receives an enum with data.
//!
//! A drawn page has a picker, and each variant's inputs under the variant's name:
//! `shape=Circle&shape[Circle][radius]=1`. Any page may also use the names that the enum's JSON
//! has: `shape[kind]=Circle&shape[radius]=1`.

use super::{Receipt, Receiver, sort_by_keys, take_group};
use crate::document::{Document, Id, Json};
use crate::error::problem;
use crate::inputs::InputValues;
use crate::inputs::plan::{Control, Input};
use crate::inputs::post::Pair;
use crate::inputs::text::typed;
use crate::model::controls::CLEAR;
use crate::model::{Kind, Tagging, Union, Variant, is_control};

impl<'r> Receiver<'r> {
    pub(super) fn variants(
        &mut self,
        input: &'r Input,
        mut pairs: &mut [Pair],
        shown: Option<&InputValues>,
    ) -> Receipt {
        let Some((union, variants)) = self.union_of(input) else {
            return Ok(InputValues::default());
        };
        let mut values = InputValues::default();
        let picked = self.sort_by_variant(input, variants, pairs, &mut values);
        let own_len = pairs.partition_point(|pair| pair.sort_key as usize <= variants.len());
        let as_in_json = pairs.split_off_mut(own_len..).unwrap_or_default();
        let is_root = self.depth.inputs == 0;
        let has_names = as_in_json.iter().any(|it| it.is_filled() || it.is_untouched_picker());
        let named = (has_names || is_root).then(|| self.variant_for(union, as_in_json)).flatten();
        let is_tagged = |index: usize| union.variants[index].tagging != Tagging::Untagged;
        if picked.zip(named).is_some_and(|(picked, named)| picked != named && is_tagged(named)) {
            values.extras_mut().fault = Some(&problem::DUPLICATE_KEY);
        }
        let chosen = picked.or(named);
        for (index, variant) in variants.iter().enumerate() {
            let own = take_group(&mut pairs, index);
            self.post.advance(own);
            let shown = shown.and_then(|it| it.parts.get(index)).filter(|it| it.is_known);
            let part = match (chosen == Some(index), own.is_empty(), as_in_json.is_empty()) {
                (false, true, _) => {
                    values.parts.push(InputValues::default());
                    continue;
                }
                (true, true, true) if self.is_page => {
                    self.unseen(variant, None).map(InputValues::into_unseen)
                }
                (true, true, _) => self.value(variant, as_in_json, shown),
                (true, false, false) => {
                    self.value(variant, &mut [&*own, &*as_in_json].concat(), shown)
                }
                _ => self.value(variant, own, shown),
            };
            values.parts.push(part?.into_known());
        }
        match (chosen, &*as_in_json) {
            (Some(index), _) => values.text.clone_from(&variants[index].step.name),
            // The picker has a name that is no variant's.
            (None, [pair]) if self.is_page && !pair.has_step() => {
                values.text = self.post.value(pair).to_owned();
            }
            (None, _) => {
                let empty_root = is_root.then(empty_object);
                values.extras_mut().verbatim = self.untyped(as_in_json)?.or(empty_root);
            }
        }
        Ok(values)
    }

    fn union_of(&self, input: &'r Input) -> Option<(&'r Union, &'r [Input])> {
        match (self.context.model.kind_of(input.shape()), self.plan.control(input)) {
            (Kind::Union(union), Control::Variants(_, variants)) => Some((union, variants)),
            _ => None,
        }
    }

    /// Sorts the pairs: first those under each variant's name, then the picker's, and last those
    /// that are named as in JSON. Gives the index of the variant that the picker has.
    fn sort_by_variant(
        &self,
        input: &Input,
        variants: &[Input],
        pairs: &mut [Pair],
        values: &mut InputValues,
    ) -> Option<usize> {
        let (picker_key, json_key) = (variants.len(), variants.len() + 1);
        let index_of = |name| variants.iter().position(|variant| variant.step.name == name);
        // Radio buttons post nothing until one is picked.
        let is_radio =
            matches!(self.plan.control(input), Control::Variants(it, _) if !it.is_select);
        let has_picker = self.is_page && (is_radio || pairs.iter().any(|pair| !pair.has_step()));
        let mut picked = None;
        for pair in &mut *pairs {
            let key = match self.post.step(pair) {
                _ if !has_picker => json_key,
                Some(step) => index_of(step).unwrap_or(json_key),
                None if !pair.is_filled() => picker_key,
                None => index_of(self.post.value(pair)).map_or(json_key, |index| {
                    if picked.replace(index).is_some() {
                        values.extras_mut().fault = Some(&problem::DUPLICATE_KEY);
                    }
                    picker_key
                }),
            };
            pair.sort_key = key as u32;
        }
        sort_by_keys(pairs);
        picked
    }

    /// The pairs for a flattened enum, whose names stand among those of its struct. `None` if
    /// `input` is no such enum, or has no names of that kind.
    ///
    /// `own` are the pairs under the page's name for the enum, and `not_own` those that name no
    /// input of the struct. Two enums may share a key, so they only take it out of `unclaimed`.
    pub(super) fn take_variant(
        &self,
        input: &'r Input,
        own: &[Pair],
        not_own: &[Pair],
        unclaimed: &mut Vec<Pair>,
    ) -> Option<Vec<Pair>> {
        if !input.field.flattened || not_own.is_empty() {
            return None;
        }
        let (union, variants) = self.union_of(input)?;
        let mut pairs = own.to_vec();
        self.post.advance(&mut pairs);
        let picker = pairs.iter().find(|pair| pair.is_filled() && !pair.has_step());
        let picked = picker.and_then(|pair| {
            variants.iter().position(|variant| variant.step.name == self.post.value(pair))
        });
        let variant = &union.variants[self.variant_for(union, not_own).or(picked)?];
        let is_its = |pair: &Pair| {
            let key = self.key_for(union, pair);
            key.is_some_and(|key| variant.claims(key.strip_prefix(CLEAR).unwrap_or(key)))
        };
        pairs.extend(not_own.iter().copied().filter(is_its));
        unclaimed.retain(|pair| !is_its(pair));
        (pairs.len() > own.len()).then_some(pairs)
    }

    /// The index of the variant that names are for, if they are spelt as in JSON. This only says
    /// which types the texts have: `normalize` chooses the variant that is read.
    fn variant_for(&self, union: &Union, pairs: &[Pair]) -> Option<usize> {
        let first_fit = |counts: fn(&Pair) -> bool| {
            let pairs: Vec<_> = pairs.iter().copied().filter(counts).collect();
            union.variants.iter().position(|variant| self.fits(union, variant, &pairs))
        };
        // A hand-written page may have a file picker for each variant, so those count last.
        let by_pickers = || first_fit(|pair| pair.is_filled() || pair.is_untouched_picker());
        if pairs.iter().any(Pair::is_filled) {
            first_fit(Pair::is_filled).or_else(by_pickers)
        } else {
            by_pickers()
        }
    }

    fn fits(&self, union: &Union, variant: &Variant, pairs: &[Pair]) -> bool {
        let post = self.post;
        let first = pairs.first().filter(|pair| !pair.has_step());
        let keys = pairs.iter().filter_map(|pair| self.key_for(union, pair));
        let mut keys = keys.filter(|key| !is_control(key));
        match (variant.tagging, self.context.model.kind_of(&variant.shape), first) {
            (Tagging::Internal(tag) | Tagging::Adjacent(tag, _), ..) => (pairs.iter())
                .any(|pair| post.step(pair) == Some(tag) && variant.answers_to(post.value(pair))),
            (Tagging::External, Kind::Tag { .. }, name) => {
                name.is_some_and(|pair| variant.answers_to(post.value(pair)))
            }
            (Tagging::External, ..) => keys.any(|key| variant.claims(key)),
            (_, Kind::Object(_), None) if union.flattened => keys.any(|key| variant.claims(key)),
            (_, Kind::Object(object), None) => keys.all(|key| object.claims(key)),
            (_, Kind::List { .. } | Kind::Tuple(_), _) => {
                let mut steps = pairs.iter().filter_map(|pair| post.step(pair));
                steps.all(|step| step.is_empty() || step.parse::<u64>().is_ok())
            }
            (_, Kind::Map { .. }, None) | (_, Kind::Union(_), _) => true,
            (_, Kind::Null, _) | (_, _, None) => false,
            (_, _, Some(pair)) if pair.is_untouched_picker() => variant.shape.is_files(),
            (_, _, Some(pair)) => {
                pairs.len() == 1 && self.takes_text(union, variant, post.value(pair))
            }
        }
    }

    /// Whether an untagged variant of one value can have a text.
    fn takes_text(&self, union: &Union, variant: &Variant, text: &str) -> bool {
        let conventions = &self.plan.conventions;
        // Without a locale, nothing says that `1,5` is a number rather than the other variant's text.
        if conventions.locale.is_none() && union.variants.iter().any(|it| it.shape.is_any_text()) {
            return typed(self.context.model.kind_of(&variant.shape), text).is_some();
        }
        conventions.can_read(&variant.shape, text)
    }

    /// The key that a pair's current step has in an enum: the whole step, or its part before a dot.
    fn key_for(&self, union: &Union, pair: &Pair) -> Option<&'r str> {
        let step = self.post.step(pair)?;
        let is_a_key = || union.variants.iter().any(|variant| variant.claims(step));
        Some(step.split_once('.').filter(|_| !is_a_key()).map_or(step, |(head, _)| head))
    }
}

/// What an empty post is for an enum.
fn empty_object() -> Box<Document<'static>> {
    let mut document = Box::new(Document::new());
    document.set(Id::ROOT, Json::Object);
    document
}
