//! Puts a form's data into its inputs.

use std::borrow::Cow;
use std::cell::Cell;

use serde_json::{Map, Value};

use super::conditions::hide_unmet;
use super::files::{name_in, reference_to};
use super::plan::{
    Control, Fields, Input, InputType, Offers, TextBox, option_for, shows_serde_default,
};
use super::submit::{Alone, alone, value_text};
use super::text::{is_blank, is_number};
use super::values::{InputContext, InputValues, Original, TICKED};
use crate::document::{Document, Id};
use crate::edit::withhold;
use crate::error::text::{plain, postable, single_value};
use crate::model::controls::{ADDED, CLEAR, ROW_MARKER};
use crate::model::rules::Scale;
use crate::model::{Kind, Model, Property, Rule, Shape, Union, Variant, is_control};
use crate::read::normalize::{Author, Normalizer};

/// What the inputs hold before anything is typed: the stored value, or else the defaults.
pub(crate) fn show_initial(context: InputContext<'_>) -> InputValues {
    let source = if context.stored.is_some() { ValueSource::Stored } else { ValueSource::New };
    let shower =
        InputFiller { context, source, values_left: &Cell::new(usize::MAX), is_in_root: true };
    shower.value(&context.plan.root, context.stored)
}

/// `None` if the draft has more values than a page may hold.
pub(crate) fn show_draft(context: InputContext<'_>, draft: &Value) -> Option<InputValues> {
    let values_left = &Cell::new(context.most_values());
    let shower = InputFiller { context, source: ValueSource::Draft, values_left, is_in_root: true };
    Some(shower.value(&context.plan.root, Some(draft))).filter(|_| values_left.get() > 0)
}

/// What the inputs hold for a value that an editor is given. `None` stands for an absent value.
pub(crate) fn show_value(
    context: InputContext<'_>,
    input: &Input,
    value: Option<&Value>,
) -> InputValues {
    let values_left = &Cell::new(usize::MAX);
    InputFiller { context, source: ValueSource::Draft, values_left, is_in_root: true }
        .value(input, value)
}

/// The value that an input starts with if the data has none for it: its default or its constant.
pub(crate) fn initial_value(context: InputContext<'_>, input: &Input) -> Option<Value> {
    let (field, shape) = (&input.field, input.shape());
    let default = match shape.fixed_value() {
        _ if input.is_secret || shape.has_rule(&Rule::MustAccept) => return None,
        _ if matches!(shape.kind, Kind::Null) => return Some(Value::Null),
        Some(fixed) => return Some(fixed),
        None if field.shows_fallback() => field.fallback_value(),
        None if context.plan.layout.is_page() && shows_serde_default(field) => {
            field.fallback_value()
        }
        None => shape.default_value(),
    };
    Some(withhold::unfinished(context.model, shape, default?))
}

/// What the inputs for a new value start with.
pub(crate) fn fresh(context: InputContext<'_>, input: &Input) -> InputValues {
    let values_left = &Cell::new(usize::MAX);
    InputFiller { context, source: ValueSource::New, values_left, is_in_root: false }
        .value(input, None)
}

#[derive(Clone, Copy)]
struct InputFiller<'s> {
    context: InputContext<'s>,
    source: ValueSource,
    values_left: &'s Cell<usize>,
    /// Whether the value is the root, or is flattened into it.
    is_in_root: bool,
}

/// Where a value that is shown comes from.
#[derive(Clone, Copy, PartialEq)]
enum ValueSource {
    Stored,
    Draft,
    New,
    /// The default of a recursive type, which may ask for itself again.
    Default,
}

