//! Puts the data that an editor has sent into the inputs of a plan.

use std::collections::HashMap;

use super::to_json::option_text;
use super::{CONTENT, NO_VARIANT, VARIANT, flattened_values, has_fields, key_of, value_of_entry};
use crate::document::{Document, Id, Json};
use crate::error::{Error, problem};
use crate::inputs::plan::{Control, Input, Offers, option_for};
use crate::inputs::values::{InputContext, InputValues, Presence, TICKED};

/// `sent` must have no repeated keys. Fails only if it asks for too many values.
pub(crate) fn from_json(
    context: InputContext<'_>,
    sent: &Document<'_>,
) -> Result<InputValues, Error> {
    EditorReceiver { context, sent, value_count: 0 }.value(&context.plan.root, Some(Id::ROOT))
}

struct EditorReceiver<'i> {
    context: InputContext<'i>,
    sent: &'i Document<'i>,
    value_count: usize,
}

impl<'i> EditorReceiver<'i> {
    fn value(&mut self, input: &Input, id: Option<Id>) -> Result<InputValues, Error> {
        let Some(id) = id else { return Ok(InputValues::with_presence(Presence::Absent)) };
        // What is not as an editor sends it stays as it is, for the check to judge.
        let values = self.as_expected(input, id)?.unwrap_or_else(|| {
            let mut values = InputValues::default();
            values.extras_mut().verbatim = Some(self.sent.part(id).into());
            values
        });
        self.value_count += values.weight();
        if self.value_count > self.context.most_values() {
            return Err(problem::TOO_MANY_VALUES.error());
        }
        Ok(values)
    }

    /// `None` if the node is not what an editor sends for the input.
    fn as_expected(&mut self, input: &Input, id: Id) -> Result<Option<InputValues>, Error> {
        let (plan, sent) = (self.context.plan, self.sent);
        let variant = sent.member(id, VARIANT).and_then(|it| sent.text(it));
        Ok(Some(match (plan.control(input), sent.get(id)) {
            (Control::Choice(offers), Json::Text(text)) => {
                InputValues::of_text(option(offers, text))
            }
            (Control::Struct(_) | Control::Tuple(_), Json::Null | Json::Text("")) => {
                InputValues::with_presence(Presence::Blank)
            }
            (_, Json::Null | Json::Text("")) => InputValues::default(),
            (Control::Checkbox, Json::Bool(is_ticked)) => {
                InputValues::of_text(if is_ticked { TICKED } else { "" })
            }
            (Control::Text(_) | Control::Hidden { .. }, Json::Text(text)) => {
                InputValues::of_text(text)
            }
            (Control::Choices(offers), Json::List(_)) => {
                let options = sent.children(id).map(|it| Some(option(offers, sent.text(it)?)));
                let Some(options) = options.collect::<Option<Vec<_>>>() else { return Ok(None) };
                InputValues::of_text(options.join("\n"))
            }
            (Control::List(row), Json::List(len)) => {
                let mut rows = Vec::with_capacity(len.min(self.context.most_values()));
                for item in sent.children(id).take(self.context.most_values() + 1) {
                    rows.push(self.value(row, Some(item))?);
                }
                InputValues::of_parts(rows)
            }
            (Control::Tuple(inputs), Json::Object) => {
                let members = self.members(id);
                let item =
                    |input: &Input| self.value(input, members.get(&*input.step.name).copied());
                InputValues::of_parts(inputs.iter().map(item).collect::<Result<_, _>>()?)
            }
            (Control::Map(entry), Json::Object) => {
                self.entries(value_of_entry(plan, entry), &mut sent.children(id))?
            }
            (Control::Struct(_), Json::Object) => self.fields(input, id)?,
            (Control::Section(_) | Control::Variants(..), _) if variant == Some(NO_VARIANT) => {
                InputValues::default()
            }
            (Control::Section(inner), Json::Object) => {
                InputValues::of_parts(vec![self.value(inner, Some(id))?])
            }
            (Control::Variants(_, variants), Json::Object) => {
                let index = variant.and_then(|number| number.parse().ok());
                let Some(index) = index.filter(|&it: &usize| it < variants.len()) else {
                    return Ok(None);
                };
                self.variant(variants, index, id)?
            }
            _ => return Ok(None),
        }))
    }

    fn variant(&mut self, variants: &[Input], index: usize, id: Id) -> Result<InputValues, Error> {
        let variant = &variants[index];
        let content = if has_fields(variant) { Some(id) } else { self.sent.member(id, CONTENT) };
        let mut values = InputValues::of_text(&*variant.step.name);
        values.parts = vec![InputValues::default(); variants.len()];
        values.parts[index] = self.value(variant, content)?;
        Ok(values)
    }

    fn fields(&mut self, parent: &Input, id: Id) -> Result<InputValues, Error> {
        let (plan, sent) = (self.context.plan, self.sent);
        let mut unclaimed = self.members(id);
        unclaimed.remove(VARIANT);
        let (mut values, mut flattened_map) = (InputValues::default(), None);
        let mut native_members = Vec::new();
        for input in plan.inputs(parent) {
            if let Some(value_input) = flattened_values(plan, input) {
                flattened_map = Some((values.parts.len(), value_input));
                values.parts.push(InputValues::default());
                continue;
            }
            let member = unclaimed.remove(&*key_of(input));
            let part = self.value(input, member)?;
            // A flattened enum without its number has the keys of its own JSON.
            if input.field.flattened && part.extras().verbatim.is_some() {
                native_members.extend(
                    member
                        .filter(|&it| sent.is_object(it))
                        .into_iter()
                        .flat_map(|it| sent.children(it)),
                );
            }
            values.parts.push(part);
        }
        let mut others = sent.children(id).filter(|&it| unclaimed.contains_key(sent.key(it)));
        if let Some((index, value_input)) = flattened_map {
            values.parts[index] = self.entries(value_input, &mut others)?;
        }
        let others: Vec<_> = native_members.into_iter().chain(others).collect();
        if !others.is_empty() {
            let mut object = Box::new(Document::new());
            object.set(Id::ROOT, Json::Object);
            others
                .iter()
                .fold(None, |last, &it| Some(object.insert_copy(Id::ROOT, last, sent, it)));
            values.extras_mut().other_members = Some(object);
        }
        Ok(values)
    }

    fn entries(
        &mut self,
        value_input: &Input,
        members: &mut dyn Iterator<Item = Id>,
    ) -> Result<InputValues, Error> {
        let mut entries = Vec::new();
        for member in members {
            self.value_count += 3;
            let key = InputValues::of_text(self.sent.key(member));
            entries.push(InputValues::of_parts(vec![key, self.value(value_input, Some(member))?]));
        }
        Ok(InputValues::of_parts(entries))
    }

    fn members(&self, object: Id) -> HashMap<&'i str, Id> {
        self.sent.children(object).map(|member| (self.sent.key(member), member)).collect()
    }
}

/// The option that an editor's text stands for.
fn option(offers: &Offers, text: &str) -> String {
    let mut options = offers.list.iter().map(|offer| &offer.text).filter(|it| !it.is_empty());
    match options.find(|option| option_text(option) == text) {
        Some(option) => option.clone(),
        None if text.is_empty() => String::new(),
        None => option_for(&text.into()),
    }
}
