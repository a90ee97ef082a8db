//! Puts a form's data into its inputs.

use std::cell::Cell;

use serde_json::{Map, Value};

use super::conditions::hide_unmet;
use super::files::{name_in, reference_to};
use super::held::{InputValues, MOST_VALUES, Original, Setting, TICKED};
use super::plan::{Control, Input, Offers, option_for};
use super::submit::{alone, value_text};
use crate::document::Id;
use crate::edit::withhold;
use crate::error::text::{plain, postable, single_value};
use crate::inputs::editors::variant_of;
use crate::model::controls::{ADDED, CLEAR, ROW_MARKER};
use crate::model::{Kind, Property, Rule, is_control};

/// What the inputs hold before anything is typed: the stored value, or else the defaults.
pub(crate) fn show_own(setting: Setting<'_>) -> InputValues {
    let source = if setting.stored.is_some() { Source::Stored } else { Source::New };
    let shower = Shower { setting, source, values_left: &Cell::new(usize::MAX), is_in_root: true };
    shower.value(&setting.plan.root, setting.stored)
}

/// `None` if the draft has more values than a page may hold.
pub(crate) fn show_draft(setting: Setting<'_>, draft: &Value) -> Option<InputValues> {
    let values_left = &Cell::new(MOST_VALUES);
    let shower = Shower { setting, source: Source::Draft, values_left, is_in_root: true };
    Some(shower.value(&setting.plan.root, Some(draft))).filter(|_| values_left.get() > 0)
}

/// What the inputs for a new value start with.
pub(super) fn fresh(setting: Setting<'_>, input: &Input) -> InputValues {
    let values_left = &Cell::new(usize::MAX);
    Shower { setting, source: Source::New, values_left, is_in_root: false }.value(input, None)
}

#[derive(Clone, Copy)]
struct Shower<'s> {
    setting: Setting<'s>,
    source: Source,
    values_left: &'s Cell<usize>,
    /// Whether the value is the root, or is flattened into it.
    is_in_root: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Stored,
    Draft,
    New,
    /// The default of a recursive type, which may ask for itself again.
    Default,
}