impl InputFiller<'_> {
    fn value(self, input: &Input, value: Option<&Value>) -> InputValues {
        let initial = value.is_none().then(|| self.initial(input)).flatten();
        let shower = match &initial {
            Some(_) if input.shape().refers() || self.source == ValueSource::Default => {
                Self { source: ValueSource::Default, ..self }
            }
            Some(_) => Self { source: ValueSource::New, ..self },
            None => self,
        };
        let value = value.or(initial.as_ref());
        let mut values = shower.inputs(input, value);
        // For a plain post, `merge` finds the stored values that inputs cannot hold.
        if !self.context.plan.layout.is_plain() && !shower.comes_back(input, &values, value) {
            let (text, json) = (values.text.clone(), value.map(Value::to_string));
            values.extras_mut().original = Some(Original { text, json });
        }
        if input.is_key && self.context.stored.is_some() {
            let key = if self.is_new() {
                String::new()
            } else {
                value_text(self.context, input, &values)
            };
            values.extras_mut().first_key = Some(key.into());
        }
        self.values_left.update(|left| left.saturating_sub(values.parts.len()));
        values
    }

    fn is_new(self) -> bool {
        matches!(self.source, ValueSource::New | ValueSource::Default)
    }

    fn initial(self, input: &Input) -> Option<Value> {
        let shape = input.shape();
        let would_recurse = self.source == ValueSource::Default && shape.refers();
        // On a page, data that lacks an optional constant stays without it.
        let stays_absent = self.context.plan.layout.is_page()
            && shape.constant().is_some()
            && shape.default.is_none()
            && !(input.is_required || self.is_new());
        if would_recurse || stays_absent { None } else { initial_value(self.context, input) }
    }

    /// A text as it comes back from its input, if nobody touches that.
    fn as_returned(self, text: String) -> String {
        match postable(&text) {
            Cow::Owned(posted) if self.context.plan.layout.is_page() => posted,
            _ => text,
        }
    }

    fn inputs(self, input: &Input, given: Option<&Value>) -> InputValues {
        let value = given.filter(|it| !it.is_null());
        let items = || value.and_then(Value::as_array).into_iter().flatten();
        let text = |show: &dyn Fn(&Value) -> String| {
            InputValues::of_text(value.map(show).unwrap_or_default())
        };
        match self.context.plan.control(input) {
            Control::Fixed | Control::Reference(_) => InputValues::default(),
            Control::Hidden { is_json: true } if self.context.plan.layout.is_editor() => {
                InputValues::of_text(given.map(Value::to_string).unwrap_or_default())
            }
            Control::Hidden { is_json: true } => text(&Value::to_string),
            Control::Hidden { .. } => text(&|it| self.as_returned(plain(it).into())),
            Control::Text(text_box) => text(&|it| self.as_returned(text_box.show(it))),
            Control::Checkbox => text(&|it| if it == true { TICKED } else { "" }.into()),
            Control::Choice(_) => text(&option_for),
            Control::Choices(_) if self.context.plan.layout.is_editor() => {
                InputValues::of_text(items().map(option_for).collect::<Vec<_>>().join("\n"))
            }
            Control::Choices(offers) => {
                InputValues::of_text(offers.ticked(items().map(option_for).collect()))
            }
            Control::File => text(&|it| self.file(it.as_str().unwrap_or_default())),
            Control::Struct(Fields { inputs, .. }) => {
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
        let source =
            if self.source == ValueSource::Default { self.source } else { ValueSource::New };
        Self { source, ..self }.value(input, None)
    }

    fn fields(
        self,
        parent: &Input,
        inputs: &[Input],
        members: Option<&Map<String, Value>>,
    ) -> InputValues {
        let member = |key: &str| members.and_then(|it| it.get(key));
        let siblings = match self.context.model.kind_of(parent.shape()) {
            Kind::Object(object) => &object.properties[..],
            _ => &[],
        };
        let field = |input: &Input| {
            let mut keys =
                [input.field.name.as_str()].into_iter().chain(input.field.aliases.iter().copied());
            let mut values = match input.field.flattened {
                true => {
                    let hidden = if self.is_in_root { self.context.hidden_keys } else { &[] };
                    let share = members.and_then(|it| share_of(&input.field, siblings, hidden, it));
                    self.value(input, share.as_ref())
                }
                false => Self { is_in_root: false, ..self }.value(input, keys.find_map(member)),
            };
            values.is_cleared = input.clear_box.is_some()
                && member(&format!("{CLEAR}{}", input.field.name)).is_some_and(|it| it == true);
            values
        };
        let mut values = InputValues::of_parts(inputs.iter().map(field).collect());
        if self.context.stored.is_some() {
            let marker = member(ROW_MARKER).and_then(Value::as_str);
            values.text = marker.or(self.is_new().then_some(ADDED)).unwrap_or_default().into();
        }
        if self.context.plan.layout.is_page() {
            hide_unmet(self.context, inputs, &mut values.parts);
            values.parts.iter_mut().for_each(|part| part.is_unseen = part.is_hidden);
        }
        values
    }

    fn entry(mut self, entry: &Input, key: &str, value: &Value) -> InputValues {
        self.is_in_root = false;
        let mut pair = self.context.plan.inputs(entry);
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
        let (model, shape) = (self.context.model, input.shape());
        let mut values = InputValues::of_parts(vec![InputValues::default(); variants.len()]);
        let value = given.filter(|it| !(it.is_null() && shape.nullable));
        if let (Kind::Union(union), Some(value)) = (model.kind_of(shape), value)
            && let Some(index) = variant_of(model, shape, union, value)
        {
            values.text = variants[index].step.name.clone();
            values.parts[index] = self.value(&variants[index], Some(value)).into_known();
        }
        values
    }

    fn file(self, url: &str) -> String {
        let reference = reference_to(url).filter(|_| self.source == ValueSource::Stored);
        reference.or_else(|| name_in(url).map(|_| url.into())).unwrap_or_default()
    }

    /// Whether submitting the inputs as they are gives the value.
    fn comes_back(self, input: &Input, values: &InputValues, value: Option<&Value>) -> bool {
        let is_offered = |offers: &Offers| values.text.lines().all(|text| offers.has(text));
        let control = self.context.plan.control(input);
        let Some(value) = value else {
            let is_empty = values.parts.is_empty() || matches!(control, Control::Variants(..));
            return !(is_empty && !input.field.flattened && input.differs_from_absent());
        };
        match control {
            _ if input.field.flattened => true,
            Control::Fixed | Control::Struct(_) | Control::Tuple(_) => true,
            Control::List(_) | Control::Map(_) | Control::Section(_)
                if !values.parts.is_empty() =>
            {
                true
            }
            Control::File | Control::Variants(..) if !values.text.is_empty() => true,
            // Its original also says that it is to be drawn among the options.
            Control::Choice(offers) | Control::Choices(offers) if !is_offered(offers) => false,
            Control::Text(text_box) if self.is_read_as(input, text_box, &values.text, value) => {
                true
            }
            _ => match alone(self.context, input, values) {
                Alone::Value(document) => document.equals_value(Id::ROOT, value),
                Alone::Faulty => self.is_refused_number(input, value),
                Alone::LeftOut => false,
            },
        }
    }

    /// Whether a text box's text is read as `value`. This spares most values a document of their
    /// own, and may say no to one that comes back all the same.
    fn is_read_as(self, input: &Input, text_box: &TextBox, text: &str, value: &Value) -> bool {
        let (shape, conventions) = (input.shape(), &self.context.plan.conventions);
        text_box.input_type != InputType::Json
            && !is_blank(shape, text)
            && conventions.reads_as(shape, text, text_box.writer, value)
    }

    /// Whether a draft has a text that was typed for a number. It is to be judged again as typed.
    fn is_refused_number(self, input: &Input, value: &Value) -> bool {
        self.source == ValueSource::Draft
            && is_number(input.shape())
            && value.as_str().is_some_and(|text| Scale::Decimal.position(text).is_none())
    }
}

/// The index of the variant that a value has. A write-only field may be missing from the value.
fn variant_of<'m>(
    model: &'m Model,
    shape: &Shape,
    union: &'m Union,
    value: &Value,
) -> Option<usize> {
    let mut document = Document::new();
    document.set_value(Id::ROOT, value);
    if let Some(named) = union.named_in(&document, Id::ROOT) {
        return Some(named);
    }
    Normalizer::new(model, Author::Draft).choose(&mut document, shape, union, None, Id::ROOT);
    let by_keys = || {
        let keys = value.as_object()?.keys().filter(|key| !is_control(key));
        let has_all_keys = |it: &Variant| keys.clone().all(|key| it.claims(key));
        union.variants.iter().position(|it| it.object().is_some() && has_all_keys(it))
    };
    document.variant(Id::ROOT).map(|(index, _)| index).or_else(by_keys)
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
