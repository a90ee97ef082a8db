//! Receives a struct.

use std::collections::HashSet;

use super::hidden::HiddenInputs;
use super::{Receipt, Receiver, partition, sort_by_keys, take_group};
use crate::document::Id;
use crate::error::{Error, problem};
use crate::inputs::InputValues;
use crate::inputs::conditions::hide_unmet;
use crate::inputs::plan::{Control, Fields, Input, NameTarget};
use crate::inputs::post::Pair;
use crate::inputs::text::boolean;
use crate::inputs::values::Presence;
use crate::model::controls::{ROW_MARKER, TOKEN};
use crate::model::{Kind, Object, is_control};

/// The sort key of a pair that names none of a struct's own inputs. It sorts last.
const NO_INPUT: u32 = u32::MAX;

impl<'r> Receiver<'r> {
    pub(super) fn fields(
        &mut self,
        input: &'r Input,
        fields: &'r Fields,
        pairs: &mut [Pair],
        hidden: &HiddenInputs<'_>,
        shown: Option<&InputValues>,
    ) -> Receipt {
        let inputs = &fields.inputs;
        self.sort_by_field(fields, pairs);
        let own_len = pairs.partition_point(|pair| pair.sort_key != NO_INPUT);
        let (mut own, others) = pairs.split_at_mut(own_len);
        // The sorted indexes of the fields that are filled in. Only the other names need them.
        let filled: Vec<_> = if others.is_empty() {
            Vec::new()
        } else {
            own.iter().filter(|pair| pair.is_filled()).map(|pair| pair.sort_key as usize).collect()
        };
        let (not_own, mut others) = (&*others, others.to_vec());
        let on_page: Option<HashSet<_>> =
            self.is_page.then(|| hidden.silent_fields.split_whitespace().collect());
        let mut values = InputValues::of_parts(Vec::with_capacity(inputs.len()));
        for (index, input) in inputs.iter().enumerate() {
            let pairs = take_group(&mut own, index);
            let shown = shown.and_then(|it| it.parts.get(index));
            let flattened = self.take_variant(input, pairs, not_own, &mut others);
            let is_new_to_page = on_page.as_ref().is_some_and(|on_page| {
                pairs.is_empty()
                    && input.may_be_silent()
                    && !on_page.contains(&*input.step.name)
                    && !on_page.contains(&*input.field.name)
            });
            let part = match flattened {
                Some(mut pairs) => self.value(input, &mut pairs, shown),
                None if is_new_to_page => self.unseen(input, shown),
                None => self.field(input, pairs, shown),
            };
            values.parts.push(part?);
            values.parts[index].is_cleared = false;
        }
        if !others.is_empty() {
            self.other_names(input, fields, &mut others, &filled, &mut values)?;
        }
        if self.is_page {
            hide_unmet(self.context, inputs, &mut values.parts);
        }
        Ok(values)
    }

    /// Gives each pair the index of its input as its sort key, and sorts them.
    fn sort_by_field(&self, fields: &Fields, pairs: &mut [Pair]) {
        let mut previous = 0;
        for pair in &mut *pairs {
            let index = self.input_for(fields, pair, previous);
            previous = index.unwrap_or(previous);
            pair.sort_key = index.map_or(NO_INPUT, |index| index as u32);
        }
        sort_by_keys(pairs);
    }

    /// The index of the input that a pair names. Inputs mostly come in order, so the `previous`
    /// one and the one after it are tried first.
    fn input_for(&self, fields: &Fields, pair: &mut Pair, previous: usize) -> Option<usize> {
        let step = self.post.step(pair)?;
        let is_named = |&index: &usize| {
            fields.inputs.get(index).is_some_and(|it| !it.field.flattened && it.field.name == step)
        };
        let by_name = |name| match fields.by_name.get(name) {
            Some(&NameTarget::Input(index)) => Some(index),
            _ => None,
        };
        if let Some(index) = [previous, previous + 1].into_iter().find(is_named) {
            return Some(index);
        }
        by_name(step).or_else(|| {
            let has_parts = |&index: &usize| !fields.inputs[index].shape().is_single();
            let index = by_name(self.post.before_dot(pair)?).filter(has_parts)?;
            self.post.split_at_dot(pair);
            Some(index)
        })
    }