impl Shower<'_> {
    fn value(self, input: &Input, value: Option<&Value>) -> InputValues {
        let initial = value.is_none().then(|| self.initial(input)).flatten();
        let shower = match &initial {
            Some(_) if input.shape().refers() || self.source == Source::Default => {
                Self { source: Source::Default, ..self }
            }
            Some(_) => Self { source: Source::New, ..self },
            None => self,
        };
        let value = value.or(initial.as_ref());
        let mut held = shower.inputs(input, value);
        if !shower.comes_back(input, &held, value) {
            held.original = Some(Box::new(Original {
                text: held.text.clone(),
                json: value.map(Value::to_string),
            }));
        }
        if input.is_key && self.setting.stored.is_some() {
            let key =
                if self.is_new() { String::new() } else { value_text(self.setting, input, &held) };
            held.first_key = Some(key.into());
        }
        self.values_left.update(|left| left.saturating_sub(held.parts.len()));
        held
    }

    fn is_new(self) -> bool {
        matches!(self.source, Source::New | Source::Default)
    }

    fn initial(self, input: &Input) -> Option<Value> {
        let (field, shape) = (&input.field, input.shape());
        let default = match shape.constant() {
            _ if input.is_secret || shape.has_rule(&Rule::MustAccept) => return None,
            _ if self.source == Source::Default && shape.refers() => return None,
            // Data that is without an optional constant stays so.
            Some(constant) if input.is_required || self.is_new() => return Some(constant.clone()),
            _ if field.shows_fallback() => field.fallback_value(),
            _ => shape.default_value(),
        };
        Some(withhold::unfinished(self.setting.model, shape, default?))
    }

    fn inputs(self, input: &Input, given: Option<&Value>) -> InputValues {
        let value = given.filter(|it| !it.is_null());
        let items = || value.and_then(Value::as_array).into_iter().flatten();
        let text = |show: &dyn Fn(&Value) -> String| {
            InputValues::of_text(value.map(show).unwrap_or_default())
        };
        match self.setting.plan.control(input) {
            Control::Fixed | Control::Reference(_) => InputValues::default(),
            Control::Hidden { is_json: true } => text(&Value::to_string),
            Control::Hidden { .. } => text(&|it| postable(&plain(it)).into()),
            Control::Text(text_box) => text(&|it| text_box.show(it)),
            Control::Checkbox => text(&|it| if it == true { TICKED } else { "" }.into()),
            Control::Choice(_) => text(&option_for),
            Control::Choices(offers) => InputValues::of_text(ticked(offers, items())),
            Control::File { .. } => text(&|it| self.file(it.as_str().unwrap_or_default())),
            Control::Struct { inputs, .. } => {
                self.fields(input, inputs, value.and_then(Value::as_object))
            }
            Control::Tuple(inputs) => {
                let item = |(index, input): (usize, _)| {
                    self.value(input, value.and_then(|it| it.get(index)))
                };
                InputValues::of_parts(inputs.iter().enumerate().map(item).collect())
            }
            Control::List(row) | Control::Map(row) if given.is_none() => {
                InputValues::of_parts((0..input.rows.first).map(|_| self.new_value(row)).collect())
            }
            Control::List(row) => {
                let rows = items().take_while(|_| self.values_left.get() > 0);
                InputValues::of_parts(rows.map(|it| self.value(row, Some(it))).collect())
            }
            Control::Map(entry) => {
                let entries = value.and_then(Value::as_object).into_iter().flatten();
                let entries = entries.take_while(|_| self.values_left.get() > 0);
                InputValues::of_parts(entries.map(|(key, it)| self.entry(entry, key, it)).collect())
            }
            Control::Section(inner) => {
                InputValues::of_parts(Vec::from_iter(value.map(|it| self.inputs(inner, Some(it)))))
            }
            Control::Variants(_, variants) => self.variants(input, variants, given),
        }
    }

    fn new_value(self, input: &Input) -> InputValues {
        let source = if self.source == Source::Default { self.source } else { Source::New };
        Self { source, ..self }.value(input, None)
    }

    fn fields(
        self,
        parent: &Input,
        inputs: &[Input],
        members: Option<&Map<String, Value>>,
    ) -> InputValues {
        let member = |key: &str| members.and_then(|it| it.get(key));
        let siblings = match self.setting.model.kind_of(parent.shape()) {
            Kind::Object(object) => &object.properties[..],
            _ => &[],
        };
        let field = |input: &Input| {
            let mut keys =
                [input.field.name.as_str()].into_iter().chain(input.field.aliases.iter().copied());
            let mut held = match input.field.flattened {
                true => {
                    let hidden = if self.is_in_root { self.setting.hidden_keys } else { &[] };
                    let share = members.and_then(|it| share_of(&input.field, siblings, hidden, it));
                    self.value(input, share.as_ref())
                }
                false => Self { is_in_root: false, ..self }.value(input, keys.find_map(member)),
            };
            held.is_cleared = input.clear_box.is_some()
                && member(&format!("{CLEAR}{}", input.field.name)).is_some_and(|it| it == true);
            held
        };
        let mut held = InputValues::of_parts(inputs.iter().map(field).collect());
        if self.setting.stored.is_some() {
            let marker = member(ROW_MARKER).and_then(Value::as_str);
            held.text = marker.or(self.is_new().then_some(ADDED)).unwrap_or_default().into();
        }
        hide_unmet(self.setting, inputs, &mut held.parts);
        held
    }

    fn entry(mut self, entry: &Input, key: &str, value: &Value) -> InputValues {
        self.is_in_root = false;
        let mut pair = self.setting.plan.inputs(entry);
        let is_text = |input: &Input| matches!(input.shape().kind, Kind::String);
        let key_input = pair.next().map(|input| {
            let typed = single_value(key).filter(|it| !is_text(input) && !it.is_f64());
            self.value(input, Some(&typed.unwrap_or_else(|| key.into())))
        });
        InputValues::of_parts(
            key_input.into_iter().chain(pair.map(|it| self.value(it, Some(value)))).collect(),
        )
    }

    fn variants(self, input: &Input, variants: &[Input], given: Option<&Value>) -> InputValues {
        let (model, shape) = (self.setting.model, input.shape());
        let mut held = InputValues::of_parts(vec![InputValues::default(); variants.len()]);
        let value = given.filter(|it| !(it.is_null() && shape.nullable));
        if let (Kind::Union(union), Some(value)) = (model.kind_of(shape), value)
            && let Some(index) = variant_of(model, shape, union, value)
        {
            held.text = variants[index].step.name.as_str().into();
            held.parts[index] =
                InputValues { is_known: true, ..self.value(&variants[index], Some(value)) };
        }
        held
    }

    fn file(self, url: &str) -> String {
        let reference = reference_to(url).filter(|_| self.source == Source::Stored);
        reference.or_else(|| name_in(url).map(|_| url.into())).unwrap_or_default()
    }

    /// Whether submitting the inputs as they are gives the value.
    fn comes_back(self, input: &Input, held: &InputValues, value: Option<&Value>) -> bool {
        let is_offered = |offers: &Offers| {
            held.text.lines().all(|text| offers.list.iter().any(|it| it.text == text))
        };
        let control = self.setting.plan.control(input);
        let Some(value) = value else {
            let is_blank = held.parts.is_empty() || matches!(control, Control::Variants(..));
            return !(is_blank && !input.field.flattened && input.differs_from_absent());
        };
        match control {
            _ if input.field.flattened => true,
            Control::Fixed | Control::Struct { .. } | Control::Tuple(_) => true,
            Control::List(_) | Control::Map(_) | Control::Section(_) if !held.parts.is_empty() => {
                true
            }
            Control::File { .. } | Control::Variants(..) if !held.text.is_empty() => true,
            // Its original also says that it is to be drawn among the options.
            Control::Choice(offers) | Control::Choices(offers) if !is_offered(offers) => false,
            Control::Text(_) if input.shape().is_any_text() && !held.text.is_empty() => {
                *value == held.text
            }
            _ => alone(self.setting, input, held)
                .is_ok_and(|read| read.is_some_and(|it| it.equals_value(Id::ROOT, value))),
        }
    }
}

/// The options for these values, in the order in which a browser posts them.
fn ticked<'v>(offers: &Offers, values: impl Iterator<Item = &'v Value>) -> String {
    let mut texts: Vec<_> = values.map(option_for).collect();
    texts.sort_by_cached_key(|text| {
        (offers.list.iter().position(|it| it.text == *text).unwrap_or(usize::MAX), text.clone())
    });
    texts.dedup();
    texts.join("\n")
}

/// The members of a struct that belong to a flattened enum or map.
fn share_of(
    field: &Property,
    siblings: &[Property],
    hidden_keys: &[&str],
    members: &Map<String, Value>,
) -> Option<Value> {
    let is_union = field.is_flattened_union();
    let is_its = |key: &str| {
        let is_anothers = |it: &Property| {
            it.answers_to(key) || (!is_union && it.is_flattened_union() && it.claims(key))
        };
        let name = key.strip_prefix(CLEAR).filter(|_| is_union).unwrap_or(key);
        let is_hidden_input = is_control(name) || hidden_keys.contains(&key);
        !is_hidden_input && field.claims(name) && !siblings.iter().any(is_anothers)
    };
    let own =
        members.iter().filter(|(key, _)| is_its(key)).map(|(key, it)| (key.clone(), it.clone()));
    Some(own.collect::<Map<_, _>>()).filter(|it| !it.is_empty()).map(Value::Object)
}