    /// A field, from pairs whose current step is its name or one of its aliases.
    fn field(
        &mut self,
        input: &'r Input,
        pairs: &mut [Pair],
        shown: Option<&InputValues>,
    ) -> Receipt {
        let post = self.post;
        let (mut alias, mut has_two_names) = (None, false);
        if !input.field.aliases.is_empty() {
            let mut names = pairs.iter().filter(|it| it.is_filled()).filter_map(|it| post.step(it));
            let last = names.next_back();
            has_two_names = names.any(|name| Some(name) != last);
            alias = last.filter(|name| input.field.aliases.contains(name));
        }
        post.advance(pairs);
        let mut values = self.value(input, pairs, shown)?;
        if let Some(alias) = alias {
            values.extras_mut().sent_as = Some(alias.into());
        }
        if has_two_names {
            values.extras_mut().fault = Some(&problem::DUPLICATE_KEY);
        }
        Ok(values)
    }

    /// Deals with the pairs that name no input of a struct: its marker, the checkboxes that clear
    /// stored values, the entries of its flattened map, and unknown keys.
    fn other_names(
        &mut self,
        input: &'r Input,
        fields: &'r Fields,
        pairs: &mut Vec<Pair>,
        filled: &[usize],
        values: &mut InputValues,
    ) -> Result<(), Error> {
        let Kind::Object(object) = self.context.model.kind_of(input.shape()) else { return Ok(()) };
        let (post, is_page) = (self.post, self.is_page);
        let has_names =
            !filled.is_empty() || pairs.iter().any(|pair| pair.is_filled() && pair.has_step());
        pairs.retain(|pair| !self.takes_control(fields, pair, values));
        let (texts, pairs) = partition(pairs, &|pair| !pair.has_step());
        if has_names {
            self.refuse_text_beside_names(texts);
        } else if let Some(text) = self.untyped(texts)? {
            values.extras_mut().verbatim = Some(text);
        }
        let has_stray_bracket = |pair: &Pair| {
            let name = post.step(pair).and_then(|step| step.split_once('['));
            name.is_some_and(|(name, _)| object.claims_by_name(name))
        };
        let (strays, mut pairs) = partition(pairs, &has_stray_bracket);
        self.refuse(strays, &problem::STRAY_BRACKET);
        // A template may add inputs of its own to a drawn page, such as another framework's token.
        // Those belong to no field, and must not be saved as entries of a flattened map.
        for (input, map) in fields.inputs.iter().zip(&mut values.parts).filter(|_| !is_page) {
            if let (true, Control::Map(entry)) = (input.field.flattened, self.plan.control(input)) {
                let entries;
                (entries, pairs) =
                    partition(pairs, &|pair| self.is_for_flattened_map(object, pair));
                self.add_entries(entry, entries, map)?;
            }
        }
        if is_page || post.has_flags {
            let is_ignored = |pair: &Pair| {
                (is_page || pair.is_flag())
                    && !post.step(pair).is_some_and(|key| is_like_a_field(object, key))
            };
            (_, pairs) = partition(pairs, &is_ignored);
        }
        if let Some(members) = self.untyped_members(pairs)? {
            let parts = fields.inputs.iter().zip(&mut values.parts).enumerate();
            for (_, (input, part)) in
                parts.filter(|(index, _)| filled.binary_search(index).is_err())
            {
                let is_misspelling =
                    |it| !input.field.flattened && input.field.claims(members.key(it));
                if members.children(Id::ROOT).any(is_misspelling) {
                    part.presence = Presence::Misspelt;
                }
            }
            values.extras_mut().other_members = Some(members);
        }
        Ok(())
    }

    /// Takes a row's marker, or a checkbox that clears a stored value. Says whether the pair is one.
    fn takes_control(&mut self, fields: &Fields, pair: &Pair, values: &mut InputValues) -> bool {
        let (step, text) = (self.post.step(pair).unwrap_or_default(), self.post.value(pair));
        match fields.by_name.get(step) {
            _ if !pair.is_filled() => return false,
            Some(&NameTarget::ClearBox(index)) => {
                let is_ticked = boolean(text) == Some(true);
                values.parts[index].is_cleared = is_ticked;
                self.answer_count += usize::from(is_ticked);
            }
            _ if step == ROW_MARKER && fields.takes_marker => {
                if !values.text.is_empty() && values.text != text {
                    values.extras_mut().fault = Some(&problem::DUPLICATE_KEY);
                }
                values.text = text.to_owned();
                self.answer_count += 1;
            }
            _ => return false,
        }
        true
    }

    fn is_for_flattened_map(&self, object: &Object, pair: &Pair) -> bool {
        let key = self.post.step(pair).unwrap_or_default();
        let is_forms_own =
            is_control(key) || key == TOKEN || self.context.hidden_keys.contains(&key);
        !is_forms_own && !object.claims_by_name(key)
    }
}

/// Whether a key is, or could be meant as, that of a field. A flattened map has had its turn.
fn is_like_a_field(object: &Object, key: &str) -> bool {
    let mut fields = object.properties.iter().filter(|it| !it.flattened || it.is_flattened_union());
    fields.any(|field| field.claims(key))
}
